import { expect, onTestFinished, test, vi } from 'vitest';
import { shellWord, shellWords } from '../../../reports/escape.ts';
import { replayCommand } from '../../../reports/replay-command.ts';

function pretend(platform) {
  const spy = vi.spyOn(process, 'platform', 'get').mockReturnValue(platform);
  onTestFinished(() => spy.mockRestore());
}

test('on Windows, a replay command is quoted for its shells', () => {
  pretend('win32');
  expect(replayCommand('.dictconform\\cases\\a.json', "C:\\Zoe's work\\d.ts#D", { level: 'cpython' }, {})).toBe(
    'dictconform replay .dictconform\\cases\\a.json --target "C:\\Zoe\'s work\\d.ts#D"',
  );
  expect(shellWord('my cases\\')).toBe('"my cases\\\\"');
});

test.each(['linux', 'win32'])('words quoted on %s are read back', (platform) => {
  pretend(platform);
  const words = ['a.json', 'a b', "it's", "''", 'say "x"', 'C:\\a b\\', '\\"', 'run.json#abc', ''];
  expect(shellWords(words.map(shellWord).join(' '))).toEqual(words);
});
