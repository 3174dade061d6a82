import type { Program } from '../../program/types.ts';
import { HEAVY, largestCount } from '../../program/work.ts';
import { NEEDS_STATE } from '../../reports/remarks.ts';
import type { Divergence } from '../../reports/report.ts';
import type { ChannelFailure } from '../../wire/channel.ts';
import type { Comparer } from '../compare/comparer.ts';
import { mismatchKindOf } from '../compare/diff.ts';
import { type Comparison, hasHung, isCrash, type Mismatch, mismatchAtEnd, mismatchOf } from '../compare/mismatch.ts';
import { crashesAgain, type Known, type Shrunk, shrink } from '../shrink/index.ts';
import { Backoff } from './backoff.ts';
import { Findings, type Listener, UNCONFIRMED } from './findings.ts';
import { Locator } from './locations.ts';
import { FLAKY_ID } from './signature/signature.ts';

const CONFIRMATIONS = 8;
const FRUITLESS_LOOKS = { firstLook: 2, secondLook: 8 };

const kindAtEnd = ({ expected, actual }: Divergence | Mismatch): string =>
  mismatchKindOf(expected.at(-1) ?? '', actual.at(-1) ?? '');

export interface Review {
  /** Every mismatch is looked into, even one of a sort that has led to nothing new time after time. */
  isThorough?: boolean;
  /** The program passed when the baseline was written, so nothing in the baseline can explain it. */
  isRegression?: boolean;
}

/** Turns mismatches into findings: shrinks them, confirms them, and has them filed by cause. */
export class Investigator {
  readonly findings: Findings;
  /** Numbers from the target's source. */
  thresholds: readonly number[] = [];
  /** Programs of every sort, which show what code is usual. */
  ordinary: () => readonly Program[] = () => [];
  /** Learns what a baseline knows, which a run with nothing new never needs to. */
  prepare = async (): Promise<void> => {};
  /** How many smallest programs have been found that hang the target. Each has cost several timeouts. */
  hangs = 0;
  readonly #backoff = new Backoff(FRUITLESS_LOOKS.firstLook);
  readonly #secondBackoff = new Backoff(FRUITLESS_LOOKS.secondLook);

  constructor(
    readonly comparer: Comparer,
    onFinding: Listener,
    private readonly shouldStop: () => boolean,
    private readonly onActivity = (_activity: string): void => {},
  ) {
    const { inspector } = comparer.target;
    this.findings = new Findings(onFinding, inspector && new Locator(comparer, inspector, () => this.ordinary()));
  }

  /** Gives the id of the finding that explains the mismatch, if one does. */
  async review(mismatch: Mismatch, { isThorough, isRegression = false }: Review = {}): Promise<string | undefined> {
    await this.prepare();
    const { findings } = this;
    const matches = findings.causes.matches(mismatch);
    const known = matches.find((id) => id !== UNCONFIRMED && !(isRegression && findings.isExcused(id)));
    if (known || this.shouldStop()) return known;
    const relative = mismatch.isFatal && !isRegression ? findings.causes.relativeOf(mismatch) : undefined;
    if (relative && (await crashesAgain(this.comparer, mismatch))?.isFatal) {
      findings.causes.skipAll(relative);
      return relative.id;
    }
    if (!matches.includes(UNCONFIRMED)) {
      if (!isThorough && this.#backoff.skips(mismatch)) return undefined;
      const id = await this.#lookInto(await this.#quickest(mismatch), mismatch, isRegression, this.#backoff);
      if (id !== UNCONFIRMED) return id;
    }
    return this.#lookAgain(mismatch, isRegression);
  }

  /**
   * Shrunk as data, a real fault may come to a program that passes as printed, as when the compiler makes one object of
   * two equal constants. So a mismatch of that sort is shrunk as source, if it shows there.
   */
  async #lookAgain(mismatch: Mismatch, isRegression: boolean): Promise<string | undefined> {
    if (this.comparer.target.driver !== 'source' || mismatch.isFatal || this.#secondBackoff.skips(mismatch))
      return UNCONFIRMED;
    const compiler = this.comparer.with({ asSource: true });
    const [again] = await compiler.test([mismatch]);
    if (mismatchAtEnd(again)) return this.#lookInto(compiler, mismatch, isRegression, this.#secondBackoff);
    this.#secondBackoff.note(mismatch, false);
    return UNCONFIRMED;
  }

  async #lookInto(
    comparer: Comparer,
    mismatch: Mismatch,
    isRegression: boolean,
    backoff: Backoff,
  ): Promise<string | undefined> {
    this.onActivity('shrinking a failure');
    const before = this.findings.size;
    const id = await this.#investigate(comparer, mismatch, isRegression);
    backoff.note(mismatch, this.findings.size > before);
    return id;
  }

  async reviewAll(mismatches: readonly Mismatch[]): Promise<void> {
    for (const mismatch of mismatches) await this.review(mismatch, { isThorough: true });
  }

  /**
   * Runs programs as they are, but investigates one that crashes the target, and then skips those that would too.
   * `crash` is how they have crashed it together already.
   */
  async runSafely(
    programs: readonly Program[],
    asSource = false,
    crash?: { crash: ChannelFailure; programs: readonly Program[] },
  ): Promise<(Comparison | undefined)[]> {
    const { causes } = this.findings;
    const comparer = this.comparer.with({ asSource });
    const expectations = await comparer.expect(programs);
    const comparisons: (Comparison | undefined)[] = expectations.map(() => undefined);
    // Once a run is to stop, nothing more is learnt from a crash, and each would cost another timeout.
    const isTooExpensive = (): boolean => causes.fatalCount > 0 && this.shouldStop();
    for (let open = [...expectations.keys()]; open.length > 0 && !isTooExpensive(); crash = undefined) {
      const crashIds = await causes.findKnownCrashes(
        comparer,
        open.map((at) => expectations[at].program),
      );
      open = open.filter((_, index) => !crashIds[index]);
      const rest = open.map((at) => expectations[at]);
      const done = await (crash?.programs.length === rest.length
        ? comparer.runUntilCrash(rest, crash.crash)
        : comparer.test(rest));
      for (const comparison of done) comparisons[open.shift() as number] = await this.#confirmed(comparer, comparison);
    }
    return comparisons;
  }

