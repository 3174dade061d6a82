/** Every operation of every feature, on a dict in each state. */
import { dictTypes } from '../../program/features.ts';
import type { Expr } from '../../program/types.ts';
import { str, tuple } from '../../program/values.ts';
import { scaffolding } from '../moves/core.ts';
import type { Move } from '../moves/move.ts';
import { plainKeys, unhashables } from '../pools.ts';
import { VIEW_MOVES } from '../profile.ts';
import { shapes } from '../shapes.ts';
import type { Line } from '../writer.ts';
import { type Entry, finish } from './entry.ts';
import {
  checksOn,
  family,
  isCore,
  isOrdinary,
  keyFamilies,
  keyStart,
  type MoveCheck,
  mindsState,
  takesManyKeys,
  takesOneKey,
  takesValue,
  valueFamilies,
} from './groups.ts';
import { byName, labelOf, slugOf } from './names.ts';
import { drillEntry, drills, tableDrills } from './sized/index.ts';
import { everyThird, holeStart, largeStart, mixedStart, movedStart, plainStarts, type Start, stage } from './starts.ts';
import { named, nameOf, type Test } from './test.ts';

const { ints, names } = shapes;

const holding = (...hotKeys: Expr[]): Start => ({ size: hotKeys.length - 1, ingredients: { hotKeys } });

const after = (start: Start, line: Line): Start => ({ ...start, prepare: (w) => w.line(...line) });

/** A dict may store each kind of key in a way of its own, and change to another when the kinds mix or it grows. */
const STATES = {
  empty: plainStarts[0],
  'one-str': plainStarts[1],
  'two-strs': plainStarts[2],
  'three-strs': plainStarts[3],
  'strs-with-hole': holeStart,
  'three-ints': holding(2, 0, 1, 3),
  'ints-with-hole': { ...holding(2, 0, 1), size: 3, prepare: holeStart.prepare },
  'mixed-keys': holding(str('b'), 1, tuple(1), null),
  'mixed-keys-after-popitem': after({ ...holding(1, str('a'), str('b')), size: 3 }, ['d.popitem()', ['popitem', 'd']]),
  'ints-emptied': after(holding(0, 1), ['del d[k]', ['delitem', 'd', 0]]),
  'index-like-strs': holding(str('0'), str('1'), str('2')),
  'after-move': movedStart,
  'twenty-ints-and-a-str': mixedStart(ints, str('a')),
  'twenty-strs-and-an-int': mixedStart(names, 1),
  'twenty-ints-with-holes': largeStart(ints, 20, everyThird),
  'forty-strs': largeStart(names, 40),
  '300-ints': largeStart(ints, 300),
  'unhashable-key': {
    size: 0,
    ingredients: { hotKeys: [unhashables[0]], coldKeys: [unhashables[0]] },
    prepare: (w) => w.line('d[k] = v', ['setitem', 'd', plainKeys[0], 1]),
  },
} satisfies Record<string, Start>;

export const hashOf = (text: string, from = 0): number => {
  let code = from;
  for (let at = 0; at < text.length; at++) code = (Math.imul(code, 31) + text.charCodeAt(at)) | 0;
  return code >>> 1;
};

/** `seed` decides the choices that the operation makes, such as which key it is given. */
export function operationIn(check: MoveCheck, start: Start, seed: () => number): Entry {
  const { hotKeys = [], values = [] } = start.ingredients ?? {};
  return {
    check,
    literals: [...hotKeys, ...values],
    proves: start.size > 0,
    write(profile) {
      const writer = stage(profile, check.type, start, seed());
      writer.play(check.move);
      // Reading the contents does not show an entry that can no longer be found.
      const [key] = writer.ingredients.hotKeys;
      if (writer.filled > 0) for (const { name } of writer.dicts) writer.line('k in d', ['in', key, name]);
      // A change to one dict shows whether the others share anything with it.
      if (writer.dicts.length > 1) writer.line('d[k] = v', ['setitem', 'd', str('z'), 9]);
      return finish(writer, start);
    },
  };
}

/** Its choices follow from its name, so no other test has a say in them. */
function testIn(check: MoveCheck, state: string, start: Start): Test {
  const name = nameOf(check, [state]);
  return Object.assign(
    operationIn(check, start, () => hashOf(name)),
    { name },
  );
}

