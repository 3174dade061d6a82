import type { Check } from '../../generators/checks.ts';
import type { Entry } from '../../generators/suite/entry.ts';
import { scoredCount, suiteEntries } from '../../generators/suite/index.ts';
import { isFamilyFeature } from '../../program/features.ts';
import type { Counts, Run, Unproven } from '../../reports/report.ts';
import type { StepVerdict } from '../compare/diff.ts';
import type { Planned } from './batch.ts';

/** What became of a program of the suite. With `incomplete`, nothing differed, and the target lacks a part of it. */
export type Outcome = 'notRun' | 'unsupported' | 'passed' | 'incomplete' | 'failed';

/** A move is left out of random programs if more than this share of its steps in the small part of the suite differ. */
const OFTEN = 0.04;

const isSubjectCompared = ({ written, entry }: Planned, verdicts: readonly StepVerdict[]): boolean =>
  verdicts[entry?.check.move ? written.checks.lastIndexOf(entry.check) : written.checks.length - 1] === 'same';

const partOf = ({ check }: Entry): 'dict' | 'family' => (isFamilyFeature(check.feature) ? 'family' : 'dict');

function noneRun(part: 'dict' | 'family'): Counts {
  const total = suiteEntries()
    .slice(0, scoredCount())
    .filter((entry) => partOf(entry) === part).length;
  return { passed: 0, failed: 0, unsupported: 0, notRun: total, total };
}

/** What the fixed suite has shown: the outcome of each program, and which checks were really compared. */
export class Ledger {
  readonly outcomes: Outcome[] = suiteEntries().map(() => 'notRun');
  readonly #counts = { dict: noneRun('dict'), family: noneRun('family') };
  readonly #proven = new Set<Check>();
  /** Checks that were tried on a dict that held something, and why that proved nothing. */
  readonly #obstacles = new Map<Check, Unproven['reason']>();
  readonly #steps = new Map<Check, { all: number; differing: number }>();

  setUnsupported(place: number, isCounted: boolean): void {
    this.outcomes[place] = 'unsupported';
    if (isCounted) this.#count(place);
  }

  #count(place: number): void {
    if (place >= scoredCount()) return;
    const outcome = this.outcomes[place];
    const counts = this.#counts[partOf(suiteEntries()[place])];
    counts.notRun--;
    counts[outcome === 'incomplete' ? 'unsupported' : outcome]++;
  }

  /** Without verdicts, every step was the same. A program that would kill the target has the one verdict `different`. */
  record(planned: Planned, verdicts?: readonly StepVerdict[]): void {
    const { place, entry, written, isCounted } = planned;
    if (place === undefined) return;
    const hasFailed = verdicts?.includes('different') === true;
    this.outcomes[place] = hasFailed
      ? 'failed'
      : !written.isWhole || verdicts?.includes('unsupported')
        ? 'incomplete'
        : 'passed';
    if (isCounted) this.#count(place);
    const { check, proves } = entry as Entry;
    if (proves && !hasFailed && (!verdicts || isSubjectCompared(planned, verdicts))) this.#proven.add(check);
    else if (proves && (hasFailed || !this.#obstacles.has(check)))
      this.#obstacles.set(check, hasFailed ? 'known cause' : 'level');
    if (planned.steers) this.#countSteps(planned, verdicts);
  }

  #countSteps({ written }: Planned, verdicts?: readonly StepVerdict[]): void {
    for (const [index, check] of written.checks.slice(0, verdicts?.length).entries()) {
      if (!check) continue;
      const counts = this.#steps.get(check) ?? { all: 0, differing: 0 };
      counts.all++;
      if (verdicts?.[index] === 'different') counts.differing++;
      this.#steps.set(check, counts);
    }
  }

  get oftenFailing(): Set<Check> {
    return new Set([...this.#steps].flatMap(([check, { all, differing }]) => (differing > all * OFTEN ? check : [])));
  }

  /** `untried` is the reason for a check whose turn never came. */
  unproven(checks: Iterable<Check>, untried: Unproven['reason']): (Unproven & Pick<Check, 'feature'>)[] {
    return [...checks]
      .filter((check) => !this.#proven.has(check))
      .map((check) => ({ feature: check.feature, check: check.name, reason: this.#obstacles.get(check) ?? untried }));
  }

  get counts(): NonNullable<Run['suite']> {
    return structuredClone(this.#counts);
  }
}
