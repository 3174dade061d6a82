import { expect, test } from 'vitest';
import { costOf } from '../../../../harness/shrink/cost.ts';
import { descend } from '../../../../harness/shrink/counts.ts';
import * as literals from '../../../../harness/shrink/literals.ts';
import * as loops from '../../../../harness/shrink/loops.ts';
import { exposeEarlierFault, exposeException } from '../../../../harness/shrink/operations.ts';
import * as structure from '../../../../harness/shrink/structure.ts';
import { simplifyTexts } from '../../../../harness/shrink/texts.ts';
import { summarizeStep } from '../../../../program/print-statement.ts';
import { largestCount } from '../../../../program/work.ts';
import { generated } from '../../../support/generated.ts';

const a = ['str', 'a'];
const empty = ['assign', 'd', ['dict']];
const size = ['len', 'd'];
const filling = (count) => ['for', 'i', ['range', count], ['setitem', 'd', 'i', 1]];
const named = (index) => ['+', ['str', 'k'], ['str()', index]];
const spelled = (program) => program.map((step) => summarizeStep(step)).join('; ');

test.each([
  [structure.removeSteps, [empty, ['clear', 'd'], size], 'd = {}; len(d)'],
  [structure.removeUnrelatedSteps, [['assign', 'd2', ['dict']], empty, ['clear', 'd2'], size], 'd = {}; len(d)'],
  [structure.removeArguments, [['assign', 'd', ['dict', a, 1, 2, 3]], size], 'd = {2: 3}; len(d)'],
  [structure.hoistArguments, [empty, ['len', ['copy', 'd']]], 'd = {}; len(d)'],
  [structure.foldInserts, [empty, ['setitem', 'd', a, 1], size], "d = {'a': 1}; len(d)"],
  [
    structure.simplifyFormulas,
    [empty, ...['setitem', 'get'].map((name) => ['for', 'i', ['range', 2], [name, 'd', ['+', 9, 'i'], 1]])],
    'd = {}; for i in range(2): d[i] = 1; for i in range(2): d.get(i, 1)',
  ],
  [
    structure.simplifyFormulas,
    [empty, ['for', 'i', ['range', 30], ['setitem', 'd', named('i'), 1]], ['get', 'd', ['str', 'k23']]],
    'd = {}; for i in range(30): d[i] = 1; d.get(23)',
  ],
  [loops.keepOneTurn, [empty, filling(9), size], 'd = {}; d[8] = 1; len(d)'],
  [loops.keepOneTurn, [['len', ['listcomp', 'i', ['range', 7], 'i']]], 'len([6])'],
  [
    loops.unrollLastLoop,
    [empty, ['for', 'i', ['range', 2], ['get', 'd', a], ['setitem', 'd', a, 'i']]],
    "d = {}; d['a'] = 0; d.get('a')",
  ],
  [loops.simplifyRanges, [['list()', ['range', 63, -1, -1]]], 'list(range(64))'],
  [
    loops.spellOutLoopVariables,
    [empty, filling(9), ['get', 'd', 'i']],
    'd = {}; for i in range(9): d[i] = 1; d.get(8)',
  ],
  [exposeException, [empty, ['try', ['print', ['popitem', 'd']], 'KeyError', ['block']]], 'd = {}; d.popitem()'],
  [simplifyTexts, [['dict', ['str', 'x\u00e9'], 1, ['str', 'x\u00e9\0'], 1]], "{'a': 1, 'a\\x00': 1}"],
  [
    literals.rewriteMembers,
    [['dict', ['tuple', ['tuple'], 7], 1, ['tuple', ['tuple'], 8], 1]],
    '{(1, 7): 1, (1, 8): 1}',
  ],
  [
    literals.rewriteKeys,
    [
      ['assign', 'd', ['dict', ['tuple', 5], 1]],
      ['in', ['tuple', 5], 'd'],
    ],
    "d = {'a': 1}; 'a' in d",
  ],
  [literals.rewriteValues, [['assign', 'd', ['dict', a, ['list', 4]]], size], "d = {'a': 1}; len(d)"],
  [exposeEarlierFault, [empty, ['clear', 'd'], ['popitem', 'd']], 'd = {}; d.clear(); len(d)'],
])('%o proposes the simpler program', (pass, program, simpler) => {
  expect([...pass(program)].map(spelled)).toContain(simpler);
});

test('dropping a step always lowers the cost, and renumbering twice is renumbering once', () => {
  for (const { program } of generated(60)) {
    expect(costOf(program.toSpliced(1, 1))).toBeLessThan(costOf(program));
    const tidy = structure.renumberRegisters(program);
    expect(structure.renumberRegisters(tidy)).toEqual(tidy);
  }
});

test.each([
  ['from 1,000', (count) => count >= 1000, 1000],
  ['from 48,271', (count) => count >= 48_271, 48_271],
  ['at each multiple of 256', (count) => count % 256 === 0, 256],
])('a fault %s descends to its exact count in few attempts', async (_, fails, exact) => {
  let [best, attempts] = [[empty, filling(65_536), size], 0];
  const attempt = async (program) => {
    attempts++;
    if (fails(largestCount(program))) best = program;
    return best === program;
  };
  await descend(() => best, attempt, []);
  expect([largestCount(best), attempts < 50]).toEqual([exact, true]);
});
