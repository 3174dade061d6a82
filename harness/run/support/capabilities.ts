import { type Check, checkOf, moveChecks, userKeyChecks } from '../../../generators/checks.ts';
import { createProfile, isWanted, type Profile } from '../../../generators/profile.ts';
import type { Entry } from '../../../generators/suite/entry.ts';
import { suite } from '../../../generators/suite/index.ts';
import { firstTests, isBasic } from '../../../generators/suite/operations.ts';
import type { Selection } from '../../../generators/suite/selection.ts';
import type { Test } from '../../../generators/suite/test.ts';
import type { Written } from '../../../generators/writer.ts';
import type { Feature } from '../../../program/features.ts';
import { marks } from '../../../program/trace.ts';
import { holdsUserObject } from '../../../program/walk.ts';
import type { FeatureResult, NotTested } from '../../../reports/report.ts';
import { type Comparison, failureOf } from '../../compare/failure.ts';
import type { RunningTarget } from '../../compare/running-target.ts';
import { type Probe, probeLiterals } from './literals.ts';
import type { SetAside } from './set-aside.ts';

export interface Capabilities {
  profile: Profile;
  /** The checks of the selected features that the target supports, and that this level compares. */
  supported: Set<Check>;
  /** Those that the target lacks, as opposed to the oracle. */
  lacking: Set<Check>;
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

export const canRun = ({ check, literals = [] }: Entry, { profile, supported }: Capabilities): boolean =>
  (check.move ? profile.offered.has(check) : supported.has(check) && profile.features.includes(check.feature)) &&
  literals.every(profile.hasLiteral);

/** What a test shows of its operation. The steps before the operation's own only make the dict. */
function supportIn(comparison: Comparison, { checks }: Written, check: Check): Support {
  const first = checks.indexOf(check);
  const after = checks.findIndex((owner, index) => index > first && owner !== check);
  const end = after < 0 ? checks.length : after;
  const { ended, expected, actual, verdicts } = comparison;
  const ours = [...expected, ended ?? ''].slice(0, end);
  const tooNew = ours.map((text) => /^\??version: (.*)/.exec(text)).find(Boolean);
  if (tooNew) return { is: 'lacking', lacking: 'oracle', reason: tooNew[1], isFinal: true };
  if (failureOf(comparison)?.isFatal) return { is: 'supported' };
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
  checks: typeof moveChecks,
  profile: Profile,
): Promise<Map<Check, Support>> {
  const found = new Map<Check, Support>();
  const isSettled = (support?: Support): boolean =>
    support?.is === 'supported' || (support?.is === 'lacking' && support.isFinal === true);
  for (let attempt = 0, open = checks; attempt < 3 && open.length > 0; attempt++) {
    const tests = open.map((check) => (suite().firsts.get(check) ?? firstTests(check))[attempt]);
    const comparisons = await tryTests(tests, profile);
    for (const [index, check] of open.entries()) {
      const comparison = comparisons[index];
      const support = comparison ? supportIn(comparison, tests[index].write(profile), check) : SUPPORTED;
      if (support.is !== 'lacking' || found.get(check)?.is !== 'above the level') found.set(check, support);
    }
    open = open.filter((check) => !isSettled(found.get(check)));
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
  const wanted = moveChecks.filter(
    (check) => (isWanted(check, usable) || (check.type === 'dict' && isBasic(check))) && !setAside.hasCheck(check),
  );
  const basics = await probeOperations(tryTests, wanted.filter(isBasic), createProfile({ hasCheck: () => false }));
  const hasBasic = (check: Check): boolean => basics.has(check) && basics.get(check)?.is !== 'lacking';
  const others = wanted.filter((check) => !isBasic(check));
  const found = new Map([
    ...basics,
    ...(await probeOperations(tryTests, others, createProfile({ hasCheck: hasBasic }))),
  ]);
  const hasCheck = (check: Check): boolean => found.get(check)?.is !== 'lacking' && !setAside.hasCheck(check);
  const canStore = hasCheck(checkOf('dict', 'd[k] = v') as Check);
  const own = [...moveChecks, ...userKeyChecks].filter(
    (check) => selected.includes(check.feature) && isWanted(check, usable),
  );
  const tried = own.filter((check) => !setAside.hasCheck(check));
  const supported = tried.filter((check) =>
    'keys' in check ? canStore && check.keys.some((key) => holdsUserObject(key) && hasLiteral(key)) : hasCheck(check),
  );
  const lacks = [...found].flatMap(([check, support]) => (support.is === 'lacking' ? [{ check, ...support }] : []));
  const count = (checks: Check[], feature: Feature): number =>
    checks.filter((check) => check.feature === feature).length;
  const ofMoves = lacks.map(
    ({ check, lacking, reason }): NotTested => ({ feature: check.feature, what: check.name, lacking, reason }),
  );
  const isOracles = (check: Check): boolean => lacks.some((lack) => lack.check === check && lack.lacking === 'oracle');
  const isAboveLevel = (check: Check): boolean => found.get(check)?.is === 'above the level';
  const comparable = supported.filter((check) => !isAboveLevel(check));
  return {
    profile: createProfile({ features: usable, hasCheck, hasLiteral }),
    supported: new Set(comparable),
    lacking: new Set(tried.filter((check) => !supported.includes(check) && !isOracles(check))),
    kinds,
    notTested: [...ofMoves, ...ofLiterals].filter(({ feature }) => selected.includes(feature)),
    features: Object.fromEntries(
      selected.map((feature) => [feature, { checks: count(own, feature), supported: count(comparable, feature) }]),
    ),
  };
}
