/** The ways to look at a dict. Each may have a cache or a shortcut of its own. */
import type { Expr } from '../../program/types.ts';
import { tuple } from '../../program/values.ts';
import type { Line } from '../writer.ts';
import { LARGE, type World } from './world.ts';

type Reading = readonly [operation: string, step: (w: World) => Expr];

const isLarge = (w: World): boolean => w.meter.sizeOf(w.d) > LARGE;

const OF_ONE: readonly Reading[] = [
  ['len(d)', (w) => ['len', w.d]],
  ['(k, v) in d.items()', (w) => ['in', tuple(w.key(), w.value()), ['items', w.d]]],
  ['v in d.values()', (w) => ['in', w.value(), ['values', w.d]]],
  ['k in d', (w) => ['in', w.key(), w.d]],
  ['d.get(k)', (w) => ['get', w.d, w.key()]],
];

const REPR: Reading = ['repr(d)', (w) => (isLarge(w) ? ['len', ['repr', w.d]] : ['repr', w.d])];
const MOST_COMMON: Reading = ['c.most_common(n)', (w) => ['most_common', w.d, w.number()]];

/** Those whose results are costly to make, and so are most often kept, stand twice. */
const OF_WHOLE: readonly Reading[] = [
  ['list(d)', (w) => ['list()', w.d]],
  ['list(d.values())', (w) => ['list()', ['values', w.d]]],
  ['list(reversed(d))', (w) => ['list()', ['reversed', w.d]]],
  ['c.most_common()', (w) => ['most_common', w.d]],
  ['c.total()', (w) => ['total', w.d]],
  ...[REPR, REPR, MOST_COMMON, MOST_COMMON],
];

const offered = (w: World, readings: readonly Reading[]): Reading[] => readings.filter(([name]) => w.menu.has(name));

const linesOf = (w: World, readings: readonly Reading[]): Line[] => readings.map(([name, step]) => [name, step(w)]);

/** A few of single keys and, with this chance, one of the whole dict. */
export function drawReadings(w: World, wholeShare: number): Line[] {
  const whole = offered(w, OF_WHOLE);
  const chosen = whole.length > 0 && w.random.chance(wholeShare) ? [w.random.pick(whole)] : [];
  return linesOf(w, [...chosen, ...offered(w, OF_ONE).filter(() => w.random.chance(0.35))]);
}

export function readContents(w: World): void {
  if (isLarge(w)) w.line('list(d)', ['list()', w.d]);
  else w.read(w.d);
}

/** The contents do not show an entry that can no longer be found, or a deleted one that still can. */
function lookUpAll(w: World): void {
  const step = 1 + Math.floor((w.high - w.low) / LARGE);
  const lookUp = (key: Expr): Expr => ['in', key, w.d];
  w.line('k in d', ['listcomp', 'i', ['range', w.high, w.low - 2, -step], lookUp(w.parameters.keyAt('i'))]);
  if (w.parameters.literalShare > 0) w.line('k in d', tuple(...w.parameters.hotKeys.slice(0, 4).map(lookUp)));
}

/** Every dict's contents, and the current one in other ways too. */
export function readAll(w: World): void {
  const { random } = w;
  // Beside the making of a large dict, these cost nothing.
  const cheap = isLarge(w) ? offered(w, OF_ONE) : [];
  const others = [...cheap, ...offered(w, OF_WHOLE).filter(() => random.chance(isLarge(w) ? 0.4 : 0.12))];
  const turns = [
    ...(w.menu.has('k in d') && random.chance(0.6) ? [() => lookUpAll(w)] : []),
    () => w.lines(linesOf(w, [...new Set(others)])),
    ...w.dicts.map((dict) => () => w.on(dict, () => readContents(w))),
  ];
  // Any of them may heal what the next would have shown.
  while (turns.length > 0) turns.splice(random.below(turns.length), 1)[0]();
}
