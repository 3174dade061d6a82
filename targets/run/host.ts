/** The entry of a target's own process. harness/compare/running-target.ts is the other end. */
import { writeSync } from 'node:fs';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { getHeapStatistics, setFlagsFromString } from 'node:v8';
import { messageOf } from '../../program/errors.ts';
import type { Program } from '../../program/types.ts';
import { limitHeapGrowth, serveRequests, tellProgress } from '../../wire/child.ts';
import { type RunSettings, THROWN_LATER } from '../../wire/protocol.ts';
import type { LibraryTarget, Native, SourceTarget, Target } from '../adapter/target.ts';
import { findScript, type Snapshot, startCounting } from '../explain/inspect/engine.ts';
import { mayHoldOwn, type OwnCode } from '../explain/inspect/own-code.ts';
import { type About, versionOf } from '../load/about.ts';
import { loadTarget, targetFiles, type ValueStyle } from '../load/index.ts';
import { verifyTarget } from '../load/verify.ts';
import { progressWriter } from './progress.ts';
import { createRunner, driverOf, execute, type RunPrograms, thrownBy } from './runner.ts';

// The cores are shared with the oracle, so work that V8 does on the side costs more time than it saves.
setFlagsFromString('--max-inlined-bytecode-size-cumulative=120');

// Some targets patch globals.
const { parse, stringify } = JSON;
let target: Target;
let run: RunPrograms;
let snapshot: () => Snapshot;

/** What a batch costs an interpreter depends on how much it has yet to compile, so the timeout is for each module. */
const timedByModule = (interpreter: SourceTarget): SourceTarget => ({
  ...interpreter,
  async run(source) {
    try {
      return await interpreter.run(source);
    } finally {
      tellProgress();
    }
  },
});

async function load(request: { specifier: string; values?: ValueStyle; own?: OwnCode; progress?: string }) {
  const { specifier, values, own, progress } = request;
  try {
    if (own) snapshot = startCounting((path) => mayHoldOwn(own, path));
    const loaded = await loadTarget(specifier, values);
    if ('run' in loaded) limitHeapGrowth();
    target = 'run' in loaded ? timedByModule(loaded) : loaded;
    await verifyTarget(target, specifier);
    run = createRunner(target, progress === undefined ? undefined : progressWriter(progress));
    // Programs raise on purpose all the time, and capturing stacks would be most of their cost.
    Error.stackTraceLimit = 0;
    const about: About = { version: loaded.version ?? versionOf(targetFiles()[0]), byDesign: loaded.byDesign };
    return { driver: driverOf(target), about };
  } catch (error) {
    return { error: messageOf(error) };
  }
}

/** A snapshot for each group of programs. They have all run once by then, so nothing lazy or cached counts. */
async function trace({ groups, settings }: { groups: Program[][]; settings: RunSettings }): Promise<Snapshot[]> {
  for (const programs of groups) await run(programs, settings);
  snapshot();
  const snapshots: Snapshot[] = [];
  for (const programs of groups) {
    await run(programs, settings);
    snapshots.push(snapshot());
  }
  return snapshots;
}

const answers: Record<string, (request: Native) => object | Promise<object>> = {
  load,
  trace,
  run: async (request) => ({ traces: await run(request.programs, request) }),
  execute: ({ source }) => execute(target as SourceTarget, source),
  files: targetFiles,
  heap: () => ({ heap: getHeapStatistics().used_heap_size }),
  snapshot: () => snapshot(),
  script: ({ hash }) => ({ script: findScript(hash) }),
  reproduce: async (wanted) =>
    (await import('../explain/reproduce/index.ts')).reproduce(target as LibraryTarget, wanted),
  thrown: async ({ program, settings }) => ({ thrown: await thrownBy(target, program, settings) }),
};

/** What a program has left for later happens before the reply, so that an error in it is put down to that program. */
async function settle(): Promise<void> {
  await (process.getActiveResourcesInfo().includes('Timeout') ? setTimeout(2) : setImmediate());
}

async function answer(line: string): Promise<string> {
  const request = parse(line);
  return stringify(await answers[request.type](request));
}

function nameLateError(error: unknown): void {
  writeSync(2, `${THROWN_LATER}${stringify(error instanceof Error ? String(error) : messageOf(error))}\n`);
}

process.on('uncaughtExceptionMonitor', nameLateError);
await serveRequests((line) => answer(line).finally(settle)).finally(() =>
  process.off('uncaughtExceptionMonitor', nameLateError),
);
