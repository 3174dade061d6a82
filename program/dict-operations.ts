import { call, type Details, infix, method, precedence, special, statement, template } from './definition.ts';

const collection = (name: string, details: Details): Details => ({
  required: 0,
  makes: 'dict',
  imports: `from collections import ${name}`,
  ...details,
});
const ordering = (symbol: string) =>
  infix(symbol, precedence.comparison, 'bag', {
    kin: '<',
    feature: 'comparison-and-text',
    about: 'Dicts have no order and raise TypeError; key and item views, and Counters, compare as subsets.',
  });
const setOperation = (symbol: string, strength: number) =>
  infix(symbol, strength, 'bag', {
    feature: 'views',
    about: 'Key and item views act as sets against any iterable; Counters keep the positive counts.',
  });
const view = (what: string) =>
  method([], {
    makes: 'view',
    routine: ['dict'],
    feature: 'views',
    about: `A view shows the dict's current ${what}, in insertion order, every time.`,
  });
const inPlace = { feature: 'Counter', about: 'A Counter is changed in place and keeps its positive counts.' } as const;

/** The operations that belong to dicts, their views and their family. */
export const dictOperations = {
  dict: special([], {
    makes: 'dict',
    basic: true,
    routine: [],
    rest: ['key', 'value'],
    about: 'Keys must be hashable, and equal keys are one entry that has the first key and the last value.',
  }),
  unpack: special(['pairs'], {
    makes: 'dict',
    rest: ['pairs'],
    feature: 'construction',
    about: '{**a, **b} makes a new dict from mappings, and later values win.',
  }),
  dictcomp: special(['target', 'lazy', 'key', 'value', 'any'], {
    makes: 'dict',
    required: 4,
    feature: 'construction',
    about: 'A comprehension inserts its pairs one at a time, in order.',
  }),
  'dict()': call(['pairs'], {
    makes: 'dict',
    takesSource: true,
    spelling: 'dict',
    required: 0,
    keywords: ['*'],
    feature: 'construction',
    about: 'dict() inserts from a mapping or from pairs of length 2, and then from its keywords.',
  }),
  fromkeys: method(['keys', 'value'], {
    makes: 'dict',
    takesSource: true,
    required: 2,
    feature: 'construction',
    about: 'fromkeys gives every key the very same value, None by default, in a dict of the class it is called on.',
  }),

  getitem: template('{0}[{1}]', ['self', 'key'], {
    basic: true,
    resizes: true,
    element: true,
    effect: true,
    about: 'd[k] gives the value of the equal key; if there is none it calls __missing__ or raises KeyError(k).',
  }),
  setitem: statement('{0}[{1}] = {2}', ['self', 'key', 'value'], {
    basic: true,
    resizes: true,
    routine: ['dict', 'miss', 'value'],
    about: 'A new key goes last; an equal key keeps its place and its identity, and takes the new value.',
  }),
  delitem: statement('del {0}[{1}]', ['self', 'key'], {
    resizes: true,
    about: 'del removes the entry and leaves the others in order; a missing key raises KeyError(k).',
  }),
  in: template('{0} in {1}', ['key', 'self'], {
    basic: true,
    precedence: precedence.comparison,
    about: 'A key is in a dict when a stored key is the same object, or has the same hash and is equal.',
  }),
  'not in': template('{0} not in {1}', ['key', 'self'], {
    kin: 'in',
    precedence: precedence.comparison,
    feature: 'access',
    about: '`not in` is the opposite of `in`.',
  }),
  len: call(['self'], { basic: true, about: 'len counts the entries that are there now.' }),
  pop: method(['key', 'value'], {
    resizes: true,
    required: 2,
    element: true,
    effect: true,
    about: 'pop removes a key and gives its value; for a missing key it gives the default, or raises KeyError(k).',
  }),
  popitem: method([], {
    resizes: true,
    keywords: ['last'],
    effect: true,
    about: 'popitem removes and gives the newest pair, and raises KeyError on an empty dict.',
  }),
  clear: method([], { resizes: true, effect: true, about: 'clear removes every entry, in place, and gives None.' }),

  get: method(['key', 'value'], {
    required: 2,
    element: true,
    feature: 'access',
    about: 'get gives the stored value, even a falsy one, or else the default; it never inserts.',
  }),
  setdefault: method(['key', 'value'], {
    resizes: true,
    required: 2,
    element: true,
    effect: true,
    feature: 'access',
    about: 'setdefault gives the stored value; only a missing key is inserted, with the default.',
  }),
  bool: call(['self'], { feature: 'access', about: 'A dict or a view is true when it is not empty.' }),
  'item+=': statement('{0}[{1}] += {2}', ['self', 'key', 'value'], {
    feature: 'access',
    about: 'd[k] += x looks the key up, adds, and stores the result.',
  }),
  'item-=': statement('{0}[{1}] -= {2}', ['self', 'key', 'value'], {
    kin: 'item+=',
    feature: 'access',
    about: 'd[k] -= x looks the key up, subtracts, and stores the result.',
  }),
  match: special(['self', 'text'], {
    rest: ['key'],
    statement: true,
    feature: 'access',
    about: 'A mapping pattern matches when get finds every key; **rest is a new dict of the other entries.',
  }),

  update: method(['pairs'], {
    resizes: true,
    takesSource: true,
    required: 1,
    keywords: ['*'],
    effect: true,
    feature: 'merging',
    about: 'update stores each pair as it reads it, so what came before a failure stays; it gives None.',
  }),
  '|': infix('|', precedence.bitOr, 'bag', {
    feature: 'merging',
    about: 'a | b needs two dicts and makes a new one in which b wins; on views it is a set union.',
  }),
  '|=': statement('{0} |= {1}', ['self', 'pairs'], {
    resizes: true,
    feature: 'merging',
    about: 'd |= x updates d in place, and takes pairs as well as mappings.',
  }),
  Keyed: call(['any'], { feature: 'merging', about: 'An object with keys() is read as a mapping, through [].' }),

  keys: view('keys'),
  values: view('values'),
  items: view('pairs'),
  '&': setOperation('&', precedence.bitAnd),
  '-': setOperation('-', precedence.sum),
  '^': setOperation('^', precedence.bitXor),
  isdisjoint: method(['bag'], { feature: 'views', about: 'isdisjoint is true when no element is in both.' }),
  mapping: template('{0}.mapping', ['self'], {
    feature: 'mappingproxy',
    about: '.mapping is a live, read-only proxy.',
  }),

  iter: call(['lazy'], {
    readsThrough: true,
    routine: ['dict', 'keys', 'values', 'items', 'iterator', 'list', 'proxy'],
    feature: 'iteration',
    about: 'Iteration is live, and follows insertion order.',
  }),
  reversed: call(['lazy'], { feature: 'iteration', about: 'reversed is live, and goes from newest to oldest.' }),
  next: call(['self', 'value'], {
    routine: ['iterator'],
    required: 1,
    element: true,
    effect: true,
    feature: 'iteration',
    about:
      'An iterator raises RuntimeError, and goes on raising it, once the size differs from that at iter(); one that has ended stays ended.',
  }),

  copy: method([], { feature: 'copies', about: 'copy makes an independent dict that shares its keys and values.' }),
  'copy.copy': call(['self'], {
    imports: 'import copy',
    feature: 'copies',
    about: 'copy.copy makes an independent dict of the same type that shares its keys and values.',
  }),
  'copy.deepcopy': call(['self'], {
    kin: 'copy.copy',
    imports: 'import copy',
    feature: 'copies',
    about: 'deepcopy copies the values too, and keeps sharing and cycles within the copy.',
  }),

  '==': infix('==', precedence.comparison, 'bag', {
    feature: 'comparison-and-text',
    about: 'Dicts are equal when they have equal pairs; order counts only between two OrderedDicts.',
  }),
  '!=': infix('!=', precedence.comparison, 'bag', {
    kin: '==',
    feature: 'comparison-and-text',
    about: '!= is the opposite of ==.',
  }),
  '<': ordering('<'),
  '<=': ordering('<='),
  '>': ordering('>'),
  '>=': ordering('>='),
  hash: call(['self'], { feature: 'comparison-and-text', about: 'Dicts, and key and item views, are unhashable.' }),
  repr: call(['self'], {
    feature: 'comparison-and-text',
    about: 'repr shows the entries in order, with ... where a container holds itself.',
  }),

  subclass: special(['text', 'text', 'statement'], {
    makes: 'dict',
    routine: [],
    rest: ['pairs'],
    keywords: ['*'],
    feature: '__missing__',
    about: 'Only d[k] calls __missing__, and its result or exception is the outcome.',
  }),
  defaultdict: call(
    ['any', 'pairs'],
    collection('defaultdict', {
      routine: ['other', 'dict'],
      keywords: ['*'],
      feature: 'defaultdict',
      about: 'd[k] on a missing key stores and gives a new value from the factory; nothing else calls it.',
    }),
  ),
  default_factory: template('{0}.default_factory', ['self'], {
    feature: 'defaultdict',
    about: 'A copy or a union of a defaultdict keeps its factory.',
  }),
  'default_factory=': statement('{0}.default_factory = {1}', ['self', 'any'], {
    feature: 'defaultdict',
    about: 'The factory can be replaced at any time, and the next missing key uses the new one.',
  }),

  Counter: call(
    ['keys'],
    collection('Counter', {
      routine: ['dict'],
      keywords: ['*'],
      feature: 'Counter',
      about: 'A Counter counts the elements of an iterable; a missing key reads as 0 and is not inserted.',
    }),
  ),
  most_common: method(['any'], {
    required: 1,
    feature: 'Counter',
    about: 'most_common sorts by falling count, and ties stay in insertion order.',
  }),
  elements: method([], { feature: 'Counter', about: 'elements repeats each key as often as its positive count.' }),
  total: method([], { feature: 'Counter', about: 'total adds up all counts, negative ones too.' }),
  subtract: method(['keys'], {
    required: 1,
    keywords: ['*'],
    effect: true,
    feature: 'Counter',
    about: 'subtract lowers counts, and keeps those that reach zero or less.',
  }),
  '+': infix('+', precedence.sum, 'any', { about: 'Adding Counters adds counts and keeps the positive ones.' }),
  '+=': statement('{0} += {1}', ['self', 'any'], inPlace),
  '-=': statement('{0} -= {1}', ['self', 'any'], inPlace),
  '&=': statement('{0} &= {1}', ['self', 'any'], inPlace),
  '^=': statement('{0} ^= {1}', ['self', 'any'], inPlace),
  negate: template('-{0}', ['self'], { precedence: precedence.unary, about: '-c keeps the negative counts, negated.' }),
  plus: template('+{0}', ['self'], { precedence: precedence.unary, about: '+c keeps the positive counts.' }),

  OrderedDict: call(
    ['pairs'],
    collection('OrderedDict', {
      routine: ['dict'],
      keywords: ['*'],
      feature: 'OrderedDict',
      about: 'An OrderedDict keeps insertion order, and its iterators notice any change to that order.',
    }),
  ),
  move_to_end: method(['key', 'any'], {
    required: 2,
    keywords: ['last'],
    effect: true,
    feature: 'OrderedDict',
    about: 'move_to_end moves a key to either end; a missing key raises KeyError(k).',
  }),

  ChainMap: call(
    [],
    collection('ChainMap', {
      routine: ['dict'],
      rest: ['any'],
      feature: 'ChainMap',
      about: 'A ChainMap reads through live maps in order, writes to the first, and iterates from the last.',
    }),
  ),
  new_child: method(['any'], { required: 1, feature: 'ChainMap', about: 'new_child puts one more map in front.' }),
  parents: template('{0}.parents', ['self'], { feature: 'ChainMap', about: 'parents leaves out the first map.' }),
  maps: template('{0}.maps', ['self'], { feature: 'ChainMap', about: 'maps lists the maps themselves, in order.' }),

  UserDict: call(
    ['pairs'],
    collection('UserDict', {
      routine: ['dict'],
      keywords: ['*'],
      feature: 'UserDict',
      about: 'A UserDict copies its source into a dict of its own, and does everything through [] on itself.',
    }),
  ),
  MappingProxyType: call(['any'], {
    imports: 'from types import MappingProxyType',
    routine: ['dict'],
    feature: 'mappingproxy',
    about: 'A proxy is a live, read-only window on a mapping; it compares and unites as that mapping does.',
  }),
};
