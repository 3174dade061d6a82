import { expect, onTestFinished, test } from 'vitest';
import { Processes } from '../../harness/compare/processes.ts';
import { resolveOptions } from '../../harness/options.ts';
import { packagePath } from '../../wire/paths.ts';
import { plainDictWith, project } from '../support/project.ts';

const withFault = (members) =>
  plainDictWith(`${members}\nget(key, fallback) { return super.get(key, fallback) || fallback; }`);
const onClear = (action) => `clear() { if (this.__len__() > 1) { ${action} } super.clear(); }`;
const pause = (milliseconds) => `Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, ${milliseconds})`;

test.each([
  ['hangs', onClear('for (;;);'), 1],
  [
    'never ends an iterator',
    '__iter__() { return this.__len__() > 1 ? { next: () => ({ done: false, value: 1 }) } : super.__iter__(); }',
    3,
  ],
  ['runs out of memory', onClear('for (const all = []; ; ) all.push(new Array(5e6).fill(0.5));'), 5],
  ['overflows the stack', onClear('this.clear();'), 3],
  ['throws a non-error', onClear("throw 'oops';"), 3],
  ['exits the process', onClear('process.exit(0);'), 3],
  ['crashes', onClear("process.kill(process.pid, 'SIGSEGV');"), 3],
])('a target that %s gives one small finding of that kind, and the run goes on', async (kind, body, timeout) => {
  const folder = project({ 't.ts': withFault(body) });
  const { exitCode } = await folder.run(
    `check ./t.ts --runs 700 --suite-only --only core,access --timeout ${timeout} --json run.json`,
  );
  const [{ divergences, programs }] = folder.json('run.json').runs;
  expect(divergences.map(({ title }) => title)).toEqual([
    expect.stringContaining('get'),
    expect.stringContaining(kind),
  ]);
  expect([exitCode, programs, divergences[1].steps]).toEqual([1, 700, 2]);
});

// The pauses make the leak outlast the timeout on any machine.
const eatingSlowly = (meal) => onClear(`for (const all = []; ; ${pause(300)}) ${meal};`);

test.each([
  ['keeps what it allocates', 'runs out of memory', 'all.push(new Array(4e6).fill(0.5))'],
  ['drops what it allocates', 'hangs', 'all[0] = new Array(1e5).fill(0.5)'],
])('a loop that %s and outlasts the timeout %s', async (_, kind, meal) => {
  const folder = project({ 't.ts': withFault(eatingSlowly(meal)), 'clear.py': 'd = {1: 1, 2: 2}\nd.clear()\n' });
  const { exitCode, all } = await folder.run('replay clear.py --target ./t.ts --timeout 2.5');
  expect([exitCode, all]).toEqual([1, expect.stringContaining(`d.clear() ${kind}`)]);
});

test('a hang is shrunk even if the target is slow to warm up', async () => {
  const folder = project({
    't.ts': withFault(`static isWarm = false;
      clear() {
        if (!this.constructor.isWarm) ${pause(250)};
        this.constructor.isWarm = true;
        if (this.__len__() > 1) for (;;);
        super.clear();
      }`),
    'clear.py': 'd = {1: 1}\nd[2] = 2\nd[3] = 3\ndel d[1]\nd.clear()\n',
  });
  await folder.run('replay clear.py --target ./t.ts --shrink --timeout 2 --json run.json');
  expect(folder.json('run.json').runs[0].divergences).toMatchObject([{ title: 'd.clear() hangs', steps: 2 }]);
});

test('what a target prints does not reach our output', async () => {
  const noisy = withFault("clear() { console.log('NOISE'); process.stderr.write('NOISE'); super.clear(); }");
  const { exitCode, all } = await project({ 't.ts': noisy }).run('check ./t.ts --runs 500 --only core');
  expect([exitCode, all.includes('NOISE')]).toEqual([0, false]);
});

test('a target that reads the frames of its own errors is not blamed for their absence', async () => {
  const reading = withFault(`popitem() {
    try { return super.popitem(); } catch (error) { error.where = error.stack.split('\\n')[1].trim(); throw error; }
  }`);
  const { exitCode, all } = await project({ 't.ts': reading }).run('check ./t.ts --runs 500 --only core');
  expect(exitCode, all).toBe(0);
});

test.each([
  ['at random', '__len__() { return super.__len__() + (Math.random() < 0.05 ? 1 : 0); }'],
  ['once', 'static calls = 0; __len__() { return super.__len__() + Number(++this.constructor.calls === 400); }'],
])('a target that fails %s is reported as flaky', async (_, body) => {
  const folder = project({ 't.ts': withFault(body) });
  const { exitCode } = await folder.run('check ./t.ts --runs 1000 --only core --json run.json');
  expect([exitCode, folder.json('run.json').runs[0].divergences]).toMatchObject([
    1,
    [{ flaky: true, title: expect.stringMatching(/^Flaky/) }],
  ]);
});

test('a finding that shows otherwise in a fresh process is flaky', async () => {
  const folder = project({
    't.ts': plainDictWith(`static made = 0;
      constructor(source) { super(source); this.constructor.made++; }
      clear() { if (this.constructor.made < 20) throw new RangeError(); if (this.__len__() < 5) super.clear(); }`),
  });
  await folder.run('check ./t.ts --runs 1000 --only core --json run.json');
  const fromFresh = folder.json('run.json').runs[0].divergences.filter(({ title }) => !title.includes('raises'));
  expect(fromFresh).toMatchObject([{ flaky: true }]);
});

test('a slow interpreter is timed by the module, however many a request takes', async () => {
  const folder = project({
    'slow.mjs': `import { loadTarget } from ${JSON.stringify(packagePath('dist/targets/load/index.js'))};
      const inner = await loadTarget('micropython');
      export default { run(source) { if (source.includes('slowly')) ${pause(400)}; return inner.run(source); } };`,
  });
  const processes = new Processes(resolveOptions({ timeout: 1 }));
  onTestFinished(() => processes.close());
  const comparer = await processes.comparer(folder.path('slow.mjs'));
  const fillsModule = Array(200).fill(['str', 'slowly']);
  expect(await comparer.with({ asSource: true }).attempt(Array(7).fill(fillsModule))).toHaveLength(7);
});
