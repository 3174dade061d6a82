import type { Program } from '../../program/types.ts';
import { HEAVY, largestCount } from '../../program/work.ts';
import { NEEDS_STATE } from '../../reports/remarks.ts';
import type { Divergence } from '../../reports/report.ts';
import type { ChannelFailure } from '../../wire/channel.ts';
import type { Comparer } from '../compare/comparer.ts';
import { mannerOf } from '../compare/diff.ts';
import { type Comparison, type Failure, failureAtEnd, failureOf, hasHung, isDeath } from '../compare/failure.ts';
import { diesAgain, type Known, type Shrunk, shrink } from '../shrink/index.ts';
import { Backoff } from './backoff.ts';
import { Findings, type Listener, UNCONFIRMED } from './findings.ts';
import { Locator } from './places.ts';
import { FLAKY_ID } from './signature/signature.ts';

const CONFIRMATIONS = 8;
const PATIENCE = { firstLook: 2, secondLook: 8 };

const mannerAtEnd = ({ expected, actual }: Divergence | Failure): string =>
  mannerOf(expected.at(-1) ?? '', actual.at(-1) ?? '');

export interface Review {
  /** Every failure is looked into, even one of a sort that has led to nothing new time after time. */
  isThorough?: boolean;
  /** The program passed when the baseline was written, so nothing in the baseline can explain it. */
  isRegression?: boolean;
}

