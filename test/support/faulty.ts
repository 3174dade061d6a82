import { afterAll } from 'vitest';
import { mismatchesOf } from '../../harness/compare/mismatch.ts';
import { Processes } from '../../harness/compare/processes.ts';
import { Investigator } from '../../harness/findings/investigator.ts';
import { resolveOptions } from '../../harness/options.ts';
import { readSnippet } from '../../oracle/snippet.ts';
import { withFaults } from '../zoo/mutant.ts';

/** One oracle for the tests of a file, which look into snippets on the reference with faults planted in it. */
export function useFaultyDicts() {
  const processes = new Processes(resolveOptions({}));
  afterAll(() => processes.close());
  return (planters, ...snippets) =>
    withFaults(
      [planters].flat().map((plant) => ({ name: 'a fault', plant })),
      async (target) => {
        const comparer = await processes.comparer(target);
        const findings = [];
        const investigator = new Investigator(
          comparer,
          (finding) => findings.push(finding),
          () => false,
        );
        for (const snippet of snippets) {
          const [comparison] = await comparer.run([(await readSnippet(comparer.oracle, snippet, 'case.py')).program]);
          const mismatches = mismatchesOf(comparison).slice(0, snippet.split('print(').length - 1);
          if (mismatches.length === 0) throw new Error(`This does not fail:\n${snippet}`);
          await investigator.reviewAll(mismatches);
        }
        return findings;
      },
    );
}
