import { type Expr, isNode, type Node, type Program } from './types.ts';

const SLOTS = 2 ** 16;
/** Enough for the steps that recur; a limit keeps the memory of every process flat. */
const CAPACITY = 20_000;

const mix = (hash: number, part: number): number => Math.imul(hash ^ (hash >>> 15) ^ part, 0x2c1b3c6d);

/** Of a string it reads only the length and the ends. `areSame` has the last word. */
function hashOfAtom(atom: Exclude<Expr, Node>): number {
  if (typeof atom === 'number') return (atom + 0x100) ^ (atom / 2 ** 32);
  if (typeof atom !== 'string') return atom === null ? 1 : atom ? 2 : 3;
  const { length } = atom;
  if (length === 0) return 4;
  return (
    (length << 24) ^ (atom.charCodeAt(0) << 16) ^ (atom.charCodeAt(length >> 1) << 8) ^ atom.charCodeAt(length - 1)
  );
}

function hashOf(node: Node, seed: number): number {
  let hash = mix(seed, node.length);
  for (let index = 0; index < node.length; index++) {
    const part = node[index];
    hash = typeof part === 'object' && part !== null ? hashOf(part, hash) : mix(hash, hashOfAtom(part));
  }
  return hash;
}

function areSame(left: Expr, right: Expr): boolean {
  if (!isNode(left) || !isNode(right) || left.length !== right.length) return false;
  for (let index = 0; index < left.length; index++) {
    if (left[index] !== right[index] && !areSame(left[index], right[index])) return false;
  }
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
  readonly #numbers = new Uint16Array(SLOTS);
  /** By slot: half the hash of its step, or else of the last one that found it empty. A second visit earns a number. */
  readonly #sighted = new Uint16Array(SLOTS);
  readonly #taught = new WeakMap<object, number>();

  #encode(step: Expr): Expr {
    if (!isNode(step)) return typeof step === 'number' ? ['int', String(step)] : step;
    const hash = hashOf(step, 1);
    let slot = hash >>> 16;
    for (; this.#numbers[slot] > 0; slot = (slot + 1) % SLOTS) {
      const number = this.#numbers[slot] - 1;
      if (this.#sighted[slot] === (hash & 0xffff) && areSame(this.#steps[number], step)) return number;
    }
    if (this.#sighted[slot] !== (hash & 0xffff) || this.#steps.length === CAPACITY) {
      this.#sighted[slot] = hash;
      return step;
    }
    this.#numbers[slot] = this.#steps.push(step);
    return this.#steps.length - 1;
  }

  /** Steps that have a number are swapped for the table's equal ones, so that a batch in flight holds little memory. */
  pack(programs: readonly Program[]): Packed {
    const encoded = programs.map((program) => {
      const steps = program.slice();
      for (let index = 0; index < steps.length; index++) {
        const step = this.#encode(steps[index]);
        steps[index] = step;
        if (typeof step === 'number') (program as Expr[])[index] = this.#steps[step];
      }
      return steps;
    });
    return { programs, json: JSON.stringify(encoded), table: this };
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

  /** Turns packed programs into plain ones, in place. */
  unpack(learn: readonly Expr[], programs: Expr[][]): Program[] {
    for (const step of learn) this.#steps.push(step);
    for (const program of programs) {
      for (let index = 0; index < program.length; index++) {
        const step = program[index];
        if (typeof step === 'number') program[index] = this.#steps[step];
      }
    }
    return programs;
  }
}
