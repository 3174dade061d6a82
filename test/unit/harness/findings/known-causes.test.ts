import { expect, test } from 'vitest';
import { traitOf } from '../../../../harness/compare/traits.ts';
import { KnownCauses } from '../../../../harness/findings/known-causes.ts';

/** A failure of `d.clear()` on a dict of these types, and its cause. */
function clearing(isFatal, ...types) {
  const cause = ['clear(dict)', ...types.map((type) => `type:${type}`)].map(traitOf);
  return [cause, { program: [['clear', 'd']], met: [cause], isFatal }];
}

test.each([
  ['a hang', true, ['first']],
  ['a wrong result', false, []],
])('only a death in dict and in a second type is assumed for a third: %s', (_, isFatal, expected) => {
  const causes = new KnownCauses();
  const [, third] = clearing(isFatal, 'Counter');
  causes.add(...clearing(isFatal), 'first');
  expect(causes.matches(third)).toEqual([]);
  causes.add(...clearing(isFatal, 'OrderedDict'), 'second');
  expect(causes.matches(third)).toEqual(expected);
});

test('a program that has killed the target is known by its own traits, whatever it was shrunk to', () => {
  const causes = new KnownCauses();
  const [[, killer], [, other]] = [clearing(true, 'Counter'), clearing(true)];
  causes.addKiller(killer, 'first');
  expect([causes.matches(killer), causes.matches(other)]).toEqual([['first'], []]);
});
