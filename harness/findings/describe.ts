import { type Feature, featureOfType } from '../../program/features.ts';
import { type Level, levelsBelow } from '../../program/levels.ts';
import { isDictOperation, type OperationName, operations } from '../../program/operations.ts';
import { toPython } from '../../program/print.ts';
import { nodesOf } from '../../program/walk.ts';
import type { Divergence } from '../../reports/report.ts';
import type { Comparer, Expectation, Failure } from '../compare/comparer.ts';
import { hasViewOperand, isStaleAdvance, ofKind, type Trait, traitOf } from '../compare/traits.ts';
import { idOf } from './identity.ts';
import type { Cause } from './known-causes.ts';
import { traitsOf } from './literal-traits.ts';
import { titleOf } from './title.ts';

/** The operations that the cause names, the latest first. */
function operationsIn(cause: Cause, { program }: Expectation): OperationName[] {
  const isInCause = (name: OperationName): boolean =>
    cause.some((trait) =>
      trait.kind === 'operation' ? trait.name === name : name === 'next' && isStaleAdvance(trait),
    );
  return program.toReversed().flatMap((step) =>
    nodesOf([step])
      .map(([name]) => name)
      .filter(isInCause),
  );
}

function isAboutViews(trait: Trait): boolean {
  if (trait.kind !== 'operation') return trait.kind === 'stored-view';
  const { takesSource, feature, roles } = operations[trait.name];
  const onlyShows = feature === 'comparison-and-text' && roles.length === 1;
  const readsContents = trait.name === 'list()' && trait.operands[0] === 'items';
  return hasViewOperand(trait) && !takesSource && !onlyShows && !readsContents;
}

function featureOf(cause: Cause, names: readonly OperationName[]): Feature {
  const [family] = ofKind(cause, 'type');
  if (family) return featureOfType(family.type);
  if (cause.includes(traitOf('key:object'))) return 'user-keys';
  if (cause.some(isStaleAdvance)) return 'iteration';
  if (cause.some(isAboutViews)) return 'views';
  return names.map((name) => operations[name].feature).find(Boolean) ?? 'core';
}

function explanationOf(cause: Cause, names: readonly OperationName[], { manner }: Failure): string {
  const named = names.find((name) => isDictOperation(name) && !(name === 'len' && names.length > 1)) ?? names[0];
  const isStale = cause.some(isStaleAdvance);
  const fallback = cause.includes(traitOf('stored-view')) ? 'keys' : manner === 'order' ? 'iter' : 'dict';
  return (operations[isStale ? 'next' : named]?.about ?? operations[fallback].about) as string;
}

async function lowestLevel(comparer: Comparer, failure: Failure): Promise<Level> {
  for (const level of levelsBelow(comparer.settings.level)) {
    const lower = comparer.with({ level });
    // A fatal program need not be run again: it counts at every level that allows all of its steps.
    const counts = failure.isFatal
      ? (await lower.explain([failure.program]))[0].ended === undefined
      : await lower.failure(failure.program);
    if (counts) return level;
  }
  return comparer.settings.level;
}

export async function describeFailure(comparer: Comparer, failure: Failure, cause: Cause): Promise<Divergence> {
  const { program, expected, actual } = failure;
  const names = operationsIn(cause, failure);
  return {
    id: idOf(cause, failure),
    title: titleOf(cause, failure),
    python: toPython(program, { expected, actual: actual.at(-1) }),
    steps: program.length,
    level: await lowestLevel(comparer, failure),
    feature: featureOf(cause, names),
    explanation: explanationOf(cause, names, failure),
    program,
    expected,
    actual,
    cause: cause.map(({ text }) => text),
  };
}

/** The most particular feature that a whole program uses. */
export function featureOfComparison(comparison: Expectation): Feature {
  const traits = traitsOf(comparison.program, comparison.met).flat();
  return featureOf(traits, operationsIn(traits, comparison));
}
