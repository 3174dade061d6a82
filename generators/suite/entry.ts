import type { DictType } from '../../program/features.ts';
import type { Expr } from '../../program/types.ts';
import { str } from '../../program/values.ts';
import { type Check, checkOf } from '../checks.ts';
import type { Family, Profile } from '../profile.ts';
import type { Line, Writer, Written } from '../writer.ts';
import { type Start, stage } from './starts.ts';

/** A program that does not depend on the seed, written when it is needed. */
export interface Entry {
  /** What it is there to try. Without that, it is not run. */
  check: Check;
  /** The operation whose last step has to be compared, if that is not `check`. */
  subject?: Check;
  /** Keys and values that it cannot do without. */
  literals?: readonly Expr[];
  /** If it passes, `check` has been compared on a dict that held something. */
  proves?: boolean;
  /** It is about displays or constants, so an interpreter has to compile it. */
  asSource?: boolean;
  write(profile: Profile): Written;
}

export type Script = Partial<Pick<Entry, 'literals' | 'check' | 'subject' | 'proves'>> & {
  /** The name of the move that it is there to try. */
  about: string;
  type?: DictType;
  start?: Start;
};

/** Reads the result back. A dict that began empty gets an entry first, so that storing nothing passes nothing. */
export function finish(writer: Writer, start: Start): Writer {
  if (start.size === 0 && writer.filled === 0) {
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
export function script(given: Script, lines: readonly Line[] | ((writer: Writer) => void)): Entry {
  const { about, type = 'dict', start = { size: 0 }, literals, proves, check = checkOf(type, about) as Check } = given;
  return {
    check,
    subject: given.subject,
    literals,
    proves,
    write(profile) {
      const writer = stage(profile, type, start);
      if (typeof lines === 'function') lines(writer);
      else writer.lines(lines);
      return finish(writer, start);
    },
  };
}

export const product = <Item>(alphabet: readonly Item[], length: number): Item[][] =>
  length === 0 ? [[]] : product(alphabet, length - 1).flatMap((items) => alphabet.map((item) => [...items, item]));
