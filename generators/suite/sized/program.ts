import type { DictType } from '../../../program/features.ts';
import type { Expr } from '../../../program/types.ts';
import type { Formula } from '../../key-formulas.ts';
import { loopOver, type Writer } from '../../writer.ts';

/** The keys of a sized program, whose size is in the register `n`, so that one number is all that a shrinker has to lower. */
export interface Keys {
  /** For the loop over `i`. */
  each: Expr;
  first: Expr;
  second: Expr;
  last: Expr;
  /** The one after the last. */
  next: Expr;
}

/** A program that tries a group of operations on a dict of any size. */
export interface SizedProgram {
  /** What it does, in Python, for a note that says that this is slow. */
  name: string;
  /** Tells apart sized programs of one name. */
  variant?: string;
  /** The operation that it is there to try. */
  about: string;
  type?: DictType;
  write(w: Writer, keys: Keys): void;
}

export const LAST: Expr = ['-', 'n', 1];

export const keysOf = (keyAt: Formula): Keys => ({
  each: keyAt('i'),
  first: keyAt(0),
  second: keyAt(1),
  last: keyAt(LAST),
  next: keyAt('n'),
});

export const overN = (item: Expr): Expr => ['listcomp', 'i', ['range', 'n'], item];

/** Fills a register, which is made first unless it is `d`. */
export function filled(w: Writer, dict: string, key: Expr, value: Expr = 'i', bounds: Expr[] = ['n']): void {
  if (dict !== 'd') w.line('d[k] = v', ['assign', dict, w.holding(w.type, ['dict'])]);
  w.line('fill in a loop', loopOver(bounds, ['setitem', dict, key, value]));
}

/** Keeps a new dict in `d3`, and looks at it. */
export function result(w: Writer, name: string, made: Expr): void {
  w.line(name, ['assign', 'd3', made]);
  w.line('len(d)', ['len', 'd3']);
  w.read('d3');
}
