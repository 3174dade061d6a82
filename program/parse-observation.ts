import type { Expr, Node } from './types.ts';
import { bytes, int, str } from './values.ts';

const TOKEN = /\s*(b?'(?:[^'\\]|\\.)*'|b?"(?:[^"\\]|\\.)*"|[-\w.+]+|\S)/gy;
const CONSTANTS = new Map<string, Expr>([
  ['None', null],
  ['True', true],
  ['False', false],
  ['nan', ['nan']],
]);
const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t' };

const unquote = (literal: string): string =>
  literal
    .slice(1, -1)
    .replace(/\\(x..|u....|U........|.)/g, (_, code: string) =>
      code.length > 1 ? String.fromCodePoint(Number.parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code),
    );

class NotALiteral extends Error {}

/**
 * Reads an observed value back as an expression that makes it, or gives `undefined` when none does (a cycle, an
 * exception). `objects` are the program's user objects, which traces show by class name.
 */
export function parseObservation(text: string, objects: readonly Node[] = []): Expr | undefined {
  const tokens = Array.from(text.matchAll(TOKEN), (match) => match[1]);
  let position = 0;

  function itemsUntil(close: string): Expr[] {
    const items: Expr[] = [];
    while (tokens[position] !== close) {
      items.push(value());
      if (tokens[position] === ',' || tokens[position] === ':') position++;
    }
    position++;
    return items;
  }

  function braces(): Node {
    if (tokens[position] === '}') return ['dict', ...itemsUntil('}')];
    const first = value();
    const isDict = tokens[position] === ':';
    if (tokens[position] !== '}') position++;
    return [isDict ? 'dict' : 'set', first, ...itemsUntil('}')];
  }

  function called(name: string): Expr {
    const [inner] = itemsUntil(')');
    if (name === 'set' || name === 'frozenset') return [name, ...(inner ? (inner as Node).slice(1) : [])];
    if (name === 'Counter' || name === 'OrderedDict' || name === 'ChainMap' || name === 'UserDict')
      return [name, inner];
    const object = objects.find((node) => node[1] === name);
    if (object) return object;
    if (inner === undefined) throw new NotALiteral();
    return inner;
  }

  function value(): Expr {
    const token = tokens[position++] ?? '';
    if (token === '(') return ['tuple', ...itemsUntil(')')];
    if (token === '[') return ['list', ...itemsUntil(']')];
    if (token === '{') return braces();
    if (CONSTANTS.has(token)) return CONSTANTS.get(token) as Expr;
    if (/^['"]./.test(token)) return str(unquote(token));
    if (/^b['"]/.test(token)) return bytes(unquote(token.slice(1)));
    if (/^-?\d+$/.test(token)) return int(BigInt(token));
    if (/^-?(inf$|\d)/.test(token)) return ['float', token];
    if (/^\w+$/.test(token) && tokens[position++] === '(') return called(token);
    throw new NotALiteral();
  }

  try {
    const parsed = value();
    return position === tokens.length ? parsed : undefined;
  } catch (error) {
    if (error instanceof NotALiteral) return undefined;
    throw error;
  }
}
