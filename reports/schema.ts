import { featureNames } from '../program/features.ts';
import { levels } from '../program/levels.ts';
import { programReference } from '../program/schema.ts';
import { REPORT_FORMAT } from './report.ts';

export const text = { type: 'string' };

export const listOf = (items: object): object => ({ type: 'array', items });

export const objectOf = (required: Record<string, object>, optional: Record<string, object> = {}): object => ({
  type: 'object',
  required: Object.keys(required),
  properties: { ...required, ...optional },
});

const count = { type: 'integer', minimum: 0 };
const flag = { type: 'boolean' };
const id = { ...text, pattern: '^[0-9a-f]+$' };
const level = { enum: levels };
const feature = { enum: featureNames };

const divergence = objectOf(
  {
    ...{ id, title: text, python: text, steps: count, level, feature, explanation: text, program: programReference },
    ...{ expected: listOf(text), actual: listOf(text), cause: listOf(text) },
  },
  { flaky: flag, masked: count, replay: text, note: text },
);

const run = objectOf(
  {
    ...{ target: text, level, seed: { type: 'integer' }, programs: count, steps: count, seconds: { type: 'number' } },
    oracle: objectOf({ version: text, pyodide: flag }),
    status: { enum: ['complete', 'interrupted', 'failed'] },
    features: {
      type: 'object',
      propertyNames: feature,
      additionalProperties: objectOf({ steps: count, supported: count, checks: count }),
    },
    notTested: listOf(objectOf({ feature, what: text, lacking: { enum: ['target', 'oracle'] }, reason: text })),
    skipped: objectOf({ aboveLevel: count, unsupported: count, masked: count }),
    divergences: listOf(divergence),
    known: listOf(divergence),
    stale: listOf(objectOf({ id, title: text })),
  },
  { shard: objectOf({ index: count, count }), failure: text },
);

export const reportSchema = objectOf({ formatVersion: { const: REPORT_FORMAT }, runs: listOf(run) });
