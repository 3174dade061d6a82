import { exceptionOf } from '../../program/trace.ts';
import type { Program } from '../../program/types.ts';
import type { Divergence } from '../../reports/report.ts';
import type { Comparer } from '../compare/comparer.ts';
import { type Failure, raisedIn } from '../compare/failure.ts';
import { showsAsPrinted } from '../compare/printed.ts';
import type { Shrunk } from '../shrink/index.ts';
import { causeOf, withoutShape } from './cause.ts';
import { describeFailure, describeSymptom } from './describe.ts';
import { findGroup, type Group } from './grouping.ts';
import { FLAKY_ID, idOf, otherIdOf, subjectsOf } from './identity.ts';
import { type Cause, KnownCauses } from './known-causes.ts';
import { findOutside } from './outside.ts';
import { type Evidence, type Locator, together } from './places.ts';
import { madeDistinct } from './titles/title.ts';

export type Listener = (finding: Divergence) => void;

const MOST_SYMPTOMS = 12;
/** A failure whose cause is too vague to go by is shrunk each time. After this many times the cause is used after all. */
const VAGUE_REPEATS = 30;
/** What fails under our recorder and not as plain Python is put down to this, and never reported as a divergence. */
export const UNCONFIRMED = 'unconfirmed';

/** The findings of a run. */
export class Findings {
  readonly causes = new KnownCauses();
  /** Failures that their own Python does not show. */
  readonly unconfirmed: Failure[] = [];
  readonly #groups = new Map<string, Group>();

  constructor(
    private readonly onFinding: Listener,
    private readonly locator: Locator | undefined,
  ) {}

  get size(): number {
    return this.#groups.size;
  }

  get(id: string): Divergence | undefined {
    return this.#groups.get(id)?.finding;
  }

  isExcused(id: string): boolean {
    return this.#groups.get(id)?.isExcused === true;
  }

  isExcusedProgram(program: Program): boolean {
    const spelling = JSON.stringify(program);
    return [...this.#groups.values()].some(
      ({ isExcused, failures }) => isExcused && failures.some((one) => JSON.stringify(one.program) === spelling),
    );
  }

  failuresOf(id: string): readonly Failure[] {
    return this.#groups.get(id)?.failures ?? [];
  }

  /** Takes a finding of the baseline as known, or one more program that shows it. */
  excuse(finding: Divergence, cause: Cause, failure?: Failure): void {
    const group = this.#groups.get(finding.id) ?? this.#open(finding, true);
    if (failure) this.#learn(group, cause, failure);
  }

