import type { Program } from '../../program/types.ts';
import type { Divergence } from '../../reports/report.ts';
import type { Comparer } from '../compare/comparer.ts';
import type { Mismatch } from '../compare/mismatch.ts';
import { showsAsPrinted } from '../compare/printed.ts';
import type { Shrunk } from '../shrink/index.ts';
import { causeOf, withoutVagueMark } from './cause.ts';
import { describeMismatch } from './describe.ts';
import { type Cause, KnownCauses } from './known-causes.ts';
import type { Locator } from './locations.ts';
import { findOutside } from './outside.ts';
import { plainestForm } from './signature/plainest-form.ts';
import { FLAKY_ID, idOf, signatureOf } from './signature/signature.ts';
import { addForm } from './symptoms.ts';
import { madeDistinct } from './titles/title.ts';

export type Listener = (finding: Divergence) => void;

/** A mismatch whose cause is too vague to go by is shrunk each time. After this many times the cause is used after all. */
const VAGUE_REPEATS = 30;
/** What fails under our recorder and not as plain Python is put down to this, and never reported as a divergence. */
export const UNCONFIRMED = 'unconfirmed';

/** A finding, with all that was put down to it. */
interface Group {
  finding: Divergence;
  /** The baseline has it. */
  isExcused: boolean;
  /** Every smallest mismatch. */
  mismatches: Mismatch[];
  /** How often a cause that is too vague to go by has come up. */
  vagueRepeats: number;
}

const hasProgram = ({ mismatches }: Group, program: Program): boolean =>
  mismatches.some((mismatch) => JSON.stringify(mismatch.program) === JSON.stringify(program));

