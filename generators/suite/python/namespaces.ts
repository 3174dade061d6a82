/** The dicts behind attributes and variables. */
import { otherMappings, subclassWithMissing } from './mappings.ts';
import { classOf, ofCPython, type PythonTest, testsOf } from './test.ts';

const BOX = [...classOf('Box'), 'x = Box()'];
const FUNCTION = ['def x():', '    pass'];
const MODULE = ['from types import ModuleType', "x = ModuleType('x')"];
/** A module starts with names of its own. */
const NAMES = "print([name for name in d if name in ('a', 'b', '1')])";

/** What holds for the `__dict__` of any `x`. */
function attributeTests(owner: string, making: readonly string[], more = {}): PythonTest[] {
  const using = (...lines: string[]): string[] => [...making, 'd = x.__dict__', ...lines];
  const holding = (...lines: string[]): string[] => [...making, 'x.a = 1', 'd = x.__dict__', ...lines];
  const named = (name: string): string[] =>
    using(`setattr(x, '${name}', 1)`, `print(d['${name}'], '${name}' in list(d))`);
  return testsOf(
    {
      path: `namespaces/${owner}-dict`,
      name: `${owner}.__dict__`,
      about: 'It is a real dict, and a change to it or to an attribute shows in the other at once.',
      probe: using(),
    },
    {
      'has-attribute': holding("print(d['a'])"),
      'sees-new-attribute': using('x.a = 1', "print(d['a'])"),
      'sees-overwrite': holding('x.a = 2', "print(d['a'])"),
      'sees-deletion': holding('del x.a', "print('a' in d)"),
      'store-makes-attribute': using("d['a'] = 1", 'print(x.a)'),
      'store-overwrites-attribute': holding("d['a'] = 2", 'print(x.a)'),
      'del-deletes-attribute': holding("del d['a']", "print(hasattr(x, 'a'))"),
      pop: holding("print(d.pop('a'), hasattr(x, 'a'))"),
      popitem: holding("print(d.popitem(), hasattr(x, 'a'))"),
      clear: holding('d.clear()', "print(len(d), hasattr(x, 'a'))"),
      setdefault: holding("print(d.setdefault('a', 2), d.setdefault('b', 3), x.b)"),
      update: using("d.update({'a': 1}, b=2)", 'print(x.a, x.b)'),
      ior: { lines: using("d |= {'a': 1}", 'print(x.a)'), needs: 'd = {}\nd |= {}' },
      'missing-key': using("print(d['a'])"),
      'inherited-names': using("print('constructor' in d, d.get('toString'), d.get('__class__'))"),
      'name-proto': named('__proto__'),
      'name-constructor': named('constructor'),
      'name-with-dollar': named('$a'),
      'int-key': using("d[2] = 'two'", "print(d[2], '2' in d)"),
      order: ofCPython(...using('x.b = 1', 'x.a = 2', "setattr(x, '1', 3)", NAMES)),
      'order-after-deletion': ofCPython(...holding('x.b = 2', 'del x.a', 'x.a = 3', NAMES)),
      'live-view': using('keys = d.keys()', 'x.a = 1', "print('a' in keys)"),
      'copy-is-apart': holding('e = d.copy()', "e['a'] = 2", 'x.b = 3', "print(x.a, 'b' in e)"),
      'as-source': holding("print(dict(d)['a'], d == dict(d))"),
      unpack: { lines: holding("print({**d}['a'])"), needs: '{**{}}' },
      'same-each-time': using('print(d is x.__dict__)'),
      type: using('print(type(d) is dict)'),
      'new-attribute-under-iterator': ofCPython(...holding('it = iter(d)', 'x.b = 2', 'print(next(it))')),
      ...more,
    },
  );
}

