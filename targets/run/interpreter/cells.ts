import { printPrelude } from '../../../program/print-prelude.ts';
import { indent } from '../../../program/print-statement.ts';
import type { Expr, Program } from '../../../program/types.ts';
import { definitionBody, partsOf } from './definitions.ts';
import { mayHoldItself, type Nesting, nestingOf } from './plain-repr.ts';
import { recording } from './recorder.ts';
import { cut, type Operand, shapeBody, Undrivable } from './shapes.ts';

/** Python that gives the name `_0f` to a shape's function or to a constant. It is compiled once. */
export interface Compiled {
  source: string;
  /** Unknown until it has been tried. */
  compiles?: boolean;
}

/** An expression or a step as data: a shape's function, and its operands. Equal ones are one object. */
export type Cell = Entry[];

export type Entry = Cell | Compiled | number;

/** An import or a class, and the cell that makes it. */
interface Definition {
  lines: readonly string[];
  cell: Cell;
}

/** A program as data. */
export interface Prepared {
  program: Program;
  definitions: readonly Definition[];
  /** The definitions', and then one for each step. */
  cells: Cell[];
  /** No harm can come of calling `repr` on what it gives. */
  allowsRepr: boolean;
}

interface Step extends Nesting {
  cell: Cell;
  prelude: string;
}

/** Each operand is one call deeper, and small interpreters have small stacks. */
const DEEPEST = 12;

const asFunction = (body: readonly string[]): string => ['def _0f(_0n, _0r):', ...indent(body)].join('\n');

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
  readonly #registers = new Map<string, number>();
  readonly #compiled = new Map<string, Compiled>();
  readonly #cells = new Map<string, Cell>();
  readonly #steps = new Map<string, Step>();
  readonly #definitions = new Map<string, Definition>();
  readonly #preludes = new Map<string, Definition[]>();
  /** Roughly the bytes that all this takes, here and in the interpreter. */
  weight = 0;

  constructor(private readonly hasGlobal: boolean) {}

  get registerCount(): number {
    return this.#registers.size;
  }

  readonly #registerOf = (name: string): number => lookUp(this.#registers, name, () => this.#registers.size);

  #compile(key: string, write: () => string): Compiled {
    return lookUp(this.#compiled, key, () => {
      const source = write();
      this.weight += 2000 + source.length * 20;
      return { source };
    });
  }

  #operand(operand: Operand, depth: number): Entry {
    if (typeof operand === 'object') return this.#cell(operand.expr, depth + 1);
    return typeof operand === 'number' ? operand : this.#compile(`=${operand}`, () => `_0f = ${operand}`);
  }

  #cell(expr: Expr, depth: number, key = JSON.stringify(expr)): Cell {
    return lookUp(this.#cells, key, () => {
      if (depth > DEEPEST) throw new Undrivable();
      this.weight += 400 + key.length * 2;
      const { shape, operands } = cut(expr, this.#registerOf);
      const compiled = this.#compile(JSON.stringify(shape), () => asFunction(shapeBody(shape, this.#registerOf)));
      return [compiled, ...operands.map((operand) => this.#operand(operand, depth))];
    });
  }

  #step(step: Expr): Step {
    const key = JSON.stringify(step);
    return lookUp(this.#steps, key, () => {
      const { containers, stored } = nestingOf(step);
      return { cell: this.#cell(step, 0, key), prelude: printPrelude([step], true).join('\n'), containers, stored };
    });
  }

  #definition(lines: readonly string[]): Definition {
    const key = lines.join('\n');
    const write = (): string => asFunction(definitionBody(lines, this.#registerOf, this.hasGlobal));
    return lookUp(this.#definitions, key, () => ({ lines, cell: [this.#compile(key, write)] }));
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
    const definitions = lookUp(this.#preludes, key, () => {
      this.weight += key.length * 2;
      return partsOf(printPrelude(program, true, recording)).map((part) => this.#definition(part));
    });
    const cells = [...definitions, ...steps].map(({ cell }) => cell);
    return { program, definitions, cells, allowsRepr: !key.includes('print(') && !mayHoldItself(steps) };
  }
}
