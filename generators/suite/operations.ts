/** Every operation of every feature, on a dict in each state. */
import { dictTypes } from '../../program/features.ts';
import type { Expr } from '../../program/types.ts';
import { str, tuple } from '../../program/values.ts';
import { keyFormulas } from '../key-formulas.ts';
import { plainKeys, unhashables } from '../pools.ts';
import { VIEW_OPERATIONS } from '../profile.ts';
import { scaffolding } from '../templates/core.ts';
import type { Template } from '../templates/template.ts';
import type { Line } from '../writer.ts';
import { finish, type TestBody } from './body.ts';
import {
  family,
  isCore,
  isOrdinary,
  keyFamilies,
  keyState,
  mindsState,
  operationsOn,
  type TemplateOperation,
  takesManyKeys,
  takesOneKey,
  takesValue,
  valueFamilies,
} from './groups.ts';
import { byName, labelOf, slugOf } from './names.ts';
import { sizedPrograms, sizedTestBody, tablePrograms } from './sized/index.ts';
import {
  everyThird,
  holeState,
  type InitialState,
  largeState,
  mixedState,
  movedState,
  plainStates,
  setUp,
} from './states.ts';
import { named, nameOf, type Test } from './test.ts';

const { ints, names } = keyFormulas;

const holding = (...hotKeys: Expr[]): InitialState => ({ size: hotKeys.length - 1, inputs: { hotKeys } });

const after = (initial: InitialState, line: Line): InitialState => ({ ...initial, prepare: (w) => w.line(...line) });

/** A dict may store each kind of key in a way of its own, and change to another when the kinds mix or it grows. */
const STATES = {
  empty: plainStates[0],
  'one-str': plainStates[1],
  'two-strs': plainStates[2],
  'three-strs': plainStates[3],
  'strs-with-hole': holeState,
  'three-ints': holding(2, 0, 1, 3),
  'ints-with-hole': { ...holding(2, 0, 1), size: 3, prepare: holeState.prepare },
  'mixed-keys': holding(str('b'), 1, tuple(1), null),
  'mixed-keys-after-popitem': after({ ...holding(1, str('a'), str('b')), size: 3 }, ['d.popitem()', ['popitem', 'd']]),
  'ints-emptied': after(holding(0, 1), ['del d[k]', ['delitem', 'd', 0]]),
  'index-like-strs': holding(str('0'), str('1'), str('2')),
  'after-move': movedState,
  'twenty-ints-and-a-str': mixedState(ints, str('a')),
  'twenty-strs-and-an-int': mixedState(names, 1),
  'twenty-ints-with-holes': largeState(ints, 20, everyThird),
  'forty-strs': largeState(names, 40),
  '300-ints': largeState(ints, 300),
  'unhashable-key': {
    size: 0,
    inputs: { hotKeys: [unhashables[0]], coldKeys: [unhashables[0]] },
    prepare: (w) => w.line('d[k] = v', ['setitem', 'd', plainKeys[0], 1]),
  },
} satisfies Record<string, InitialState>;

export const hashOf = (text: string, from = 0): number => {
  let code = from;
  for (let at = 0; at < text.length; at++) code = (Math.imul(code, 31) + text.charCodeAt(at)) | 0;
  return code >>> 1;
};

/** `seed` decides the choices that the operation makes, such as which key it is given. */
export function operationIn(operation: TemplateOperation, initial: InitialState, seed: () => number): TestBody {
  const { hotKeys = [], values = [] } = initial.inputs ?? {};
  return {
    operation,
    literals: [...hotKeys, ...values],
    proves: initial.size > 0,
    write(profile) {
      const writer = setUp(profile, operation.type, initial, seed());
      writer.play(operation.template);
      // Reading the contents does not show an entry that can no longer be found.
      const [key] = writer.inputs.hotKeys;
      if (writer.filled > 0) for (const { name } of writer.dicts) writer.line('k in d', ['in', key, name]);
      // A change to one dict shows whether the others share anything with it.
      if (writer.dicts.length > 1) writer.line('d[k] = v', ['setitem', 'd', str('z'), 9]);
      return finish(writer, initial);
    },
  };
}

/** Its choices follow from its name, so no other test has a say in them. */
function testIn(operation: TemplateOperation, state: string, initial: InitialState): Test {
  const name = nameOf(operation, [state]);
  return Object.assign(
    operationIn(operation, initial, () => hashOf(name)),
    { name },
  );
}

