/** Miniatures of the ways in which people write dicts. Each stores in the reference, so any divergence is ours. */
import { expect, test } from 'vitest';
import { check } from '../../harness/check.ts';
import { diagnose } from '../../harness/doctor.ts';
import { replay } from '../../harness/replay.ts';
import { adaptClass, plainValues } from '../../targets/index.ts';
import { Dict } from '../../targets/reference/index.ts';
import { project } from '../support/project.ts';

async function basicsOf(target) {
  const { basics, problems } = await diagnose(target);
  const named = (wanted) => basics.filter(({ state }) => state === wanted).map(({ name }) => name);
  return { works: named('works'), differs: named('differs'), problems };
}

async function findingsOf(target) {
  const [run] = (await check(target, { runs: 600, only: ['core', 'construction', 'iteration', 'merging'] })).runs;
  expect(run.steps).toBeGreaterThan(1000);
  return run.divergences.map(({ python }) => python);
}

class Stop {
  __class__ = { __name__: 'StopIteration' };
}

const pythonic = (iterator) => ({
  __iter__: () => pythonic(iterator),
  __next__() {
    const { done, value } = iterator.next();
    if (done) throw new Stop();
    return value;
  },
});

function* pulled(source) {
  const iterator = source.__iter__();
  try {
    for (;;) yield iterator.__next__();
  } catch (thrown) {
    if (!(thrown instanceof Stop)) throw thrown;
  }
}

/** Knows only Python's iterator protocol, and only its own StopIteration. */
class Runtime {
  inner = new Dict();
  constructor(source) {
    if (source !== undefined) this.update(source);
  }
  update(source) {
    if (source instanceof Runtime) return this.inner.update(source.inner);
    const isValue = Array.isArray(source) || Object(source) !== source;
    return this.inner.update(...(source === undefined ? [] : [isValue ? source : pulled(source)]));
  }
  __setitem__ = (key, value) => this.inner.__setitem__(key, value);
  __len__ = () => this.inner.__len__();
  __iter__ = () => pythonic(this.inner.__iter__());
  items = () => ({ __iter__: () => pythonic(this.inner.items().__iter__()) });
}

test("Python's iterator protocol needs no adapter, in either direction", async () => {
  const { works, differs } = await basicsOf(Runtime);
  expect([works, differs]).toEqual([expect.arrayContaining(['iter(d)', 'd.items()', 'dict(iterator)']), []]);
});

test('camelCase names and a factory are found', async () => {
  const make = () => {
    const inner = new Dict();
    return {
      setItem: (key, value) => inner.__setitem__(key, value),
      setDefault: (...args) => inner.setdefault(...args),
      popItem: () => inner.popitem(),
      py_items: () => inner.items(),
    };
  };
  const fromKeys = (keys) => [...keys].reduce((made, key) => made.setItem(key, null) ?? made, make());
  const { basics, notTested } = await diagnose(Object.assign(make, { fromKeys }));
  const works = basics.filter(({ state }) => state === 'works').map(({ name }) => name);
  expect(works).toEqual(['d[k] = v', 'd.items()', 'd.popitem()', 'd.setdefault(k, v)']);
  expect(notTested.map(({ reason }) => reason)).not.toContain('dict.fromkeys');
});

test('a module of functions is a target, and doctor fits a screen with the basics first', async () => {
  const source = `export const newDict = () => ({ rows: new Map() });
    export const dictSet = (d, k, v) => void d.rows.set(k, v);
    export const dict_len = (d) => d.rows.size;
    export const remove = (d, k) => void d.rows.delete(k);
    export const items = (d) => d.rows.entries();`;
  const { exitCode, stdout } = await project({ 'd.mjs': source }).run('doctor ./d.mjs');
  const lines = stdout.split('\n');
  expect([exitCode, lines[2]]).toEqual([0, '  work     d[k] = v · del d[k] · len(d) · d.items()']);
  expect(lines.length).toBeLessThanOrEqual(24);
});

test('one entry for views or values leaves the others as they were', async () => {
  const bytes = { make: (value) => value, read: (value) => (value instanceof Uint8Array ? value : undefined) };
  const view = { __iter__: (self) => self.__iter__() };
  expect((await basicsOf({ dict: adaptClass(Dict), view, values: { bytes } })).works).toContain('k in d.keys()');
});

test('an adapter that lists its operations gains none, and `undefined` leaves one out', async () => {
  const { is, create, __setitem__, items } = adaptClass(Dict);
  const target = { dict: { is, create, __setitem__, items, keys: (d) => d.keys() }, view: { __contains__: undefined } };
  expect((await basicsOf(target)).works).toEqual(['d[k] = v', 'd.items()', 'd.keys()']);
});

test('a lazy source is wrapped by `lazy`, and shows nothing of ours', async () => {
  const given = [];
  const lazy = (source) => {
    given.push(source);
    return { pull: () => [...source] };
  };
  const construct = (source) => new Dict(source?.pull ? source.pull() : source);
  expect((await basicsOf({ lazy, dict: { ...adaptClass(Dict), construct } })).works).toContain('dict(iterator)');
  expect([Reflect.ownKeys(given[0]), given[0].constructor.name]).toEqual([[], 'iterator']);
});