/** A module's cannot be replaced. */
const replacing = (making: readonly string[]) => ({
  'starts-empty': [...making, 'print(x.__dict__)'],
  'replaced/drops-attributes': [...making, 'x.a = 1', "x.__dict__ = {'b': 2}", "print(hasattr(x, 'a'), x.b)"],
  'replaced/sees-store': [...making, 'd = {}', 'x.__dict__ = d', "d['a'] = 1", 'print(x.a)'],
  'replaced/gets-attribute': [...making, 'd = {}', 'x.__dict__ = d', 'x.a = 1', 'print(d)'],
  'replaced/by-list': [...making, 'x.__dict__ = []'],
});

const instanceTests = {
  ...replacing(BOX),
  'lacks-class-attribute': [...BOX, 'Box.a = 1', "print('a' in x.__dict__)"],
  shared: [...BOX, 'y = Box()', 'y.__dict__ = x.__dict__', 'x.a = 1', 'print(y.a)'],
  'is-own-dict': [...classOf('Box(dict)'), 'x = Box()', 'x.__dict__ = x', 'x.a = 1', "x['b'] = 2", 'print(x, x.b)'],
  'apart-from-items': [...classOf('Box(dict)'), 'x = Box(a=1)', 'x.b = 2', 'print(x, x.__dict__)'],
};

const vars = testsOf(
  {
    path: 'namespaces/vars',
    name: 'vars()',
    about: 'vars(x) is x.__dict__ itself, and vars() is the local variables.',
    probe: [...BOX, 'x.__dict__', 'vars'],
  },
  {
    instance: [...BOX, 'x.a = 1', 'print(vars(x))'],
    'instance/store': [...BOX, "vars(x)['a'] = 1", 'print(x.a)'],
    'instance/live': [...BOX, 'd = vars(x)', 'x.a = 1', 'print(d)'],
    'function/store': [...FUNCTION, "vars(x)['a'] = 1", 'print(x.a)'],
    'module/store': [...MODULE, "vars(x)['a'] = 1", 'print(x.a)'],
    'in-function': ['def f(a):', '    return vars()', 'print(f(1))'],
    'of-dict': ['print(vars({}))'],
  },
);

// Each test has variables of its own, because an interpreter may keep its globals from one module to the next.
const globals = testsOf(
  {
    path: 'namespaces/globals',
    name: 'globals()',
    about: 'It is the dict that holds the variables of the module, and no copy.',
    probe: ['globals()'],
  },
  {
    'has-variable': ['early = 1', "print(globals()['early'])"],
    'sees-new-variable': ['g = globals()', 'late = 1', "print(g['late'])"],
    'sees-deletion': ['gone = 1', 'g = globals()', 'del gone', "print('gone' in g)"],
    'store-makes-variable': ["globals()['fresh'] = 1", 'print(fresh)'],
    'store-overwrites-variable': ['old = 1', "globals()['old'] = 2", 'print(old)'],
    'store-in-function': ['def f():', "    globals()['inner'] = 1", 'f()', 'print(inner)'],
    'store-reaches-function': ['def f():', '    return outer', "globals()['outer'] = 1", 'print(f())'],
    'del-deletes-variable': ['doomed = 1', "del globals()['doomed']", 'print(doomed)'],
    pop: ['popped = 1', "print(globals().pop('popped'), 'popped' in globals())"],
    update: ['globals().update(merged=1)', 'print(merged)'],
    'missing-key': ["print(globals()['absent'])"],
    'inherited-names': ["print('toString' in globals(), globals().get('hasOwnProperty'))"],
    order: ['rank_b = 1', 'rank_a = 2', "print([name for name in globals() if name in ('rank_a', 'rank_b')])"],
    'copy-is-apart': ['kept = 1', 'g = globals().copy()', "g['kept'] = 2", 'print(kept)'],
    'same-each-time': ['print(globals() is globals())'],
    type: ['print(type(globals()) is dict)'],
  },
);

