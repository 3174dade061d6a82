/** The search that goes on after a baseline's own run, so that the baseline holds for other seeds too. */
import type { Generated } from '../generators/builder.ts';
import { type Corner, narrow } from '../generators/narrow.ts';
import type { Profile } from '../generators/profile.ts';
import { generateProgram } from '../generators/swarm.ts';
import { type DictType, featureNames } from '../program/features.ts';
import { operations } from '../program/operations.ts';
import { nodesOf } from '../program/walk.ts';
import type { Divergence } from '../reports/report.ts';
import { literalTraits } from './traits.ts';

/** In units of one run's random programs. */
export interface Patience {
  least: number;
  most: number;
  /** For the corner of each finding. */
  nearby: number;
}

/** It ends once this share of all the random programs so far has found nothing. */
const QUIET_SHARE = 2 / 3;

const withoutPosition = (trait: string): string => trait.replace(/^(key|value):/, '');

function cornerOf({ cause, program }: Divergence): Corner {
  const kinds = cause.filter((trait) => /^(key|value):/.test(trait)).map(withoutPosition);
  // Reading the contents says nothing about where the fault lies.
  const steps = program.filter((step) => !JSON.stringify(step).startsWith('["list()",["items"'));
  const features = nodesOf(steps).flatMap(([name]) => operations[name].feature ?? []);
  const usesCore = cause.some((trait) => /^(pop|popitem|clear|getitem|in)\(/.test(trait));
  // A fault with a kind of key, whatever is done with it, may show in any feature.
  const isAboutKeys = !cause.some((trait) => trait.includes('('));
  return {
    type: cause.find((trait) => trait.startsWith('type:'))?.slice(5) as DictType | undefined,
    features: isAboutKeys ? featureNames : usesCore || features.length === 0 ? ['core', ...features] : features,
    isTelling: (literal, position) =>
      literalTraits(literal, position).some((trait) => kinds.includes(withoutPosition(trait))),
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
