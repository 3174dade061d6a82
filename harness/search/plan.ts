import type { Profile } from '../../generators/profile.ts';
import { type SearchProgram, searchPrograms } from '../../generators/search/programs.ts';
import { isSearchable } from '../../generators/suite/selection.ts';
import type { Planned } from '../run/batch.ts';
import { owns, type Settings } from '../run/settings.ts';

/** What a default search may cost, in the units of program/work.ts. */
const DEFAULT_WORK = { library: 4_500_000, interpreter: 800_000 };
/** The most of `--runs` that goes to the suite. */
export const SUITE_SHARE = 0.8;
/** Displays and constants have faults of their own, so one program in this many goes through an interpreter's compiler. */
export const SOURCE_STRIDE = 199;

/** A run that is shorter than this does not start a second job. */
export const isLong = ({ runs = Number.POSITIVE_INFINITY, selection }: Settings): boolean =>
  runs >= 20_000 && isSearchable(selection);

export interface PlannedSearch extends Planned {
  written: SearchProgram;
}

/** The search's programs, as far as the budget goes. It is counted in programs or in work, and never by a clock. */
export class Plan {
  #work = 0;
  #count = 0;
  readonly #mostWork: number;
  readonly #mostPrograms: number;
  readonly #programs: Iterator<SearchProgram, never>;

  /** `tests` is how many programs the suite has had. */
  constructor(
    profile: Profile,
    private readonly settings: Settings,
    private readonly tests: number,
    isInterpreter: boolean,
  ) {
    const { runs, time, seed } = settings;
    const isDefault = runs === undefined && time === undefined;
    this.#mostWork = isDefault ? DEFAULT_WORK[isInterpreter ? 'interpreter' : 'library'] : Number.POSITIVE_INFINITY;
    this.#mostPrograms = (runs ?? Number.POSITIVE_INFINITY) - tests;
    this.#programs = searchPrograms(profile, seed);
  }

  get isDone(): boolean {
    return this.#work >= this.#mostWork || this.#count >= this.#mostPrograms;
  }

  /** About how many programs the run will have, with the suite's. */
  get runs(): number {
    const byWork = Math.ceil(((this.#count + 1) * this.#mostWork) / (this.#work + 1000));
    return this.tests + Math.min(this.#mostPrograms, this.isDone ? this.#count : byWork);
  }

  /** This shard's among the next `count`. Every shard writes them all, since each is steered by those before it. */
  *next(count = Number.POSITIVE_INFINITY): Generator<PlannedSearch> {
    for (let left = count; left > 0 && !this.isDone; left--) {
      const written = this.#programs.next().value;
      const index = this.#count++;
      this.#work += written.work;
      if (owns(this.settings, this.tests + index)) yield { written, asSource: index % SOURCE_STRIDE === 0 };
    }
  }
}
