/**
 * Ways to watch a dict across a few actions. Each sets itself up, and gives what looks again after every action: a stale
 * cache, a copy that changes too or an iterator that loses its place mostly shows only until the next change.
 */
import type { Expr } from '../../program/types.ts';
import type { Register } from '../builder.ts';
import type { Circumstances } from './novelty.ts';
import { drawReadings, readContents } from './readings.ts';
import type { World } from './world.ts';

export type Observer = () => void;

/** The register of a key that an iterator has just given, which can be overwritten with no change of size. */
export const PRESENT_KEY = 'key';

/** Only a second reading of a kind shows what the first has left behind. */
export function sameReadings(w: World, wholeShare = 0.6): Observer {
  const [dict, readings] = [w.current, drawReadings(w, wholeShare)];
  w.lines(readings);
  // What was read last is read first, before anything else can take its place in a cache.
  return () => w.on(dict, () => w.lines(readings.reverse()));
}

/** A live iterator, which has taken some steps or none. */
export function liveIterator(w: World): Observer {
  const { random, current } = w;
  const isReversed = random.chance(0.25) && w.menu.has('it = reversed(d)');
  const iterable = random.chance(0.6) ? w.d : w.iterable();
  if (isReversed) w.line('it = reversed(d)', ['assign', 'it9', ['reversed', iterable]]);
  else w.line('it = iter(d)', ['assign', 'it9', ['iter', iterable]]);
  const next: Expr = ['next', 'it9', null];
  const steps = random.chance(0.1) ? 0 : random.onLogScale(random.pick([4, 4, 1 + w.meter.sizeOf(w.d)]));
  if (steps > 1) w.line('next(it)', ['for', 'i', ['range', steps - 1], next]);
  if (steps > 0 && iterable === w.d) w.line('next(it)', ['assign', PRESENT_KEY, next]);
  w.underIterator = { present: steps > 0 && iterable === w.d ? PRESENT_KEY : undefined };
  return () => w.on(current, () => w.line('next(it)', random.chance(0.1) ? ['list()', 'it9'] : next));
}

/** Compares or combines the current dict with another, in either order, or reads one of the two. */
export function comparedWith(w: World, relative: Register, circumstances: Circumstances): Observer {
  const { random, current } = w;
  return () => {
    const [left, right] = random.chance(0.5) ? [current, relative] : [relative, current];
    w.on(left, () => {
      if (random.chance(0.25)) readContents(w);
      const template = random.chance(0.3)
        ? w.menu.named('a == b')[0]
        : circumstances.pick(random, random.pick(w.menu.binary));
      const again = random.chance(0.3) ? sameReadings(w, 0) : undefined;
      w.beside(right, () => w.try(template));
      again?.();
    });
  };
}
