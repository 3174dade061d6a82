import { InputError } from '../program/errors.ts';
import { exceptionBases, typeNames } from '../program/language-operations.ts';
import { KEYED_CLASS } from '../program/print-prelude.ts';
import type { Program } from '../program/types.ts';
import { findProblem, reservedNames } from '../program/validate.ts';
import type { Oracle } from './client.ts';

export interface Snippet {
  program: Program;
  /** The source line of each step. */
  lines: number[];
}

const vocabulary = {
  reserved: reservedNames,
  types: typeNames,
  exceptions: Object.keys(exceptionBases),
  keyed: KEYED_CLASS.join('\n'),
};

/** Has the oracle's `ast` parse Python source into a program. `label` names the source in errors. */
export async function readSnippet(oracle: Oracle, source: string, label: string): Promise<Snippet> {
  const reply = await oracle.request<Snippet | { line: number; problem: string }>(() =>
    JSON.stringify({ type: 'read', source, vocabulary }),
  );
  if ('problem' in reply) throw new InputError(`${label}, line ${reply.line}: ${reply.problem}.`);
  if (reply.program.length === 0) throw new InputError(`${label} has no statement to run.`);
  const flaw = findProblem(reply.program);
  if (flaw) throw new InputError(`${label}, line ${reply.lines[flaw.step] ?? reply.lines.at(-1)}: ${flaw.problem}.`);
  return reply;
}
