/** An update loses nothing that was saved while it ran. */
import { mkdirSync, rmSync } from 'node:fs';
import { setTimeout } from 'node:timers/promises';
import { beforeAll, expect, test } from 'vitest';
import { check } from '../../harness/check.ts';
import { withLock } from '../../harness/files/lock.ts';
import { exitCodeOf } from '../../reports/summary.ts';
import { project } from '../support/project.ts';

/** `meanwhile` is called once the run has read the baseline, at its first finding. */
function update(folder, target, meanwhile = () => {}) {
  let isFirst = true;
  const onFinding = () => {
    if (isFirst) meanwhile();
    isFirst = false;
  };
  const baseline = folder.path('known.json');
  return check(target, { only: ['iteration'], runs: 10, maxFindings: 2, baseline, updateBaseline: true, onFinding });
}

let written;
beforeAll(async () => {
  const folder = project();
  await update(folder, 'map');
  written = folder.json('known.json');
});

test('notes, fields of your own and other targets that were saved meanwhile are kept', async () => {
  const [section] = written.targets;
  const [first, second] = section.known;
  const folder = project({ 'known.json': JSON.stringify({ ...written, targets: [{ ...section, known: [first] }] }) });
  const known = [first, second].map((entry) => ({ ...entry, note: 'by design', ticket: 7 }));
  const mine = { ...section, owner: 'me', known, suite: { ...section.suite, why: 'so' } };
  const other = { name: 'other', known: [first] };
  await update(folder, 'map', () =>
    folder.write('known.json', JSON.stringify({ $comment: 'ours', ...written, targets: [mine, other] })),
  );
  const kept = known.map(({ id }) => expect.objectContaining({ id, note: 'by design', ticket: 7 }));
  expect(folder.json('known.json')).toMatchObject({
    $comment: 'ours',
    targets: [{ owner: 'me', known: expect.arrayContaining(kept), suite: { why: 'so' } }, other],
  });
});

test('a run waits for the lock, and takes no entries from a target that was added meanwhile', async () => {
  const folder = project();
  let holding;
  await update(folder, 'map', () => {
    holding = withLock(folder.path('known.json'), async () => {
      await setTimeout(1500);
      const known = [{ ...written.targets[0].known[0], id: 'aaaaaa' }];
      folder.write('known.json', JSON.stringify({ formatVersion: 1, targets: [{ name: 'other', known }] }));
    });
  });
  await holding;
  const ids = folder
    .json('known.json')
    .targets.map(({ name, known }) => [name, known.some(({ id }) => id === 'aaaaaa')]);
  expect(ids).toEqual([
    ['other', true],
    ['map', false],
  ]);
});

test.each([
  ['is half edited', (folder) => folder.write('known.json', '{ "targets": ['), /truncated/],
  [
    'has become a folder',
    (folder) => [rmSync(folder.folder, { recursive: true }), mkdirSync(folder.path('known.json'), { recursive: true })],
    /known.json/,
  ],
])('if the file %s by then, the run fails and keeps its findings', async (_, spoil, cause) => {
  const folder = project();
  const report = await update(folder, 'map', () => spoil(folder));
  expect([exitCodeOf(report), report.runs[0].failure]).toEqual([3, expect.stringMatching(cause)]);
  expect(report.runs[0].divergences).toHaveLength(2);
});
