import { keyKinds } from '../../program/key-kinds.ts';
import type { Level } from '../../program/levels.ts';
import { rules } from '../../program/rules.ts';
import { STEP_SEPARATOR } from '../../program/trace.ts';
import type { Program } from '../../program/types.ts';
import { HEAVY, largestCount } from '../../program/work.ts';
import type { Comparer } from '../compare/comparer.ts';
import { isKeyKind } from '../compare/leniency/by-design.ts';
import type { Mismatch } from '../compare/mismatch.ts';
import { neededKeysOf } from './signature/needs.ts';

/** Those of these entries of `byDesign` that would keep a mismatch from being compared. */
export async function entriesSettingAside(
  comparer: Comparer,
  { program, actual, isFatal }: Mismatch,
  names: readonly string[],
): Promise<string[]> {
  const keys = neededKeysOf(program);
  async function setsAside(name: string): Promise<boolean> {
    // A loop's keys are there for their number, and the fault would be found again with others.
    if (isKeyKind(name) && largestCount(program) > 0) return keys.some(keyKinds[name].has);
    if (largestCount(program) > HEAVY) return false;
    const lenient = comparer.with({ byDesign: [...(comparer.settings.byDesign ?? []), name] });
    const [expectation] = await lenient.expect([program]);
    if (isFatal) return expectation.ended !== undefined;
    return !lenient.compare(expectation, actual.join(STEP_SEPARATOR)).verdicts.includes('different');
  }
  const answers = await Promise.all(names.map(setsAside));
  return names.filter((_, at) => answers[at]);
}

/** The entries that might set aside a mismatch whose lowest level is this. */
export const entriesAt = (level: Level): string[] => [
  ...Object.keys(rules).filter((name) => rules[name].level === level),
  ...Object.keys(keyKinds),
];

/** Whether a saved program passes only because a rule is set aside, so that nothing has been mended. */
export async function failsButByDesign(comparer: Comparer, program: Program): Promise<boolean> {
  const { byDesign = [] } = comparer.settings;
  if (!byDesign.some((name) => Object.hasOwn(rules, name))) return false;
  return (await comparer.with({ byDesign: comparer.keysSetAside }).mismatch(program)) !== undefined;
}
