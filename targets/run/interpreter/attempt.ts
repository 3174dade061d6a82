import { messageOf } from '../../../program/errors.ts';
import type { SourceTarget } from '../../adapter/target.ts';

/** Why a module did not run to its end. */
export interface Failure {
  /** The exception that it names, Python's or else JavaScript's. */
  name: string;
  /** The last line of what was said. */
  text: string;
  /** It is one of the JavaScript engine's own errors. */
  isNative: boolean;
}

export type Attempt = { output: string } | { failure: Failure };

const NATIVE_ERRORS = [TypeError, RangeError, ReferenceError, SyntaxError];

export function failureOf(thrown: unknown): Failure {
  const text = messageOf(thrown).trim().split('\n').at(-1) ?? '';
  const ownName = thrown instanceof Error ? thrown.name : '';
  const named = /^(?:[\w.]+\.)?(\w*(?:Error|Exception))\b/.exec(text)?.[1];
  return { name: named ?? ownName, text, isNative: !named && NATIVE_ERRORS.some((type) => thrown instanceof type) };
}

export async function attempt(target: SourceTarget, source: string): Promise<Attempt> {
  try {
    return { output: String(await target.run(`${source}\n`)) };
  } catch (thrown) {
    return { failure: failureOf(thrown) };
  }
}

/** Whether the last line that `source` prints is `expected`. Warnings may come before it. */
export async function prints(target: SourceTarget, source: string, expected: string): Promise<boolean> {
  const result = await attempt(target, source);
  return 'output' in result && result.output.trim().split('\n').at(-1)?.trim() === expected;
}
