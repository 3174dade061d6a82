import { expect, test } from 'vitest';
import { features } from '../../program/features.ts';
import { limits } from '../../program/limits.ts';
import { blocksOf, read } from '../support/pages.ts';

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
