import type { Program } from '../../program/types.ts';
import type { Divergence } from '../../reports/report.ts';
import { type Comparer, type Comparison, type Expectation, type Failure, failureOf } from '../compare/comparer.ts';
import { shrink } from '../shrink/index.ts';
import { causeOf, findKnownDamage, withoutShape } from './cause.ts';
import { describeFailure } from './describe.ts';
import { FLAKY_ID, idOf } from './identity.ts';
import { type Cause, KnownCauses } from './known-causes.ts';

const CONFIRMATIONS = 8;
/** Avoiding one cause changes what later steps meet, so it takes a few rounds. */
const AVOIDANCE_ROUNDS = 2;
/** A cause that is too vague to avoid is shrunk each time it is met. After this many times it is avoided after all. */
const VAGUE_REPEATS = 30;

/** The programs, changed so as to meet nothing that `knownCauses` has. */
export async function avoidKnown(
  comparer: Comparer,
  knownCauses: KnownCauses,
  programs: readonly Expectation[],
  onMasked?: (id: string) => void,
): Promise<Expectation[]> {
  const result = [...programs];
  let open = knownCauses.isEmpty ? [] : [...result.keys()];
  for (let round = 0; round < AVOIDANCE_ROUNDS && open.length > 0; round++) {
    const changed = open
      .map((index) => ({ index, program: knownCauses.avoid(result[index].program, result[index].met, onMasked) }))
      .filter(({ index, program }) => program !== result[index].program);
    const explained = await comparer.explain(changed.map(({ program }) => program));
    for (const [at, { index }] of changed.entries()) result[index] = explained[at];
    open = changed.map(({ index }) => index);
  }
  return result;
}

export const failuresIn = (comparisons: readonly Comparison[]): Failure[] =>
  comparisons.flatMap((comparison) => failureOf(comparison) ?? []);

/** Turns failing programs into findings, one for each cause. */
export class Investigator {
  knownCauses = new KnownCauses();
  readonly findings = new Map<string, Divergence>();
  /** Whether some cause kills the target, so that no program should reach it unexamined. */
  knowsFatal = false;
  readonly #forms = new Map<string, Failure[]>();
  readonly #vagueRepeats = new Map<string, number>();

  constructor(
    readonly comparer: Comparer,
    private readonly onFinding: (finding: Divergence) => void,
    private readonly shouldStop: () => boolean,
  ) {}

  /** Takes a finding as known without announcing it. `failure` is one more program that shows it. */
  adopt(finding: Divergence, cause: Cause, failure?: Failure): void {
    this.findings.set(finding.id, finding);
    const alias = failure && idOf(cause, failure);
    if (alias && !this.findings.has(alias)) this.findings.set(alias, finding);
    this.knowsFatal ||= failure?.isFatal === true;
    const traits = withoutShape(cause);
    const isVague = traits.length < cause.length;
    const repeats = this.#vagueRepeats.get(finding.id) ?? 0;
    if (isVague) this.#vagueRepeats.set(finding.id, repeats + 1);
    const isAvoided = !isVague || repeats >= VAGUE_REPEATS;
    if (!finding.flaky && traits.length > 0 && isAvoided) this.knownCauses = this.knownCauses.with(traits, finding.id);
  }

  /** The programs that were taken for further forms of a finding. */
  formsOf(id: string): Failure[] {
    return this.#forms.get(id) ?? [];
  }

