import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readSnippet, splitSnippet } from '../../oracle/snippet.ts';
import { InputError } from '../../program/errors.ts';
import { useComparer } from '../support/comparer.ts';
import { project } from '../support/project.ts';

const context = useComparer();
const FENCE = '```';
const KEY_ERROR = 'Traceback (most recent call last):\n  File "<stdin>", line 1, in <module>\nKeyError: 2';

test.each([
  [2, ">>> d = {1: 'a'}\nd[True] = ('b',\n           'c')\n>>> len(d)\n1"],
  [4, ">>> d = {1: 'a'}\n>>> print(len(d))\n1\nd[True] = 'b'\n>>> len(d)\n1"],
  [6, `>>> d = {1: 'a'}\n>>> d[2]\n${KEY_ERROR}\nd[True] = 'b'\n>>> len(d)\n1`],
  [6, `${FENCE}py\nd = {1: 'a'}\n${FENCE}\nand then\n\n    print(True in d)`],
  [3, ">>> d = {1: 'a'}\n>>> d\nTrue in d"],
])('line %i may be code or output, and is refused: %j', async (line, source) => {
  await expect(context.read(source)).rejects.toThrow(`line ${line}: this line has no prompt`);
});

test('a long prompt is a prompt, a list in a dict can be changed, and what was read is shown', async () => {
  const { run } = project({
    'prompt.py': ">>>>> d = {1: 'a'}\n>>>>> True in d\nTrue",
    'nested.py': "d = {'a': [1, 5]}\nd['a'][0] = 2\nd['a'][-1] += 1\ndel d['a'][0]\nprint(d)\nd['a'][1] = 0",
    'while.py': 'd = {}\nwhile d: pass',
  });
  const [onMap, onReference, onInterpreter] = await Promise.all([
    run('replay prompt.py --target map'),
    run('replay prompt.py nested.py --target reference --verbose'),
    run('replay while.py --target python:pyodide'),
  ]);
  expect([onMap.exitCode, onMap.stdout]).toEqual([1, expect.stringContaining('ignored as output or prose: line 3')]);
  expect(onReference.stdout).toMatch(/ 2 +True in d\n +3 ignored +True\n.*2 cases: conforms 2/s);
  expect(onInterpreter.stderr).toContain('dictconform replay while.py --target python:pyodide --as-is');
});

/** Each has `@` where its own mark goes. */
const STATEMENTS = [
  ...[
    "d['@'] = 1",
    "d['@'] = (1,\n    2)",
    "d = {\n    '@': 1,\n}",
    "d: dict = {'@': 1}",
    "d |= {'@': 1}",
    "del d['@']",
  ],
  ...["print(d.get('@'))", "print('@', len(d))", "d.get('@')", "d['@']", "'@' in d", "len({'@': 1})", "{'@': 1} == {}"],
  ...["for k in ['@']:\n    d[k] = 1", "if d:\n    d['@'] = 1\nelse:\n    pass", "assert '@' not in d"],
];
const OUTPUTS = [
  ...['1', 'True', "{'a': 1,\n 'b': 2}", "dict_keys(['a'])", 'a [1, 2]', 'Out[2]: 3', "OrderedDict([('a', 1)])", ''],
  ...['And then this goes wrong:', 'Python 3.12.1 (main) on linux', KEY_ERROR],
  'Traceback (most recent call last):\n  File "a.py", line 9, in <module>\n    d.pop(2)\n    ~~~~~^^^\nKeyError: 2',
  '  File "<stdin>", line 1\n    d[2] = 3\n    ^\nSyntaxError: invalid syntax',
];
const PROMPTS = [
  ['>>> ', '... '],
  ['>>>> ', '.... '],
  ['>>>>> ', '..... '],
  ['In [1]: ', '   ...: '],
  ['(Pdb) ', '... '],
  ['> ', '... '],
];
const BARE = [
  ['', ''],
  ['    ', '    '],
];

function pastes(prompts, languages) {
  const statement = fc
    .tuple(fc.constantFrom(...STATEMENTS), prompts)
    .map(([code, [first, later]]) => first + code.replaceAll('\n', `\n${later}`));
  const block = fc
    .tuple(fc.array(fc.oneof(statement, fc.constantFrom(...OUTPUTS)), { minLength: 1, maxLength: 4 }), languages)
    .map(([parts, language]) => (language === null ? parts : [FENCE + language, ...parts, FENCE]).join('\n'));
  return fc.array(block, { minLength: 1, maxLength: 3 }).map((blocks) => {
    let count = 0;
    const text = blocks.join('\n').replaceAll('@', () => `mark${count++}_`);
    return { text, marks: text.match(/mark\d+_/g) ?? [] };
  });
}

/** How often each mark is in what would run, or nothing if the text is refused. */
async function marksRead(read, text) {
  const snippet = await read(context.comparer.oracle, text, 'paste.py').catch((error) => error);
  if (!(snippet instanceof Error))
    return JSON.stringify(snippet.program ?? snippet.statements.map(({ source }) => source)).match(/mark\d+_/g) ?? [];
  expect(snippet instanceof InputError && snippet.message).toMatch(/line \d+|no statement/);
  return undefined;
}

test.each([
  ['as it is', splitSnippet],
  ['as a program', readSnippet],
])(
  'in any mixture of prompts, fences, outputs and tracebacks, no snippet that is read %s loses a statement',
  async (_, read) => {
    const anyPrompt = fc.oneof(fc.constantFrom(...PROMPTS), fc.constantFrom(...BARE));
    const mixtures = pastes(anyPrompt, fc.constantFrom(null, null, '', 'python', 'pycon', 'text'));
    let accepted = 0;
    const losesNothing = async ({ text, marks }, opening) => {
      const found = await marksRead(read, `${opening}\n${text}`);
      if (found) expect([...new Set(found)]).toEqual(marks);
      if (found && marks.length > 0) accepted++;
    };
    const openings = fc.constantFrom('d = {}', '>>> d = {}', `${FENCE}\nd = {}\n${FENCE}`);
    await fc.assert(fc.asyncProperty(mixtures, openings, losesNothing), { seed: 1, numRuns: 1500 });
    expect(accepted).toBeGreaterThan(150);
  },
);

test('a transcript in which every statement has its prompt is never refused', async () => {
  const transcripts = pastes(fc.constantFrom(...PROMPTS.slice(0, -1)), fc.constant(null));
  const isRead = async ({ text, marks }) => {
    expect(await marksRead(splitSnippet, `>>> d = {}\n${text}`)).toEqual(marks);
  };
  await fc.assert(fc.asyncProperty(transcripts, isRead), { seed: 1, numRuns: 500 });
});
