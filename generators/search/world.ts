import { readsContents } from '../../program/contents.ts';
import type { DictType } from '../../program/features.ts';
import { type Expr, isNode, type Node, operationOf } from '../../program/types.ts';
import { list, str } from '../../program/values.ts';
import { HEAVY, WorkMeter } from '../../program/work.ts';
import { type Inputs, MAX_DICTS, type Register } from '../builder.ts';
import type { Formula } from '../key-formulas.ts';
import type { Operation } from '../operations.ts';
import type { Profile } from '../profile.ts';
import type { Random } from '../random.ts';
import type { Template } from '../templates/template.ts';
import { Writer } from '../writer.ts';
import type { Literals } from './literals.ts';
import { LongLists } from './long-lists.ts';
import { type Menu, menuOf } from './menu.ts';
import { Recent } from './recent.ts';
import type { Scale, Span } from './scale.ts';

/** What is drawn once for a world. */
export interface WorldParameters extends Inputs {
  sizes: Scale;
  literals: Literals;
  keyKind: string;
  valueAt: Formula;
  /** False where the values have to be counts, or lists. */
  takesAnyValue: boolean;
  /** Spelling such counts out as elements would never end. */
  hasLargeCounts: boolean;
  /** The lists that can be changed in place: every value is one, or one lies deep in the register `nested`. */
  innerLists?: 'values' | 'nested';
  /** The share of keys and values that are swapped for one that is equal, or collides. */
  lookalikeShare: number;
  /** The share of keys that are literals, and do not come from the pattern. With none, all keys are of one kind. */
  literalShare: number;
  /** How likely the dicts are to be read after an operation. A reading heals lazy state, so it may be never. */
  readShare: number;
}

/** From this size on, a result is not spelled out in full. */
export const LARGE = 5000;
const LONGEST_INLINE = 150;

const removesKeys = ({ name }: Template): boolean => /del|pop|clear|snapshot|changes d/.test(name);

/** Code takes the one for a missing value, and cannot hash the other. */
const AWKWARD: readonly Expr[] = [null, null, list()];

/** Up to four related dicts. Whatever an operation asks for, a key or an operand, is drawn to fit their histories. */
export class World extends Writer {
  readonly loops = new Map<number, (Operation | undefined)[]>();
  readonly meter = new WorkMeter();
  entries = 0;
  /** After this it does nothing more but its last reading. */
  allowance = { work: Number.POSITIVE_INFINITY, steps: Number.POSITIVE_INFINITY };
  /** The indices of the pattern's keys that dicts have held lie from `low` up to `high`. */
  low = 0;
  high = 0;
  /**
   * While it is set, no key is removed, and stores mostly go to one that is `present`. An iterator would only raise after
   * a change of size, and says nothing for sure once the size has come back.
   */
  underIterator: { present?: Expr } | undefined;
  /** Makes a new dict that is related to the current one. */
  addRelative?: (type: DictType) => string;
  /** Indices at which a loop began or ended. */
  readonly #edges = [0];
  /** The index of the last key that came from the pattern. */
  #index = 0;
  readonly recentKeys: Recent;
  readonly recentValues: Recent;
  #partner: Register | undefined;
  /** Inside a loop: the key and the value of this turn. */
  #turn: { key: Expr; value: Expr } | undefined;
  /** Inside a loop: its body so far. */
  #body: Expr[] | undefined;
  #operandSpan: Span | undefined;
  readonly #lists = new LongLists(this);

  constructor(
    random: Random,
    readonly parameters: WorldParameters,
    profile: Profile,
  ) {
    super(random, parameters, profile);
    const lookalike = (position: 'key' | 'value') => (item: Expr) =>
      random.chance(parameters.lookalikeShare) ? parameters.literals.lookalike(item, position) : item;
    this.recentKeys = new Recent(random, lookalike('key'));
    this.recentValues = new Recent(random, (item) => (this.type === 'Counter' ? item : lookalike('value')(item)));
  }

  get isSpent(): boolean {
    return this.meter.work > this.allowance.work || this.program.length >= this.allowance.steps;
  }

  get menu(): Menu {
    return menuOf(this.profile, this.type);
  }

  focusOn(name: string): void {
    this.d = name;
    this.type = this.dicts.find((dict) => dict.name === name)?.type ?? this.type;
  }

  get current(): Register {
    return { name: this.d, type: this.type };
  }

  /** `write` works on another dict. Its register may hold a dict of another type by now. */
  on({ name }: Register, write: () => void): void {
    const before = this.d;
    this.focusOn(name);
    write();
    this.focusOn(before);
  }

  /** Whenever `write` asks for a second dict, it gets this one. */
  beside(partner: Register, write: () => void): void {
    this.#partner = partner;
    write();
    this.#partner = undefined;
  }

  /** Plays an operation if the current dict has it. */
  try(template: Template | undefined): void {
    const isEndless = this.parameters.hasLargeCounts && template?.name.includes('elements');
    if (!template || !this.menu.all.has(template) || isEndless || (this.underIterator && removesKeys(template))) return;
    const present = template.name === 'd[k] = v' && !this.#body ? this.underIterator?.present : undefined;
    if (present && this.random.chance(0.85)) this.with(present, this.value(), () => this.play(template));
    else this.play(template);
  }

  tryNamed(name: string): void {
    this.try(this.menu.named(name)[0]);
  }

  override emit(step: Expr): void {
    if (this.#body) {
      this.#body.push(step);
      this.loops.set(this.program.length, [...(this.loops.get(this.program.length) ?? []), this.operation]);
      return;
    }
    super.emit(step);
    this.meter.add(step);
    this.size = Math.round(this.meter.largest);
  }

