/** Turns a baseline of format 1, which knows the suite's programs by position, into one that knows tests by name. */
import { readFileSync } from 'node:fs';
import { inflateRawSync } from 'node:zlib';
import { InputError } from '../../program/errors.ts';
import { limits } from '../../program/limits.ts';
import { toPython } from '../../program/print.ts';
import { packagePath } from '../../wire/paths.ts';
import { BASELINE_FORMAT, type Baseline, type Section, type SuiteRecord } from '../files/formats.ts';

const RELEASE_2_SUITE = '80a48e26d1c426d0';
const [PASSED, FAILED] = [1, 2];

/** Each line has a position in release 2's suite, and the name of the test that has the very same program. */
function namesByPosition(): [position: number, name: string][] {
  const lines = readFileSync(packagePath('harness/baseline/release-2-positions.txt'), 'utf8').trim().split(/\r?\n/);
  return lines.map((line) => line.split(' ')).map(([position, name]) => [Number(position), name]);
}

function decode(outcomes: string, path: string): Buffer {
  try {
    return inflateRawSync(Buffer.from(outcomes, 'base64'), { maxOutputLength: limits.fileBytes });
  } catch {
    throw new InputError(
      `${path}: the outcomes of the suite are damaged. Delete "suite" from the file, and run with --update-baseline.`,
    );
  }
}

/** Format 1 does not say how a program failed, so its test may fail in any way until the next update. */
function byName({ outcomes, ...record }: SuiteRecord, path: string): SuiteRecord {
  const codes = decode(outcomes ?? '', path);
  const positions = record.fingerprint === RELEASE_2_SUITE ? namesByPosition() : [];
  const namesWith = (code: number): string[] => positions.flatMap(([at, name]) => (codes[at] === code ? name : []));
  const failing = Object.fromEntries(namesWith(FAILED).map((name) => [name, {}]));
  return { ...record, features: [], failing, passing: namesWith(PASSED) };
}

function migrateSection(section: Section, path: string): Section {
  const known = section.known.map((entry) => {
    const forms = entry.forms?.map((form) => ({ python: toPython(form.program).trimEnd().split('\n'), ...form }));
    return forms ? { ...entry, forms } : entry;
  });
  return { ...section, known, ...(section.suite && { suite: byName(section.suite, path) }) };
}

export function migrate(baseline: Baseline, path: string): Baseline {
  if (baseline.formatVersion === BASELINE_FORMAT) return baseline;
  const targets = baseline.targets.map((section) => migrateSection(section, path));
  return { ...baseline, formatVersion: BASELINE_FORMAT, targets };
}
