import { expect, test } from 'vitest';
import { ranked } from '../../../reports/rank.ts';
import { exitCodeOf, gapsOf, verdictOf, withVerdicts } from '../../../reports/summary.ts';
import { counts, feature, finding, report, run, unproven } from '../../reports/samples.ts';

const broken = { python: 'd = {}', result: 'raises TypeError' };
const inViews = finding({ feature: 'views' });
const withViews = (changes) => ({ features: { core: feature(), views: feature(changes) } });
const late = { ...unproven('time', 'len(v)'), outOfTime: true };

test.each([
  ['all was compared', {}, 'conforms', 0, 'conforms'],
  ['a check is unproven', unproven('runs', 'len(v)'), 'partial', 0, 'no divergence, 1 feature partial'],
  ['no step was compared', withViews({ steps: 0 }), 'partial', 0, 'no divergence, 1 feature partial'],
  ['time ran out', late, 'partial', 2, 'time ran out before every supported operation was compared'],
  ['time ran out after a finding', { ...late, divergences: [finding()] }, 'partial', 1, '1 divergence'],
  ['the basics are broken', { broken }, 'partial', 2, 'the basic operations are broken'],
  ['it was interrupted', { status: 'interrupted' }, 'partial', 130, 'interrupted, with no divergence so far'],
  ['it has a finding', { divergences: [inViews] }, 'diverges', 1, '1 divergence'],
  ['it has a known one', { known: [inViews] }, 'known', 0, 'no new divergence, 1 known'],
  ['it has a symptom', { divergences: [finding({ symptoms: [inViews] })] }, 'diverges', 1, '1 divergence'],
  ['a finding needs no dict', { divergences: [{ ...inViews, outside: true }] }, 'conforms', 1, '1 divergence'],
  ['an operation is lost', { lost: ['d.pop(k)'] }, 'conforms', 1, '1 operation lost'],
  ['one is gained', { gained: ['d.pop(k)'], scale: { reached: 1, notes: ['slow'] } }, 'conforms', 0, 'conforms'],
  [
    'nothing of it is supported',
    { ...withViews({ supported: 0 }), notTested: [{ feature: 'views', what: 'v', lacking: 'target', reason: '' }] },
    ...['not tested', 0, 'conforms in what it supports'],
  ],
])('the verdict on a feature and on its run, when %s', (_, changes, ...expected) => {
  const { verdict, why } = withVerdicts(run(changes)).features.views;
  expect([verdict, exitCodeOf(report(changes)), verdictOf(run(changes))]).toEqual(expected);
  expect(why !== undefined).toBe(verdict === 'partial');
});

test('a score is 100 only when every program passed, and there is none without a suite', () => {
  const suite = { dict: counts(9999, 1), family: counts(7) };
  expect(withVerdicts(run({ suite }))).toMatchObject({ score: 99, familyScore: 100 });
  expect(withVerdicts(run({ score: 50 }))).not.toHaveProperty('score');
});

test('findings that need no dict come last', () => {
  expect(ranked([finding({ outside: true }), inViews])[0]).toMatchObject(inViews);
});

test('what was not tested is named by its Python, not by an error', () => {
  const notTested = [{ feature: 'core', what: 'd.pop(k)', lacking: 'target', reason: 'x.pop is not a function' }];
  expect(gapsOf(run({ notTested }), 'core')).toBe('d.pop(k)');
  const ofCounter = ['len(d)', 'list(d)'].map((what) => ({ ...notTested[0], feature: 'Counter', what }));
  expect(gapsOf(run({ notTested: ofCounter, features: { Counter: feature({ supported: 0 }) } }), 'Counter')).toBe(
    'Counter',
  );
});
