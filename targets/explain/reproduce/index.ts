/**
 * A program as plain JavaScript. A translation is given out only once it has been run here, and has done on the class
 * what the harness saw the program do.
 */
import assert from 'node:assert/strict';
import { compileFunction, runInNewContext } from 'node:vm';
import { messageOf } from '../../../program/errors.ts';
import type { Level } from '../../../program/levels.ts';
import { exceptionOf, lastLine, marks } from '../../../program/trace.ts';
import type { Program, Trace } from '../../../program/types.ts';
import { HEAVY, largestCount } from '../../../program/work.ts';
import type { LibraryTarget, Native } from '../../adapter/target.ts';
import { Machine } from '../../run/library/machine.ts';
import { runProgram } from '../../run/library/run-program.ts';
import { Inexpressible, inexpressible } from './code.ts';
import { type Export, findExports } from './exports.ts';
import { Library } from './library.ts';
import type { Reproduction } from './module.ts';
import { type Style, translate } from './translate.ts';

export interface Wanted {
  program: Program;
  expected: Trace;
  level: Level;
  /** A test asserts the result of every step, and may be of a program that passes. A finding asserts the last. */
  test?: { diverges: boolean };
}

/** `refusal` names what has no plain form. */
export type Reproduced = { reproduction: Reproduction } | { refusal: string };

const HANG_MILLISECONDS = { small: 400, large: 2000 };

interface Draft {
  reproduction: Reproduction;
  outcome: 'passes' | 'fails' | 'hangs';
}

function withinTime<Result>(program: Program, action: () => Result): Result | undefined {
  const timeout = HANG_MILLISECONDS[largestCount(program) > HEAVY ? 'large' : 'small'];
  try {
    return runInNewContext('action()', { action }, { timeout });
  } catch (error) {
    if ((error as Native)?.code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return undefined;
    throw error;
  }
}

function tryOut(library: Library, program: Program, lines: string[]): Draft {
  const imports = [...library.imports.values()];
  const run = compileFunction(`'use strict';\n${lines.join('\n')}`, ['assert', ...imports.map(({ local }) => local)]);
  const outcome = withinTime(program, () => {
    try {
      run(assert, ...library.imports.keys());
      return 'passes';
    } catch {
      return 'fails';
    }
  });
  return { reproduction: { imports, lines }, outcome: outcome ?? 'hangs' };
}

/** The details to try, in order. Where the adapter names exceptions, a sound class may call them anything. */
function detailsFor(machine: Machine): Style['detail'][] {
  const { dict, exception } = machine.target;
  try {
    const lookUp = dict.__getitem__ ?? dict.__delitem__ ?? dict.pop;
    withinTime([], () => lookUp?.(dict.create(), machine.make('str', 'a')));
  } catch (thrown) {
    const isConventional = [Object(thrown).name, Object(thrown).constructor?.name].includes('KeyError');
    if (exception?.call(machine.target, thrown)) return isConventional ? ['any', 'usual', 'strict'] : ['any'];
  }
  return ['usual', 'strict'];
}

function reproduceWith(machine: Machine, exported: Map<unknown, Export>, wanted: Wanted): Reproduction {
  const { program, expected, test } = wanted;
  const last = program.length - 1;
  const actual = withinTime(program, () => runProgram(machine, program));
  const importedNames = new Set([...exported].flatMap(([value, { name }]) => [name, (value as Native).name]));
  const draft = (steps: Program, trace: Trace, style: Omit<Style, 'importedNames'>): Draft => {
    const library = new Library(machine, exported);
    // Translating tries the class's methods out, so it may hang too.
    const lines = withinTime(steps, () => translate(library, steps, trace, { ...style, importedNames }));
    return tryOut(library, steps, lines ?? inexpressible('a method that hangs'));
  };
  if (actual?.some((seen) => seen[0] === marks.unsupported)) inexpressible('an operation that the target lacks');
  // Spreading an endless iterator would use up the memory.
  if (actual?.at(-1)?.includes(`${marks.misbehaved}never ends`)) inexpressible('an iterator that never ends');

  /** Whether the translation does what the harness saw, as far as JavaScript can say that. */
  function isFaithful(guess: Style['guess'], detail: Style['detail']): boolean {
    const style = { guess, detail: detail === 'any' ? detail : ('usual' as const), firstAsserted: last };
    try {
      if (actual && lastLine(actual.at(-1) ?? '')[0] !== marks.misbehaved)
        return draft(program, actual, style).outcome === 'passes';
    } catch (error) {
      if (!(error instanceof Inexpressible)) throw error;
    }
    return draft(program.slice(0, last), actual ?? expected, style).outcome === 'passes';
  }

  const asserted = test ? { firstAsserted: 0 } : { firstAsserted: last, wrong: actual?.[last] };
  let refusal: unknown = new Inexpressible('a difference that does not show when the class is called directly');
  for (const guess of ['array', 'dict'] as const) {
    for (const detail of detailsFor(machine)) {
      // Args and messages say nothing of an exception of the wrong type.
      if (detail === 'strict' && exceptionOf(expected[last]) !== exceptionOf(actual?.[last] ?? '')) continue;
      try {
        const { reproduction, outcome } = draft(program, expected, { guess, detail, ...asserted });
        if (test?.diverges === false ? outcome === 'passes' : outcome !== 'passes' && isFaithful(guess, detail))
          return reproduction;
      } catch (error) {
        refusal = error;
      }
    }
  }
  throw refusal;
}

let exported: Promise<Map<unknown, Export>> | undefined;

/** For the target that this process has loaded. */
export async function reproduce(target: LibraryTarget, wanted: Wanted): Promise<Reproduced> {
  exported ??= findExports();
  const machine = new Machine(target);
  machine.level = wanted.level;
  try {
    if (target.persistent) inexpressible('a persistent dict');
    return { reproduction: reproduceWith(machine, await exported, wanted) };
  } catch (error) {
    // A broken target may throw at any of the questions that are put to it.
    return { refusal: error instanceof Inexpressible ? error.message : `a class that throws ${messageOf(error)}` };
  }
}
