import { withShortTexts } from '../../program/abbreviate.ts';
import { type Feature, featureOfType } from '../../program/features.ts';
import { type Level, levelsBelow } from '../../program/levels.ts';
import { isDictOperation, type OperationName, operations } from '../../program/operations.ts';
import { exceptionOf, marks } from '../../program/trace.ts';
import { nodesOf } from '../../program/walk.ts';
import type { Divergence, Symptom } from '../../reports/report.ts';
import { severityAtEnd } from '../../reports/severity.ts';
import { ChannelFailure } from '../../wire/channel.ts';
import type { Comparer, Expectation, Mismatch } from '../compare/comparer.ts';
import { type Fact, factOf, hasViewOperand, isStaleAdvance, ofKind } from '../compare/facts.ts';
import { printedResults, pythonOf } from '../compare/printed.ts';
import { involvesDict } from '../shrink/shrinker.ts';
import type { Cause } from './known-causes.ts';
import { factsOf } from './literal-facts.ts';
import { entriesAt, entriesSettingAside } from './set-aside.ts';
import { idOf, signatureOf } from './signature/signature.ts';
import { titleOf } from './titles/title.ts';

/** The operations that the cause names, the latest first. */
function operationsIn(cause: Cause, { program }: Expectation): OperationName[] {
  const isInCause = (name: OperationName): boolean =>
    cause.some((fact) => (fact.kind === 'operation' ? fact.name === name : name === 'next' && isStaleAdvance(fact)));
  const names = program.toReversed().flatMap((step) => nodesOf([step]).map(([name]) => name));
  // Had a plain look at the dict shown the fault, the shrinker would have put that in the place of `next`.
  return names.filter((name, at) => isInCause(name) || (at === 0 && name === 'next'));
}

function isAboutViews(fact: Fact): boolean {
  if (fact.kind !== 'operation') return fact.kind === 'stored-view';
  const { takesSource, feature, roles } = operations[fact.name];
  const onlyShows = feature === 'comparison-and-text' && roles.length === 1;
  const readsContents = fact.name === 'list()' && fact.operands[0] === 'items';
  return hasViewOperand(fact) && !takesSource && !onlyShows && !readsContents;
}

function featureOf(cause: Cause, names: readonly OperationName[]): Feature {
  const [family] = ofKind(cause, 'type');
  if (family) return featureOfType(family.type);
  if (cause.includes(factOf('key:object'))) return 'user-keys';
  if (cause.some(isStaleAdvance)) return 'iteration';
  if (cause.some(isAboutViews)) return 'views';
  return names.map((name) => operations[name].feature).find(Boolean) ?? 'core';
}

function explanationOf(cause: Cause, names: readonly OperationName[], { mismatchKind }: Mismatch): string {
  const named = names.find((name) => isDictOperation(name) && !(name === 'len' && names.length > 1)) ?? names[0];
  const isStale = cause.some(isStaleAdvance);
  const fallback = cause.includes(factOf('stored-view')) ? 'keys' : mismatchKind === 'order' ? 'iter' : 'dict';
  return (operations[isStale ? 'next' : named]?.about ?? operations[fallback].about) as string;
}

async function lowestLevel(comparer: Comparer, mismatch: Mismatch): Promise<Level> {
  for (const level of levelsBelow(comparer.settings.level)) {
    const lower = comparer.with({ level });
    // A fatal program need not be run again: it counts at every level that allows all of its steps.
    const counts = mismatch.isFatal
      ? (await lower.expect([mismatch.program]))[0].ended === undefined
      : (await lower.mismatchesAtEnd([mismatch.program]))[0];
    if (counts) return level;
  }
  return comparer.settings.level;
}

/** What a library threw, and how to make it do so from JavaScript. */
async function leadsFor(comparer: Comparer, mismatch: Mismatch): Promise<Pick<Divergence, 'thrown' | 'js'>> {
  const { target, settings, timeout } = comparer;
  if (target.driver !== 'library') return {};
  const { program, actual, isFatal } = mismatch;
  const last = actual.at(-1) ?? '';
  const hasThrown = !isFatal && (exceptionOf(last) !== undefined || last[0] === marks.misbehaved);
  try {
    const thrown = hasThrown ? await target.thrownBy(program, settings, timeout) : undefined;
    // The mismatch's own results may be digests.
    const [{ expected }] = await comparer.expect([program]);
    const js = await target.reproductionOf(program, expected, settings);
    return { ...(thrown && { thrown: { message: thrown.message, stack: thrown.stack } }), ...(js && { js }) };
  } catch (error) {
    if (error instanceof ChannelFailure) return {};
    throw error;
  }
}

/** An interpreter was seen to fail on the program as it is, and may not on one that computes its texts. */
const shownPython = ({ target }: Comparer, mismatch: Mismatch): string =>
  pythonOf(target.driver === 'library' ? { ...mismatch, program: withShortTexts(mismatch.program) } : mismatch);

/** All of a finding that one program tells. Its id is that of this very program's signature. */
export async function describeMismatch(comparer: Comparer, mismatch: Mismatch, cause: Cause): Promise<Divergence> {
  const { program, expected, actual } = mismatch;
  const names = operationsIn(cause, mismatch);
  const printed = await printedResults(comparer, mismatch);
  const level = await lowestLevel(comparer, mismatch);
  return {
    id: idOf(signatureOf(mismatch)),
    title: await titleOf(comparer, cause, mismatch, printed),
    severity: severityAtEnd(mismatch),
    python: shownPython(comparer, mismatch),
    steps: program.length,
    level,
    feature: featureOf(cause, names),
    explanation: involvesDict(mismatch) ? explanationOf(cause, names, mismatch) : 'This shows with no dict at all.',
    program,
    expected,
    actual,
    ...(printed && { printed }),
    cause: cause.map(({ text }) => text),
    setAsideBy: await entriesSettingAside(comparer, mismatch, entriesAt(level)),
    ...(!involvesDict(mismatch) && { outside: true }),
    ...(await leadsFor(comparer, mismatch)),
  };
}

export const featureOfMismatch = (mismatch: Mismatch, cause: Cause): Feature =>
  featureOf(cause, operationsIn(cause, mismatch));

export async function describeSymptom(comparer: Comparer, mismatch: Mismatch, cause: Cause): Promise<Symptom> {
  return {
    title: await titleOf(comparer, cause, mismatch, await printedResults(comparer, mismatch)),
    python: shownPython(comparer, mismatch),
    feature: featureOfMismatch(mismatch, cause),
    program: mismatch.program,
    severity: severityAtEnd(mismatch),
  };
}

/** The most particular feature that a whole program uses. */
export function featureOfComparison(comparison: Expectation): Feature {
  const facts = factsOf(comparison.program, comparison.met).flat();
  return featureOf(facts, operationsIn(facts, comparison));
}
