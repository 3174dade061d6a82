import { operationOf, type Program } from '../../program/types.ts';
import type { Divergence } from '../../reports/report.ts';
import type { Comparer } from '../compare/comparer.ts';
import { type Failure, raisedIn } from '../compare/failure.ts';
import { showsAsPrinted } from '../compare/printed.ts';
import type { Shrunk } from '../shrink/index.ts';
import { causeOf, findKnownDamage, withoutShape } from './cause.ts';
import { describeFailure, describeSymptom } from './describe.ts';
import { FLAKY_ID, idOf, otherIdOf } from './identity.ts';
import { type Cause, KnownCauses } from './known-causes.ts';
import { findOutside } from './outside.ts';
import { areApart, type Evidence, haveOnePlace, type Locator, together } from './places.ts';
import { madeDistinct } from './titles/title.ts';

export type Listener = (finding: Divergence) => void;

interface Filed {
  finding: Divergence;
  /** The baseline has it. */
  isExcused: boolean;
  /** Every smallest failure that was put down to it, its own first. */
  failures: Failure[];
  /** The outlines of their causes. */
  outlines: Set<string>;
  /** What all of them ran. */
  evidence?: Evidence;
  /** How often a cause that is too vague to go by has come up. */
  vagueRepeats: number;
}

const MOST_SYMPTOMS = 12;
/** A failure whose cause is too vague to go by is shrunk each time. After this many times the cause is used after all. */
const VAGUE_REPEATS = 30;
/** What fails under our recorder and not as plain Python is put down to this, and never reported as a divergence. */
const UNCONFIRMED = 'unconfirmed';

/** Both raise, and either another exception or in another operation. */
function raiseApart(...both: Pick<Failure, 'actual' | 'program'>[]): boolean {
  const [first, second] = both.map(raisedIn);
  const [ours, theirs] = both.map(({ program }) => operationOf(program.at(-1)));
  return first !== undefined && second !== undefined && (first !== second || ours !== theirs);
}

/** The findings of a run. It decides which of them a smallest failure belongs to. */
export class Findings {
  readonly causes = new KnownCauses();
  /** Failures that their own Python does not show. */
  readonly unconfirmed: Failure[] = [];
  readonly #filed = new Map<string, Filed>();

  constructor(
    private readonly onFinding: Listener,
    private readonly locator: Locator | undefined,
  ) {}

  get size(): number {
    return this.#filed.size;
  }

  get(id: string): Divergence | undefined {
    return this.#filed.get(id)?.finding;
  }

  isExcused(id: string): boolean {
    return this.#filed.get(id)?.isExcused === true;
  }

  isExcusedProgram(program: Program): boolean {
    const spelling = JSON.stringify(program);
    return [...this.#filed.values()].some(
      ({ isExcused, failures }) => isExcused && failures.some((one) => JSON.stringify(one.program) === spelling),
    );
  }

  failuresOf(id: string): readonly Failure[] {
    return this.#filed.get(id)?.failures ?? [];
  }

  /** Takes a finding of the baseline as known, or one more program that shows it. */
  excuse(finding: Divergence, cause: Cause, failure?: Failure): void {
    const filed = this.#filed.get(finding.id) ?? this.#open(finding, true);
    if (failure) this.#learn(filed, cause, failure);
  }

