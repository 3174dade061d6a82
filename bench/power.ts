import { createProfile } from '../generators/profile.ts';
import { planSurvey } from '../generators/survey/index.ts';
import { check } from '../harness/check.ts';
import { paceOf } from '../harness/search/plan.ts';
import type { Level } from '../program/levels.ts';
import { zoo } from '../test/zoo/index.ts';
import { withFaults } from '../test/zoo/mutant.ts';
import { type HandmadeResult, runHandmade } from './handmade.ts';
import { median, printTable } from './table.ts';

/** About as long as a default check takes. */
const HANDMADE_RUNS = 30_000;

interface Catch {
  python?: string;
  seconds: number;
  programs: number;
}

interface Result {
  dependsOnSeed: boolean;
  /** Of the seeds, those that caught it. */
  share: number;
  forms: number;
  lines: number;
  seconds: number;
  handmade: HandmadeResult;
}

async function hunt(python: string, mutant: { name: string; level?: Level }, seed: number): Promise<Catch> {
  const start = performance.now();
  const {
    runs: [run],
  } = await withFaults([mutant], (target: never) =>
    check(target, { python, seed, level: mutant.level, maxFindings: 1 }),
  );
  return { python: run.divergences[0]?.python, seconds: (performance.now() - start) / 1000, programs: run.programs };
}

export async function benchPower(python: string, seeds: number, onEverySeed: boolean): Promise<void> {
  const { runs, surveyShare } = paceOf('library');
  const surveyed = planSurvey(createProfile(), runs * surveyShare).length;
  const results: Result[] = [];
  for (const mutant of zoo) {
    const catches = [await hunt(python, mutant, 1)];
    // The seed plays no part before the survey ends, so a mutant that falls within it would only be run again as it was.
    const dependsOnSeed = catches[0].programs > surveyed;
    for (let seed = 2; seed <= seeds && (dependsOnSeed || onEverySeed); seed++)
      catches.push(await hunt(python, mutant, seed));
    const handmade = await withFaults([mutant], () => runHandmade(python, 1, HANDMADE_RUNS, false));
    const caught = catches.flatMap((one) => one.python ?? []);
    const lines = Math.max(0, ...caught.map((source) => source.trimEnd().split('\n').length));
    results.push({
      dependsOnSeed,
      share: caught.length / catches.length,
      forms: new Set(caught).size,
      lines,
      seconds: median(catches.map(({ seconds }) => seconds)),
      handmade,
    });
    if (dependsOnSeed)
      console.log(
        `  ${mutant.name}: caught on ${caught.length} of ${seeds} seeds, in ${new Set(caught).size} forms of at most ${lines} lines`,
      );
  }
  const both = results.filter(({ handmade }) => handmade.detectedAfter !== undefined);
  const count = (test: (result: Result) => boolean): number => results.filter(test).length;
  printTable(`Power and shrinking on ${zoo.length} mutants`, [
    ['', 'dictconform', 'hand-made (1 seed)'],
    ['caught (on at least 95% of seeds)', count(({ share }) => share >= 0.95), both.length],
    ['caught by the survey, whatever the seed', count(({ dependsOnSeed }) => !dependsOnSeed), ''],
    ['one and the same program on every seed', count(({ forms }) => forms === 1), ''],
    [
      'lines: median, most',
      `${median(results.map(({ lines }) => lines))}, ${Math.max(...results.map(({ lines }) => lines))}`,
      '',
    ],
    ['median seconds to a finding, all mutants', median(results.map(({ seconds }) => seconds)).toFixed(2), ''],
    [
      'the same, on those that both catch',
      median(both.map(({ seconds }) => seconds)).toFixed(2),
      median(both.map(({ handmade }) => handmade.detectedAfter as number)).toFixed(2),
    ],
  ]);
}
