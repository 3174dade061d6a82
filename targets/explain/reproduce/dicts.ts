/** Making dicts, and their methods. */
import type { DictType } from '../../../program/features.ts';
import { argumentsOf, type Expr, isNode, type Node } from '../../../program/types.ts';
import type { MethodName } from '../../adapter/target.ts';
import { eachOf } from './builtins.ts';
import { type Code, code, inexpressible, type Kind, listed, loose, quoted, type View } from './code.ts';
import { isDict } from './library.ts';
import { container } from './values.ts';
import { argumentsFrom, type Translate, type Writer } from './writer.ts';

export const pairsIn = <Part>(parts: readonly Part[]): Part[][] =>
  parts.flatMap((part, index) => (index % 2 === 0 ? [[part, parts[index + 1]]] : []));

/** Stores pairs one at a time, as a display and a comprehension do. */
function dictOf({ library }: Writer, pairs: string): Code {
  const store = library.call(code('made', 'dict'), '__setitem__', [code('key'), code('value')]).text;
  const body = [
    `const made = ${library.create('dict').text};`,
    `for (const [key, value] of pairs) ${store};`,
    'return made;',
  ];
  library.definitions.set('dictOf', `function dictOf(pairs) {\n  ${body.join('\n  ')}\n}`);
  return code(`dictOf(${pairs})`, 'dict');
}

function display(node: Node, writer: Writer): Code {
  const { library } = writer;
  const pairs = pairsIn(argumentsOf(node).map(writer.value)).map((pair) => `[${listed(pair)}]`);
  const all = code(`[${pairs.join(', ')}]`);
  const empty = library.create('dict');
  return library.callStatic('dict', 'literal', [all]) ?? (pairs.length > 0 ? dictOf(writer, all.text) : empty);
}

/** A source, and then the keyword arguments as pairs. */
function sourceArguments(node: Node, first: number, writer: Writer): Code[] {
  const [positional, keywords] = argumentsFrom(node, first);
  const sources = positional.map(writer.source);
  if (keywords.size === 0) return sources;
  const pairs = Array.from(keywords, ([name, value]) => `[${quoted(name)}, ${writer.value(value).text}]`);
  return [sources[0] ?? code('undefined'), code(`[${pairs.join(', ')}]`)];
}

/** `leading` are the arguments before the source. */
function construct(type: DictType, { library }: Writer, sources: readonly Code[], leading: readonly Code[] = []): Code {
  const made = (args: readonly Code[]): Code =>
    args.length === 0 ? library.create(type) : code(`new ${library.classOf(type)}(${listed(args)})`, type);
  if (sources.length === 0 || library.isFilledByNew(type)) return made([...leading, ...sources]);
  if (type === 'ChainMap') inexpressible('a ChainMap that the adapter makes in a way of its own');
  const update = library.call(code('made', type), 'update', sources).text;
  return code(`${library.helper('filled')}(${made(leading).text}, (made) => ${update})`, type);
}

const callOf =
  (type: DictType): Translate =>
  (node, writer) =>
    construct(type, writer, sourceArguments(node, 1, writer));

/** `gives` is `self` for a method that gives a dict of its receiver's type. */
const method =
  (name: MethodName, gives?: Kind | 'self', read: 'value' | 'source' = 'value'): Translate =>
  (node, writer) => {
    const self = writer.receiver(node[1]);
    const args = read === 'source' ? sourceArguments(node, 2, writer) : node.slice(2).map(writer.value);
    return writer.library.call(self, name, args, gives === 'self' ? self.kind : gives);
  };

const view =
  (kind: View): Translate =>
  (node, writer) => {
    const self = writer.receiver(node[1]);
    return { ...writer.library.call(self, kind, [], kind), owner: self.kind as DictType };
  };

const withFlag =
  (name: MethodName, flagAt: number): Translate =>
  (node, writer) => {
    const [positional, keywords] = argumentsFrom(node, 2);
    const flag = keywords.has('last') ? keywords.get('last') : positional[flagAt];
    const args = [
      ...positional.slice(0, flagAt).map(writer.value),
      ...(flag === undefined ? [] : [writer.truth(flag)]),
    ];
    return writer.library.call(writer.receiver(node[1]), name, args, name === 'popitem' ? 'array' : 'unknown');
  };

const EMPTY: Readonly<Record<string, Expr>> = {
  ...{ list: ['list'], set: ['set'], int: 0, float: ['float', '0.0'], str: ['str', ''], bool: false },
  ...{ dict: ['dict()'], Counter: ['Counter'], OrderedDict: ['OrderedDict'] },
} as never;

function factory(expr: Expr = null, writer: Writer): Code {
  if (!isNode(expr) || expr[0] !== 'type') return writer.value(expr);
  const name = expr[1] as string;
  return loose(`() => ${writer.value(name in EMPTY ? EMPTY[name] : inexpressible(`${name} as a factory`)).text}`);
}

export const dicts: Record<string, Translate> = {
  dict: display,
  dictcomp: (node, writer) =>
    dictOf(writer, eachOf(node, 5, writer, () => code(`[${listed([node[3], node[4]].map(writer.value))}]`)).text),
  unpack: (node, { library, value }) =>
    library.callStatic('dict', 'unpack', argumentsOf(node).map(value)) ?? inexpressible('`{**a}`'),
  'dict()': callOf('dict'),
  Counter: callOf('Counter'),
  OrderedDict: callOf('OrderedDict'),
  ChainMap: (node, writer) => construct('ChainMap', writer, argumentsOf(node).map(writer.value)),
  defaultdict: (node, writer) =>
    construct('defaultdict', writer, sourceArguments(node, 2, writer), [factory(node[1], writer)]),
  fromkeys(node, writer) {
    const type = isNode(node[1]) && node[1][0] === 'type' ? (node[1][1] as Kind) : writer.receiver(node[1]).kind;
    const args = [writer.source(node[2]), ...node.slice(3).map(writer.value)];
    return (isDict(type) && writer.library.callStatic(type, 'fromkeys', args)) || inexpressible('this `fromkeys`');
  },
  ...Object.fromEntries(
    (['tuple', 'list', 'set', 'frozenset'] as const).map((kind): [string, Translate] => [
      kind,
      (node, { library, value }) => container(library, kind, argumentsOf(node).map(value)),
    ]),
  ),
  get: method('get'),
  pop: method('pop'),
  setdefault: method('setdefault'),
  clear: method('clear'),
  update: method('update', 'unknown', 'source'),
  subtract: method('subtract', 'unknown', 'source'),
  copy: method('copy', 'self'),
  'copy.copy': method('__copy__', 'self'),
  'copy.deepcopy': method('__deepcopy__', 'self'),
  new_child: method('new_child', 'self'),
  parents: method('parents', 'self'),
  maps: method('maps', 'array'),
  total: method('total'),
  hash: method('__hash__'),
  isdisjoint: method('isdisjoint', 'bool'),
  keys: view('keys'),
  values: view('values'),
  items: view('items'),
  popitem: withFlag('popitem', 0),
  move_to_end: withFlag('move_to_end', 1),
  elements: (node, writer) => writer.library.iterate(writer.receiver(node[1]), 'elements'),
  most_common(node, writer) {
    const limit = node.slice(2).filter((given) => given !== null);
    const counts = limit.map((given) =>
      code(typeof given === 'number' ? `${given}` : `Number(${writer.value(given).text})`),
    );
    return writer.library.call(writer.receiver(node[1]), 'most_common', counts, 'array');
  },
};
