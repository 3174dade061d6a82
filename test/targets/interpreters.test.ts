// Real interpreters behind `run(source)`: CPython as Pyodide has it, cut down in various ways, and the bundled ones.
import { loadPyodide } from 'pyodide';
import { beforeAll, describe, expect, test } from 'vitest';
import { toPython } from '../../program/print.ts';
import { str } from '../../program/values.ts';
import { loadBundled } from '../../targets/bundled/index.ts';
import { findRecorderProblem, runSource } from '../../targets/run/interpreter/run-source.ts';
import { useComparer } from '../support/comparer.ts';
import { generated } from '../support/generated.ts';

let python;
let output = '';

beforeAll(async () => {
  python = await loadPyodide({ stdout: (line) => (output += `${line}\n`) });
});

/** CPython without some builtins or syntax. `rewrite` changes each module, and `forgets` gives each new globals. */
function miniature({ without = [], refuses = /$^/, rewrite = (source) => source, forgets = false } = {}) {
  const fresh = () =>
    python.runPython(`
import builtins
{'__name__': '__main__', '__builtins__': {k: v for k, v in vars(builtins).items() if k not in ${JSON.stringify(without)}}}`);
  const exec = python.runPython('lambda source, names: exec(source, names)');
  let globals = fresh();
  const target = {
    modules: [],
    forget: () => (globals = fresh()),
    run(source) {
      target.modules.push(source);
      if (forgets) target.forget();
      if (refuses.test(source) || /_0sys|_0builtins/.test(source)) throw new Error('SyntaxError: no, at line 77');
      output = '';
      exec(rewrite(source), globals);
      return output;
    },
  };
  return target;
}

const run = (target, programs, asSource = false) => runSource(target, programs, { level: 'cpython', asSource });

/** The trace, which must be the same as data and as source. */
async function traceOf(target, ...program) {
  const [[driven], [compiled]] = [await run(target, [program]), await run(target, [program], true)];
  expect(driven).toEqual(compiled);
  return driven;
}

const context = useComparer();

/** As far as the oracle would run them: past that, a step may kill CPython. */
async function comparable(count, seed) {
  const programs = generated(count, { seed, largest: 30 }).map(({ program }) => program);
  const expectations = await context.comparer.with({ level: 'exact' }).expect(programs);
  return expectations.map(({ program }) => program);
}

