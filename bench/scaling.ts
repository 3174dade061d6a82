import { readdirSync, readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execa } from 'execa';
import { packagePath } from '../wire/paths.ts';
import { median, printTable } from './table.ts';

/** The peak resident size of a process and its children, in megabytes. Linux only. */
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

async function measure(
  python: string,
  args: string[],
  stopAtFinding = false,
): Promise<{ seconds: number; megabytes: number }> {
  const start = performance.now();
  const cases = join(tmpdir(), `dictconform-bench-${process.pid}-${start}`);
  const child = execa(
    process.execPath,
    [packagePath('dist/cli/main.js'), 'check', ...args, '--python', python, '--cases', cases],
    { reject: false },
  );
  let [megabytes, foundAt] = [0, 0];
  const sampler = setInterval(() => {
    megabytes = Math.max(megabytes, peakMegabytes(child.pid as number));
  }, 200);
  child.stdout.on('data', (chunk) => {
    if (!stopAtFinding || foundAt || !String(chunk).includes('✗')) return;
    foundAt = performance.now();
    child.kill('SIGINT');
  });
  await child;
  clearInterval(sampler);
  return { seconds: ((foundAt || performance.now()) - start) / 1000, megabytes };
}

export async function benchScaling(python: string): Promise<void> {
  const firsts = [];
  for (let round = 0; round < 5; round++) firsts.push((await measure(python, ['map'], true)).seconds);
  const short = await measure(python, ['reference']);
  const middle = await measure(python, ['reference', '--runs', '100000']);
  const long = await measure(python, ['reference', '--runs', '300000']);
  printTable('The command line, all processes together', [
    ['', 'seconds', 'peak MB'],
    ['check map, to the first finding (median of 5)', median(firsts).toFixed(2), ''],
    ['check reference', short.seconds.toFixed(1), short.megabytes.toFixed(0)],
    ['check reference --runs 100000', middle.seconds.toFixed(1), middle.megabytes.toFixed(0)],
    ['check reference --runs 300000', long.seconds.toFixed(1), long.megabytes.toFixed(0)],
    [
      'last to default, for 10 times the programs',
      (long.seconds / short.seconds).toFixed(1),
      (long.megabytes / short.megabytes).toFixed(2),
    ],
  ]);
}
