import { type Feature, featureOfType } from '../../program/features.ts';
import { type Level, levelsBelow } from '../../program/levels.ts';
import { isDictOperation, type OperationName, operations } from '../../program/operations.ts';
import { exceptionOf, marks } from '../../program/trace.ts';
import { nodesOf } from '../../program/walk.ts';
import type { Divergence, Symptom } from '../../reports/report.ts';
import { severityAtEnd } from '../../reports/severity.ts';
import { ChannelFailure } from '../../wire/channel.ts';
import type { Comparer, Expectation, Failure } from '../compare/comparer.ts';
import { printedResults, pythonOf } from '../compare/printed.ts';
import { hasViewOperand, isStaleAdvance, ofKind, type Trait, traitOf } from '../compare/traits.ts';
import { involvesDict } from '../shrink/shrinker.ts';
import type { Cause } from './known-causes.ts';
import { traitsOf } from './literal-traits.ts';
import { entriesAt, entriesSettingAside } from './set-aside.ts';
import { idOf, signatureOf } from './signature/signature.ts';
import { titleOf } from './titles/title.ts';

/** The operations that the cause names, the latest first. */
function operationsIn(cause: Cause, { program }: Expectation): OperationName[] {
  const isInCause = (name: OperationName): boolean =>
    cause.some((trait) =>
      trait.kind === 'operation' ? trait.name === name : name === 'next' && isStaleAdvance(trait),
    );
  const names = program.toReversed().flatMap((step) => nodesOf([step]).map(([name]) => name));
  // Had a plain look at the dict shown the fault, the shrinker would have put that in the place of `next`.
  return names.filter((name, at) => isInCause(name) || (at === 0 && name === 'next'));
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
      ? (await lower.expect([failure.program]))[0].ended === undefined
      : (await lower.failuresAtEnd([failure.program]))[0];
    if (counts) return level;
  }
  return comparer.settings.level;
}

/** What a library threw, and how to make it do so from JavaScript. */
async function leadsFor(comparer: Comparer, failure: Failure): Promise<Pick<Divergence, 'thrown' | 'js'>> {
  const { target, settings, patience } = comparer;
  if (target.driver !== 'library') return {};
  const { program, actual, isFatal } = failure;
  const last = actual.at(-1) ?? '';
  const hasThrown = !isFatal && (exceptionOf(last) !== undefined || last[0] === marks.misbehaved);
  try {
    const thrown = hasThrown ? await target.thrownBy(program, settings, patience) : undefined;
    // The failure's own results may be digests.
    const [{ expected }] = await comparer.expect([program]);
    const js = await target.reproductionOf(program, expected, settings);
    return { ...(thrown && { thrown: { message: thrown.message, stack: thrown.stack } }), ...(js && { js }) };
  } catch (error) {
    if (error instanceof ChannelFailure) return {};
    throw error;
  }
}

/** All of a finding that one program tells. Its id is that of this very program's signature. */
export async function describeFailure(comparer: Comparer, failure: Failure, cause: Cause): Promise<Divergence> {
  const { program, expected, actual } = failure;
  const names = operationsIn(cause, failure);
  const printed = await printedResults(comparer, failure);
  const level = await lowestLevel(comparer, failure);
  return {
    id: idOf(signatureOf(failure)),
    title: await titleOf(comparer, cause, failure, printed),
    severity: severityAtEnd(failure),
    python: pythonOf(failure),
    steps: program.length,
    level,
    feature: featureOf(cause, names),
    explanation: involvesDict(failure) ? explanationOf(cause, names, failure) : 'This shows with no dict at all.',
    program,
    expected,
    actual,
    ...(printed && { printed }),
    cause: cause.map(({ text }) => text),
    setAsideBy: await entriesSettingAside(comparer, failure, entriesAt(level)),
    ...(!involvesDict(failure) && { outside: true }),
    ...(await leadsFor(comparer, failure)),
  };
}

export const featureOfFailure = (failure: Failure, cause: Cause): Feature =>
  featureOf(cause, operationsIn(cause, failure));

export async function describeSymptom(comparer: Comparer, failure: Failure, cause: Cause): Promise<Symptom> {
  return {
    title: await titleOf(comparer, cause, failure, await printedResults(comparer, failure)),
    python: pythonOf(failure),
    feature: featureOfFailure(failure, cause),
    program: failure.program,
    severity: severityAtEnd(failure),
  };
}

/** The most particular feature that a whole program uses. */
export function featureOfComparison(comparison: Expectation): Feature {
  const traits = traitsOf(comparison.program, comparison.met).flat();
  return featureOf(traits, operationsIn(traits, comparison));
}
