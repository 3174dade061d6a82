import { encode } from './keys.ts';
import { Table } from './table.ts';
import type { Value } from './values.ts';

const MAX_KEYS = 24;
const MAX_TRANSITIONS = 256;

/** A key layout, shared by the dicts that were given the same str keys in the same order. */
export class Shape {
  parent: Shape | undefined;
  keys: readonly string[];
  slots: Map<string, number>;
  private transitions = new Map<string, Shape>();

  constructor(parent: Shape | undefined, keys: readonly string[]) {
    this.parent = parent;
    this.keys = keys;
    this.slots = new Map(keys.map((key, slot) => [key, slot]));
  }
  extend(key: string): Shape {
    const known = this.transitions.get(key);
    if (known) return known;
    // Keys that are data would grow the tree without end. Dicts keep the shapes that they already have.
    if (this.transitions.size >= MAX_TRANSITIONS) this.transitions.clear();
    const child = new Shape(this, [...this.keys, key]);
    this.transitions.set(key, child);
    return child;
  }
}

const ROOT = new Shape(undefined, []);

/** The values of a small str-keyed dict. Slots stay the same when it becomes a table. */
export class Shaped {
  shape = ROOT;
  values: Value[] = [];
  readonly first = 0;

  get size(): number {
    return this.values.length;
  }
  get end(): number {
    return this.values.length;
  }
  find(key: Value): number | undefined {
    if (typeof key === 'string') return this.shape.slots.get(key);
    // An object may claim to equal a str.
    return encode(key) === undefined ? this.toTable().find(key) : undefined;
  }
  keyAt(slot: number): Value {
    return this.shape.keys[slot];
  }
  valueAt(slot: number): Value {
    return this.values[slot];
  }
  setValue(slot: number, value: Value): void {
    this.values[slot] = value;
  }
  seek(slot: number, _step: number): number | undefined {
    return slot >= 0 && slot < this.size ? slot : undefined;
  }
  append(key: Value, value: Value): Store {
    if (typeof key !== 'string' || this.size >= MAX_KEYS) return this.toTable().append(key, value);
    this.shape = this.shape.extend(key);
    this.values.push(value);
    return this;
  }
  remove(slot: number): Store {
    if (slot !== this.size - 1) return this.toTable().remove(slot);
    this.shape = this.shape.parent ?? ROOT;
    this.values.pop();
    return this;
  }
  clone(): Shaped {
    const copy = new Shaped();
    copy.shape = this.shape;
    copy.values = this.values.slice();
    return copy;
  }
  fill(value: Value): void {
    this.values.fill(value);
  }
  toTable(): Table {
    const table = new Table();
    for (const [slot, key] of this.shape.keys.entries()) table.append(key, this.values[slot]);
    return table;
  }
}

export type Store = Shaped | Table;
