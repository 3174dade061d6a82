import { type Operation, operationOn, templateOperations, userKeyOperations } from '../../../generators/operations.ts';
import { createProfile, isWanted, type Profile } from '../../../generators/profile.ts';
import type { TestBody } from '../../../generators/suite/body.ts';
import { suite } from '../../../generators/suite/index.ts';
import { firstTests, isBasic } from '../../../generators/suite/operations.ts';
import type { Selection } from '../../../generators/suite/selection.ts';
import type { Test } from '../../../generators/suite/test.ts';
import type { Written } from '../../../generators/writer.ts';
import type { Feature } from '../../../program/features.ts';
import { marks } from '../../../program/trace.ts';
import { holdsUserObject } from '../../../program/walk.ts';
import type { FeatureResult, NotTested } from '../../../reports/report.ts';
import { type Comparison, mismatchOf } from '../../compare/mismatch.ts';
import type { RunningTarget } from '../../compare/running-target.ts';
import { type Probe, probeLiterals } from './literals.ts';
import type { SetAside } from './set-aside.ts';

export interface Capabilities {
  profile: Profile;
  /** The operations of the selected features that the target supports, and that this level compares. */
  supported: Set<Operation>;
  /** Those that the target lacks, as opposed to the oracle. */
  lacking: Set<Operation>;
  /** Those that the oracle is too old for. */
  tooNew: ReadonlySet<Operation>;
  /** The kinds of value that it has. */
  kinds: readonly string[];
  notTested: NotTested[];
  features: Partial<Record<Feature, Omit<FeatureResult, 'steps'>>>;
}

/** Runs tests, written with the operations that are known so far. Gives no comparison where every step was the same. */
export type TryTests = (tests: readonly Test[], profile: Profile) => Promise<(Comparison | undefined)[]>;

type Support =
  | { is: 'supported' | 'above the level' }
  | { is: 'lacking'; lacking: NotTested['lacking']; reason: string; isFinal?: boolean };

const SUPPORTED: Support = { is: 'supported' };

export const canRun = ({ operation, literals = [] }: TestBody, { profile, supported }: Capabilities): boolean =>
  (operation.template
    ? profile.offered.has(operation)
    : supported.has(operation) && profile.features.includes(operation.feature)) && literals.every(profile.hasLiteral);

/** What a test shows of its operation. The steps before the operation's own only make the dict. */
function supportIn(comparison: Comparison, { operations }: Written, operation: Operation): Support {
  const first = operations.indexOf(operation);
  const after = operations.findIndex((owner, index) => index > first && owner !== operation);
  const end = after < 0 ? operations.length : after;
  const { ended, expected, actual, verdicts } = comparison;
  const ours = [...expected, ended ?? ''].slice(0, end);
  const tooNew = ours.map((text) => /^\??version: (.*)/.exec(text)).find(Boolean);
  if (tooNew) return { is: 'lacking', lacking: 'oracle', reason: tooNew[1], isFinal: true };
  if (mismatchOf(comparison)?.isFatal) return { is: 'supported' };
  for (const [index, seen] of actual.slice(0, end).entries()) {
    if (seen[0] === marks.unsupported)
      return { is: 'lacking', lacking: 'target', reason: seen.slice(1), isFinal: index === 0 };
    if (verdicts[index] !== 'different') continue;
    // An operation that ran and went wrong is there. One that was never reached is not known to be.
    if (index >= first) return { is: 'supported' };
    return { is: 'lacking', lacking: 'target', reason: 'such a dict cannot be made' };
  }
  return { is: verdicts[end - 1] === 'same' ? 'supported' : 'above the level' };
}

