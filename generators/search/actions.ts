import { operations } from '../../program/operations.ts';
import { type Expr, isNode } from '../../program/types.ts';
import { HEAVY } from '../../program/work.ts';
import type { Move } from '../moves/move.ts';
import { addRelative, type Filling, refill, repeat, underIterator } from './history.ts';
import type { Circumstances } from './novelty.ts';
import { Readings } from './readings.ts';
import type { World } from './world.ts';

/** The operations that take no longer on a large dict, and so can be repeated, by what they do. */
const SIMPLE = {
  storing: ['d[k] = v', 'd[k] = v', 'd[k] = v', 'd[k] = v', 'd.setdefault(k, default)', 'd[k] += 1'],
  removing: ['del d[k]', 'del d[k]', 'd.pop(k, default)', 'd.popitem()', 'd.popitem(last=False)'],
  looking: ['d[k]', 'k in d', 'd.get(k)'],
  moving: ['d.move_to_end(k)', 'd.move_to_end(k, last=False)'],
};
const ASKING = {
  key: ['k in d', 'd.get(k)', 'd[k] = v', 'd.pop(k, default)', 'd.setdefault(k, default)'],
  value: ['v in d.values()', '(k, v) in d.items()', 'd[k] = v', 'd[k]'],
};
/** In entries' worth of work. */
const LONGEST_LITERAL = 1024;
const EMPTYING = ['d.clear()', 'a loop over a snapshot'];

type Action = () => void;

/** What happens in a world, a turn at a time. Each world has its own few operations, and its own odds for everything. */
export class Actions {
  readonly readings: Readings;
  readonly #favourites: (Move | undefined)[];
  readonly #bodies: Action[];
  readonly #surroundings: [chance: number, around: (body: Action) => void][];

