/** Families of keys and values: a few literals that a dict might confuse, all put into the same surroundings. */
import { type Expr, isNode } from '../../program/types.ts';
import { bytes, equalityClass, int, isLiteral, kindOf, str, tuple } from '../../program/values.ts';
import { holdsUserObject } from '../../program/walk.ts';
import { plainKeys, plainValues, userKeyFamilies } from '../pools.ts';
import type { Family, Profile } from '../profile.ts';
import type { Random } from '../random.ts';
import { collidingTexts } from '../values/collisions.ts';
import { characters, drawAtom, drawOwn, isMutable } from '../values/open.ts';
import { collidingTwinsOf, equalTwinsOf, twinsOf } from '../values/twins.ts';
import type { Scale } from './scale.ts';

/** A literal may be nested 60 deep, with the step around it. */
const DEEPEST = 40;
const LONGEST = { text: 70_000, tuple: 260 };
/** A character costs this many times less than an entry. */
const CHARACTERS_PER_ENTRY = 32;
/** The share of families that are made of one of the target's strings. There are many, and each has to get its turns. */
const OWN_TEXT_SHARE = 0.2;

export class Literals {
  readonly #twinClasses: string[] = [];

  constructor(
    private readonly random: Random,
    private readonly scale: Scale,
    private readonly profile: Profile,
  ) {}

  /** A power of two or of ten, or one of the target's numbers. */
  magnitude(): bigint {
    const { random, profile } = this;
    const own = random.pick(profile.hints.numbers);
    const sign = random.chance(0.25) ? -1n : 1n;
    if (Number.isInteger(own) && random.chance(0.2)) return sign * BigInt(own);
    if (random.chance(0.2)) return sign * 10n ** BigInt(random.onLogScale(320));
    const bits = random.chance(0.6) ? random.pick([31, 32, 53, 63, 64]) : this.scale.count(1024);
    return sign * 2n ** BigInt(bits);
  }

  /** A few characters, or with this chance one of the target's strings. The most telling are the likeliest. */
  fragment(ownShare = 0.5): string {
    const { random } = this;
    const { strings } = this.profile.hints;
    if (strings.length > 0 && random.chance(ownShare)) return strings[random.onLogScale(strings.length) - 1];
    return random.draw(characters);
  }

  text(most: number): string {
    const unit = [...`${this.fragment()}ab${this.fragment()}`];
    return Array.from({ length: this.scale.largeCount(most) }, (_, at) => unit[at % unit.length]).join('');
  }

