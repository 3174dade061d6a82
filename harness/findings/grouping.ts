/** Which finding a smallest failure belongs to: by how the programs are related, and by the code that they run. */
import type { Divergence } from '../../reports/report.ts';
import type { Comparer } from '../compare/comparer.ts';
import { type Failure, raisedIn } from '../compare/failure.ts';
import type { Shrunk } from '../shrink/index.ts';
import { findKnownDamage } from './cause.ts';
import { idOf, subjectsOf } from './identity.ts';
import type { Cause, KnownCauses } from './known-causes.ts';
import { areApart, type Evidence, haveOnePlace, type Locator } from './places.ts';

/** A finding, with all that was put down to it. */
export interface Group {
  finding: Divergence;
  /** The baseline has it. */
  isExcused: boolean;
  /** Every smallest failure, its own first. */
  failures: Failure[];
  /** The outlines of their causes. */
  outlines: Set<string>;
  /** What its own failure is about. */
  subjects?: readonly string[];
  /** What all of them ran. */
  evidence?: Evidence;
  /** How often a cause that is too vague to go by has come up. */
  vagueRepeats: number;
}

export interface Surroundings {
  comparer: Comparer;
  causes: KnownCauses;
  locator?: Locator;
  /** Those that the failure may join. */
  groups: readonly Group[];
}

/** By the programs alone: the failure turns into that finding, has its outline, or follows from it. */
async function relativeOf({ failure, sameAs }: Shrunk, cause: Cause, { comparer, causes, groups }: Surroundings) {
  const outline = idOf(cause, failure);
  const withId = (id: string | undefined): Group | undefined => groups.find(({ finding }) => finding.id === id);
  return (
    withId(sameAs?.id) ??
    groups.find(({ outlines }) => outlines.has(outline)) ??
    withId(await findKnownDamage(comparer, failure, causes))
  );
}

/** A baseline's entry has none until it is asked for. */
async function evidenceOf(group: Group, locator: Locator | undefined): Promise<Evidence | undefined> {
  if (group.isExcused && group.failures.length > 0)
    group.evidence ??= await locator?.evidenceFor(group.failures[0], []);
  return group.evidence;
}

/** An interpreter's rare code for raising, or for making a class, would pass for the place of any two failures that run it. */
function isAlike(
  { finding, subjects: theirs = [] }: Group,
  subjects: readonly string[],
  raised: string | undefined,
): boolean {
  const raisesAnother = raised !== undefined && raised !== (raisedIn(finding) ?? raised);
  return !raisesAnother && subjects.some((subject) => theirs.includes(subject));
}

/** The group that a failure joins, if any, and the code that it ran, if that was traced. */
export async function findGroup(
  shrunk: Shrunk,
  cause: Cause,
  surroundings: Surroundings,
): Promise<{ group?: Group; evidence?: Evidence }> {
  const { comparer, locator, groups } = surroundings;
  const isLibrary = comparer.target.driver === 'library';
  const relative = await relativeOf(shrunk, cause, surroundings);
  // An interpreter is dear to trace, so that is kept for what would otherwise be a new finding.
  if (relative && (shrunk.sameAs?.isPadded || !isLibrary)) return { group: relative };
  const evidence = await locator?.evidenceFor(shrunk.failure, shrunk.passing);
  if (!evidence) return { group: relative };
  const theirs = relative && (await evidenceOf(relative, locator));
  if (relative && !(theirs && areApart(evidence, theirs))) return { group: relative, evidence };
  const subjects = subjectsOf(cause, shrunk.failure);
  const alike = groups.filter((one) => isLibrary || isAlike(one, subjects, raisedIn(shrunk.failure)));
  const group = alike.find((one) => !one.isExcused && one.evidence && haveOnePlace(evidence, one.evidence));
  return { group, evidence };
}
