import { operations } from '../../../program/operations.ts';
import { indent, type Reporter } from '../../../program/print-statement.ts';
import type { Abilities } from './abilities.ts';
import { END, SEPARATOR, START } from './records.ts';

/** The names that a module may use. They start with `_0`, which no program may use and no class mangles. */
export const RECORDER_NAMES = ['_0o', '_0t', '_0see', '_0done', '_0raised', '_0print', '_0caught', '_0flush'];

/** What a register holds if its assignment raised. The steps that follow still run, and could do lasting harm to `None`. */
export const UNASSIGNED = '0';

export const recording: Reporter = {
  values: (expressions) => `_0print([${expressions.join(', ')}])`,
  caught: '_0caught(e)',
};

const MAPPING_NAMES = Object.entries(operations)
  .filter(([name, { makes, imports }]) => name === 'dict' || (makes === 'dict' && imports))
  .map(([name]) => `'${name}'`);

/** Nearly all values are of these types. */
const QUICK_TYPES = `
    kind = type(x)
    if kind is int:
        _0o.append(str(x))
        return
    if kind is str:
        _0o.append(_0text(x))
        return
    if x is None or x is True or x is False:
        _0o.append('c' + str(x))
        return
    if kind is tuple:
        _0o.append('(tuple')
        for item in x:
            _0show(item, path or [None])
        _0o.append(')')
        return`;

function showing(can: Abilities): string {
  const is = (type: string): string => (can.isinstance ? `isinstance(x, ${type})` : `name == '${type}'`);
  const repr = can.repr ? 'repr' : 'str';
  return `
def _0text(x):
${indent(can.textWriter).join('\n')}
def _0object(x, name, path):
    if name in ['type', 'ABCMeta']:
        return 't' + x.__name__
    if name in ['dict_keys', 'dict_values', 'dict_items']:
        if path == []:
            return '(' + name[5:]
        return 'c<object>'
    try:
        if name != 'mappingproxy' and x.items is not None:
            return '{' + name
    except Exception as e:
        pass
    try:
        text = ${repr}(x)
    except Exception as e:
        return 'c<object>'
    if text == name + '()':
        return 'c' + text
    if path == [] and text[0] != '<':
        for kind in ['keys', 'values', 'items']:
            if kind in text[:12].lower():
                return '(' + kind
    return 'c<object>'
def _0open(x, path):
    name = type(x).__name__
    if name == 'list':
        return '(list'
    if name in ['NoneType', 'bool'] or ${is('int')}:
        return 'c' + str(x)
    if ${is('str')}:
        return _0text(x)
    if ${is('float')}:
        return 'f' + ${repr}(x)
    if name in ['tuple', 'set', 'frozenset', 'bytes']:
        return '(' + name
    if name in [${MAPPING_NAMES.join(', ')}]${can.dict ? ' or isinstance(x, dict)' : ''}:
        return '{' + name
    return _0object(x, name, path)
def _0show(x, path):${can.typeIdentity ? QUICK_TYPES : ''}
    word = _0open(x, path)
    mark = word[0]
    if mark == '{' or word == '(list':
        for outer in path:
            if outer is x:
                _0o.append('*' + mark)
                return
    _0o.append(word)
    if mark == '(':
        inner = path + [x]
        for item in x:
            _0show(item, inner)
        _0o.append(')')
    if mark == '{':
        inner = path + [x]
        for item in ${can.items ? 'x.items()' : 'x'}:
            _0show(${can.items ? 'item[0]' : 'item'}, inner)
            _0show(${can.items ? 'item[1]' : 'x[item]'}, inner)
        _0o.append(')')`;
}

const KEY_ERROR_ARGS = `
        if name == 'KeyError':
            args = e.args
            _0o.append('(tuple')
            for item in args:
                _0show(item, [])
            _0o.append(')')
            return`;

/**
 * Python that collects observations as words, which records.ts reads. It keeps nothing in a dict. When it cannot read
 * a value, the step is at fault only if `print` could not show that value either.
 */
export const recorder = (can: Abilities): string => `
_0o = []
_0t = []
${showing(can)}
def _0raised(e):
    name = type(e).__name__
    _0o.append('!' + name)
    try:${can.args ? KEY_ERROR_ARGS : ''}
        _0o.append(_0text(str(e)))
    except Exception as other:
        _0o.append('~')
def _0see(_0value):
    try:
        _0show(_0value, [])
    except Exception as e:
        _0o.append('~')
        try:
            str(_0value)
            _0o.append('?')
        except Exception as other:
            _0raised(other)
def _0done():
    _0o.append('.')
def _0print(values):
    for x in values:
        _0o.append('p')
        _0see(x)
def _0caught(e):
    _0o.append('p')
    _0raised(e)
def _0flush():
    print('${SEPARATOR}'.join(['${START}'] + _0o + ['${END}']))
`;
