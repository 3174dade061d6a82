import { chmodSync, mkdirSync, mkdtempSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { execa } from 'execa';
import { packagePath } from '../../wire/paths.ts';

export const fixture = (name) => packagePath(`test/fixtures/${name}`);

/** A module whose class is the sound fixture with these members, which start on its third line. */
export const plainDictWith = (members = '') =>
  `import PlainDict from ${JSON.stringify(fixture('plain-dict.ts'))};\nexport default class extends PlainDict {\n${members}\n}`;

/** An empty folder in which the command line is run as a user would. */
export function project(files = {}) {
  const folder = mkdtempSync(join(process.env.DICTCONFORM_TEST_SCRATCH, 'project-'));
  const path = (name) => join(folder, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
    if (String(content).startsWith('#!')) chmodSync(path(name), 0o755);
    return path(name);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);
  const read = (name) => readFileSync(path(name), 'utf8');
  const run = (args, options = {}) =>
    execa(process.execPath, [packagePath('dist/cli/main.js'), ...(Array.isArray(args) ? args : args.split(' '))], {
      cwd: folder,
      reject: false,
      all: true,
      ...options,
      env: { FORCE_COLOR: undefined, ...options.env },
    });
  return { folder, path, write, read, run, json: (name) => JSON.parse(read(name)) };
}

export const idsOf = (findings) => findings.map(({ id }) => id).sort();

/** A project that depends on this package and on vitest. */
export function dependent(files) {
  const folder = project({ 'package.json': '{ "type": "module" }', ...files });
  mkdirSync(folder.path('node_modules'));
  symlinkSync(packagePath('.'), folder.path('node_modules/dictconform'), 'junction');
  symlinkSync(packagePath('node_modules/vitest'), folder.path('node_modules/vitest'), 'junction');
  const options = { cwd: folder.folder, reject: false, all: true, env: { NO_COLOR: '1' } };
  const node = (script, ...args) => execa(process.execPath, [packagePath(`node_modules/${script}`), ...args], options);
  return { ...folder, node, vitest: (...args) => node('vitest/vitest.mjs', ...args) };
}
