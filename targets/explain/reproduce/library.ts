import { isDeepStrictEqual } from 'node:util';
import { type DictType, dictTypes } from '../../../program/features.ts';
import { attempt } from '../../adapter/attempt.ts';
import { argumentsToMake, conventionalViews } from '../../adapter/classes.ts';
import type { DictAdapter, MethodName, Native } from '../../adapter/target.ts';
import type { Machine } from '../../run/library/machine.ts';
import { type Code, code, inexpressible, isIdentifier, isView, type Kind, listed, member, operand } from './code.ts';
import type { Export } from './exports.ts';
import { helpers, TAKEN_NAMES } from './helpers.ts';
import type { Reproduction } from './module.ts';
import { spellingOf } from './spelling.ts';

export const isDict = (kind: Kind): kind is DictType => (dictTypes as readonly string[]).includes(kind);

export const isReceiver = ({ kind }: Code): boolean => isDict(kind) || isView(kind);

/** Writes calls of a target's classes, and keeps what those need at the head of the module. */
export class Library {
  readonly imports = new Map<unknown, Reproduction['imports'][number]>();
  readonly definitions = new Map<string, string>();

  constructor(
    readonly machine: Machine,
    private readonly exported: ReadonlyMap<unknown, Export>,
  ) {}

  helper(name: keyof typeof helpers): string {
    this.definitions.set(name, helpers[name]);
    return name;
  }

  /** It is the same in every reproduction, and no other export has it. */
  #localName(value: Native): string {
    const base = (one: Native): string => {
      const names = [this.exported.get(one)?.name, one.name];
      return names.find((name) => typeof name === 'string' && isIdentifier(name) && !TAKEN_NAMES.has(name)) ?? 'Dict';
    };
    const rank = [...this.exported.keys()].filter((one) => base(one) === base(value)).indexOf(value);
    return rank > 0 ? `${base(value)}$${rank}` : base(value);
  }

  /** The name under which the module has one of the target's classes or functions. */
  nameOf(value: Native): string {
    if (Reflect.get(globalThis, String(value?.name)) === value && value) return value.name;
    const found =
      this.exported.get(value) ??
      inexpressible("a class that none of the target's files exports (export it from the adapter)");
    if (!this.imports.has(value)) this.imports.set(value, { ...found, local: this.#localName(value) });
    return this.#localName(value);
  }

  adapterOf(type: DictType): DictAdapter {
    return (this.machine.target[type] as DictAdapter) ?? inexpressible(`a ${type}, which the target lacks`);
  }

  sampleOf({ kind, owner = 'dict' }: Pick<Code, 'kind' | 'owner'>): Native {
    if (isView(kind)) return this.adapterOf(owner)[kind]?.(this.sampleOf({ kind: owner }));
    const adapter = this.adapterOf(kind as DictType);
    return kind === 'defaultdict' ? adapter.construct?.(null) : adapter.create();
  }

  classOf(type: DictType): string {
    const Class = this.sampleOf({ kind: type })?.constructor;
    return !Class || Class === Object ? inexpressible('a dict that is no class') : this.nameOf(Class);
  }

  /** The `new` that makes an empty one, as the adapter's `create` does. */
  create(type: DictType): Code {
    const [name, sample] = [this.classOf(type), this.sampleOf({ kind: type })];
    const isAlike = (made: Native): boolean => isDeepStrictEqual(Object.keys(made), Object.keys(sample));
    const given =
      argumentsToMake(sample.constructor, isAlike) ??
      inexpressible('a dict that the adapter makes in a way of its own');
    return code(`new ${name}(${given})`, type);
  }

  /** Whether `new` takes a source as the adapter's `construct` does. That may well fill the dict by other means. */
  isFilledByNew(type: DictType): boolean {
    const [adapter, { dict }] = [this.adapterOf(type), this.machine.target];
    const source = dict.create();
    dict.__setitem__?.(source, this.machine.make('str', 'a'), this.machine.makeInt(1));
    const args = type === 'defaultdict' ? [null, source] : [source];
    const Class = this.sampleOf({ kind: type }).constructor;
    const sizeOf = (make: () => Native): unknown => attempt(() => adapter.__len__?.(make()));
    return sizeOf(() => new Class(...args)) === sizeOf(() => (adapter.construct as Native)?.(...args));
  }

  has({ kind }: Code, name: MethodName): boolean {
    return isView(kind) || this.adapterOf(kind as DictType)[name] !== undefined;
  }

  call(self: Code, name: MethodName, args: readonly Code[] = [], kind: Kind = 'unknown'): Code {
    if (!isReceiver(self)) inexpressible(`${name} of a value that may be no dict`);
    const methods = isDict(self.kind) ? this.adapterOf(self.kind) : (this.machine.target.view ?? conventionalViews);
    const operation = methods[name] ?? inexpressible(`${name}, which the target lacks`);
    if (this.exported.has(operation)) return code(`${this.nameOf(operation)}(${listed([self, ...args])})`, kind);
    const spelling = spellingOf(operation, this.sampleOf(self), args.length);
    return code(
      (spelling ?? inexpressible(`${name}, for which the adapter does more than call a method`))(self, args),
      kind,
    );
  }

  /** `fromkeys`, `literal` or `unpack`: a static method, or a function that is exported. */
  callStatic(type: DictType, name: 'fromkeys' | 'literal' | 'unpack', args: readonly Code[]): Code | undefined {
    const operation = this.adapterOf(type)[name];
    if (this.exported.has(operation)) return code(`${this.nameOf(operation)}(${listed(args)})`, type);
    const Class = this.sampleOf({ kind: type }).constructor;
    for (
      let holder = Class;
      operation && holder && holder !== Function.prototype;
      holder = Object.getPrototypeOf(holder)
    ) {
      const found = Object.entries(Object.getOwnPropertyDescriptors(holder)).find(
        ([key, { value }]) => value === operation || key.toLowerCase() === name,
      );
      if (found) return code(`${this.classOf(type)}${member(found[0])}(${listed(args)})`, type);
    }
    return undefined;
  }

  /** An iterator that is iterable too, whichever of the two the target gives. */
  iterate(self: Code, name: '__iter__' | '__reversed__' | 'elements'): Code {
    const made = this.call(self, name, [], 'iterator');
    const sample = new Function('self', `return ${this.call({ ...self, text: 'self' }, name).text}`)(
      this.sampleOf(self),
    );
    if (typeof sample?.next !== 'function') return code(`${operand(made)}[Symbol.iterator]()`, 'iterator');
    return sample[Symbol.iterator] ? made : code(`${this.helper('iterator')}(${made.text})`, 'iterator');
  }
}
