import type { Feature } from '../program/features.ts';
import { exceptionOf } from '../program/trace.ts';
import type { Expr, Program } from '../program/types.ts';
import type { ValueKind } from '../program/values.ts';
import type { FeatureResult, NotTested } from '../reports/report.ts';
import { type Basic, basicPrograms, judgeBasics } from './advice/basics.ts';
import { familyPrograms, findProblems, findWrongType, type Problem } from './advice/problems.ts';
import { Processes } from './compare/processes.ts';
import { nameOf, type RunningTarget, type TargetInput } from './compare/running-target.ts';
import { Investigator } from './findings/investigator.ts';
import { type CheckOptions, resolveOptions } from './options.ts';
import { probeCapabilities, type TryTests } from './run/support/capabilities.ts';
import { SetAside } from './run/support/set-aside.ts';

export interface Diagnosis {
  target: string;
  driver: RunningTarget['driver'];
  features: Partial<Record<Feature, Omit<FeatureResult, 'steps'>>>;
  basics: Basic[];
  /** Likeliest first. An interpreter has no adapter to mend, and so none. */
  problems: Problem[];
  /** What was given as dict is a Counter or the like. */
  isWrongType: boolean;
  values: { kind: ValueKind; isSupported: boolean }[];
  /** What the target raised where Python raises `expected`. */
  exceptions: { expected: string; seen: string }[];
  notTested: NotTested[];
}

const SAMPLES: Record<Exclude<ValueKind, 'dict'>, Expr> = {
  none: null,
  bool: true,
  int: 1,
  bigint: ['int', '18446744073709551616'],
  float: ['float', '0.5'],
  'whole float': ['float', '1.0'],
  nan: ['nan'],
  'fresh nan': ['float', 'nan'],
  str: ['str', 'a'],
  bytes: ['bytes', '61'],
  tuple: ['tuple', 1],
  frozenset: ['frozenset', 1],
  list: ['list', 1],
  set: ['set', 1],
  object: ['object', 'Key', '7001', 'identity'],
};

const empty: Expr = ['assign', 'd', ['dict']];
const RAISING: Record<string, Program> = {
  KeyError: [empty, ['delitem', 'd', 1]],
  TypeError: [empty, ['setitem', 'd', ['list'], 1]],
  ValueError: [empty, ['update', 'd', ['list', ['list', 1]]]],
  RuntimeError: [
    ['assign', 'd', ['dict', 1, 1, 2, 2]],
    ['assign', 'it', ['iter', 'd']],
    ['next', 'it'],
    ['setitem', 'd', 3, 3],
    ['next', 'it'],
  ],
};

function describeRaised(observation: string): string {
  if (observation[0] === '~') return 'not tried';
  if (observation[0] === '@') return observation.slice(1);
  const name = exceptionOf(observation);
  return name === 'KeyError' && observation.includes('(') ? 'KeyError with args' : (name ?? 'nothing');
}

/** Tries an adapter out. Rejects if it is broken. */
export async function diagnose(
  target: TargetInput,
  options: Pick<CheckOptions, 'python' | 'values' | 'timeout' | 'signal' | 'onNotice'> = {},
): Promise<Diagnosis> {
  const settings = resolveOptions(options);
  const processes = new Processes(settings);
  try {
    // It tries the adapter, whatever is set aside.
    const comparer = (await processes.comparer(target)).with({ byDesign: [] });
    const { driver } = comparer.target;
    const investigator = new Investigator(
      comparer,
      ({ title }) => settings.onNotice?.(title),
      () => false,
    );
    const probe = investigator.runSafely.bind(investigator);
    const tryTests: TryTests = (tests, profile) => probe(tests.map((test) => test.write(profile).program));
    const { features, notTested } = await probeCapabilities(
      probe,
      tryTests,
      driver,
      settings.selection,
      new SetAside({}),
    );
    const values = await probe(Object.values(SAMPLES).map((sample) => [sample]));
    const raised = await probe(Object.values(RAISING));
    const basics = judgeBasics(await probe(basicPrograms));
    const traces = driver === 'library' ? await comparer.attempt(Object.values(familyPrograms)) : [];
    const wrongType = Array.isArray(traces) ? findWrongType(traces) : undefined;
    const others = driver === 'library' ? findProblems(basics, raised[0]?.actual.at(-1) ?? '') : [];
    return {
      target: nameOf(target),
      driver,
      features,
      basics,
      problems: wrongType ? [wrongType, ...others] : others,
      isWrongType: wrongType !== undefined,
      values: Object.keys(SAMPLES).map((kind, index) => ({
        kind: kind as ValueKind,
        isSupported: values[index]?.verdicts[0] === 'same',
      })),
      exceptions: Object.keys(RAISING).map((expected, index) => {
        const actual = raised[index]?.actual ?? ['@does not survive it'];
        return { expected, seen: describeRaised(actual.find((seen) => seen[0] === '~') ?? actual.at(-1) ?? '') };
      }),
      notTested,
    };
  } finally {
    processes.close();
  }
}
