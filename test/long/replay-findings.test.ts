// On an interpreter, replay holds a finding to the same rules as check does.
import { expect, test } from 'vitest';
import { replay } from '../../harness/replay.ts';
import { project } from '../support/project.ts';
import { findAnyPython, need } from '../support/pythons.ts';

/** CPython with faults: in a display, in `sorted`, in `popitem`, and one that only code around a `get` brings out. */
const interpreter = (python) => `import { execFileSync } from 'node:child_process';
export default {
  run(source) {
    let input = source.replaceAll('{7: 8}', '{7: 9}').replaceAll('sorted(', 'list(').replaceAll('.popitem()', '.pop(1)');
    if (source.length > 300) input = input.replaceAll('.get(5)', '.get(6)');
    return execFileSync(${JSON.stringify(python)}, ['-S', '-'], { input, encoding: 'utf8', stdio: 'pipe' });
  },
};`;

async function replayOne(context, source, options) {
  const python = need(context, findAnyPython(), 'CPython');
  const { path } = project({ 'faulty.mjs': interpreter(python), 'bug.py': source });
  const { cases, report } = await replay([path('bug.py')], path('faulty.mjs'), options);
  return { ...cases[0], findings: report.runs[0].divergences };
}

test('the program goes through the compiler', async (context) => {
  const { findings } = await replayOne(context, 'print({7: 8})');
  expect(findings).toMatchObject([{ python: 'print({7: 8})\n', actual: ['{7: 9}'] }]);
});

test('a difference that the printed Python does not show is neither a finding nor a pass', async (context) => {
  expect(await replayOne(context, 'd = {5: 1}\nprint(d.get(5))')).toMatchObject({
    status: 'partial',
    detail: expect.stringMatching(/line 2: not compared: .* run as printed/),
    findings: [],
  });
});

test.for([false, true])('a fault that needs no dict is outside (shrink: %s)', async (shrink, context) => {
  const { findings } = await replayOne(context, 'd = {2: 0, 1: 0}\nprint(sorted(d))', { shrink });
  expect(findings).toMatchObject([{ outside: true, python: expect.not.stringContaining('{') }]);
});

test('so is one that keeps a dict from raising an error of its own', async () => {
  const { report } = await replay([project().write('bug.py', "dict(zip(['a'], strict=True))")], 'skulpt');
  expect(report.runs[0].divergences).toMatchObject([{ outside: true, python: expect.not.stringContaining('dict') }]);
});

test('an unrelated fault with no dict does not take the place of one in a dict', async (context) => {
  const source = 'unused = len(sorted([2, 1]))\nd = {1: 2}\nprint([d.popitem()])';
  const [finding] = (await replayOne(context, source)).findings;
  expect([finding.outside, finding.steps, finding.python]).toEqual([undefined, 3, expect.stringContaining('popitem')]);
});
