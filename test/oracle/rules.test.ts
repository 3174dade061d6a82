import { expect, test } from 'vitest';
import { rules } from '../../program/rules.ts';
import { useComparer } from '../support/comparer.ts';

const context = useComparer();

const IMPORTS = 'from collections import Counter, OrderedDict, UserDict, defaultdict\n';
const derived = (base, method) => `class C(${base}):\n    def ${method}: return 1\nd = C()\n`;

/** For each rule that the oracle applies, a program that depends on it and on no other. */
const SNIPPETS = {
  'size-change-raises': "d = {}\nit = iter(d)\nd['a'] = 1\nnext(it)",
  'iterator-sees-overwrites': "d = {'a': 1}\nit = iter(d.values())\nd['a'] = 2\nnext(it)",
  'key-error-args': "{}['a']",
  'pair-length-error': 'dict([(1, 2, 3)])',
  'distinct-nans': "len({float('nan'): 1, float('nan'): 2})",
  'incremental-update': 'd = {}\nd.update((k, len(d)) for k in [1, 2])',
  'stored-key-eq-first':
    'class K:\n    def __hash__(self): return 1\n    def __eq__(self, o): return False\nlen({K(): 1})',
  'set-operation-hashing': 'len({1: []}.items() & {1})',
  'override-calls': `${derived('dict', '__getitem__(self, key)')}d.get(1)`,
  'result-types': 'class C(dict): pass\nC().copy()',
  'method-calls': 'd = {}\nd.__init__()',
  'view-repr': 'repr({}.keys())',
  'counter-with-dict': 'Counter() | {}',
  'negative-most-common': 'Counter().most_common(-1)',
  'error-messages': '{}.popitem()',
  'same-size-changes': "d = {'a': 1}\nit = iter(d)\nd['b'] = 1\ndel d['b']\nnext(it)",
  'empty-dict-skips-hash': '{}.pop([], 0)',
  'ordered-repr': 'repr(OrderedDict(a=1))',
  'ordered-raises-again':
    "d = OrderedDict(a=1, b=2)\nit = iter(d)\nd['c'] = 1\ntry: next(it)\nexcept RuntimeError: pass\nnext(it)",
  'ordered-pop-overrides': `${derived('OrderedDict', '__getitem__(self, key)')}d.pop(1, 2)`,
  'user-dict-get': `${derived('UserDict', '__missing__(self, key)')}d.get(1)`,
  'user-dict-popitem': 'UserDict(a=1, b=2).popitem()',
  'user-dict-views': "d = UserDict()\nit = iter(d.keys())\nd['a'] = 1\nnext(it)",
  'default-dict-store': 'class C(defaultdict):\n    def __setitem__(self, key, value): pass\nC(int)[1]',
};

/** These are forgiven where the traces are compared: the snippet, and what a target might give. */
const OF_EQUAL_KEYS = {
  'first-equal-key': ['list({1: 1, True: 2})', '[True]'],
  'set-operation-element': ['{1: 1}.keys() & {True}', '{1.0}'],
};

test('every rule is tried here', () => {
  expect(Object.keys({ ...SNIPPETS, ...OF_EQUAL_KEYS }).sort()).toEqual(Object.keys(rules).sort());
});

const without = (byDesign) => context.comparer.with({ level: 'exact', byDesign });

test.each(Object.entries(SNIPPETS))('%s is set aside by its name', async (rule, source) => {
  const program = await context.read(IMPORTS + source);
  const traceWithout = async (byDesign) => (await without(byDesign).expect([program]))[0];
  const whole = await traceWithout([]);
  expect(whole.ended).toBeUndefined();
  expect(await traceWithout([rule])).not.toEqual(whole);
  expect(await traceWithout([rule === 'view-repr' ? 'result-types' : 'view-repr'])).toEqual(whole);
});

test.each(Object.entries(OF_EQUAL_KEYS))('%s is set aside by its name', async (rule, [source, actual]) => {
  const [expectation] = await without([]).expect([await context.read(`print(${source})`)]);
  expect([[], [rule]].map((names) => without(names).compare(expectation, actual).verdicts)).toEqual([
    ['different'],
    ['same'],
  ]);
});
