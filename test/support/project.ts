import { chmodSync, mkdirSync, mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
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
