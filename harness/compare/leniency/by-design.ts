/** Keeps what a target does otherwise by design out of the comparison. The oracle's guards do so for the rules. */
import type { Oracle } from '../../../oracle/client.ts';
import { InputError } from '../../../program/errors.ts';
import { keyKinds } from '../../../program/key-kinds.ts';
import { everyKeyIn } from '../../../program/keys-and-values.ts';
import { parseObservation } from '../../../program/parse-observation.ts';
import { remembering } from '../../../program/remembering.ts';
import { rules } from '../../../program/rules.ts';
import { BY_DESIGN, marks, STEP_SEPARATOR } from '../../../program/trace.ts';
import type { Expr, Program } from '../../../program/types.ts';
import { kindOf } from '../../../program/values.ts';
import { largestCount, lightened } from '../../../program/work.ts';
import type { ByDesign } from '../../../targets/adapter/target.ts';
import type { RunSettings } from '../../../wire/protocol.ts';

export const isKeyKind = (name: string): boolean => Object.hasOwn(keyKinds, name);

export const isGlob = (name: string): boolean => !isKeyKind(name) && !Object.hasOwn(rules, name);

/** The adapter's entries and the user's together. */
export function mergeByDesign(...sources: unknown[]): ByDesign {
  const given = sources.filter((source) => source !== undefined);
  if (given.some((source) => typeof source !== 'object' || source === null || Array.isArray(source)))
    throw new InputError('byDesign needs an object, such as { "non-str-keys": "Keys are strings here." }.');
  const entries = given.flatMap((source) => Object.entries(source as object));
  const bare = entries.find(([, reason]) => typeof reason !== 'string' || reason.trim() === '');
  if (bare) throw new InputError(`byDesign needs a reason for '${bare[0]}', as text.`);
  return Object.fromEntries(entries);
}

/** A key that has no literal, such as an instance, stands as a class, which is of the same kinds. */
const parseKey = remembering((text: string): Expr => parseObservation(text) ?? (text === 'None' ? null : ['class']));

/** The first step that has a key of one of these kinds, and that kind. */
function firstWithKey(keysByStep: readonly Expr[][], kinds: readonly string[]): [number, string] | undefined {
  for (const [step, keys] of keysByStep.entries()) {
    const kind = kinds.find((name) => keys.some(keyKinds[name].has));
    if (kind) return [step, kind];
  }
  return undefined;
}

/** A loop mostly shows the kinds of its keys in its first turns. */
const TURNS = 20;

/** An object that is a whole step is given to no dict. */
const spelledKeys = (step: Expr): Expr[] => (kindOf(step) === 'object' ? [] : everyKeyIn([step]));

/**
 * CPython's traces, each ended before the first step that spells out or computes a key of one of `kinds`.
 * With `isQuick` only the first turns of loops are looked at, so such a key may get through.
 */
export async function tracesWithoutKeys(
  oracle: Oracle,
  settings: RunSettings,
  programs: readonly Program[],
  kinds: readonly string[],
  isQuick: boolean,
): Promise<string[]> {
  const ends = programs.map((program) => firstWithKey(program.map(spelledKeys), kinds));
  const starts = (): Program[] => programs.map((program, at) => program.slice(0, ends[at]?.[0]));
  async function endAtComputedKeys(samples: readonly Program[]): Promise<void> {
    const { facts = [] } = await oracle.run({ ...settings, explain: 'keys' }, samples);
    for (const [at, text] of facts.entries()) {
      const computed = text.split(STEP_SEPARATOR).map((lines) => (lines ? lines.split('\n').map(parseKey) : []));
      ends[at] = firstWithKey(computed, kinds) ?? ends[at];
    }
  }
  await endAtComputedKeys(starts().map((start) => lightened(start, TURNS)));
  // Short loops are quick, and end most programs. But what is left may compute other keys at its true size.
  const long = starts().map((start) => (!isQuick && largestCount(start) > TURNS ? start : []));
  if (long.some(({ length }) => length > 0)) await endAtComputedKeys(long);
  const { traces } = await oracle.run(settings, starts());
  return traces.map((trace, at) => {
    const [step, kind] = ends[at] ?? [];
    const observations = step === 0 ? [] : trace.split(STEP_SEPARATOR);
    if (kind === undefined || observations.at(-1)?.[0] === marks.ended) return trace;
    return [...observations, `${marks.ended}${BY_DESIGN}${kind}`].join(STEP_SEPARATOR);
  });
}
