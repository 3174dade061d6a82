import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { withConfig } from '../../../cli/config.ts';

const folder = mkdtempSync(join(tmpdir(), 'dictconform-config-'));
afterAll(() => rmSync(folder, { recursive: true }));

function read(text) {
  const config = join(folder, 'config.json');
  writeFileSync(config, text);
  return withConfig({ config });
}

test('a config may have comments and trailing commas, and strings that look like them', async () => {
  const text = '// ours\n{ /* a\n b */ "skip": ["views", /* x */ ], "python": "a//b,] /* \\",}", // last\n}\n// end';
  expect(await read(text)).toMatchObject({ skip: ['views'], python: 'a//b,] /* ",}' });
});

test.each([
  ['{ /* a\n b */ /* c */ "seed": 1 2 }', 'line 2, column 25'],
  ['{ "skip": [,] }', 'line 1, column 12'],
  ['{ "asIs": true }', "there is no option 'asIs'"],
])('%j is refused, with its place', async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
});

test('paths are relative to the config, and - is not a path', async () => {
  expect(await read('{ "json": "-", "html": "a.html" }')).toMatchObject({ json: '-', html: join(folder, 'a.html') });
});
