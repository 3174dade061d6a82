import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { execa } from 'execa';
import type { Run } from '../reports/report.ts';
import { type Build, scratchFolder } from './builds.ts';
import type { Options } from './options.ts';

/** The peak resident size of a process and its children. Linux only. */
function peakMegabytes(pid: number): number {
  try {
    const children = readdirSync(`/proc/${pid}/task`).flatMap(
      (task) => readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').match(/\d+/g) ?? [],
    );
    const own = Number(/VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, 'utf8'))?.[1] ?? 0) / 1024;
    return children.reduce((sum, child) => sum + peakMegabytes(Number(child)), own);
  } catch {
    return 0;
  }
}

/** `dictconform check` as a user runs it, timed from the start of its process to the end. */
export async function timedCheck({ root }: Build, target: string, { python, runs }: Options, more: string[] = []) {
  const folder = scratchFolder();
  const json = join(folder, 'run.json');
  const flags = ['--python', python, '--json', json, '--cases', join(folder, 'cases'), ...more];
  if (runs) flags.push('--runs', String(runs));
  const child = execa(process.execPath, [join(root, 'dist/cli/main.js'), 'check', target, ...flags], { reject: false });
  const start = performance.now();
  let firstFinding: number | undefined;
  child.stdout.on('data', (chunk) => {
    if (String(chunk).includes('✗')) firstFinding ??= (performance.now() - start) / 1000;
  });
  let megabytes = 0;
  const sampler = setInterval(() => {
    megabytes = Math.max(megabytes, peakMegabytes(child.pid as number));
  }, 200);
  const { durationMs, stderr, exitCode } = await child;
  clearInterval(sampler);
  const run: Run | undefined = existsSync(json) ? JSON.parse(readFileSync(json, 'utf8')).runs[0] : undefined;
  if (run?.status !== 'complete') throw new Error(`The check of ${target} ended early:\n${stderr.slice(-2000)}`);
  return { run, exitCode, firstFinding, seconds: durationMs / 1000, megabytes: Math.round(megabytes) };
}
