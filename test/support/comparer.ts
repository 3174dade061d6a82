import { afterAll, beforeAll } from 'vitest';
import { Processes } from '../../harness/compare/processes.ts';
import { resolveOptions } from '../../harness/options.ts';
import { readSnippet } from '../../oracle/snippet.ts';

/** An oracle and a target for all the tests of a file. */
export function useComparer(target = 'reference') {
  const processes = new Processes(resolveOptions({}));
  const context = {
    comparer: undefined,
    read: async (source) => (await readSnippet(context.comparer.oracle, source, 'snippet.py')).program,
    trace: async (source, level = 'cpython') => {
      const [{ expected, ended }] = await context.comparer.with({ level }).explain([await context.read(source)]);
      return ended === undefined ? expected : [...expected, `#${ended}`];
    },
  };
  beforeAll(async () => {
    context.comparer = await processes.comparer(target);
  });
  afterAll(() => processes.close());
  return context;
}
