import { asciiRepr, bytesRepr, floatRepr, parseFloatRepr, setText, tupleText } from '../../program/text.ts';
import { marks } from '../../program/trace.ts';

/**
 * Prints observations as ASCII words, from inside the interpreter under test. It uses no dict and very little
 * Python. Its names start with `_0`, which no program may use and no class mangles.
 */
export const recorder = (withMessages: boolean): string => `
def _0text(x):
    return '.'.join([str(ord(c)) for c in x])
def _0show(x, path):
    if x is None or x is True or x is False:
        return 'c' + str(x)
    if isinstance(x, str):
        return 's' + _0text(x)
    if isinstance(x, int):
        return 'c' + str(x)
    if isinstance(x, float):
        return 'f' + repr(x)
    name = type(x).__name__
    if name == 'bytes':
        return 'b' + '.'.join([str(c) for c in x])
    is_dict = isinstance(x, dict) or name in ['OrderedDict', 'defaultdict', 'Counter', 'ChainMap']
    for outer in path:
        if outer is x and (is_dict or name == 'list'):
            return 'c{...}' if is_dict else 'c[...]'
    inner = path + [x]
    if is_dict:
        return '{' + name + ' ' + ' '.join([_0show(p[0], inner) + ' ' + _0show(p[1], inner) for p in x.items()]) + ' )'
    if name not in ['list', 'tuple', 'set', 'frozenset']:
        text = repr(x)
        if text == name + '()':
            return 'c' + text
        if name == 'type':
            return 't' + x.__name__
        kinds = [kind for kind in ['keys', 'values', 'items'] if kind in text[:12].lower()]
        if len(path) > 0 or len(kinds) == 0 or text[0] == '<':
            return 'c<object>'
        name = kinds[0]
    return '(' + name + ' ' + ' '.join([_0show(item, inner) for item in x]) + ' )'
def _0see(step, values):
    for line in [_0show(values[i], []) for i in range(len(values))]:
        print('@dc ' + str(step) + ' ' + line)
def _0raised(step, e):
    name = type(e).__name__
    detail = ${withMessages ? "'s' + _0text(str(e))" : "''"}
    if name == 'KeyError':
        detail = _0show(list(e.args), [])
    print('@dc ' + str(step) + ' !' + name + ' ' + detail)
`;

const codes = (text: string): number[] => (text === '' ? [] : text.split('.').map(Number));

function container(name: string, items: string[]): string {
  if (name === 'tuple') return tupleText(items);
  if (name.endsWith('set')) return setText(items.sort(), name === 'frozenset');
  return name === 'list' ? `[${items.join(', ')}]` : `${name}([${items.join(', ')}])`;
}

function dict(name: string, items: string[]): string {
  const entries = items.flatMap((key, index) => (index % 2 === 0 ? `${key}: ${items[index + 1]}` : []));
  return name === 'dict' ? `{${entries.join(', ')}}` : `${name}({${entries.join(', ')}})`;
}

function decodeValue(words: string[]): string {
  const word = words.pop() ?? '';
  const rest = word.slice(1);
  if (word[0] === 's')
    return asciiRepr(
      codes(rest)
        .map((code) => String.fromCodePoint(code))
        .join(''),
    );
  if (word[0] === 'b') return bytesRepr(Uint8Array.from(codes(rest)));
  if (word[0] === 'f') return floatRepr(parseFloatRepr(rest));
  if (word[0] === 't') return `<class '${rest}'>`;
  if (word[0] !== '(' && word[0] !== '{') return rest;
  const items: string[] = [];
  while (words.length > 0 && words.at(-1) !== ')') items.push(decodeValue(words));
  words.pop();
  return word[0] === '(' ? container(rest, items) : dict(rest, items);
}

/** One recorded line, after its step number, in the notation of program/trace.ts. */
export function decodeRecord(record: string): string {
  const words = record.split(/\s+/).filter(Boolean).reverse();
  if (record[0] !== marks.raised) return decodeValue(words);
  const head = words.pop() as string;
  if (words.length === 0) return head;
  const detail = decodeValue(words);
  return head === '!KeyError' ? `${head}(${detail.slice(1, -1)})` : `${head}: ${detail}`;
}
