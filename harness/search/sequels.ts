/** A step that goes wrong and changes something ends its program. What came after it may show another fault. */
import { findUnbound } from '../../program/scope.ts';
import type { StepVerdict } from '../compare/diff.ts';
import type { Planned, Result } from './batch.ts';

/** Most programs end by reading their dict back, which is not worth a run of its own. */
const LAST_READINGS = 2;

function withoutDifferences({ written, asSource, sequels = 0 }: Planned, verdicts: readonly StepVerdict[]): Planned {
  let bound = new Set<string>();
  const isKept = written.program.map((step, at) => {
    const after = new Set(bound);
    if (verdicts[at] === 'different' || findUnbound(step, after)) return false;
    bound = after;
    return true;
  });
  const kept = <Item>(all: readonly Item[]): Item[] => all.filter((_, at) => isKept[at]);
  const { program, features, checks, size } = written;
  return {
    written: { program: kept(program), features: kept(features), checks: kept(checks), size, isWhole: false },
    isCounted: false,
    asSource,
    sequels: sequels - 1,
  };
}

/** Programs that were cut short, to be run again without the steps that differed. */
export class Sequels {
  readonly #waiting: Planned[] = [];

  get isEmpty(): boolean {
    return this.#waiting.length === 0;
  }

  note(planned: Planned, { verdicts = [] }: Result): void {
    // A program that kills the target has one verdict, since it is not known at which step it does.
    const isCutShort = verdicts.length > 1 && verdicts.at(-1) === 'different';
    if (planned.sequels && isCutShort && planned.written.program.length - verdicts.length > LAST_READINGS)
      this.#waiting.push(withoutDifferences(planned, verdicts));
  }

  take(): Planned[] {
    return this.#waiting.splice(0);
  }
}
