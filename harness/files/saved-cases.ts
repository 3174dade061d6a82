import { createHash } from 'node:crypto';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../../program/errors.ts';
import { isAbove } from '../../program/levels.ts';
import { replayCommand } from '../../reports/replay-command.ts';
import type { Divergence } from '../../reports/report.ts';
import { type Failure, failureOf } from '../compare/comparer.ts';
import { featureOfComparison } from '../findings/describe.ts';
import { Investigator } from '../findings/investigator.ts';
import type { TargetRun } from '../search/target-run.ts';
import { destinationOf } from './destination.ts';
import { CASE_FORMAT, type Case } from './formats.ts';
import { hasOracleChanged } from './oracle-change.ts';
import { readDocument } from './read.ts';
import { kindOf } from './saved-findings.ts';
import { ensureWritable, writeJson } from './write.ts';

type Origin = Pick<TargetRun, 'name' | 'oracleVersion' | 'settings'>;

function toCase({ id, title, level, python, program, expected, actual }: Divergence, run: Origin): Case {
  return {
    ...{ formatVersion: CASE_FORMAT, id, title, target: run.name, level, python: python.trimEnd().split('\n') },
    ...{ oracle: run.oracleVersion, expected: expected.at(-1), actual: actual.at(-1), program },
  };
}

/** The cases in a folder, which need not exist, by path. Reports and baselines may be kept there too. */
export async function readCases(folder: string): Promise<Map<string, Case>> {
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith('.json')) : [];
  const cases = new Map<string, Case>();
  for (const path of names.sort().map((name) => join(folder, name))) {
    if (destinationOf(path).kind === 'replaced' && kindOf(path) === 'case')
      cases.set(path, await readDocument(path, 'case'));
  }
  return cases;
}

const isSelected = ({ settings }: TargetRun, failure: Failure): boolean =>
  ['core', ...settings.selection.features].includes(featureOfComparison(failure));

function noteMended({ notes, settings }: TargetRun, mended: { id: string; title: string }): void {
  if (notes.mended?.some(({ id }) => id === mended.id)) return;
  notes.mended = [...(notes.mended ?? []), mended];
  settings.onMended?.(mended);
}

/** The folder of saved findings. */
export class SavedCases {
  private constructor(
    private readonly folder: string,
    private readonly cases: Map<string, Case>,
    private readonly notify: (message: string) => void,
  ) {}

  static async open(folder: string | undefined, notify = (_: string): void => {}): Promise<SavedCases | undefined> {
    if (folder === undefined) return undefined;
    return new SavedCases(folder, await readCases(folder), notify);
  }

  /** Replays the target's own cases, says at once which are mended, and gives those that are not. A baseline replays its own. */
  async replay(run: TargetRun, inBaseline: readonly Pick<Case, 'program'>[] = []): Promise<Failure[]> {
    const known = new Set(inBaseline.map(({ program }) => JSON.stringify(program)));
    const own = [...this.cases.values()].filter(
      ({ target = run.name, program }) => target === run.name && !known.has(JSON.stringify(program)),
    );
    if (own.length === 0) return [];
    run.doing('replaying the saved cases');
    const comparer = run.investigator.comparer.with({ asSource: true });
    const comparisons = await comparer.run(own.map(({ program }) => program));
    for (const [index, saved] of own.entries()) {
      const { id, title = '', level = 'language', program } = saved;
      const { verdicts } = comparisons[index];
      const passes = verdicts.length === program.length && verdicts.every((verdict) => verdict === 'same');
      if (!passes || id === undefined || isAbove(level, run.settings.level)) continue;
      if (hasOracleChanged(saved, comparisons[index])) run.noteOracleChange({ id, title, was: saved.oracle });
      else noteMended(run, { id, title });
    }
    return comparisons
      .flatMap((comparison) => failureOf(comparison) ?? [])
      .filter((failure) => isSelected(run, failure));
  }

  /**
   * Reports the cases that still fail, before the search. They are looked into apart from it, so that a seed gives the
   * same programs and the same findings whatever has been saved.
   */
  async announce(run: TargetRun, failures: readonly Failure[]): Promise<void> {
    if (failures.length === 0) return;
    await run.investigator.prepare();
    const { comparer, findings, ordinary } = run.investigator;
    const onFinding = (finding: Divergence): void => void (findings.get(finding.id) ?? run.found(finding, run.earlier));
    const apart = Object.assign(new Investigator(comparer, onFinding, () => run.hasEnough), { ordinary });
    await apart.reviewAll(failures.filter((failure) => findings.causes.matches(failure).length === 0));
  }

  /** After the search: what it did not meet again is filed with the rest. */
  async settle(run: TargetRun, failures: readonly Failure[]): Promise<void> {
    if (run.hasEnough) return;
    await run.investigator.reviewAll(failures);
    run.earlier = [];
  }

  /** Saves a finding at once, and gives it its replay command. No other case is ever overwritten. */
  save(finding: Divergence, run: Origin): void {
    const { name: target, settings } = run;
    const saved = toCase(finding, run);
    const suffix = createHash('sha256')
      .update(JSON.stringify([target, saved.program]))
      .digest('hex')
      .slice(0, 4);
    const isSame = (other: Case | undefined): boolean =>
      other?.target === target && JSON.stringify(other.program) === JSON.stringify(saved.program);
    const plain = join(this.folder, `${finding.id}.json`);
    const file =
      !existsSync(plain) || isSame(this.cases.get(plain)) ? plain : join(this.folder, `${finding.id}-${suffix}.json`);
    try {
      if (!existsSync(file)) {
        ensureWritable(file);
        writeJson(file, saved);
      }
      this.cases.set(file, saved);
      finding.replay = replayCommand(file, target, finding, settings);
    } catch (error) {
      this.notify(`The case was not saved: ${messageOf(error)}`);
    }
  }
}
