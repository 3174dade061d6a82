import { type Expr, isNode, type Program } from './types.ts';

const SLOTS = 2 ** 17;
/** Enough for the steps that recur; a limit keeps the memory of every process flat. */
const CAPACITY = 8000;

const mix = (hash: number, part: number): number => Math.imul(hash ^ part, 0x01000193);

function hashOf(expr: Expr, seed: number): number {
  if (typeof expr === 'number') return mix(seed, expr + 0x100);
  if (expr === null || typeof expr === 'boolean') return mix(seed, expr === null ? 1 : expr ? 2 : 3);
  let hash = mix(seed, expr.length);
  if (typeof expr === 'string') {
    for (let index = 0; index < expr.length; index++) hash = mix(hash, expr.charCodeAt(index));
  } else {
    for (let index = 0; index < expr.length; index++) hash = hashOf(expr[index], hash);
  }
  return hash;
}

function areSame(left: Expr, right: Expr): boolean {
  if (left === right) return true;
  if (!isNode(left) || !isNode(right) || left.length !== right.length) return false;
  for (let index = 0; index < left.length; index++) if (!areSame(left[index], right[index])) return false;
  return true;
}

/** Programs in which a number stands for a step of the table. */
export interface Packed {
  programs: readonly Program[];
  json: string;
  table: StepTable;
}

/** Numbers the steps that recur, so that a process reads and prepares each of them once. */
export class StepTable {
  readonly #steps: Expr[] = [];
  /** By slot: the number of its step, plus one. */
  readonly #numbers = new Int32Array(SLOTS);
  /** By slot: the last hash that found it empty. A step is numbered when it comes a second time. */
  readonly #sighted = new Int32Array(SLOTS);
  readonly #taught = new WeakMap<object, number>();

  #encode = (given: Expr): Expr => {
    const step: Expr = typeof given === 'number' ? ['int', String(given)] : given;
    const hash = hashOf(step, 0x811c9dc5 | 0);
    const slot = (hash ^ (hash >>> 15)) & (SLOTS - 1);
    const number = this.#numbers[slot] - 1;
    if (number >= 0) return areSame(this.#steps[number], step) ? number : step;
    if (this.#sighted[slot] !== hash || this.#steps.length === CAPACITY) {
      this.#sighted[slot] = hash;
      return step;
    }
    this.#numbers[slot] = this.#steps.push(step);
    return this.#steps.length - 1;
  };

  pack(programs: readonly Program[]): Packed {
    return { programs, json: JSON.stringify(programs.map((program) => program.map(this.#encode))), table: this };
  }

  /** The steps that `peer` has not been sent yet. They count as sent from here on. */
  newFor(peer: object): Expr[] {
    const news = this.#steps.slice(this.#taught.get(peer) ?? 0);
    this.#taught.set(peer, this.#steps.length);
    return news;
  }
}

/** The other end of one table. */
export class StepReader {
  readonly #steps: Expr[] = [];

  unpack(learn: readonly Expr[], programs: readonly Program[]): Program[] {
    const steps = this.#steps;
    for (const step of learn) steps.push(step);
    return programs.map((program) => program.map((step) => (typeof step === 'number' ? steps[step] : step)));
  }
}