  constructor(
    private readonly w: World,
    private readonly first: Filling,
    private readonly circumstances: Circumstances,
  ) {
    const { random } = w;
    this.readings = new Readings(w);
    // Leaving most operations out lets the rest reach states that an even mix never would.
    this.#favourites = random.several(1, 4, () => this.#novel());
    const optional = [
      this.operate,
      this.#confuse,
      this.#relate,
      this.#relate,
      this.makeHoles,
      this.makeHoles,
      this.wear,
      this.#refill,
      this.#refocus,
    ];
    this.#bodies = [
      this.operate,
      this.operate,
      this.touch,
      this.touch,
      this.#confuse,
      ...random.several(1, 4, () => random.pick(optional)),
    ];
    // A large dict is costly to make, so it is there for as many operations as can be.
    if (w.size > HEAVY) this.#bodies.push(this.operate, this.operate, this.operate);
    if (w.makeup.innerList)
      this.#bodies.push(this.#changeInPlace, () => this.#betweenReadings(this.#changeInPlace, 0.5));
    this.#surroundings = [this.#besideRelative, this.#betweenReadings, this.#underIterator].map((around) => [
      random.pick([0, 0.1, 0.3, 0.6]) / (w.size > HEAVY ? 2 : 1),
      around,
    ]);
  }

  #novel(): Move | undefined {
    const { random, menu } = this.w;
    return this.circumstances.pick(random, random.chance(0.5) ? menu.main : random.pick(menu.groups));
  }

  #simple(kind?: keyof typeof SIMPLE): Move | undefined {
    const { random, menu, type } = this.w;
    const kinds = ['storing', 'storing', 'removing', 'looking', ...(type === 'OrderedDict' ? ['moving'] : [])];
    return random.pick(menu.named(...SIMPLE[kind ?? (random.pick(kinds) as keyof typeof SIMPLE)]));
  }

  /** Any operation. */
  operate = (): void => {
    const { w } = this;
    const move = w.size < HEAVY && w.random.chance(0.3) ? w.random.pick(this.#favourites) : this.#novel();
    w.try(move);
    if (EMPTYING.includes(move?.name ?? '') && w.random.chance(0.8)) this.#refill();
  };

  /** A few operations on single keys. */
  touch = (): void => {
    for (let left = this.w.random.onLogScale(6); left > 0; left--) this.w.try(this.#simple());
  };

  /** Two entries that differ only in keys, or only in values, that a dict might confuse. */
  #lookalikes(): [key: Expr, value: Expr][] {
    const { w } = this;
    const { literals, literalShare, takesAnyValue, scale } = w.makeup;
    const [key, value] = [w.key(), w.value()];
    const isOfValues = takesAnyValue && w.random.chance(0.35);
    if (!isOfValues && literalShare === 0) return [key, literals.lookalike(key, 'key')].map((one) => [one, value]);
    const two = literals.two(isOfValues ? 'value' : 'key', scale < HEAVY ? LONGEST_LITERAL : 8);
    return two.map((one) => w.named(one)).map((one) => (isOfValues ? [key, one] : [one, value]));
  }

  /** Stores one, and then uses the other. */
  #confuse = (): void => {
    const { w } = this;
    for (let left = w.random.between(1, 3); left > 0; left--) {
      const [[key, value], other] = this.#lookalikes();
      w.with(key, value, () => w.try(w.menu.named('d[k] = v')[0]));
      for (const name of w.random.several(1, 3, () => w.random.pick(other[0] === key ? ASKING.value : ASKING.key)))
        w.with(...other, () => w.try(w.menu.named(name)[0]));
      // A long literal would make every later reading slow.
      if (w.random.chance(0.7)) w.with(key, 0, () => w.try(w.menu.named('d.pop(k, default)')[0]));
      else for (const one of [key, other[0]]) w.recentKeys.add(one);
    }
  };

  makeHoles = (): void => {
    repeat(this.w, [this.#simple('removing'), ...(this.w.random.chance(0.25) ? [this.#simple('looking')] : [])]);
    this.circumstances.add('holes');
    // Any change may close the holes, so now is the time to move an iterator among them.
    if (this.w.random.chance(0.4)) this.#underIterator(this.operate);
  };

  wear = (): void => {
    repeat(
      this.w,
      this.w.random.several(1, 3, () => this.#simple()),
    );
    this.circumstances.add('worn');
  };

  #relate = (): void => void addRelative(this.w, this.w.type, this.first);

  #refill = (): void => refill(this.w);

  #refocus = (): void => this.w.focusOn(this.w.random.pick(this.w.dicts).name);

  /** The dict is not told of this. */
  #changeInPlace = (): void => {
    const { w } = this;
    const changed = (w.makeup.innerList as (w: World) => Expr)(w);
    w.line(typeof changed === 'string' ? 'd[k] = v' : 'd[k]', ['append', changed, 1]);
  };

  /** Only a second reading of a kind shows what the first has left behind. */
  #betweenReadings = (body: Action, shareOfWhole = this.w.random.pick([0, 0, 0.3])): void => {
    const { w } = this;
    const [dict, start] = [w.current, w.program.length];
    this.readings.some(shareOfWhole);
    const taken = w.program.slice(start).map((step, at) => [w.checks[start + at]?.name ?? '', step] as const);
    body();
    w.on(dict, () => w.lines(taken.filter(([, step]) => isNode(step) && !operations[step[0]].statement).toReversed()));
  };

  /** Two dicts stay alike, and go on sharing what they share, only for a step or two. */
  #besideRelative = (body: Action): void => {
    const { w } = this;
    const dict = w.current;
    const relative = addRelative(w, w.type, this.first);
    const either = () => w.random.pick([dict, relative]);
    this.circumstances.add('related');
    const store = (entry: [Expr, Expr]): void => w.with(...entry, () => w.try(w.menu.named('d[k] = v')[0]));
    const storeAlike = (): void => {
      const [entries, count] = [this.#lookalikes(), w.random.between(1, 2)];
      w.on(dict, () => entries.slice(0, count).forEach(store));
      w.on(relative, () => entries.toReversed().slice(0, count).forEach(store));
    };
    const storeInOne = (): void => w.on(either(), () => w.try(this.#simple('storing')));
    w.random.pick([() => {}, () => w.on(either(), body), () => w.on(either(), body), storeInOne, storeAlike])();
    if (w.random.chance(0.5)) w.on(dict, () => w.beside(relative, () => w.try(w.menu.named('a == b')[0])));
    for (let turns = w.random.between(1, 3); turns > 0; turns--) {
      const [left, right] = w.random.chance(0.5) ? [dict, relative] : [relative, dict];
      const move = this.circumstances.pick(w.random, w.random.pick(w.menu.binary));
      const combine = (): void => w.beside(right, () => w.try(move));
      w.on(left, w.random.chance(0.4) ? () => this.#betweenReadings(combine, 0) : combine);
    }
    if (w.random.chance(0.4)) w.on(either(), () => this.readings.contents());
  };

  /** Mostly one small thing, since the more there is, the surer it is to end the iteration. */
  #underIterator = (body: Action): void => {
    const { w } = this;
    const small = [this.operate, this.operate, this.#relate, this.#confuse, () => w.try(this.#simple())];
    const lookAround = (): void => repeat(w, [this.#simple('looking')]);
    if (w.underIterator || !w.menu.has('it = iter(d)') || !w.menu.has('next(it)')) body();
    else underIterator(w, w.random.pick([body, body, lookAround, ...small, small[4]]));
  };

  /** One thing, done inside none, some or all of the surroundings. */
  takeTurn(): void {
    const { random } = this.w;
    let action = (): void => {
      for (let left = random.onLogScale(3); left > 0; left--) random.pick(this.#bodies)();
    };
    for (const [chance, around] of this.#surroundings) {
      const inner = action;
      if (random.chance(chance)) action = () => around(inner);
    }
    action();
    if (random.chance(this.w.makeup.readShare)) this.readings.contents();
  }
}
