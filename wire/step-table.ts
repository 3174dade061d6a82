import { type Expr, isNode, type Node, type Program } from '../program/types.ts';
import { RecurringSteps } from './recurring-steps.ts';

/** Inside a step, a fraction stands for a literal of the table: no program has a bare number that is not whole. */
const FRACTION = 0.5;

/** Programs in which a number stands for a step of the table. */
export interface Packed {
  programs: readonly Program[];
  json: string;
  table: StepTable;
}

/** What a process needs before it can read the next packed programs. */
export interface Lesson {
  literals: readonly Expr[];
  /** A JSON array. */
  steps: string;
}

/** Numbers the steps and the literals that recur, so that a process reads and prepares each of them once. */
export class StepTable {
  readonly #recurring: RecurringSteps;
  readonly #taught = new WeakMap<object, number>();
  readonly #literals: readonly Expr[];
  readonly #fractions: ReadonlyMap<Expr, number>;

  /** `literals` are known by identity, so they must be the very objects that programs are built from. */
  constructor(literals: readonly Expr[]) {
    this.#literals = [...new Set(literals.filter(isNode))];
    this.#fractions = new Map(this.#literals.map((literal, index) => [literal, index + FRACTION]));
    this.#recurring = new RecurringSteps(this.#literals);
  }

  #abridged(node: Node): Expr {
    const parts: Expr[] = node.slice();
    for (let index = 1; index < parts.length; index++) {
      const part = parts[index];
      if (isNode(part)) parts[index] = this.#fractions.get(part) ?? this.#abridged(part);
    }
    return parts as unknown as Node;
  }

  /** Steps that have a number are swapped for the table's equal ones, so that a batch in flight holds little memory. */
  #encode(program: Expr[]): Expr[] {
    const steps = program.slice();
    for (let index = 0; index < steps.length; index++) {
      const step = steps[index];
      if (typeof step === 'number') steps[index] = ['int', String(step)];
      if (!isNode(step)) continue;
      const number = this.#recurring.numberOf(step);
      steps[index] = number ?? this.#abridged(step);
      if (number !== undefined) program[index] = this.#recurring.steps[number];
    }
    return steps;
  }

  pack(programs: readonly Program[]): Packed {
    return { programs, json: JSON.stringify(programs.map((program) => this.#encode(program as Expr[]))), table: this };
  }

  /** What `peer` has not been sent yet. It counts as sent from here on. */
  lessonFor(peer: object): Lesson {
    const known = this.#taught.get(peer);
    this.#taught.set(peer, this.#recurring.steps.length);
    const steps = this.#recurring.steps.slice(known).map((step) => this.#abridged(step));
    return { literals: known === undefined ? this.#literals : [], steps: JSON.stringify(steps) };
  }
}

/** The other end of one table. */
export class StepReader {
  readonly #steps: Expr[] = [];
  readonly #literals: Expr[] = [];

  #restore(parts: Expr[]): Expr {
    for (let index = 1; index < parts.length; index++) {
      const part = parts[index];
      if (isNode(part)) this.#restore(part as unknown as Expr[]);
      else if (typeof part === 'number' && !Number.isInteger(part)) parts[index] = this.#literals[part - FRACTION];
    }
    return parts as unknown as Node;
  }

  /** Turns packed programs into plain ones, in place. */
  unpack(literals: readonly Expr[], [lesson, programs]: [Expr[][], Expr[][]]): Program[] {
    this.#literals.push(...literals);
    for (const step of lesson) this.#steps.push(this.#restore(step));
    for (const program of programs) {
      for (let index = 0; index < program.length; index++) {
        const step = program[index];
        if (typeof step === 'number') program[index] = this.#steps[step];
        else if (isNode(step)) this.#restore(step as unknown as Expr[]);
      }
    }
    return programs;
  }
}
