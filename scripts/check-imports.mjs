// Holds imports to the table in docs/architecture.md, and refuses cycles and crowded folders.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, sep } from 'node:path';
import ts from 'typescript';
import { filesIn } from './files.mjs';

const MOST_FILES = 12;

function complain(message) {
  console.error(message);
  process.exitCode = 1;
}

const foldersIn = (cell) => Array.from(cell.matchAll(/`([\w/-]+?)\/`/g), ([, folder]) => folder);

const mayImport = new Map(
  Array.from(readFileSync('docs/architecture.md', 'utf8').matchAll(/^\|( `[\w/-]+\/` *)\|.*\|(.*)\|$/gm), (row) => [
    foldersIn(row[1])[0],
    foldersIn(row[2]),
  ]),
);

/** A folder may also import whatever those that it names may. */
const reachable = (folder) => mayImport.get(folder).flatMap((other) => [other, ...reachable(other)]);

const layerOf = (file) =>
  [...mayImport.keys()]
    .filter((folder) => file.split(sep).join('/').startsWith(`${folder}/`))
    .sort((a, b) => b.length - a.length)[0];

const imports = new Map(
  [...new Set(filesIn([...mayImport.keys()], '.ts'))].map((file) => [
    file,
    ts
      .preProcessFile(readFileSync(file, 'utf8'))
      .importedFiles.filter(({ fileName }) => fileName.startsWith('.'))
      .map(({ fileName }) => join(dirname(file), fileName)),
  ]),
);

for (const [file, imported] of imports) {
  const allowed = [layerOf(file), ...reachable(layerOf(file))];
  for (const other of imported.filter((one) => !allowed.includes(layerOf(one))))
    complain(`${file} imports ${other}, which ${layerOf(file)}/ may not.`);
}

const cleared = new Set();
function findCycles(file, path) {
  if (path.includes(file)) return complain(`A cycle: ${[...path.slice(path.indexOf(file)), file].join(' → ')}`);
  if (cleared.has(file)) return;
  for (const other of imports.get(file) ?? []) findCycles(other, [...path, file]);
  cleared.add(file);
}
for (const file of imports.keys()) findCycles(file, []);

for (const folder of new Set(filesIn(['harness'], '.ts').map(dirname))) {
  const count = readdirSync(folder).filter((name) => name.endsWith('.ts')).length;
  if (count > MOST_FILES) complain(`${folder}/ has ${count} files, and ${MOST_FILES} is the most.`);
}
