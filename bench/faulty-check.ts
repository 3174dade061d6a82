/** Checks a dict that has faults planted in it. */
import type { CheckOptions, Divergence, Run } from '../index.ts';
import type { Build } from './builds.ts';
import type { Options } from './options.ts';
import { type Fault, type Subject, writeCopy } from './patched-copy.ts';

export interface Bench {
  build: Build;
  subject: Subject;
  options: Options;
}

export async function checkWith(bench: Bench, faults: readonly Fault[], more: CheckOptions = {}) {
  const { folder, target, source } = writeCopy(bench.build, bench.subject, faults);
  const { python, runs } = bench.options;
  const settings = { python, runs, source, level: faults.find(({ level }) => level)?.level, ...more };
  const [run]: (Run | undefined)[] = (await bench.build.check(target, settings)).runs;
  if (!run || run.status === 'failed') throw new Error(`The check of ${faults[0].id} failed: ${run?.failure}`);
  return { run, folder };
}

/** For each finding, whether its program diverges with these faults. */
export async function divergesWith(bench: Bench, faults: readonly Fault[], findings: readonly Divergence[]) {
  if (findings.length === 0) return [];
  const { target } = writeCopy(bench.build, bench.subject, faults);
  const level = findings.some((finding) => finding.level === 'exact') ? 'exact' : undefined;
  const tester = await bench.build.openTester(target, { python: bench.options.python, level });
  try {
    const diverging: boolean[] = [];
    for (const { program } of findings) diverging.push((await tester.compare(program)).status === 'diverges');
    return diverging;
  } finally {
    tester.close();
  }
}

/** A finding counts only if its program passes on the sound dict, which may have divergences of its own. */
async function counted(bench: Bench, findings: readonly Divergence[]): Promise<Divergence[]> {
  const isOwn = await divergesWith(bench, [], findings);
  return findings.filter((_, index) => !isOwn[index]);
}

export async function allFindings(bench: Bench, faults: readonly Fault[]) {
  const { run, folder } = await checkWith(bench, faults);
  return { findings: await counted(bench, run.divergences), folder };
}

/** The check is stopped as soon as it has one that counts. */
export async function firstFinding(bench: Bench, fault: Fault): Promise<Divergence | undefined> {
  const found = new AbortController();
  let first: Promise<Divergence | undefined> = Promise.resolve(undefined);
  function onFinding(finding: Divergence): void {
    first = first.then(async (earlier) => {
      const [own] = earlier ? [earlier] : await counted(bench, [finding]);
      if (own) found.abort();
      return own;
    });
    // It is awaited once the check has ended.
    first.catch(() => {});
  }
  await checkWith(bench, [fault], { onFinding, signal: found.signal });
  return first;
}
