import type { PythonOperation, PythonTest } from '../../../generators/suite/python/test.ts';
import { isAbove } from '../../../program/levels.ts';
import type { Capabilities } from '../../run/support/capabilities.ts';
import type { TargetRun } from '../../run/target-run.ts';
import type { Lack } from './comparer.ts';

export type Lacks = Map<PythonOperation, Lack | undefined>;

/** Adds what the probes have shown to what the run knows of its target. */
export function addSupport(run: TargetRun, tests: readonly PythonTest[], lacks: Lacks): void {
  const { supported, lacking, notTested, features } = run.capabilities as Capabilities;
  for (const [operation, lack] of lacks) {
    const { feature, name } = operation;
    const counts = features[feature] ?? { checks: 0, supported: 0 };
    const isCompared = tests.some((test) => test.operation === operation && !isAbove(test.level, run.settings.level));
    if (lack) notTested.push({ feature, what: name, ...lack });
    if (lack?.lacking === 'target') lacking.add(operation);
    if (!lack && isCompared) supported.add(operation);
    features[feature] = {
      checks: counts.checks + 1,
      supported: counts.supported + Number(supported.has(operation)),
    };
  }
}
