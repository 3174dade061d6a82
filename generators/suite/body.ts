import type { DictType } from '../../program/features.ts';
import type { Expr } from '../../program/types.ts';
import { str } from '../../program/values.ts';
import { type Operation, operationOn } from '../operations.ts';
import type { Family, Profile } from '../profile.ts';
import type { Line, Writer, Written } from '../writer.ts';
import { type InitialState, setUp } from './states.ts';

/** A program that does not depend on the seed, written when it is needed. */
export interface TestBody {
  /** What it is there to try. Without that, it is not run. */
  operation: Operation;
  /** The operation whose last step has to be compared, if that is not `check`. */
  subject?: Operation;
  /** Keys and values that it cannot do without. */
  literals?: readonly Expr[];
  /** If it passes, `check` has been compared on a dict that held something. */
  proves?: boolean;
  /** It is about displays or constants, so an interpreter has to compile it. */
  asSource?: boolean;
  write(profile: Profile): Written;
}

export type Script = Partial<Pick<TestBody, 'literals' | 'operation' | 'subject' | 'proves'>> & {
  /** The name of the operation that it is there to try. */
  about: string;
  type?: DictType;
  initial?: InitialState;
};

/** Reads the result back. A dict that began empty gets an entry first, so that storing nothing passes nothing. */
export function finish(writer: Writer, initial: InitialState): Writer {
  if (initial.size === 0 && writer.filled === 0) {
    writer.readBack();
    writer.line('d[k] = v', ['setitem', 'd', str('z'), 9]);
    writer.read('d');
    return writer;
  }
  return writer.readBack();
}

/** Those of a family that the target can hold. Without the others, the program cannot count as passed. */
export function held(w: Writer, family: Family): Family {
  const keys = family.filter(w.profile.hasLiteral);
  if (keys.length < family.length) w.isWhole = false;
  return keys;
}

/** A start, those of the lines that the target supports, and a reading of the result. */
export function script(given: Script, lines: readonly Line[] | ((writer: Writer) => void)): TestBody {
  const {
    about,
    type = 'dict',
    initial = { size: 0 },
    literals,
    proves,
    operation = operationOn(type, about) as Operation,
  } = given;
  return {
    operation,
    subject: given.subject,
    literals,
    proves,
    write(profile) {
      const writer = setUp(profile, type, initial);
      if (typeof lines === 'function') lines(writer);
      else writer.lines(lines);
      return finish(writer, initial);
    },
  };
}

export const product = <Item>(alphabet: readonly Item[], length: number): Item[][] =>
  length === 0 ? [[]] : product(alphabet, length - 1).flatMap((items) => alphabet.map((item) => [...items, item]));
