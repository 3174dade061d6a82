import { featureNames } from '../program/features.ts';
import { levels } from '../program/levels.ts';
import { programReference } from '../program/schema.ts';
import { featureVerdicts, REPORT_FORMAT, severities, testChanges, unprovenReasons } from './report.ts';

export const text = { type: 'string' };

export const listOf = (items: object): object => ({ type: 'array', items });

export const objectOf = (required: Record<string, object>, optional: Record<string, object> = {}): object => ({
  type: 'object',
  required: Object.keys(required),
  properties: { ...required, ...optional },
});

export const mapOf = (values: object): object => ({ type: 'object', additionalProperties: values });

export const printed = objectOf({ expected: text, actual: text });

const count = { type: 'integer', minimum: 0 };
const flag = { type: 'boolean' };
const id = { ...text, pattern: '^[0-9a-f]+$' };
const level = { enum: levels };
const feature = { enum: featureNames };
const severity = { enum: severities };
const score = { ...count, maximum: 100 };
const outcomes = { passed: count, failed: count, unsupported: count, notRun: count, total: count };
const counts = objectOf(outcomes, { aboveLevel: count, byDesign: count });
const location = objectOf({ file: text, line: count }, { excerpt: objectOf({ first: count, lines: listOf(text) }) });

const featureResult = objectOf(
  { steps: count, supported: count, checks: count },
  {
    tests: objectOf({ ...outcomes, known: count }, { aboveLevel: count, byDesign: count }),
    unproven: listOf(objectOf({ check: text, reason: { enum: unprovenReasons } })),
    verdict: { enum: featureVerdicts },
    why: text,
  },
);

const divergence = objectOf(
  {
    ...{ id, title: text, python: text, steps: count, level, feature, explanation: text, program: programReference },
    ...{ expected: listOf(text), actual: listOf(text), cause: listOf(text) },
  },
  {
    ...{ flaky: flag, masked: count, replay: text, note: text, js: text, outside: flag, regression: flag },
    thrown: objectOf({ message: text, stack: text }),
    severity,
    printed,
    test: text,
    setAsideBy: listOf(text),
    where: listOf(location),
    tests: listOf(text),
    symptoms: listOf(objectOf({ title: text, python: text }, { feature, program: programReference, severity })),
  },
);

const run = objectOf(
  {
    ...{ target: text, level, seed: { type: 'integer' }, programs: count, steps: count, seconds: { type: 'number' } },
    oracle: objectOf({ version: text, pyodide: flag }),
    status: { enum: ['complete', 'interrupted', 'failed'] },
    features: {
      type: 'object',
      propertyNames: feature,
      additionalProperties: featureResult,
    },
    notTested: listOf(objectOf({ feature, what: text, lacking: { enum: ['target', 'oracle'] }, reason: text })),
    skipped: objectOf({ aboveLevel: count, unsupported: count, masked: count }),
    divergences: listOf(divergence),
    known: listOf(divergence),
    stale: listOf(objectOf({ id, title: text })),
  },
  {
    ...{ shard: objectOf({ index: count, count }), failure: text, outOfTime: flag, score, familyScore: score },
    ...{ lost: listOf(text), gained: listOf(text), baselineAdvice: text, gaveUp: flag },
    ...{ only: listOf(text), skip: listOf(text), suiteOnly: flag, failOn: severity, byDesign: mapOf(text) },
    ...{ targetVersion: text, dictconformVersion: text },
    suite: objectOf({ dict: counts, family: counts }, { fingerprint: text }),
    changedTests: listOf(objectOf({ name: text, change: { enum: testChanges } }, { severity })),
    broken: objectOf({ python: text, result: text }),
    mended: listOf(objectOf({ id: text, title: text })),
    oracleChanged: listOf(objectOf({ id: text, title: text }, { was: text })),
    coverage: listOf(objectOf({ file: text, lines: count, unreached: listOf(count) })),
    scale: objectOf({ reached: count, notes: listOf(text) }),
  },
);

export const reportSchema = objectOf({ formatVersion: { const: REPORT_FORMAT }, runs: listOf(run) });
