import { markup, oneLine } from './escape.ts';
import type { Report, Run } from './report.ts';
import { comparedNothing, featuresOf, findingsOf, gapsOf, statusOf } from './summary.ts';
import { renderFinding } from './terminal.ts';

interface TestCase {
  name: string;
  outcome?: { tag: 'failure' | 'error' | 'skipped'; message: string; body?: string };
}

const attribute = (text: string): string => markup(oneLine(text));

function casesOf(run: Run): TestCase[] {
  const cases = featuresOf(run).map((name): TestCase => {
    const status = statusOf(run, name);
    const findings = findingsOf(status === 'known' ? run.known : run.divergences, name);
    const message = findings.map(({ title }) => title).join('; ');
    if (status === 'diverges')
      return {
        name,
        outcome: { tag: 'failure', message, body: findings.map((finding) => renderFinding(finding, run)).join('\n') },
      };
    if (status === 'conforms') return { name };
    return {
      name,
      outcome: {
        tag: 'skipped',
        message: status === 'known' ? `known: ${message}` : `${status}: ${gapsOf(run, name)}`,
      },
    };
  });
  for (const { id, title } of run.stale) {
    cases.push({
      name: `baseline entry ${id}`,
      outcome: { tag: 'failure', message: `No longer reproduces: ${title}. Drop it with --update-baseline.` },
    });
  }
  if (run.status !== 'complete' || (comparedNothing(run) && run.divergences.length === 0)) {
    const message = run.failure ?? (run.status === 'complete' ? 'Nothing was compared.' : 'The run was interrupted.');
    cases.push({ name: 'the run', outcome: { tag: 'error', message } });
  }
  return cases;
}

function counts(cases: readonly TestCase[]): string {
  const count = (tag: string): number => cases.filter(({ outcome }) => outcome?.tag === tag).length;
  return `tests="${cases.length}" failures="${count('failure')}" errors="${count('error')}" skipped="${count('skipped')}"`;
}

function renderSuite(run: Run): string[] {
  const cases = casesOf(run);
  const lines = cases.map(({ name, outcome }) => {
    const inner = outcome
      ? `<${outcome.tag} message="${attribute(outcome.message)}">${markup(outcome.body ?? '')}</${outcome.tag}>`
      : '';
    return `    <testcase classname="${attribute(run.target)}" name="${attribute(name)}">${inner}</testcase>`;
  });
  return [
    `  <testsuite name="${attribute(run.target)}" ${counts(cases)} time="${run.seconds}">`,
    ...lines,
    '  </testsuite>',
  ];
}

export const renderJunit = ({ runs }: Report): string =>
  [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<testsuites name="dictconform" ${counts(runs.flatMap(casesOf))}>`,
    ...runs.flatMap(renderSuite),
    '</testsuites>',
    '',
  ].join('\n');
