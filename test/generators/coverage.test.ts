import { expect, test } from 'vitest';
import { createProfile } from '../../generators/profile.ts';
import { Plan, paceOf } from '../../harness/search/plan.ts';
import { dictOperations } from '../../program/dict-operations.ts';
import { findProblem } from '../../program/validate.ts';
import { useComparer } from '../support/comparer.ts';

const context = useComparer();

const RAISES = {
  TypeError:
    'dict() unpack dictcomp fromkeys getitem setitem delitem in not_in pop get setdefault item+= item-= update | |= & - ^ + isdisjoint == < <= > >= hash defaultdict Counter OrderedDict subtract subclass move_to_end',
  KeyError: 'getitem delitem pop popitem item+= item-= update move_to_end',
  ValueError: 'dict() update |= OrderedDict defaultdict subclass getitem setitem in',
  RuntimeError: 'next list() advance',
  StopIteration: 'next',
  IndexError: 'getitem',
};
const SINCE_3_10 = ['match', 'mapping', 'total'];

test('a default run reaches every operation and every exception that it can raise, with valid programs', async () => {
  const reached = new Set();
  for (const batch of new Plan(createProfile(), 'library', 1, paceOf('library').runs).batches()) {
    for (const { program } of batch.programs) expect(findProblem(program)).toBeUndefined();
    for (const { program, met } of await batch.explained(context.comparer)) {
      if (JSON.stringify(program).includes('["dict"')) reached.add('dict');
      for (const fact of met.flat()) {
        const [, name, raised = ''] = /^(.+?)\([^()]*\)(!\w+)?$/.exec(fact) ?? [];
        reached.add(name).add(name + raised);
      }
    }
  }
  const isOld = context.comparer.settings.version[1] < 10;
  const wanted = [
    ...Object.keys(dictOperations).filter((name) => name !== 'Keyed' && !(isOld && SINCE_3_10.includes(name))),
    ...Object.entries(RAISES).flatMap(([exception, names]) =>
      names.split(' ').map((name) => `${name.replace('not_in', 'not in')}!${exception}`),
    ),
  ];
  expect(wanted.filter((name) => !reached.has(name))).toEqual([]);
});
