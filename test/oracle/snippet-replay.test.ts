import { describe, expect, test } from 'vitest';
import { replay } from '../../harness/replay.ts';
import { useComparer } from '../support/comparer.ts';
import { project } from '../support/project.ts';
import { misread, reported } from './snippet-samples.ts';

const context = useComparer();
const shown = async (source) => (await context.trace(source)).flatMap((seen) => seen.split('\n')).filter(Boolean);

async function replayAll(snippets, target, options = {}) {
  const names = Object.keys(snippets);
  const { write } = project();
  const { cases } = await replay(
    names.map((name) => write(`${name}.py`, snippets[name])),
    target,
    options,
  );
  return Object.fromEntries(names.map((name, at) => [name, cases[at]]));
}

const statusesOf = (results) => Object.values(results).map(({ status }) => status);

const KEEPS_DELETED = `export default class extends Map {
  delete(key) { return this.has(key); }
}`;

/** Which of its keys a lookup would ask first is an accident of the table. */
const LEAVES_ERRATIC = `class Apart:
    def __hash__(self): return 1
    def __eq__(self, other): return False
class Touchy:
    def __hash__(self): return 1
    def __eq__(self, other): raise KeyError('inner')
unused = Touchy()
d = {Apart(): 1}
d[Apart()] = 2`;

describe('a snippet keeps its meaning, or is refused with its line', () => {
  test.each([
    ['localScope', ['5']],
    ['tryElse', ["!KeyError('off')", '1']],
    ['unpackCount', ['!ValueError', '0']],
    ['eqKeyError', ["!KeyError('inner')", "'came through'"]],
  ])('%s', async (name, expected) => expect(await shown(misread[name])).toEqual(expected));

  test.each([
    ['eqCrossClass', 'line 10:'],
    ['viewSlice', 'line 2:'],
  ])('%s', (name, line) => expect(context.read(misread[name])).rejects.toThrow(line));

  test('also past a step that only level exact leaves out', async () => {
    const source = 'from types import MappingProxyType\nd = {}\nMappingProxyType(d)[0] = 1\nprint(d[5], len(d))';
    expect(await shown(source)).toEqual(['!TypeError', '!KeyError(5)']);
  });

  test('the dicts that it leaves are compared', async () => {
    const target = project().write('keeps.mjs', KEEPS_DELETED);
    const { finalState } = await replayAll({ finalState: misread.finalState }, target);
    expect(finalState).toMatchObject({ status: 'diverges', detail: expect.stringContaining('what stock holds') });
  });

  const pick = (...names) => Object.fromEntries(names.map((name) => [name, misread[name]]));

  test('Brython is given the uncalled test, the print in a handler, and the very exception', async () => {
    const results = await replayAll(pick('uncalledTest', 'handlerPrint', 'eqKeyError'), 'brython');
    expect(statusesOf(results)).toEqual(['diverges', 'diverges', 'diverges']);
  });

  test('MicroPython is given the dunder method and the repr', async () => {
    expect(await replayAll(pick('dunderLen', 'fStringSelf'), 'micropython')).toMatchObject({
      dunderLen: { status: 'not tested', detail: expect.stringContaining('line 2: not supported: dict.__len__()') },
      fStringSelf: { status: 'diverges' },
    });
  });
});

test('snippets in the shapes of bug reports replay on the reference', async () => {
  const { quoted, ...others } = await replayAll(reported, 'reference');
  expect(others).toEqual(
    Object.fromEntries(Object.keys(others).map((name) => [name, expect.objectContaining({ status: 'conforms' })])),
  );
  // Its second line reads what the first failed to make.
  expect(quoted.status).toBe('partial');
});

test('a case that was compared in part is never said to conform', async () => {
  const results = await replayAll(
    {
      hash: "d = {'a': 1}\nprint(hash('a'))\nprint(len(d))",
      order: "d = {'a': 1}\nprint(list({'a', 'b'}))",
      opaque: 'print(iter({}))',
    },
    'reference',
  );
  expect(statusesOf(results)).toEqual(['partial', 'partial', 'partial']);
  expect(results.hash.detail).toContain('line 2');
});

test('nor is one whose last statement leaves a dict that cannot be compared', async () => {
  const { erratic } = await replayAll({ erratic: LEAVES_ERRATIC }, 'reference');
  expect(erratic).toMatchObject({ status: 'partial', detail: expect.stringContaining('the end, in what') });
});

describe('reports and baselines', () => {
  const finding = (id, program) => ({
    ...{ id, title: id, level: 'cpython', feature: 'core', explanation: '', steps: 1, cause: [], program },
    ...{ python: '', expected: [], actual: [] },
  });
  const mixed = [['len', ['dict', 1, 1, true, 2]]];
  const plain = [['len', ['dict']]];

  async function saved() {
    const { write, path } = project({ 'a.py': 'print({})' });
    const { report } = await replay([path('a.py')], 'reference');
    const run = (target, divergences, known) => ({ ...report.runs[0], target, divergences, known });
    const runs = [run('map', [finding('aa', mixed)], [finding('bb', plain)]), run('other', [finding('aa', plain)], [])];
    const known = [{ ...finding('aa', mixed), python: [], expected: '', actual: '' }];
    return {
      report: write('report.json', JSON.stringify({ ...report, runs })),
      baseline: write('baseline.json', JSON.stringify({ formatVersion: 1, targets: [{ name: 'map', known }] })),
      empty: write('empty.json', JSON.stringify(report)),
    };
  }
  const outcomes = async (paths, target) =>
    (await replay(paths, target)).cases.map(({ path, status }) => `${path.replace(/.*[\\/]/, '')} ${status}`);

  test("are replayed finding by finding: the target's own, or else all", async () => {
    const { report, baseline } = await saved();
    expect(await outcomes([report, baseline], 'map')).toEqual([
      'report.json#aa diverges',
      'report.json#bb conforms',
      'baseline.json#aa diverges',
    ]);
    expect(await outcomes([report], 'reference')).toEqual(
      ['aa', 'bb', 'aa.2'].map((id) => `report.json#${id} conforms`),
    );
  });

  test('an id picks one, and one that is not there is named', async () => {
    const { report, empty } = await saved();
    const { cases } = await replay([`${report}#bb`, `${report}#cc`, empty], 'map');
    expect(statusesOf(cases)).toEqual(['conforms', 'refused', 'refused']);
    expect(cases[1].detail).toContain("no finding 'cc'. It has aa, bb");
    expect(cases[2].detail).toContain('no findings');
  });
});