const exec = testsOf(
  {
    path: 'namespaces/exec',
    name: 'exec()',
    about: 'The code reads and writes its variables in the very mappings that it is given.',
    probe: ["exec('pass', {})"],
  },
  {
    'globals/read': ["exec('print(a)', {'a': 1})"],
    'globals/store': ['d = {}', "exec('a = 1', d)", "print(d['a'])"],
    'globals/delete': ["d = {'a': 1}", "exec('del a', d)", "print('a' in d)"],
    'globals/order': ['d = {}', "exec('b = 1; a = 2', d)", NAMES],
    'globals/gets-builtins': ['d = {}', "exec('pass', d)", 'print(list(d))'],
    'globals/keeps-int-key': ["d = {2: 'two'}", "exec('a = 1', d)", 'print(d[2])'],
    'globals/stays-live': ["d = {'a': 1}", "exec('f = lambda: a', d)", "d['a'] = 2", "print(d['f']())"],
    'globals/no-dict': [...otherMappings.UserDict, "exec('pass', d)"],
    'locals/store': ['g, d = {}, {}', "exec('b = 1; a = 2', g, d)", "print(d, 'a' in g)"],
    'locals/delete': ["d = {'a': 1}", "exec('del a', {}, d)", 'print(d)'],
    'locals/global-statement': ['g, d = {}, {}', "exec('global a; a = 1', g, d)", "print(g['a'], d)"],
    'locals/UserDict': [...otherMappings.UserDict, "exec('c = a', {}, d)", "print(d['c'])"],
    'locals/own-setitem': [
      ...classOf('Sub(dict)', ['__setitem__(self, key, value)', 'print(key, value)']),
      "exec('a = 1', {}, Sub())",
    ],
  },
);

const evaluation = testsOf(
  {
    path: 'namespaces/eval',
    name: 'eval()',
    about: 'A name is looked up in the locals, which may be any mapping, and then in the globals.',
    probe: ["eval('1', {})"],
  },
  {
    globals: ["print(eval('a', {'a': 1}))"],
    'globals/is-that-dict': ['d = {}', "print(eval('globals()', d) is d)"],
    'globals/missing-name': ["print(eval('toString', {}))"],
    'locals/come-first': ["print(eval('a, b', {'a': 1, 'b': 2}, {'a': 3}))"],
    'locals/missing-method': [...subclassWithMissing, "print(eval('a, c', {}, d))"],
    'locals/ChainMap': [...otherMappings.ChainMap, "print(eval('a', {}, d))"],
    'locals/mappingproxy': [...otherMappings.mappingproxy, "print(eval('a', {}, d))"],
  },
);

const CLASS = ['class Box:', '    b = 1', '    a = 2', 'd = Box.__dict__'];

const classes = testsOf(
  {
    path: 'namespaces/class-dict',
    name: 'class.__dict__',
    about: 'It is a mappingproxy: a live view of the attributes of that one class, which cannot be changed.',
    probe: CLASS,
  },
  {
    type: [...CLASS, 'print(type(d).__name__)'],
    order: [...CLASS, NAMES],
    'sees-new-attribute': [...CLASS, 'Box.c = 3', "print(d['c'])"],
    'sees-deletion': [...CLASS, 'del Box.a', "print('a' in d)"],
    store: [...CLASS, "d['c'] = 3"],
    del: [...CLASS, "del d['a']"],
    'missing-key': [...CLASS, "print(d['toString'])"],
    'lacks-inherited': [...CLASS, ...classOf('Sub(Box)'), "print('a' in Sub.__dict__)"],
    'copy-is-a-dict': [...CLASS, 'e = d.copy()', "e['a'] = 3", 'print(type(e) is dict, Box.a)'],
    'as-source': [...CLASS, "print(dict(d)['a'])"],
    'type-copies-its-dict': [
      "d = {'a': 1}",
      "Box = type('Box', (), d)",
      "d['a'] = 2",
      'Box.b = 3',
      "print(Box.a, 'b' in d)",
    ],
  },
);

export const namespaces: PythonTest[] = [
  ...attributeTests('instance', BOX, instanceTests),
  ...attributeTests('function', FUNCTION, replacing(FUNCTION)),
  ...attributeTests('module', MODULE),
  ...[vars, globals, exec, evaluation, classes].flat(),
];
