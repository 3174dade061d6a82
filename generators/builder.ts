import { type DictType, type Feature, featureOfType } from '../program/features.ts';
import { type Expr, isNode, type Node, type Program } from '../program/types.ts';
import { list, str, tuple } from '../program/values.ts';
import { numbers } from './pools.ts';
import type { Random } from './random.ts';

/** A program, and the feature that each of its steps counts toward. */
export interface Generated {
  program: Program;
  features: readonly Feature[];
}

export type ViewName = 'keys' | 'values' | 'items';

/** What one program draws on. */
export interface Inputs {
  /** Few, and used most of the time, so that steps meet each other's keys. */
  hotKeys: Expr[];
  coldKeys: readonly Expr[];
  unhashables: readonly Expr[];
  values: readonly Expr[];
  views: readonly ViewName[];
  /** The highest count for loops that fill and empty a dict. */
  scale: number;
  keyAt: (index: Expr) => Expr;
}

export interface Register {
  name: string;
  type: DictType;
}

export const MAX_DICTS = 4;

const MISSING_HOOKS: readonly [string, Expr][] = [
  ['Returns', ['return', 0]],
  ['Stores', ['block', ['setitem', 'self', 'key', 7], ['return', 7]]],
  ['Raises', ['raise', 'IndexError', 'key']],
  ['Echoes', ['return', list('key')]],
];

const PLAIN_SUBCLASS: Node = ['class', 'Plain', tuple(['type', 'dict'])];

export const FACTORIES: readonly Expr[] = [
  ['type', 'int'],
  ['type', 'list'],
  null,
  ['type', 'dict'],
  ['lambda', ['tuple'], 7],
];

const numbered = (stem: string, count: number): string => (count === 0 ? stem : `${stem}${count + 1}`);

/** Writes one program. Whatever an operation asks for is made first if need be, so programs are valid by construction. */
export class Builder implements Generated {
  readonly program: Expr[] = [];
  readonly features: Feature[] = [];
  /** The dict that the next operation works on. */
  d = 'd';
  type: DictType = 'dict';
  feature: Feature = 'core';
  readonly dicts: Register[] = [];
  readonly #views: (Register & { view: ViewName })[] = [];
  readonly #iterators: string[] = [];
  #named: Map<Expr, string[]> | undefined;
  #usedUserKey = false;

  constructor(
    readonly random: Random,
    readonly inputs: Inputs,
  ) {}

  emit(step: Expr): void {
    this.program.push(step);
    const own = this.#usedUserKey ? 'user-keys' : this.feature;
    this.features.push(this.type === 'dict' ? own : featureOfType(this.type));
    this.#usedUserKey = false;
  }