  #open(finding: Divergence, isExcused: boolean, evidence?: Evidence): Group {
    const group = { finding, isExcused, failures: [], outlines: new Set<string>(), evidence, vagueRepeats: 0 };
    this.#groups.set(finding.id, group);
    return group;
  }

  /** Gives the finding's id. */
  #learn(group: Group, cause: Cause, failure: Failure): string {
    const traits = withoutShape(cause);
    const spelling = JSON.stringify(failure.program);
    if (!group.failures.some(({ program }) => JSON.stringify(program) === spelling)) group.failures.push(failure);
    group.outlines.add(idOf(cause, failure));
    group.subjects ??= subjectsOf(cause, failure);
    const isUsable = traits.length === cause.length || failure.isFatal || group.vagueRepeats++ >= VAGUE_REPEATS;
    if (traits.length > 0 && isUsable) this.causes.add(traits, failure, group.finding.id);
    return group.finding.id;
  }

  async fileFlaky(comparer: Comparer, failure: Failure): Promise<string> {
    if (this.#groups.has(FLAKY_ID)) return FLAKY_ID;
    const title = 'Flaky: the same program passes at one time and fails at another';
    // A reproduction might well pass.
    const { js: _, ...described } = await describeFailure(comparer, failure, []);
    const finding = { ...described, id: FLAKY_ID, title, flaky: true };
    this.#open(finding, false);
    this.onFinding(finding);
    return FLAKY_ID;
  }

  /** Files a smallest failure, as a symptom of a finding or as a new one. Gives that finding's id. */
  async file(comparer: Comparer, shrunk: Shrunk, cause: Cause, isRegression: boolean): Promise<string> {
    const { failure, sameAs } = shrunk;
    if (sameAs?.id === UNCONFIRMED) return this.#setAside(cause, failure);
    const groups = [...this.#groups.values()].filter(
      ({ finding, isExcused }) => !finding.flaky && !(isExcused && isRegression),
    );
    const { causes, locator } = this;
    const { group, evidence } = await findGroup(shrunk, cause, { comparer, causes, locator, groups });
    if (!group) return this.#fileNew(comparer, failure, cause, evidence, isRegression);
    if (evidence && group.evidence && !group.isExcused) {
      group.evidence = together(group.evidence, evidence);
      await this.#locate(group.finding, group.evidence);
    }
    const addsNothing = sameAs?.isPadded && sameAs.id === group.finding.id;
    if (!addsNothing) await this.addSymptom(comparer, group.finding, cause, failure);
    return this.#learn(group, cause, failure);
  }

  #setAside(cause: Cause, failure: Failure): string {
    this.causes.add(withoutShape(cause), failure, UNCONFIRMED);
    return UNCONFIRMED;
  }

  /** Symptoms are kept for their variety: one for each outline while there is room, and always one for each feature. */
  async addSymptom(comparer: Comparer, finding: Divergence, cause: Cause, failure: Failure): Promise<void> {
    const { symptoms = [] } = finding;
    const isFull = symptoms.length >= MOST_SYMPTOMS || this.#groups.get(finding.id)?.outlines.has(idOf(cause, failure));
    const shown = [finding, ...symptoms];
    const symptom = await describeSymptom(
      comparer,
      failure,
      cause,
      (feature) => !isFull || !shown.some((one) => one.feature === feature),
    );
    if (!symptom || shown.some(({ title, feature }) => title === symptom.title && feature === symptom.feature)) return;
    if (await showsAsPrinted(comparer, failure)) finding.symptoms = [...symptoms, symptom];
  }

  async #locate(finding: Divergence, evidence: Evidence | undefined): Promise<void> {
    const raised = raisedIn(finding);
    const isWronglyRaised = raised !== undefined && raised !== exceptionOf(finding.expected.at(-1) ?? '');
    const places = evidence && (await this.locator?.placesFor(evidence, isWronglyRaised));
    if (places?.length) finding.where = places;
  }

  async #fileNew(
    comparer: Comparer,
    inDict: Failure,
    dictCause: Cause,
    evidence: Evidence | undefined,
    isRegression: boolean,
  ): Promise<string> {
    const outside = await findOutside(comparer, inDict);
    const [failure, cause] = outside ? [outside, await causeOf(comparer, outside)] : [inDict, dictCause];
    // A library has no values of its own to get wrong: those are its adapter's.
    if ((outside && comparer.target.driver === 'library') || !(await showsAsPrinted(comparer, failure))) {
      this.unconfirmed.push(failure);
      return this.#setAside(dictCause, inDict);
    }
    const outline = idOf(cause, failure);
    const twin = this.#groups.get(outline);
    if (outside && twin && !isRegression) return this.#learn(twin, dictCause, inDict);
    const finding = await describeFailure(comparer, failure, cause);
    finding.id = twin ? otherIdOf(outline, failure) : outline;
    finding.title = madeDistinct(
      finding.title,
      failure,
      [...this.#groups.values()].map((one) => one.finding.title),
      finding.id,
    );
    if (isRegression) finding.regression = true;
    await this.#locate(finding, evidence);
    const group = this.#open(finding, false, evidence);
    this.#learn(group, cause, failure);
    if (outside) this.#learn(group, dictCause, inDict);
    this.onFinding(finding);
    return finding.id;
  }
}
