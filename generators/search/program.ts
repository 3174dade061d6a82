/** Writes one program: a world of dicts with their histories, operations among them, and a reading of all. */
import type { DictType } from '../../program/features.ts';
import { int, list, tuple } from '../../program/values.ts';
import { HEAVY } from '../../program/work.ts';
import { prefixed } from '../key-formulas.ts';
import { counts } from '../pools.ts';
import type { Profile } from '../profile.ts';
import type { Random } from '../random.ts';
import { Actions } from './actions.ts';
import { addRelative, build, drawFilling, nestList } from './history.ts';
import { Literals } from './literals.ts';
import { menuOf } from './menu.ts';
import { Circumstances, type Novelty } from './novelty.ts';
import { COUNTING, drawCountPattern, drawKeyPattern, drawValuePattern, type Pattern } from './patterns.ts';
import { readAll } from './readings.ts';
import { Scale } from './scale.ts';
import { World, type WorldParameters } from './world.ts';

export interface Bounds {
  /** Sizes, lengths and repeats go up to about this. */
  most: number;
  /** About the greatest number of steps. */
  length: number;
}

/** What all programs of a run share. */
export interface Context {
  profile: Profile;
  thresholds: readonly number[];
  novelty: Novelty;
}

/** Between its filling and its last reading, a program may cost so many passes over its dict, and so much besides. */
const ALLOWANCE = { passes: 16, passesIfHuge: 2, besides: 800 };
const [TINY, HUGE] = [4, 20_000];
/** Their operations are written in Python, and several take quadratic time. */
const SLOW_TYPES: readonly DictType[] = ['ChainMap', 'UserDict'];
/** These keep an order or counts of their own, where the others mostly pass the work on to dict. */
const RICH_TYPES: readonly DictType[] = ['Counter', 'OrderedDict'];

function drawType(random: Random, profile: Profile, most: number): DictType {
  const family = [...profile.templates.keys()].flatMap((type) => {
    if (type === 'dict' || (most > 32 && SLOW_TYPES.includes(type))) return [];
    return RICH_TYPES.includes(type) ? Array<DictType>(most > TINY ? 6 : 2).fill(type) : type;
  });
  const hasOwnFeatures = menuOf(profile, 'dict').groups.length > 1;
  const share = hasOwnFeatures ? (most > TINY ? 0.35 : 0.65) : 0.9;
  return family.length > 0 && random.chance(share) ? random.pick(family) : 'dict';
}

function usablePattern(profile: Profile, draw: () => Pattern): Pattern {
  for (let tries = 0; tries < 4; tries++) {
    const pattern = draw();
    const examples = [0, 1, 1000, HUGE * 10].map(pattern.at);
    if (profile.sift(examples.filter(profile.hasLiteral), 'key').length === examples.length) return pattern;
  }
  return { kind: 'strs', at: (index) => prefixed('k', index) };
}

function drawParameters(
  random: Random,
  { profile, thresholds }: Context,
  type: DictType,
  most: number,
): WorldParameters {
  const sizes = new Scale(random, thresholds);
  const literals = new Literals(random, sizes, profile);
  // A larger dict is past more thresholds, and where there are few such dicts that counts for more than variety.
  const scale =
    most > HUGE || (most > 256 && random.chance(0.7)) ? most + random.onLogScale(most / 8) : sizes.past(most / 4, most);
  const keyPattern = usablePattern(profile, () =>
    most > HUGE && random.chance(0.8) ? COUNTING : drawKeyPattern(random, literals, scale, most < HEAVY),
  );
  const literalShare = random.pick([0, 0, 0, 0.1, 0.4, 0.6, 0.9]);
  const keys = literalShare > 0 ? literals.keys(8) : [keyPattern.at(0)];
  const isCounter = type === 'Counter';
  const hasLargeCounts = isCounter && (most > HUGE || random.chance(0.25));
  const base = hasLargeCounts ? literals.magnitude() : 0n;
  const ownCounts = [...counts, ...[0n, 1n, 2n, -1n].map((near) => int(base + near))].filter(profile.hasLiteral);
  const values = isCounter ? ownCounts : literals.values(Math.max(2, 256 / scale));
  const valuePattern = most > HUGE ? COUNTING : (isCounter ? drawCountPattern : drawValuePattern)(random, values);
  return {
    hotKeys: random.several(2, 5, () => random.pick(keys)),
    coldKeys: keys,
    unhashables: random.chance(0.1) ? profile.sift(profile.unhashables, 'key') : [],
    values: valuePattern.kind === 'lists' ? [list(), list(1)] : values,
    views: profile.views,
    scale,
    keyAt: keyPattern.at,
    keyKind: literalShare > 0 ? `${keyPattern.kind} and others` : keyPattern.kind,
    sizes,
    literals,
    valueAt: valuePattern.at,
    takesAnyValue: !isCounter && valuePattern.kind !== 'lists' && profile.sift([null, list()], 'value').length === 2,
    hasLargeCounts,
    innerLists: valuePattern.kind === 'lists' ? 'values' : undefined,
    literalShare,
    lookalikeShare: random.pick([0, 0.1, 0.3]),
    readShare: random.pick([0, 0, 0.05, 0.2]),
  };
}

export function writeProgram(random: Random, context: Context, { most, length }: Bounds): World {
  const type = drawType(random, context.profile, most);
  const parameters = drawParameters(random, context, type, most);
  const w = new World(random, parameters, context.profile);
  w.type = type;
  if (type !== 'Counter' && w.profile.hasLiteral(tuple(list())) && random.chance(0.08)) nestList(w);
  w.entries = most > HEAVY || random.chance(0.9) ? parameters.scale : parameters.sizes.count(parameters.scale) - 1;
  const first = drawFilling(w, w.entries);
  build(w, type, first);
  w.addRelative = (other) => addRelative(w, other, first).name;
  const circumstances = new Circumstances(context.novelty, parameters.keyKind);
  circumstances.add(`${type} of ${most}`);
  circumstances.add(first.inBulk?.name ?? 'one by one');
  const actions = new Actions(w, first, circumstances);
  const passes = most > HUGE ? ALLOWANCE.passesIfHuge : ALLOWANCE.passes;
  const steps = w.program.length + random.between(length >> 2, length);
  w.allowance = { work: w.meter.work + ALLOWANCE.besides + parameters.scale * passes, steps };
  if (most > TINY && random.chance(0.4)) actions.makeHoles();
  if (most > TINY && most < HUGE && random.chance(0.2)) actions.churn();
  for (let turn = 0; turn < steps && !w.isSpent; turn++) actions.takeTurn();
  readAll(w);
  return w;
}
