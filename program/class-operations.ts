import { call, type Role, special, template } from './definition.ts';

const callOf = (roles: Role[], details: Parameters<typeof special>[1]) =>
  special(roles, { rest: ['any'], keywords: ['*'], spreads: true, effect: true, ...details });

/**
 * Classes, functions and calls. A definition is spelled out wherever it is used, and stands for one object in the whole
 * program. Its body sees its own parameters and locals alone, so it can be printed ahead of the steps.
 */
export const classOperations = {
  /** A name, a tuple of bases, and methods. */
  class: special(['text', 'any'], { rest: ['statement'] }),
  /** A name, parameters as Python spells them, and a body. */
  method: special(['text', 'text', 'statement'], { statement: true }),
  function: special(['text', 'text', 'statement']),
  /** `*items` among the arguments of a call. */
  starred: special(['iterable']),
  /** `super().name(…)`, in a method. */
  super: callOf(['text'], {}),
  /** A call of a class that derives from a mapping type. */
  instance: callOf(['any'], {
    rest: ['pairs'],
    makes: 'dict',
    routine: [],
    feature: 'subclassing',
    about: "A subclass inherits every operation. dict's own never call an override; some of the family's do.",
  }),
  call: callOf(['any'], {
    feature: 'calls',
    about: '**kwargs is a new dict in the order of the call; its keys must be strings, each given once.',
  }),
  /** `receiver.name(…)` with any arguments at all. The receiver may be a type, as in `dict.get(d, k)`. */
  invoke: callOf(['self', 'text'], {
    resizes: true,
    element: true,
    feature: 'calls',
    about: "A dunder method does what its operator does; dict's methods take a fixed number of positional arguments.",
  }),
  isinstance: call(['self', 'any'], { feature: 'subclassing', about: 'An instance belongs to each of its bases.' }),
  data: template('{0}.data', ['self'], { feature: 'UserDict', about: 'data is the real dict behind a UserDict.' }),
};

export const mappingTypeNames = ['dict', 'OrderedDict', 'defaultdict', 'Counter', 'ChainMap', 'UserDict'] as const;

export type MappingTypeName = (typeof mappingTypeNames)[number];

/** The methods that a class may define. */
export const overridable = [
  ...['__setitem__', '__getitem__', '__delitem__', '__iter__', '__missing__'],
  ...['keys', 'update', '__init__'],
] as const;

/** What `invoke` and `super` can name, each with the operation that does the same. */
export const invocable: Readonly<Record<string, string>> = {
  ...{ __getitem__: 'getitem', __setitem__: 'setitem', __delitem__: 'delitem', __contains__: 'in', __len__: 'len' },
  ...{ __iter__: 'iter', __reversed__: 'reversed', __repr__: 'repr', __eq__: '==', __ne__: '!=' },
  ...{ __or__: '|', __ror__: '|', __ior__: '|=', __init__: 'update', __missing__: 'getitem' },
  ...Object.fromEntries(
    'get pop popitem setdefault update clear copy keys values items fromkeys move_to_end'
      .split(' ')
      .map((name) => [name, name]),
  ),
};
