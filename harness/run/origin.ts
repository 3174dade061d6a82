import type { Run } from '../../reports/report.ts';
import type { About } from '../../targets/load/about.ts';
import { packageVersion } from '../../wire/paths.ts';
import { mergeByDesign } from '../compare/leniency/by-design.ts';
import type { Settings } from './settings.ts';

const dictconformVersion = packageVersion();

type Origin = Pick<Run, 'targetVersion' | 'dictconformVersion' | 'byDesign' | 'failOn'>;

/** What the report of a check and that of a replay both say of how they came about. */
export function originOf(about: About, settings: Settings): Origin {
  const byDesign = mergeByDesign(about.byDesign, settings.byDesign);
  return {
    ...(about.version !== undefined && { targetVersion: String(about.version) }),
    dictconformVersion,
    ...(Object.keys(byDesign).length > 0 && { byDesign }),
    ...(settings.failOn && { failOn: settings.failOn }),
  };
}
