/** Traits say what a step involves. They are how a divergence is traced to a cause without knowing any fault. */
import { type Expr, isNode, type Node, operationOf } from '../program/types.ts';
import { equalityClass, kindOf } from '../program/values.ts';
import { mapLiterals, VIEWS } from './keys-and-values.ts';

const JS_NAMES = new Set(
  [Object.prototype, Map.prototype, Array.prototype].flatMap((type) => Object.getOwnPropertyNames(type)),
);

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

export function literalTraits(literal: Expr, position: 'key' | 'value'): string[] {
  if (position === 'key') return describe(literal).map((trait) => `key:${trait}`);
  const own = describe(literal).filter((trait) => trait !== 'int');
  const kinds = kindOf(literal) === 'str' ? ['str', ...own] : kindOf(literal) === 'dict' ? ['dict', ...own] : own;
  return [...kinds, ...(isFalsy(literal) ? ['falsy'] : [])].map((trait) => `value:${trait}`);
}

interface Described {
  traits: string[];
  equal: string;
  spelling: string;
}

const MOST_REMEMBERED = 20_000;

/** `compute`, with its results kept. Nodes count as the same only if they are one object, as those of the pools are. */
function remembered<Given, Result>(compute: (given: Given) => Result): (given: Given) => Result {
  let results = new Map<Given, Result>();
  return (given) => {
    let result = results.get(given);
    if (result === undefined) {
      if (results.size === MOST_REMEMBERED) results = new Map();
      result = compute(given);
      results.set(given, result);
    }
    return result;
  };
}

function describerFor(position: 'key' | 'value'): (literal: Expr) => Described {
  const bySpelling = remembered((spelling: string): Described => {
    const literal = JSON.parse(spelling);
    return { traits: literalTraits(literal, position), equal: equalityClass(literal), spelling };
  });
  return remembered((literal) => bySpelling(JSON.stringify(literal)));
}

const describers = { key: describerFor('key'), value: describerFor('value') };

/** Gives the traits of each literal of a program in turn. It remembers keys, to notice two that are equal. */
export class LiteralReader {
  readonly #spellings = new Map<string, string>();

  traitsOf(literal: Expr, position: 'key' | 'value'): readonly string[] {
    const { traits, equal, spelling } = describers[position](literal);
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

/** Past a threshold is also past the lower ones. */
const traitsOfFact = remembered((fact: string): string[] => {
  const [, measure, amount] = /^(size|deletions):(\d+)/.exec(fact) ?? [];
  return measure
    ? THRESHOLDS[measure].filter((low) => low <= Number(amount)).map((low) => `${measure}:${low}`)
    : [fact];
});

/** What a step involves beside its literals. */
export function situationTraits(step: Expr, facts: readonly string[]): string[] {
  const traits: string[] = [];
  for (const fact of facts) for (const trait of traitsOfFact(fact)) traits.push(trait);
  if (isNode(step) && step[0] === 'assign' && VIEWS.includes(operationOf(step[2]))) traits.push('stored-view');
  return traits;
}

/** Whether a trait is that of a `next` on an iterator whose dict has changed. */
export const isStaleAdvance = (trait: string): boolean => /^advance.*changed/.test(trait);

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
