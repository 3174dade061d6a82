import { setMaxListeners } from 'node:events';
import { resolve } from 'node:path';
import { transform } from 'esbuild';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { mergeCoverage, startTarget } from '../../harness/compare/running-target.ts';
import { Careless } from '../fixtures/plain-dicts.mjs';
import { fixture, project } from '../support/project.ts';

const DICT = String.raw`// Types and comments move the lines of the compiled code.
interface Entry {
  value: unknown;
}
const LIMIT = 1 << 16;
const encode = (key: unknown): string => (/^py_\w+/.test(String(key)) ? 'reserved' : 's:' + key);

export default class Dict {
  #entries = new Map<string, Entry>();
  __setitem__(key: unknown, value: unknown): void {
    if (key === 'exit') process.exit(3);
    if (this.#entries.size > LIMIT - 1) {
      throw new Error('full');
    }
    this.#entries.set(encode(key), { value });
  }
  __getitem__(key: unknown) {
    return this.#entries.get(encode(key))!.value;
  }
  __len__() {
    return this.#entries.size;
  }
  clear() {
    this.#entries.clear();
  }
}
`;

const settings = { level: 'cpython', version: [3, 13] };
const timeout = { milliseconds: 20_000 };
const closing = new AbortController();
setMaxListeners(0, closing.signal);
const start = (target, source) => startTarget(target, undefined, closing.signal, source);
const storing = (key) => [
  ['assign', 'd', ['dict']],
  ['setitem', 'd', ['str', key], 1],
];
const missing = [...storing('a'), ['getitem', 'd', 2]];

let path;
let target;
beforeAll(async () => {
  const minified = await transform(DICT, { loader: 'ts', minify: true, sourcemap: true, sourcefile: '../dict.ts' });
  ({ path } = project({
    'dict.ts': DICT,
    'built/dict.mjs': `${minified.code}//# sourceMappingURL=dict.map`,
    'built/dict.map': minified.map,
    'bare.mjs': `/*${' '.repeat(500)}*/${minified.code}`,
  }));
  target = await start(path('dict.ts'));
});
afterAll(() => closing.abort());

async function locationsOnlyIn({ inspector }, program, other) {
  const [blocks, others] = await inspector.blocksOf([program, other], settings, timeout);
  return inspector.locationsOf(blocks.filter((block) => !others.includes(block)));
}

test('hints hold folded numbers and the text that keys are built with, ahead of names and messages', async () => {
  const { numbers, strings } = await target.inspector.hints();
  expect(numbers.slice(0, 2)).toEqual([65_536, 65_535]);
  expect(strings.slice(0, 3)).toEqual(['py_', 's:', 'exit']);
  expect(strings).toContain('__getitem__');
  expect(strings.at(-1)).toBe('full');
});

test.for(['dict.ts', 'built/dict.mjs'])('a branch within one line of %s is placed in the source', async (file) => {
  const running = file === 'dict.ts' ? target : await start(path(file));
  expect(await running.inspector.sources()).toEqual([path('dict.ts')]);
  const [place, ...others] = await locationsOnlyIn(running, storing('py_a'), storing('a'));
  expect(others).toEqual([]);
  expect(resolve(place.file)).toBe(path('dict.ts'));
  expect(place).toMatchObject({ line: 6, excerpt: { first: 4, lines: DICT.split('\n').slice(3, 8) } });
});

test('minified code with no map is cut around the place', async () => {
  const [{ excerpt }] = await locationsOnlyIn(await start(path('bare.mjs')), storing('py_a'), storing('a'));
  expect(excerpt.lines[0]).toMatch(/^….{0,60}"reserved".{0,160}$/);
});

test('blocks are the same in another job, and for a program that has become hot', async () => {
  const hot = [...storing('a'), ['for', 'i', ['range', 50_000], ['len', 'd']]];
  const once = [...storing('a'), ['len', 'd']];
  const [first, second] = await target.inspector.blocksOf([hot, once], settings, timeout);
  expect(first).toEqual(second);
  const { inspector } = await start(path('dict.ts'));
  expect(await inspector.blocksOfAll([storing('a'), once], settings, timeout)).toEqual(first);
  expect((await inspector.locationsOf(first)).map(({ scope }) => scope.split(':').at(-1))).toContain('Dict.__len__');
});

test('a death names its program, and coverage outlives it', async () => {
  const running = await start(path('dict.ts'));
  await running.run(settings, [storing('a')], timeout);
  const before = await running.inspector.coverage();
  expect(before).toMatchObject([{ lines: 15, unreached: [13, 18, 24] }]);
  expect(await running.inspector.newBlockCount()).toBeGreaterThan(0);

  const batch = [storing('a'), storing('b'), storing('exit'), storing('c')];
  await expect(running.run(settings, batch, timeout)).rejects.toMatchObject({ kind: 'exit', index: 2 });
  expect(await running.inspector.newBlockCount()).toBe(0);
  await running.run(settings, [[['clear', ['dict']]]], timeout);
  expect(await running.inspector.newBlockCount()).toBe(1);
  const after = await running.inspector.coverage();
  expect(after[0].unreached).toEqual([13, 18]);
  expect(mergeCoverage([before, after])).toEqual(after);
});

test('what was thrown in the last step comes with its own frames, in the source', async () => {
  const { message, stack, frames } = await target.thrownBy(missing, settings, timeout);
  expect(message).toContain("reading 'value'");
  expect(stack.split('\n')).toEqual([
    `TypeError: ${message}`,
    expect.stringMatching(/at Dict.__getitem__ .*dict.ts:18:/),
  ]);
  expect(frames.map(({ file, line }) => [resolve(file), line])).toEqual([[path('dict.ts'), 18]]);
  expect(await target.thrownBy([...missing, ['len', 'd']], settings, timeout)).toBeUndefined();
});

test('a class in this process has frames too, and no inspector', async () => {
  const [here, apart] = [await start(Careless), await start(`${fixture('plain-dicts.mjs')}#Careless`)];
  expect(here.inspector).toBeUndefined();
  const { frames } = await apart.thrownBy(missing, settings, timeout);
  expect(frames).toHaveLength(1);
  expect((await here.thrownBy(missing, settings, timeout)).frames).toEqual(frames);
});

test("a transpiler's exception is headed by its class", async () => {
  class Transpiled extends Careless {
    __getitem__() {
      throw Object.assign(
        Object.create(function cls() {}),
        { __class__: { __name__: 'KeyError' } },
      );
    }
  }
  expect(await (await start(Transpiled)).thrownBy(missing, settings, timeout)).toMatchObject({ stack: 'KeyError' });
});

test("Yarn's loader is none of the target's code", async () => {
  const { write } = project({ '.pnp.cjs': 'exports.loaded = true;' });
  const file = write('dict.mjs', "import './.pnp.cjs';\nexport default class extends Map {}");
  expect(await (await start(file)).inspector.sources()).toEqual([file]);
});

test('a source narrows what is looked into, and must exist', async () => {
  const { inspector } = await start('reference', ['targets/reference/hash.ts']);
  expect(await inspector.sources()).toEqual([resolve('targets/reference/hash.ts')]);
  await expect(start('reference', ['nowhere'])).rejects.toThrow("The source 'nowhere' does not exist.");
});
