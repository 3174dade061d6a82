import type { Level } from '../program/levels.ts';
import { STEP_SEPARATOR } from '../program/trace.ts';
import type { Program } from '../program/types.ts';
import type { RunSettings } from '../wire/protocol.ts';
import { Machine } from './execute/machine.ts';
import { runProgram } from './execute/run-program.ts';
import { runSource } from './source/run-source.ts';
import type { Target } from './target.ts';

export type Driver = 'library' | 'source';

export const driverOf = (target: Target): Driver => ('run' in target ? 'source' : 'library');

export type RunPrograms = (
  programs: readonly Program[],
  level: Level,
  raising?: RunSettings['raising'],
) => Promise<string[]>;

/** Runs programs on a target in this process, and gives their traces as they go on the wire. */
export function createRunner(target: Target): RunPrograms {
  if ('run' in target) {
    return async (programs, level, raising) =>
      (await runSource(target, programs, level, raising)).map((trace) => trace.join(STEP_SEPARATOR));
  }
  const machine = new Machine(target);
  return async (programs, level) => {
    machine.level = level;
    return programs.map((program) => runProgram(machine, program).join(STEP_SEPARATOR));
  };
}
