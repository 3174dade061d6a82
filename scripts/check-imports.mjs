// Holds imports to the direction in docs/architecture.md.
import { readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import ts from 'typescript';
import { filesIn } from './files.mjs';

const MAY_IMPORT = {
  program: [],
  generators: ['program'],
  oracle: ['program'],
  targets: ['program'],
  reports: ['program'],
  harness: ['program', 'generators', 'oracle', 'targets', 'reports'],
  cli: ['program', 'targets', 'reports', 'harness'],
};

for (const [folder, allowed] of Object.entries(MAY_IMPORT)) {
  for (const file of filesIn([folder], '.ts')) {
    for (const { fileName } of ts.preProcessFile(readFileSync(file, 'utf8')).importedFiles) {
      const [imported] = join(dirname(file), fileName).split(sep);
      if (!fileName.startsWith('.') || imported === folder || allowed.includes(imported)) continue;
      console.error(`${file} imports ${fileName}, but ${folder}/ may not import ${imported}.`);
      process.exitCode = 1;
    }
  }
}
