/** Signs that a library and its adapter do not fit, which a check would report as divergences. */
import { exceptionBases } from '../../program/language-operations.ts';
import { exceptionOf } from '../../program/trace.ts';
import type { Expr, Program } from '../../program/types.ts';
import type { Basic } from './basics.ts';

export interface Problem {
  seen: string;
  advice: string;
}

const CODEC = 'values: { int: { make: (n) => new Int(n), read: (x) => (x instanceof Int ? x.value : undefined) }, … }';

const sentence = ({ name, difference }: Basic): string =>
  difference
    ? `${difference.python}  →  ${difference.actual}  (CPython: ${difference.expected})`
    : `${name} hangs or crashes`;

/** A fault in storing or listing shows in every other operation too, so nothing more is said beside it. */
function findRoot(differing: readonly Basic[]): Problem | undefined {
  const withEntry = (entry: string) => differing.find((basic) => basic.entry === entry);
  const boxed = differing.find(({ difference }) =>
    /^<JS \w*(Int|Num|Bool|Str|Long|Value|Box)/i.test(difference?.raw ?? ''),
  );
  if (boxed)
    return { seen: sentence(boxed), advice: `Its values are boxed. Say how to make and read each kind:\n${CODEC}` };
  const storing = withEntry('dict.__setitem__');
  if (storing)
    return {
      seen: sentence(storing),
      advice: `If it takes boxed values, say how to make and read each kind:\n${CODEC}`,
    };
  const listing = withEntry('dict.items');
  if (!listing) return undefined;
  return {
    seen: sentence(listing),
    advice:
      'Contents are read through `items`, which must give [key, value] arrays, or tuples that `values.tuple` reads.',
  };
}

function adviceFor({ entry }: Basic): string {
  if (entry === 'lazy')
    return 'If it reads iterators of its own kind, write lazy: (source) => wrap(source); if none, lazy: () => undefined.';
  const [owner, name] = entry.split('.');
  const others = owner === 'dict' ? '...adaptClass(MyDict), ' : '';
  return `If that means something else there, translate it or leave it out: ${owner}: { ${others}${name}: undefined }`;
}

const ON_DICT: Expr = ['assign', 'd', ['dict', 1, 1]];

/** For each other type, a program that only a dict of that type gets through. */
export const familyPrograms: Record<string, Program> = {
  Counter: [ON_DICT, ['most_common', 'd']],
  defaultdict: [ON_DICT, ['default_factory', 'd']],
  ChainMap: [ON_DICT, ['new_child', 'd']],
};

/** `traces` are the target's, of `familyPrograms`. One of these types differs from dict on purpose. */
export function findWrongType(traces: readonly string[]): Problem | undefined {
  const type = Object.keys(familyPrograms).find((_, at) => /^\t(?![~@]|!(Attribute|Type)Error)/.test(traces[at] ?? ''));
  if (!type) return undefined;
  return {
    seen: `It has the methods of a ${type}, and would be compared with a plain dict.`,
    advice: `Give it as that type, as docs/targets.md shows under "The family", and check with --only ${type}:\ndefineTarget({ dict: adaptClass(Map), ${type}: adaptClass(My${type}) })`,
  };
}

/** `keyError` is the observation of a missing key. */
export function findProblems(basics: readonly Basic[], keyError: string): Problem[] {
  const differing = basics.filter(({ state }) => state === 'differs');
  const root = findRoot(differing);
  if (root) return [root];
  const hasPairsFault = differing.some(({ entry }) => entry === 'dict.construct');
  const found = differing
    .filter(({ entry }) => entry !== 'lazy' || !hasPairsFault)
    .map((basic) => ({ seen: sentence(basic), advice: adviceFor(basic) }));
  const raised = exceptionOf(keyError);
  if (raised && !Object.hasOwn(exceptionBases, raised)) {
    found.unshift({
      seen: `a missing key raises ${raised}, which Python does not have`,
      advice: `If that stands for KeyError, write exception: (e) => (e instanceof ${raised} ? 'KeyError' : undefined)`,
    });
  }
  return found;
}
