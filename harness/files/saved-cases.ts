import { createHash } from 'node:crypto';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../../program/errors.ts';
import { shellWord } from '../../reports/escape.ts';
import type { Divergence } from '../../reports/report.ts';
import { type Failure, failureOf } from '../compare/comparer.ts';
import { causeOf } from '../findings/cause.ts';
import { describeFailure } from '../findings/describe.ts';
import type { Settings } from '../search/settings.ts';
import type { TargetRun } from '../search/target-run.ts';
import { CASE_FORMAT, type Case } from './formats.ts';
import { readDocument } from './read.ts';
import { ensureWritable, writeJson } from './write.ts';

export function replayCommand(
  file: string,
  target: string,
  { level }: Divergence,
  { values }: Pick<Settings, 'values'>,
): string {
  const flags = [
    ...(level === 'exact' ? ['--level', level] : []),
    ...(values === 'bigint' ? ['--values', values] : []),
  ];
  return ['dictconform', 'replay', file, '--target', target, ...flags].map(shellWord).join(' ');
}

export function toCase({ id, title, level, python, program }: Divergence, target: string): Case {
  return { formatVersion: CASE_FORMAT, id, title, target, level, python: python.trimEnd().split('\n'), program };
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
    const names = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith('.json')) : [];
    const cases = new Map<string, Case>();
    for (const name of names.sort()) cases.set(join(folder, name), await readDocument(join(folder, name), 'case'));
    return new SavedCases(folder, cases, notify);
  }

  /**
   * Replays the target's own cases. While they fail as they did, they do not steer the search, so a
   * seed gives the same programs and the same counts whatever has been saved.
   */
  async replay(run: TargetRun): Promise<void> {
    const { comparer, knownCauses } = run.investigator;
    const own = [...this.cases.values()].filter(({ target = run.name }) => target === run.name);
    const changed: Failure[] = [];
    for (const [index, comparison] of (await comparer.run(own.map(({ program }) => program))).entries()) {
      const failure = failureOf(comparison);
      if (!failure || knownCauses.match(failure) || run.hasEnough) continue;
      const finding = await describeFailure(comparer, failure, await causeOf(comparer, failure));
      if (finding.feature !== 'core' && !run.settings.features.includes(finding.feature)) continue;
      if (finding.id !== own[index].id) changed.push(failure);
      else if (!(await run.investigator.isKnownUnderAnotherCause(finding, failure))) run.found(finding);
    }
    // These now fail for another reason, of which they are not the smallest example.
    await run.investigator.review(changed);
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
