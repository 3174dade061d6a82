import type { Generated } from '../../generators/builder.ts';
import type { Feature } from '../../program/features.ts';
import type { Run } from '../../reports/report.ts';
import type { StepVerdict } from './diff.ts';

/** What was compared, and what was not. */
export class Tally {
  programs = 0;
  readonly steps = new Map<Feature, number>();
  readonly skipped: Run['skipped'] = { aboveLevel: 0, unsupported: 0, masked: 0 };
  /** Steps removed or rewritten to avoid each finding. */
  readonly maskedBy = new Map<string, number>();

  get total(): number {
    return [...this.steps.values()].reduce((sum, count) => sum + count, 0);
  }

  /** Without verdicts, every step was compared. */
  count({ features }: Generated, verdicts?: readonly StepVerdict[]): void {
    const length = verdicts?.length ?? features.length;
    for (let index = 0, stretch = 0; index < length; index++) {
      const verdict = verdicts?.[index] ?? 'same';
      if (verdict === 'same' || verdict === 'different') stretch++;
      else this.skipped[verdict]++;
      if (features[index + 1] === features[index] && index + 1 < length) continue;
      increase(this.steps, features[index], stretch);
      stretch = 0;
    }
    const last = verdicts?.at(-1);
    if (last !== 'different') this.skipped[last === 'unsupported' ? last : 'aboveLevel'] += features.length - length;
  }

  mask = (id: string): void => increase(this.maskedBy, id, 1);

  add(other: Tally): void {
    for (const [feature, count] of other.steps) increase(this.steps, feature, count);
    for (const [id, count] of other.maskedBy) increase(this.maskedBy, id, count);
    for (const reason of ['aboveLevel', 'unsupported', 'masked'] as const)
      this.skipped[reason] += other.skipped[reason];
  }
}

function increase<Key>(counts: Map<Key, number>, key: Key, amount: number): void {
  counts.set(key, (counts.get(key) ?? 0) + amount);
}
