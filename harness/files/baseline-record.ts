/** What a baseline holds beside its entries: what the target supported, and what became of each program of the suite. */
import { createHash } from 'node:crypto';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Check } from '../../generators/checks.ts';
import { createProfile } from '../../generators/profile.ts';
import { suiteEntries } from '../../generators/suite/index.ts';
import { InputError } from '../../program/errors.ts';
import { levels } from '../../program/levels.ts';
import type { Capabilities } from '../search/capabilities.ts';
import type { Outcome } from '../search/ledger.ts';
import type { TargetRun } from '../search/target-run.ts';
import type { Section, SuiteRecord } from './formats.ts';

const OUTCOMES = [undefined, 'passed', 'failed'] as const;
const CODES: Record<Outcome, number> = { notRun: 0, unsupported: 0, passed: 1, incomplete: 1, failed: 2 };
const SEPARATOR = '; ';
const VALUES = 'values';

let fingerprint: string | undefined;

/** Outcomes go by position, so they mean something only for the very suite that gave them. */
function suiteFingerprint(): string {
  if (fingerprint) return fingerprint;
  const [hash, everything] = [createHash('sha256'), createProfile()];
  for (const entry of suiteEntries()) hash.update(JSON.stringify(entry.write(everything).program));
  fingerprint = hash.digest('hex').slice(0, 16);
  return fingerprint;
}

function decode({ outcomes }: SuiteRecord, path: string): TargetRun['baselineOutcomes'] {
  try {
    const codes = inflateRawSync(Buffer.from(outcomes, 'base64'), { maxOutputLength: suiteEntries().length });
    if (codes.length === suiteEntries().length) return Array.from(codes, (code) => OUTCOMES[code]);
  } catch {}
  throw new InputError(
    `${path}: the outcomes of the suite are damaged. Delete "suite" from the file, and run with --update-baseline.`,
  );
}

const minorOf = (run: TargetRun): string => run.comparers[0].settings.version.join('.');

/** Gives why the record of the suite is of no use to this run, if it is not. */
export function applySuiteRecord(run: TargetRun, { suite }: Section): string | undefined {
  const { level, baseline } = run.settings;
  if (!suite) return 'does not say which programs passed, or what the target supported';
  if (suite.fingerprint !== suiteFingerprint()) return 'was written with the suite of another release';
  const outcomes = decode(suite, baseline as string);
  // What passed at a lower level, or against another CPython, may not have been compared as it is now.
  const isStricter =
    levels.indexOf(level) > levels.indexOf(suite.level) || (level === 'exact' && suite.python !== minorOf(run));
  const isNewer = Number(minorOf(run).split('.')[1]) >= 10 && suite.python === '3.9';
  run.baselineOutcomes = isStricter || isNewer ? [] : outcomes;
  return isStricter || isNewer ? `was written at level ${suite.level} against CPython ${suite.python}` : undefined;
}

export function suiteRecordOf(run: TargetRun): SuiteRecord {
  const codes = run.ledger.outcomes.map((outcome, place) =>
    outcome === 'notRun' ? OUTCOMES.indexOf(run.baselineOutcomes[place]) : CODES[outcome],
  );
  const outcomes = deflateRawSync(Uint8Array.from(codes), { level: 9 }).toString('base64');
  return { fingerprint: suiteFingerprint(), level: run.settings.level, python: minorOf(run), outcomes };
}

const namesIn = (supports: Section['supports'], group: string): string[] =>
  supports?.[group]?.split(SEPARATOR).filter(Boolean) ?? [];

/** Notes the operations and the kinds of value that the target has lost or gained. */
export function compareSupport(run: TargetRun, { supports }: Section): void {
  if (!supports) return;
  const { supported, lacking, kinds } = run.capabilities as Capabilities;
  const had = ({ feature, name }: Check): boolean => namesIn(supports, feature).includes(name);
  const hadKinds = namesIn(supports, VALUES);
  const asValues = (kind: string): string => `${kind} values`;
  const lost = [
    ...[...lacking].filter(had).map(({ id }) => id),
    ...hadKinds.filter((kind) => !kinds.includes(kind)).map(asValues),
  ];
  const gained = [
    ...[...supported].filter((check) => check.feature in supports && !had(check)).map(({ id }) => id),
    ...kinds.filter((kind) => !hadKinds.includes(kind)).map(asValues),
  ];
  if (lost.length > 0) run.notes.lost = lost;
  if (gained.length > 0) run.notes.gained = gained;
}

/** A line for each feature. What this run could not try, such as a feature that was not selected, stays as it was. */
export function supportOf(run: TargetRun, old: Section['supports']): Record<string, string> {
  const { supported, lacking, kinds } = run.capabilities as Capabilities;
  const named = (checks: Iterable<Check>, feature: string): string[] =>
    [...checks].filter((check) => check.feature === feature).map(({ name }) => name);
  const lines = run.settings.features.map((feature) => {
    const kept = namesIn(old, feature).filter((name) => !named(lacking, feature).includes(name));
    return [feature, [...new Set([...named(supported, feature), ...kept])].sort().join(SEPARATOR)];
  });
  return { ...old, [VALUES]: kinds.join(SEPARATOR), ...Object.fromEntries(lines) };
}
