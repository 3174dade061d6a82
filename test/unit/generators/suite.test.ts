import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import { createProfile } from '../../../generators/profile.ts';
import { allTests, SUITE_FINGERPRINT, suite } from '../../../generators/suite/index.ts';
import { overwritesUnderIterators } from '../../../generators/suite/iteration.ts';
import { pythonTests } from '../../../generators/suite/python/index.ts';
import { select } from '../../../generators/suite/selection.ts';

const names = allTests().map(({ name }) => name);

test('each test has a name of its own, which starts with its feature and needs no quoting', () => {
  expect(new Set(names).size).toBe(names.length);
  expect(names.filter((name) => !/^[\w-]+(\/[\w.%-]+){2,}$/.test(name))).toEqual([]);
  expect(allTests().filter(({ name, operation }) => !name.startsWith(`${operation.feature}/`))).toEqual([]);
});

test('the fingerprint is that of the tests as they are now', () => {
  const [hash, everything] = [createHash('sha256'), createProfile()];
  for (const one of suite().tests) hash.update(JSON.stringify([one.name, one.asSource, one.write(everything).program]));
  for (const { name, source, level } of pythonTests) hash.update(JSON.stringify([name, source, level]));
  expect(SUITE_FINGERPRINT).toBe(hash.digest('hex').slice(0, 16));
});

test('features, names and globs select tests, and only a feature is searched', () => {
  const selected = (only, skip) => {
    const { has, features, searched } = select(only, skip);
    return { names: allTests().flatMap((one) => (has(one) ? one.name : [])), features, searched };
  };
  expect(selected(['core/popitem/empty'])).toEqual({ names: ['core/popitem/empty'], features: ['core'], searched: [] });
  expect(selected(['views/len-view']).names).toEqual(names.filter((name) => name.startsWith('views/len-view/')));
  expect(selected(['{core,Counter}/clear/empty', 'User Keys'])).toMatchObject({
    features: ['core', 'user-keys', 'Counter'],
    searched: ['user-keys'],
  });
  expect(selected(['access'], ['**/empty']).names).toEqual(
    names.filter((name) => name.startsWith('access/') && !name.endsWith('/empty')),
  );
  expect(() => select(['core/nothing/*'])).toThrow("No test matches 'core/nothing/*'");
  expect(() => select(['/'])).toThrow('not the name of a test');
  expect(() => select(['core/clear/empty'], ['core/**'])).toThrow('leave no test');
});

test('a program that has to do without some of its keys is not whole', () => {
  const [entry] = overwritesUnderIterators('mine', [1, null]);
  const isWhole = (hasLiteral) => entry.write(createProfile({ hasLiteral })).isWhole;
  expect([isWhole(() => true), isWhole((literal) => literal !== null)]).toEqual([true, false]);
});
