import { expect, test } from 'vitest';
import { levels } from '../../program/levels.ts';
import { useComparer } from '../support/comparer.ts';
import { generated } from '../support/generated.ts';

const context = useComparer();

test.each(levels)('at %s, the oracle gives one trace whether or not it is asked for facts', async (level) => {
  const { oracle, settings } = context.comparer.with({ level });
  const programs = generated(1000, { seed: 0, largest: 30 }).map(({ program }) => program);
  const { traces } = await oracle.run({ ...settings, explain: true }, programs);
  expect((await oracle.run(settings, programs)).traces).toEqual(traces);
});

test('printed lines, empty traces and values that hold the separators come through from both sides', async () => {
  const { oracle, settings } = context.comparer;
  const programs = [[['print', ['str', '\x1e\r\n\t\ud800'], 1], 2], [], [['assign', 'a', 1]], []];
  const { traces } = await oracle.run(settings, programs);
  expect(traces).toEqual(["'\\x1e\\r\\n\\t\\ud800'\n1\n\t2", '', '', '']);
  expect(await context.comparer.attempt(programs)).toEqual(traces);
});

test.each([
  'nested = []\nfor i in range(400):\n    nested = [nested]\nprint({1: nested})',
  "from collections import ChainMap\nd = ChainMap({1: 2})\nprint(repr(d.keys()), [1, 2] in d.items())\n'a' in d.items()\n1 in d.items()",
])('the reference does as CPython in %j', async (source) => {
  const [{ verdicts, ended }] = await context.comparer.run([await context.read(source)]);
  expect([new Set(verdicts), ended]).toEqual([new Set(['same']), undefined]);
});