  /** A value with an identity is mostly used through a register, so that the same one comes back. */
  #withIdentity(literal: Expr): Expr {
    if (!isNode(literal) || (literal[0] !== 'object' && (literal[0] !== 'float' || literal[1] !== 'nan')))
      return literal;
    let chosen: Expr = literal;
    if (this.random.chance(0.8)) {
      this.#named ??= new Map();
      const names = this.#named.get(literal) ?? [];
      if (names.length === 0 || this.random.chance(0.3 / names.length)) {
        names.push(`k${this.program.length}`);
        this.#named.set(literal, names);
        this.emit(['assign', names.at(-1) as string, literal]);
      }
      chosen = this.random.pick(names);
    }
    this.#usedUserKey ||= literal[0] === 'object';
    return chosen;
  }

  key(): Expr {
    const { hotKeys, coldKeys } = this.inputs;
    return this.#withIdentity(this.random.pick(this.random.chance(0.85) ? hotKeys : coldKeys));
  }

  /** A key, or now and then something that cannot be one. */
  anyKey(): Expr {
    const { unhashables } = this.inputs;
    return unhashables.length > 0 && this.random.chance(0.2) ? this.random.pick(unhashables) : this.key();
  }

  value(): Expr {
    return this.#withIdentity(this.random.pick(this.inputs.values));
  }

  /** An argument that is a count, a bound or a flag. */
  number(): Expr {
    return this.random.pick(numbers);
  }

  /** A list or a set that is an operand. */
  collection(kind: 'list' | 'set', lowest: number, highest: number, item: () => Expr): Expr {
    return [kind, ...this.random.several(lowest, highest, item)];
  }

  /** A str that is an operand. */
  text(...examples: string[]): Expr {
    return str(this.random.pick(examples));
  }

  keyList(): Expr {
    return this.collection('list', 0, 4, () => this.key());
  }

  pair(): Node {
    return tuple(this.key(), this.value());
  }

  pairList(): Expr {
    return this.collection('list', 0, 4, () => this.pair());
  }

  display(lowest = 0, highest = 4): Node {
    const parts: Expr[] = [];
    for (let left = this.random.between(lowest, highest); left > 0; left--) parts.push(this.key(), this.value());
    return ['dict', ...parts];
  }

  keywords(): Node[] {
    const names = this.random.pick([['a'], ['b', 'a'], ['z', 'c'], ['self', 'key'], ['constructor']]);
    return names.map((name) => ['keyword', name, this.value()]);
  }

  /** The call that makes a dict of `type` from `args`. */
  construct(type: DictType, ...args: Expr[]): Node {
    if (type === 'defaultdict') return ['defaultdict', this.random.pick(FACTORIES), ...args];
    if (type === 'subclassing') return ['instance', PLAIN_SUBCLASS, ...args];
    if (type !== 'subclass') return [type === 'dict' ? 'dict()' : type, ...args];
    const [name, hook] = this.random.pick(MISSING_HOOKS);
    return ['subclass', name, 'dict', hook, ...args];
  }

  /** A new dict of `type` that holds `display`. */
  holding(type: DictType, display: Node): Node {
    if (type === 'dict') return display;
    if (type !== 'ChainMap') return display.length > 1 ? this.construct(type, display) : this.construct(type);
    const plain = this.dicts.filter((register) => register.type === 'dict');
    const map = (): Expr =>
      plain.length > 0 && this.random.chance(0.6) ? this.random.pick(plain).name : this.display();
    return ['ChainMap', display, ...this.random.several(0, 2, map)];
  }

  /** Assigns a dict to a register: a new one, or once there are enough, one of the same type. */
  bind(expr: Expr, type: DictType): string {
    const reusable = this.dicts.length < MAX_DICTS ? [] : this.dicts.filter((register) => register.type === type);
    const name = reusable.length > 0 ? this.random.pick(reusable).name : numbered('d', this.dicts.length);
    if (reusable.length === 0) this.dicts.push({ name, type });
    this.emit(['assign', name, expr]);
    return name;
  }

  /** A dict of `type` in a register, sometimes the current one itself. */
  other(type: DictType = this.type): string {
    const known = this.dicts.filter((register) => register.type === type);
    const isEnough = known.length > 1 || (known.length === 1 && (type !== this.type || this.random.chance(0.2)));
    return isEnough ? this.random.pick(known).name : this.bind(this.holding(type, this.display()), type);
  }

  /** A dict of the current type, or a plain one. */
  relative(): string {
    return this.other(this.random.chance(0.6) ? this.type : 'dict');
  }

  /** A mapping to take entries from. */
  source(): Expr {
    return this.random.chance(0.5) ? this.relative() : this.display();
  }

  viewName(): ViewName {
    return this.random.pick(this.inputs.views);
  }

  /** A view that was made earlier, and has seen whatever has happened since. */
  storedView(view: ViewName): string {
    const known = this.#views.filter((register) => register.view === view && register.type === this.type);
    if (known.length > 0 && this.random.chance(0.9)) return this.random.pick(known).name;
    const name = numbered('v', this.#views.length);
    this.#views.push({ name, type: this.type, view });
    this.emit(['assign', name, [view, this.d]]);
    return name;
  }

  view(view: ViewName = this.viewName()): Expr {
    return this.random.chance(0.3) ? this.storedView(view) : [view, this.d];
  }

  /** The current dict, or one of its views. */
  iterable(): Expr {
    return this.random.chance(0.5) || this.inputs.views.length === 0 ? this.d : this.view();
  }

  /** The step that keeps an iterator for later operations. */
  keep(iterator: Expr): Node {
    if (this.#iterators.length < 3) this.#iterators.push(numbered('it', this.#iterators.length));
    else this.#iterators.push(this.#iterators.shift() as string);
    return ['assign', this.#iterators.at(-1) as string, iterator];
  }

  iterator(): string {
    if (this.#iterators.length === 0) this.emit(this.keep(['iter', this.d]));
    return this.random.chance(0.6) ? (this.#iterators.at(-1) as string) : this.random.pick(this.#iterators);
  }

  /** A loop over `i`, whose body gets the key for each turn. Some of those keys turn hot. */
  loop(start: number, stop: number, body: (key: Expr) => Expr[]): Node {
    const { keyAt, hotKeys } = this.inputs;
    for (const index of [start, stop - 1, this.random.between(start, stop)]) hotKeys.push(keyAt(index));
    return ['for', 'i', start === 0 ? ['range', stop] : ['range', start, stop], ...body(keyAt('i'))];
  }
}
