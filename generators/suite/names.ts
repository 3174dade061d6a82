/** The parts of a test's name. They have no character that a shell or a glob gives a meaning to. */
import { remembering } from '../../program/remembering.ts';
import { argumentsOf, type Expr, isNode } from '../../program/types.ts';

/** The longer of two that start alike comes first. */
const WORDS: readonly (readonly [python: string, word: string])[] = Object.entries({
  'del d[k]': 'delitem',
  'd[k] = v': 'setitem',
  'd[k]': 'getitem',
  'factory()': 'factory-call',
  '[]': 'list',
  '{}': 'dict',
  '{': 'display',
  '**': 'unpack',
  '==': 'eq',
  '!=': 'ne',
  '<=': 'le',
  '>=': 'ge',
  '|=': 'ior',
  '&=': 'iand',
  '^=': 'ixor',
  '+=': 'iadd',
  '-=': 'isub',
  ' = ': 'assign',
  '<': 'lt',
  '>': 'gt',
  '|': 'or',
  '&': 'and',
  '^': 'xor',
  '+': 'plus',
  ' - ': 'minus',
  '-c': 'minus-c',
});

/** `d.pop(k, default)` is `pop-k-default`, and `view ^ set` is `view-xor-set`. */
export const slugOf = remembering((text: string): string =>
  WORDS.reduce((rest, [python, word]) => rest.replaceAll(python, ` ${word} `), text)
    .replace(/^[dc]\.|^user keys: |'s\b/g, '')
    .replace(/\W+/g, '-')
    .replace(/^-|-$/g, ''),
);

const LONGEST_TEXT = 24;

function textLabel(text: string): string {
  const short = text.length > LONGEST_TEXT ? `${text.slice(0, 4)}..${text.length}..${text.slice(-4)}` : text;
  return short.replace(/[^\w.-]/gu, (character) => `%${character.codePointAt(0)?.toString(16)}`);
}

/** Such as `True`, `str-a`, `float-0.5` or `tuple2-1-None`, where 2 is the length. */
export const labelOf = remembering((literal: Expr): string => {
  if (!isNode(literal)) return { null: 'None', true: 'True', false: 'False' }[`${literal}`] ?? `${literal}`;
  const [kind, first] = literal;
  if (kind === 'nan') return kind;
  if (['object', 'class', 'function'].includes(kind)) return `${first}`;
  if (typeof first === 'string') return first === '' ? `empty-${kind}` : `${kind}-${textLabel(first)}`;
  const items = argumentsOf(literal).map(labelOf);
  if (items.length === 0) return `empty-${kind}`;
  return [kind === 'range value' ? 'range' : kind + items.length, ...items].join('-');
});

/** A record's entries, with `smallInts` as `small-ints`. */
export const byName = <Value>(record: Readonly<Record<string, Value>>): [name: string, Value][] =>
  Object.entries(record).map(([key, value]) => [
    key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`),
    value,
  ]);
