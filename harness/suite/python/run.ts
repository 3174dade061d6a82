import type { PythonTest } from '../../../generators/suite/python/test.ts';
import { isAbove } from '../../../program/levels.ts';
import { marks } from '../../../program/trace.ts';
import type { TargetInput } from '../../compare/running-target.ts';
import type { BaselineEntry } from '../../files/formats.ts';
import { idOf } from '../../findings/signature/signature.ts';
import type { TestResult } from '../../run/outcomes.ts';
import type { Pipeline } from '../../run/pipeline.ts';
import type { TargetRun } from '../../run/target-run.ts';
import type { Expectations } from '../expectations.ts';
import { digestOf } from '../outcome.ts';
import { PythonComparer, type PythonResult } from './comparer.ts';
import { type FailedTest, findingOfTests, idOfFailedTest, severityOfDifference } from './finding.ts';
import { addSupport, type Lacks } from './support.ts';

const lastResult = ({ difference }: PythonResult): string => difference?.actual.at(-1) ?? '';

/** Takes an interpreter through the tests in plain Python. */
export class PythonRun {
  readonly #results = new Map<PythonTest, PythonResult>();
  readonly #lacks: Lacks = new Map();

  constructor(
    private readonly run: TargetRun,
    private readonly pipeline: Pipeline,
    private readonly input: TargetInput,
    /** Ends every process. */
    private readonly signal: AbortSignal,
    private readonly entries: readonly BaselineEntry[] = [],
    private readonly expectations?: Expectations,
  ) {}

  /** An adapter that was passed as an object runs here, on the interpreter that has the other tests. */
  get hasOwnProcess(): boolean {
    return typeof this.input === 'string';
  }

  /** Probes the operations of `selected`, and runs `wanted`. It changes nothing in the run, so other tests may run meanwhile. */
  async compare(selected: readonly PythonTest[], wanted: readonly PythonTest[]): Promise<void> {
    if (selected.length === 0 || this.run.hasEnough) return;
    const comparer = await PythonComparer.start(
      this.run.comparers[0],
      this.input,
      this.run.settings.timeout,
      this.signal,
    );
    await comparer.prepare(selected);
    for (const { operation } of selected) this.#lacks.set(operation, await comparer.lackOf(operation.probe));
    const hanging = new Set<PythonTest['operation']>();
    for (const test of wanted) {
      if (this.pipeline.isOver) break;
      // Each hang costs several timeouts.
      if (hanging.has(test.operation)) this.#results.set(test, { outcome: 'skipped', steps: 0 });
      else this.#results.set(test, await comparer.compare(test));
      if (lastResult(this.#results.get(test) as PythonResult).startsWith(`${marks.misbehaved}hangs`))
        hanging.add(test.operation);
    }
    await this.#confirm(comparer);
    await comparer.forget();
  }

  /** A test may fail for what an earlier one left behind. So new failures are run again in reverse, and alone if that differs. */
  async #confirm(comparer: PythonComparer): Promise<void> {
    const failures = [...this.#results].filter(
      ([test, result]) => result.difference && !this.#judge(test, result).isKnown,
    );
    failures.reverse();
    await comparer.forget();
    await comparer.prepare(failures.map(([test]) => test));
    for (const [test, first] of failures) {
      if (this.run.hasEnough) return;
      if (lastResult(await comparer.compare(test)) === lastResult(first)) continue;
      await comparer.forget();
      this.#results.set(test, await comparer.compare(test));
    }
  }

  #judge(test: PythonTest, result: PythonResult): TestResult {
    const { outcome, difference } = result;
    const seen = lastResult(result)[0] === marks.misbehaved ? 'fatal' : difference?.actual;
    const digests = { program: digestOf(test.source, 4), trace: digestOf(seen ?? outcome, 8) };
    const taken: TestResult = {
      outcome,
      isCounted: true,
      digests,
      severity: difference && severityOfDifference(difference),
    };
    // These have the same answer whatever the target does, or are told of by their operation.
    const isJudged = outcome !== 'aboveLevel' && outcome !== 'lacking';
    return { ...taken, ...(isJudged && this.expectations?.judge(test, taken)) };
  }

  #isEntry = (id: string): boolean => this.entries.some((entry) => entry.id === id);

  /** A finding takes in a whole operation, so an entry of the baseline excuses only the tests that are recorded with it. */
  #findingFor(failed: FailedTest, { change, isKnown, finding }: TestResult): string {
    let id = (isKnown && finding) || idOfFailedTest(failed);
    const isNew = change !== undefined || this.expectations?.has(failed.test) === false;
    while (isNew && this.#isEntry(id)) id = idOf(id);
    return id;
  }

  /** Gives the run the outcomes and the findings. `own` is the tests that count among this shard's programs. */
  take(selected: readonly PythonTest[], own: ReadonlySet<unknown>): void {
    const { run } = this;
    if (run.hasEnough || selected.length === 0) return;
    addSupport(run, selected, this.#lacks);
    const failures = new Map<string, FailedTest[]>();
    let latest: string | undefined;
    for (const [test, result] of this.#results) {
      const taken = { ...this.#judge(test, result), isCounted: own.has(test) };
      if (result.difference) {
        const failed = { test, difference: result.difference };
        latest = this.#findingFor(failed, taken);
        failures.set(latest, [...(failures.get(latest) ?? []), failed]);
        taken.isKnown = this.#isEntry(latest);
      }
      if (result.difference || result.outcome === 'skipped') taken.finding = latest;
      run.outcomes.results.set(test, taken);
      if (taken.isCounted) run.tally.countProgram(test.operation.feature, result.steps);
    }
    for (const [id, failed] of failures) {
      const [finding, entry] = [findingOfTests(failed, id), this.entries.find((one) => one.id === id)];
      if (entry) run.known.push({ ...finding, note: entry.note });
      else if (failed.some(({ test }) => this.expectations?.hasPassed(test)))
        run.found({ ...finding, regression: true });
      else if (!run.hasEnough) run.found(finding);
    }
    this.#noteStale(failures);
  }

  /** An entry is stale once all the tests that it explained have been compared, and none fails by it. */
  #noteStale(failures: ReadonlyMap<string, unknown>): void {
    const compared = [...this.#results].filter(([, { outcome }]) => outcome === 'passed' || outcome === 'failed');
    const names = new Set(compared.map(([{ name }]) => name));
    for (const { id, title, test, level } of this.entries) {
      if (isAbove(level, this.run.settings.level)) continue;
      const tests = [test, ...(this.expectations?.testsOf(id) ?? [])];
      if (!failures.has(id) && tests.every((name) => name && names.has(name))) this.run.stale.push({ id, title });
    }
  }
}
