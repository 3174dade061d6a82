/** Traits say what a step involves. They are how a divergence is traced to a cause without knowing any fault. */
import type { Role } from '../program/definition.ts';
import { type Expr, isNode, type Node, operationOf } from '../program/types.ts';
import { equalityClass, isLiteral, kindOf } from '../program/values.ts';
import { mapArguments } from '../program/walk.ts';

const JS_NAMES = new Set(
  [Object.prototype, Map.prototype, Array.prototype].flatMap((type) => Object.getOwnPropertyNames(type)),
);
const VIEWS: readonly unknown[] = ['keys', 'values', 'items'];

function stringTrait(text: string): string[] {
  if (/^[a-z]\d*$/.test(text)) return [];
  if (text === '') return ['empty-str'];
  if (/^\d+$/.test(text)) return ['numeric-str'];
  if (JS_NAMES.has(text) || text.startsWith('__')) return ['js-name'];
  if (/\p{Surrogate}/u.test(text)) return ['surrogate-str'];
  if (/[^\0-\x7f]/.test(text)) return ['non-ascii-str'];
  return /['"\\\p{C}]/u.test(text) ? ['escaped-str'] : ['other-str'];
}

function intTraits(digits: string): string[] {
  const size = Math.abs(Number(digits));
  return [
    'int',
    ...(digits[0] === '-' ? ['negative'] : []),
    ...[31, 53, 61].filter((bits) => size >= 2 ** bits - 1).map((bits) => `int${bits}`),
  ];
}

function describe(literal: Expr): string[] {
  const kind = kindOf(literal);
  const node = literal as Node;
  switch (kind) {
    case 'str':
      return stringTrait(node[1] as string);
    case 'int':
    case 'bigint':
      return intTraits(String(isNode(literal) ? node[1] : literal));
    case 'whole float':
      return node[1] === '-0.0' ? ['float', 'negative-zero'] : ['float'];
    case 'fresh nan':
      return ['nan'];
    case 'object':
      return [
        'object',
        ...(node[2] === 'raise' ? ['raising-hash'] : /identity|class/.test(`${node[3]}`) ? [] : [`${node[3]}-eq`]),
      ];
    case 'list':
    case 'set':
    case 'dict':
      return ['unhashable'];
    case 'tuple':
    case 'frozenset':
      return [kind, ...node.slice(1).flatMap(describe)];
    default:
      return kind ? [kind] : [];
  }
}

const isFalsy = (literal: Expr): boolean => !literal || /^(0|\["(str|bytes)",""\])$/.test(equalityClass(literal));

function literalTraits(literal: Expr, position: 'key' | 'value'): string[] {
  if (position === 'key') return describe(literal).map((trait) => `key:${trait}`);
  const own = describe(literal).filter((trait) => trait !== 'int');
  const kinds = kindOf(literal) === 'str' ? ['str', ...own] : kindOf(literal) === 'dict' ? ['dict', ...own] : own;
  return [...kinds, ...(isFalsy(literal) ? ['falsy'] : [])].map((trait) => `value:${trait}`);
}

type Position = Role | 'pair';

function innerPosition(node: Node, role: Role, index: number, outer: Position): Position {
  const name = node[0];
  if (name === 'in' && index === 0 && VIEWS.includes(operationOf(node[2]))) {
    return ({ keys: 'key', values: 'value', items: 'pair' } as const)[operationOf(node[2]) as 'keys'];
  }
  if (name === 'tuple' || name === 'list') {
    if (outer === 'pair') return index === 0 ? 'key' : 'value';
    return outer === 'pairs' ? 'pair' : outer === 'keys' || outer === 'bag' || outer === 'lazy' ? 'key' : outer;
  }
  if (name === 'keyword' && /^(last|strict|reverse|start|key)$/.test(node[1] as string)) return 'any';
  if (name === 'iter' || name === 'reversed') return outer;
  if (name === 'enumerate' || (name === 'zip' && index > 0)) return 'iterable';
  if (name === 'generator' && index === 2 && outer === 'pairs') return 'pair';
  return name === 'assign' && role === 'value' ? 'any' : role;
}

/** A copy of `expr` with every key and value that is spelled out in it passed through `change`. */
export function mapLiterals(
  expr: Expr,
  change: (literal: Expr, position: 'key' | 'value') => Expr,
  position: Position = 'any',
): Expr {
  const kind = kindOf(expr);
  if ((position === 'key' || position === 'value') && isLiteral(expr)) return change(expr, position);
  if (kind === 'object' || kind === 'fresh nan') return change(expr, 'key');
  if (!isNode(expr) || expr[0] === 'subclass') return isNode(expr) ? mapSubclass(expr, change) : expr;
  let index = 0;
  return mapArguments(expr, (argument, role) =>
    mapLiterals(argument, change, innerPosition(expr, role, index++, position)),
  );
}

const mapSubclass = (node: Node, change: Parameters<typeof mapLiterals>[1]): Expr =>
  [...node.slice(0, 4), ...node.slice(4).map((source) => mapLiterals(source, change, 'pairs'))] as unknown as Node;

interface Described {
  traits: string[];
  equal: string;
  spelling: string;
}

const cache = new Map<string, Described>();

function described(literal: Expr, position: 'key' | 'value'): Described {
  const spelling = JSON.stringify(literal);
  let found = cache.get(position + spelling);
  if (!found) {
    if (cache.size > 20_000) cache.clear();
    found = { traits: literalTraits(literal, position), equal: equalityClass(literal), spelling };
    cache.set(position + spelling, found);
  }
  return found;
}

/** Gives the traits of each literal of a program in turn. It remembers keys, to notice two that are equal. */
export class LiteralReader {
  readonly #spellings = new Map<string, string>();

  traitsOf(literal: Expr, position: 'key' | 'value'): readonly string[] {
    const { traits, equal, spelling } = described(literal, position);
    if (position === 'value' && operationOf(literal) === 'dict') {
      const innerKeys = (literal as Node).slice(1).filter((_, index) => index % 2 === 0);
      return [...traits, ...innerKeys.flatMap((key) => this.traitsOf(key, 'key'))];
    }
    if (position === 'value' || traits.length === 0) return traits;
    const first = this.#spellings.get(equal);
    if (first === undefined) this.#spellings.set(equal, spelling);
    return first === undefined || first === spelling ? traits : [...traits, 'key:equal'];
  }
}

const THRESHOLDS: Readonly<Record<string, number[]>> = {
  size: [2, 3, 5, 9, 17, 33, 65, 129, 257],
  deletions: [8, 16, 32, 64, 128, 256],
};

/** What a step involves beside its literals. Past a threshold is also past the lower ones. */
export function situationTraits(step: Expr, facts: readonly string[]): string[] {
  const traits = facts.flatMap((fact) => {
    if (fact.includes('(')) return fact;
    const [, measure, amount] = /^(size|deletions):(\d+)/.exec(fact) ?? [];
    return measure
      ? THRESHOLDS[measure].filter((low) => low <= Number(amount)).map((low) => `${measure}:${low}`)
      : fact;
  });
  if (isNode(step) && step[0] === 'assign' && VIEWS.includes(operationOf(step[2]))) traits.push('stored-view');
  return traits;
}

/** The traits of each step. */
export function traitsOf(program: readonly Expr[], facts: readonly (readonly string[])[]): string[][] {
  const reader = new LiteralReader();
  return program.map((step, index) => {
    const traits = situationTraits(step, facts[index] ?? []);
    mapLiterals(step, (literal, position) => {
      traits.push(...reader.traitsOf(literal, position));
      return literal;
    });
    return traits;
  });
}
