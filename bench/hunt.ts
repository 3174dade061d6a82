/** Checks a dict that has faults at known lines, and judges the findings. */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { Divergence } from '../reports/report.ts';
import { type Build, scratchFolder } from './builds.ts';
import type { Options } from './options.ts';
import { type Fault, type Subject, writeCopy } from './patched-copy.ts';
import { isTrueReproduction } from './reproductions.ts';
import { median, share, startTable, sum } from './table.ts';

export interface Hunt {
  build: Build;
  subject: Subject;
  options: Options;
}

/** The ids of the saved cases that have this status on the subject with these faults. */
async function idsThat(status: string, cases: string, faults: Fault[], hunt: Hunt): Promise<string[]> {
  if (!existsSync(cases) || readdirSync(cases).length === 0) return [];
  const { target } = writeCopy(hunt.build, hunt.subject, faults);
  const { cases: results } = await hunt.build.replay([cases], target, { python: hunt.options.python });
  return results.flatMap((one) => (one.status === status ? JSON.parse(readFileSync(one.path, 'utf8')).id : []));
}

/** A finding counts only if its program passes on the sound dict. */
async function checkWith(faults: Fault[], hunt: Hunt, maxFindings?: number) {
  const { folder, target } = writeCopy(hunt.build, hunt.subject, faults);
  const cases = join(scratchFolder(), 'cases');
  const settings = { python: hunt.options.python, runs: hunt.options.runs, maxFindings, cases, source: [folder] };
  const [run] = (await hunt.build.check(target, settings)).runs;
  if (run.status !== 'complete')
    throw new Error(`The check of ${faults[0]?.id ?? 'the sound dict'} ended early: ${run.failure}`);
  const passing = await idsThat('conforms', cases, [], hunt);
  return { run, folder, cases, findings: run.divergences.filter(({ id }) => passing.includes(id)) };
}

/** From 1, the best rank that any finding gives a place in the faulty function, or Infinity. */
function rankOf({ file, lines: [first, last] }: Fault, folder: string, findings: readonly Divergence[]): number {
  const ranks = findings.map(({ where = [] }) =>
    where.findIndex((place) => resolve(place.file) === join(folder, file) && place.line >= first && place.line <= last),
  );
  return Math.min(...ranks.filter((rank) => rank >= 0)) + 1;
}

/** Prints a row for each fault and then the totals. Gives those that were caught. */
export async function huntEach(title: string, faults: readonly Fault[], hunt: Hunt): Promise<Fault[]> {
  const width = Math.max(5, ...faults.map(({ id }) => id.length));
  const headings = ['fault'.padEnd(width), 'findings', 'not counted', 'lines', 'place', 'true js', 'seconds', 'about'];
  const printRow = startTable(title, headings);
  const caught: { fault: Fault; count: number; lines: number; rank: number }[] = [];
  const sound = writeCopy(hunt.build, hunt.subject, []).folder;
  const reproductions: boolean[] = [];
  let refused = 0;
  // A sound dict may have real divergences of its own, which must not end the check.
  const most = hunt.options.maxFindings && 1 + (await checkWith([], hunt)).run.divergences.length;
  for (const fault of faults) {
    const outcome = await checkWith([fault], hunt, most).catch((error: Error) => {
      if (error.name !== 'InputError') throw error;
      refused++;
      printRow(fault.id, 'refused', '', '', '', '', `${fault.about}: ${error.message.split('\n')[0]}`);
    });
    if (!outcome) continue;
    const { run, folder, findings } = outcome;
    const count = findings.length;
    const lines = Math.max(0, ...findings.map(({ python }) => python.trimEnd().split('\n').length));
    const rank = rankOf(fault, folder, findings);
    if (count > 0) caught.push({ fault, count, lines, rank });
    const cells = [count || 'missed', run.divergences.length - count || '', lines || '', rank < Infinity ? rank : ''];
    const own: boolean[] = [];
    for (const { js } of findings) if (js) own.push(await isTrueReproduction(js, folder, sound));
    reproductions.push(...own);
    const js = own.length > 0 ? `${own.filter(Boolean).length} of ${own.length}` : '';
    printRow(fault.id, ...cells, js, run.seconds.toFixed(1), fault.about);
    if (count > 1) for (const { python } of findings) console.log(`      ${JSON.stringify(python)}`);
  }
  const [counts, lines] = [caught.map(({ count }) => count), caught.map((one) => one.lines)];
  const placed = (worst: number): string => share(caught.filter(({ rank }) => rank <= worst).length, caught.length);
  console.log(`\n  Caught: ${share(caught.length, faults.length)}${refused ? `; ${refused} could not be loaded` : ''}`);
  if (caught.length === 0) return [];
  if (!hunt.options.maxFindings)
    console.log(`  Findings a fault: ${(sum(counts) / caught.length).toFixed(2)}, and at most ${Math.max(...counts)}`);
  console.log(`  Lines of Python: median ${median(lines)}, and at most ${Math.max(...lines)}`);
  console.log(`  In the faulty function: the first place for ${placed(1)}, any place for ${placed(3)}`);
  const [given, holding] = [reproductions.length, reproductions.filter(Boolean).length];
  console.log(
    `  With js: ${share(given, sum(counts))}; failing with the fault and passing without: ${share(holding, given)}`,
  );
  return caught.map(({ fault }) => fault);
}

/** Both faults are reported when each makes the program of a finding of its own fail. */
export async function huntPairs(pairs: readonly [Fault, Fault][], hunt: Hunt): Promise<void> {
  const printRow = startTable('Two faults at once', ['both reported', 'findings', 'faults']);
  let reported = 0;
  for (const pair of pairs) {
    const { findings, cases } = await checkWith(pair, hunt);
    const shown = async (fault: Fault): Promise<string[]> =>
      (await idsThat('diverges', cases, [fault], hunt)).filter((id) => findings.some((one) => one.id === id));
    const [first, second] = [await shown(pair[0]), await shown(pair[1])];
    const hasBoth = first.some((id) => second.some((other) => other !== id));
    reported += Number(hasBoth);
    printRow(hasBoth ? 'yes' : 'no', findings.length, pair.map(({ id }) => id).join(' + '));
  }
  console.log(`\n  Both reported: ${share(reported, pairs.length)}`);
}

export function chosen(faults: readonly Fault[], ids: readonly string[]): Fault[] {
  return ids.map((id) => {
    const fault = faults.find((one) => one.id === id);
    if (!fault) throw new Error(`There is no fault '${id}'.`);
    return fault;
  });
}