  /** Many operations end by reading the dict that they have made or changed, which is for the world to decide. */
  override play(template: Template, readShare = 0.6): void {
    const step = this.make(template);
    const read = readsContents(step) && template.feature !== 'core' ? (((step as Node)[1] as Node)[1] as string) : '';
    const isReadLater = this.dicts.some(({ name }) => name === read);
    if (isReadLater && !this.random.chance(read === this.d ? this.parameters.readShare : readShare)) return;
    if (this.meter.sizeOf(read) > LARGE) this.emit(['list()', read]);
    else this.emit(this.size > HEAVY && /^[-&|^]$/.test(operationOf(step) ?? '') ? ['len', step] : step);
  }

  /** The first dict stays to the end. Once there are four, a new one replaces the oldest other that is not in use. */
  override bind(expr: Expr, type: DictType): string {
    if (this.dicts.length < MAX_DICTS) return super.bind(expr, type);
    const isFree = ({ name }: Register, at: number): boolean =>
      at > 0 && name !== this.d && name !== this.#partner?.name;
    const [{ name }] = this.dicts.splice(this.dicts.findIndex(isFree), 1);
    this.dicts.push({ name, type });
    this.emit(['assign', name, expr]);
    return name;
  }

  override other(type: DictType = this.type): string {
    if (this.#partner) return this.#partner.name;
    const known = this.dicts.filter((dict) => dict.type === type && dict.name !== this.d);
    if (known.length > 0 && this.random.chance(0.8)) return this.random.pick(known).name;
    if (type === this.type && this.random.chance(0.1)) return this.d;
    if (this.addRelative && this.random.chance(0.7)) return this.addRelative(type);
    return this.bind(this.holding(type, this.display()), type);
  }

  override source(): Expr {
    return this.#partner?.name ?? (this.random.chance(0.8) ? this.relative() : this.display());
  }

  /** Takes note of indices that a loop has gone through. */
  cover([start, stop]: Span): void {
    this.#edges.push(start, stop);
    [this.low, this.high] = [Math.min(this.low, start), Math.max(this.high, start, stop)];
  }

  /** Among the keys that are there, after them, or across their end. */
  span(): Span {
    const { random, low, high, parameters } = this;
    if (high > low && random.chance(0.65)) return parameters.sizes.span(low, high);
    const start = random.pick([low, high, high, random.between(low, high)]);
    return [start, start + parameters.sizes.largeCount(parameters.scale), 1];
  }

  /** A long literal goes in a register, so that it is spelled out only once. */
  named(literal: Expr): Expr {
    if (!isNode(literal) || JSON.stringify(literal).length < LONGEST_INLINE) return literal;
    const name = `long${this.program.length}`;
    this.line('d[k] = v', ['assign', name, literal]);
    return this.offers('d[k] = v') ? name : literal;
  }

  literalKey(): Expr {
    return super.key();
  }

  /** Mostly one at which a loop began or ended: the later the loop, the likelier. */
  patternKey(): Expr {
    const { random } = this;
    this.#index = random.chance(0.65)
      ? this.#edges[this.#edges.length - random.onLogScale(this.#edges.length)] +
        random.pick([-1, -1, -1, 0, 0, 0, random.onLogScale(32), -random.onLogScale(32)])
      : random.between(this.low, this.high);
    return this.parameters.keyAt(this.#index);
  }

  override key(): Expr {
    if (this.#turn) return this.#turn.key;
    return this.recentKeys.draw(0.55, () =>
      this.random.chance(this.parameters.literalShare) ? this.literalKey() : this.patternKey(),
    );
  }

  /** Often the one that the last key was stored with. */
  override value(): Expr {
    if (this.#turn) return this.#turn.value;
    return this.recentValues.draw(0.3, () => {
      if (this.random.chance(0.35)) return this.parameters.valueAt(this.#index);
      return this.parameters.takesAnyValue && this.random.chance(0.2) ? this.random.pick(AWKWARD) : super.value();
    });
  }

  override number(): Expr {
    const { random } = this;
    return random.chance(0.6) ? this.parameters.sizes.count(Math.max(2, this.high)) : super.number();
  }

  /** Whatever `write` asks for is this key and this value. */
  with<Result>(key: Expr, value: Expr, write: () => Result): Result {
    const outer = this.#turn;
    this.#turn = { key, value };
    const result = write();
    this.#turn = outer;
    return result;
  }

  /** The steps of `write`, for the body of a loop. */
  bodyOf(write: () => void): Expr[] {
    const body: Expr[] = [];
    this.#body = body;
    write();
    this.#body = undefined;
    return body;
  }

  /** The operands of `write` hold exactly these entries. */
  withOperand(span: Span, write: () => void): void {
    this.#operandSpan = span;
    write();
    this.#operandSpan = undefined;
  }

  override collection(kind: 'list' | 'set', lowest: number, highest: number, item: () => Expr): Expr {
    if (this.#operandSpan) return this.#lists.over(this.#operandSpan, item);
    const isShort = this.#turn || this.random.chance(this.size > HEAVY ? 0.15 : 0.3);
    if (isShort) return super.collection(kind, lowest, highest, item);
    return kind === 'set' ? ['set()', this.#lists.draw(item)] : this.#lists.draw(item);
  }

  override text(): Expr {
    return str(this.parameters.literals.text(this.parameters.scale * 4));
  }
}