const inStates = (operations: readonly TemplateOperation[], ...states: (keyof typeof STATES)[]): Test[] =>
  states.flatMap((state) => operations.map((operation) => testIn(operation, state, STATES[state])));

/** The other tests fill and read their dicts by these, so these are probed first. */
export const isBasic = ({ type, template }: TemplateOperation): boolean =>
  scaffolding.includes(template) || (type === 'dict' && Object.values(VIEW_OPERATIONS).includes(template.name));

/** Nothing but the operation, because it is not known yet how the dict can be read. */
const alone = (operation: TemplateOperation): Test =>
  named(['alone'], {
    operation,
    write(profile) {
      const writer = setUp(profile, operation.type, STATES['two-strs']);
      writer.play(operation.template);
      return writer;
    },
  });

/** A target has an operation if it can run any of these. The first is its probe, and the others serve where that does not tell. */
export function firstTests(operation: TemplateOperation): Test[] {
  const [plain, second, third] = inStates([operation], 'two-strs', 'three-strs', 'strs-with-hole');
  // Displays and constants have faults of their own, so each of dict's operations goes through a compiler once.
  second.asSource = operation.type === 'dict';
  plain.proves = false;
  return [isBasic(operation) ? alone(operation) : plain, second, third];
}

const ofDict = (keep?: (template: Template) => boolean): TemplateOperation[] => operationsOn(['dict'], keep);

export const smallStates = (): Test[] => [
  ...inStates(operationsOn(dictTypes), 'empty'),
  ...inStates(ofDict(), 'one-str', 'three-ints', 'mixed-keys'),
  ...inStates(ofDict(mindsState), 'ints-with-hole', 'index-like-strs', 'mixed-keys-after-popitem'),
  ...inStates(ofDict(isOrdinary), 'ints-emptied'),
  ...inStates(operationsOn(family, takesOneKey), 'three-ints'),
  ...inStates(operationsOn(['OrderedDict']), 'after-move'),
  ...inStates(
    operationsOn(dictTypes, (template) => takesOneKey(template) || takesManyKeys(template)),
    'unhashable-key',
  ),
];

/** Code that tests a value for truth, or compares it with itself, goes wrong on these. */
const TELLING_VALUES: readonly Expr[] = [null, 0, false, str(''), ['nan']];

export const otherKeysAndValues = (): Test[] => [
  ...valueFamilies.flatMap(([name, values]) => {
    const initial = { size: values.length, inputs: { values, hotKeys: plainKeys.slice(0, values.length) } };
    // What comes of adding 1 to a NaN or a str is no matter of the dict's.
    const isWanted = (template: Template): boolean =>
      ['odd', 'strings'].includes(name) ? isOrdinary(template) && !template.name.endsWith('= 1') : mindsState(template);
    return ofDict(isWanted).map((operation) => testIn(operation, `${name}-values`, initial));
  }),
  ...TELLING_VALUES.flatMap((value) =>
    byName({ key: plainKeys[0], missingKey: plainKeys[1] }).flatMap(([name, key]) => {
      const initial: InitialState = {
        size: 1,
        isPlain: true,
        inputs: { values: [value] },
        prepare: (w) => Object.assign(w.inputs, { hotKeys: [key], coldKeys: [key] }),
      };
      return ofDict(takesValue).map((operation) => testIn(operation, `${name}-with-value/${labelOf(value)}`, initial));
    }),
  ),
  ...keyFamilies.flatMap(([name, keys]) =>
    ofDict(takesOneKey).map((operation) => testIn(operation, `missing-key/${name}`, keyState(keys, 0))),
  ),
];

function sizedProgramsOf(size: number, keyAt: keyof typeof keyFormulas, chosen = sizedPrograms): Test[] {
  return chosen.map((sized) =>
    named(
      [slugOf(sized.name) + (sized.variant ?? ''), `${size}-${keyAt}`],
      sizedTestBody(sized, keyFormulas[keyAt], size),
    ),
  );
}

export const largerStates = (): Test[] => [
  ...inStates(ofDict(mindsState), 'twenty-ints-with-holes', 'forty-strs'),
  ...inStates(operationsOn(dictTypes, takesOneKey), 'twenty-ints-and-a-str', 'twenty-strs-and-an-int'),
  ...inStates(ofDict(isCore), '300-ints'),
  ...sizedProgramsOf(12, 'ints'),
  ...sizedProgramsOf(12, 'names'),
  ...sizedProgramsOf(70, 'ints'),
  ...sizedProgramsOf(300, 'names', tablePrograms),
];
