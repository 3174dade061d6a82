import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { features } from '../../program/features.ts';
import { limits } from '../../program/limits.ts';
import { blocksOf, pages, read } from '../support/pages.ts';

test("the guide's adapter has at most 30 lines", () => {
  expect(
    blocksOf('docs/targets.md')
      .find(({ title }) => title === 'adapter.ts')
      .code.trimEnd()
      .split('\n').length,
  ).toBeLessThanOrEqual(30);
});

test('the docs list every feature and every limit', () => {
  for (const feature of Object.keys(features)) expect(read('docs/features.md')).toContain(`\`${feature}\``);
  for (const limit of [limits.nesting, limits.steps, limits.items, limits.turns, limits.intDigits])
    expect(read('docs/files.md')).toContain(limit.toLocaleString('en-US'));
});

test.each([...pages, 'CONTRIBUTING.md'])('%s names only scripts and headings that exist', (page) => {
  const { scripts } = JSON.parse(read('package.json'));
  expect((read(page).match(/(?<=npm run )[\w:]+/g) ?? []).filter((name) => !(name in scripts))).toEqual([]);
  const anchorsOf = (file) =>
    read(file)
      .match(/(?<=^#+ ).*/gm)
      .map((heading) =>
        heading
          .toLowerCase()
          .replace(/[^\w -]/g, '')
          .replaceAll(' ', '-'),
      );
  for (const [, file, anchor] of read(page).matchAll(/\]\(([\w./-]+\.md)?#([\w-]+)\)/g))
    expect(anchorsOf(file ? join(dirname(page), file) : page)).toContain(anchor);
});
