import { expect, test } from 'vitest';
import { factOf } from '../../../../harness/compare/facts.ts';
import { KnownCauses } from '../../../../harness/findings/known-causes.ts';

/** A failure of `d.clear()` on a dict of these types, and its cause. */
function clearing(isFatal, ...types) {
  const cause = ['clear(dict)', ...types.map((type) => `type:${type}`)].map(factOf);
  return [cause, { program: [['clear', 'd']], met: [cause], expected: ['None'], actual: ['1'], isFatal }];
}

test('what was found in dict is assumed for no other type', () => {
  const causes = new KnownCauses();
  for (const isFatal of [true, false]) {
    causes.add(...clearing(isFatal), 'first');
    expect(causes.matches(clearing(isFatal, 'Counter')[1])).toEqual([]);
  }
});

test('a death that has an unusual operation in common with another is assumed for every program that has it', () => {
  const causes = new KnownCauses();
  causes.add(...clearing(true), 'first');
  const popping = { program: [['popitem', 'd']], met: [[]], expected: [''], actual: ['@hangs'], isFatal: true };
  expect(causes.relativeOf(popping)).toBeUndefined();
  causes.skipAll(causes.relativeOf(clearing(true, 'OrderedDict')[1]));
  const later = [clearing(true, 'Counter')[1], clearing(false, 'Counter')[1], popping];
  expect(later.map((mismatch) => causes.matches(mismatch))).toEqual([['first'], [], []]);
});

test('a program that has killed the target is known by its own traits, whatever it was shrunk to', () => {
  const causes = new KnownCauses();
  const [[, killer], [, other]] = [clearing(true, 'Counter'), clearing(true)];
  causes.addCrash(killer, 'first');
  expect([causes.matches(killer), causes.matches(other)]).toEqual([['first'], []]);
});

test('a cause explains no worse harm than it has shown', () => {
  const causes = new KnownCauses();
  const [cause, wrong] = clearing(false);
  const [raising, lenient] = [{ actual: ['!TypeError'] }, { expected: ['!TypeError'] }].map((one) => ({
    ...wrong,
    ...one,
  }));
  causes.add(cause, raising, 'first');
  expect([wrong, raising, lenient].map((mismatch) => causes.matches(mismatch))).toEqual([[], ['first'], ['first']]);
});