/** An operation is lacking when none of its first tests can be run. */
async function probeOperations(
  tryTests: TryTests,
  operations: typeof templateOperations,
  profile: Profile,
): Promise<Map<Operation, Support>> {
  const found = new Map<Operation, Support>();
  const isSettled = (support?: Support): boolean =>
    support?.is === 'supported' || (support?.is === 'lacking' && support.isFinal === true);
  for (let attempt = 0, open = operations; attempt < 3 && open.length > 0; attempt++) {
    const tests = open.map((operation) => (suite().firsts.get(operation) ?? firstTests(operation))[attempt]);
    const comparisons = await tryTests(tests, profile);
    for (const [index, operation] of open.entries()) {
      const comparison = comparisons[index];
      const support = comparison ? supportIn(comparison, tests[index].write(profile), operation) : SUPPORTED;
      if (support.is !== 'lacking' || found.get(operation)?.is !== 'above the level') found.set(operation, support);
    }
    open = open.filter((operation) => !isSettled(found.get(operation)));
  }
  return found;
}

/** Finds out what the target and the oracle have by trying it, so that no adapter has to declare anything. */
export async function probeCapabilities(
  probe: Probe,
  tryTests: TryTests,
  driver: RunningTarget['driver'],
  { features: selected, usable }: Selection,
  setAside: SetAside,
): Promise<Capabilities> {
  const { hasLiteral, kinds, notTested: ofLiterals } = await probeLiterals(probe, driver);
  // Other operations use dict's views, even when that feature is not selected.
  const wanted = templateOperations.filter(
    (operation) =>
      (isWanted(operation, usable) || (operation.type === 'dict' && isBasic(operation))) &&
      !setAside.hasOperation(operation),
  );
  const basics = await probeOperations(tryTests, wanted.filter(isBasic), createProfile({ hasOperation: () => false }));
  const hasBasic = (operation: Operation): boolean => basics.has(operation) && basics.get(operation)?.is !== 'lacking';
  const others = wanted.filter((operation) => !isBasic(operation));
  const found = new Map([
    ...basics,
    ...(await probeOperations(tryTests, others, createProfile({ hasOperation: hasBasic }))),
  ]);
  const hasOperation = (operation: Operation): boolean =>
    found.get(operation)?.is !== 'lacking' && !setAside.hasOperation(operation);
  const canStore = hasOperation(operationOn('dict', 'd[k] = v') as Operation);
  const own = [...templateOperations, ...userKeyOperations].filter(
    (operation) => selected.includes(operation.feature) && isWanted(operation, usable),
  );
  const tried = own.filter((operation) => !setAside.hasOperation(operation));
  const supported = tried.filter((operation) =>
    'keys' in operation
      ? canStore && operation.keys.some((key) => holdsUserObject(key) && hasLiteral(key))
      : hasOperation(operation),
  );
  const lacks = [...found].flatMap(([operation, support]) =>
    support.is === 'lacking' ? [{ operation, ...support }] : [],
  );
  const count = (operations: Operation[], feature: Feature): number =>
    operations.filter((operation) => operation.feature === feature).length;
  const ofTemplates = lacks.map(
    ({ operation, lacking, reason }): NotTested => ({
      feature: operation.feature,
      what: operation.name,
      lacking,
      reason,
    }),
  );
  const tooNew = new Set<Operation>(lacks.flatMap(({ operation, lacking }) => (lacking === 'oracle' ? operation : [])));
  const isAboveLevel = (operation: Operation): boolean => found.get(operation)?.is === 'above the level';
  const comparable = supported.filter((operation) => !isAboveLevel(operation));
  return {
    profile: createProfile({ features: usable, hasOperation, hasLiteral }),
    supported: new Set(comparable),
    lacking: new Set(tried.filter((operation) => !supported.includes(operation) && !tooNew.has(operation))),
    tooNew,
    kinds,
    notTested: [...ofTemplates, ...ofLiterals].filter(({ feature }) => selected.includes(feature)),
    features: Object.fromEntries(
      selected.map((feature) => [feature, { checks: count(own, feature), supported: count(comparable, feature) }]),
    ),
  };
}
