/** What a baseline holds beside its entries: what the target supported, and what became of each program of the suite. */
import { createHash } from 'node:crypto';
import { deflateRawSync, inflateRawSync } from 'node:zlib';
import type { Check } from '../../generators/checks.ts';
import { createProfile } from '../../generators/profile.ts';
import { suiteEntries } from '../../generators/suite/index.ts';
import { InputError } from '../../program/errors.ts';
import { isAbove } from '../../program/levels.ts';
import { limits } from '../../program/limits.ts';
import type { Section, SuiteRecord } from '../files/formats.ts';
import type { Capabilities } from '../search/capabilities.ts';
import type { Outcome } from '../search/ledger.ts';
import type { TargetRun } from '../search/target-run.ts';

type Outcomes = TargetRun['baselineOutcomes'];

const OUTCOMES = [undefined, 'passed', 'failed'] as const;
const CODES: Record<Outcome, number> = { notRun: 0, unsupported: 0, passed: 1, incomplete: 1, failed: 2 };
const SEPARATOR = '; ';
const VALUES = 'values';

const fingerprints = new Map<number, string>();

/** Outcomes go by position, so they mean something only for a suite that starts with the very programs that gave them. */
function fingerprintOfFirst(count: number): string {
  if (!fingerprints.has(count)) {
    const [hash, everything] = [createHash('sha256'), createProfile()];
    for (const entry of suiteEntries().slice(0, count)) hash.update(JSON.stringify(entry.write(everything).program));
    fingerprints.set(count, hash.digest('hex').slice(0, 16));
  }
  return fingerprints.get(count) as string;
}

function decode({ outcomes }: SuiteRecord, path: string): Outcomes {
  try {
    const codes = inflateRawSync(Buffer.from(outcomes, 'base64'), { maxOutputLength: limits.fileBytes });
    return Array.from(codes, (code) => OUTCOMES[code]);
  } catch {
    throw new InputError(
      `${path}: the outcomes of the suite are damaged. Delete "suite" from the file, and run with --update-baseline.`,
    );
  }
}

const minorOf = (run: TargetRun): string => run.comparers[0].settings.version.join('.');

/** The outcomes that a baseline holds for this run, and why they are not all, if they are not. */
export function readSuiteRecord(run: TargetRun, section: Section): { outcomes: Outcomes; shortfall?: string } {
  const { level, baseline } = run.settings;
  const { suite, oracle = suite?.python } = section;
  if (!suite) return { outcomes: [], shortfall: 'does not say which programs passed, or what the target supported' };
  const outcomes = decode(suite, baseline as string);
  if (suite.fingerprint !== fingerprintOfFirst(outcomes.length))
    return { outcomes: [], shortfall: 'was written with the suite of another release' };
  // What passed at a lower level, or against another CPython, may not have been compared as it is now.
  const isOtherOracle = oracle !== (section.oracle ? run.oracleVersion : minorOf(run));
  const isNewer = Number(minorOf(run).split('.')[1]) >= 10 && suite.python === '3.9';
  if (isAbove(level, suite.level) || (level === 'exact' && isOtherOracle) || isNewer)
    return { outcomes: [], shortfall: `was written at level ${suite.level} against CPython ${oracle}` };
  const isShorter = outcomes.length < suiteEntries().length;
  return { outcomes, shortfall: isShorter ? 'was written with a smaller suite' : undefined };
}

/** What this run left out stays as `old` has it. */
export function suiteRecordOf(run: TargetRun, old: Section | undefined): SuiteRecord {
  const earlier = old ? readSuiteRecord(run, old).outcomes : [];
  const codes = run.ledger.outcomes.map((outcome, place) =>
    outcome === 'notRun' ? OUTCOMES.indexOf(earlier[place]) : CODES[outcome],
  );
  const outcomes = deflateRawSync(Uint8Array.from(codes), { level: 9 }).toString('base64');
  const fingerprint = fingerprintOfFirst(codes.length);
  return { ...old?.suite, fingerprint, level: run.settings.level, python: minorOf(run), outcomes };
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
