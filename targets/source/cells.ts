import { printPrelude } from '../../program/print-prelude.ts';
import { indent } from '../../program/print-statement.ts';
import type { Expr, Program } from '../../program/types.ts';
import { registersOf } from './constructs.ts';
import { recording } from './recorder.ts';
import { cut, preludeBody, shapeBody, Undrivable } from './shapes.ts';

/** One Python function, `_0f`, which is compiled once however often it is used. */
export interface Shape {
  source: string;
  /** Unknown until it has been tried. */
  compiles?: boolean;
}

/** A shape with its operands: an expression or a step as data. Equal ones are one object. */
export interface Cell {
  shape: Shape;
  operands: Cell[];
}

/** A program as data. */
export interface Prepared {
  program: Program;
  prelude: readonly string[];
  /** The prelude's, and then one for each step. */
  cells: Cell[];
}

interface Step {
  cell: Cell;
  prelude: string;
  registers: string[];
}

/** Each operand is one call deeper, and small interpreters have small stacks. */
const DEEPEST = 12;

function lookUp<Value>(known: Map<string, Value>, key: string, make: () => Value): Value {
  let value = known.get(key);
  if (value === undefined) {
    value = make();
    known.set(key, value);
  }
  return value;
}

/** Turns programs into cells, sharing all that they have in common. */
export class Cells {
  readonly #registers = new Map<string, string>();
  readonly #shapes = new Map<string, Shape>();
  readonly #cells = new Map<string, Cell>();
  readonly #steps = new Map<string, Step>();
  readonly #preludes = new Map<string, { lines: string[]; words: Set<string>; cell: Cell }>();
  /** Roughly the bytes that all this takes, here and in the interpreter. */
  weight = 0;

  get registerCount(): number {
    return this.#registers.size;
  }

  readonly #registerOf = (name: string): string => lookUp(this.#registers, name, () => `_0r[${this.#registers.size}]`);

  #shape(body: readonly string[]): Shape {
    const source = ['def _0f(_0n, _0r):', ...indent(body)].join('\n');
    this.weight += 2000 + source.length * 20;
    return { source };
  }

  #cell(expr: Expr, depth: number, key = JSON.stringify(expr)): Cell {
    return lookUp(this.#cells, key, () => {
      if (depth > DEEPEST) throw new Undrivable();
      this.weight += 400 + key.length * 2;
      const { shape, operands } = cut(expr, this.#registerOf);
      return {
        shape: lookUp(this.#shapes, JSON.stringify(shape), () => this.#shape(shapeBody(shape, this.#registerOf))),
        operands: operands.map((operand) => this.#cell(operand, depth + 1)),
      };
    });
  }

  #step(step: Expr): Step {
    const key = JSON.stringify(step);
    return lookUp(this.#steps, key, () => {
      const prelude = printPrelude([step], true).join('\n');
      return { cell: this.#cell(step, 0, key), prelude, registers: registersOf(step) };
    });
  }

  /** Gives nothing for a program that has to go as source. */
  prepare(program: Program): Prepared | undefined {
    let steps: Step[];
    try {
      steps = program.map((step) => this.#step(step));
    } catch (error) {
      if (error instanceof Undrivable) return undefined;
      throw error;
    }
    const key = [...new Set(steps.map(({ prelude }) => prelude))].sort().join('\n');
    const { lines, words, cell } = lookUp(this.#preludes, key, () => {
      const lines = printPrelude(program, true, recording);
      const words = new Set(lines.join(' ').match(/(?<![\w.'])(?!(?:self|key)\b)\w+/g));
      return { lines, words, cell: { shape: this.#shape(preludeBody(lines, this.#registerOf)), operands: [] } };
    });
    // A method would look for a register among the globals.
    if (words.size > 0 && steps.some(({ registers }) => registers.some((name) => words.has(name)))) return undefined;
    return { program, prelude: lines, cells: [cell, ...steps.map((step) => step.cell)] };
  }
}
