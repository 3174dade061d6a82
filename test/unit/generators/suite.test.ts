import { expect, test } from 'vitest';
import { createProfile } from '../../../generators/profile.ts';
import { overwritesUnderIterators } from '../../../generators/suite/awkward.ts';
import { suiteEntries } from '../../../generators/suite/index.ts';
import { selectFeatures } from '../../../program/features.ts';
import { holdsUserObject } from '../../../program/walk.ts';

test('user objects stay out of the suite when their feature is not selected', () => {
  const hasObjects = (only) => {
    const profile = createProfile({ features: selectFeatures(only) });
    const entries = suiteEntries().filter(({ check }) => profile.offered.has(check));
    return entries.some((entry) => entry.write(profile).program.some(holdsUserObject));
  };
  expect([hasObjects(['core']), hasObjects(['core', 'user-keys'])]).toEqual([false, true]);
});

test('a program that has to do without some of its keys is not whole', () => {
  const [entry] = overwritesUnderIterators([1, null]);
  const isWhole = (hasLiteral) => entry.write(createProfile({ hasLiteral })).isWhole;
  expect([isWhole(() => true), isWhole((literal) => literal !== null)]).toEqual([true, false]);
});
