/** What sets a key or a value apart from a plain letter, as far as implementations tend to care. */
import { type Expr, isNode, type Node } from './types.ts';
import { kindOf } from './values.ts';

const JS_NAMES = new Set(
  [Object.prototype, Map.prototype, Array.prototype].flatMap((type) => Object.getOwnPropertyNames(type)),
);

const LONG = 12;

function stringProperties(text: string): string[] {
  if (/^[a-z]\d*$/.test(text)) return [];
  if (JS_NAMES.has(text) || text.startsWith('__')) return ['js-name'];
  if (text === '') return ['empty-str'];
  if (/^\d+$/.test(text)) return ['numeric-str'];
  if (/\p{Surrogate}/u.test(text)) return ['surrogate-str'];
  if (/[^\0-\x7f]/.test(text)) return ['non-ascii-str'];
  if (text.length > LONG) return ['long-str'];
  return /['"\\\p{C}]/u.test(text) ? ['escaped-str'] : ['other-str'];
}

function intProperties(digits: string): string[] {
  const size = Math.abs(Number(digits));
  return [
    'int',
    ...(digits[0] === '-' ? ['negative'] : []),
    ...[31, 53, 61].filter((bits) => size >= 2 ** bits - 1).map((bits) => `int${bits}`),
  ];
}

/** Such as `int` and `negative` for -1. A tuple has those of its items too. */
export function propertiesOf(literal: Expr): string[] {
  const kind = kindOf(literal);
  const node = literal as Node;
  switch (kind) {
    case 'str':
      return stringProperties(node[1] as string);
    case 'int':
    case 'bigint':
      return intProperties(String(isNode(literal) ? node[1] : literal));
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
      return [...new Set([kind, ...(node.length > 4 ? ['long-tuple'] : []), ...node.slice(1).flatMap(propertiesOf)])];
    default:
      return kind ? [kind] : [];
  }
}

const having =
  (...wanted: string[]) =>
  (key: Expr): boolean =>
    propertiesOf(key).some((property) => wanted.includes(property));

/** The kinds of key that `byDesign` takes. */
export const keyKinds: Readonly<Record<string, { about: string; has(key: Expr): boolean }>> = {
  'non-str-keys': { about: 'every key that is not a str', has: (key) => kindOf(key) !== 'str' },
  'unhashable-keys': { about: 'lists, sets and dicts, which Python refuses', has: having('unhashable') },
  'int-keys': { about: 'ints', has: having('int') },
  'large-int-keys': { about: 'ints from about 2**31 on', has: having('int31') },
  'bool-keys': { about: 'True and False', has: having('bool') },
  'float-keys': { about: 'floats, NaN included', has: having('float', 'nan') },
  'nan-keys': { about: 'NaN', has: having('nan') },
  'none-keys': { about: 'None', has: having('none') },
  'bytes-keys': { about: 'bytes', has: having('bytes') },
  'tuple-keys': { about: 'tuples', has: having('tuple') },
  'frozenset-keys': { about: 'frozensets', has: having('frozenset') },
  'object-keys': {
    about: 'instances, classes, functions and ranges',
    has: having('object', 'class', 'function', 'range'),
  },
  'integer-like-keys': { about: "strs of digits, such as '1', which a JS object sorts", has: having('numeric-str') },
  'js-name-keys': { about: "strs such as '__proto__', 'constructor' and 'size'", has: having('js-name') },
  'non-ascii-keys': { about: 'strs with a character beyond ASCII', has: having('non-ascii-str', 'surrogate-str') },
  'empty-str-keys': { about: "the key ''", has: having('empty-str') },
};
