import { expect, test } from 'vitest';
import { compareReports, renderChange } from '../../../reports/compare.ts';
import { plain } from '../../../reports/terminal.ts';
import { counts, finding, report, unproven } from '../../reports/samples.ts';

const old = finding({ feature: 'views' });
const other = { id: 'fff', program: [['str', 'b']], python: 'b' };
const change = (before, after) => compareReports(report(before), report(after))[0];

test.each([
  ['its id', { divergences: [finding({ ...other, id: old.id })] }, [0, 0, 0]],
  ['its program', { known: [finding({ id: 'fff' })] }, [0, 0, 0]],
  ['being a symptom', { divergences: [finding({ ...other, symptoms: [old] })] }, [0, 0, 0]],
  ['nothing', { divergences: [finding(other)] }, [1, 1, 0]],
  ['nothing, in a run that compared less', unproven('time', 'a'), [0, 0, 1]],
  ['its saved case, in a run that compared less', { ...unproven('time', 'a'), mended: [old] }, [1, 0, 0]],
])('mended, broken and unchecked, when a finding is paired by %s', (_, after, expected) => {
  const { mended, broken, unchecked } = change({ divergences: [old] }, after);
  expect([mended.length, broken.length, unchecked.length]).toEqual(expected);
});

test('snippets that have no program are not all one finding', () => {
  const snippet = (id) => ({ divergences: [finding({ id, python: id, program: [] })] });
  expect(change(snippet('a'), snippet('b')).broken).toHaveLength(1);
});

test('scores are compared only on the same suite', () => {
  const scored = (dict) => ({ suite: { dict, family: counts(0) } });
  const shown = (before) => renderChange(change(before, scored(counts(3, 1))), plain);
  expect(shown(scored(counts(1, 1, 0, 2)))).toContain('score ≥25 → 75');
  expect(shown(scored(counts(1))) + shown({})).not.toContain('score');
});
