import { contents } from '../program/contents.ts';
import type { DictType } from '../program/features.ts';
import { type Expr, isNode, type Node } from '../program/types.ts';
import { list, tuple } from '../program/values.ts';
import { holdsUserObject, some } from '../program/walk.ts';
import { Builder, type Generated, type Inputs } from './builder.ts';
import { type Operation, operationOn } from './operations.ts';
import type { Profile } from './profile.ts';
import type { Random } from './random.ts';
import type { Template } from './templates/template.ts';

/** A program, with what the harness needs to know of it. */
export interface Written extends Generated {
  /** The operation that each step belongs to, if any. */
  operations: readonly (Operation | undefined)[];
  /** For a step that loops over several operations, the one that each statement of its body belongs to. */
  loops?: ReadonlyMap<number, readonly (Operation | undefined)[]>;
  /** About the most entries that one of its dicts has, which is what its steps cost. */
  size: number;
  /** How many entries its first dict is filled with, where that is known. */
  entries?: number;
  /** False if steps were left out, because the target lacks them or they are not selected. */
  isWhole: boolean;
}

/** A step, after the name of the operation whose support it needs. */
export type Line = readonly [template: string, step: Expr];

export const loopOver = (bounds: Expr[], ...body: Expr[]): Node => ['for', 'i', ['range', ...bounds], ...body];

/** A builder that keeps to what a target has, and gives a large dict operands of its own size. */
export class Writer extends Builder implements Written {
  readonly operations: (Operation | undefined)[] = [];
  size = 0;
  isWhole = true;
  /** How many entries a loop has put in the first dict. */
  filled = 0;
  /** The one that is being written. */
  protected operation: Operation | undefined;
  /** Registers whose assignment was left out. */
  #missing: Expr[] = [];

  constructor(
    random: Random,
    inputs: Inputs,
    readonly profile: Profile,
  ) {
    super(random, inputs);
  }

  override emit(step: Expr): void {
    super.emit(step);
    this.operations.push(this.operation);
  }

  offers(name: string, type: DictType = this.type): boolean {
    return this.profile.offered.has(operationOn(type, name) as Operation);
  }

  /** Writes all of an operation but its last step, and gives that. */
  protected make(template: Template): Expr {
    this.operation = operationOn(this.type, template.name);
    this.feature = template.feature;
    return template.make(this);
  }

  play(template: Template): void {
    this.emit(this.make(template));
  }

  /** Writes a step if the target has that operation. Nothing is missed where the operation does not apply to the type. */
  line(name: string, step: Expr): void {
    const operation = operationOn(this.type, name);
    const assigned = isNode(step) && step[0] === 'assign' ? step : undefined;
    const isOrphan = this.#missing.length > 0 && some(assigned?.[2] ?? step, (expr) => this.#missing.includes(expr));
    if (!operation || isOrphan || !this.profile.offered.has(operation)) {
      if (operation && !isOrphan) this.isWhole = false;
      if (assigned) this.#missing.push(assigned[1]);
      return;
    }
    if (assigned && this.#missing.length > 0) this.#missing = this.#missing.filter((one) => one !== assigned[1]);
    this.operation = operation;
    this.feature = holdsUserObject(step) ? 'user-keys' : operation.template.feature;
    this.emit(step);
  }

  lines(lines: readonly Line[]): void {
    for (const [name, step] of lines) this.line(name, step);
  }

  /** Reads a dict's contents, or its keys where the target has no more. */
  read(dict: Expr): void {
    this.line('list(d.items())', contents(dict));
    if (!this.offers('list(d.items())')) this.line('list(d)', ['list()', dict]);
  }

  /** Reads every dict, and the size of the first. */
  readBack(): this {
    for (const { name, type } of this.dicts.toReversed()) {
      this.type = type;
      this.read(name);
    }
    this.line('len(d)', ['len', 'd']);
    return this;
  }

  override loop(start: number, stop: number, body: (key: Expr) => Expr[]): Node {
    this.size = Math.max(this.size, stop - start);
    return super.loop(start, stop, body);
  }

  /** Beside a large dict, another is mostly large too: the same, nearly the same, or overlapping. */
  override other(type: DictType = this.type): string {
    const isWanted = this.filled > 0 && this.dicts.length < 3 && this.offers('d[k] = v', type);
    if (!isWanted || this.random.chance(0.2)) return super.other(type);
    const { random, filled, inputs } = this;
    const name = this.bind(this.holding(type, ['dict']), type);
    const half = filled >> 1;
    const bounds = random.pick([
      [filled],
      [filled],
      [filled - 1, -1, -1],
      [1, filled + 1],
      [half, filled + half],
      [half],
    ]);
    this.emit(loopOver(bounds, ['setitem', name, inputs.keyAt('i'), random.chance(0.8) ? 'i' : 1]));
    if (random.chance(0.4)) this.emit(['setitem', name, this.key(), this.value()]);
    return name;
  }

  /** Many of the dict's keys and as many new ones, each perhaps twice, between a few that are spelled out. */
  #longList(spelled: () => Expr, item: (key: Expr) => Expr): Node {
    const { random, filled, inputs } = this;
    const index: Expr = random.chance(0.5) ? 'i' : ['%', 'i', filled + 1];
    const many: Expr = ['listcomp', 'i', ['range', filled >> 1, filled * 2], item(inputs.keyAt(index))];
    return ['+', ['+', list(spelled()), many], list(spelled(), spelled())];
  }

  override keyList(): Expr {
    if (this.filled === 0 || this.random.chance(0.4)) return super.keyList();
    return this.#longList(
      () => this.key(),
      (key) => key,
    );
  }

  override pairList(): Expr {
    if (this.filled === 0 || this.random.chance(0.4)) return super.pairList();
    return this.#longList(
      () => this.pair(),
      (key) => tuple(key, 'i'),
    );
  }
}
