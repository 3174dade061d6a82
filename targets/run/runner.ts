import { messageOf } from '../../program/errors.ts';
import { STEP_SEPARATOR } from '../../program/trace.ts';
import type { Program } from '../../program/types.ts';
import type { Executed, RunSettings } from '../../wire/protocol.ts';
import type { SourceTarget, Target } from '../adapter/target.ts';
import type { Thrown } from '../explain/inspect/thrown.ts';
import { runSource } from './interpreter/run-source.ts';
import { Machine } from './library/machine.ts';
import { runProgram } from './library/run-program.ts';

export type Driver = 'library' | 'source';

export const driverOf = (target: Target): Driver => ('run' in target ? 'source' : 'library');

export type RunPrograms = (programs: readonly Program[], settings: RunSettings) => Promise<string[]>;

/**
 * Runs programs on a target in this process, and gives their traces as they go on the wire. `onProgram` hears the index of
 * each that a library starts, and nothing after the last.
 */
export function createRunner(target: Target, onProgram?: (index?: number) => void): RunPrograms {
  if ('run' in target) {
    return async (programs, settings) =>
      (await runSource(target, programs, settings)).map((trace) => trace.join(STEP_SEPARATOR));
  }
  const machine = new Machine(target);
  return async (programs, { level }) => {
    machine.level = level;
    const traces = programs.map((program, index) => {
      onProgram?.(index);
      return runProgram(machine, program).join(STEP_SEPARATOR);
    });
    onProgram?.();
    return traces;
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

export async function thrownBy(target: Target, program: Program, settings: RunSettings): Promise<Thrown | undefined> {
  if ('run' in target) return undefined;
  const { findThrown } = await import('../explain/inspect/thrown.ts');
  return findThrown(target, program, settings);
}
