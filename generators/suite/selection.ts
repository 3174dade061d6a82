/** What `--only` and `--skip` leave of the suite. */
import picomatch from 'picomatch';
import { InputError } from '../../program/errors.ts';
import { type Feature, featureNames, needsInterpreter, selectFeatures } from '../../program/features.ts';
import { isWanted } from '../profile.ts';
import { allTests } from './index.ts';
import type { NamedTest } from './test.ts';

export interface Selection {
  /** Those that are reported on. */
  features: Feature[];
  /** Those whose operations a test may use. */
  usable: Feature[];
  /** Those that are selected by their own name. A test's name or a glob selects tests alone. */
  searched: Feature[];
  has(test: NamedTest): boolean;
}

export const isSearchable = ({ searched }: Selection): boolean => !searched.every(needsInterpreter);

const isPattern = (name: string): boolean => name.includes('/') || picomatch.scan(name).isGlob;

/** A pattern without its last parts, such as `core/popitem`, takes all that is below it. */
export function testsMatching(pattern: string): NamedTest[] {
  const whole = pattern.replace(/\/$/, '');
  if (whole === '') throw new InputError(`'${pattern}' is not the name of a test, nor a glob.`);
  const matches = picomatch([whole, ...(whole.startsWith('!') ? [] : [`${whole}/**`])], { dot: true });
  const tests = allTests().filter(({ name }) => matches(name));
  if (tests.length === 0) throw new InputError(`No test matches '${pattern}'. \`dictconform suite\` lists the names.`);
  return tests;
}

export function select(only: readonly string[] = [], skip: readonly string[] = []): Selection {
  const [wanted, skipped] = [only, skip].map((names) => new Set(names.filter(isPattern).flatMap(testsMatching)));
  const [named, unwanted] = [only, skip].map((names) => names.filter((name) => !isPattern(name)));
  const allowed = selectFeatures([], unwanted);
  const searched = wanted.size > 0 && named.length === 0 ? [] : selectFeatures(named, unwanted);
  const usable = wanted.size > 0 ? allowed : searched;
  const has = (test: NamedTest): boolean =>
    (wanted.has(test) ? usable : searched).includes(test.operation.feature) &&
    isWanted(test.operation, usable) &&
    !skipped.has(test);
  if (wanted.size + skipped.size === 0) return { features: searched, usable, searched, has };
  const left = new Set(allTests().flatMap((test) => (has(test) ? test.operation.feature : [])));
  if (left.size === 0) throw new InputError('--only and --skip leave no test to run.');
  const isLeft = (feature: Feature): boolean => left.has(feature);
  return { features: featureNames.filter(isLeft), usable, searched: searched.filter(isLeft), has };
}
