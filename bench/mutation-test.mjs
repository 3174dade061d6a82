// Stryker's only test: the programs of a default check at level `exact`, on the mutated reference. The oracle's traces
// do not depend on the mutant, so `--record` takes them once, and each mutant stops at its first difference.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const folder = join(tmpdir(), 'dictconform-mutation');
const settings = { level: 'exact', version: [3, 13] };

async function record() {
  const { createProfile } = await import('../dist/generators/profile.js');
  const { Plan, paceOf } = await import('../dist/harness/search/plan.js');
  const { Oracle } = await import('../dist/oracle/client.js');
  const done = new AbortController();
  const oracle = await Oracle.start({ signal: done.signal });
  if (!oracle.interpreter.version.startsWith('3.13.')) throw new Error('Set DICTCONFORM_PYTHON to a CPython 3.13.');
  mkdirSync(folder, { recursive: true });
  let count = 0;
  for (const batch of new Plan(createProfile(), 'library', 1, paceOf('library').runs).batches()) {
    const programs = batch.programs.map(({ program }) => program);
    const { traces } = await oracle.run(settings, programs);
    writeFileSync(join(folder, `${count++}.json`), JSON.stringify([programs, traces]));
  }
  writeFileSync(join(folder, 'count'), String(count));
  done.abort();
}

async function findsDifference() {
  const { diffTraces } = await import('../dist/harness/compare/diff.js');
  const { create } = await import('../dist/targets/bundled/reference.js');
  const { createRunner } = await import('../dist/targets/runner.js');
  const run = createRunner(create());
  Error.stackTraceLimit = 0;
  for (let batch = 0; batch < Number(readFileSync(join(folder, 'count'), 'utf8')); batch++) {
    const [programs, expected] = JSON.parse(readFileSync(join(folder, `${batch}.json`), 'utf8'));
    const differs = (actual, at) =>
      actual !== expected[at] &&
      diffTraces(programs[at], expected[at].split('\t'), actual.split('\t'), settings.level).includes('different');
    if ((await run(programs, settings)).some(differs)) return true;
  }
  return false;
}

if (process.argv.includes('--record')) await record();
else process.exitCode = (await findsDifference()) ? 1 : 0;
