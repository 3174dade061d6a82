import { expect, test } from 'vitest';
import { useComparer } from '../support/comparer.ts';

const context = useComparer('monty');

const SOURCES = [
  "d = {'a': 1, (1, 'bc'): [2.5, None], True: ('x', 'y')}\nd[2] = d\nprint(list(d.items()))\nlist(d.items())\nlen(d)",
  "d = {}\nd['a']\nd['a'] = 1\nd['a']",
  "d = {'a': 1}\nlen(d)\nd.pop('b')\nfor k in d: print(k)\nlist(d)",
  'd = {1: 1}\nlist(d.values())',
];

test.each([
  ['right', [[], [1], [2], []]],
  ['missing a step that raises', [[], [], [], []]],
  ['of steps that do not raise', [[0, 3], [0, 1, 2], [1, 2], [1]]],
])("an interpreter's traces are the same with a forecast that is %s", async (_, raising) => {
  const programs = await Promise.all(SOURCES.map(context.read));
  const traces = await context.comparer.attempt(programs);
  expect(traces[1]).toBe("\t!KeyError('a')\t\t1");
  expect(await context.comparer.with({ raising }).attempt(programs)).toEqual(traces);
});
