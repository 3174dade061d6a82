import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { severities } from '../../reports/report.ts';
import { finding, report } from '../reports/samples.ts';
import { fixture, plainDictWith, project } from '../support/project.ts';

const countOf = (pattern, text) => text.match(new RegExp(pattern, 'gm'))?.length ?? 0;

test('ten findings are printed in full and the rest as a line each, unless all are asked for', async () => {
  const divergences = Array.from({ length: 12 }, (_, at) => finding({ id: `a${at}`, title: `fault ${at}` }));
  const folder = project({ 'run.json': JSON.stringify(report({ divergences })) });
  const counts = async (flags) => {
    const { stdout } = await folder.run(['report', 'run.json', ...flags]);
    return [countOf('^✗ fault', stdout), countOf('^ +\\d+  a\\d+  data ', stdout)];
  };
  expect([await counts([]), await counts(['--verbose'])]).toEqual([
    [10, 12],
    [12, 12],
  ]);
  expect((await folder.run('show run.json#a11')).stdout).toMatch(/^✗ fault 11 [\s\S]*It is there\./);
});

test('a check ranks its findings, `show` prints any, and --fail-on sets which fail it', async () => {
  const folder = project({
    'package.json': '{ "version": "4.5.6" }',
    't.ts': plainDictWith(`__delitem__(key) { if (this.__contains__(key)) super.__delitem__(key); }
      __getitem__(key) { if (!this.__contains__(key)) throw new RangeError('no'); return super.__getitem__(key); }`),
  });
  expect(await folder.run('show abc123')).toMatchObject({ exitCode: 2, stderr: expect.stringContaining('No run') });
  const { exitCode, stdout } = await folder.run('check ./t.ts --only core/*/empty --fail-on crash --json run.json');
  const [{ divergences, targetVersion }] = folder.json('run.json').runs;
  expect([exitCode, targetVersion, divergences.map(({ severity }) => severity)]).toEqual([
    0,
    '4.5.6',
    ['lenient', 'cosmetic'],
  ]);
  expect(stdout).toContain('2 divergences, all below crash');
  expect((await folder.run(`show ${divergences[1].id}`)).stdout).toMatch(/RangeError[\s\S]*tests: +core\//);
  expect((await folder.run('show 000000')).stderr).toContain(`It has ${divergences[0].id}`);
  expect((await folder.run('report run.json')).exitCode).toBe(0);
  expect((await folder.run('report run.json --fail-on lenient')).exitCode).toBe(1);
});

test.each([1, 2])("release %i's report is rendered in ranked order", async (release) => {
  const old = JSON.parse(readFileSync(fixture(`released/${release}/report.json`), 'utf8'));
  old.runs[0].divergences.reverse();
  const folder = project({ 'old.json': JSON.stringify(old) });
  const { stdout } = await folder.run('report old.json --json new.json --html a.html --markdown a.md');
  const [{ divergences }] = folder.json('new.json').runs;
  const harms = divergences.map(({ severity }) => Math.max(1, severities.indexOf(severity)));
  expect([divergences[0].severity, harms]).toEqual(['data', harms.toSorted()]);
  for (const text of [stdout, folder.read('a.html'), folder.read('a.md')]) {
    const places = divergences.map(({ id }) => text.indexOf(id));
    expect(places).toEqual(places.filter((place) => place >= 0).sort((a, b) => a - b));
  }
});
