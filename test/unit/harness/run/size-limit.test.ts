import { expect, test } from 'vitest';
import { createProfile } from '../../../../generators/profile.ts';
import { searchPrograms } from '../../../../generators/search/programs.ts';
import { prefixesOf } from '../../../../harness/run/size-limit.ts';

test('in a loop of several operations, each can be blamed for being slow', () => {
  const isSharedLoop = (body) => body.length > 1 && body[0].name === 'd.popitem()' && body.at(-1) !== body[0];
  let written;
  for (written of searchPrograms(createProfile({ features: ['core'] }), 1))
    if ([...written.loops.values()].some(isSharedLoop)) break;
  const [at, body] = [...written.loops].find(([, operations]) => isSharedLoop(operations));
  const inLoop = prefixesOf(written).filter(({ program }) => program.length === at + 1);
  expect(inLoop.map(({ operation }) => operation)).toEqual(body);
  expect(inLoop.map(({ program }) => program[at].slice(3).length)).toEqual(body.map((_, index) => index + 1));
  expect(JSON.stringify(inLoop[0].program[at])).toContain('popitem');
  expect(prefixesOf(written).at(-1).program).toEqual(written.program);
});