  /** What an encoding of keys as text might come to, with the fragment as its tag or separator. */
  #encodings(fragment: string): Family {
    const [a, b] = ['a', 'b'].map(str);
    const texts = [fragment, `${fragment}a`, `a${fragment}`, `${fragment}1`, `a${fragment}b`].map(str);
    return this.random.chance(0.6)
      ? [...texts, a, 1, null]
      : [tuple(a, b), tuple(texts[4]), tuple(texts[2], b), tuple(a, str(`${fragment}b`)), texts[4]];
  }

  #twins(literal: Expr): Family {
    if (isMutable(literal)) return [literal];
    const ofNumber = this.random.chance(0.6) ? this.random.pick([equalTwinsOf, collidingTwinsOf])(literal) : [];
    const twins = ofNumber.length > 0 ? ofNumber : twinsOf(literal);
    return [literal, ...this.random.several(1, 2, () => this.random.pick(twins))];
  }

  #openFamily(): Family {
    const { random } = this;
    return random.pick([
      () => this.#twins(drawAtom(random)),
      () => this.#twins(int(this.magnitude())),
      () => this.#twins(int(this.magnitude())),
      () => this.#twins(random.between(-2, 300)),
      () => this.#twins(str(this.fragment())),
      () => this.#encodings(random.several(1, 2, () => this.fragment()).join('')),
      () => random.pick(collidingTexts).map(str),
    ])();
  }

  /** Puts each member at the same position of a long str, bytes or tuple, of a frozenset, or deep in tuples. */
  #embedded(family: Family, most: number): Family {
    const { random, scale } = this;
    const kind = random.pick(['text', 'text', 'tuple', 'frozenset', 'nested'] as const);
    if (kind === 'nested') {
      const beside = random.several(0, 1, () => 0);
      const depth = Array(Math.min(DEEPEST, scale.count(most))).fill(0);
      return family.map((member) => depth.reduce((inner) => tuple(...beside, inner), member));
    }
    const longest =
      kind === 'text' ? Math.min(most * CHARACTERS_PER_ENTRY, LONGEST.text) : Math.min(most, LONGEST.tuple);
    const length = scale.count(longest);
    const before = random.pick([
      0,
      length - 1,
      length - 1,
      length >> 1,
      random.below(length),
      Math.min(length, scale.count(length)) - 1,
    ]);
    if (kind === 'text') {
      const make = random.chance(0.6) ? str : bytes;
      return [...'ab'].map((letter) => make('x'.repeat(before) + letter + 'x'.repeat(length - before - 1)));
    }
    const padding = Array.from({ length: length - 1 }, (_, at) => 100 + at);
    if (kind === 'tuple') return family.map((member) => tuple(...padding.toSpliced(before, 0, member as number)));
    // Whether equal members become one is up to the target's frozenset, and not its dict.
    const members = [...new Map([...family, ...padding].map((one) => [equalityClass(one), one])).values()];
    return [members, members.toReversed(), members.slice(1)].map((some): Expr => ['frozenset', ...some]);
  }

  #family(position: 'keys' | 'values', pooled: readonly Family[], most: number): Family {
    const { random, profile } = this;
    const own = profile.arbitraries[position];
    if (own && random.chance(0.3)) return this.#twins(drawOwn(random, own, position));
    if (profile.hints.strings.length > 0 && random.chance(OWN_TEXT_SHARE)) return this.#encodings(this.fragment(1));
    const family = (random.chance(0.5) && random.pick(pooled)) || this.#openFamily();
    const canEmbed = !family.some((member) => isMutable(member) || (isNode(member) && member[0] === 'class'));
    return canEmbed && random.chance(0.4) ? this.#embedded(family, most) : family;
  }

  #usable(family: Family, position: 'key' | 'value', fallback: Family): Family {
    const usable = this.profile.sift(family.filter(this.profile.hasLiteral), position);
    return usable.length > 0 ? usable : fallback;
  }

  /** At least two of one family, starting with any. */
  alike(position: 'key' | 'value', most: number): Family {
    const { random, profile } = this;
    const pooled = position === 'key' ? profile.keyFamilies : profile.valueFamilies;
    const others = [...this.#usable(this.#family(`${position}s`, pooled, most), position, plainValues)];
    const drawn = Array.from({ length: others.length }, () => others.splice(random.below(others.length), 1)[0]);
    return drawn.length === 1 || random.chance(0.15)
      ? drawn.toSpliced(1, 0, this.lookalike(drawn[0], position))
      : drawn;
  }

  /** One that is equal but of another type, or that has the same hash. Where there is none, the item itself. */
  lookalike(item: Expr, position: 'key' | 'value'): Expr {
    const { random, profile } = this;
    if (!isLiteral(item) || isMutable(item) || holdsUserObject(item)) return item;
    const canBeObject = position === 'key' && profile.userKeyFamilies.length > 0 && random.chance(0.25);
    if (canBeObject && /^(int|str)$/.test(kindOf(item) ?? '')) return this.#objectEqualTo(item);
    const twins = position === 'key' && random.chance(0.5) ? collidingTwinsOf(item) : equalTwinsOf(item);
    return this.#usable([random.pick(twins) ?? item], position, [item])[0];
  }

  #objectEqualTo(item: Expr): Expr {
    const spelling = JSON.stringify(item);
    if (!this.#twinClasses.includes(spelling)) this.#twinClasses.push(spelling);
    const object: Expr = ['object', `Twin${this.#twinClasses.indexOf(spelling) + 1}`, 'twin', 'twin', item];
    return this.profile.hasLiteral(userKeyFamilies.twins[0]) ? this.#usable([object], 'key', [item])[0] : item;
  }

  /** `most` is about the most entries' worth of work that one of them may cost. */
  keys(most: number): Family {
    const { random, profile } = this;
    const user = random.chance(0.15) && random.pick(profile.userKeyFamilies);
    const family = user || (random.chance(0.15) ? plainKeys : this.#family('keys', profile.keyFamilies, most));
    return this.#usable(family, 'key', plainKeys);
  }

  values(most: number): Family {
    const { random, profile } = this;
    const isPlain = random.chance(profile.arbitraries.values ? 0.1 : 0.35);
    const family = isPlain ? plainValues : this.#family('values', profile.valueFamilies, most);
    return this.#usable(
      family.filter((one) => !holdsUserObject(one)),
      'value',
      plainValues,
    );
  }
}
