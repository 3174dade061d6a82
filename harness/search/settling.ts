/** The search that goes on after a baseline's own run, so that the baseline holds for other seeds too. */

import type { Generated } from '../../generators/builder.ts';
import { type Corner, narrow } from '../../generators/narrow.ts';
import type { Profile } from '../../generators/profile.ts';
import { generateProgram } from '../../generators/swarm.ts';
import { readsContents } from '../../program/contents.ts';
import { featureNames } from '../../program/features.ts';
import { operations } from '../../program/operations.ts';
import { nodesOf } from '../../program/walk.ts';
import type { Divergence } from '../../reports/report.ts';
import { isAction, ofKind, type Trait, traitOf } from '../compare/traits.ts';
import { literalTraits } from '../findings/literal-traits.ts';

/** In units of one run's random programs. */
export interface Patience {
  least: number;
  most: number;
  /** For the corner of each finding. */
  nearby: number;
}

/** It ends once this share of all the random programs so far has found nothing. */
const QUIET_SHARE = 2 / 3;

const CORE: readonly string[] = ['pop', 'popitem', 'clear', 'getitem', 'in'];

const sortsIn = (traits: readonly Trait[]): string[] =>
  [...ofKind(traits, 'key'), ...ofKind(traits, 'value')].map(({ sort }) => sort);

function cornerOf(finding: Divergence): Corner {
  const cause = finding.cause.map(traitOf);
  // Reading the contents says nothing about where the fault lies.
  const steps = finding.program.filter((step) => !readsContents(step));
  const features = nodesOf(steps).flatMap(([name]) => operations[name].feature ?? []);
  const usesCore = ofKind(cause, 'operation').some(({ name }) => CORE.includes(name));
  // A fault with a kind of key, whatever is done with it, may show in any feature.
  const isAboutKeys = !cause.some(isAction);
  return {
    type: ofKind(cause, 'type')[0]?.type,
    features: isAboutKeys ? featureNames : usesCore || features.length === 0 ? ['core', ...features] : features,
    isTelling: (literal, position) =>
      sortsIn(literalTraits(literal, position)).some((sort) => sortsIn(cause).includes(sort)),
  };
}

/**
 * Faults come in clusters, so each finding is followed by programs in its own corner. Between those come ordinary
 * random programs, numbered on from `perRun`, which is how many the run itself had.
 */
export function* settle(
  profile: Profile,
  seed: number,
  perRun: number,
  patience: Patience,
  findings: () => readonly Divergence[],
): Generator<Generated> {
  const followed = new Set<Divergence>();
  const unfollowed = (): Divergence | undefined => findings().find((one) => !followed.has(one));
  let index = perRun;
  for (let tried = perRun, lastFind = 0; tried < perRun * patience.most; tried++) {
    for (let finding = unfollowed(); finding; finding = unfollowed()) {
      followed.add(finding);
      lastFind = tried;
      const corner = narrow(profile, cornerOf(finding));
      for (let count = 0; count < perRun * patience.nearby; count++) yield generateProgram(corner, seed, index++);
    }
    if (tried >= perRun * patience.least && tried - lastFind >= tried * QUIET_SHARE) return;
    yield generateProgram(profile, seed, index++);
  }
}
