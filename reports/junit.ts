import type { Feature } from '../program/features.ts';
import { markup, oneLine } from './escape.ts';
import { BROKEN, changeLines, coverageLines, OUT_OF_TIME, remarksOf, scoreLines } from './remarks.ts';
import type { Divergence, Report, Run } from './report.ts';
import {
  areTestsDecisive,
  evidenceOf,
  exitCodeOfRun,
  exitCodes,
  failingChanges,
  failsRun,
  featuresOf,
  findingsOf,
  gapsOf,
  limitsOf,
  statusOf,
  whyPartial,
} from './summary.ts';
import { renderFinding } from './terminal.ts';

interface Outcome {
  tag: 'failure' | 'error' | 'skipped';
  message: string;
  body?: string;
}

interface TestCase {
  name: string;
  seconds?: number;
  outcome?: Outcome;
}

const attribute = (text: string): string => markup(oneLine(text));
const time = (seconds = 0): string => `time="${Math.max(0, seconds).toFixed(3)}"`;
const titlesOf = (findings: readonly Divergence[]): string => findings.map(({ title }) => title).join('; ');
const skipped = (...words: (string | undefined)[]): Outcome => ({
  tag: 'skipped',
  message: words.filter(Boolean).join(': '),
});

/** What `failOn` lets through is still no pass. */
const failureOf = (findings: readonly Divergence[], run: Run): Outcome => ({
  tag: findings.some((finding) => failsRun(run, finding)) ? 'failure' : 'skipped',
  message: titlesOf(findings),
  body: findings.map((finding) => renderFinding(finding, run, undefined, { inFull: true })).join('\n'),
});

function outcomeOf(run: Run, feature: Feature): Outcome | undefined {
  const status = statusOf(run, feature);
  if (status === 'conforms') return undefined;
  const findings = findingsOf(run.divergences, feature);
  if (findings.length > 0) return failureOf(findings, run);
  if (status === 'diverges')
    return { tag: areTestsDecisive(run) ? 'failure' : 'skipped', message: evidenceOf(run, feature) };
  if (status === 'known') return skipped(status, titlesOf(findingsOf(run.known, feature)));
  return skipped(status, status === 'partial' ? whyPartial(run, feature) : gapsOf(run, feature));
}

/** Why a run in which nothing failed is still no pass. */
function errorOf(run: Run): string | undefined {
  if (run.status !== 'complete')
    return run.failure ?? `The run ${run.status === 'failed' ? 'failed' : 'was interrupted'}.`;
  if (exitCodeOfRun(run) !== exitCodes.badInput) return undefined;
  return run.outOfTime ? OUT_OF_TIME : run.broken ? BROKEN : 'Nothing was compared.';
}

function basicsOf(run: Run): TestCase[] {
  if (!run.broken) return [];
  const { python, result } = run.broken;
  const tag = exitCodeOfRun(run) === exitCodes.conforms ? 'skipped' : 'failure';
  return [{ name: 'the basic operations', outcome: { tag, message: `${BROKEN} ${result}`, body: python } }];
}

function casesOf(run: Run): TestCase[] {
  const error = errorOf(run);
  const changes = changeLines(failingChanges(run));
  const failure = (name: string, message: string): TestCase => ({ name, outcome: { tag: 'failure', message } });
  const steps = Object.values(run.features).reduce((sum, result) => sum + result.steps, 0);
  const outside = (findings: Divergence[], outcome: (finding: Divergence) => Outcome): TestCase[] =>
    findings.flatMap((one) => (one.outside ? { name: `outside ${one.id}`, outcome: outcome(one) } : []));
  return [
    ...basicsOf(run),
    // Programs mix features, so each gets a share of the run's time by its steps.
    ...featuresOf(run).map((name) => ({
      name,
      seconds: (run.seconds * (run.features[name]?.steps ?? 0)) / Math.max(1, steps),
      outcome: outcomeOf(run, name),
    })),
    ...outside(run.divergences, (finding) => failureOf([finding], run)),
    ...outside(run.known, ({ title }) => skipped('known', title)),
    ...run.stale.map(({ id, title }) =>
      failure(`baseline entry ${id}`, `No longer reproduces: ${title}. Drop it with --update-baseline.`),
    ),
    ...(changes.length > 0 ? [failure('tests in the baseline', changes.join('. '))] : []),
    ...(run.lost?.length ? [failure('operations in the baseline', `Lost: ${run.lost.join(', ')}`)] : []),
    ...(error ? [{ name: 'the run', outcome: { tag: 'error', message: error } } as const] : []),
  ];
}

const count = (cases: readonly TestCase[], tag: Outcome['tag']): number =>
  cases.filter(({ outcome }) => outcome?.tag === tag).length;

const counts = (cases: readonly TestCase[]): string =>
  `tests="${cases.length}" failures="${count(cases, 'failure')}" errors="${count(cases, 'error')}"`;

function renderSuite(run: Run, cases: readonly TestCase[]): string[] {
  const target = attribute(run.target);
  const lines = cases.map(({ name, seconds, outcome }) => {
    const inner = outcome
      ? `<${outcome.tag} message="${attribute(outcome.message)}">${markup(outcome.body ?? '')}</${outcome.tag}>`
      : '';
    return `    <testcase classname="${target}" name="${attribute(name)}" ${time(seconds)}>${inner}</testcase>`;
  });
  const limits = featuresOf(run).flatMap((name) => (limitsOf(run, name) ? `${name}: ${limitsOf(run, name)}` : []));
  const said = [...scoreLines(run), ...limits, ...coverageLines(run), ...remarksOf(run).map(({ text }) => text)];
  return [
    `  <testsuite name="${target}" ${counts(cases)} skipped="${count(cases, 'skipped')}" ${time(run.seconds)}>`,
    ...lines,
    ...(said.length > 0 ? [`    <system-out>${said.map(attribute).join('\n')}</system-out>`] : []),
    '  </testsuite>',
  ];
}

/** Jenkins's xUnit schema has no `skipped` on `testsuites`, and other readers need `time` throughout. */
export function renderJunit({ runs }: Report): string {
  const cases = runs.map(casesOf);
  return [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites name="dictconform" ${counts(cases.flat())} ${time(runs.reduce((sum, run) => sum + run.seconds, 0))}>`,
    ...runs.flatMap((run, index) => renderSuite(run, cases[index])),
    '</testsuites>',
    '',
  ].join('\n');
}
