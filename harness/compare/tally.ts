import type { Generated } from '../../generators/builder.ts';
import type { Feature } from '../../program/features.ts';
import type { Run } from '../../reports/report.ts';
import type { Comparison } from './mismatch.ts';

/** What was compared, and what was not. */
export class Tally {
  programs = 0;
  readonly steps = new Map<Feature, number>();
  readonly skipped: Run['skipped'] = { aboveLevel: 0, unsupported: 0, masked: 0 };
  /** For each finding, the steps that came after it in their programs, and so were not compared. */
  readonly maskedBy = new Map<string, number>();

  get total(): number {
    return [...this.steps.values()].reduce((sum, count) => sum + count, 0);
  }

  /** Without a comparison, every step was compared. Gives how many steps a difference kept from being compared. */
  count({ features }: Generated, { comparison, skippedFor }: { comparison?: Comparison; skippedFor?: string }): number {
    if (skippedFor !== undefined) {
      this.skipped.masked += features.length;
      this.mask(skippedFor, features.length);
      return 0;
    }
    const verdicts = comparison?.verdicts;
    const length = verdicts?.length ?? features.length;
    for (let index = 0, stretch = 0; index < length; index++) {
      const verdict = verdicts?.[index] ?? 'same';
      if (verdict === 'same' || verdict === 'different') stretch++;
      else this.skipped[verdict]++;
      if (features[index + 1] === features[index] && index + 1 < length) continue;
      this.steps.set(features[index], (this.steps.get(features[index]) ?? 0) + stretch);
      stretch = 0;
    }
    const last = verdicts?.at(-1);
    const reason = last === 'different' ? 'masked' : last === 'unsupported' ? last : 'aboveLevel';
    this.skipped[reason] += features.length - length;
    return reason === 'masked' ? features.length - length : 0;
  }

  /** For a program all of whose steps are of one feature. */
  countProgram(feature: Feature, steps: number): void {
    this.programs++;
    this.steps.set(feature, (this.steps.get(feature) ?? 0) + steps);
  }

  mask(id: string | undefined, steps: number): void {
    if (id && steps > 0) this.maskedBy.set(id, (this.maskedBy.get(id) ?? 0) + steps);
  }
}