  async review(failures: readonly Failure[]): Promise<void> {
    let open = failures;
    for (let wave = 0; open.length > 0; wave++) {
      const explained: Failure[] = [];
      for (const failure of open.toSorted((a, b) => a.program.length - b.program.length)) {
        if (this.shouldStop()) return;
        if (!this.knownCauses.match(failure)) await this.#investigate(failure);
        if (this.knownCauses.match(failure)) explained.push(failure);
      }
      if (wave === AVOIDANCE_ROUNDS) return;
      // Another fault may lie behind the known one, or be the real reason.
      const avoiding = await avoidKnown(this.comparer, this.knownCauses, explained);
      open = failuresIn(await this.comparer.test(this.#withoutFatal(avoiding)));
    }
  }

  #withoutFatal(programs: Expectation[]): Expectation[] {
    return this.knowsFatal ? programs.filter((one) => !this.knownCauses.match(one)) : programs;
  }

  /** Runs programs as they are, but investigates one that kills the target, and then spares it those that would too. */
  async runSafely(programs: readonly Program[]): Promise<(Comparison | undefined)[]> {
    const comparisons = new Map<Program, Comparison>();
    const explained = await this.comparer.explain(programs);
    for (let open = this.#withoutFatal(explained); open.length > 0; ) {
      const done = await this.comparer.test(open);
      for (const comparison of done) comparisons.set(comparison.program, comparison);
      await this.review(failuresIn(done).filter(({ isFatal }) => isFatal));
      open = this.#withoutFatal(open.slice(done.length));
    }
    return explained.map(({ program }) => comparisons.get(program));
  }

  async isKnownUnderAnotherCause({ id }: Divergence, failure: Failure): Promise<boolean> {
    if (this.knownCauses.isEmpty) return false;
    return this.findings.has(id) || (await shrink(this.comparer, failure, this.knownCauses)).sameAs !== undefined;
  }

  /** The failure as it is with the full timeout, if it happens every time. */
  async #confirm({ program, manner, isFatal }: Failure): Promise<Failure | undefined> {
    const repeats = (await this.comparer.run(Array(isFatal ? 1 : CONFIRMATIONS).fill(program))).map(failureOf);
    return repeats.every((again) => again?.manner === manner && again.program.length === program.length)
      ? repeats[0]
      : undefined;
  }

  async #investigate(original: Failure): Promise<void> {
    if (this.findings.has(FLAKY_ID) && !(await this.#confirm(original))) return;
    const { failure: smallest, sameAs, isConfirmed } = await shrink(this.comparer, original, this.knownCauses);
    const failure = isConfirmed ? smallest : ((await this.#confirm(smallest)) ?? (await this.#confirm(original)));
    if (!failure) return this.#reportFlaky(smallest);
    const cause = await causeOf(this.comparer, failure);
    const known =
      this.findings.get(sameAs ?? idOf(cause, failure)) ??
      this.findings.get((await findKnownDamage(this.comparer, failure, this.knownCauses)) ?? '');
    const finding = known ?? (await describeFailure(this.comparer, failure, cause));
    this.adopt(finding, cause, failure);
    if (known) this.#forms.set(known.id, [...this.formsOf(known.id), failure]);
    else this.onFinding(finding);
  }

  async #reportFlaky(failure: Failure): Promise<void> {
    if (this.findings.has(FLAKY_ID)) return;
    const described = await describeFailure(this.comparer, failure, []);
    const finding = {
      ...described,
      id: FLAKY_ID,
      title: 'Flaky: the same program passes at one time and fails at another',
      flaky: true,
    };
    this.adopt(finding, []);
    this.onFinding(finding);
  }

  /** A finding that a fresh process does not show depends on what earlier programs left behind. */
  async confirmInFreshProcess(findings: readonly Divergence[]): Promise<void> {
    const doubtful = findings.filter(
      ({ flaky, actual }) => !flaky && !/^@(hangs|crashes|exits|runs out)/.test(actual.at(-1) ?? ''),
    );
    if (doubtful.length === 0) return;
    await this.comparer.target.stop();
    const comparisons = await this.comparer.run(doubtful.map(({ program }) => program));
    for (const [index, finding] of doubtful.entries()) {
      if (!failureOf(comparisons[index])) Object.assign(finding, { flaky: true, title: `Flaky: ${finding.title}` });
    }
  }
}