/** The findings of a run. */
export class Findings {
  readonly causes = new KnownCauses();
  /** Mismatches that their own Python does not show. */
  readonly unconfirmed: Mismatch[] = [];
  /** Tracing an interpreter is slow, so a check goes on meanwhile, and waits for `located` in the end. */
  locatesLater = false;
  located: Promise<void> = Promise.resolve();
  readonly #groups = new Map<string, Group>();
  /** A baseline's entry keeps its id, whichever release wrote it and however the target has been edited since. */
  readonly #entriesBySignature = new Map<string, Group>();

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
    return this.#excusedWith(program) !== undefined;
  }

  #excusedWith(program: Program): Group | undefined {
    return [...this.#groups.values()].find((group) => group.isExcused && hasProgram(group, program));
  }

  mismatchesOf(id: string): readonly Mismatch[] {
    return this.#groups.get(id)?.mismatches ?? [];
  }

  /** Takes a finding of the baseline as known, or one more program that shows it. */
  excuse(finding: Divergence, cause: Cause, mismatch: Mismatch): void {
    const known = this.#groups.get(finding.id);
    const group = known ?? this.#open(finding, true);
    if (!known) this.#entriesBySignature.set(signatureOf(mismatch), group);
    this.#learn(group, cause, mismatch);
  }

  #open(finding: Divergence, isExcused: boolean): Group {
    const group = { finding, isExcused, mismatches: [], vagueRepeats: 0 };
    this.#groups.set(finding.id, group);
    return group;
  }

  /** Gives the finding's id. */
  #learn(group: Group, cause: Cause, mismatch: Mismatch): string {
    const facts = withoutVagueMark(cause);
    if (!hasProgram(group, mismatch.program)) group.mismatches.push(mismatch);
    const isUsable = facts.length === cause.length || mismatch.isFatal || group.vagueRepeats++ >= VAGUE_REPEATS;
    if (facts.length > 0 && isUsable) this.causes.add(facts, mismatch, group.finding.id);
    return group.finding.id;
  }

  async fileFlaky(comparer: Comparer, mismatch: Mismatch): Promise<string> {
    if (this.#groups.has(FLAKY_ID)) return FLAKY_ID;
    const title = 'Flaky: the same program passes at one time and fails at another';
    // A reproduction might well pass, and what it prints may vary.
    const { js: _, printed: __, ...described } = await describeMismatch(comparer, mismatch, []);
    const finding = { ...described, id: FLAKY_ID, title, flaky: true };
    this.#open(finding, false);
    this.onFinding(finding);
    return FLAKY_ID;
  }

  /** Files a smallest mismatch by its signature, as a symptom of a finding or as a new one. Gives that finding's id. */
  async file(comparer: Comparer, shrunk: Shrunk, isRegression: boolean): Promise<string> {
    const { mismatch, sameAs } = shrunk;
    const cause = await causeOf(comparer, mismatch);
    if (sameAs?.id === UNCONFIRMED) return this.#discard(cause, mismatch);
    // A regression's plainest form may be the known fault that it stands beside.
    const plainest = isRegression ? shrunk : await plainestForm(comparer, shrunk);
    const outside = await findOutside(comparer, plainest.mismatch);
    const id = await this.#idFor(comparer, outside ? { mismatch: outside, passing: [] } : plainest, isRegression);
    const known = this.#groups.get(id);
    const form = sameAs?.isPadded ? plainest : shrunk;
    const shown = outside ?? form.mismatch;
    if (known && hasProgram(known, shown.program)) return this.#learn(known, cause, mismatch);
    // A library has no values of its own to get wrong: those are its adapter's.
    if ((outside && comparer.target.driver === 'library') || !(await showsAsPrinted(comparer, shown))) {
      if (!known) this.unconfirmed.push(shown);
      return known ? this.#learn(known, cause, mismatch) : this.#discard(cause, mismatch);
    }
    const ownCause = shown === mismatch ? cause : await causeOf(comparer, shown);
    const describe = (): Promise<Divergence> => this.#describe(comparer, shown, ownCause, id);
    const group = known ?? this.#open({ ...(await describe()), ...(isRegression && { regression: true }) }, false);
    // Shrinking stops short of what is known, so such a form is no smallest one.
    const mayLead = !known?.isExcused && form.sameAs?.id !== id;
    if (known) await addForm(comparer, known.finding, shown, ownCause, mayLead ? describe : undefined);
    if (group.finding.program === shown.program)
      await this.afterLocating(() => this.#locate(group.finding, { ...form, mismatch: shown }));
    if (!known) this.onFinding(group.finding);
    if (shown !== mismatch) this.#learn(group, ownCause, shown);
    return this.#learn(group, cause, mismatch);
  }

  async #idFor(comparer: Comparer, plainest: Shrunk, isRegression: boolean): Promise<string> {
    const { mismatch } = plainest;
    const suspects = comparer.target.driver === 'library' ? await this.locator?.suspectsOf(plainest) : undefined;
    let id = idOf(signatureOf(mismatch, suspects?.[0]));
    while (isRegression && this.isExcused(id)) id = idOf(id);
    if (isRegression || this.#groups.has(id)) return id;
    return (
      (this.#entriesBySignature.get(signatureOf(mismatch)) ?? this.#excusedWith(mismatch.program))?.finding.id ?? id
    );
  }

  #discard(cause: Cause, mismatch: Mismatch): string {
    this.causes.add(withoutVagueMark(cause), mismatch, UNCONFIRMED);
    return UNCONFIRMED;
  }

  async #describe(comparer: Comparer, mismatch: Mismatch, cause: Cause, id: string): Promise<Divergence> {
    const finding = await describeMismatch(comparer, mismatch, cause);
    const taken = [...this.#groups.values()].flatMap((other) => (other.finding.id === id ? [] : other.finding.title));
    return { ...finding, id, title: madeDistinct(finding.title, mismatch, taken, id) };
  }

  /** Gives the finding its `where`, unless a better form has taken the place of this one meanwhile. */
  async #locate(finding: Divergence, form: Shrunk): Promise<void> {
    const suspects = (await this.locator?.suspectsOf(form)) ?? [];
    if (suspects.length > 0 && finding.program === form.mismatch.program)
      finding.where = suspects.map(({ file, line, excerpt }) => ({ file, line, excerpt }));
  }

  /** Runs `action` once the findings so far have their `where`, which is at once unless `locatesLater`. */
  afterLocating(action: () => void | Promise<void>): void | Promise<void> {
    if (!this.locatesLater) return action();
    this.located = this.located.then(action);
    // Whoever waits for it meets a failure.
    this.located.catch(() => {});
  }
}
