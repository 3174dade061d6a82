import { createHash } from 'node:crypto';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../../program/errors.ts';
import { replayCommand } from '../../reports/replay-command.ts';
import type { Divergence } from '../../reports/report.ts';
import { type Failure, failureOf } from '../compare/comparer.ts';
import { featureOfComparison } from '../findings/describe.ts';
import { Investigator } from '../findings/investigator.ts';
import type { Settings } from '../search/settings.ts';
import type { TargetRun } from '../search/target-run.ts';
import { CASE_FORMAT, type Case } from './formats.ts';
import { readDocument } from './read.ts';
import { ensureWritable, writeJson } from './write.ts';

export function toCase({ id, title, level, python, program }: Divergence, target: string): Case {
  return { formatVersion: CASE_FORMAT, id, title, target, level, python: python.trimEnd().split('\n'), program };
}

/** The cases in a folder, which need not exist, by path. */
export async function readCases(folder: string): Promise<Map<string, Case>> {
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith('.json')) : [];
  const cases = new Map<string, Case>();
  for (const name of names.sort()) cases.set(join(folder, name), await readDocument(join(folder, name), 'case'));
  return cases;
}

const isSelected = ({ settings }: TargetRun, failure: Failure): boolean =>
  ['core', ...settings.features].includes(featureOfComparison(failure));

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

  /** Replays the target's own cases, says at once which are mended, and gives those that are not. */
  async replay(run: TargetRun): Promise<Failure[]> {
    const own = [...this.cases.values()].filter(({ target = run.name }) => target === run.name);
    if (own.length === 0) return [];
    run.doing('replaying the saved cases');
    const comparer = run.investigator.comparer.with({ asSource: true });
    const comparisons = await comparer.run(own.map(({ program }) => program));
    for (const [index, { id, title, program }] of own.entries()) {
      const { verdicts } = comparisons[index];
      const passes = verdicts.length === program.length && verdicts.every((verdict) => verdict === 'same');
      if (!passes || id === undefined || run.notes.mended?.some((other) => other.id === id)) continue;
      run.notes.mended = [...(run.notes.mended ?? []), { id, title: title ?? '' }];
      run.settings.onMended?.({ id, title: title ?? '' });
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
  save(finding: Divergence, target: string, settings: Settings): void {
    const saved = toCase(finding, target);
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
