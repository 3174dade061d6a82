/** The files that dictconform reads, with their JSON Schemas. The build publishes those in dist/schemas. */
import { type Feature, featureNames } from '../../program/features.ts';
import { type Level, levels } from '../../program/levels.ts';
import { programDefinitions, programReference } from '../../program/schema.ts';
import type { Program } from '../../program/types.ts';
import { type Divergence, REPORT_FORMAT, type Report, type Severity, severities } from '../../reports/report.ts';
import { listOf, mapOf, objectOf, printed, reportSchema, text } from '../../reports/schema.ts';
import type { CheckOptions } from '../run/settings.ts';

export const CASE_FORMAT = 1;
export const BASELINE_FORMAT = 2;

export interface Case {
  formatVersion: typeof CASE_FORMAT;
  id?: string;
  title?: string;
  target?: string;
  level?: Level;
  /** For people to read; `program` is what runs. */
  python?: string[];
  /** The full version of the CPython that it was found with. */
  oracle?: string;
  /** What the last step gave on that CPython and on the target. */
  expected?: string;
  actual?: string;
  program: Program;
  /** In place of a program, the name of a test in plain Python. */
  test?: string;
  /** Other programs that show the same fault. It is mended when they all pass. */
  symptoms?: Program[];
}

export interface BaselineEntry {
  id: string;
  title: string;
  note?: string;
  level: Level;
  flaky?: boolean;
  /** As in a report. With these, a run need not work them out again. */
  feature?: Feature;
  explanation?: string;
  cause?: string[];
  outside?: boolean;
  severity?: Severity;
  printed?: Divergence['printed'];
  python: string[];
  /** The full version of the CPython that it was found with. */
  oracle?: string;
  /** What the last step gives on that CPython and on the target. */
  expected: string;
  actual: string;
  program: Program;
  /** In place of a program, the name of a test in plain Python. */
  test?: string;
  /** Other programs that show the same divergence. Each is known for as long as it fails as it did. */
  forms?: Form[];
}

export type Form = Pick<BaselineEntry, 'actual' | 'program'> & { python?: string[] };

/** How a test fails. */
export interface FailingTest {
  /** Digests of its steps and of what the target did in them. Without `trace`, it may fail in any way. */
  program?: string;
  trace?: string;
  /** The entry that explains it. The test is excused for as long as that entry is. */
  finding?: string;
  /** It may pass or fail. */
  flaky?: boolean;
  /** It crashes the target, or is like one that does, and is not run. */
  fatal?: boolean;
}

/** What became of the tests of the suite. */
export interface SuiteRecord {
  fingerprint: string;
  level: Level;
  /** The oracle's minor version. */
  python: string;
  /** The features of which every test is recorded: one that is not listed below passed. */
  features?: string[];
  failing?: Record<string, FailingTest>;
  /** Tests that the target cannot run although it has their operation. */
  unsupported?: string[];
  /** Tests of other features that passed. Only a baseline that was written in format 1 has any. */
  passing?: string[];
  /** Format 1's record, by position. */
  outcomes?: string;
}

export interface Section {
  name: string;
  /** The full version of the CPython of the last update. */
  oracle?: string;
  known: BaselineEntry[];
  /** For each feature the operations that the target supported, and under `values` its kinds of value. */
  supports?: Record<string, string>;
  suite?: SuiteRecord;
}

export interface Baseline {
  formatVersion: 1 | typeof BASELINE_FORMAT;
  targets: Section[];
}

type Plain =
  | 'level'
  | 'seed'
  | 'runs'
  | 'time'
  | 'python'
  | 'values'
  | 'only'
  | 'skip'
  | 'suiteOnly'
  | 'failOn'
  | 'byDesign'
  | 'jobs'
  | 'baseline'
  | 'cases'
  | 'timeout';

export interface Config extends Pick<CheckOptions, Plain> {
  targets?: string[];
  source?: readonly string[];
  arbitraries?: string;
  json?: string;
  html?: string;
  markdown?: string;
  junit?: string;
  badge?: string;
}

export interface Documents {
  case: Case;
  baseline: Baseline;
  report: Report;
  config: Config;
}

const level = { enum: levels };
const duration = { type: ['string', 'number'], description: 'Seconds, or a duration such as 30s, 5m or 1h.' };
const features = {
  ...listOf(text),
  description: `Names of tests, globs of those, or features: ${featureNames.join(', ')}.`,
};
const flag = { type: 'boolean' };
const count = { type: 'integer', minimum: 1 };

const entry = objectOf(
  {
    id: { ...text, pattern: '^[0-9a-f]+$' },
    title: text,
    level,
    python: listOf(text),
    expected: text,
    actual: text,
    program: programReference,
  },
  {
    note: text,
    test: text,
    oracle: text,
    flaky: flag,
    ...{ feature: { enum: featureNames }, explanation: text, cause: listOf(text), outside: flag },
    severity: { enum: severities },
    printed,
    forms: listOf(objectOf({ actual: text, program: programReference }, { python: listOf(text) })),
  },
);

const section = objectOf(
  { name: text, known: listOf(entry) },
  {
    oracle: text,
    supports: mapOf(text),
    suite: objectOf(
      { fingerprint: text, level, python: text },
      {
        features: listOf(text),
        failing: mapOf(objectOf({}, { program: text, trace: text, finding: text, flaky: flag, fatal: flag })),
        unsupported: listOf(text),
        passing: listOf(text),
        outcomes: { ...text, description: 'Format 1 alone: a byte for each program, deflated, in base64.' },
      },
    ),
  },
);

const published = (title: string, schema: object): object => ({
  $schema: 'http://json-schema.org/draft-07/schema#',
  title: `dictconform ${title}`,
  ...schema,
  ...(title !== 'config' && { definitions: programDefinitions }),
});

export const formats: Record<keyof Documents, { version?: number; schema: object }> = {
  case: {
    version: CASE_FORMAT,
    schema: published(
      'case',
      objectOf(
        { formatVersion: { const: CASE_FORMAT }, program: programReference },
        {
          id: text,
          title: text,
          target: text,
          level,
          python: listOf(text),
          oracle: text,
          expected: text,
          actual: text,
          test: text,
          symptoms: listOf(programReference),
        },
      ),
    ),
  },
  baseline: {
    version: BASELINE_FORMAT,
    schema: published(
      'baseline',
      objectOf({
        formatVersion: { enum: [1, BASELINE_FORMAT] },
        targets: listOf(section),
      }),
    ),
  },
  report: { version: REPORT_FORMAT, schema: published('report', reportSchema) },
  config: {
    schema: published('config', {
      ...objectOf(
        {},
        {
          ...{ $schema: text, targets: listOf(text), level, seed: { type: 'integer' }, runs: count, time: duration },
          ...{
            python: text,
            values: { enum: ['plain', 'bigint'] },
            only: features,
            skip: features,
            jobs: count,
            suiteOnly: flag,
            failOn: { enum: severities },
            byDesign: { ...mapOf(text), description: 'Kinds of key, rules and globs of tests, each with a reason.' },
          },
          ...{
            source: listOf(text),
            arbitraries: text,
            baseline: text,
            cases: text,
            timeout: duration,
            json: text,
            html: text,
            markdown: text,
            junit: text,
            badge: text,
          },
        },
      ),
      additionalProperties: false,
    }),
  },
};
