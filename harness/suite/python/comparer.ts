/** Runs tests in plain Python on CPython and on an interpreter, each in a process that runs nothing else. */
import type { PythonTest } from '../../../generators/suite/python/test.ts';
import type { Statement } from '../../../oracle/snippet.ts';
import { isAbove, type Level } from '../../../program/levels.ts';
import type { NotTested } from '../../../reports/report.ts';
import { compareStatements, type Difference, lastWords } from '../../as-is/compare.ts';
import type { Engine, Engines } from '../../as-is/engine.ts';
import { startEngines } from '../../as-is/engines.ts';
import { moduleOf, readResults } from '../../as-is/module.ts';
import type { Comparer } from '../../compare/comparer.ts';
import type { TargetInput } from '../../compare/running-target.ts';
import type { Outcome } from '../../run/outcomes.ts';

export interface PythonResult {
  outcome: Outcome;
  /** How many statements were compared. */
  steps: number;
  difference?: Difference;
}

export type Lack = Pick<NotTested, 'lacking' | 'reason'>;

/** In our own tests, each line that is not indented starts a statement. */
function statementsOf(python: string): Statement[] {
  let line = 1;
  return python.split(/\n(?! )/).map((source) => {
    const statement: Statement = { line, source, indented: source.replace(/^/gm, '    '), kind: 'statement' };
    line += source.split('\n').length;
    return statement;
  });
}

const moduleOfTest = (python: string): string => moduleOf(statementsOf(python));

/** Why the engine does not get through the probe, if it does not. */
async function obstacleIn(probe: string, engine: Engine): Promise<string | undefined> {
  const ending = await engine.run(moduleOfTest(probe));
  const results = readResults(ending.output);
  const { raised } = results.find((result) => result.raised) ?? {};
  if (raised) return `${raised.name}: ${raised.message.split('\n')[0].slice(0, 200)}`;
  return results.length < statementsOf(probe).length ? (ending.crash ?? lastWords(ending)) : undefined;
}

export class PythonComparer {
  readonly #lacks = new Map<string, Lack | undefined>();

  private constructor(
    private readonly engines: Engines,
    private readonly level: Level,
    /** The names in `byDesign`. */
    private readonly rules: readonly string[] = [],
  ) {}

  /** With the oracle's CPython and the settings of `comparer`. */
  static async start(
    { oracle, settings }: Comparer,
    input: TargetInput,
    timeout: number,
    signal: AbortSignal,
  ): Promise<PythonComparer> {
    return new PythonComparer(
      await startEngines(oracle, input, { milliseconds: timeout, signal, isOurCode: true }),
      settings.level,
      settings.byDesign,
    );
  }

  /** Lets a Python executable answer in one process. CPython may corrupt its memory under reentrancy, so not for those. */
  async prepare(tests: readonly PythonTest[]): Promise<void> {
    const safe = tests.flatMap(({ operation, source }) =>
      operation.feature === 'reentrancy' ? [operation.probe] : [operation.probe, source],
    );
    const modules = [...new Set(safe)].map(moduleOfTest);
    if (modules.length === 0) return;
    await Promise.all([this.engines.cpython.runAhead?.(modules), this.engines.target.runAhead?.(modules)]);
  }

  async lackOf(probe: string): Promise<Lack | undefined> {
    if (this.#lacks.has(probe)) return this.#lacks.get(probe);
    const ours = await obstacleIn(probe, this.engines.cpython);
    const reason = ours ?? (await obstacleIn(probe, this.engines.target));
    const lack: Lack | undefined = reason === undefined ? undefined : { lacking: ours ? 'oracle' : 'target', reason };
    this.#lacks.set(probe, lack);
    return lack;
  }

  /** Of a level's rules, only these two bear on how results are compared. */
  get #levelOfResults(): Level {
    if (this.rules.includes('key-error-args')) return 'language';
    return this.level === 'exact' && this.rules.includes('error-messages') ? 'cpython' : this.level;
  }

  async compare({ operation, source, level, needs }: PythonTest): Promise<PythonResult> {
    const lack = await this.lackOf(operation.probe);
    if (isAbove(level, this.level) || lack?.lacking === 'oracle') return { outcome: 'aboveLevel', steps: 0 };
    if (lack) return { outcome: 'lacking', steps: 0 };
    if (needs && (await this.lackOf(needs))) return { outcome: 'unsupported', steps: 0 };
    const sides = { ...this.engines, level: this.#levelOfResults };
    const { compared: steps, difference, gap } = await compareStatements(statementsOf(source), sides, 1);
    if (difference) return { outcome: 'failed', steps, difference };
    return { outcome: !gap ? 'passed' : gap.isUnsupported ? 'unsupported' : 'aboveLevel', steps };
  }

  /** The next test meets nothing that earlier ones left behind. */
  async forget(): Promise<void> {
    await Promise.all([this.engines.cpython.forget(), this.engines.target.forget()]);
  }
}
