import { messageOf } from '../program/errors.ts';
import { STEP_SEPARATOR } from '../program/trace.ts';
import type { Program } from '../program/types.ts';
import type { Executed, RunSettings } from '../wire/protocol.ts';
import { Machine } from './execute/machine.ts';
import { runProgram } from './execute/run-program.ts';
import { runSource } from './source/run-source.ts';
import type { SourceTarget, Target } from './target.ts';

export type Driver = 'library' | 'source';

export const driverOf = (target: Target): Driver => ('run' in target ? 'source' : 'library');

export type RunPrograms = (programs: readonly Program[], settings: RunSettings) => Promise<string[]>;

/** Runs programs on a target in this process, and gives their traces as they go on the wire. */
export function createRunner(target: Target): RunPrograms {
  if ('run' in target) {
    return async (programs, settings) =>
      (await runSource(target, programs, settings)).map((trace) => trace.join(STEP_SEPARATOR));
  }
  const machine = new Machine(target);
  return async (programs, { level }) => {
    machine.level = level;
    return programs.map((program) => runProgram(machine, program).join(STEP_SEPARATOR));
  };
}

/** Runs a module on an interpreter with nothing of ours around it. */
export async function execute(target: SourceTarget, source: string): Promise<Executed> {
  try {
    return { output: String(await target.run(source)) };
  } catch (thrown) {
    return { thrown: messageOf(thrown) };
  }
}
