import { keyKinds } from '../../program/key-kinds.ts';
import { rules } from '../../program/rules.ts';
import { STEP_SEPARATOR } from '../../program/trace.ts';
import type { Program } from '../../program/types.ts';
import { HEAVY, largestCount } from '../../program/work.ts';
import type { Comparer } from '../compare/comparer.ts';
import type { Failure } from '../compare/failure.ts';
import { neededKeysOf } from './signature/needs.ts';

/** The kinds of key, and those of `candidates` among the rules, that would keep a smallest failure from being compared. */
export async function entriesSettingAside(
  comparer: Comparer,
  failure: Failure,
  candidates: readonly string[],
): Promise<string[]> {
  const { program, actual, isFatal } = failure;
  const keys = neededKeysOf(program);
  const kinds = Object.keys(keyKinds).filter((name) => keys.some(keyKinds[name].has));
  const setsAside = async (rule: string): Promise<boolean> => {
    const lenient = comparer.with({ byDesign: [...(comparer.settings.byDesign ?? []), rule] });
    const [expectation] = await lenient.expect([program]);
    if (isFatal) return expectation.ended !== undefined;
    return !lenient.compare(expectation, actual.join(STEP_SEPARATOR)).verdicts.includes('different');
  };
  const tried = largestCount(program) > HEAVY ? [] : candidates;
  const answers = await Promise.all(tried.map(setsAside));
  return [...tried.filter((_, at) => answers[at]), ...kinds];
}

/** Whether a saved program passes only because a rule is set aside, so that nothing has been mended. */
export async function failsButByDesign(comparer: Comparer, program: Program): Promise<boolean> {
  const { byDesign = [] } = comparer.settings;
  if (!byDesign.some((name) => Object.hasOwn(rules, name))) return false;
  return (await comparer.with({ byDesign: comparer.keysSetAside }).failure(program)) !== undefined;
}
