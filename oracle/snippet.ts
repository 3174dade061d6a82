import { invocable, mappingTypeNames, overridable } from '../program/class-operations.ts';
import { InputError } from '../program/errors.ts';
import { exceptionBases, typeNames } from '../program/language-operations.ts';
import { KEYED_CLASS } from '../program/print-prelude.ts';
import type { Program } from '../program/types.ts';
import { findProblem, reservedNames } from '../program/validate.ts';
import type { Oracle } from './client.ts';

/** A line of a snippet that is not blank. */
export interface ReadLine {
  line: number;
  /** The code on it, or the whole line if it `isIgnored`. */
  text: string;
  isIgnored: boolean;
}

interface Read {
  /** The code alone, with every line at its own number. */
  source: string;
}

/** What became of each line of `text`. A prompt or a fence with nothing on it is left out. */
export function linesRead(text: string, { source }: Read): ReadLine[] {
  const code = source.split('\n');
  return text.split(/\r\n?|\n/).flatMap((whole, at) => {
    if (code[at]?.trim()) return { line: at + 1, text: code[at], isIgnored: false };
    return /^\s*(>{3,}|\.{3,}:?|(```|~~~)\S*)?\s*$/.test(whole) ? [] : { line: at + 1, text: whole, isIgnored: true };
  });
}

export interface Snippet extends Read {
  program: Program;
  /** The source line of each step. */
  lines: number[];
  /** The variables that hold a dict at the end. */
  leftovers: { name: string; register: string }[];
  /** Syntax that became other Python of the same meaning, which an interpreter may not treat alike. */
  respelled: { line: number; how: string }[];
}

interface Refusal {
  line: number;
  problem: string;
  /** It would run as it is. */
  isPython?: boolean;
}

const vocabulary = {
  reserved: reservedNames,
  types: typeNames,
  exceptions: Object.keys(exceptionBases),
  mappings: mappingTypeNames,
  overridable,
  invocable: Object.keys(invocable),
  keyed: KEYED_CLASS.join('\n'),
};

export const AS_IS_HINT = 'On an interpreter, `replay --as-is` runs a snippet that you trust unchanged.';

const refuse = (label: string, { line, problem, isPython }: Refusal, hint = AS_IS_HINT): InputError =>
  new InputError(`${label}, line ${line}: ${problem}.${isPython ? ` ${hint}` : ''}`);

/** Has the oracle's `ast` parse Python source into a program. `label` names it in errors, and `hint` ends those that `--as-is` avoids. */
export async function readSnippet(oracle: Oracle, source: string, label: string, hint?: string): Promise<Snippet> {
  const reply = await oracle.request<Snippet | Refusal>({ type: 'read', source, vocabulary });
  if ('problem' in reply) throw refuse(label, reply, hint);
  if (reply.program.length === 0) throw new InputError(`${label} has no statement to run.`);
  const flaw = findProblem(reply.program);
  if (!flaw) return reply;
  throw refuse(
    label,
    { ...flaw, line: reply.lines[Math.min(flaw.step, reply.lines.length - 1)], isPython: true },
    hint,
  );
}

/** A statement of a snippet's top level, as it is written. */
export interface Statement {
  line: number;
  source: string;
  /** The same code, one level deeper. */
  indented: string;
  /** A `future` import must stay at the top of its module. */
  kind: 'statement' | 'expression' | 'future';
}

export interface SplitSnippet extends Read {
  /** The snippet's own, and then a call of each test that it leaves to a test runner. */
  statements: Statement[];
  /** Tests that cannot be called, because they take arguments. */
  unrun: { line: number; name: string }[];
}

/** Has the oracle's `ast` find the statements of Python source. Nothing is run. */
export async function splitSnippet(oracle: Oracle, source: string, label: string): Promise<SplitSnippet> {
  const reply = await oracle.request<SplitSnippet | Refusal>({ type: 'split', source });
  if ('problem' in reply) throw refuse(label, reply);
  if (reply.statements.length === 0) throw new InputError(`${label} has no statement to run.`);
  return reply;
}
