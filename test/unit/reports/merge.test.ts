import { expect, test } from 'vitest';
import { mergeReports } from '../../../reports/merge.ts';
import { exitCodeOf } from '../../../reports/summary.ts';
import { counts, finding, report, unproven } from '../../reports/samples.ts';

const merge = (...shards) =>
  mergeReports(
    shards.map((changes, index) => report({ ...changes, shard: { index: index + 1, count: shards.length } })),
  );
const merged = (...shards) => merge(...shards).runs[0];

test('a check stays unproven only if no shard compared it, and keeps the reason that says most', () => {
  expect(merged(unproven('shard', 'a', 'b'), unproven('runs', 'b', 'c')).features.views).toMatchObject({
    verdict: 'partial',
    unproven: [{ check: 'b', reason: 'runs' }],
  });
  expect(merged(unproven('shard', 'a'), unproven('shard', 'b')).features.views).toEqual({
    ...{ steps: 200, supported: 4, checks: 4 },
    verdict: 'conforms',
  });
});

test('time ran out on the whole only if a check was left for that', () => {
  const late = { ...unproven('time', 'a'), outOfTime: true };
  expect([exitCodeOf(merge(late, {})), exitCodeOf(merge(unproven('shard', 'a'), late))]).toEqual([0, 2]);
});

test("the suite's counts add up to one suite", () => {
  const shard = (dict) => ({ suite: { dict, family: counts(0, 0, 1, 1) } });
  expect(merged(shard(counts(4, 1, 0, 5)), shard(counts(3, 0, 2, 5)))).toMatchObject({
    suite: { dict: counts(7, 1, 2), family: counts(0, 0, 2) },
    score: 70,
    familyScore: 0,
  });
  expect(() => merge(shard(counts(6, 0, 0, 4)), shard(counts(6, 0, 0, 4)))).toThrow('one suite');
});

test('a line is unreached if it is so in every shard', () => {
  const shard = (...unreached) => ({ coverage: [{ file: 'a.ts', lines: 9, unreached }] });
  expect(merged(shard(1, 2, 3), shard(2, 3, 4))).toMatchObject(shard(2, 3));
});

test('what a later shard alone met is kept', () => {
  const only = {
    broken: { python: 'd = {}', result: 'raises' },
    lost: ['d.pop(k)'],
    mended: [{ id: 'a', title: 't' }],
  };
  const elsewhere = finding({ feature: 'views', python: "print({'a': 1}.keys().mapping.get('a'))\n" });
  expect(merged({ divergences: [finding()] }, { ...only, divergences: [elsewhere] })).toMatchObject({
    ...only,
    features: { core: { verdict: 'diverges' }, views: { verdict: 'diverges' } },
    divergences: [{ python: finding().python }],
  });
});
