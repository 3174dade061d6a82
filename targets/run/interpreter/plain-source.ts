import type { Level } from '../../../program/levels.ts';
import { printExpression } from '../../../program/print-expression.ts';
import { printPrelude } from '../../../program/print-prelude.ts';
import { indent, isStatement, printing, printStatement } from '../../../program/print-statement.ts';
import { asciiRepr } from '../../../program/text.ts';
import { marks } from '../../../program/trace.ts';
import type { Expr, Program } from '../../../program/types.ts';
import { onlyReads } from '../../../program/walk.ts';
import { absentFrom } from './absence.ts';
import type { Failure } from './attempt.ts';
import { batchesOf, byHalves } from './batches.ts';
import { registersOf } from './constructs.ts';
import type { Interpreter, Recorded } from './interpreter.ts';
import type { Lacks } from './lacks.ts';
import { observationOf, UNREADABLE } from './observation.ts';
import { recording, UNASSIGNED } from './recorder.ts';
import type { Records } from './records.ts';

/** Compilers slow down on large modules. */
const STEPS_PER_MODULE = 200;

/** A step, and the construct that keeps it from being run, if one does. */
interface Planned {
  step: Expr;
  lack?: string;
}

type Plan = readonly Planned[];

function recorded(step: Expr): string[] {
  const body = isStatement(step)
    ? [...printStatement(step, recording), '_0done()']
    : [`_0see(${printExpression(step)})`];
  return ['try:', ...indent(body), 'except Exception as e:', '    _0raised(e)'];
}

/** As a reproduction has it. */
function unrecorded(step: Expr): string[] {
  const body = isStatement(step) ? printStatement(step) : [printing.values([printExpression(step)])];
  return ['try:', ...indent([...body, 'pass']), 'except Exception as e:', '    pass'];
}

function linesOf(plan: Plan, writeLast = recorded): string[] {
  const steps = stepsOf(plan.filter(({ lack }) => !lack));
  const lines = steps.flatMap((step, index) => (index === steps.length - 1 ? writeLast : recorded)(step));
  // Programs share the module's globals, and none may find there what another left.
  const cleared = [...new Set(steps.flatMap(registersOf))].map((name) => `${name} = ${UNASSIGNED}`);
  return [...cleared, ...printPrelude(steps, true, recording), ...lines];
}

const stepsOf = (plan: Plan): Program => plan.map(({ step }) => step);

function traceOf(plan: Plan, records: Records, level: Level): string[] {
  const program = stepsOf(plan);
  return plan.map(({ step, lack }) =>
    lack ? marks.unsupported + lack : observationOf(records.nextStep(), step, program, level),
  );
}

/** Runs programs at the top level of a module, as their printed form would run. */
export class PlainSource {
  constructor(
    private readonly interpreter: Interpreter,
    private readonly lacks: Lacks,
  ) {}

  async run(programs: readonly Program[], level: Level): Promise<string[][]> {
    const together = async (some: readonly Program[]): Promise<string[][] | undefined> => {
      const plans: Plan[] = [];
      for (const program of some) plans.push(await this.#plan(program));
      const result = await this.interpreter.record(() => plans.flatMap((plan) => linesOf(plan)));
      return 'records' in result ? plans.map((plan) => traceOf(plan, result.records, level)) : undefined;
    };
    const traces: string[][] = [];
    for (const batch of batchesOf(programs, STEPS_PER_MODULE, ({ length }) => length))
      traces.push(...(await byHalves(batch, together, (program) => this.#runFailing(program, level))));
    return traces;
  }

  /** The steps up to the first that is lacking and that the rest depend on. `found` has lacks by step number. */
  async #plan(program: Program, found: readonly string[] = []): Promise<Plan> {
    const plan: Planned[] = [];
    for (const [index, step] of program.entries()) {
      const lack = found[index] ?? (await this.lacks.ofStep(step));
      plan.push({ step, lack });
      if (lack && !onlyReads(step, program)) break;
    }
    return plan;
  }

  #record(plan: Plan, writeLast = recorded): Promise<Recorded> {
    return this.interpreter.record(() => linesOf(plan, writeLast));
  }

  /** Finds the step that stops the whole module by halving, and goes on past it if it is only lacking. */
  async #runFailing(program: Program, level: Level): Promise<string[]> {
    const found: string[] = [];
    let trace: string[] = [];
    for (;;) {
      const plan = await this.#plan(program, found);
      const whole = await this.#record(plan);
      if ('records' in whole) return traceOf(plan, whole.records, level);
      let [failing, failure] = [plan.length, whole.failure];
      while (trace.length < failing - 1) {
        const start = plan.slice(0, (trace.length + failing) >> 1);
        const result = await this.#record(start);
        if ('records' in result) trace = traceOf(start, result.records, level);
        else [failing, failure] = [start.length, result.failure];
      }
      const lack = trace.length < failing ? await this.#lackAtEnd(plan.slice(0, failing), failure) : undefined;
      if (!lack) return [...trace, `${marks.misbehaved}fails internally: ${asciiRepr(failure.text.slice(0, 200))}`];
      found[trace.length] = lack;
      trace.push(marks.unsupported + lack);
    }
  }

  async #lackAtEnd(plan: Plan, { name, text }: Failure): Promise<string | undefined> {
    const { step } = plan[plan.length - 1];
    const lack =
      (await this.lacks.ofSyntax(step, recorded(step))) ?? absentFrom({ name, message: text }, step, stepsOf(plan));
    return lack ?? ('records' in (await this.#record(plan, unrecorded)) ? UNREADABLE : undefined);
  }
}
