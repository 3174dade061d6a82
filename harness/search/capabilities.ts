import { type Check, checkOf, moveChecks, userKeyChecks } from '../../generators/checks.ts';
import { createProfile, isWanted, type Profile, VIEW_MOVES } from '../../generators/profile.ts';
import { plainUses } from '../../generators/suite/moves.ts';
import type { Feature } from '../../program/features.ts';
import { marks } from '../../program/trace.ts';
import { holdsUserObject } from '../../program/walk.ts';
import type { FeatureResult, NotTested } from '../../reports/report.ts';
import { type Comparison, type Failure, failureOf } from '../compare/failure.ts';
import type { RunningTarget } from '../compare/running-target.ts';
import { type Probe, probeLiterals } from './literal-support.ts';

export interface Capabilities {
  profile: Profile;
  /** The checks of the selected features that the target supports. */
  supported: ReadonlySet<Check>;
  /** Those of them that this level never compares. */
  aboveLevel: ReadonlySet<Check>;
  /** Those that the target lacks, as opposed to the oracle. */
  lacking: ReadonlySet<Check>;
  /** The kinds of value that it has. */
  kinds: readonly string[];
  /** For each type whose dicts cannot even be made, how that fails. */
  blockers: Failure[];
  notTested: NotTested[];
  features: Partial<Record<Feature, Omit<FeatureResult, 'steps'>>>;
}

type Support =
  | { is: 'supported' | 'above the level' }
  | { is: 'lacking'; lacking: NotTested['lacking']; reason: string; blocker?: Failure };

/** What a plain use of a move shows. Its steps start at `first`; those before it only make the dict. */
function supportIn(comparison: Comparison | undefined, first: number): Support {
  if (!comparison) return { is: 'supported' };
  const { ended, expected, actual, verdicts } = comparison;
  const tooNew = [ended ?? '', ...expected].map((text) => /^\??version: (.*)/.exec(text)).find(Boolean);
  if (tooNew) return { is: 'lacking', lacking: 'oracle', reason: tooNew[1] };
  const blocker = failureOf(comparison);
  for (const [index, seen] of actual.entries()) {
    if (seen[0] === marks.unsupported) return { is: 'lacking', lacking: 'target', reason: seen.slice(1) };
    if (verdicts[index] !== 'different') continue;
    // A move that ran and went wrong is for the search to report. One that was never reached is not known to be there.
    if (index >= first || blocker?.isFatal) return { is: 'supported' };
    return { is: 'lacking', lacking: 'target', reason: 'such a dict cannot be made', blocker };
  }
  return { is: ended === undefined && verdicts.at(-1) === 'same' ? 'supported' : 'above the level' };
}

/** A move is lacking when none of a few plain uses of it can be run. */
async function probeMoves(probe: Probe, checks: typeof moveChecks): Promise<Map<Check, Support>> {
  const everything = createProfile();
  const found = new Map<Check, Support>();
  for (let attempt = 0, open = checks; attempt < 3; attempt++) {
    const uses = open.map((check) => {
      const { program, checks: owners } = plainUses(check)[attempt].write(everything);
      const first = owners.indexOf(check);
      const end = owners.findIndex((owner, index) => index > first && owner !== check);
      return { first, program: end < 0 ? program : program.slice(0, end) };
    });
    const comparisons = await probe(uses.map(({ program }) => program));
    for (const [index, check] of open.entries()) {
      const support = supportIn(comparisons[index], uses[index].first);
      if (support.is !== 'lacking' || found.get(check)?.is !== 'above the level') found.set(check, support);
    }
    open = open.filter((check) => found.get(check)?.is !== 'supported');
  }
  return found;
}

/** Finds out what the target and the oracle have by trying it, so that no adapter has to declare anything. */
export async function probeCapabilities(
  probe: Probe,
  driver: RunningTarget['driver'],
  selected: readonly Feature[],
): Promise<Capabilities> {
  const { hasLiteral, kinds, notTested: ofLiterals } = await probeLiterals(probe, driver);
  // The views that other moves use are probed even when that feature is not selected.
  const views = Object.values(VIEW_MOVES).map((name) => checkOf('dict', name));
  const found = await probeMoves(
    probe,
    moveChecks.filter((check) => isWanted(check, selected) || views.includes(check)),
  );
  const hasCheck = (check: Check): boolean => found.get(check)?.is !== 'lacking';
  const canStore = hasCheck(checkOf('dict', 'd[k] = v') as Check);
  const own = [...moveChecks, ...userKeyChecks].filter(
    (check) => selected.includes(check.feature) && isWanted(check, selected),
  );
  const supported = own.filter((check) =>
    'keys' in check ? canStore && check.keys.some((key) => holdsUserObject(key) && hasLiteral(key)) : hasCheck(check),
  );
  const lacks = [...found].flatMap(([check, support]) => (support.is === 'lacking' ? [{ check, ...support }] : []));
  const count = (checks: Check[], feature: Feature): number =>
    checks.filter((check) => check.feature === feature).length;
  const ofMoves = lacks.map(
    ({ check, lacking, reason }): NotTested => ({ feature: check.feature, what: check.name, lacking, reason }),
  );
  const isOracles = (check: Check): boolean => lacks.some((lack) => lack.check === check && lack.lacking === 'oracle');
  return {
    profile: createProfile({ features: selected, hasCheck, hasLiteral }),
    supported: new Set(supported),
    aboveLevel: new Set(supported.filter((check) => found.get(check)?.is === 'above the level')),
    lacking: new Set(own.filter((check) => !supported.includes(check) && !isOracles(check))),
    kinds,
    blockers: [...new Map(lacks.flatMap(({ check, blocker }) => (blocker ? [[check.type, blocker]] : []))).values()],
    notTested: [...ofMoves, ...ofLiterals].filter(({ feature }) => selected.includes(feature)),
    features: Object.fromEntries(
      selected.map((feature) => [feature, { checks: count(own, feature), supported: count(supported, feature) }]),
    ),
  };
}
