/** Python's builtins over iterables. */
import { argumentsOf, type Expr, isNode, type Node } from '../../../program/types.ts';
import { type Code, code, inexpressible, listed, loose, operand } from './code.ts';
import type { helpers } from './helpers.ts';
import { isReceiver } from './library.ts';
import { container } from './values.ts';
import { argumentsFrom, type Translate, type Writer } from './writer.ts';

const helped = (writer: Writer, name: keyof typeof helpers, args: readonly Code[], kind: Code['kind']): Code =>
  code(`${writer.library.helper(name)}(${listed(args)})`, kind);

const iteratorOf = (writer: Writer, expr: Expr): Code => writer.iterator(writer.container(expr));

const spread = (writer: Writer, expr: Expr): Code => code(`...${writer.elements(writer.container(expr))}`);

/** Start, stop and step. */
export const boundsOf = (range: Node): Expr[] =>
  range.length === 2 ? [0, range[1], 1] : [range[1], range[2], range[3] ?? 1];

export const isRange = (expr: Expr): expr is Node => isNode(expr) && expr[0] === 'range';

/** An iterator over what a comprehension makes. `node` is [name, target, source, …]. */
export function eachOf(node: Node, conditionAt: number, writer: Writer, produce: () => Code): Code {
  const source = iteratorOf(writer, node[2]);
  return writer.inScope(() => {
    const parameter = `(${writer.bind(node[1], { kind: isRange(node[2]) ? 'int' : 'unknown' })}) =>`;
    const keep = node.length > conditionAt && code(`${parameter} ${writer.truth(node[conditionAt]).text}`);
    const passing = keep ? helped(writer, 'filter', [keep, source], 'iterator') : source;
    return helped(writer, 'map', [code(`${parameter} ${produce().text}`), passing], 'iterator');
  });
}

const generator: Translate = (node, writer) => eachOf(node, 4, writer, () => writer.value(node[3]));

function sorted(node: Node, writer: Writer, sign?: number): Code {
  const [[source], keywords] = argumentsFrom(node, 1);
  const [key = null, reverse = false] = [keywords.get('key'), keywords.get('reverse')];
  const direction = sign ?? (typeof reverse === 'boolean' ? (reverse ? -1 : 1) : inexpressible('this `reverse`'));
  const args = [code(writer.elements(writer.container(source))), key === null ? code('undefined') : writer.value(key)];
  return helped(writer, 'sorted', direction < 0 ? [...args, code('-1')] : args.slice(0, key === null ? 1 : 2), 'array');
}

const filter =
  (isWanted: boolean): Translate =>
  (node, writer) => {
    const test = node[1] === null ? code('Boolean') : writer.value(node[1]);
    const keep = isWanted ? test : code(`(item$) => !${operand(test)}(item$)`);
    return helped(writer, 'filter', [keep, iteratorOf(writer, node[2])], 'iterator');
  };

export const builtins: Record<string, Translate> = {
  iter: (node, writer) => iteratorOf(writer, node[1]),
  reversed(node, writer) {
    const source = writer.container(node[1]);
    if (isReceiver(source)) return writer.library.iterate(source, '__reversed__');
    return code(`[...${writer.elements(source)}].reverse().values()`, 'iterator');
  },
  next: (node, writer) => helped(writer, 'next', argumentsOf(node).map(writer.value), 'unknown'),
  'list()': (node, writer) => container(writer.library, 'list', node.length > 1 ? [spread(writer, node[1])] : []),
  'tuple()': (node, writer) => container(writer.library, 'tuple', [spread(writer, node[1])]),
  range: (node, writer) => helped(writer, 'range', boundsOf(node).map(writer.value), 'range'),
  generator,
  listcomp: (node, writer) => container(writer.library, 'list', [code(`...${generator(node, writer).text}`)]),
  map: (node, writer) => helped(writer, 'map', [writer.value(node[1]), iteratorOf(writer, node[2])], 'iterator'),
  filter: filter(true),
  filterfalse: filter(false),
  islice: (node, writer) => helped(writer, 'islice', [iteratorOf(writer, node[1]), writer.value(node[2])], 'iterator'),
  zip(node, writer) {
    const [sources, keywords] = argumentsFrom(node, 1);
    if (keywords.size > 0) inexpressible('`zip(strict=)`');
    return helped(
      writer,
      'zip',
      sources.map((source) => iteratorOf(writer, source)),
      'iterator',
    );
  },
  enumerate(node, writer) {
    const [[source, start = 0], keywords] = argumentsFrom(node, 1);
    const bounds = [writer.value(keywords.get('start') ?? start), code('Infinity'), writer.value(1)];
    return helped(writer, 'zip', [helped(writer, 'range', bounds, 'range'), iteratorOf(writer, source)], 'iterator');
  },
  sorted: (node, writer) => sorted(node, writer),
  sum: (node, writer) =>
    code(`[${spread(writer, node[1]).text}].reduce((total, item) => total + item, ${writer.value(0).text})`),
  append: (node, writer) => loose(`void ${operand(writer.value(node[1]))}.push(${writer.value(node[2]).text})`),
  lambda: (node, writer) =>
    writer.inScope(() => loose(`(${writer.bind(node[1]).slice(1, -1)}) => ${writer.value(node[2]).text}`)),
  bound: (node, writer) =>
    loose(`(key$) => ${writer.library.call(writer.receiver(node[1]), 'get', [code('key$')]).text}`),
};
