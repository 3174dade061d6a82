import { chmodSync, existsSync, lstatSync, statSync, symlinkSync } from 'node:fs';
import { execa } from 'execa';
import { expect, test } from 'vitest';
import { packagePath } from '../../wire/paths.ts';
import { finding, leads, report } from '../reports/samples.ts';
import { project } from '../support/project.ts';
import { need, onPath } from '../support/pythons.ts';

const withRun = (changes = {}, files = {}) => project({ 'run.json': JSON.stringify(report(changes)), ...files });

const inShell = (context, folder, command, before = '') =>
  execa(
    need(context, onPath('sh'), 'sh'),
    ['-c', `${before} "$0" "$1" ${command}`, process.execPath, packagePath('dist/cli/main.js')],
    { cwd: folder.folder, reject: false },
  );

test.for(['/dev/stdout >> log', '- >> log', '/dev/stderr 2>> log', '/dev/fd/3 3>> log', 'link 3>> log', 'log >> log'])(
  '--markdown %s adds to the log',
  async (redirection, context) => {
    const folder = withRun({}, { log: 'earlier\n' });
    symlinkSync('/dev/fd/3', folder.path('link'));
    const { exitCode } = await inShell(context, folder, `report run.json --markdown ${redirection}`);
    expect([exitCode, folder.read('log')]).toEqual([0, expect.stringMatching(/^earlier\n# dictconform\n/)]);
  },
);

test('a descriptor that is a pipe gets the whole report, however slow its reader', async (context) => {
  const folder = withRun({ divergences: [finding({ js: 'x'.repeat(300_000) })] });
  const { stdout } = await inShell(context, folder, 'report run.json --markdown /dev/fd/3 3>&1 | (sleep 1; cat)');
  expect(stdout).toMatch(/# dictconform[\s\S]*Found by dictconform/);
});

test.each(['check map --runs 100 --only core --json -', 'replay bug.py --target map --json /dev/stdout'])(
  '%s puts nothing but JSON on stdout',
  async (command) => {
    const folder = project({ 'bug.py': 'd = {1: 1}\nprint(True in d)' });
    const { stdout, stderr } = await folder.run(command, { env: { GITHUB_ACTIONS: 'true' } });
    expect(JSON.parse(stdout).runs[0].target).toBe('map');
    expect([stderr, existsSync(folder.path('-'))]).toEqual([expect.stringMatching(/✗[\s\S]*^::error /m), false]);
  },
);

test.each([
  ['--json - --junit /dev/stdout', 'two purposes'],
  ['--html link', 'two purposes'],
  ['--json /dev/fd/5', '/dev/fd/5 cannot be written'],
  ['--json /dev/fd/99', '/dev/fd/99 cannot be written'],
])('report %s is refused', async (flags, message) => {
  const folder = withRun();
  symlinkSync('run.json', folder.path('link'));
  const { exitCode, stderr } = await folder.run(`report run.json ${flags}`);
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining(message)]);
});

test('a replaced file keeps its mode, a link stays a link, and the job summary is added to', async () => {
  const folder = withRun({}, { 'a.json': '', 'a.svg': '', 'summary.md': 'earlier\n' });
  chmodSync(folder.path('a.json'), 0o600);
  chmodSync(folder.path('a.svg'), 0o666);
  symlinkSync('not-yet.xml', folder.path('a.xml'));
  await folder.run('report run.json --json a.json --badge a.svg --junit a.xml --markdown summary.md', {
    env: { GITHUB_STEP_SUMMARY: folder.path('summary.md') },
  });
  expect(['a.json', 'a.svg'].map((name) => statSync(folder.path(name)).mode & 0o777)).toEqual([0o600, 0o666]);
  expect([lstatSync(folder.path('a.xml')).isSymbolicLink(), folder.read('not-yet.xml')[0]]).toEqual([true, '<']);
  expect(folder.read('summary.md')).toMatch(/^earlier\n# dictconform/);
});

test('an output that fails is named, and does not cost the others', async (context) => {
  need(context, existsSync('/dev/full'), '/dev/full');
  const folder = withRun();
  const { exitCode, stderr } = await folder.run('report run.json --json /dev/full --badge a.svg');
  expect([exitCode, stderr]).toEqual([3, expect.stringMatching(/^dictconform: \/dev\/full could not be written.*$/)]);
  expect(folder.read('a.svg')).toContain('<svg');
});

test('a finding whose case is not at hand is replayed from the report, and the JSON keeps its own command', async () => {
  const saved = (id) =>
    finding({ id, replay: `dictconform replay 'my cases/${id}.json' --target map --values bigint` });
  const folder = withRun({ divergences: [saved('aa'), saved('bb')] }, { 'my cases/aa.json': '' });
  const { stdout } = await folder.run('report run.json --markdown a.md --json copy.json');
  for (const text of [stdout, folder.read('a.md')])
    expect(text.match(/dictconform replay .*/g)).toEqual([
      saved('aa').replay,
      "dictconform replay 'run.json#bb' --target map --values bigint",
    ]);
  const [original] = folder.json('run.json').runs;
  const divergences = original.divergences.map((one) => ({ ...one, severity: 'data' }));
  expect(folder.json('copy.json').runs).toEqual([{ ...original, divergences }]);
});

test('under GitHub Actions alone, places are annotated from the root of the repository', async () => {
  const folder = withRun({ divergences: [finding({ ...leads('dict'), python: '::error::planted' })] });
  const commands = async (GITHUB_ACTIONS) => {
    const { stdout } = await folder.run('report run.json', {
      env: { GITHUB_ACTIONS, GITHUB_WORKSPACE: folder.path('..') },
    });
    return stdout.match(/^\s*::\w+[^,\n]*/gm);
  };
  expect(await commands('true')).toEqual([
    expect.stringMatching(/::error file=project-\w+\/src\/dict.ts$/),
    expect.stringContaining('::notice file='),
  ]);
  expect(await commands(undefined)).toEqual(['    ::error::planted']);
});

test.for(['--json - > /dev/full', '--markdown /dev/stdout > /dev/full', '> /dev/full'])(
  'report %s is exit 3, and says why',
  async (redirection, context) => {
    need(context, existsSync('/dev/full'), '/dev/full');
    const { exitCode, stderr } = await inShell(context, withRun(), `report run.json ${redirection}`);
    expect([exitCode, stderr]).toEqual([3, expect.stringMatching(/stdout could not be written: ENOSPC/)]);
  },
);

test('a report on stdout that is cut short is exit 3', async (context) => {
  const folder = withRun({ known: [finding({ js: 'x'.repeat(5000) })] });
  const { exitCode, stderr } = await inShell(context, folder, 'report run.json --json - > out', 'ulimit -f 2;');
  expect([exitCode, stderr]).toEqual([3, expect.stringContaining('stdout could not be written: EFBIG')]);
});

test('a reader that goes away changes no exit code', async (context) => {
  const folder = withRun({ known: [finding({ js: 'x'.repeat(300_000) })] });
  await inShell(context, folder, 'report run.json --json -; echo $? > code) | head -c 1', '(');
  expect(folder.read('code')).toBe('0\n');
});

test('a report may be kept among the cases', async (context) => {
  const folder = withRun({}, { 'out/run.json': JSON.stringify(report()) });
  const command = 'check map --only core --runs 20 --cases out --json - > out/again.json';
  expect(await inShell(context, folder, command)).toMatchObject({ exitCode: 1 });
  expect(await folder.run('replay out --target reference')).toMatchObject({ exitCode: 0 });
});
