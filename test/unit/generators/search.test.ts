import { expect, test } from 'vitest';
import { createProfile } from '../../../generators/profile.ts';
import { Random } from '../../../generators/random.ts';
import { Circumstances, Novelty } from '../../../generators/search/novelty.ts';
import { searchPrograms } from '../../../generators/search/programs.ts';
import { allTemplates } from '../../../generators/templates/index.ts';
import { selectFeatures } from '../../../program/features.ts';
import { findProblem } from '../../../program/validate.ts';
import { kindOf } from '../../../program/values.ts';
import { holdsUserObject, nodesOf } from '../../../program/walk.ts';
import { generated } from '../../support/generated.ts';

function upTo(work, profile = createProfile(), seed = 1) {
  const programs = [];
  let spent = 0;
  for (const written of searchPrograms(profile, seed)) {
    programs.push(written);
    spent += written.work;
    if (spent > work) return programs;
  }
}

const byDefault = upTo(4_500_000);
const largest = (programs) => Math.max(...programs.map(({ entries }) => entries));
const hinted = (numbers, strings = []) => ({ ...createProfile(), hints: { numbers, strings } });

test('every program is valid, and names a feature for each step', () => {
  expect(byDefault.map(({ program }) => findProblem(program)).filter(Boolean)).toEqual([]);
  expect(byDefault.filter(({ program, features }) => program.length !== features.length)).toEqual([]);
});

test('a seed gives the same programs each time, and another seed gives others', () => {
  const [first, again, other] = [1, 1, 2].map((seed) => generated(50, { seed }).map(({ program }) => program));
  expect(again).toEqual(first);
  expect(other).not.toEqual(first);
});

test('a short run has only small dicts, and a default one has every order of magnitude', () => {
  expect(largest(upTo(200_000))).toBeLessThan(40);
  const magnitudes = new Set(byDefault.map(({ entries }) => String(entries).length));
  expect([...magnitudes].sort()).toEqual([1, 2, 3, 4, 5, 6]);
});

test('nearly every operation of dict is tried, and most are on a large dict too', () => {
  const triedIn = (programs) =>
    new Set(programs.flatMap(({ operations }) => operations.map((operation) => operation?.id)));
  const own = allTemplates.filter(
    ({ types, feature }) => types.includes('dict') && /views|merging|copies/.test(feature),
  );
  const share = (tried) => own.filter(({ name }) => tried.has(name)).length / own.length;
  expect(share(triedIn(byDefault))).toBeGreaterThan(0.98);
  expect(share(triedIn(byDefault.filter(({ entries }) => entries > 128)))).toBeGreaterThan(0.8);
});

test("a number in the target's source becomes a size, and a string a part of keys", () => {
  const programs = upTo(3_000_000, hinted([3001], ['qz_']));
  expect(programs.some(({ entries }) => entries > 3001 && entries < 3400)).toBe(true);
  expect(JSON.stringify(programs.map(({ program }) => program))).toContain('"qz_a"');
});

test('programs keep to the selected features, and to the literals that the target has', () => {
  const hasLiteral = (literal) => !/float|bytes|nan/.test(JSON.stringify(literal));
  const profile = createProfile({ features: selectFeatures(['core']), hasLiteral });
  const steps = upTo(500_000, profile).flatMap(({ program }) => program);
  const names = new Set(nodesOf(steps).map(([name]) => name));
  expect(['update', 'copy', 'get', 'iter', 'Counter', 'float', 'bytes'].filter((name) => names.has(name))).toEqual([]);
  expect(names.has('popitem')).toBe(true);
});

test('user objects stay out when their feature is not selected', () => {
  const hasObjects = (only) =>
    upTo(200_000, createProfile({ features: selectFeatures(only) })).some(({ program }) =>
      program.some(holdsUserObject),
    );
  expect([hasObjects(['core']), hasObjects(['core', 'user-keys'])]).toEqual([false, true]);
});

test('keys that are known to fail are left out', () => {
  const sift = (literals, position) => literals.filter((one) => position === 'value' || kindOf(one) !== 'bool');
  const hasBool = (profile) =>
    upTo(300_000, profile).some(({ program }) =>
      nodesOf(program).some(([name, , key]) => name === 'setitem' && typeof key === 'boolean'),
    );
  expect([hasBool(createProfile()), hasBool({ ...createProfile(), sift })]).toEqual([true, false]);
});

test('steering meets every operation in fewer picks than chance does', () => {
  const templates = allTemplates.slice(0, 100);
  const [random, circumstances] = [new Random(1, 0), new Circumstances(new Novelty(), 'strs')];
  const met = (pick) => new Set(Array.from({ length: 150 }, pick)).size;
  expect(met(() => circumstances.pick(random, templates))).toBeGreaterThan(90);
  expect(met(() => random.pick(templates))).toBeLessThan(90);
});
