import { call, type Details, infix, method, precedence, type Role, special, template } from './definition.ts';

const control = (roles: Role[], details: Details = {}) => special(roles, { statement: true, effect: true, ...details });
const lazy = (details: Details = {}): Details => ({
  kin: 'lazy',
  feature: 'iteration',
  about: 'It reads the live dict one item at a time, only when asked, and can be used once.',
  ...details,
});

/** The small part of Python around dicts that programs need: values, builtins and control flow. */
export const languageOperations = {
  str: special(['text']),
  int: special(['text']),
  /** `['float', 'nan']` is a fresh NaN each time. */
  float: special(['text']),
  /** The one NaN that a program shares. */
  nan: special([]),
  /** Holds hexadecimal digits. */
  bytes: special(['text']),
  /**
   * A fresh instance: class name, hash (digits, `raise` or `twin`), equality, and the twin that it may equal or the
   * exception that it raises, which is a ValueError by default.
   */
  object: special(['text', 'text', 'text', 'any'], { required: 3, feature: 'user-keys' }),
  /** What an `object` raises: a name, and args. */
  exception: special(['text'], { rest: ['any'] }),
  /** A range that is a key or a value, and so the target's own: start, stop and step. */
  'range value': special(['text', 'text', 'text']),
  tuple: special([], { rest: ['any'] }),
  list: special([], { rest: ['any'] }),
  set: special([], { rest: ['key'] }),
  frozenset: special([], { rest: ['key'] }),
  /** A type, used as a factory, a function or the receiver of `fromkeys`. */
  type: special(['text']),
  /** The name `**` spreads a mapping. */
  keyword: special(['text', 'value']),

  'list()': call(['iterable'], { spelling: 'list', required: 0, basic: true, resizes: true, readsThrough: true }),
  'tuple()': call(['iterable'], { spelling: 'tuple' }),
  'set()': call(['bag'], { spelling: 'set' }),
  'str()': call(['self'], { spelling: 'str', kin: 'repr' }),
  typename: template('type({0}).__name__', ['self']),
  range: call(['any', 'any', 'any'], { required: 1 }),
  sorted: call(['bag'], {
    keywords: ['key', 'reverse'],
    feature: 'iteration',
    about: 'sorted is stable, so ties stay in insertion order.',
  }),
  min: call(['bag'], { keywords: ['key'] }),
  max: call(['bag'], { keywords: ['key'] }),
  sum: call(['bag']),
  any: call(['iterable']),
  all: call(['iterable']),
  zip: call(['lazy'], lazy({ rest: ['lazy'], keywords: ['strict'] })),
  enumerate: call(['lazy', 'any'], lazy({ required: 1, keywords: ['start'] })),
  map: call(['any', 'lazy'], lazy()),
  filter: call(['any', 'lazy'], lazy()),
  filterfalse: call(['any', 'lazy'], lazy({ imports: 'from itertools import filterfalse' })),
  islice: call(['lazy', 'any'], lazy({ kin: 'islice', imports: 'from itertools import islice' })),
  append: method(['value'], { effect: true }),
  extend: method(['iterable'], { effect: true }),
  add: method(['key'], { effect: true }),
  slice: template('{0}[{1}:{2}]', ['self', 'any', 'any']),

  is: infix('is', precedence.comparison, 'any', { about: 'A dict holds the very objects that were put in it.' }),
  'is not': infix('is not', precedence.comparison, 'any'),
  not: template('not {0}', ['self'], { precedence: precedence.not, kin: 'bool', feature: 'access' }),
  '*': infix('*', precedence.product, 'any'),
  '%': infix('%', precedence.product, 'any'),
  and: infix('and', precedence.and, 'any'),
  or: infix('or', precedence.or, 'any'),
  conditional: template('{0} if {1} else {2}', ['any', 'any', 'any'], { precedence: precedence.conditional }),

  lambda: special(['target', 'any'], { precedence: precedence.lambda }),
  /** A bound method, as in `key=d.get`. */
  bound: special(['self', 'text']),
  listcomp: special(['target', 'lazy', 'any', 'any'], { required: 3, feature: 'iteration' }),
  generator: special(['target', 'lazy', 'any', 'any'], lazy({ required: 3 })),

  assign: control(['target', 'value']),
  print: special([], { rest: ['any'], statement: true }),
  assert: special(['any'], { statement: true }),
  block: control([], { rest: ['statement'] }),
  for: control(['target', 'lazy'], {
    rest: ['statement'],
    feature: 'iteration',
    about: 'A loop may overwrite values, but raises RuntimeError on its next turn once the size has changed.',
  }),
  if: control(['any', 'statement', 'statement'], { required: 2 }),
  /** A body, then handlers: exception names joined by commas, and what to do. The exception is observed. */
  try: control(['statement', 'text', 'statement'], { rest: ['text', 'statement'] }),
  break: control([]),
  continue: control([]),
  return: control(['value']),
  raise: control(['text'], { rest: ['any'] }),
};

export const typeNames = [
  ...['dict', 'list', 'set', 'int', 'float', 'str', 'bool'],
  ...['OrderedDict', 'defaultdict', 'Counter', 'ChainMap', 'UserDict'],
];

/** Exceptions that a program may raise or catch, each with its base class. */
export const exceptionBases: Readonly<Record<string, string>> = {
  Exception: 'BaseException',
  LookupError: 'Exception',
  KeyError: 'LookupError',
  IndexError: 'LookupError',
  TypeError: 'Exception',
  ValueError: 'Exception',
  RuntimeError: 'Exception',
  NotImplementedError: 'RuntimeError',
  StopIteration: 'Exception',
  AssertionError: 'Exception',
  AttributeError: 'Exception',
  ArithmeticError: 'Exception',
  ZeroDivisionError: 'ArithmeticError',
};
