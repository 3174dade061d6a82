/** The ways to look at a dict. Each may have a cache or a shortcut of its own. */
import type { Expr } from '../../program/types.ts';
import { tuple } from '../../program/values.ts';
import type { Line } from '../writer.ts';
import { LARGE, type World } from './world.ts';

type Reading = readonly [operation: string, step: (w: World) => Expr];

const isLarge = (w: World): boolean => w.meter.sizeOf(w.d) > LARGE;

const OF_KEYS: readonly Reading[] = [
  ['len(d)', (w) => ['len', w.d]],
  ['(k, v) in d.items()', (w) => ['in', tuple(w.key(), w.value()), ['items', w.d]]],
  ['v in d.values()', (w) => ['in', w.value(), ['values', w.d]]],
  ['k in d', (w) => ['in', w.key(), w.d]],
  ['d.get(k)', (w) => ['get', w.d, w.key()]],
];

const OF_ALL: readonly Reading[] = [
  ['list(d)', (w) => ['list()', w.d]],
  ['list(d.values())', (w) => ['list()', ['values', w.d]]],
  ['list(reversed(d))', (w) => ['list()', ['reversed', w.d]]],
  ['repr(d)', (w) => (isLarge(w) ? ['len', ['repr', w.d]] : ['repr', w.d])],
  ['repr(d)', (w) => (isLarge(w) ? ['len', ['repr', w.d]] : ['repr', w.d])],
  ['c.most_common()', (w) => ['most_common', w.d]],
  ['c.most_common(n)', (w) => ['most_common', w.d, w.number()]],
  ['c.total()', (w) => ['total', w.d]],
];

/** The contents do not show an entry that can no longer be found, or a deleted one that still can. */
function lookUps(w: World): Line[] {
  const step = 1 + Math.floor((w.high - w.low) / LARGE);
  const lookUp = (key: Expr): Expr => ['in', key, w.d];
  const ofPattern: Expr = ['listcomp', 'i', ['range', w.high, w.low - 2, -step], lookUp(w.makeup.shape('i'))];
  const ofLiterals = w.makeup.literalShare > 0 ? [tuple(...w.makeup.hotKeys.slice(0, 4).map(lookUp))] : [];
  return [ofPattern, ...ofLiterals].map((step) => ['k in d', step]);
}

/** All of them are of the world's current dict, but `all`. */
export class Readings {
  constructor(private readonly w: World) {}

  #take(readings: readonly Reading[], chance: number): void {
    const { w } = this;
    for (const [name, step] of readings) if (w.menu.has(name) && w.random.chance(chance)) w.line(name, step(w));
  }

  contents(): void {
    const { w } = this;
    if (isLarge(w)) w.line('list(d)', ['list()', w.d]);
    else w.read(w.d);
  }

  /** Each of those that go through the whole dict is taken with this chance. */
  some(shareOfWhole: number): void {
    this.#take(OF_ALL, shareOfWhole);
    this.#take(OF_KEYS, 0.5);
  }

  /** Every dict's contents, and one of them in other ways too. */
  all(): void {
    const { w } = this;
    const { random, current, dicts } = w;
    const others = dicts.filter(({ name }) => name !== current.name);
    const turns = [
      () => w.lines(w.menu.has('k in d') && w.random.chance(0.6) ? lookUps(w) : []),
      () => this.#take([...OF_KEYS, ...OF_ALL], isLarge(w) ? 0.4 : 0.2),
      () => this.contents(),
      ...others.map((dict) => () => w.on(dict, () => this.contents())),
    ];
    // Any of them may heal what the next would have shown.
    while (turns.length > 0) turns.splice(random.below(turns.length), 1)[0]();
  }
}