/** A text that has an address is never compared, and neither is the function's name before it. Nor is a repr with a set in it. */
const withoutAddresses = (trace) =>
  trace.map((observation) => observation.replace(/(<function \S+ at )?0x[\da-f]+|^['"].*frozenset\(\{.*/g, ''));
const filled = ['assign', 'd', ['dict', str('a'), 1]];
const contents = ['list()', ['items', 'd']];

describe('the driver', () => {
  test.each([false, true])('gives the traces that source does (forgets: %s)', async (forgets) => {
    const [target, programs] = [miniature({ forgets }), await comparable(250, forgets ? 1 : 2)];
    const driven = await runSource(target, programs, { level: 'exact' });
    const compiledSteps = target.modules.join().split('\n    _0raised(e)').length;
    const compiled = await runSource(target, programs, { level: 'exact', asSource: true });
    for (const [index, program] of programs.entries())
      expect(withoutAddresses(driven[index]), toPython(program)).toEqual(withoutAddresses(compiled[index]));
    expect(compiled.flat().filter((observation) => /^[~@]/.test(observation))).toEqual([]);
    expect(compiledSteps).toBeLessThan(programs.flat().length / 20);
  });

  test('compiles nothing again, and recovers when the interpreter loses what it kept', async () => {
    const [target, programs] = [miniature(), [[filled, ['setitem', 'd', 2, 3], contents]]];
    const expected = [['', '', "[('a', 1), (2, 3)]"]];
    expect(await run(target, programs)).toEqual(expected);
    target.modules.length = 0;
    expect(await run(target, programs)).toEqual(expected);
    expect(target.modules).toEqual([expect.not.stringContaining('def ')]);
    target.forget();
    expect(await run(target, programs)).toEqual(expected);
  });

  test('evaluates a literal afresh each time, and a lazy operand late', async () => {
    const trace = await traceOf(
      miniature(),
      ['assign', 'd', ['dict']],
      ['for', 'k', ['range', 2], ['setitem', 'd', 'k', ['list']]],
      ['append', ['getitem', 'd', 0], 1],
      contents,
      ['assign', 'it', ['generator', 'k', ['range', 2], ['len', 'd']]],
      ['assign', 'd', ['dict']],
      ['list()', 'it'],
      'k',
    );
    expect(trace.filter(Boolean)).toEqual(['None', '[(0, [1]), (1, [])]', '[0, 0]', '1']);
  });

  test.each([false, true])('keeps the programs of a request apart (as source: %s)', async (asSource) => {
    const unbound = [['assign', 'd', ['dict', ['list'], 1]], 'd'];
    const keyed = (equality) => [['len', ['dict', ...[1, 2].flatMap((one) => [['object', 'A', '1', equality], one])]]];
    const programs = [[filled], unbound, keyed('class'), keyed('never'), keyed('class')];
    expect(await run(miniature(), programs, asSource)).toEqual([[''], ['!TypeError', '0'], ['1'], ['2'], ['1']]);
  });

  test('lets requests to an async adapter take turns', async () => {
    const inner = miniature();
    const target = { run: (source) => new Promise(setImmediate).then(() => inner.run(source)) };
    const traces = await Promise.all([5, 6, 7].map((size) => run(target, [[['len', ['range', size]]]])));
    expect(traces.flat(2)).toEqual(['5', '6', '7']);
  });

  test('brings hard strings, cycles and large dicts through', async () => {
    const hard = ['`', '`+', '@dc end', 'a\tb\n', "'", '\ud83d', '\u{1f600}', '{', '1.0'].map(str);
    const [shown, , , cycle] = await traceOf(
      miniature(),
      ['list', ...hard],
      filled,
      ['setitem', 'd', 0, 'd'],
      contents,
    );
    expect(shown).toBe(String.raw`['${'`'}', '${'`'}+', '@dc end', 'a\tb\n', "'", '\ud83d', '\U0001f600', '{', '1.0']`);
    expect(cycle).toBe("[('a', 1), (0, {'a': 1, 0: {...}})]");
    const [large] = await traceOf(miniature(), ['fromkeys', ['type', 'dict'], ['range', 50_000]]);
    expect(large).toBe(`{${Array.from({ length: 50_000 }, (_, index) => `${index}: None`).join(', ')}}`);
  });
});

describe('a small interpreter', () => {
  const program = [filled, ['setitem', 'd', ['float', '0.5'], ['list', str('b')]], 'd', ['getitem', 'd', 2]];

  test.each([
    ['repr, ord, dict or isinstance', { without: ['repr', 'ord', 'dict', 'isinstance'] }, '!KeyError(2)'],
    ['comprehensions', { refuses: /\S for \w+ in / }, '!KeyError(2)'],
    ['what the driver needs', { refuses: /while |\.split/ }, '!KeyError(2)'],
    ['items()', { rewrite: (source) => source.replaceAll('.items', '.missing') }, '!KeyError(2)'],
    ['e.args', { refuses: /\.args/ }, '!KeyError'],
  ])('loads and runs without %s', async (_, options, raised) => {
    const target = miniature(options);
    expect(await findRecorderProblem(target)).toBeUndefined();
    expect(await traceOf(target, ...program)).toEqual(['', '', "{'a': 1, 0.5: ['b']}", raised]);
  });

  test('is shown the Python of each thing that it cannot do without', async () => {
    const problem = await findRecorderProblem(miniature({ without: ['type'], refuses: /\.join/ }));
    expect(problem.match(/^ {2}\S[^:]*/gm)).toEqual(['  str.join()', '  type(x).__name__']);
    expect(problem).toContain("        print(''.join(['o', 'k']))");
    expect(await findRecorderProblem({ run() {} })).toMatch(/return what it printed[\s\S]*prints "undefined"/);
  });
});

describe('absent is not broken', () => {
  const ordered = ['assign', 'd', ['OrderedDict']];
  const importing = (line) =>
    miniature({ rewrite: (source) => source.replaceAll(/from collections import \w+/g, line) });
  const popping = (python) => miniature({ rewrite: (source) => source.replaceAll('.popitem()', python) });

  test('names the syntax or the builtin that is lacking, and goes on past a step that only reads', async () => {
    const target = miniature({ refuses: /\{\*\*|del /, without: ['reversed'] });
    const steps = [['len', ['unpack', 'd']], ['list()', ['reversed', 'd']], contents, ['delitem', 'd', 1], contents];
    expect(await traceOf(target, filled, ...steps)).toEqual(['', '~{**a}', '~reversed()', "[('a', 1)]", '~del a[b]']);
    expect(await traceOf(miniature({ refuses: /class / }), ['object', 'A', '1', 'class'])).toEqual(['~class']);
  });

  test.each(['pass', 'OrderedDict = None', 'OrderedDict = dict', 'OrderedDict = {}', 'import nowhere'])(
    'gives no credit for an import that comes to `%s`',
    async (line) => {
      expect(await traceOf(importing(line), ordered, contents)).toEqual(['~from collections import OrderedDict']);
    },
  );

  test.each([
    ['.values().popitem()', '~.popitem()'],
    ['.get(0).popitem()', '!AttributeError'],
    ['.inner_part()', '!AttributeError'],
    ['.get(inner_name)', '!NameError'],
    [".get(exec('raise NotImplementedError'))", '~d.popitem()'],
    [".get(exec('raise SystemError'))", '!SystemError'],
  ])('takes a popitem that does %s for %s', async (instead, expected) => {
    expect(await traceOf(popping(instead), filled, ['popitem', 'd'])).toEqual(['', expected]);
  });

  test("compares a NotImplementedError that is Python's own", async () => {
    const steps = [
      ['fromkeys', ['type', 'Counter'], ['list']],
      ['raise', 'NotImplementedError'],
    ];
    expect(await traceOf(miniature(), ...steps)).toEqual(['!NotImplementedError', '!NotImplementedError']);
  });

  test('blames no step for a value that only the recorder cannot read', async () => {
    const target = miniature({ rewrite: (source) => source.replace('in x.items():', 'in x.items().nothing:') });
    expect(await traceOf(target, filled, 'd', ['len', 'd'])).toEqual(['', expect.stringMatching(/^~reading/), '1']);
  });

  test('finds the step that breaks the compiler in a few modules', async () => {
    const target = miniature({ rewrite: (source) => (source.includes('.popitem') ? null.lineno : source) });
    const program = [filled, ...Array(600).fill(['len', 'd']), ['popitem', 'd'], ...Array(300).fill(contents)];
    await run(target, []);
    target.modules.length = 0;
    const [before, trace, after] = await run(target, [[1], program, [2]]);
    expect([before, trace.length, trace[600], after]).toEqual([['1'], 602, '1', ['2']]);
    expect(trace[601]).toMatch(/^@fails internally: .*lineno/);
    expect(target.modules.length).toBeLessThan(50);
  });

  test('notices a program that changes what later ones would meet', async () => {
    const damage = "repr = lambda value: 'damaged'\n";
    const target = miniature({ rewrite: (source) => (source.includes('.popitem') ? damage + source : source) });
    expect(await run(target, [[1]])).toEqual([['1']]);
    await expect(run(target, [[filled, ['popitem', 'd']]])).rejects.toThrow('left the interpreter broken');
  });

  test('blames no program once the interpreter has died', async () => {
    let isDead = false;
    const target = miniature({
      rewrite(source) {
        isDead ||= source.includes('.popitem');
        return isDead ? null.heap : source;
      },
    });
    await expect(run(target, [[filled, ['popitem', 'd']], [1]])).rejects.toThrow('runs nothing any more');
  });
});

describe('the bundled interpreters', () => {
  test('Skulpt breaks on unpacking, lacks match, and gives no value from clear', async () => {
    const skulpt = await loadBundled('skulpt', undefined);
    expect(await traceOf(skulpt, ['unpack', ['dict', 5, 6]])).toEqual([expect.stringMatching(/^@fails internally/)]);
    const trace = await traceOf(skulpt, filled, ['match', 'd', false], ['getitem', 'd', 1], ['clear', 'd']);
    expect(trace).toEqual(['', '~match a', '!KeyError(1)', '@gives no Python value']);
  });

  test("Brython's AttributeError from inside a loop is an outcome", async () => {
    const start = ['assign', 'd', ['OrderedDict', ['dict', 1, 1, 2, 2]]];
    const trace = await traceOf(await loadBundled('brython', undefined), start, [
      'for',
      'k',
      'd',
      ['delitem', 'd', 'k'],
    ]);
    expect(trace).toEqual(['', '!AttributeError']);
  });

  test('a step after an assignment that raised does Brython no lasting harm', async () => {
    const steps = [
      ['assign', 'd', ['dict', ['list'], 1]],
      ['assign', 'proxy', ['MappingProxyType', 'd']],
    ];
    const [, after] = await run(await loadBundled('brython', undefined), [steps, [['repr', null]]]);
    expect(after).toEqual(["'None'"]);
  });

  test.each(['monty', 'micropython'])('%s calls a function of the program', async (name) => {
    const call = ['call', ['function', 'gather', '**given', ['return', 'given']], ['keyword', '**', 'd']];
    expect(await traceOf(await loadBundled(name, undefined), filled, call)).toEqual(['', "{'a': 1}"]);
  });
});
