/** What a smallest program needs beyond filling and reading a small dict of letters. */
import { classesIn, mappingBasesOf, methodNamesOf } from '../../../program/class-parts.ts';
import { propertiesOf } from '../../../program/key-kinds.ts';
import { everyKeyIn } from '../../../program/keys-and-values.ts';
import { operations } from '../../../program/operations.ts';
import { type Expr, isNode, operationOf, type Program } from '../../../program/types.ts';
import { equalityClass, isLiteral, kindOf } from '../../../program/values.ts';
import { nodesOf } from '../../../program/walk.ts';
import { largestCount } from '../../../program/work.ts';
import { type Fact, isStaleAdvance, type OperationFact, ofKind } from '../../compare/facts.ts';
import type { Mismatch } from '../../compare/mismatch.ts';
import { involvesDict } from '../../shrink/shrinker.ts';
import { typesAtEnd } from '../known-causes.ts';
import { factsOf } from '../literal-facts.ts';

function typesOf(mismatch: Mismatch): string[] {
  const derived = classesIn(mismatch.program).flatMap((one) => [...mappingBasesOf(one), ...methodNamesOf(one)]);
  const types = ofKind(typesAtEnd(mismatch), 'type').map(({ type }) => type);
  return [...types.filter((type) => type !== 'subclassing'), ...derived.map((part) => `subclass: ${part}`)];
}

const OF_VIEWS = /^(keys|values|items|proxy)$/;

function onlyFillsOrReads({ name, operands }: OperationFact): boolean {
  const { basic, routine } = operations[name];
  if (name === 'getitem') return !operands.includes('miss');
  if (name === 'setitem') return !operands.includes('hit');
  if (name === 'list()' || name === 'instance') return true;
  if (basic) return !operands.some((operand) => OF_VIEWS.test(operand));
  return name !== 'MappingProxyType' && routine !== undefined && operands.every((one) => routine.includes(one));
}

/** Operands that tend to take an operation through code of their own. */
const TELLING_OPERAND = /^(keys|values|items|proxy|hit|miss|last=|strict=)$/;

function nameOf({ name, operands }: OperationFact): string {
  const { kin = name, takesSource } = operations[name];
  if (name === 'invoke') return operands.includes('=') ? 'call with keywords' : `call of ${operands[1]}`;
  if ((operands.includes('view') && !takesSource) || name === 'isdisjoint') return `${kin} of views`;
  const telling = takesSource ? operands.slice(-1) : operands.filter((operand) => TELLING_OPERAND.test(operand));
  return [kin, ...new Set(telling.sort())].join(' ');
}

function operationsOf({ program }: Mismatch, steps: readonly Fact[][]): string[] {
  const stale = ofKind(steps.flat(), 'advance').findLast(isStaleAdvance);
  const named = steps.flatMap((facts, at) =>
    ofKind(facts, 'operation').flatMap((fact) => {
      // An iterator that misses a change of size misses it whatever made it.
      if (fact.name === 'next' || (stale && operations[fact.name].resizes)) return [];
      if (fact.raised && at < steps.length - 1) return `failed ${nameOf(fact)}`;
      return onlyFillsOrReads(fact) ? [] : nameOf(fact);
    }),
  );
  const keepsIterator = program.some((step) => isNode(step) && step[0] === 'assign' && step[1] === 'it');
  const iterator = stale ? `${stale.stage} iterator` : keepsIterator ? 'kept iterator' : [];
  return [named, iterator, ofKind(steps.flat(), 'stored-view').map(({ text }) => text)].flat();
}

/** The most telling first. */
const KEY_CLASSES = [
  ...['raising-hash', 'raise-eq', 'always-eq', 'never-eq', 'twin-eq', 'object', 'unhashable', 'nan', 'frozenset'],
  ...['tuple', 'int31', 'numeric-str', 'js-name', 'surrogate-str', 'non-ascii-str', 'escaped-str', 'empty-str'],
  ...['long-str', 'other-str', 'range', 'class', 'function', 'bytes', 'float', 'none', 'bool', 'negative', 'int'],
];

export const keyClassOf = (properties: readonly string[]): string | undefined =>
  KEY_CLASSES.find((property) => properties.includes(property));

/** The keys that a smallest program spells out, but for those that only name an entry of one of its loops. */
export function neededKeysOf(program: Program): Expr[] {
  const count = largestCount(program);
  return everyKeyIn(program).filter((key) => !(count > 0 && typeof key === 'number' && key >= 0 && key <= count + 1));
}

/** An operation of its own seldom tells the kinds of key apart as finely as the table does. */
function keysOf({ program }: Mismatch, hasOperations: boolean): string | undefined {
  const keys = neededKeysOf(program);
  const own = keyClassOf(keys.flatMap(propertiesOf));
  if (own === 'raising-hash' || own === 'unhashable') return 'unhashable';
  if (own === undefined || own.endsWith('-eq')) return own;
  const types = new Set(keys.map((key) => kindOf(key)?.replace(/^(big|whole |fresh )/, '')));
  if (hasOperations) return types.size === 1 && types.has('str') ? own : 'no str';
  return types.size > 1 && new Set(keys.map(equalityClass)).size > 1 ? 'of several types' : own;
}

const VALUE_CLASSES = ['nan', 'object', 'view', 'unhashable', 'falsy'];

function valuesOf(all: readonly Fact[]): string | undefined {
  const sorts = ofKind(all, 'value').map(({ sort }) => sort);
  return VALUE_CLASSES.find((sort) => sorts.includes(sort)) ?? (sorts.length > 0 ? 'other' : undefined);
}

/** The most entries of a small dict. */
const SMALL = 8;

/** With no dict there are no keys or values, only literals. */
function literalsOf({ program }: Mismatch): string | undefined {
  const literals = nodesOf(program).filter((node) => node[0] !== 'list' && isLiteral(node));
  return keyClassOf(literals.flatMap(propertiesOf))?.replace(/.*-str$/, 'str');
}

export function needsOf(mismatch: Mismatch): string {
  const steps = factsOf(mismatch.program, mismatch.met);
  const needed = operationsOf(mismatch, steps);
  const held = involvesDict(mismatch)
    ? [keysOf(mismatch, needed.length > 0), valuesOf(steps.flat())]
    : [literalsOf(mismatch)];
  // An operator on views only passes its elements on.
  const [key, value] = needed.some((name) => name.endsWith(' of views')) ? [] : held;
  const sizes = ofKind(steps.flat(), 'size').map(({ atLeast }) => atLeast);
  const isLarge = Math.max(...sizes, largestCount(mismatch.program)) > SMALL;
  // With nothing else to go by, the fault is in the very reading.
  const isBare = needed.length === 0 && (key ?? value) === undefined;
  return JSON.stringify({
    types: [...new Set(typesOf(mismatch))].sort(),
    operations:
      isBare || !involvesDict(mismatch) ? [operationOf(mismatch.program.at(-1))] : [...new Set(needed)].sort(),
    key,
    value,
    size: isLarge ? 'large' : isBare ? Math.max(1, ...sizes) : undefined,
    isOfOrder: needed.length === 0 && mismatch.mismatchKind === 'order',
  });
}
