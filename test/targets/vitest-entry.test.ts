import { expect, test } from 'vitest';
import { packagePath } from '../../wire/paths.ts';
import { dependent } from '../support/project.ts';

test('a partial feature is skipped with its reason, and what fails the command line fails the suite', async () => {
  const run = {
    ...{ target: 't', status: 'complete', divergences: [], known: [], stale: [], notTested: [] },
    features: { core: { steps: 5, supported: 2, checks: 2, unproven: [{ what: 'len(d)', reason: 'time' }] } },
  };
  const passing = { features: { core: { steps: 5, supported: 2, checks: 2 } } };
  const known = { ...passing, known: [{ id: 'abc123', title: 'It is odd', note: 'on purpose', feature: 'core' }] };
  const changed = { ...passing, changedTests: [{ name: 'core/clear/empty', change: 'passes' }] };
  const cases = { passing, known, changed, partial: {}, lost: { lost: ['d.pop(k)'] }, late: { outOfTime: true } };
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
  expect(all).toMatch(/✓ .*known against .* core[\s\S]*abc123: It is odd\s+on purpose/);
  expect(all).toMatch(/× .*changed against .* core[\s\S]*now passes.*core\/clear\/empty/);
  expect(all).toMatch(/↓ .*partial against .* core.*partial: 1 of 2 operations not compared: time ran out/);
  expect(all).toMatch(/✓ .*partial against .* nothing else/);
  expect(all).toMatch(/× .*lost against .* nothing else[\s\S]*now lacks: d\.pop\(k\)/);
  expect(all).toMatch(/× .*late against .* nothing else[\s\S]*Time ran out/);
});
