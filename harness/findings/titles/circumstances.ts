/** What a mismatch needs beside its last step. A part is named only if the mismatch goes away without it. */
import { registersOfDicts } from '../../../program/contents.ts';
import { propertiesOf } from '../../../program/key-kinds.ts';
import { distinctLiteralsAt, mapLiterals } from '../../../program/keys-and-values.ts';
import { printExpression } from '../../../program/print-expression.ts';
import { summarizeStep } from '../../../program/print-statement.ts';
import { withoutOrphans } from '../../../program/scope.ts';
import { exceptionOf } from '../../../program/trace.ts';
import { type Expr, isNode, operationOf, type Program } from '../../../program/types.ts';
import { findProblem } from '../../../program/validate.ts';
import { bytes, float, int, isLiteral, kindOf, list, str, tuple } from '../../../program/values.ts';
import { some } from '../../../program/walk.ts';
import { HEAVY, largestCount, withCount } from '../../../program/work.ts';
import { number } from '../../../reports/summary.ts';
import type { Comparer } from '../../compare/comparer.ts';
import type { Mismatch } from '../../compare/mismatch.ts';
import { keyClassOf } from '../signature/needs.ts';

/** Words for a class of key, and two members of it that have little else in common. */
const KEY_WORDS: Readonly<Record<string, readonly [string, ...Expr[]]>> = {
  'raising-hash': ['a key whose __hash__ raises'],
  'raise-eq': ['a key whose __eq__ raises'],
  'always-eq': ['a key that equals anything'],
  'never-eq': ['a key that equals nothing'],
  'twin-eq': ['an object that equals a built-in key'],
  object: ['a user object as a key'],
  unhashable: ['an unhashable key', list(), ['dict']],
  nan: ['a NaN key'],
  range: ['a range as a key'],
  class: ['a class as a key'],
  function: ['a function as a key'],
  frozenset: ['a frozenset key', ['frozenset', 5], ['frozenset']],
  tuple: ['a tuple key', tuple(5, 6), tuple()],
  int31: ['a large int key', 2 ** 40, int(2n ** 70n)],
  'numeric-str': ['an integer-like str key', str('5'), str('77')],
  'js-name': ['a key that names a JS property', str('constructor'), str('toString')],
  'surrogate-str': ['a lone surrogate in a key', str('\ud800'), str('\udfff')],
  'non-ascii-str': ['a non-ASCII key', str('\u00e9'), str('\u4e2d')],
  'escaped-str': ['a key that needs escapes', str('\n'), str('\\')],
  bytes: ['a bytes key', bytes('q'), bytes('')],
  float: ['a float key', float(2.5), float(7)],
  bool: ['a bool key', true, false],
  negative: ['a negative key', -5, -77],
  int: ['an int key', 5, 77],
};

const NO_STRINGS: readonly Expr[] = [5, float(2.5), null, tuple(5)];

/** A key or a value with nothing particular about it. */
const PLAIN = { key: str('w'), value: 9 };
const MOST_STEPS = 3;

export const short = (text: string, width = 40): string =>
  text.length > width ? `${text.slice(0, width - 1)}…` : text;

export const stepText = (step: Expr, width?: number): string => short(summarizeStep(step), width);

const listed = (items: readonly string[]): string =>
  items.length > 1 ? `${items.slice(0, -1).join(', ')} and ${items.at(-1)}` : items[0];

type StillFails = (...variants: Program[]) => Promise<boolean[]>;

const swapped = (program: Program, position: 'key' | 'value', spelling: string, other: Expr): Program =>
  program.map((step) =>
    mapLiterals(step, (one, at) => (at === position && JSON.stringify(one) === spelling ? other : one)),
  );

async function neededLiterals(
  program: Program,
  position: 'key' | 'value',
  stillFails: StillFails,
): Promise<[string, Expr][]> {
  const isPlain = (one: Expr): boolean =>
    position === 'key' ? propertiesOf(one).length === 0 : typeof one === 'number' && one > 0 && one < 10;
  const odd = [...distinctLiteralsAt(program, position)].filter(([, one]) => !isPlain(one)).slice(0, 4);
  const fails = await stillFails(...odd.map(([spelling]) => swapped(program, position, spelling, PLAIN[position])));
  return odd.filter((_, index) => !fails[index]);
}

const spelled = (literals: [string, Expr][], noun: string): string =>
  `with the ${noun}${literals.length > 1 ? 's' : ''} ${listed(literals.slice(0, 3).map(([, one]) => short(printExpression(one), 28)))}`;

