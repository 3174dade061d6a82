/** Runs statements on CPython and on a target, and finds the first on which they part. */
import type { Statement } from '../../oracle/snippet.ts';
import { type Level, levels } from '../../program/levels.ts';
import { marks } from '../../program/trace.ts';
import type { Ending, Engine, Engines } from './engine.ts';
import { moduleOf, type Result, readResults } from './module.ts';
import { judge, linesOfEach } from './results.ts';

export interface Sides extends Engines {
  level: Level;
}

/** The statements up to the first difference, with an observation of each from both sides. */
export interface Difference {
  statements: Statement[];
  expected: string[];
  actual: string[];
  /** The lowest at which the results differ. */
  level: Level;
}

export interface AsIsComparison {
  compared: number;
  difference?: Difference;
  /** A statement that was not compared. After one that `isFinal`, none was. */
  gap?: { line: number; reason: string; isFinal: boolean; isUnsupported?: boolean };
}

/** Before a difference counts. A list made from a set of two strs is then the same in all but once in 128 times. */
const CPYTHON_RUNS = 8;
const ABSENT = /\b(SyntaxError|ImportError|ModuleNotFoundError)\b|not (yet )?support/;

const OBSTACLES = { hidden: 'sys.stdout is redirected', unsteady: 'what CPython gives varies from run to run' };

export const lastWords = ({ thrown = '' }: Ending): string => thrown.trim().split('\n').at(-1)?.slice(0, 200) ?? '';

/** What CPython gives, as far as that can stand for Python, and why it goes no further. */
async function expectations(statements: readonly Statement[], cpython: Engine): Promise<[Result[], string?]> {
  const ending = await cpython.run(moduleOf(statements));
  const results = readResults(ending.output);
  const at = results.findIndex(({ raised }) =>
    /^(SystemExit|MemoryError|ImportError|ModuleNotFoundError)$/.test(raised?.name ?? ''),
  );
  const raised = results[at]?.raised;
  if (raised?.name === 'SystemExit') return [results.slice(0, at + 1)];
  if (raised)
    return [results.slice(0, at), `CPython raises ${raised.name}: ${raised.message || 'it is past the limit'}`];
  if (results.length === statements.length) return [results];
  return [results, `CPython ${ending.crash ?? `stops: ${lastWords(ending) || 'its output ends early'}`}`];
}

/** An interpreter that fails as a whole may take all its output with it, so the longest start that runs is sought. */
async function longestRun(statements: readonly Statement[], engine: Engine): Promise<[Result[], Ending]> {
  let failure = await engine.run(moduleOf(statements));
  let results = readResults(failure.output);
  for (let failing = results.length > 0 ? 0 : statements.length; failing - results.length > 1; ) {
    const length = (failing + results.length) >> 1;
    const ending = await engine.run(moduleOf(statements.slice(0, length)));
    const found = readResults(ending.output);
    if (found.length === length) results = found;
    else [failing, failure] = [length, ending];
  }
  return [results, failure];
}

function differenceAt(index: number, statements: readonly Statement[], pairs: Result[][], level: Level): Difference {
  const lines = pairs.slice(0, index + 1).map((pair) => linesOfEach(pair, level));
  const [expected, actual] = [0, 1].map((side) => lines.map((both) => both[side].join('\n')));
  const lowest = levels.find((lower) => judge([pairs[index][0]], pairs[index][1], lower) !== 'same') ?? 'language';
  return { statements: statements.slice(0, index + 1), expected, actual, level: lowest };
}

/** The last statement is one that the target did not get through. */
function fatal(difference: Difference, failure: Ending): Difference {
  const how = failure.crash ?? `fails internally: ${lastWords(failure) || 'its output ends early'}`;
  return { ...difference, actual: difference.actual.with(-1, marks.misbehaved + how) };
}

/** What the target lacks, if that is what stopped it. */
function absence({ source }: Statement, result: Result | undefined, failure: Ending): string | undefined {
  if (!result) return ABSENT.test(failure.thrown ?? '') ? lastWords(failure) : undefined;
  const { raised } = result;
  const isImport = /^(import|from)\s/.test(source) || /^(Import|ModuleNotFound)Error$/.test(raised?.name ?? '');
  return raised && isImport ? `${raised.name}: ${raised.message.split('\n')[0].slice(0, 200)}` : undefined;
}

/** `runs` is how often CPython must give its result before a difference counts. */
export async function compareStatements(
  all: readonly Statement[],
  { cpython, target, level }: Sides,
  runs = CPYTHON_RUNS,
): Promise<AsIsComparison> {
  const [expected, unreached] = await expectations(all, cpython);
  const statements = all.slice(0, expected.length);
  const [actual, failure] = await longestRun(statements, target);
  const pairs = expected.map((result, at) => [result, actual[at] ?? result]);
  const repeats = [expected];
  const verdictOf = async (index: number): Promise<ReturnType<typeof judge>> => {
    const results = repeats.map((run) => run[index] ?? { printed: '' });
    const verdict = judge(results, actual[index], level);
    if (verdict !== 'different' || repeats.length >= runs) return verdict;
    repeats.push(readResults((await cpython.run(moduleOf(statements), repeats.length + 1)).output));
    return verdictOf(index);
  };
  let compared = 0;
  let gap: AsIsComparison['gap'];
  for (const [index, { line }] of statements.entries()) {
    const lacking = absence(statements[index], actual[index], failure);
    if (lacking !== undefined)
      return { compared, gap: { line, reason: `not supported: ${lacking}`, isFinal: true, isUnsupported: true } };
    const verdict = !actual[index] ? 'different' : expected[index].isHidden ? 'hidden' : await verdictOf(index);
    if (verdict === 'different') {
      const difference = differenceAt(index, statements, pairs, level);
      return { compared: compared + 1, difference: actual[index] ? difference : fatal(difference, failure) };
    }
    if (verdict === 'same') compared++;
    else gap ??= { line, reason: `not compared: ${OBSTACLES[verdict]}`, isFinal: false };
  }
  return { compared, gap: unreached ? { line: all[expected.length].line, reason: unreached, isFinal: true } : gap };
}
