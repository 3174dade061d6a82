/** Classes of their own for each operation. What a plain subclass of dict inherits is tried by the operations of dict itself. */
import { type MappingTypeName, mappingTypeNames } from '../../program/class-operations.ts';
import type { Expr, Node } from '../../program/types.ts';
import { str, tuple } from '../../program/values.ts';
import type { Builder } from '../builder.ts';
import { contents, type Maker, partnered, type Template, templates } from './template.ts';

const MIXIN: Node = ['class', 'Mixin', tuple()];
const SUB = 'sub';

const allButFirst = (method: string): Expr => ['slice', ['list()', ['super', method]], 1, null];

const marking = (name: string, mark: string): Node => [
  'method',
  name,
  'self, *args, **given',
  ['block', ['super', name, ['starred', 'args'], ['keyword', '**', 'given']], ['setitem', 'self', str(mark), 1]],
];

/** Each leaves a trace that shows whether it was called, and keeps a Counter's counts ints. */
const OVERRIDES: Readonly<Record<string, Node>> = {
  Sets: ['method', '__setitem__', 'self, key, value', ['super', '__setitem__', tuple('key'), 'value']],
  Gets: ['method', '__getitem__', 'self, key', ['return', 99]],
  Deletes: ['method', '__delitem__', 'self, key', ['raise', 'IndexError', 'key']],
  Iterates: ['method', '__iter__', 'self', ['return', ['iter', allButFirst('__iter__')]]],
  Lists: ['method', 'keys', 'self', ['return', allButFirst('keys')]],
  Updates: marking('update', 'updated'),
  Starts: marking('__init__', 'started'),
  Misses: ['method', '__missing__', 'self, key', ['return', 98]],
};

type Use = (b: Builder, type: Node) => Expr;

const KEYED_USES = {
  getitem: (b) => ['getitem', SUB, b.key()],
  get: (b) => ['get', SUB, b.key()],
  setitem: (b) => ['setitem', SUB, b.key(), 5],
  delitem: (b) => ['delitem', SUB, b.key()],
  setdefault: (b) => ['setdefault', SUB, b.key(), 6],
  pop: (b) => ['pop', SUB, b.key(), 7],
  update: (b) => ['update', SUB, ['dict', b.key(), 8]],
} satisfies Record<string, Use>;

const USES = {
  ...KEYED_USES,
  popitem: () => ['popitem', SUB],
  clear: () => ['clear', SUB],
  copy: () => contents(['copy', SUB]),
  source: () => contents(['dict()', SUB]),
  list: () => ['list()', SUB],
  keys: () => ['list()', ['keys', SUB]],
  values: () => ['list()', ['values', SUB]],
  fromkeys: (b, type) => contents(['fromkeys', type, b.keyList(), 1]),
} satisfies Record<string, Use>;

/** The operations that an implementation might route through each override, rightly or not. */
const AT_STAKE: Readonly<Record<string, (keyof typeof USES)[]>> = {
  Sets: ['setitem', 'setdefault', 'update', 'copy', 'fromkeys'],
  Gets: ['getitem', 'get', 'setdefault', 'pop', 'values', 'copy', 'source'],
  Deletes: ['delitem', 'pop', 'popitem', 'clear'],
  Iterates: ['list', 'keys', 'values', 'copy', 'source'],
  Lists: ['keys', 'list', 'copy', 'source'],
  Updates: ['update', 'copy', 'fromkeys'],
  Starts: ['copy', 'fromkeys'],
  Misses: ['getitem', 'get', 'setdefault', 'pop'],
};

const capitalised = (name: string): string => name[0].toUpperCase() + name.slice(1);

const derived = (prefix: string, base: MappingTypeName, ...methods: Node[]): Node => [
  'class',
  prefix + capitalised(base),
  tuple(['type', base]),
  ...methods,
];

/** An instance that has the current dict's keys, and is independent of it. */
function instanceOf(b: Builder, type: Node, base: MappingTypeName): Node {
  const source: Expr = ['dictcomp', 'k', b.d, 'k', 2];
  return ['instance', type, ...(base === 'defaultdict' ? [['type', 'int'] as const] : []), source];
}

const instantiate = (b: Builder, type: Node, base: MappingTypeName): void =>
  b.emit(['assign', SUB, instanceOf(b, type, base)]);

function overriding(base: MappingTypeName, prefix: string, choose: (b: Builder) => Use[]): [string, Maker] {
  const type = derived(prefix, base, OVERRIDES[prefix]);
  const make: Maker = (b) => {
    instantiate(b, type, base);
    b.emit(contents(SUB));
    for (const use of choose(b)) b.emit(use(b, type));
    return contents(SUB);
  };
  return [`class C(${base}) with ${OVERRIDES[prefix][1]}`, make];
}