async function keyClaim({ program }: Mismatch, stillFails: StillFails): Promise<string | undefined> {
  // A key of the loop's own kind is there to name one of its entries.
  const isOfLoop = (one: Expr): boolean =>
    largestCount(program) > 0 && typeof one === 'number' && one >= 0 && one <= largestCount(program) + 1;
  const keys = (await neededLiterals(program, 'key', stillFails)).filter(([, one]) => !isOfLoop(one));
  if (keys.length === 0) return undefined;
  const [[spelling, key]] = keys;
  const failsWith = async (others: readonly Expr[]): Promise<boolean> =>
    (await stillFails(...others.map((other) => swapped(program, 'key', spelling, other)))).every(Boolean);
  if (keys.length === 1 && kindOf(key) !== 'str' && (await failsWith(NO_STRINGS))) return 'with a key that is no str';
  const [words, ...members] = KEY_WORDS[keyClassOf(propertiesOf(key)) ?? ''] ?? [];
  if (keys.length > 1 || !words)
    return keys.some(([, one]) => kindOf(one) === 'object') ? 'with user objects as keys' : spelled(keys, 'key');
  return (await failsWith(members)) ? `with ${words}` : spelled(keys, 'key');
}

async function valueClaim({ program }: Mismatch, stillFails: StillFails): Promise<string | undefined> {
  const values = await neededLiterals(program, 'value', stillFails);
  if (values.length === 0) return undefined;
  const fails = await stillFails(...[0, str(''), false].map((falsy) => swapped(program, 'value', values[0][0], falsy)));
  return values.length === 1 && fails.every(Boolean) ? 'with a falsy value' : spelled(values, 'value');
}

async function largestSize(comparer: Comparer, program: Program): Promise<number> {
  const measured = program.flatMap((step, at) => [
    step,
    ...registersOfDicts(program.slice(0, at + 1)).map((dict): Expr => ['len', dict]),
  ]);
  const [{ expected }] = await comparer.expect([measured]);
  return Math.max(0, ...expected.map((seen, at) => (program.includes(measured[at]) ? 0 : Number(seen) || 0)));
}

async function sizeClaim(
  comparer: Comparer,
  { program }: Mismatch,
  stillFails: StillFails,
): Promise<string | undefined> {
  const [count, size] = [largestCount(program), await largestSize(comparer, program)];
  if (count < 4) return size > 2 ? `with ${size} entries` : undefined;
  const [below, above] = await stillFails(withCount(program, count, count - 1), withCount(program, count, count + 1));
  const amount = size >= count - 1 ? `${number(size)} entries` : `${number(count)} turns`;
  return below ? `at ${amount}` : above ? `from ${amount}` : `at exactly ${amount}`;
}

const isOfDict = (expr: Expr): boolean => typeof expr === 'string' && /^[dv]\d*$/.test(expr);

const stores = (step: Expr): boolean =>
  isNode(step) && (step[0] === 'setitem' ? !some(step[3], isOfDict) : step[0] === 'for' && step.slice(3).every(stores));

/** Making a dict and filling it go without saying, until something else has happened. */
function notableSteps({ program }: Mismatch): number[] {
  const isMaking = (step: Expr): boolean =>
    isNode(step) && step[0] === 'assign' && (isLiteral(step[2]) || step === program[0]);
  const first = program.findIndex((step) => !isMaking(step) && !stores(step));
  return [...program.keys()].slice(first < 0 ? program.length : first, -1).filter((at) => !isMaking(program[at]));
}

async function historyClaim(mismatch: Mismatch, stillFails: StillFails): Promise<string | undefined> {
  const { program, expected } = mismatch;
  const steps = notableSteps(mismatch);
  const without = (at: number): Program => withoutOrphans(program.toSpliced(at, 1));
  const fails = await stillFails(...steps.map((at) => (without(at).length === program.length - 1 ? without(at) : [])));
  const needed = steps.filter((_, index) => !fails[index]);
  const texts = needed.map(
    (at) =>
      `${exceptionOf(expected[at]) && operationOf(program[at]) !== 'next' ? 'a failed ' : ''}${stepText(program[at])}`,
  );
  if (texts.length === 0) return undefined;
  return `after ${listed(texts.length > MOST_STEPS ? [`${texts.length - MOST_STEPS + 1} other steps`, ...texts.slice(1 - MOST_STEPS)] : texts)}`;
}

export async function circumstancesOf(comparer: Comparer, mismatch: Mismatch): Promise<string[]> {
  // Each variant of a hang would cost a timeout.
  const tester = mismatch.isFatal ? comparer.waiting(0.1) : comparer;
  const stillFails: StillFails = async (...variants) => {
    const valid = variants.filter((one) => one.length > 0 && !findProblem(one));
    const mismatches = await tester.mismatchesAtEnd(valid);
    return variants.map((one) => mismatches[valid.indexOf(one)]?.mismatchKind === mismatch.mismatchKind);
  };
  const isLight = largestCount(mismatch.program) <= HEAVY;
  return [
    await keyClaim(mismatch, stillFails),
    isLight ? await valueClaim(mismatch, stillFails) : undefined,
    await sizeClaim(comparer, mismatch, stillFails),
    await historyClaim(mismatch, stillFails),
  ].filter((claim) => claim !== undefined);
}
