import { createHash } from 'node:crypto';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { messageOf } from '../../program/errors.ts';
import { isAbove } from '../../program/levels.ts';
import type { Program } from '../../program/types.ts';
import { replayCommand } from '../../reports/replay-command.ts';
import type { Divergence, Run } from '../../reports/report.ts';
import { type Comparison, type Mismatch, mismatchOf } from '../compare/comparer.ts';
import { featureOfComparison } from '../findings/describe.ts';
import { Investigator } from '../findings/investigator.ts';
import { failsButByDesign } from '../findings/set-aside.ts';
import type { TargetRun } from '../run/target-run.ts';
import { destinationOf } from './destination.ts';
import { CASE_FORMAT, type Case } from './formats.ts';
import { hasOracleChanged } from './oracle-change.ts';
import { readDocument } from './read.ts';
import { kindOf } from './saved-findings.ts';
import { ensureWritable, writeJson } from './write.ts';

type Origin = Pick<TargetRun, 'name' | 'oracleVersion' | 'settings'>;

function toCase(finding: Divergence, run: Origin): Case {
  const { id, title, level, python, program, test, expected, actual } = finding;
  return {
    ...{ formatVersion: CASE_FORMAT, id, title, target: run.name, level, python: python.trimEnd().split('\n') },
    ...{ oracle: run.oracleVersion, expected: expected.at(-1), actual: actual.at(-1), program, test },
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

const isSelected = ({ settings }: TargetRun, mismatch: Mismatch): boolean =>
  ['core', ...settings.selection.features].includes(featureOfComparison(mismatch));

const programsOf = ({ program, symptoms = [] }: Case): Program[] => [program, ...symptoms];

const hasPassed = ({ verdicts }: Comparison, program: Program): boolean =>
  verdicts.length === program.length && verdicts.every((verdict) => verdict === 'same');

const keyOf = ({ id }: Divergence, { name }: Origin): string => `${id} ${name}`;

const isFound = ({ divergences, earlier, known }: TargetRun, id: string): boolean =>
  [...divergences, ...earlier, ...known].some((finding) => finding.id === id);

/** The folder of saved findings. */
export class SavedCases {
  /** The cases of the target in hand that pass. */
  #passing: NonNullable<Run['mended']> = [];
  /** Those whose own program fails. */
  readonly #failing = new Set<Case | undefined>();
  /** The file that this run has made for each finding. */
  readonly #created = new Map<string, string>();

  private constructor(
    private readonly folder: string,
    private readonly cases: Map<string, Case>,
    private readonly notify: (message: string) => void,
  ) {}

  static async open(folder: string | undefined, notify = (_: string): void => {}): Promise<SavedCases | undefined> {
    if (folder === undefined) return undefined;
    return new SavedCases(folder, await readCases(folder), notify);
  }

  /** Replays the target's own cases and their symptoms, and gives those that still fail. A baseline replays its own. */
  async replay(run: TargetRun, inBaseline: readonly Pick<Case, 'program'>[] = []): Promise<Mismatch[]> {
    const known = new Set(inBaseline.map(({ program }) => JSON.stringify(program)));
    const own = [...this.cases.values()].filter(
      ({ target = run.name, program, test }) => target === run.name && !test && !known.has(JSON.stringify(program)),
    );
    if (own.length > 0) run.doing('replaying the saved cases');
    const comparer = run.investigator.comparer.with({ asSource: true });
    const mismatches: Mismatch[] = [];
    this.#passing = [];
    this.#failing.clear();
    for (const [index, first] of (await comparer.run(own.map(({ program }) => program))).entries()) {
      const saved = own[index];
      const { id, title = '', level = 'language', symptoms = [] } = saved;
      if (mismatchOf(first)) this.#failing.add(saved);
      const comparisons = [first, ...(mismatchOf(first) ? [] : await comparer.run(symptoms))];
      mismatches.push(...comparisons.flatMap((comparison) => mismatchOf(comparison) ?? []).slice(0, 1));
      const passes = comparisons.every((comparison, at) => hasPassed(comparison, programsOf(saved)[at]));
      if (!passes || id === undefined || isAbove(level, run.settings.level)) continue;
      if (await failsButByDesign(comparer, saved.program)) continue;
      if (hasOracleChanged(saved, first)) run.noteOracleChange({ id, title, was: saved.oracle });
      else if (this.#passing.every((other) => other.id !== id)) this.#passing.push({ id, title });
    }
    return mismatches.filter((mismatch) => isSelected(run, mismatch));
  }

  /** After the suite: a case that passes is mended, unless a test has shown its fault in another form. */
  noteMended(run: TargetRun): void {
    const passed = new Set(
      [...run.outcomes.results].flatMap(([{ name }, { outcome }]) => (outcome === 'passed' ? name : [])),
    );
    const ofTests = [...this.cases.values()].flatMap(({ id, title = '', target, test = '', level = 'language' }) =>
      id && target === run.name && passed.has(test) && !isAbove(level, run.settings.level) ? { id, title } : [],
    );
    const mended = [...this.#passing, ...ofTests].filter(({ id }) => !isFound(run, id));
    if (mended.length > 0) run.notes.mended = mended;
    for (const one of mended) run.settings.onMended?.(one);
  }

  /**
   * Reports the cases that still fail, before the search. They are looked into apart from it, so that a seed gives the
   * same programs and the same findings whatever has been saved.
   */
  async announce(run: TargetRun, mismatches: readonly Mismatch[]): Promise<void> {
    if (mismatches.length === 0) return;
    await run.investigator.prepare();
    const { comparer, findings, ordinary } = run.investigator;
    const onFinding = (finding: Divergence): void => void (findings.get(finding.id) ?? run.found(finding, run.earlier));
    const apart = Object.assign(new Investigator(comparer, onFinding, () => run.hasEnough), { ordinary });
    await apart.reviewAll(mismatches.filter((mismatch) => findings.causes.matches(mismatch).length === 0));
  }

  /** After the search: what it did not meet again is filed with the rest. */
  async settle(run: TargetRun, mismatches: readonly Mismatch[]): Promise<void> {
    if (!run.hasEnough) {
      await run.investigator.reviewAll(mismatches);
      run.earlier = [];
    }
    run.notes.mended &&= run.notes.mended.filter(({ id }) => !isFound(run, id));
    for (const finding of run.divergences) await this.#complete(finding, run);
  }

  /** Adds a finding's symptoms to its case. By now a plainer program may show it, which a case of this run then gets. */
  async #complete(finding: Divergence, run: Origin): Promise<void> {
    const created = this.#created.get(keyOf(finding, run));
    const file = created ?? this.save(finding, run);
    // It is read again, because a user may have edited it meanwhile.
    const old = file && (await readDocument(file, 'case').catch(() => undefined));
    if (!old) return;
    const own = created ? toCase(finding, run) : old;
    const found = (finding.symptoms ?? []).flatMap(({ program }) => (program ? [program] : []));
    const all = new Map([own.program, ...programsOf(old), ...found].map((one) => [JSON.stringify(one), one]));
    if (all.size > programsOf(old).length) this.#write(file, { ...old, ...own, symptoms: [...all.values()].slice(1) });
  }

  #write(file: string, saved: Case): boolean {
    try {
      ensureWritable(file);
      writeJson(file, saved);
      this.cases.set(file, saved);
      return true;
    } catch (error) {
      this.notify(`The case was not saved: ${messageOf(error)}`);
      return false;
    }
  }

  /** As `save`, but until the check ends, a case that has the finding's id and still fails will do. */
  saveUnlessFailing(finding: Divergence, run: Origin): void {
    const file = join(this.folder, `${finding.id}.json`);
    if (this.#failing.has(this.cases.get(file))) finding.replay = replayCommand(file, run.name, finding, run.settings);
    else this.save(finding, run);
  }

  /** Saves a finding at once, and gives it its replay command. No other case is ever overwritten. Gives the file. */
  save(finding: Divergence, run: Origin): string | undefined {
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
    if (!existsSync(file)) {
      if (!this.#write(file, saved)) return undefined;
      this.#created.set(keyOf(finding, run), file);
    }
    finding.replay = replayCommand(file, target, finding, settings);
    return file;
  }
}
