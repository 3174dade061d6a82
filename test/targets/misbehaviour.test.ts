/** The small case of each way to misbehave. test/long/misbehaviour.test.ts has whole checks, and the slow ways. */
import { expect, test } from 'vitest';
import { replay } from '../../harness/replay.ts';
import { plainDictWith, project } from '../support/project.ts';

test.each([
  ['hangs', 'for (;;);'],
  ['overflows the stack', 'this.clear();'],
  ['throws a non-error', "throw 'oops';"],
  ['exits the process', 'process.exit(0);'],
  ['crashes', "process.kill(process.pid, 'SIGSEGV');"],
])('a target that %s is reported as such', async (kind, action) => {
  const { path } = project({ 't.ts': plainDictWith(`clear() { ${action} }`), 'clear.py': 'dict().clear()' });
  const { report } = await replay([path('clear.py')], path('t.ts'), { timeout: kind === 'hangs' ? 0.5 : 30 });
  expect(report.runs[0].divergences).toMatchObject([{ title: expect.stringContaining(kind) }]);
});
