import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';

rmSync('dist', { recursive: true, force: true });
// `npm run typecheck` checks the types; a build only has to be quick.
execFileSync(process.execPath, [createRequire(import.meta.url).resolve('typescript/bin/tsc'), '--noCheck'], {
  stdio: 'inherit',
});
chmodSync('dist/cli/main.js', 0o755);

const { formats } = await import('../dist/harness/files/formats.js');
mkdirSync('dist/schemas');
for (const [name, { schema }] of Object.entries(formats)) {
  writeFileSync(`dist/schemas/${name}.json`, `${JSON.stringify(schema, null, 2)}\n`);
}
