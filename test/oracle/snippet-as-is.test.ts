import { existsSync, readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { replay } from '../../harness/replay.ts';
import { project } from '../support/project.ts';
import { findAnyPython, findPython, need } from '../support/pythons.ts';
import { reported } from './snippet-samples.ts';

/** An interpreter that keeps nothing between calls, gives no output when it fails, and has a few faults. */
const interpreter = (python) => `import { execFileSync } from 'node:child_process';
export default {
  run(source) {
    if (source.includes('spin()')) for (;;);
    if (source.includes('stumble()')) throw new TypeError('undefined is not a function');
    if (source.includes(':=')) throw new Error('SyntaxError: invalid syntax');
    const input = source.replaceAll('.popitem()', '.pop(1)');
    return execFileSync(${JSON.stringify(python)}, ['-S', '-'], { input, encoding: 'utf8', stdio: 'pipe' });
  },
};`;

function setUp(testContext) {
  const python = need(testContext, findAnyPython(), 'CPython');
  const folder = project({ 'faulty.mjs': interpreter(python) });
  const asIs = async (sources, { target = folder.path('faulty.mjs'), ...options } = {}) => {
    const paths = sources.map((source, at) => folder.write(`${at}.py`, source));
    const { cases, report } = await replay(paths, target, { asIs: true, ...options });
    return { cases, statuses: cases.map(({ status }) => status), findings: report.runs[0].divergences };
  };
  return { ...folder, python, asIs };
}

test('snippets in the shapes of bug reports run on another CPython', async (testContext) => {
  const target = `python:${need(testContext, findPython('3.13'), 'CPython 3.13')}`;
  const { statuses } = await setUp(testContext).asIs(Object.values(reported), { target });
  expect(statuses).toEqual(Object.values(reported).map(() => 'conforms'));
});

test('the code is unchanged, runs in a scratch folder, and is not judged by addresses or set order', async (testContext) => {
  const { asIs, python } = setUp(testContext);
  const sources = [
    'from __future__ import annotations\ntext = """a\n b"""; print = 1\nassert text == "a\\n b" or {1: 2}.popitem()',
    "import os\nassert set(os.listdir()) <= {'main.py'} or {1: 2}.popitem()\nopen('left-behind', 'w').close()",
    "print(object(), {'a', 'b', 'c', 'd', 'e', 'f'}, end='')",
    'import sys\nsys.exit(3)\n{1: 2}.popitem()',
  ];
  expect((await asIs(sources)).statuses).toEqual(sources.map(() => 'conforms'));
  expect((await asIs([sources[1]], { target: `python:${python}` })).statuses).toEqual(['conforms']);
  expect(existsSync('left-behind')).toBe(false);
});

test('what is printed and raised is compared, statement by statement', async (testContext) => {
  const { cases, findings } = await setUp(testContext).asIs([
    'd = {1: 2}\nd[5]\nprint("#", d.popitem())\nprint("later")',
    'import unittest\nclass T(unittest.TestCase):\n  def test_last(self): self.assertEqual({1: 2}.popitem(), (1, 2))',
    'stumble = dict\nx = 1\nprint(x)\nstumble()\ny = 2',
  ]);
  expect(cases.map(({ detail }) => detail.replace(/^\w+ /, ''))).toEqual(['at line 3', 'at line 3', 'at line 4']);
  expect(findings.map(({ expected, actual }) => [expected.at(-1), actual.at(-1)]).sort()).toEqual([
    ["'# (1, 2)'", "'# 2'"],
    ['', '!AssertionError'],
    ['{}', '@fails internally: undefined is not a function'],
  ]);
});

test('what cannot be compared is neither a pass nor a divergence', async (testContext) => {
  const { asIs } = setUp(testContext);
  const { cases } = await asIs([
    'import time\nprint(time.time_ns())',
    'd = {}\nprint(n := 1)',
    'import no_such_module_anywhere',
    'import os, signal\nos.kill(os.getpid(), signal.SIGSEGV)',
    'def test_it(fixture): pass',
  ]);
  expect(cases.map(({ status, detail }) => `${status}: ${detail.replace(/.*\.py, /, '')}`)).toEqual([
    'partial: line 2: not compared: what CPython gives varies from run to run',
    'not tested: line 2: not supported: SyntaxError: invalid syntax',
    expect.stringMatching(/^not tested: line 1: CPython raises ModuleNotFoundError/),
    'not tested: line 2: CPython crashes: it died of SIGSEGV',
    'partial: line 1: nothing calls test_it',
  ]);
});

test('a hang is a finding on the target, and none on CPython', async (testContext) => {
  const { cases, findings } = await setUp(testContext).asIs(['spin = dict\nspin()', 'while True: pass'], {
    timeout: 0.3,
  });
  expect(findings.map(({ title }) => title)).toEqual(['spin() hangs']);
  expect(cases[1]).toMatchObject({ status: 'not tested', detail: expect.stringContaining('CPython hangs') });
});

test('a shrunk finding is reported and saved, and never runs without the flag', async (testContext) => {
  const { run, json, read, path, write } = setUp(testContext);
  const touch = `open(${JSON.stringify(path('ran'))}, 'w').close()`;
  write('bug.py', `import math\nd = {1: 2}\nother = {}\nprint(other)\nd.popitem()\nprint('unreached')`);
  const found = await run('replay bug.py --target ./faulty.mjs --as-is --shrink --json r.json --html r.html');
  const [finding] = json('r.json').runs[0].divergences;
  expect([found.exitCode, finding.python]).toEqual([1, 'd = {1: 2}\nprint(repr((d.popitem())))\n']);
  expect(read('r.html')).toContain(finding.id);
  expect(readdirSync(path('.dictconform/cases'))).toEqual([`${finding.id}.py`]);
  expect((await run(finding.replay.split(' ').slice(1))).exitCode).toBe(1);

  write('r.json', read('r.json').replace('"python": "', `"python": ${JSON.stringify(`${touch}\n`).slice(0, -1)}`));
  write('touch.py', touch);
  const refused = await run('replay r.json touch.py --target ./faulty.mjs');
  expect([refused.exitCode, refused.all.match(/replay .*--as-is/g).length]).toEqual([2, 2]);
  expect(existsSync(path('ran'))).toBe(false);
  expect((await run('replay r.json --target ./faulty.mjs --as-is')).exitCode).toBe(1);
  expect(existsSync(path('ran'))).toBe(true);
});

test('a library cannot run Python', async () => {
  const path = project().write('a.py', 'print(1)');
  await expect(replay([path], 'map', { asIs: true })).rejects.toThrow('map is a library');
});
