import type { Level } from '../../../program/levels.ts';
import type { Expr, Program } from '../../../program/types.ts';
import { LEFT_BROKEN, type RunSettings } from '../../../wire/protocol.ts';
import type { SourceTarget } from '../../adapter/target.ts';
import { probeAbilities } from './abilities.ts';
import { Driver } from './driver.ts';
import { Interpreter } from './interpreter.ts';
import { Lacks } from './lacks.ts';
import { findUnmetNeeds } from './needs.ts';
import { PlainSource } from './plain-source.ts';

interface Session {
  source: PlainSource;
  /** Missing for an interpreter that is too small for it. */
  driver?: Driver;
  /** What the canary gave before any program had run. */
  health?: string;
}

/** Uses what the driver leans on, and no dict, so that a faulty dict is still driven. */
const TRIAL: Program = [
  ['assign', 'd', ['list', 1, ['str', 'a'], null]],
  ['getitem', 'd', 3],
  ['for', 'k', 'd', ['print', 'k']],
  ['+=', 'd', ['list', true]],
  'd',
];

/** A program may damage what the interpreter shares, such as `None`. Later ones would then be blamed, and so this follows them all. */
export const CANARY: Expr = ['repr', ['list', null, true, false, 0, 5, ['str', ''], ['str', 'a'], ['tuple'], ['list']]];

async function open(target: SourceTarget): Promise<Session> {
  const interpreter = new Interpreter(target, await probeAbilities(target));
  const lacks = new Lacks(target);
  const [source, driver] = [new PlainSource(interpreter, lacks), new Driver(interpreter, lacks)];
  const traces = [await source.run([TRIAL], 'cpython'), await driver.run([TRIAL], 'cpython')];
  return JSON.stringify(traces[0]) === JSON.stringify(traces[1]) ? { source, driver } : { source };
}

const sessions = new WeakMap<SourceTarget, { session: Promise<Session>; queue: Promise<unknown> }>();

/** Modules build on what earlier ones left in the interpreter, so requests to an async adapter take turns. */
function inTurn<Result>(target: SourceTarget, work: (session: Session) => Promise<Result>): Promise<Result> {
  const { session, queue } = sessions.get(target) ?? { session: open(target), queue: Promise.resolve() };
  const result = queue.then(() => session).then(work);
  sessions.set(target, { session, queue: result.catch(() => {}) });
  return result;
}

async function runAll({ source, driver }: Session, programs: readonly Program[], level: Level, asSource = false) {
  const driven = asSource || !driver ? [] : await driver.run(programs, level);
  const others = programs.filter((_, index) => !driven[index]);
  const compiled = (await source.run(others, level)).reverse();
  return programs.map((_, index) => driven[index] ?? (compiled.pop() as string[]));
}

/** A trace for each program. One stops short after a step that fails internally, or is lacking and has effects. */
export function runSource(
  target: SourceTarget,
  programs: readonly Program[],
  { level, asSource }: Pick<RunSettings, 'level' | 'asSource'>,
): Promise<string[][]> {
  return inTurn(target, async (session) => {
    session.health ??= String(await runAll(session, [[CANARY]], 'cpython'));
    const traces = await runAll(session, [...programs, [CANARY]], level, asSource);
    const health = traces.pop();
    // It went with the others to save a module, and counts only as it went the first time.
    if (String(health) !== session.health && String(await runAll(session, [[CANARY]], 'cpython')) !== session.health)
      throw new Error(LEFT_BROKEN);
    return traces;
  });
}

const SAMPLE = { python: "[1, 'a', None]", program: [['list', 1, ['str', 'a'], null]] as Program };

/** Why the interpreter cannot be checked at all, if it cannot. It may take several lines. */
export async function findRecorderProblem(target: SourceTarget): Promise<string | undefined> {
  const unmet = await findUnmetNeeds(target);
  if (unmet) return unmet;
  const [[seen]] = await runSource(target, [SAMPLE.program], { level: 'cpython', asSource: true });
  return seen === SAMPLE.python ? undefined : `${SAMPLE.python} came back as ${seen || 'nothing'}`;
}
