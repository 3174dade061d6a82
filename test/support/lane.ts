import { afterAll, beforeAll } from 'vitest';
import { resolveOptions } from '../../harness/options.ts';
import { Workbench } from '../../harness/workbench.ts';
import { readSnippet } from '../../oracle/snippet.ts';

/** An oracle and a target for all the tests of a file. */
export function useLane(target = 'reference') {
  const workbench = new Workbench(resolveOptions({}));
  const context = {
    lane: undefined,
    read: async (source) => (await readSnippet(context.lane.oracle, source, 'snippet.py')).program,
    trace: async (source, level = 'cpython') => {
      const [{ expected, ended }] = await context.lane.with({ level }).explain([await context.read(source)]);
      return ended === undefined ? expected : [...expected, `#${ended}`];
    },
  };
  beforeAll(async () => {
    context.lane = await workbench.lane(target);
  });
  afterAll(() => workbench.close());
  return context;
}
