import { operations } from '../../program/operations.ts';
import { nodesOf } from '../../program/walk.ts';
import { HEAVY } from '../../program/work.ts';
import type { Register } from '../builder.ts';
import type { Template } from '../templates/template.ts';
import { addRelative, type Filling, refill, repeat } from './history.ts';
import { drawLookalikes, store, tryLookalikes } from './lookalikes.ts';
import type { Circumstances } from './novelty.ts';
import { comparedWith, liveIterator, type Observer, PRESENT_KEY, sameReadings } from './observers.ts';
import { readContents } from './readings.ts';
import type { World } from './world.ts';

/** The operations that take no longer on a large dict, and so can be repeated, by what they do. */
const SIMPLE = {
  storing: ['d[k] = v', 'd[k] = v', 'd[k] = v', 'd[k] = v', 'd.setdefault(k, default)', 'd[k] += 1'],
  removing: ['del d[k]', 'del d[k]', 'd.pop(k, default)', 'd.popitem()', 'd.popitem(last=False)'],
  looking: ['d[k]', 'k in d', 'd.get(k)'],
  moving: ['d.move_to_end(k)', 'd.move_to_end(k, last=False)'],
};
const EMPTYING = ['d.clear()', 'a loop over a snapshot'];
/** The chances that a world may have for each observer. */
const ODDS = [0, 0.1, 0.3, 0.6];

type Action = () => void;

/** What happens in a world. Each has its own few operations, and its own odds for everything. */
export class Actions {
  readonly #favourites: (Template | undefined)[];
  readonly #actions: Action[];
  readonly #odds: Record<'relative' | 'readings' | 'iterator', number>;

  constructor(
    private readonly w: World,
    private readonly first: Filling,
    private readonly circumstances: Circumstances,
  ) {
    const { random } = w;
    // Leaving most operations out lets the rest reach states that an even mix never would.
    this.#favourites = random.several(1, 4, () => this.#novel());
    const [any, simple, lookalikes, relate] = [this.#any, this.#simple, this.#lookalikes, this.#relate];
    const optional = [any, lookalikes, relate, relate, this.makeHoles, this.makeHoles, this.churn, () => refill(w)];
    this.#actions = [any, any, simple, simple, simple, simple, lookalikes];
    this.#actions.push(...random.several(1, 4, () => random.pick(optional)));
    // A large dict is costly to make, so it is there for as many operations as can be.
    if (w.size > HEAVY) this.#actions.push(any, any, any, any);
    if (w.parameters.innerLists) this.#actions.push(this.#changeInPlace, this.#changeInPlace, this.#changeInPlace);
    const draw = (): number => random.pick(ODDS) / (w.size > HEAVY ? 2 : 1);
    this.#odds = { relative: draw(), readings: w.parameters.innerLists ? 0.6 : draw(), iterator: draw() / 2 };
  }

  #novel(): Template | undefined {
    const { random, menu } = this.w;
    return this.circumstances.pick(random, random.chance(0.5) ? menu.main : random.pick(menu.groups));
  }

  #simpleTemplate(kind?: keyof typeof SIMPLE): Template | undefined {
    const { random, menu, type } = this.w;
    const kinds: (keyof typeof SIMPLE)[] = ['storing', 'storing', 'removing', 'looking'];
    if (type === 'OrderedDict') kinds.push('moving', 'moving');
    return random.pick(menu.named(...SIMPLE[kind ?? random.pick(kinds)]));
  }

  #any = (): void => {
    const { w } = this;
    const template = w.size < HEAVY && w.random.chance(0.3) ? w.random.pick(this.#favourites) : this.#novel();
    w.try(template);
    if (!EMPTYING.includes(template?.name ?? '') || !w.random.chance(0.8)) return;
    // The same keys may come back, and hide any that stayed.
    w.line('len(d)', ['len', w.d]);
    refill(w);
  };

  #simple = (): void => this.w.try(this.#simpleTemplate());

  #lookalikes = (): void => tryLookalikes(this.w);

  #relate = (): void => void addRelative(this.w, this.w.type, this.first);

  /** The dict is not told of this. */
  #changeInPlace = (): void => {
    const { w } = this;
    if (w.parameters.innerLists === 'nested') w.line('d[k] = v', ['append', 'inner', 1]);
    else w.line('d[k]', ['append', ['getitem', w.d, w.key()], 1]);
  };

  makeHoles = (): void => {
    const { w } = this;
    repeat(w, [this.#simpleTemplate('removing'), w.random.chance(0.25) ? this.#simpleTemplate('looking') : undefined]);
    this.circumstances.add('holes');
    // Any change may close the holes, so now is the time to move an iterator among them.
    if (w.random.chance(0.5)) this.#underIterator();
  };

  churn = (): void => {
    const templates = this.w.random.several(1, 3, () => this.#simpleTemplate());
    repeat(this.w, templates);
    this.circumstances.add('worn');
  };

  /** Goes on for as long as nothing may have changed the size, after which the iterator would only raise. */
  #underIterator(): void {
    const { w } = this;
    if (w.underIterator || !w.menu.has('it = iter(d)') || !w.menu.has('next(it)')) return;
    const advance = liveIterator(w);
    const overwrite = (): void => w.tryNamed('d[k] = v');
    const lookUp = (): void =>
      w.with(w.random.pick(drawLookalikes(w))[0], 0, () => w.try(this.#simpleTemplate('looking')));
    const lookUpMany = (): void => repeat(w, [this.#simpleTemplate('looking')]);
    const actions = [this.#any, this.#any, this.#relate, overwrite, lookUp, w.random.pick([lookUpMany, this.churn])];
    for (let left = w.random.between(2, 6); left > 0 && !w.isSpent; left--) {
      const start = w.program.length;
      w.random.pick(actions)();
      const changes = nodesOf(w.program.slice(start)).filter(([name, dict]) => operations[name].effect && dict === w.d);
      advance();
      if (changes.some(([, , key]) => key !== PRESENT_KEY)) break;
    }
    w.underIterator = undefined;
  }

  /** Two dicts that are alike get entries that only look alike. */
  #storeLookalikes(dict: Register, relative: Register): void {
    const { w } = this;
    const [entries, count] = [drawLookalikes(w), w.random.between(1, 2)];
    for (const entry of entries.slice(0, count)) w.on(dict, () => store(w, entry));
    for (const entry of entries.toReversed().slice(0, count)) w.on(relative, () => store(w, entry));
  }

  /** A few actions, with none, some or all of the observers looking on. */
  takeTurn(): void {
    const { w } = this;
    const { random } = w;
    if (random.chance(0.15)) w.focusOn(random.pick(w.dicts).name);
    const [dicts, observers]: [Register[], Observer[]] = [[w.current], []];
    if (random.chance(this.#odds.relative)) {
      dicts.push(addRelative(w, w.type, this.first));
      this.circumstances.add('related');
      if (random.chance(0.25)) this.#storeLookalikes(dicts[0], dicts[1]);
      observers.push(comparedWith(w, dicts[1], this.circumstances));
      if (random.chance(0.7)) observers[0]();
    }
    if (random.chance(this.#odds.iterator) && !w.isSpent) this.#underIterator();
    if (random.chance(this.#odds.readings)) observers.unshift(sameReadings(w));
    for (let left = random.between(1, 4); left > 0 && !w.isSpent; left--) {
      w.on(random.pick(dicts), random.pick(this.#actions));
      for (const observe of observers) if (!w.isSpent || w.size < HEAVY) observe();
    }
    if (random.chance(w.parameters.readShare) && !w.isSpent) readContents(w);
  }
}