const inStates = (checks: readonly MoveCheck[], ...states: (keyof typeof STATES)[]): Test[] =>
  states.flatMap((state) => checks.map((check) => testIn(check, state, STATES[state])));

/** The other tests fill and read their dicts by these, so these are probed first. */
export const isBasic = ({ type, move }: MoveCheck): boolean =>
  scaffolding.includes(move) || (type === 'dict' && Object.values(VIEW_MOVES).includes(move.name));

/** Nothing but the operation, because it is not known yet how the dict can be read. */
const alone = (check: MoveCheck): Test =>
  named(['alone'], {
    check,
    write(profile) {
      const writer = stage(profile, check.type, STATES['two-strs']);
      writer.play(check.move);
      return writer;
    },
  });

/** A target has an operation if it can run any of these. The first is its probe, and the others serve where that does not tell. */
export function firstTests(check: MoveCheck): Test[] {
  const [plain, second, third] = inStates([check], 'two-strs', 'three-strs', 'strs-with-hole');
  // Displays and constants have faults of their own, so each of dict's operations goes through a compiler once.
  second.asSource = check.type === 'dict';
  plain.proves = false;
  return [isBasic(check) ? alone(check) : plain, second, third];
}

const ofDict = (keep?: (move: Move) => boolean): MoveCheck[] => checksOn(['dict'], keep);

export const smallStates = (): Test[] => [
  ...inStates(checksOn(dictTypes), 'empty'),
  ...inStates(ofDict(), 'one-str', 'three-ints', 'mixed-keys'),
  ...inStates(ofDict(mindsState), 'ints-with-hole', 'index-like-strs', 'mixed-keys-after-popitem'),
  ...inStates(ofDict(isOrdinary), 'ints-emptied'),
  ...inStates(checksOn(family, takesOneKey), 'three-ints'),
  ...inStates(checksOn(['OrderedDict']), 'after-move'),
  ...inStates(
    checksOn(dictTypes, (move) => takesOneKey(move) || takesManyKeys(move)),
    'unhashable-key',
  ),
];

/** Code that tests a value for truth, or compares it with itself, goes wrong on these. */
const TELLING_VALUES: readonly Expr[] = [null, 0, false, str(''), ['nan']];

export const otherKeysAndValues = (): Test[] => [
  ...valueFamilies.flatMap(([name, values]) => {
    const start = { size: values.length, ingredients: { values, hotKeys: plainKeys.slice(0, values.length) } };
    // What comes of adding 1 to a NaN or a str is no matter of the dict's.
    const isWanted = (move: Move): boolean =>
      ['odd', 'strings'].includes(name) ? isOrdinary(move) && !move.name.endsWith('= 1') : mindsState(move);
    return ofDict(isWanted).map((check) => testIn(check, `${name}-values`, start));
  }),
  ...TELLING_VALUES.flatMap((value) =>
    byName({ key: plainKeys[0], missingKey: plainKeys[1] }).flatMap(([name, key]) => {
      const start: Start = {
        size: 1,
        isPlain: true,
        ingredients: { values: [value] },
        prepare: (w) => Object.assign(w.ingredients, { hotKeys: [key], coldKeys: [key] }),
      };
      return ofDict(takesValue).map((check) => testIn(check, `${name}-with-value/${labelOf(value)}`, start));
    }),
  ),
  ...keyFamilies.flatMap(([name, keys]) =>
    ofDict(takesOneKey).map((check) => testIn(check, `missing-key/${name}`, keyStart(keys, 0))),
  ),
];

function drillsOf(size: number, shape: keyof typeof shapes, chosen = drills): Test[] {
  return chosen.map((drill) =>
    named([slugOf(drill.name) + (drill.variant ?? ''), `${size}-${shape}`], drillEntry(drill, shapes[shape], size)),
  );
}

export const largerStates = (): Test[] => [
  ...inStates(ofDict(mindsState), 'twenty-ints-with-holes', 'forty-strs'),
  ...inStates(checksOn(dictTypes, takesOneKey), 'twenty-ints-and-a-str', 'twenty-strs-and-an-int'),
  ...inStates(ofDict(isCore), '300-ints'),
  ...drillsOf(12, 'ints'),
  ...drillsOf(12, 'names'),
  ...drillsOf(70, 'ints'),
  ...drillsOf(300, 'names', tableDrills),
];
