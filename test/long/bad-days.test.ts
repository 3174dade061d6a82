import { expect, test } from 'vitest';
import { project } from '../support/project.ts';
import { findAnyPython, need, onPath } from '../support/pythons.ts';

/** A wrapper that runs the real Python after `prelude`, which is Python too. */
const wrapper = (python, prelude) => `#!${python} -S
import sys
${prelude}
sys.executable, code = sys.argv[0], sys.argv[sys.argv.index('-c') + 1]
sys.argv = sys.argv[-2:]
exec(code)
`;

const sabotage = (action) => `
import glob, json, os, time
loads, calls = json.loads, [0]
def counted(line):
    calls[0] += 1
    ${action}
    return loads(line)
json.loads = counted`;

const checkWith = async (context, prelude, args = '') => {
  const folder = project({ python: wrapper(need(context, findAnyPython(), 'CPython'), prelude) });
  return {
    folder,
    ...(await folder.run(`check map --only core --runs 600 --python ./python --json run.json ${args}`.trim())),
  };
};

test('a missing oracle', async () => {
  const { exitCode, stderr } = await project().run('check reference --python /no/such/python');
  expect([exitCode, stderr]).toEqual([3, expect.stringContaining("'/no/such/python' could not be started (ENOENT)")]);
});

test('with no Python on PATH, Pyodide is used, and that is said', async () => {
  const { exitCode, all } = await project().run('check reference --runs 300', {
    env: { PATH: '/nowhere', DICTCONFORM_PYTHON: undefined },
  });
  expect(all).toMatch(/Using Pyodide[\s\S]*reference: no divergence[\s\S]*\(Pyodide\)/);
  expect(exitCode).toBe(0);
});

test('an oracle that is too old', async (context) => {
  const { exitCode, stderr } = await checkWith(context, 'sys.version_info = (3, 8, 0)');
  expect([exitCode, stderr]).toEqual([3, expect.stringContaining('is Python 3.8, and 3.9 or later is needed')]);
});

test('an oracle that is not CPython', async (context) => {
  const { exitCode, stderr } = await project().run([
    'check',
    'reference',
    '--python',
    need(context, onPath('pypy3'), 'PyPy'),
  ]);
  expect([exitCode, stderr]).toEqual([3, expect.stringMatching(/is PyPy .*, not CPython/)]);
});

test('an oracle that is noisy on stdout changes nothing', async (context) => {
  const { exitCode, folder } = await checkWith(
    context,
    `print('hello', end='', flush=True)${sabotage("print('noise', flush=True)")}`,
  );
  expect([exitCode, folder.json('run.json').runs[0].programs]).toEqual([1, 600]);
});

test('an oracle that is killed once is restarted', async (context) => {
  const { exitCode, stderr, folder } = await checkWith(
    context,
    sabotage("if calls[0] == 90 and not os.path.exists('died'): open('died', 'w'); os.kill(os.getpid(), 9)"),
  );
  expect(stderr).toMatch(/died of SIGKILL. Restarting/);
  expect([exitCode, folder.json('run.json').runs[0].programs]).toEqual([1, 600]);
});

test.for([
  ['keeps dying', 'os.kill(os.getpid(), 9)', 'died of SIGKILL'],
  ['hangs', 'time.sleep(999)', 'gave no answer'],
])('an oracle that %s fails the run, and what was found is kept', async ([, action, message], context) => {
  const { exitCode, all, folder } = await checkWith(
    context,
    sabotage(`if '"run"' in line and glob.glob('.dictconform/cases/*.json'): ${action}`),
    '--timeout 0.5',
  );
  const [run] = folder.json('run.json').runs;
  expect([exitCode, run.status, all]).toEqual([3, 'failed', expect.stringContaining(message)]);
  expect(run.divergences.length).toBeGreaterThan(0);
});

test('a CPython newer than we know is used, with one line of notice', async (context) => {
  const { exitCode, stderr } = await checkWith(context, 'import platform\nsys.version_info = (3, 40, 1)', '--jobs 2');
  expect([exitCode, stderr.match(/^CPython 3.40.1 is newer than .*$/gm)?.length]).toEqual([1, 1]);
});