  /** A timeout that no finding bears out is no mismatch, so then the program is run again with all the time it may take. */
  async #confirmed(comparer: Comparer, comparison: Comparison): Promise<Comparison> {
    const mismatch = mismatchOf(comparison);
    if (!mismatch?.isFatal) return comparison;
    const [explained] = await comparer.withFacts([mismatch]);
    const id = await this.review(explained, { isThorough: true });
    const isBorneOut = id !== undefined && (!hasHung(mismatch) || this.findings.causes.matches(explained).includes(id));
    return isBorneOut ? comparison : (await comparer.test([comparison]))[0];
  }

  /** The mismatch as it is with the full timeout, if it happens every time. */
  async #confirm(comparer: Comparer, { program, mismatchKind, isFatal }: Mismatch): Promise<Mismatch | undefined> {
    const times = isFatal || largestCount(program) > HEAVY ? 1 : comparer.settings.asSource ? 2 : CONFIRMATIONS;
    const [expectation] = await comparer.explain([program]);
    const repeats = (await comparer.testAll(Array(times).fill(expectation))).map(mismatchAtEnd);
    // Slow repeats may use up the timeout between them, which says nothing about the one that was running.
    const answered = repeats.filter((again, index) => index === 0 || !(again && hasHung(again)));
    return answered.every((again) => again?.mismatchKind === mismatchKind) ? repeats[0] : undefined;
  }

  /** An interpreter is quickest when it is fed data, but some faults show only, or otherwise, in what it compiles. */
  async #quickest(mismatch: Mismatch): Promise<Comparer> {
    const { comparer } = this;
    if (comparer.target.driver !== 'source' || mismatch.isFatal) return comparer;
    const [again] = await comparer.test([mismatch]);
    return mismatchAtEnd(again)?.mismatchKind === mismatch.mismatchKind ? comparer : comparer.with({ asSource: true });
  }

  #knownFor({ settings }: Comparer, original: Mismatch): Known {
    const { causes } = this.findings;
    // A regression may look like a known mismatch, and still has to be shrunk.
    const [resembled] = causes.matches(original);
    return {
      match: (mismatch) =>
        causes.matches(mismatch).find((id) => id !== resembled && !(settings.asSource && id === UNCONFIRMED)),
      findKnownCrashes: original.isFatal ? undefined : (programs) => causes.findKnownCrashes(this.comparer, programs),
      thresholds: this.thresholds,
    };
  }

  async #investigate(comparer: Comparer, original: Mismatch, isRegression: boolean): Promise<string | undefined> {
    if (this.findings.get(FLAKY_ID) && !(await this.#confirm(comparer, original))) return FLAKY_ID;
    let shrunk: Shrunk = await shrink(comparer, original, this.#knownFor(comparer, original));
    if (isRegression && this.findings.isExcusedProgram(shrunk.mismatch.program))
      shrunk = { mismatch: original, passing: [] };
    const mismatch = shrunk.isConfirmed
      ? shrunk.mismatch
      : ((await this.#confirm(comparer, shrunk.mismatch)) ?? (await this.#confirm(comparer, original)));
    // A batch may time out for the sum of its programs, or on a busy machine, with none of them to blame.
    if (!mismatch && hasHung(original)) return undefined;
    if (!mismatch && original.followsAnother) return undefined;
    if (!mismatch) return this.findings.fileFlaky(comparer, shrunk.mismatch);
    if (hasHung(mismatch)) this.hangs++;
    const id = await this.findings.file(comparer, { ...shrunk, mismatch }, isRegression);
    if (original.isFatal && mismatch.isFatal) this.findings.causes.addCrash(original, id);
    return id;
  }

  /** Of these findings, those that a fresh process does not show, or shows otherwise, when it is given them in this order. */
  async #unseenInFreshProcess(findings: readonly Divergence[]): Promise<Divergence[]> {
    await this.comparer.target.stop();
    let open = [...findings];
    // A fault may show in one kind when it is compiled, and in another as data.
    for (const asSource of [true, false]) {
      const comparer = this.comparer.with({ asSource });
      const comparisons = await comparer.testAll(await comparer.expect(open.map(({ program }) => program)));
      open = open.filter((finding, index) => {
        const fresh = mismatchOf(comparisons[index]);
        return !fresh || kindAtEnd(fresh) !== kindAtEnd(finding);
      });
      if (comparer.target.driver !== 'source') break;
    }
    return open;
  }

  /** Marks the findings that depend on what earlier programs left behind. One may leave it for another, so both orders are tried. */
  async confirmInFreshProcess(findings: readonly Divergence[]): Promise<void> {
    const doubtful = findings.filter(({ flaky, test, actual }) => !flaky && !test && !isCrash(actual.at(-1) ?? ''));
    if (doubtful.length === 0) return;
    const unseen = new Set(await this.#unseenInFreshProcess(doubtful));
    if (doubtful.length > 1 && this.comparer.target.driver === 'library')
      for (const finding of await this.#unseenInFreshProcess(doubtful.toReversed())) unseen.add(finding);
    for (const finding of unseen) {
      Object.assign(finding, { flaky: true, title: `Flaky: ${finding.title}`, explanation: NEEDS_STATE });
      delete finding.js;
    }
  }
}
