import type { Comparer } from '../../compare/comparer.ts';
import type { TargetInput } from '../../compare/running-target.ts';
import { type CaseFile, type CaseOutcome, testOfCase } from '../../files/case-files.ts';
import { PythonComparer } from './comparer.ts';
import { findingOfTests, idOfFailedTest } from './finding.ts';

/** Replays a saved finding that names a test in plain Python. */
export async function replayTest(
  { path, id, test: name = '' }: CaseFile,
  comparer: Comparer,
  input: TargetInput,
  timeout: number,
  signal: AbortSignal,
): Promise<CaseOutcome> {
  const test = testOfCase(path, name);
  const notTested = (reason: string): CaseOutcome => ({ status: 'not tested', detail: `${path}, ${name}: ${reason}` });
  if (comparer.target.driver === 'library') return notTested('not supported: it needs an interpreter');
  const python = await PythonComparer.start(comparer, input, timeout, signal);
  const { outcome, steps, difference } = await python.compare(test);
  await python.forget();
  const { feature } = test.operation;
  if (outcome === 'passed') return { status: 'conforms', detail: '', feature, steps };
  if (outcome === 'aboveLevel') return notTested('not compared at this level, or with this CPython');
  if (!difference) return notTested('not supported: the target lacks something that it uses');
  const failed = { test, difference };
  const finding = findingOfTests([failed], id && /^[0-9a-f]+$/.test(id) ? id : idOfFailedTest(failed));
  return { status: 'diverges', detail: `${finding.id} in ${name}`, finding, feature, steps };
}
