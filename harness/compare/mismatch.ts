import { exceptionOf, marks } from '../../program/trace.ts';
import type { Program, Trace } from '../../program/types.ts';
import type { ChannelFailure } from '../../wire/channel.ts';
import { LEFT_BROKEN, THROWN_LATER } from '../../wire/protocol.ts';
import { mismatchKindOf, type StepVerdict } from './diff.ts';
import { digested } from './digest.ts';
import type { Fact } from './facts.ts';

/** A program as far as it can be compared, with what CPython did. */
export interface Expectation {
  program: Program;
  expected: Trace;
  /** For each step, the facts that only running it shows. Empty until the oracle is asked for them. */
  met: readonly (readonly Fact[])[];
  /** Why the oracle would not go on, if it would not. */
  ended?: string;
}

export interface Comparison extends Expectation {
  actual: Trace;
  verdicts: StepVerdict[];
}

/** A comparison whose last step differs, and no other. */
export interface Mismatch extends Comparison {
  mismatchKind: string;
  /** The target's process did not survive, so it is not known at which step. */
  isFatal: boolean;
  /** Earlier steps differed too, and were taken out. In a faulty target they may have done more than read. */
  followsAnother?: boolean;
}

/** One kind for all, because a target that eats memory may run out of time first. */
const FATAL = 'fatal';

export const LEAVES_BROKEN = 'leaves the interpreter broken: later programs go wrong too';

export const isOutOfMemory = ({ stderr }: ChannelFailure): boolean => /out of memory|allocation failed/i.test(stderr);

function describeCrash(crash: ChannelFailure): string {
  const { kind, message, stderr } = crash;
  if (kind === 'timeout') return `hangs: it ${message}`;
  if (isOutOfMemory(crash)) return 'runs out of memory';
  if (stderr.includes(LEFT_BROKEN)) return LEAVES_BROKEN;
  if (/call stack size/.test(stderr)) return 'overflows the stack';
  const [, late] = stderr.split(THROWN_LATER);
  if (late) return `throws later, outside any call: ${late.split('\n')[0].slice(0, 200)}`;
  return message.startsWith('exited') ? `exits the process: it ${message}` : `crashes: it ${message}`;
}

/** Whether an observation is one that `fatality` makes. */
export const isCrash = (observation: string): boolean =>
  /^@(hangs|crashes|exits|runs out|leaves|throws later)/.test(observation);

export function crashMismatch(expectation: Expectation, crash: ChannelFailure): Mismatch {
  const actual = [...expectation.expected.slice(0, -1), marks.misbehaved + describeCrash(crash)];
  return { ...expectation, actual, verdicts: ['different'], mismatchKind: FATAL, isFatal: true };
}

export const hasHung = ({ actual }: Mismatch): boolean =>
  actual.at(-1)?.startsWith(`${marks.misbehaved}hangs`) === true;

/** The exception that the target raised in the last step, if any. */
export const raisedIn = ({ actual }: Pick<Comparison, 'actual'>): string | undefined =>
  exceptionOf(actual.at(-1) ?? '');

const isMismatch = (comparison: Comparison): comparison is Mismatch => 'mismatchKind' in comparison;

/** The comparison up to `step`, without the earlier steps that differ. Those only read, or it would have ended there. */
function mismatchAt(comparison: Comparison, step: number): Mismatch {
  const kept = <Item>(all: readonly Item[]): Item[] =>
    all.filter((_, index) => index === step || (index < step && comparison.verdicts[index] !== 'different'));
  const results = kept(comparison.expected.map((seen, index) => [seen, comparison.actual[index] ?? '']));
  const short = results.map(([ours, theirs]) => digested(ours, theirs));
  return {
    program: kept(comparison.program),
    expected: short.map(([ours]) => ours),
    actual: short.map(([, theirs]) => theirs),
    met: kept(comparison.met),
    verdicts: kept(comparison.verdicts),
    mismatchKind: mismatchKindOf(comparison.expected[step], comparison.actual[step]),
    isFatal: false,
    followsAnother: comparison.verdicts.indexOf('different') < step,
  };
}

/** The first mismatch. */
export function mismatchOf(comparison: Comparison | undefined): Mismatch | undefined {
  if (!comparison || isMismatch(comparison)) return comparison;
  const step = comparison.verdicts.indexOf('different');
  return step < 0 ? undefined : mismatchAt(comparison, step);
}

/** The mismatch in the program's last step, if it got that far and differs there. */
export function mismatchAtEnd(comparison: Comparison): Mismatch | undefined {
  if (isMismatch(comparison)) return comparison;
  const step = comparison.program.length - 1;
  return comparison.verdicts[step] === 'different' && comparison.ended === undefined
    ? mismatchAt(comparison, step)
    : undefined;
}

/** A wrong dict differs in every reading, and the first few say all that the rest would. */
const MOST_MISMATCHES = 3;

const failingSteps = ({ verdicts }: Comparison): number[] =>
  verdicts.flatMap((verdict, step) => (verdict === 'different' ? step : [])).slice(0, MOST_MISMATCHES);

export const mismatchesOf = (comparison: Comparison): Mismatch[] =>
  isMismatch(comparison) ? [comparison] : failingSteps(comparison).map((step) => mismatchAt(comparison, step));

/** Without the steps that come after all of `failuresOf`. */
export const upToLastMismatch = (comparison: Comparison): Comparison =>
  isMismatch(comparison)
    ? comparison
    : { ...comparison, program: comparison.program.slice(0, (failingSteps(comparison).at(-1) ?? -1) + 1) };