  #open(finding: Divergence, isExcused: boolean, evidence?: Evidence): Filed {
    const filed = { finding, isExcused, failures: [], outlines: new Set<string>(), evidence, vagueRepeats: 0 };
    this.#filed.set(finding.id, filed);
    return filed;
  }

  #learn(filed: Filed, cause: Cause, failure: Failure): void {
    const traits = withoutShape(cause);
    const spelling = JSON.stringify(failure.program);
    if (!filed.failures.some(({ program }) => JSON.stringify(program) === spelling)) filed.failures.push(failure);
    filed.outlines.add(idOf(cause, failure));
    const isUsable = traits.length === cause.length || failure.isFatal || filed.vagueRepeats++ >= VAGUE_REPEATS;
    if (traits.length > 0 && isUsable) this.causes.add(traits, failure, filed.finding.id);
  }

  async fileFlaky(comparer: Comparer, failure: Failure): Promise<string> {
    if (this.#filed.has(FLAKY_ID)) return FLAKY_ID;
    const title = 'Flaky: the same program passes at one time and fails at another';
    const finding = { ...(await describeFailure(comparer, failure, [])), id: FLAKY_ID, title, flaky: true };
    this.#open(finding, false);
    this.onFinding(finding);
    return FLAKY_ID;
  }

  /** A baseline's entry has none until it is asked for. */
  async #evidenceOf(filed: Filed): Promise<Evidence | undefined> {
    if (filed.isExcused && filed.failures.length > 0)
      filed.evidence ??= await this.locator?.evidenceFor(filed.failures[0], []);
    return filed.evidence;
  }

  /** The finding that a failure belongs to by the programs alone: it turns into it, follows from it, or has its outline. */
  async #relativeOf(
    comparer: Comparer,
    { failure, sameAs }: Shrunk,
    cause: Cause,
    open: Filed[],
  ): Promise<Filed | undefined> {
    const outline = idOf(cause, failure);
    const withId = (id: string | undefined): Filed | undefined => open.find(({ finding }) => finding.id === id);
    return (
      withId(sameAs?.id) ??
      open.find(({ outlines }) => outlines.has(outline)) ??
      withId(await findKnownDamage(comparer, failure, this.causes))
    );
  }

  /** Files a smallest failure, as a symptom of a finding or as a new one. Gives that finding's id. */
  async file(comparer: Comparer, shrunk: Shrunk, cause: Cause, isRegression: boolean): Promise<string> {
    const { failure, passing, sameAs } = shrunk;
    const open = [...this.#filed.values()].filter(
      ({ finding, isExcused }) => !finding.flaky && !(isExcused && isRegression),
    );
    let filed = await this.#relativeOf(comparer, shrunk, cause, open);
    if (sameAs?.id === UNCONFIRMED) return this.#setAside(cause, failure);
    if (filed && sameAs?.isPadded) return this.#learnt(filed, cause, failure);
    // An interpreter is dear to trace, so that is kept for what would otherwise be a new finding.
    const needsEvidence = !filed || comparer.target.driver === 'library';
    const evidence = needsEvidence ? await this.locator?.evidenceFor(failure, passing) : undefined;
    const theirs = filed && evidence && (await this.#evidenceOf(filed));
    if (evidence && theirs && areApart(evidence, theirs)) filed = undefined;
    // An interpreter has one path for all that it raises, which would pass for the place of any two such failures.
    const alike = comparer.target.driver === 'library' ? open : open.filter((one) => !raiseApart(one.finding, failure));
    filed ??= alike.find((one) => evidence && one.evidence && !one.isExcused && haveOnePlace(evidence, one.evidence));
    if (!filed) return this.#fileNew(comparer, failure, cause, evidence, isRegression);
    await this.#addSymptom(comparer, filed, cause, failure, evidence);
    return this.#learnt(filed, cause, failure);
  }

  #learnt(filed: Filed, cause: Cause, failure: Failure): string {
    this.#learn(filed, cause, failure);
    return filed.finding.id;
  }

  #setAside(cause: Cause, failure: Failure): string {
    this.causes.add(withoutShape(cause), failure, UNCONFIRMED);
    return UNCONFIRMED;
  }

  async #addSymptom(
    comparer: Comparer,
    filed: Filed,
    cause: Cause,
    failure: Failure,
    evidence?: Evidence,
  ): Promise<void> {
    const { finding } = filed;
    if (evidence && filed.evidence && !filed.isExcused) {
      filed.evidence = together(filed.evidence, evidence);
      await this.#locate(finding, filed.evidence);
    }
    await this.addSymptom(comparer, finding, cause, failure);
  }

  /** Symptoms are kept for their variety: one for each outline while there is room, and always one for each feature. */
  async addSymptom(comparer: Comparer, finding: Divergence, cause: Cause, failure: Failure): Promise<void> {
    const { symptoms = [] } = finding;
    const isFull = symptoms.length >= MOST_SYMPTOMS || this.#filed.get(finding.id)?.outlines.has(idOf(cause, failure));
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
    const places = evidence && (await this.locator?.placesFor(evidence));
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
    const twin = this.#filed.get(outline);
    if (outside && twin && !isRegression) return this.#learnt(twin, dictCause, inDict);
    const finding = await describeFailure(comparer, failure, cause);
    finding.id = twin ? otherIdOf(outline, failure) : outline;
    finding.title = madeDistinct(
      finding.title,
      failure,
      [...this.#filed.values()].map((one) => one.finding.title),
      finding.id,
    );
    if (isRegression) finding.regression = true;
    await this.#locate(finding, evidence);
    const filed = this.#open(finding, false, outside ? undefined : evidence);
    this.#learn(filed, cause, failure);
    if (outside) this.#learn(filed, dictCause, inDict);
    this.onFinding(finding);
    return finding.id;
  }
}
