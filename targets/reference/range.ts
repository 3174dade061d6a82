import { hash } from './hash.ts';
import type { PythonObject, Value } from './values.ts';

/** As much of range as a key needs. */
export class Range implements PythonObject {
  readonly typeName = 'range';

  constructor(readonly bounds: readonly [start: number, stop: number, step: number]) {}

  /** Its length, its first number and its step, as far as they matter. */
  get #essence(): [number, ...number[]] {
    const [start, stop, step] = this.bounds;
    const length = Math.max(0, Math.ceil((stop - start) / step));
    return [length, ...[start, step].slice(0, length)];
  }

  __hash__(): number {
    return hash(`range ${this.#essence}`);
  }

  compare(other: Value): boolean | undefined {
    return other instanceof Range ? `${this.#essence}` === `${other.#essence}` : undefined;
  }

  __repr__(): string {
    return `range(${this.bounds.slice(0, this.bounds[2] === 1 ? 2 : 3).join(', ')})`;
  }

  *[Symbol.iterator](): Iterator<number> {
    const [length, start, step = 0] = this.#essence;
    for (let index = 0; index < length; index++) yield start + index * step;
  }
}
