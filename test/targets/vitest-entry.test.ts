import { mkdirSync, symlinkSync } from 'node:fs';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { packagePath } from '../../wire/paths.ts';
import { project } from '../support/project.ts';

const suite = (call) => `import { testConformance } from 'dictconform/vitest';\ntestConformance(${call});`;
const FILES = {
  'package.json': '{ "type": "module" }',
  'src/base.ts': "export { Dict } from 'dictconform/reference';",
  'src/dict.ts': "import { Dict } from './base.ts';\nexport class Mine extends Dict {}",
  'test/dict.test.ts': suite("() => import('../src/dict.ts').then((m) => m.Mine), { only: ['core'], runs: 20 }"),
};

function dependent(files) {
  const folder = project({ ...FILES, ...files });
  mkdirSync(folder.path('node_modules'));
  symlinkSync(packagePath('.'), folder.path('node_modules/dictconform'), 'junction');
  symlinkSync(packagePath('node_modules/vitest'), folder.path('node_modules/vitest'), 'junction');
  const vitest = (...args) =>
    execa(process.execPath, [packagePath('node_modules/vitest/vitest.mjs'), ...args], {
      cwd: folder.folder,
      reject: false,
      all: true,
      env: { NO_COLOR: '1' },
    });
  return { ...folder, vitest };
}

test('`vitest related` finds the test from a file that the dict imports', async () => {
  const { all } = await dependent().vitest('related', 'src/base.ts', '--run', '--reporter=verbose', '-t', 'no test');
  expect(all).toContain("./src/dict.ts#Mine against Python's dict > core");
});

test('watch mode turns red when a file that the dict imports breaks', async () => {
  const { vitest, write } = dependent();
  const watching = vitest('--watch');
  let seen = '';
  for await (const line of watching.iterable({ from: 'all' })) {
    seen += `${line}\n`;
    if (line.includes('Waiting for file changes'))
      write('src/base.ts', "export const Dict = Map; throw new Error('broken');");
    if (line.includes('broken')) watching.kill();
  }
  expect(seen).toMatch(/Waiting for file changes[\s\S]*FAIL [\s\S]*could not be imported: broken/);
});

test('a partial feature is skipped with its reason, and what fails the command line fails the suite', async () => {
  const run = {
    ...{ target: 't', status: 'complete', divergences: [], known: [], stale: [], notTested: [] },
    features: { core: { steps: 5, supported: 2, checks: 2, unproven: [{ what: 'len(d)', reason: 'time' }] } },
  };
  const passing = { features: { core: { steps: 5, supported: 2, checks: 2 } } };
  const cases = { passing, partial: {}, lost: { lost: ['d.pop(k)'] }, late: { outOfTime: true } };
  const { vitest } = dependent({
    'test/dict.test.ts': `import { beforeEach, vi } from 'vitest';
      // In vitest 3.0, skip took only a note, and always skipped.
      beforeEach((context) => { const { skip } = context; context.skip = (note) => skip(String(note)); });
      import { testConformance } from ${JSON.stringify(packagePath('harness/vitest.ts'))};
      vi.mock(${JSON.stringify(packagePath('harness/check.ts'))}, () => ({
        check: async (name) => ({ runs: [{ ...${JSON.stringify(run)}, ...${JSON.stringify(cases)}[name] }] }),
      }));
      for (const name of ${JSON.stringify(Object.keys(cases))}) testConformance(name, { only: ['core'] });`,
  });
  const { all } = await vitest('run', '--reporter=verbose');
  expect(all).toMatch(/✓ .*passing against .* core/);
  expect(all).toMatch(/↓ .*partial against .* core.*partial: 1 of 2 checks not compared: time ran out/);
  expect(all).toMatch(/✓ .*partial against .* nothing else/);
  expect(all).toMatch(/× .*lost against .* nothing else[\s\S]*now lacks: d\.pop\(k\)/);
  expect(all).toMatch(/× .*late against .* nothing else[\s\S]*Time ran out/);
});
