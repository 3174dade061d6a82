// Ruff from npm is a library with no command line. `--write` formats the files.
import { readFileSync, writeFileSync } from 'node:fs';
import ruff from '@astral-sh/ruff-wasm-nodejs';
import { filesIn } from './files.mjs';

const workspace = new ruff.Workspace(
  {
    'line-length': 120,
    'target-version': 'py39',
    lint: { select: ['E', 'F', 'W', 'B', 'UP', 'ANN'], ignore: ['ANN401', 'UP031'] },
  },
  ruff.PositionEncoding.Utf16,
);

for (const file of filesIn(['oracle', 'test'], '.py')) {
  if (process.argv.includes('--write')) writeFileSync(file, workspace.format(readFileSync(file, 'utf8')));
  const source = readFileSync(file, 'utf8');
  const problems = workspace
    .check(source)
    .map(({ start_location, code, message }) => `${file}:${start_location.row} ${code} ${message}`);
  if (workspace.format(source) !== source)
    problems.push(`${file} is not formatted; run: node scripts/lint-python.mjs --write`);
  for (const problem of problems) console.error(problem);
  if (problems.length > 0) process.exitCode = 1;
}
