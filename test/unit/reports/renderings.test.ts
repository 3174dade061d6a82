import { expect, test } from 'vitest';
import { checkDocument } from '../../../harness/files/read.ts';
import { annotationsOf, withoutCommands } from '../../../reports/annotations.ts';
import { renderBadge } from '../../../reports/badge.ts';
import { renderHtml } from '../../../reports/html/page.ts';
import { renderJunit } from '../../../reports/junit.ts';
import { renderMarkdown } from '../../../reports/markdown.ts';
import { exitCodeOf } from '../../../reports/summary.ts';
import { renderFinding, thrownLines } from '../../../reports/terminal.ts';
import { renderFindings, renderSummary } from '../../../reports/terminal-summary.ts';
import { counts, extras, finding, leads, report, run, unproven } from '../../reports/samples.ts';
import { HOSTILE } from '../../support/hostile.ts';

const terminal = ({ runs: [one] }) =>
  [...one.divergences.map((found) => renderFinding(found, one)), renderSummary(one)].join('\n');
// The page's legend and style name every verdict.
const html = (shown) => renderHtml(shown).replace(/<style>.*<\/style>|<p class="quiet">✓.*?<\/p>/gs, '');
const full = Object.entries({ terminal, html, markdown: renderMarkdown, junit: renderJunit });
const all = [...full, ['badge', renderBadge]];
const everything = (text) => report({ ...extras(text), divergences: [finding(leads(text))] });

test.each(all)('%s tells partial from conforms', (name, render) => {
  const partial = render(report(unproven('known cause', 'len(v)')));
  expect(render(report({}))).not.toContain('partial');
  expect(partial).toContain('partial');
  expect(partial).toContain(name === 'badge' ? '>partial<' : '1 of 4 operations not compared: a known cause');
});

test.each(all)('%s shows a score only with a suite, and says when it is a lower bound', (_, render) => {
  const scored = (dict) => render(report({ suite: { dict, family: counts(0, 0, 9) } }));
  expect(render(report({}))).not.toMatch(/\/100|score/i);
  expect(scored(counts(3, 1))).toMatch(/75(<.*?>)?\/100/);
  expect([counts(3, 1), counts(3, 0, 0, 1)].map((dict) => /lower bound|≥/.test(scored(dict)))).toEqual([false, true]);
});

test.each(full)('%s has every part of a run and of a finding', (_, render) => {
  const text = render(everything('zz'));
  const parts = [
    'TypeError: zz',
    'at get (zz:7:3)',
    'src/zz.ts:7',
    'return zz;',
    'src/table.ts:30',
    'get(zz)',
    'pop zz',
  ];
  parts.push('regression', '90 of 100 tests passed', 'raises zz', 'popitem zz', 'clear zz', 'Update it zz', 'set zz');
  parts.push('Reached 90%', '3-5, 9', '65,537', 'del is slow zz');
  expect(parts.filter((part) => !text.includes(part))).toEqual([]);
  expect(text.indexOf('raises zz')).toBeLessThan(text.indexOf('views'));
});

test.each(full)('%s labels a finding that needs no dict', (_, render) => {
  expect(render(report({ divergences: [finding({ outside: true })] }))).toContain('outside: it shows with no dict');
});

