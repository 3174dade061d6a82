import { createHash } from 'node:crypto';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../program/errors.ts';
import { shellWord } from '../reports/escape.ts';
import type { Divergence } from '../reports/report.ts';
import { causeOf } from './cause.ts';
import { CASE_FORMAT, type Case } from './files/formats.ts';
import { readDocument } from './files/read.ts';
import { ensureWritable, writeJson } from './files/write.ts';
import { describeFailure } from './finding.ts';
import { type Failure, failureOf } from './lane.ts';
import type { Settings } from './options.ts';
import type { Session } from './session.ts';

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
export class Corpus {
  private constructor(
    private readonly folder: string,
    private readonly cases: Map<string, Case>,
    private readonly notify: (message: string) => void,
  ) {}

  static async open(folder: string | undefined, notify = (_: string): void => {}): Promise<Corpus | undefined> {
    if (folder === undefined) return undefined;
    const names = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith('.json')) : [];
    const cases = new Map<string, Case>();
    for (const name of names.sort()) cases.set(join(folder, name), await readDocument(join(folder, name), 'case'));
    return new Corpus(folder, cases, notify);
  }

  /**
   * Replays the target's own cases. While they fail as they did, they do not steer the search, so a
   * seed gives the same programs and the same counts whatever has been saved.
   */
  async replay(session: Session): Promise<void> {
    const { lane, knowledge } = session.explorer;
    const own = [...this.cases.values()].filter(({ target = session.name }) => target === session.name);
    const changed: Failure[] = [];
    for (const [index, trial] of (await lane.run(own.map(({ program }) => program))).entries()) {
      const failure = failureOf(trial);
      if (!failure || knowledge.match(failure) || session.hasEnough) continue;
      const finding = await describeFailure(lane, failure, await causeOf(lane, failure));
      if (finding.feature !== 'core' && !session.settings.features.includes(finding.feature)) continue;
      if (finding.id !== own[index].id) changed.push(failure);
      else if (!(await session.explorer.isKnownUnderAnotherCause(finding, failure))) session.found(finding);
    }
    // These now fail for another reason, of which they are not the smallest example.
    await session.explorer.review(changed);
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
