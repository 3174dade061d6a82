import type { Level } from '../../../program/levels.ts';
import { marks } from '../../../program/trace.ts';
import type { Program } from '../../../program/types.ts';
import { attempt } from './attempt.ts';
import { batchesOf, byHalves } from './batches.ts';
import { Cells, type Compiled, type Entry, type Prepared } from './cells.ts';
import type { Interpreter } from './interpreter.ts';
import type { Lacks } from './lacks.ts';
import { observationOf } from './observation.ts';
import type { Records } from './records.ts';
import { Table } from './table.ts';

/** An interpreter that forgets compiles the shapes again for each module, so it is given fewer and larger ones. */
const STEPS_PER_MODULE = { remembering: 1000, forgetting: 20_000 };
/** Past this weight the cells are dropped on both sides, which keeps memory flat. */
const HEAVIEST = 60_000_000;

type Trace = string[] | undefined;

function sourcesOf(entry: Entry, sources = new Set<Compiled>()): Set<Compiled> {
  if (Array.isArray(entry)) for (const part of entry) sourcesOf(part, sources);
  else if (typeof entry !== 'number') sources.add(entry);
  return sources;
}

const mayCompile = (entry: Entry): boolean =>
  Array.isArray(entry) ? entry.every(mayCompile) : typeof entry === 'number' || entry.compiles !== false;

function traceOf({ program, definitions }: Prepared, records: Records, level: Level): Trace {
  records.isInDoubt = false;
  const made = definitions.map(() => records.nextStep()[0]);
  const trace = program.map((step) => observationOf(records.nextStep(), step, program, level));
  // Only plain source can show that something is lacking: here it may be the driver that needs it.
  const isSound = !records.isInDoubt && !trace.some((observation) => observation[0] === marks.unsupported);
  return isSound && made.every((outcome) => outcome === '') ? trace : undefined;
}

/** Runs programs as data, on Python functions that are compiled once. Whatever goes wrong is left to plain source. */
export class Driver {
  #cells: Cells;
  #table = new Table(0);

  constructor(
    private readonly interpreter: Interpreter,
    private readonly lacks: Lacks,
  ) {
    this.#cells = new Cells(interpreter.abilities.global);
  }

  /** Gives no trace for a program that has to go as source. */
  async run(programs: readonly Program[], level: Level): Promise<Trace[]> {
    const size = STEPS_PER_MODULE[this.interpreter.remembers ? 'remembering' : 'forgetting'];
    const traces = new Map<Program, Trace>();
    for (const batch of batchesOf(programs, size, ({ length }) => length)) {
      if (this.#cells.weight > HEAVIEST)
        [this.#cells, this.#table] = [new Cells(this.interpreter.abilities.global), new Table(0)];
      const ready: Prepared[] = [];
      for (const program of batch) {
        const prepared = program.length > 0 && this.#cells.prepare(program);
        if (prepared && !(await this.#lacksDefinition(prepared))) ready.push(prepared);
      }
      const results = await byHalves(
        ready,
        (some) => this.#runTogether(some, level),
        () => undefined,
      );
      for (const [index, { program }] of ready.entries()) traces.set(program, results[index]);
    }
    return programs.map((program) => traces.get(program));
  }

  async #lacksDefinition({ definitions }: Prepared): Promise<boolean> {
    for (const { lines } of definitions) if (await this.lacks.ofPrelude(lines)) return true;
    return false;
  }

  async #runTogether(programs: readonly Prepared[], level: Level): Promise<Trace[] | undefined> {
    const runnable = new Set(programs.filter(({ cells }) => mayCompile(cells)));
    if (runnable.size === 0) return programs.map(() => undefined);
    const result = await this.interpreter.record(() => {
      const { installation } = this.interpreter;
      if (this.#table.installation !== installation) this.#table = new Table(installation);
      return this.#table.write([...runnable], this.#cells.registerCount, this.interpreter.abilities.plainRepr);
    });
    if ('failure' in result) {
      const shapes = sourcesOf([...runnable].map(({ cells }) => cells));
      return (await this.#findUncompilable(shapes)) ? this.#runTogether(programs, level) : undefined;
    }
    this.#table.commit();
    return programs.map((program) => (runnable.has(program) ? traceOf(program, result.records, level) : undefined));
  }

  /** Tries the shapes that are new, and tells whether any of them does not compile. */
  async #findUncompilable(shapes: ReadonlySet<Compiled>): Promise<boolean> {
    const untried = [...shapes].filter(({ compiles }) => compiles === undefined);
    const together = async (some: readonly Compiled[]): Promise<boolean[] | undefined> => {
      const source = [...some.map((shape) => shape.source), "print('@dc')"].join('\n');
      const result = await attempt(this.interpreter.target, source);
      return 'output' in result && result.output.trimEnd().endsWith('@dc') ? some.map(() => true) : undefined;
    };
    const answers = await byHalves(untried, together, () => false);
    for (const [index, shape] of untried.entries()) shape.compiles = answers[index];
    return answers.includes(false);
  }
}
