import { type DictType, type Feature, featureOfType } from '../program/features.ts';
import { type Level, levelsBelow } from '../program/levels.ts';
import { isDictOperation, type OperationName, operations } from '../program/operations.ts';
import { toPython } from '../program/print.ts';
import { nodesOf } from '../program/walk.ts';
import type { Divergence } from '../reports/report.ts';
import type { Cause } from './cause.ts';
import { idOf } from './identity.ts';
import type { Explained, Failure, Lane } from './lane.ts';
import { titleOf } from './title.ts';
import { isStaleAdvance, traitsOf } from './traits.ts';

/** The operations that the cause names, the latest first. */
function operationsIn(cause: Cause, { program }: Explained): OperationName[] {
  const isInCause = (name: string): boolean =>
    cause.some((trait) => trait.startsWith(`${name}(`) || (name === 'next' && isStaleAdvance(trait)));
  return program.toReversed().flatMap((step) =>
    nodesOf([step])
      .map(([name]) => name)
      .filter(isInCause),
  );
}

function featureOf(cause: Cause, names: readonly OperationName[]): Feature {
  const type = cause.find((trait) => trait.startsWith('type:'))?.slice(5);
  if (type) return featureOfType(type as Exclude<DictType, 'dict'>);
  if (cause.includes('key:object')) return 'user-keys';
  if (cause.some(isStaleAdvance)) return 'iteration';
  const isOnView = (trait: string): boolean =>
    /^(?!list\(\)\(items|repr|hash|dict|update).*\b(view|keys|values|items)\b[,)]/.test(trait);
  if (cause.includes('stored-view') || cause.some(isOnView)) return 'views';
  return names.map((name) => operations[name].feature).find(Boolean) ?? 'core';
}

function explanationOf(cause: Cause, names: readonly OperationName[], { symptom }: Failure): string {
  const named = names.find((name) => isDictOperation(name) && !(name === 'len' && names.length > 1)) ?? names[0];
  const isStale = cause.some(isStaleAdvance);
  const fallback = cause.includes('stored-view') ? 'keys' : symptom === 'order' ? 'iter' : 'dict';
  return (operations[isStale ? 'next' : named]?.about ?? operations[fallback].about) as string;
}

async function lowestLevel(lane: Lane, failure: Failure): Promise<Level> {
  for (const level of levelsBelow(lane.settings.level)) {
    const lower = lane.with({ level });
    // A fatal program need not be run again: it counts at every level that allows all of its steps.
    const counts = failure.isFatal
      ? (await lower.explain([failure.program]))[0].ended === undefined
      : await lower.failure(failure.program);
    if (counts) return level;
  }
  return lane.settings.level;
}

export async function describeFailure(lane: Lane, failure: Failure, cause: Cause): Promise<Divergence> {
  const { program, expected, actual } = failure;
  const names = operationsIn(cause, failure);
  return {
    id: idOf(cause, failure),
    title: titleOf(cause, failure),
    python: toPython(program, { expected, actual: actual.at(-1) }),
    steps: program.length,
    level: await lowestLevel(lane, failure),
    feature: featureOf(cause, names),
    explanation: explanationOf(cause, names, failure),
    program,
    expected,
    actual,
    cause: [...cause],
  };
}

/** The most particular feature that a whole program uses. */
export function featureOfTrial(trial: Explained): Feature {
  const traits = traitsOf(trial.program, trial.facts).flat();
  return featureOf(traits, operationsIn(traits, trial));
}
