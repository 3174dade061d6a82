import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { filesIn } from './files.mjs';

rmSync('dist', { recursive: true, force: true });
// `npm run typecheck` checks the types; a build only has to be quick.
const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
execFileSync(process.execPath, [tsc, '--noCheck', '--sourceMap', '--inlineSources'], { stdio: 'inherit' });
// Reports name places in the reference, as in any other target. The other maps would only double the package.
for (const file of filesIn(['dist'], '.js').filter((path) => dirname(path) !== join('dist', 'targets', 'reference'))) {
  rmSync(`${file}.map`);
  writeFileSync(file, readFileSync(file, 'utf8').replace(/\/\/# sourceMappingURL=\S+$/, ''));
}
chmodSync('dist/cli/main.js', 0o755);

const { formats } = await import('../dist/harness/files/formats.js');
mkdirSync('dist/schemas');
for (const [name, { schema }] of Object.entries(formats)) {
  writeFileSync(`dist/schemas/${name}.json`, `${JSON.stringify(schema, null, 2)}\n`);
}
