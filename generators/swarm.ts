import type { DictType } from '../program/features.ts';
import { operations } from '../program/operations.ts';
import { isNode } from '../program/types.ts';
import type { Ingredients } from './builder.ts';
import { chooseSwarm, menuOf } from './menu.ts';
import { counts, plainKeys, plainValues } from './pools.ts';
import type { Family, Profile } from './profile.ts';
import { Random } from './random.ts';
import { shapes } from './shapes.ts';
import { fill, holes, punch } from './starts.ts';
import { hintedSizes } from './values/hints.ts';
import { drawFamily, drawNumbers } from './values/open.ts';
import { Writer, type Written } from './writer.ts';

// Just past the sizes at which implementations tend to change their representation.
const SCALES = [4, 6, 7, 8, 9, 10, 10, 12, 12, 16, 17, 20, 20, 32, 33, 40, 64, 70, 140];
const RARE_SCALES = [256, 300, 300, 520, 1100];

function chooseScale(random: Random, { hints }: Profile): number {
  if (random.chance(0.02)) return random.pick(RARE_SCALES);
  const hinted = random.chance(0.3) ? hintedSizes(hints, 0, 130) : [];
  return hinted.length > 0 ? random.pick(hinted) + random.between(-1, 1) : random.pick(SCALES);
}

function chooseKeys(random: Random, profile: Profile, type: DictType): Family {
  const { userKeyFamilies, keyFamilies, arbitraries, hasLiteral } = profile;
  if (userKeyFamilies.length > 0 && random.chance(type === 'dict' ? 0.1 : 0.04)) return random.pick(userKeyFamilies);
  if (random.chance(arbitraries.keys ? 0.4 : 0.12)) return drawFamily(random, arbitraries, 'keys').filter(hasLiteral);
  return random.chance(0.3) || keyFamilies.length === 0 ? plainKeys : random.pick(keyFamilies);
}

function chooseValues(random: Random, profile: Profile, keys: Family): Family {
  const { arbitraries, valueFamilies, hasLiteral } = profile;
  if (random.chance(arbitraries.values ? 0.4 : 0.03))
    return drawFamily(random, arbitraries, 'values').filter(hasLiteral);
  if (random.chance(0.55) || valueFamilies.length === 0) return plainValues;
  return random.chance(0.1) ? keys : random.pick(valueFamilies);
}

const orElse = (family: Family, fallback: Family): Family => (family.length > 0 ? family : fallback);

function chooseIngredients(random: Random, profile: Profile, type: DictType, isBulk: boolean): Ingredients {
  const first = orElse(chooseKeys(random, profile, type), plainKeys);
  // User keys keep to themselves, because an erratic __eq__ is compared only among keys of its own hash.
  const isAlone = random.chance(0.6) || profile.userKeyFamilies.includes(first);
  const second = isAlone ? first : orElse(chooseKeys(random, profile, type), first);
  const shape =
    (random.chance(0.6) ? random.pick(profile.shapes.slice(0, 2)) : random.pick(profile.shapes)) ?? shapes.names;
  const scale = isBulk ? chooseScale(random, profile) : 6;
  const ofShape = isBulk ? [0, 1, scale - 1, scale, scale + 2].map(shape) : [];
  // A dict whose keys are all of one type may take a path of its own.
  const own =
    isBulk && random.chance(0.55) ? [] : random.several(3, 8, () => random.pick(random.chance(0.7) ? first : second));
  const keys = orElse(profile.sift([...ofShape, ...own], 'key'), plainKeys);
  return {
    hotKeys: isBulk ? [...keys] : keys.slice(0, Math.max(2, keys.length - 2)),
    coldKeys: keys,
    unhashables: random.chance(0.12) ? profile.sift(profile.unhashables, 'key') : [],
    values:
      type === 'Counter' ? counts : orElse(profile.sift(chooseValues(random, profile, first), 'value'), plainValues),
    numbers: type === 'Counter' && random.chance(0.3) ? drawNumbers(random) : undefined,
    views: profile.views,
    scale,
    shape,
  };
}

/** Takes an earlier step again, which meets whatever the first time left in a cache. */
function echo(writer: Writer): void {
  const index = writer.program.length - 1 - writer.random.below(Math.min(writer.program.length, 6));
  const [step, check] = [writer.program[index], writer.checks[index]];
  if (!check || !isNode(step) || operations[step[0]].statement) return;
  writer.type = check.type;
  writer.line(check.name, step);
}

/** Random program number `index` of a seed. */
export function generateProgram(profile: Profile, seed: number, index: number): Written {
  const random = new Random(seed, index);
  const family = [...profile.moves.keys()].slice(1);
  const hasOwnFeatures = menuOf(profile, 'dict').groups.length > 1;
  const type = family.length > 0 && random.chance(hasOwnFeatures ? 0.35 : 0.9) ? random.pick(family) : 'dict';
  const menu = menuOf(profile, type);
  const isBulk = menu.bulk.length > 0 && random.chance(0.2);
  const writer = new Writer(random, chooseIngredients(random, profile, type, isBulk), profile);
  const swarm = chooseSwarm(random, menu, isBulk && random.chance(0.4));
  writer.type = type;
  writer.bind(writer.holding(type, random.chance(isBulk ? 0.7 : 0.3) ? ['dict'] : writer.display()), type);
  if (isBulk) fill(writer, writer.ingredients.scale);
  if (isBulk && random.chance(0.3)) punch(writer, random.pick(Object.values(holes))(writer.filled));
  const length = random.between(profile.length >> 2, profile.length) >> (isBulk ? 1 : 0);
  for (let turns = 0; writer.program.length < length && turns < length * 2 && swarm.length > 0; turns++) {
    if (random.chance(0.15)) echo(writer);
    writer.focus();
    const move = random.pick(swarm);
    if (menuOf(profile, writer.type).all.has(move)) writer.play(move);
  }
  return writer.readBack();
}