/** Turns failures into findings: shrinks them, confirms them, and has them filed by cause. */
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
  readonly #backoff = new Backoff(PATIENCE.firstLook);
  readonly #secondBackoff = new Backoff(PATIENCE.secondLook);

  constructor(
    readonly comparer: Comparer,
    onFinding: Listener,
    private readonly shouldStop: () => boolean,
    private readonly onActivity = (_activity: string): void => {},
  ) {
    const { inspector } = comparer.target;
    this.findings = new Findings(onFinding, inspector && new Locator(comparer, inspector, () => this.ordinary()));
  }

  /** Gives the id of the finding that explains the failure, if one does. */
  async review(failure: Failure, { isThorough, isRegression = false }: Review = {}): Promise<string | undefined> {
    await this.prepare();
    const { findings } = this;
    const matches = findings.causes.matches(failure);
    const known = matches.find((id) => id !== UNCONFIRMED && !(isRegression && findings.isExcused(id)));
    if (known || this.shouldStop()) return known;
    const relative = failure.isFatal && !isRegression ? findings.causes.relativeOf(failure) : undefined;
    if (relative && (await diesAgain(this.comparer, failure))?.isFatal) {
      findings.causes.spareAll(relative);
      return relative.id;
    }
    if (!matches.includes(UNCONFIRMED)) {
      if (!isThorough && this.#backoff.skips(failure)) return undefined;
      const id = await this.#lookInto(await this.#quickest(failure), failure, isRegression, this.#backoff);
      if (id !== UNCONFIRMED) return id;
    }
    return this.#lookAgain(failure, isRegression);
  }

  /**
   * Shrunk as data, a real fault may come to a program that passes as printed, as when the compiler makes one object of
   * two equal constants. So a failure of that sort is shrunk as source, if it shows there.
   */
  async #lookAgain(failure: Failure, isRegression: boolean): Promise<string | undefined> {
    if (this.comparer.target.driver !== 'source' || failure.isFatal || this.#secondBackoff.skips(failure))
      return UNCONFIRMED;
    const compiler = this.comparer.with({ asSource: true });
    const [again] = await compiler.test([failure]);
    if (failureAtEnd(again)) return this.#lookInto(compiler, failure, isRegression, this.#secondBackoff);
    this.#secondBackoff.note(failure, false);
    return UNCONFIRMED;
  }

  async #lookInto(
    comparer: Comparer,
    failure: Failure,
    isRegression: boolean,
    backoff: Backoff,
  ): Promise<string | undefined> {
    this.onActivity('shrinking a failure');
    const before = this.findings.size;
    const id = await this.#investigate(comparer, failure, isRegression);
    backoff.note(failure, this.findings.size > before);
    return id;
  }

  async reviewAll(failures: readonly Failure[]): Promise<void> {
    for (const failure of failures) await this.review(failure, { isThorough: true });
  }

  /**
   * Runs programs as they are, but investigates one that kills the target, and then spares it those that would too.
   * `death` is how they have killed it together already.
   */
  async runSafely(
    programs: readonly Program[],
    asSource = false,
    death?: { death: ChannelFailure; programs: readonly Program[] },
  ): Promise<(Comparison | undefined)[]> {
    const { causes } = this.findings;
    const comparer = this.comparer.with({ asSource });
    const expectations = await comparer.expect(programs);
    const comparisons: (Comparison | undefined)[] = expectations.map(() => undefined);
    // Once a run is to stop, nothing more is learnt from a death, and each would cost another timeout.
    const isTooExpensive = (): boolean => causes.fatalCount > 0 && this.shouldStop();
    for (let open = [...expectations.keys()]; open.length > 0 && !isTooExpensive(); death = undefined) {
      const killers = await causes.killersOf(
        comparer,
        open.map((at) => expectations[at].program),
      );
      open = open.filter((_, place) => !killers[place]);
      const rest = open.map((at) => expectations[at]);
      const done = await (death?.programs.length === rest.length
        ? comparer.upToTheDeath(rest, death.death)
        : comparer.test(rest));
      for (const comparison of done) comparisons[open.shift() as number] = await this.#confirmed(comparer, comparison);
    }
    return comparisons;
  }

  /** A timeout that no finding bears out is no failure, so then the program is run again with all the time it may take. */
  async #confirmed(comparer: Comparer, comparison: Comparison): Promise<Comparison> {
    const failure = failureOf(comparison);
    if (!failure?.isFatal) return comparison;
    const [explained] = await comparer.withTraits([failure]);
    const id = await this.review(explained, { isThorough: true });
    const isBorneOut = id !== undefined && (!hasHung(failure) || this.findings.causes.matches(explained).includes(id));
    return isBorneOut ? comparison : (await comparer.test([comparison]))[0];
  }

  /** The failure as it is with the full timeout, if it happens every time. */
  async #confirm(comparer: Comparer, { program, manner, isFatal }: Failure): Promise<Failure | undefined> {
    const times = isFatal || largestCount(program) > HEAVY ? 1 : comparer.settings.asSource ? 2 : CONFIRMATIONS;
    const [expectation] = await comparer.explain([program]);
    const repeats = (await comparer.testAll(Array(times).fill(expectation))).map(failureAtEnd);
    // Slow repeats may use up the timeout between them, which says nothing about the one that was running.
    const answered = repeats.filter((again, index) => index === 0 || !(again && hasHung(again)));
    return answered.every((again) => again?.manner === manner) ? repeats[0] : undefined;
  }

  /** An interpreter is quickest when it is fed data, but some faults show only, or otherwise, in what it compiles. */
  async #quickest(failure: Failure): Promise<Comparer> {
    const { comparer } = this;
    if (comparer.target.driver !== 'source' || failure.isFatal) return comparer;
    const [again] = await comparer.test([failure]);
    return failureAtEnd(again)?.manner === failure.manner ? comparer : comparer.with({ asSource: true });
  }

  #knownFor({ settings }: Comparer, original: Failure): Known {
    const { causes } = this.findings;
    // A regression may look like a known failure, and still has to be shrunk.
    const [resembled] = causes.matches(original);
    return {
      match: (failure) =>
        causes.matches(failure).find((id) => id !== resembled && !(settings.asSource && id === UNCONFIRMED)),
      killersOf: original.isFatal ? undefined : (programs) => causes.killersOf(this.comparer, programs),
      thresholds: this.thresholds,
    };
  }

  async #investigate(comparer: Comparer, original: Failure, isRegression: boolean): Promise<string | undefined> {
    if (this.findings.get(FLAKY_ID) && !(await this.#confirm(comparer, original))) return FLAKY_ID;
    let shrunk: Shrunk = await shrink(comparer, original, this.#knownFor(comparer, original));
    if (isRegression && this.findings.isExcusedProgram(shrunk.failure.program))
      shrunk = { failure: original, passing: [] };
    const failure = shrunk.isConfirmed
      ? shrunk.failure
      : ((await this.#confirm(comparer, shrunk.failure)) ?? (await this.#confirm(comparer, original)));
    // A batch may time out for the sum of its programs, or on a busy machine, with none of them to blame.
    if (!failure && hasHung(original)) return undefined;
    if (!failure && original.followsAnother) return undefined;
    if (!failure) return this.findings.fileFlaky(comparer, shrunk.failure);
    if (hasHung(failure)) this.hangs++;
    const id = await this.findings.file(comparer, { ...shrunk, failure }, isRegression);
    if (original.isFatal && failure.isFatal) this.findings.causes.addKiller(original, id);
    return id;
  }

  /** Of these findings, those that a fresh process does not show, or shows otherwise, when it is given them in this order. */
  async #unseenInFreshProcess(findings: readonly Divergence[]): Promise<Divergence[]> {
    await this.comparer.target.stop();
    let open = [...findings];
    // A fault may show in one manner when it is compiled, and in another as data.
    for (const asSource of [true, false]) {
      const comparer = this.comparer.with({ asSource });
      const comparisons = await comparer.testAll(await comparer.expect(open.map(({ program }) => program)));
      open = open.filter((finding, index) => {
        const fresh = failureOf(comparisons[index]);
        return !fresh || mannerAtEnd(fresh) !== mannerAtEnd(finding);
      });
      if (comparer.target.driver !== 'source') break;
    }
    return open;
  }

  /** Marks the findings that depend on what earlier programs left behind. One may leave it for another, so both orders are tried. */
  async confirmInFreshProcess(findings: readonly Divergence[]): Promise<void> {
    const doubtful = findings.filter(({ flaky, test, actual }) => !flaky && !test && !isDeath(actual.at(-1) ?? ''));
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
