// Follows each page in a project that installed the packed package. A block with a title is saved under that name, and
// every command is run; it must exit 0 unless its comment says otherwise.
import { existsSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { execa } from 'execa';
import { beforeAll, expect, test } from 'vitest';
import { packagePath } from '../../wire/paths.ts';
import { blocksOf, pages } from '../support/pages.ts';
import { project } from '../support/project.ts';
import { findPython, need, onPath } from '../support/pythons.ts';

const FLAGS = ['--prefer-offline', '--no-audit'];
let installed;

beforeAll(async () => {
  installed = project({ 'package.json': '{}' });
  const folder = join(process.env.DICTCONFORM_TEST_SCRATCH, 'pack');
  const flags = [...FLAGS, '--ignore-scripts'];
  await execa('npm', ['install', ...flags, join(folder, readdirSync(folder)[0]), 'vitest@4', 'pycollections'], {
    cwd: installed.folder,
  });
});

const shortened = (code) => code.replace(/^testConformance\(.*, \{/m, "$& only: ['core', 'access'], runs: 200,");

/** The commands of a block, made short. */
function commandsOf({ code }) {
  const lines = code.split('\n').flatMap((line) => /^(?:\s*- run: )?((?:npx|node) .*)/.exec(line)?.[1] ?? []);
  return lines.map((line) => {
    const [command, comment = ''] = line.split(/\s+# /);
    const isSearch = /dictconform (check|fuzz)/.test(command);
    return {
      command: isSearch
        ? `${command} --runs 200 --seed 1${/--only|--skip/.test(command) ? '' : ' --only core,access'}`
        : command,
      exitCode: Number(/exits (\d)/.exec(comment)?.[1] ?? 0),
    };
  });
}

test.each(pages.filter((page) => blocksOf(page).some((block) => commandsOf(block).length > 0)))('%s', async (page) => {
  const folder = project({ 'package.json': '{ "type": "module" }' });
  symlinkSync(installed.path('node_modules'), folder.path('node_modules'));
  // Every page may use the class that the README introduces.
  for (const block of [...blocksOf('README.md').filter(({ title }) => title), ...blocksOf(page)]) {
    if (/^(ts|js|python|json)$/.test(block.language)) expect(block.title, block.code).toBeDefined();
    if (block.title) folder.write(block.title, shortened(block.code));
    for (const { command, exitCode } of commandsOf(block)) {
      const env = { GITHUB_STEP_SUMMARY: 'summary.md', npm_config_yes: 'false' };
      // npx takes longer to start than most commands take to run, so only the first page goes through it.
      const direct = page === 'README.md' ? command : command.replace(/^npx /, 'node_modules/.bin/');
      const result = await execa(direct, { shell: true, cwd: folder.folder, reject: false, all: true, env });
      expect(result.exitCode, `${command}\n${result.all}`).toBe(exitCode);
    }
  }
});

test("the README's first check runs on this Node and on the newest, from the tarball and from a git URL", async (context) => {
  const nodes = [process.execPath, need(context, onPath('node26'), 'Node 26, as node26,')];
  context.skip(!existsSync(packagePath('.git')), 'this is no git checkout');
  const fromGit = project({ 'package.json': '{}' });
  await execa('npm', ['install', ...FLAGS, '--save-dev', `git+${pathToFileURL(packagePath('.'))}`], {
    cwd: fromGit.folder,
  });
  const { title, code } = blocksOf('README.md').find((block) => block.title);
  for (const { folder, write } of [installed, fromGit]) {
    write(title, code);
    for (const node of nodes) {
      const args = ['node_modules/.bin/dictconform', 'check', `./${title}`, '--only', 'core', '--runs', '200'];
      const { exitCode, stdout } = await execa(node, args, { cwd: folder, reject: false });
      expect([exitCode, stdout]).toEqual([1, expect.stringContaining('are separate keys')]);
    }
  }
});

test('the benchmarks that the docs name run, on a sample', async (context) => {
  context.skip(!existsSync(packagePath('.git')), 'release 2 is built from the git history');
  const inRoot = { cwd: packagePath('.'), preferLocal: true };
  // `npm run bench` would build anew, under the other tests.
  await execa('tsc', ['-p', 'bench', '--noCheck'], inRoot);
  const samples = { speed: '--only map --runs 100', scorecard: '--set zoo --sample 1 --runs 300' };
  const commands = blocksOf('docs/measurements.md').flatMap(
    ({ code }) => code.match(/(?<=^npm run bench -- ).*/gm) ?? [],
  );
  for (const command of commands.filter((one) => one !== 'coverage')) {
    const [part] = command.split(' ');
    const { stdout } = await execa(
      'node',
      ['.bench/bench/main.js', ...`${command} ${samples[part]}`.split(' ')],
      inRoot,
    );
    expect(stdout).toMatch(/^\| (map|zoo) +\| \d/m);
  }
});

test('npm start shows the reference conforming and the divergences of map', async () => {
  const { stdout } = await execa('npm', ['start'], {
    cwd: packagePath('.'),
    env: { DICTCONFORM_PYTHON: findPython('3.14') ?? process.env.DICTCONFORM_PYTHON },
  });
  expect(stdout).toMatch(/reference: conforms[\s\S]*True and 1 are separate keys[\s\S]*map: \d+ divergences/);
});