test.each(all)('%s keeps text as text in every part', (name, render) => {
  const text = render(everything(HOSTILE));
  expect(text).not.toMatch(/(?!\n)[\p{Cc}\p{Cs}]/u);
  if (name !== 'terminal') expect(text.replace(/^(`{3,})\w*\n[\s\S]*?\n\1$/gm, '')).not.toContain('<img');
});

test('every part fits the schema', async () => {
  await expect(checkDocument('it', everything('zz'), 'report')).resolves.toBeDefined();
  const symptoms = [{ title: '', python: '', program: [['len', 'unset']] }];
  await expect(checkDocument('it', report({ known: [finding({ symptoms })] }), 'report')).rejects.toThrow('a symptom');
});

test.each([
  {},
  unproven('runs', 'a'),
  { known: [finding({ outside: true })] },
  { known: [finding()], broken: extras('').broken },
  { divergences: [finding({ outside: true })] },
  { broken: extras('').broken },
  { outOfTime: true },
  { lost: ['d.pop(k)'] },
  { stale: [finding()] },
  { features: {} },
  { status: 'interrupted' },
])('JUnit fails exactly when the run does, and then the badge is not green: %#', (changes) => {
  const fails = exitCodeOf(report(changes)) !== 0;
  expect(/<(failure|error) /.test(renderJunit(report(changes)))).toBe(fails);
  expect(fails && renderBadge(report(changes)).includes('#1a7f37')).toBe(false);
});

test('JUnit has a time on every suite and case, and no skipped on the root', () => {
  const elements = renderJunit(everything('zz')).match(/<test(suites|suite|case) [^>]*>/g);
  expect(elements.filter((element) => !/ time="\d+\.\d{3}"/.test(element))).toEqual([]);
  expect(elements[0]).toMatch(/^<testsuites(?!.*skipped)/);
});

test('Markdown stays within the size of a job summary', () => {
  const divergences = Array.from({ length: 90 }, () => finding({ js: 'x'.repeat(20_000) }));
  const text = renderMarkdown(report({ divergences }, { divergences }));
  expect([text.length < 2 ** 20, /And \d+ more divergences/.test(text)]).toEqual([true, true]);
});

test('the ranked list counts symptoms, and the finding names them', () => {
  expect(renderFindings(run({ divergences: [finding(leads('zz'))] }))).toMatch(
    /also: +pop zz[\s\S]*abc123 .*1 other symptom/,
  );
});

test('an excerpt loses the indentation that its lines share', () => {
  const where = [{ file: 'a.ts', line: 1, excerpt: { first: 1, lines: ['\t\tif (a)', '', '      b();'] } }];
  const lines = html(report({ divergences: [finding({ where })] })).match(/(?<=data-line="\d">).*/g);
  expect(lines).toEqual(['if (a)', '', '  b();']);
});

test('a broken run is sent to doctor', () => {
  expect(renderSummary(run({ target: 'my dict.ts', broken: extras('').broken }))).toContain("doctor 'my dict.ts'");
  expect(renderSummary(run())).not.toContain('doctor');
});

test('the message is said once, whether or not the stack starts with it', () => {
  const lines = ['Error: no\n    at f (a.ts:1)', '    at f (a.ts:1)'].map((stack) =>
    thrownLines({ message: 'no', stack }),
  );
  expect(lines).toEqual([
    ['Error: no', '  at f (a.ts:1)'],
    ['no', '  at f (a.ts:1)'],
  ]);
});

test('annotations mark each place, and no text becomes a command', () => {
  const divergences = [finding({ ...leads('a,b'), title: '100%:\nsure' }), finding()];
  expect(annotationsOf([run({ divergences })], (file) => `pkg/${file}`)).toEqual([
    expect.stringMatching(/^::error file=pkg\/src\/a%2Cb.ts,line=7,title=100%25%3A%0Asure \(abc123\)::print.*%0A.*$/),
    expect.stringMatching(/^::notice file=pkg\/src\/table.ts,line=30,/),
    expect.stringMatching(/^::error title=get misses/),
  ]);
  expect(withoutCommands('a\n  ::error::x ##[group]')).not.toMatch(/^\s*::|##\[/m);
});

test('lost and stale entries are annotated first, and what GitHub would not show is counted', () => {
  const many = run({ divergences: Array.from({ length: 12 }, (_, index) => finding({ id: `a${index}` })) });
  const lines = annotationsOf([many, run({ stale: [{ id: 'ff', title: 'old' }], lost: ['d.pop(k)'] })], String);
  expect(lines).toEqual([
    expect.stringMatching(/^::error .*Lost 1 operation/),
    expect.stringMatching(/^::error .*Stale baseline entry ff/),
    ...Array(8).fill(expect.stringMatching(/^::error title=get misses/)),
    expect.stringMatching(/^::warning .*4 more errors/),
  ]);
});
