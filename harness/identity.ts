/**
 * A finding's id comes from the outline of its cause: which kind of operation, on which kind of key, goes wrong in
 * which way. Failures that differ only in detail, such as `a < b` and `a <= b`, are so one finding.
 */
import { createHash } from 'node:crypto';
import { nodesOf } from '../program/walk.ts';
import type { Cause } from './cause.ts';
import type { Failure } from './lane.ts';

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
  ...['other-str', 'bytes', 'float', 'none', 'bool', 'negative', 'int'],
];
const VALUE_CLASSES: readonly [string, RegExp][] = [
  ['nan', /^value:nan/],
  ['object', /^value:object/],
  ['container', /^value:(unhashable|tuple|frozenset)/],
  ['falsy', /^value:falsy/],
  ['other', /^value:/],
];

const RELATIVES: readonly [RegExp, string][] = [
  [/^[<>]=?$/, '<'],
  [/^!=$/, '=='],
  [/^(filter|filterfalse|map|zip|enumerate|generator)$/, 'lazy'],
  [/^not in$/, 'in'],
  [/^not$/, 'bool'],
  [/^str\(\)$/, 'repr'],
  [/^item-=$/, 'item+='],
  [/^copy\.deepcopy$/, 'copy.copy'],
];

const nameOf = (fact: string): string => /^(.+?)(\([^()]*\))?(!\w+)?$/.exec(fact)?.[1] ?? fact;

function outlineOfFact(fact: string): string {
  const name = nameOf(fact);
  const isOnView = /[(,](view|keys|values|items)[,)]/.test(fact) && !/^(update|dict\(\)|fromkeys)$/.test(name);
  const family =
    isOnView && /^([&|^-]|isdisjoint)$/.test(name)
      ? '&'
      : (RELATIVES.find(([pattern]) => pattern.test(name))?.[1] ?? name);
  const situation = /\b(hit|miss|finished|failed|unstarted|started|strict|last)\b/.exec(fact)?.[1];
  return [isOnView && family !== 'lazy' && 'view', family, situation].filter(Boolean).join(' ');
}

/** Of the last step's operations, the outermost that does more than read the others' result. */
function principalFacts(cause: Cause, { program, facts }: Failure): string[] {
  const all = cause.filter((trait) => !/^(key|value|size|deletions|type|shape):/.test(trait));
  const own = all.filter((fact) => facts.at(-1)?.includes(fact) && !/^advance\((un)?started\)/.test(fact));
  const stale = own.filter((fact) => fact.startsWith('advance('));
  const names = nodesOf(program.slice(-1)).map(([name]): string => name);
  const depth = (fact: string): number =>
    names.indexOf(nameOf(fact)) + (/^(list\(\)|len|iter)\(/.test(fact) ? names.length : 0);
  const principal = stale.length > 0 ? stale : own.toSorted((a, b) => depth(a) - depth(b)).slice(0, 1);
  return [...principal, ...all.filter((fact) => !facts.at(-1)?.includes(fact))];
}

export const keyClassOf = (cause: Cause): string | undefined =>
  KEY_CLASSES.find((name) => cause.includes(`key:${name}`));

export function idOf(cause: Cause, failure: Failure): string {
  const { symptom } = failure;
  const type = cause.filter((trait) => trait.startsWith('type:'));
  // Dict's own faults with each kind of key are found first; beyond those, the family tends to have one for all kinds.
  const key = type.length > 0 && keyClassOf(cause) ? 'some' : keyClassOf(cause);
  const outline = {
    operations: [...new Set(principalFacts(cause, failure).map(outlineOfFact))].sort(),
    type,
    // Keeping each type of key apart disturbs the order, whichever the types are.
    key: key && symptom === 'order' && !/-str$|name$/.test(key) ? 'mixed' : key,
    value: VALUE_CLASSES.find(([, pattern]) => cause.some((trait) => pattern.test(trait)))?.[0],
    scale: ['size:9', 'deletions:8'].filter((trait) => cause.includes(trait)),
    shape: cause.find((trait) => trait.startsWith('shape:')),
    // Which exception is missing matters less than that one is.
    symptom: symptom.replace(/^\w+ -> /, '-> '),
  };
  return hashOf(JSON.stringify(outline));
}

const hashOf = (text: string): string => createHash('sha256').update(text).digest('hex').slice(0, 6);

export const FLAKY_ID = hashOf('flaky');