const likelyUses = (prefix: string) => (b: Builder) =>
  b.random.several(2, 3, (): Use => USES[b.random.pick(AT_STAKE[prefix])]);

/** Each use of each override on its own, with the name of the operation that it belongs to. */
export const overrideUses = (base: MappingTypeName) =>
  Object.keys(OVERRIDES).flatMap((prefix) =>
    Object.entries(USES).map(([operation, use]) => {
      const [name, make] = overriding(base, prefix, () => [use]);
      return { name, operation, make, takesKey: operation in KEYED_USES };
    }),
  );

function inheriting(base: MappingTypeName): [string, Maker][] {
  const plain = derived('My', base);
  const on =
    (type: Node, use: Use): Maker =>
    (b) => {
      instantiate(b, type, base);
      return use(b, type);
    };
  const mixed: Maker = (b) => {
    const isFirst = b.random.chance(0.5);
    const bases: Node[] = [MIXIN, ['type', base]];
    const type: Node = [
      'class',
      `${isFirst ? 'Before' : 'After'}${capitalised(base)}`,
      tuple(...(isFirst ? bases : bases.toReversed())),
    ];
    instantiate(b, type, base);
    b.emit(USES.setitem(b));
    return contents(SUB);
  };
  const makers: Record<string, Maker> = {
    [`class C(${base})`]: on(plain, (b) =>
      b.random.pick([USES.getitem, USES.pop, USES.source, () => contents(SUB)])(b),
    ),
    [`class C(Mixin, ${base})`]: mixed,
    [`isinstance(C(), ${base})`]: on(plain, (b) => [
      'isinstance',
      SUB,
      b.random.pick<Expr>([['type', base], ['type', 'dict'], plain]),
    ]),
    [`type(C().copy()) for C(${base})`]: on(plain, () => ['typename', ['copy', SUB]]),
    [`type(C.fromkeys(keys)) for C(${base})`]: (b) => ['typename', ['fromkeys', plain, b.keyList()]],
    [`type(C() | d) for C(${base})`]: on(plain, (b) => [
      'typename',
      b.random.chance(0.5) ? ['|', SUB, ['dict']] : ['|', ['dict'], SUB],
    ]),
  };
  return Object.entries(makers);
}

/** The types that are written in C are fit for use before their `__init__` has run. */
function unstarted(base: MappingTypeName): [string, Maker] {
  const type = derived('Idle', base, ['method', '__init__', 'self', ['block']]);
  const make: Maker = (b) => {
    b.emit(['assign', SUB, ['instance', type]]);
    b.emit(USES.setitem(b));
    return contents(SUB);
  };
  return [`class C(${base}) with an __init__ that does nothing`, make];
}

/** This override leaves the instance alone, so a call of it shows even where the subclass can store nothing. */
function refusingUpdate(base: MappingTypeName): [string, Maker] {
  const type = derived('Refuses', base, ['method', 'update', 'self, *args, **given', ['raise', 'IndexError']]);
  const make: Maker = (b) => ['len', instanceOf(b, type, base)];
  return [`class C(${base}) with an update that raises`, make];
}

function pastOverride(prefix: string, name: string, args: (b: Builder) => Expr[]): Maker {
  return (b) => {
    instantiate(b, derived(prefix, 'dict', OVERRIDES[prefix]), 'dict');
    b.emit(['invoke', ['type', 'dict'], name, SUB, ...args(b)]);
    return contents(SUB);
  };
}

function onBase(base: MappingTypeName, makers: [string, Maker][]): Template[] {
  const own = templates('subclassing', ['dict'], Object.fromEntries(makers));
  return base === 'dict' ? own : partnered(base, own);
}

export const subclassing = [
  ...mappingTypeNames.flatMap((base) =>
    onBase(base, [
      ...inheriting(base),
      refusingUpdate(base),
      ...Object.keys(OVERRIDES).map((prefix) => overriding(base, prefix, likelyUses(prefix))),
    ]),
  ),
  ...(['dict', 'OrderedDict', 'defaultdict'] as const).flatMap((base) => onBase(base, [unstarted(base)])),
  ...templates('subclassing', ['dict'], {
    'dict.get(sub, k)': pastOverride('Gets', 'get', (b) => [b.key()]),
    'dict.__getitem__(sub, k)': pastOverride('Gets', '__getitem__', (b) => [b.key()]),
    'dict.__setitem__(sub, k, v)': pastOverride('Sets', '__setitem__', (b) => [b.key(), b.value()]),
  }),
];