class Persistent {
  constructor(source) {
    this.inner = new Dict(...(source === undefined ? [] : [source instanceof Persistent ? source.inner : source]));
  }
  #changed(change) {
    const next = new Persistent(this);
    return [change(next.inner), next];
  }
  set(key, value) {
    return this.#changed((inner) => inner.__setitem__(key, value))[1];
  }
  delete(key) {
    return this.#changed((inner) => inner.__delitem__(key))[1];
  }
  popitem() {
    return this.#changed((inner) => inner.popitem());
  }
  update(key, change) {
    return this.set(key, change(this.inner.get(key)));
  }
  __hash__() {
    throw new TypeError('unhashable');
  }
  copy() {
    return this;
  }
  get size() {
    return this.inner.__len__();
  }
  keys() {
    return { has: (index) => index < this.size, indexOf() {}, [Symbol.iterator]: () => this.inner.__iter__() };
  }
  entries() {
    return this.inner.items().__iter__();
  }
  [Symbol.iterator]() {
    return this.entries();
  }
}

test('a persistent API is told what to write, and then conforms', async () => {
  await expect(diagnose(Persistent)).rejects.toThrow('persistent: true');
  const target = { persistent: true, dict: adaptClass(Persistent) };
  const { works, differs } = await basicsOf(target);
  expect([works, differs]).toEqual([expect.arrayContaining(['del d[k]', 'iter(d)', 'd.popitem()', 'd.copy()']), []]);
  expect(await findingsOf(target)).toEqual([]);
});

class Int {
  constructor(value) {
    this.value = value;
  }
}
const boxedLength = { ...adaptClass(Dict), __bool__: undefined, __len__: (d) => new Int(BigInt(d.__len__())) };

test('a boxed length of 0 is false', async () => {
  const int = { ...plainValues.int, read: (x) => (x instanceof Int ? x.value : plainValues.int.read(x)) };
  const snippet = project().write('empty.py', 'd = {}\nprint(bool(d), len(d))\n');
  const { cases } = await replay([snippet], { values: { ...plainValues, int }, dict: boxedLength });
  expect(cases).toMatchObject([{ status: 'conforms' }]);
});

class Missing extends Error {}

test.each([
  ['boxed values', boxedLength, /Its values are boxed/],
  ['a method that means something else', { ...adaptClass(Dict), pop: (d) => d.popitem() }, /pop: undefined/],
  [
    'an exception of its own',
    {
      ...adaptClass(Dict),
      __delitem__(d, key) {
        if (!d.__contains__(key)) throw new Missing();
        d.__delitem__(key);
      },
    },
    /instanceof Missing \? 'KeyError'/,
  ],
])('doctor notices %s', async (_, dict, advice) => {
  expect((await basicsOf({ dict })).problems).toMatchObject([{ advice: expect.stringMatching(advice) }]);
});

const statusOf = async (python, target) => (await replay([project().write('case.py', python)], target)).cases[0];

test("a transpiler's exception is named by its `__class__`, and not by the function that it inherits from", async () => {
  function cls() {}
  const __getitem__ = () => {
    throw Object.assign(Object.create(cls), { __class__: { __name__: 'KeyError' } });
  };
  const target = { dict: { ...adaptClass(Dict), __getitem__ } };
  expect(await statusOf("d = {}\nd['a']\n", target)).toMatchObject({ status: 'conforms' });
});

test('a Counter that is derived from defaultdict is a Counter', async () => {
  class Defaulting extends Dict {}
  class Counting extends Defaulting {}
  const target = { dict: adaptClass(Dict), defaultdict: adaptClass(Defaulting), Counter: adaptClass(Counting) };
  const python = 'from collections import Counter\nprint(Counter())\n';
  expect(await statusOf(python, target)).toMatchObject({ status: 'conforms' });
});

class Handle {
  constructor(value) {
    this.value = value;
  }
}

/** As a bridge to another runtime does: each read makes a new handle, and an exception from outside is wrapped. */
const bridged = {
  values: {
    none: { ...plainValues.none, make: () => undefined },
    list: { make: (items) => new Handle(items), read: (x) => (x instanceof Handle ? x.value : undefined) },
  },
  identical: (left, right) => (left?.value ?? left) === (right?.value ?? right),
  lazy: (source) => source,
  dict: {
    ...adaptClass(Dict),
    __getitem__: (d, key) => new Handle(d.__getitem__(key).value),
    __lt__: () => ({ type: 'NotImplementedType' }),
    construct(source) {
      try {
        return new Dict([...source]);
      } catch (cause) {
        throw Object.assign(new Error(cause.stack), { name: 'ForeignError' });
      }
    },
  },
};

test.each([
  ["d = {'a': []}\nprint(d['a'] is d['a'])", 'conforms', ''],
  ['d = {}\nprint(list(enumerate(d, None)))', 'conforms', ''],
  ['d = {}\nprint(d < d)', 'not tested', 'NotImplemented'],
  ['d = {}\nprint(dict(zip([], [1], strict=True)))', 'not tested', 'comes back wrapped'],
])('across a bridge, %j is no divergence', async (python, status, detail) => {
  expect(await statusOf(python, bridged)).toMatchObject({ status, detail: expect.stringContaining(detail) });
});

test('doctor always ends with a next step', async () => {
  const { run } = project({
    'needy.mjs': 'export default class extends Map { constructor(source) { super(Object.entries(source)); } }',
    'counter.mjs': 'export default class extends Map { mostCommon() { return [...this]; } }',
  });
  const [needy, counter, plain] = await Promise.all(
    ['./needy.mjs', './counter.mjs', 'map --values bigint'].map((target) => run(`doctor ${target}`)),
  );
  expect(needy.stderr).toContain('adaptClass(() => new MyDict([]))');
  expect(counter.stdout).toMatch(/methods of a Counter.*Next: write that adapter/s);
  expect(plain.stdout).toMatch(/Next: dictconform check map --values bigint$/);
});
