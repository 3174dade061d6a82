/** A finding is shown by its most harmful and most ordinary program, and the others are its symptoms. */
import { compareForms } from '../../reports/rank.ts';
import type { Divergence, Symptom } from '../../reports/report.ts';
import { severityAtEnd, severityOf, worstOf } from '../../reports/severity.ts';
import { asSymptom } from '../../reports/summary.ts';
import type { Comparer } from '../compare/comparer.ts';
import type { Mismatch } from '../compare/mismatch.ts';
import { costOf } from '../shrink/cost.ts';
import { describeSymptom, featureOfMismatch } from './describe.ts';
import type { Cause } from './known-causes.ts';
import { entriesSettingAside } from './set-aside.ts';

export const MOST_SYMPTOMS = 12;

function keepSymptom(finding: Divergence, symptom: Symptom): void {
  const { symptoms = [] } = finding;
  const isRepeat = ({ title, feature }: Symptom): boolean => title === symptom.title && feature === symptom.feature;
  if (![finding, ...symptoms].some(isRepeat)) finding.symptoms = [...symptoms, symptom];
}

/** Symptoms are kept for their variety: while there is room, and always one for each feature and each severity. */
async function addSymptom(comparer: Comparer, finding: Divergence, mismatch: Mismatch, cause: Cause): Promise<void> {
  const shown = [asSymptom(finding), ...(finding.symptoms ?? [])];
  const isNew =
    shown.every(({ feature }) => feature !== featureOfMismatch(mismatch, cause)) ||
    shown.every(({ severity }) => severity !== severityAtEnd(mismatch));
  if (isNew || shown.length <= MOST_SYMPTOMS) keepSymptom(finding, await describeSymptom(comparer, mismatch, cause));
}

/** In place, because the run and its listeners hold the finding already. */
function showBy(finding: Divergence, better: Divergence): void {
  const { symptoms, regression, replay } = finding;
  const former = asSymptom(finding);
  for (const field of Object.keys(finding)) Reflect.deleteProperty(finding, field);
  Object.assign(finding, better, { symptoms, regression, replay });
  keepSymptom(finding, former);
}

/** Adds a mismatch to a finding. With `describe`, it takes the place of the finding's own program if it shows the fault better. */
export async function addForm(
  comparer: Comparer,
  finding: Divergence,
  mismatch: Mismatch,
  cause: Cause,
  describe?: () => Promise<Divergence>,
): Promise<void> {
  const severity = worstOf([severityOf(finding), severityAtEnd(mismatch)]);
  const setAsideBy = await entriesSettingAside(comparer, mismatch, finding.setAsideBy ?? []);
  const isBetter = (compareForms(mismatch, finding) || costOf(mismatch.program) - costOf(finding.program)) < 0;
  if (describe && isBetter) showBy(finding, await describe());
  else await addSymptom(comparer, finding, mismatch, cause);
  Object.assign(finding, { severity, setAsideBy });
}
