import { describe, expect, test } from 'vitest';
import { create } from '../../../../../targets/bundled/reference.ts';
import { Machine } from '../../../../../targets/run/library/machine.ts';
import { runProgram } from '../../../../../targets/run/library/run-program.ts';

const reference = create();
const withDict = (entries) => ({ ...reference, dict: { ...reference.dict, ...entries } });
const last = (target, ...program) => runProgram(new Machine(target), program).at(-1);

describe('absent is not broken', () => {
  const itemsOfCopy = ['list()', ['items', ['copy', ['dict', 1, 2]]]];

  test('a missing operation is unsupported', () => {
    expect(last(withDict({ copy: undefined }), itemsOfCopy)).toBe('~dict.copy');
  });

  test.each([[{ 1: 2 }], [new Map()], [[[1, 2]]], [5], ['text'], [undefined]])(
    'a copy that is %j is a fault',
    (copy) => {
      expect(last(withDict({ copy: () => copy }), itemsOfCopy)).toBe('!AttributeError');
    },
  );

  test.each(['len', 'list()', 'iter'])('so is %s of what is no Python value', (name) => {
    expect(last(withDict({ copy: () => ({}) }), [name, ['copy', ['dict']]])).toBe('!TypeError');
  });

  test("what only the program's own list lacks is unsupported", () => {
    expect(last(reference, ['pop', ['list', 1], 0])).toMatch(/^~/);
  });
});

test.each([
  [['instance', ['class', 'A', ['tuple', ['type', 'dict']]]]],
  [['call', ['function', 'f', '**given', ['return', 'given']]]],
  [['dict()', ['keyword', '**', ['dict']]]],
  [['invoke', ['dict'], '__len__']],
  [['MappingProxyType', ['dict']]],
  [['UserDict']],
  [['dict', ['range value', 0, 2, 1], 1]],
  [['dict', ['class', 'A', ['tuple']], 1]],
])('%j is unsupported without its adapter entry, and never emulated', (step) => {
  expect(last(reference, step)).not.toMatch(/^[~!@]/);
  expect(last({ dict: reference.dict }, step)).toMatch(/^~/);
});

test('a dict that comes back in a new wrapper each time is seen to hold itself', () => {
  const wrap = (inner) => ({ inner });
  const target = {
    identical: (left, right) => left.inner === right.inner,
    dict: {
      is: (value) => value.inner instanceof Map,
      create: () => wrap(new Map()),
      __setitem__: (self, key, value) => void self.inner.set(key, value.inner),
      items: (self) => Array.from(self.inner, ([key, value]) => [key, wrap(value)]),
    },
  };
  expect(last(target, ['assign', 'd', ['dict']], ['setitem', 'd', 1, 'd'], 'd')).toBe('{1: {...}}');
});
