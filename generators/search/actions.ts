import { operations } from '../../program/operations.ts';
import { isNode } from '../../program/types.ts';
import { HEAVY } from '../../program/work.ts';
import type { Move } from '../moves/move.ts';
import { addRelative, type Filling, refill, repeat, underIterator } from './history.ts';
import { drawLookalikes, store, tryLookalikes } from './lookalikes.ts';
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
    const { operate, touch, makeHoles, wear } = this;
    const [lookalikes, relate] = [this.#tryLookalikes, this.#relate];
    const optional = [operate, lookalikes, relate, relate, makeHoles, makeHoles, wear, this.#refill, this.#refocus];
    this.#bodies = [operate, operate, touch, touch, lookalikes, ...random.several(1, 4, () => random.pick(optional))];
    // A large dict is costly to make, so it is there for as many operations as can be.
    if (w.size > HEAVY) this.#bodies.push(operate, operate, operate);
    if (w.makeup.innerLists)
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

  #tryLookalikes = (): void => tryLookalikes(this.w);

  #relate = (): void => void addRelative(this.w, this.w.type, this.first);

  #refill = (): void => refill(this.w);

  #refocus = (): void => this.w.focusOn(this.w.random.pick(this.w.dicts).name);

  /** The dict is not told of this. */
  #changeInPlace = (): void => {
    const { w } = this;
    if (w.makeup.innerLists === 'nested') w.line('d[k] = v', ['append', 'inner', 1]);
    else w.line('d[k]', ['append', ['getitem', w.d, w.key()], 1]);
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
    const storeLookalikes = (): void => {
      const [entries, count] = [drawLookalikes(w), w.random.between(1, 2)];
      for (const entry of entries.slice(0, count)) w.on(dict, () => store(w, entry));
      for (const entry of entries.toReversed().slice(0, count)) w.on(relative, () => store(w, entry));
    };
    const inOne = (): void => w.on(either(), body);
    const storeInOne = (): void => w.on(either(), () => w.try(this.#simple('storing')));
    w.random.pick([() => {}, inOne, inOne, storeInOne, storeLookalikes])();
    if (w.random.chance(0.5)) w.on(dict, () => w.beside(relative, () => w.tryNamed('a == b')));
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
    const simple = (): void => w.try(this.#simple());
    const small = [this.operate, this.operate, simple, simple, this.#relate, this.#tryLookalikes];
    const lookAround = (): void => repeat(w, [this.#simple('looking')]);
    if (w.underIterator || !w.menu.has('it = iter(d)') || !w.menu.has('next(it)')) body();
    else underIterator(w, w.random.pick([body, body, lookAround, ...small]));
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
