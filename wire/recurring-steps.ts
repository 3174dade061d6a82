import { type Expr, isNode, type Node } from '../program/types.ts';

const SLOTS = 2 ** 16;
/** Enough for the steps that recur; a limit keeps the memory of every process flat. */
const CAPACITY = 20_000;
const CODES_PER_STEP = 16;
/** Atoms that come from fast-check have no end. A step that has one past this limit gets no number. */
const MOST_CODES = 30_000;

/**
 * Gives a step a number the second time that it is seen. Steps are spelled as integers in one array, which is quicker
 * to hash and to compare than nodes that lie all over the heap.
 */
export class RecurringSteps {
  readonly steps: Node[] = [];
  /** One for each atom and literal. Generators draw on a few thousand. */
  readonly #codes: Map<Expr, number>;
  /** Each step's number and then its spelling. The step in hand is spelled after the last of them. */
  readonly #spellings = new Int32Array(CAPACITY * CODES_PER_STEP);
  #used = 1;
  /** For each slot, where its step's spelling starts, and the hash of that step or of the last to find it empty. */
  readonly #slots = new Int32Array(SLOTS * 2);

  /** `literals` are distinct, and are known by identity. */
  constructor(literals: readonly Expr[]) {
    this.#codes = new Map(literals.map((literal, code) => [literal, code]));
  }

  /** Gives where the spelling ends. Each node starts with its length, so no spelling is the start of another. */
  #spell(node: Node, start: number): number {
    const codes = this.#codes;
    const spellings = this.#spellings;
    let end = start;
    spellings[end++] = -node.length;
    for (let index = 0; index < node.length; index++) {
      const part = node[index];
      const code = codes.get(part);
      if (code !== undefined) spellings[end++] = code;
      else if (isNode(part)) end = this.#spell(part, end);
      else if (codes.size < MOST_CODES) spellings[end++] = codes.set(part, codes.size).size - 1;
      else return spellings.length + 1;
    }
    return end;
  }

  #isSpelledAt(known: number, end: number): boolean {
    const spellings = this.#spellings;
    for (let at = this.#used, other = known; at < end; at++, other++) {
      if (spellings[at] !== spellings[other]) return false;
    }
    return true;
  }

  numberOf(step: Node): number | undefined {
    const spellings = this.#spellings;
    const slots = this.#slots;
    const start = this.#used;
    const end = this.#spell(step, start);
    if (end > spellings.length) return undefined;
    let hash = 1;
    for (let at = start; at < end; at++) hash = Math.imul(hash ^ (hash >>> 15) ^ spellings[at], 0x2c1b3c6d);
    let slot = (hash >>> 16) * 2;
    for (; slots[slot] > 0; slot = (slot + 2) % slots.length) {
      if (slots[slot + 1] === hash && this.#isSpelledAt(slots[slot], end)) return spellings[slots[slot] - 1];
    }
    if (slots[slot + 1] !== hash || this.steps.length === CAPACITY) {
      slots[slot + 1] = hash;
      return undefined;
    }
    slots[slot] = start;
    this.#used = end + 1;
    spellings[start - 1] = this.steps.length;
    return this.steps.push(step) - 1;
  }
}
