/**
 * A finding's id comes from the outline of its cause: which kind of operation, on which kind of key, goes wrong in
 * which way. Failures that differ only in detail, such as `a < b` and `a <= b`, are so one finding.
 */

import { createHash } from 'node:crypto';
import { classesIn, mappingBasesOf } from '../../program/class-parts.ts';
import { operations } from '../../program/operations.ts';
import { nodesOf } from '../../program/walk.ts';
import type { Failure } from '../compare/comparer.ts';
import { hasViewOperand, isAction, ofKind, type Trait, traitOf } from '../compare/traits.ts';
import type { Cause } from './known-causes.ts';

/** The most telling first. */
const KEY_CLASSES = [
  ...[
    'raising-hash',
    'raise-eq',
    'always-eq',
    'never-eq',
    'twin-eq',
    'object',
    'unhashable',
    'nan',
    'equal',
    'frozenset',
  ],
  ...['tuple', 'int31', 'numeric-str', 'js-name', 'surrogate-str', 'non-ascii-str', 'escaped-str', 'empty-str'],
  ...['long-str', 'other-str', 'range', 'class', 'function', 'bytes', 'float', 'none', 'bool', 'negative', 'int'],
];
const VALUE_CLASSES: readonly [string, readonly string[]][] = [
  ['nan', ['nan']],
  ['object', ['object']],
  ['container', ['unhashable', 'tuple', 'frozenset']],
  ['falsy', ['falsy']],
];

function valueClassOf(cause: Cause): string | undefined {
  const values = ofKind(cause, 'value');
  const named = VALUE_CLASSES.find(([, sorts]) => values.some(({ sort }) => sorts.includes(sort)));
  return named?.[0] ?? (values.length > 0 ? 'other' : undefined);
}

const SITUATIONS = ['hit', 'miss', 'strict=', 'last='];
const SET_OPERATIONS: readonly string[] = ['&', '|', '^', '-', 'isdisjoint'];

function outlineOf(trait: Trait): string {
  if (trait.kind === 'advance') return `advance ${trait.stage}`;
  if (trait.kind !== 'operation') return trait.text;
  const { kin = trait.name, takesSource } = operations[trait.name];
  const isOnView = hasViewOperand(trait) && !takesSource;
  const family = isOnView && SET_OPERATIONS.includes(trait.name) ? '&' : kin;
  const situation = trait.operands.find((operand) => SITUATIONS.includes(operand))?.replace('=', '');
  return [isOnView && family !== 'lazy' && 'view', family, situation].filter(Boolean).join(' ');
}

/** Of the last step's operations, the outermost that does more than read the others' result; and the earlier ones. */
function principalTraits(cause: Cause, { program, met }: Failure): Trait[] {
  const all = cause.filter((trait) => isAction(trait) || trait.kind === 'stored-view' || trait.kind === 'reinsert');
  const own = all.filter((trait) => met.at(-1)?.includes(trait));
  const odd = ofKind(own, 'advance').filter(
    ({ isStale, stage }) => isStale || stage === 'finished' || stage === 'failed',
  );
  const names = nodesOf(program.slice(-1)).map(([name]) => name);
  const depth = (trait: Trait): number => {
    if (trait.kind !== 'operation') return -1;
    const onlyReads = operations[trait.name].readsThrough || trait.name === 'len';
    return names.indexOf(trait.name) + (onlyReads ? names.length : 0);
  };
  const outermost = own.filter(({ kind }) => kind !== 'advance').sort((a, b) => depth(a) - depth(b));
  return [...(odd.length > 0 ? odd : outermost.slice(0, 1)), ...all.filter((trait) => !own.includes(trait))];
}

export const keyClassOf = (cause: Cause): string | undefined =>
  KEY_CLASSES.find((sort) => cause.includes(traitOf(`key:${sort}`)));

const STRING_CLASSES = KEY_CLASSES.filter((sort) => sort.endsWith('-str') || sort === 'js-name');

/** `True` against `1` is the plain case; `-0.0` against `0` and tuples of them are others. */
function kindsOfEqualKeys(cause: Cause): string[] | undefined {
  const sorts = ofKind(cause, 'key')
    .map(({ sort }) => sort)
    .filter((sort) => !['equal', 'bool', 'int'].includes(sort));
  return sorts.length > 0 ? sorts : undefined;
}

export function idOf(cause: Cause, failure: Failure): string {
  const { manner } = failure;
  const type = ofKind(cause, 'type').map(({ text }) => text);
  // Dict's own faults with each kind of key are found first; beyond those, the family tends to have one for all kinds.
  const key = type.length > 0 && keyClassOf(cause) ? 'some' : keyClassOf(cause);
  // Its fields and their order are part of every id.
  const outline = {
    operations: [...new Set(principalTraits(cause, failure).map(outlineOf))].sort(),
    type,
    // Keeping each type of key apart disturbs the order, whichever the types are.
    key: key && manner === 'order' && !STRING_CLASSES.includes(key) ? 'mixed' : key,
    among: key === 'equal' ? kindsOfEqualKeys(cause) : undefined,
    value: valueClassOf(cause),
    scale: ['size:9', 'deletions:8'].filter((text) => cause.includes(traitOf(text))),
    shape: ofKind(cause, 'shape')[0]?.text,
    // Which exception is missing matters less than that one is.
    symptom: manner.replace(/^\w+ -> /, '-> '),
  };
  return hashOf(JSON.stringify(outline));
}

/** What a failure is about: its operations, and the kind of key or the base class with which it fails in its manner. */
export function subjectsOf(cause: Cause, failure: Failure): string[] {
  const things = [keyClassOf(cause) ?? [], classesIn(failure.program).flatMap(mappingBasesOf)].flat();
  return [...principalTraits(cause, failure).map(outlineOf), ...things.map((thing) => `${thing}: ${failure.manner}`)];
}

const hashOf = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 6);

/** For a finding that has the outline of another, and is known to have another cause. */
export const otherIdOf = (outline: string, { program }: Failure): string => hashOf(outline + JSON.stringify(program));

export const FLAKY_ID = hashOf('flaky');
