import { messageOf } from '../../program/errors.ts';
import type { Level } from '../../program/levels.ts';
import { asciiRepr } from '../../program/text.ts';
import { marks } from '../../program/trace.ts';
import type { Program } from '../../program/types.ts';
import type { RunSettings } from '../../wire/protocol.ts';
import type { SourceTarget } from '../target.ts';
import { emitModule, emitUncalled, ranToEnd, readTraces } from './emit.ts';

/** Compilers slow down on large modules, and every module repeats the recorder. */
const STEPS_PER_MODULE = 200;

type Outcome = { output: string } | { failure: string };

async function attempt(target: SourceTarget, source: string): Promise<Outcome> {
  try {
    const output = String(await target.run(source));
    return ranToEnd(output) ? { output } : { failure: output.trim().split('\n').at(-1) || 'it printed nothing' };
  } catch (thrown) {
    return { failure: messageOf(thrown).trim().split('\n').at(-1) ?? '' };
  }
}

/** Finds the step that stops the whole module: one that does not compile, or that breaks the interpreter. */
async function runStepwise(target: SourceTarget, program: Program, level: Level): Promise<string[]> {
  let trace: string[] = [];
  for (let length = 1; length <= program.length; length++) {
    const prefix = program.slice(0, length);
    const outcome = await attempt(target, emitModule([prefix], level));
    if ('failure' in outcome) {
      const compiles = 'output' in (await attempt(target, emitUncalled(prefix)));
      const reason = asciiRepr(outcome.failure.slice(0, 200));
      return [
        ...trace,
        compiles ? `${marks.misbehaved}fails internally: ${reason}` : marks.unsupported + reason.slice(1, -1),
      ];
    }
    [trace] = readTraces([prefix], outcome.output);
  }
  return trace;
}

async function runModule(target: SourceTarget, programs: readonly Program[], level: Level): Promise<string[][]> {
  const outcome = await attempt(target, emitModule(programs, level));
  if ('output' in outcome) return readTraces(programs, outcome.output);
  if (programs.length === 1) return [await runStepwise(target, programs[0], level)];
  const half = programs.length >> 1;
  return [
    ...(await runModule(target, programs.slice(0, half), level)),
    ...(await runModule(target, programs.slice(half), level)),
  ];
}

/** Ranges of `programs`, each of about `size` steps. */
function* modulesOf(programs: readonly Program[], size: number): Generator<[start: number, end: number]> {
  for (let start = 0, end = 0; start < programs.length; start = end) {
    for (let steps = 0; end < programs.length && steps < size; end++) steps += programs[end].length;
    yield [start, end];
  }
}

export async function runSource(
  target: SourceTarget,
  programs: readonly Program[],
  { level }: RunSettings,
): Promise<string[][]> {
  const traces: string[][] = [];
  for (const range of modulesOf(programs, STEPS_PER_MODULE))
    traces.push(...(await runModule(target, programs.slice(...range), level)));
  return traces;
}

/** Why the interpreter cannot run the recorder at all, if it cannot. */
export async function findRecorderProblem(target: SourceTarget): Promise<string | undefined> {
  const program: Program = [['list', 1, ['str', 'a'], null]];
  const outcome = await attempt(target, emitModule([program], 'cpython'));
  if ('failure' in outcome) return outcome.failure;
  const [[seen]] = readTraces([program], outcome.output);
  return seen === "[1, 'a', None]" ? undefined : `[1, 'a', None] came back as ${seen || 'nothing'}`;
}
