import { asciiRepr } from '../../../program/text.ts';
import type { SourceTarget } from '../../adapter/target.ts';
import { attempt, prints } from './attempt.ts';
import { decodeText, END, SEPARATOR, START, wordsIn } from './records.ts';

/** What the recorder uses where it is there, and does without elsewhere. Each prints `ok`. */
const OPTIONAL = {
  repr: "if repr(0.5) == '0.5':\n    print('ok')",
  typeIdentity: `if type(1) is int and type('a') is str and type((1, 2)) is tuple and type([]) is list:
    if type(True) is not int and type({}) is not list:
        print('ok')`,
  plainRepr: `x = [(1,), (), [-2, None], (True, False), 1.0, -0.0, 'a', 9007199254740993]
if type(x) is list and repr(x) == "[(1,), (), [-2, None], (True, False), 1.0, -0.0, 'a', 9007199254740993]":
    if repr(['\\xe9']) in ["['\\xe9']", "['\\\\xe9']"]:
        print('ok')`,
  global: "def _0f():\n    global _0g\n    def _0g():\n        return 'ok'\n_0f()\nprint(_0g())",
  isinstance: "if isinstance('a', str) and isinstance(1, int) and isinstance(0.5, float):\n    print('ok')",
  dict: "if isinstance({}, dict) and not isinstance([], dict):\n    print('ok')",
  items: "for pair in {'a': 'ok'}.items():\n    print(pair[1])",
  args: "try:\n    raise KeyError('ok')\nexcept Exception as e:\n    for x in e.args:\n        print(x)",
};

/** Bodies of a function that turns the string `x` into a word, quickest first. */
const TEXT_WRITERS = [
  [`if '${SEPARATOR}' in x:`, `    x = x.replace('${SEPARATOR}', '${SEPARATOR}+')`, "return 's' + x"],
  [`return 'r' + repr(x).replace('${SEPARATOR}', '${SEPARATOR}+')`],
  ['codes = []', 'for c in x:', '    codes.append(str(ord(c)))', "return 'u' + '.'.join(codes)"],
];

/** Apart, because an interpreter may be unable to hold a whole group. */
const HARD_TEXTS = [
  ['a', '', ' a  b '],
  [`${SEPARATOR}+'"\\`, 'a \n\n\r\n\t'],
  ['\0a\x1b[0m\x7f'],
  ['\x85\xe9\u2028\ufeff\ufffd', '\u{1f600}'],
  ['\ud83d', '\ude00'],
];

/** Where a value may outlive the module that made it. */
export interface Storage {
  imports: string[];
  name: string;
}

const STORAGES: readonly Storage[] = [
  { imports: [], name: '_0kept' },
  { imports: ['import sys as _0sys'], name: '_0sys._0kept' },
  { imports: ['import builtins as _0builtins'], name: '_0builtins._0kept' },
];

export interface Abilities extends Record<keyof typeof OPTIONAL, boolean> {
  textWriter: readonly string[];
  storage?: Storage;
}

async function carries(target: SourceTarget, writer: readonly string[], texts: readonly string[]): Promise<boolean> {
  const words = [`'${START}'`, ...texts.map((text) => `_0text(${asciiRepr(text)})`), `'${END}'`];
  const source = `def _0text(x):\n    ${writer.join('\n    ')}\nprint('${SEPARATOR}'.join([${words.join(', ')}]))`;
  const result = await attempt(target, source);
  const seen = 'output' in result ? wordsIn(result.output) : undefined;
  return JSON.stringify(seen?.map(decodeText)) === JSON.stringify(texts);
}

/** The quickest of the writers that bring the most strings through the interpreter's output unharmed. */
async function chooseTextWriter(target: SourceTarget): Promise<readonly string[]> {
  let best = { writer: TEXT_WRITERS[0], carried: 0 };
  for (const writer of TEXT_WRITERS) {
    let carried = 0;
    for (const texts of HARD_TEXTS) if (await carries(target, writer, texts)) carried++;
    if (carried === HARD_TEXTS.length) return writer;
    if (carried > best.carried) best = { writer, carried };
  }
  return best.writer;
}

/** A stored function must still see its own module's names when a later module calls it. */
async function findStorage(target: SourceTarget): Promise<Storage | undefined> {
  for (const storage of STORAGES) {
    const store = ["_0o = ['no', 'ok']", 'def _0f():', '    _0o[:1] = []', '    return _0o[0]'];
    await attempt(target, [...storage.imports, ...store, `${storage.name} = [0, _0f]`].join('\n'));
    const fetch = [...storage.imports, `_0a, _0b = ${storage.name}`, 'print(_0b())'];
    if (await prints(target, fetch.join('\n'), 'ok')) return storage;
  }
  return undefined;
}

export async function probeAbilities(target: SourceTarget): Promise<Abilities> {
  const optional = {} as Record<keyof typeof OPTIONAL, boolean>;
  for (const [name, source] of Object.entries(OPTIONAL))
    optional[name as keyof typeof OPTIONAL] = await prints(target, source, 'ok');
  return { ...optional, textWriter: await chooseTextWriter(target), storage: await findStorage(target) };
}
