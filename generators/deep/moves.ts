/** Moves in larger states, under iterators, and between readings. */

import { operations } from '../../program/operations.ts';
import type { Expr } from '../../program/types.ts';
import { tuple } from '../../program/values.ts';
import { nodesOf } from '../../program/walk.ts';
import { type Check, moveChecks } from '../checks.ts';
import { type Entry, finish } from '../entry.ts';
import { bulk } from '../moves/core.ts';
import type { Move } from '../moves/move.ts';
import { createProfile } from '../profile.ts';
import { plainStarts, type Start, stage } from '../starts.ts';
import type { MoveCheck } from '../suite/groups.ts';
import { hashOf, operationIn } from '../suite/operations.ts';
import type { Line, Writer } from '../writer.ts';

export const recentChecks = moveChecks.filter(({ move }) => move.isRecent);

const variantOf = ({ id }: Check, seed: number): number => hashOf(id, seed);

/** `seed` varies the choices that the moves make. */
export const movesIn = (checks: readonly MoveCheck[], starts: readonly Start[], seed: number): Entry[] =>
  checks.flatMap((check) =>
    starts.map((start, index) => operationIn(check, start, () => variantOf(check, seed * 100 + index))),
  );

const everything = createProfile();

/** Whether a move may change the dict that it is given. */
export function changesDict(move: Move): boolean {
  const writer = stage(everything, move.types[0], plainStarts[2]);
  writer.play(move);
  const changes = nodesOf(writer.program.slice(1)).filter(([name]) => operations[name].effect && name !== 'assign');
  return !bulk.includes(move) && writer.dicts.length < 3 && changes.some(([, receiver]) => receiver === 'd');
}

function readWhole(w: Writer, dict: string): void {
  w.read(dict);
  w.lines([
    ['list(d)', ['list()', dict]],
    ['list(d.values())', ['list()', ['values', dict]]],
    ['list(reversed(d))', ['list()', ['reversed', dict]]],
    ['repr(d)', ['repr', dict]],
    ['repr(view)', ['repr', ['keys', dict]]],
    ['len(d)', ['len', dict]],
    ['c.most_common()', ['most_common', dict]],
    ['c.most_common(n)', ['most_common', dict, 2]],
    ['c.total()', ['total', dict]],
    ['v in d.values()', ['in', 1, ['values', dict]]],
    ['view & set', ['&', ['keys', dict], ['set', w.ingredients.hotKeys[0]]]],
  ]);
}

const readKey = (w: Writer, key: Expr): void =>
  w.lines([
    ['k in d', ['in', key, 'd']],
    ['d.get(k)', ['get', 'd', key]],
    ['(k, v) in d.items()', ['in', tuple(key, 1), ['items', 'd']]],
  ]);

/** Whatever a move does to a dict's form, as by compacting it or unsharing it, a live iterator must not notice. */
export function underIterator(check: MoveCheck, start: Start, key: Expr): Entry {
  return {
    check,
    literals: [key],
    write(profile) {
      const writer = stage(profile, check.type, start, variantOf(check, 1));
      const present = writer.ingredients.hotKeys[1];
      Object.assign(writer.ingredients, { hotKeys: [key], coldKeys: [key] });
      const next: Line = ['next(it)', ['next', 'it9']];
      writer.lines([['it = iter(d)', ['assign', 'it9', ['iter', 'd']]], next, next]);
      writer.play(check.move);
      writer.lines([next, ['d[k] = v', ['setitem', 'd', present, null]], ['list(it)', ['list()', 'it9']]]);
      return writer;
    },
  };
}

/** Which dict a copy is: none is made, one or two that are left alone, or the one that is changed. */
export type Sharing = 'alone' | 'copied' | 'copied twice' | 'a copy';

function share(w: Writer, sharing: Sharing): void {
  if (sharing === 'alone' || !w.offers('d.copy()')) return;
  const copiers: [string, Expr][] = [
    ['d.copy()', ['copy', 'd']],
    ['dict(d)', ['dict()', 'd']],
  ];
  const [name, copy] = copiers[w.type === 'dict' && w.random.chance(0.3) ? 1 : 0];
  if (sharing === 'a copy') w.line('d[k] = v', ['assign', 'd9', 'd']);
  if (sharing === 'copied twice') w.line(name, ['assign', 'd8', copy]);
  w.line(name, ['assign', sharing === 'a copy' ? 'd' : 'd9', copy]);
}

/**
 * Reads a dict in every way, changes it by the move, and reads it in the same ways again, which shows a cache that was
 * kept and a copy that was changed too. The move's only key, or else `bystander`, is read last before it and first after.
 */
export function reread(check: MoveCheck, start: Start, key: Expr, sharing: Sharing, bystander?: Expr): Entry {
  return {
    check,
    write(profile) {
      const writer = stage(profile, check.type, start, variantOf(check, start.size));
      Object.assign(writer.ingredients, { hotKeys: [key], coldKeys: [key] });
      readWhole(writer, 'd');
      share(writer, sharing);
      readKey(writer, key);
      if (bystander !== undefined) writer.line('d[k]', ['getitem', 'd', bystander]);
      writer.play(check.move);
      if (bystander !== undefined) writer.line('d[k]', ['getitem', 'd', bystander]);
      readKey(writer, key);
      readWhole(writer, 'd');
      if (sharing !== 'alone' && writer.offers('d.copy()')) {
        writer.line('k in d', ['in', key, 'd9']);
        writer.read('d9');
        writer.line('a == b', ['==', 'd', 'd9']);
      }
      if (sharing === 'copied twice') {
        writer.line('d[k] = v', ['setitem', 'd9', key, null]);
        for (const dict of ['d8', 'd']) writer.read(dict);
      }
      return start.size === 0 && writer.filled === 0 ? finish(writer, start) : writer;
    },
  };
}
