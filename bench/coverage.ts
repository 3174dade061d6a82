/** The share of the TypeScript source's lines that `npm test` runs, in all of its processes. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import { packagePath } from '../wire/paths.ts';
import { scratchFolder } from './builds.ts';

/** The harness kills its children, which would lose their counts. So each one writes them down twice a second. */
const FLUSH = `import { takeCoverage } from 'node:v8';
import { isMainThread } from 'node:worker_threads';
if (isMainThread && /host\\.js$|vitest/.test(process.argv[1] ?? '')) setInterval(takeCoverage, 500).unref();`;

export async function coverage(): Promise<void> {
  const folder = scratchFolder();
  const run = execa({ cwd: packagePath('.'), preferLocal: true, stdio: 'inherit' });
  // The build drops its source maps.
  await run`tsc --noCheck --sourceMap`;
  const env = { NODE_V8_COVERAGE: folder, NODE_OPTIONS: `--import=data:text/javascript,${encodeURIComponent(FLUSH)}` };
  await run({ env, reject: false })`vitest run --reporter=dot`;
  const report = ['--all', '--src', 'dist', '--include', 'dist/**/*.js', '--merge-async', '--reporter', 'json-summary'];
  await run`c8 report --temp-directory ${folder} --reports-dir ${join(folder, 'report')} ${report}`;
  const summary: Record<string, { lines: { total: number; covered: number; pct: number } }> = JSON.parse(
    readFileSync(join(folder, 'report/coverage-summary.json'), 'utf8'),
  );
  const missed = Object.entries(summary).map(([file, { lines }]) => ({ file, lines: lines.total - lines.covered }));
  for (const { file, lines } of missed.sort((a, b) => b.lines - a.lines).slice(1, 16))
    console.log(`  ${lines} not run in ${file}`);
  const { covered, total, pct } = summary.total.lines;
  console.log(`\n${covered} of ${total} lines: ${pct}%`);
}
