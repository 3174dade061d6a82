import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { check } from '../../harness/check.ts';
import { idsOf, project } from '../support/project.ts';

const untimed = (report) => report.runs.map((run) => ({ ...run, seconds: 0 }));

test('a seed gives the same report again, with saved cases or without, and with any number of jobs', async () => {
  const folder = project();
  for (const [name, jobs] of [
    ['a', 1],
    ['b', 1],
    ['c', 2],
  ])
    await folder.run(`check map --seed 5 --runs 1000 --jobs ${jobs} --json ${name}.json`);
  const [first, ...others] = ['a', 'b', 'c'].map((name) => untimed(folder.json(`${name}.json`)));
  expect(first[0].divergences.length).toBeGreaterThan(3);
  expect(others).toEqual([first, first]);
});

test('four shards merge into the findings and the program count of one run', async () => {
  const folder = project();
  for (const shard of [1, 2, 3, 4])
    await folder.run(`check map --runs 1001 --shard ${shard}/4 --cases cases-${shard} --json ${shard}.json`);
  const { exitCode } = await folder.run('report 1.json 2.json 3.json 4.json --json all.json');
  const [merged] = folder.json('all.json').runs;
  const [whole] = (await check('map', { runs: 1001 })).runs;
  expect([exitCode, merged.programs, idsOf(merged.divergences)]).toEqual([1, 1001, idsOf(whole.divergences)]);
});

test('saved cases replay, by their printed command and before a later run', async () => {
  const folder = project();
  const { stdout } = await folder.run('fuzz map --runs 200 --only core --jobs 1');
  const [, command] = /replay: dictconform (.*)/.exec(stdout);
  expect((await folder.run(command)).exitCode).toBe(1);
  expect((await folder.run('replay .dictconform/cases --target reference')).exitCode).toBe(0);
  await folder.run('check map --runs 1 --only core --json run.json');
  expect(folder.json('run.json').runs[0].divergences).toHaveLength(
    readdirSync(folder.path('.dictconform/cases')).length,
  );
});
