import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { readDocument } from '../../harness/files/read.ts';
import { replay } from '../../harness/replay.ts';
import { fixture, project } from '../support/project.ts';

const VARIANTS = {
  'a byte-order mark': (text) => `\ufeff${text}`,
  'UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'UTF-16, big-endian': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'UTF-16 with no mark': (text) => Buffer.from(text, 'utf16le'),
  CRLF: (text) => text.replaceAll('\n', '\r\n'),
  tabs: (text) => text.replaceAll('  ', '\t'),
  'an indent': (text) => text.replace(/^/gm, '    '),
};
const KINDS = ['case', 'baseline', 'report', 'config'];
const released = (kind) => fixture(`released/1/${kind}.json`);

test.each(KINDS)('a released %s opens, and so does each way of saving it', async (kind) => {
  const clean = await readDocument(released(kind), kind);
  const folder = project();
  for (const [name, save] of Object.entries(VARIANTS)) {
    expect(
      await readDocument(folder.write(`mes données/${name}.json`, save(JSON.stringify(clean, null, 2))), kind),
      name,
    ).toEqual(clean);
  }
});

test.each([
  ['baseline-map', 'baseline'],
  ['baseline-brython', 'baseline'],
  ['report', 'report'],
  ['cases/2f78d6', 'case'],
])("release 2's %s opens whole", async (name, kind) => {
  const path = fixture(`released/2/${name}.json`);
  expect(await readDocument(path, kind)).toEqual(JSON.parse(readFileSync(path, 'utf8')));
});

test('a released baseline opens with the forms of its entries', async () => {
  const { targets } = await readDocument(released('baseline-with-forms'), 'baseline');
  expect(targets[0].known.flatMap(({ forms = [] }) => forms)).toContainEqual({
    actual: expect.any(String),
    program: expect.any(Array),
  });
});

test('a snippet gives the same finding however it is saved', async () => {
  const folder = project();
  for (const [name, save] of Object.entries({ clean: String, ...VARIANTS }))
    folder.write(`à lire/${name}.py`, save("d = {'é': 1}\nfor k in d:\n  d[1] = k\n"));
  const { cases, report } = await replay([folder.path('à lire')], 'map');
  expect(cases.map(({ status }) => status)).toEqual(Array(8).fill('diverges'));
  expect(report.runs[0].divergences).toHaveLength(1);
});

test.each([
  ['truncated', '{\n  "formatVersion": 1,\n  "targets": [', /known.json, line 3, column 15: .*truncated/],
  ['in conflict', '{\n  "targets":\n<<<<<<< HEAD\n}', /known.json, line 3, column 1: not valid JSON/],
  ['newer', '{ "formatVersion": 99 }', /known.json, at \/formatVersion: version 99 is newer/],
  [
    'misshapen',
    '{ "formatVersion": 1, "targets": [{ "name": 5, "known": [] }] }',
    /known.json is not a valid baseline file: at \/targets\/0\/name/,
  ],
  ['nested too deep', `${'['.repeat(50_000)}${']'.repeat(50_000)}`, /nested deeper than the limit/],
  ['in a legacy code page', Buffer.from('{\n"é": 1}', 'latin1'), /line 2: this is not valid UTF-8/],
])('a baseline that is %s is named with the place and the cause, and is left as it is', async (_, content, message) => {
  const folder = project({ 'known.json': content });
  const before = folder.read('known.json');
  const { exitCode, stderr } = await folder.run('check map --baseline known.json --update-baseline');
  expect([exitCode, stderr, folder.read('known.json')]).toEqual([2, expect.stringMatching(message), before]);
});

test('a file past the size limit is refused', async () => {
  const { exitCode, stderr } = await project({ 'big.py': '#'.repeat(2 ** 20 + 1) }).run('replay big.py --target map');
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining('the limit is 1048576')]);
});
