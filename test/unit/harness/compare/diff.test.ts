import { expect, test } from 'vitest';
import { diffTraces, mismatchKindOf } from '../../../../harness/compare/diff.ts';
import { digested } from '../../../../harness/compare/digest.ts';
import { marks } from '../../../../program/trace.ts';

const made = ['assign', 'd', ['dict', 1, 1, ['str', 'a'], true]];
const store = ['setitem', 'd', true, 1];
const size = ['len', 'd'];
const items = ['list()', ['items', 'd']];

test('comparison goes on past a reading that differs, and ends at a change that does', () => {
  expect(diffTraces([made, size, size], ['', '2', '2'], ['', '3', '2'], 'cpython')).toEqual([
    'same',
    'different',
    'same',
  ]);
  expect(diffTraces([made, store, size], ['', '', '2'], ['', '!TypeError', '2'], 'cpython')).toEqual([
    'same',
    'different',
  ]);
});

test('a step that the target lacks, never reached or that is above the level is not the same', () => {
  expect(diffTraces([made, store, size], ['', '', '2'], ['', `${marks.unsupported}x`, '2'], 'cpython')).toEqual([
    'same',
    'unsupported',
  ]);
  expect(diffTraces([made, size], ['', '2'], [''], 'cpython')).toEqual(['same', 'unsupported']);
  expect(diffTraces([made, size], ['', marks.leftOut], ['', '2'], 'language')).toEqual(['same', 'aboveLevel']);
});

test.each([
  ["!KeyError('a')", '!KeyError', 'same'],
  ["!KeyError('a')", "!KeyError('b')", 'different'],
  ['!KeyError', '!KeyErrorish', 'different'],
])('%s against %s is %s', (expected, actual, verdict) => {
  expect(diffTraces([made, size], ['', expected], ['', actual], 'cpython')[1]).toBe(verdict);
});

test.each([
  ['language', "[(True, 1), ('a', True)]", 'same'],
  ['cpython', "[(True, 1), ('a', True)]", 'different'],
  ['language', "[(1, True), ('a', True)]", 'different'],
  ['language', "[(1, 1), ('a', 1)]", 'different'],
])('at %s, which of two equal things is kept: %s is %s', (level, actual, verdict) => {
  expect(diffTraces([made, store, items], ['', '', "[(1, 1), ('a', True)]"], ['', '', actual], level)[2]).toBe(verdict);
});

test.each([
  ["['a', 'b']", "['b', 'a']", 'order'],
  ["['a', 'b']", "['a','b']", 'value'],
  ['1', '!KeyError', 'ok -> KeyError'],
  ['!TypeError', 'None', 'TypeError -> ok'],
  ["!KeyError('a')", "!KeyError('b')", 'KeyError details'],
  ["[('a', 1)]", "[(1, 'a')]", 'value'],
  ["{1: 'a', 2: 'b'}", "{1: 'b', 2: 'a'}", 'value'],
  ["Counter({1: 'a', 2: 'b'})", "Counter({2: 'b', 1: 'a'})", 'order'],
])('%s against %s differs in %s', (expected, actual, mismatchKind) => {
  expect(mismatchKindOf(expected, actual)).toBe(mismatchKind);
});

test('long results are kept short, and still differ', () => {
  const long = (middle) => `[${'1, '.repeat(50_000)}${middle}${', 1'.repeat(50_000)}]`;
  const [ours, theirs] = digested(long(7), long(8));
  expect([ours.includes('7'), theirs.includes('8'), ours === theirs]).toEqual([true, true, false]);
  expect(ours.length + theirs.length).toBeLessThan(2000);
});

test('a key whose __eq__ raises is excused by keys of another hash only once those have come', () => {
  const key = ['object', 'Touchy', '7019', 'raise'];
  const [start, ask] = [
    ['assign', 'd', ['dict', key, 1]],
    ['get', 'd', key],
  ];
  const verdictsOf = (program) => {
    const traceWith = (answer) => program.map((step) => (step === ask ? answer : ''));
    return diffTraces(program, traceWith('!ValueError'), traceWith('None'), 'cpython');
  };
  expect(verdictsOf([start, ask, store])).toEqual(['same', 'different', 'same']);
  expect(verdictsOf([start, store, ask])).toEqual(['same', 'same', 'aboveLevel']);
});
