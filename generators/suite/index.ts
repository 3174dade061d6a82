/** The suite: named tests, the same for every target and every seed. */
import { mappingTypeNames } from '../../program/class-operations.ts';
import { dictTypes } from '../../program/features.ts';
import { evenly } from '../../program/sampling.ts';
import type { Program } from '../../program/types.ts';
import { str } from '../../program/values.ts';
import type { Operation } from '../operations.ts';
import { createProfile } from '../profile.ts';
import { pairsOfDicts, selfHolders } from './comparison-and-text.ts';
import { emptyNonMappings, familyDisplayed, textSources, textsAsPairs } from './construction.ts';
import { changeSequences, keyEquality, repeatedFailures } from './core.ts';
import { counting, kindsOfKey, meddlingFactories } from './family.ts';
import { family, keyFamilies, operationsOn, valueFamilies } from './groups.ts';
import {
  iteratorSequences,
  keyOrders,
  lookupsUnderIterators,
  overwritesAhead,
  overwritesUnderIterators,
} from './iteration.ts';
import { equalKeys, everyKey, everyValue, keysAsValues } from './keys-and-values.ts';
import { firstTests, largerStates, otherKeysAndValues, smallStates } from './operations.ts';
import { pythonTests } from './python/index.ts';
import { everyOverrideUse } from './subclassing.ts';
import type { NamedTest, Test } from './test.ts';
import { userKeys } from './user-keys.ts';
import { crossedViews, nonPairs, unevenOperands, unhashableItems } from './views.ts';

/** A digest of every test's name and program, which a unit test holds up to date. Working it out would slow every run. */
export const SUITE_FINGERPRINT = '36a4447a4e51f66f';

const plainTests = (): Test[] => [
  ...[1, 2].flatMap((length) => changeSequences(length, 'strs')),
  ...[1, 2].flatMap((length) => iteratorSequences(length, 'strs')),
  ...keyEquality(),
  ...userKeys(),
  ...everyValue(valueFamilies.flatMap(([, values]) => values)),
];

const otherTests = (): Test[] => [
  ...smallStates(),
  ...everyKey(),
  ...pairsOfDicts(),
  ...changeSequences(3, 'strs'),
  ...iteratorSequences(3, 'strs'),
  ...(['ints', 'mixed'] as const).flatMap((kind) =>
    [1, 2].flatMap((length) => [...changeSequences(length, kind), ...iteratorSequences(length, kind)]),
  ),
  ...changeSequences(3, 'mixed'),
  ...[1, 2, 3].flatMap((length) => changeSequences(length, 'colliding')),
  ...[1, 2].flatMap((length) => iteratorSequences(length, 'strs', 'OrderedDict')),
  ...lookupsUnderIterators(),
  ...dictTypes.flatMap((type) => [
    ...changeSequences(1, 'tuples', type),
    ...overwritesAhead(type),
    ...repeatedFailures(type),
    ...(type === 'Counter' ? [] : selfHolders(type)),
  ]),
  ...(['dict', 'OrderedDict'] as const).flatMap((type) => [...crossedViews(type), ...unhashableItems(type)]),
  ...unevenOperands(),
  ...nonPairs(),
  ...emptyNonMappings(),
  ...textSources(),
  ...textsAsPairs(),
  ...[equalKeys, overwritesUnderIterators, familyDisplayed, keysAsValues, keyOrders].flatMap((tests) =>
    keyFamilies.flatMap(([name, keys]) => tests(name, keys)),
  ),
  ...family.flatMap((type) => [...kindsOfKey(type), ...everyValue([['nan'], null, 0, str('')], type)]),
  ...counting(),
  ...meddlingFactories(),
  ...mappingTypeNames.flatMap(everyOverrideUse),
  ...otherKeysAndValues(),
  ...largerStates(),
];

export interface Suite {
  /** In the order in which they run: the plainest first, so that a fault is first met in a small program. */
  tests: readonly Test[];
  /** For each operation, its first tests, which tell whether a target has it. */
  firsts: ReadonlyMap<Operation, readonly Test[]>;
}

let made: Suite | undefined;

export function suite(): Suite {
  if (made) return made;
  const firsts = new Map(operationsOn(dictTypes).map((operation) => [operation, firstTests(operation)]));
  const [probes, seconds, thirds] = [0, 1, 2].map((turn) => [...firsts.values()].map((tests) => tests[turn]));
  made = { tests: [...probes, ...plainTests(), ...seconds, ...thirds, ...otherTests()], firsts };
  return made;
}

/** The programs, and the tests in plain Python. */
export const allTests = (): NamedTest[] => [...suite().tests, ...pythonTests];

/** A few hundred programs of every sort, none of them large. */
export function ordinaryPrograms(profile = createProfile()): Program[] {
  const runnable = suite().tests.filter(
    ({ operation, literals = [] }) => profile.offered.has(operation) && literals.every(profile.hasLiteral),
  );
  const written = evenly(runnable, 400).map((test) => test.write(profile));
  return written.filter(({ size }) => size <= 130).map(({ program }) => program);
}
