import { InputError, messageOf } from '../../program/errors.ts';
import type { Program } from '../../program/types.ts';
import { attempt } from '../adapter/attempt.ts';
import { TRIAL_KEY } from '../adapter/classes.ts';
import { type LibraryTarget, methodNames, type Native, type Target } from '../adapter/target.ts';
import { findRecorderProblem } from '../run/interpreter/run-source.ts';
import { Machine } from '../run/library/machine.ts';
import { runProgram } from '../run/library/run-program.ts';

const SAMPLES: readonly (readonly [Program[number], string])[] = [
  [null, 'None'],
  [true, 'True'],
  [false, 'False'],
  [0, '0'],
  [-7, '-7'],
  [['float', '0.5'], '0.5'],
  [['float', '1.0'], '1.0'],
  [['str', ''], "''"],
  [['str', '1'], "'1'"],
  [['bytes', '00ff'], "b'\\x00\\xff'"],
  [['tuple', 1, ['tuple']], '(1, ())'],
  [['list', 1, ['list']], '[1, []]'],
  [['set', 1], '{1}'],
  [['frozenset', 1], 'frozenset({1})'],
  [['object', 'A', '1', 'identity'], 'A()'],
];

const OTHER_ENTRIES = ['is', 'create', 'construct', 'literal', 'unpack', 'fromkeys', 'keywords'];

/** Whether storing leaves the dict as it was, and gives another that holds the key. */
function isPersistent({ dict }: LibraryTarget, machine: Machine): boolean {
  const key = machine.make('str', TRIAL_KEY);
  const holds = (made: Native): boolean => {
    const size = dict.__len__?.(made);
    if (size !== undefined) return Number(size) > 0;
    return dict.__contains__ ? dict.__contains__(made, key) === true : machine.readView(made, 'items').length > 0;
  };
  const empty = dict.create();
  const result = dict.__setitem__?.(empty, key, key);
  return Object(result) === result && result !== empty && dict.is(result) && holds(result) && !holds(empty);
}

const PERSISTENT = `storing a key gives a new dict and leaves the old one as it was. Say so in an adapter:
  export default defineTarget({ persistent: true, dict: adaptClass(MyDict) });
For a module of functions, use adaptFunctions(module)`;

function findLibraryProblem(target: LibraryTarget): string | undefined {
  const { dict } = target;
  if (typeof dict?.create !== 'function' || typeof dict.is !== 'function') return '`dict` needs `create` and `is`';
  const stray = Object.keys(dict).find((name) => ![...OTHER_ENTRIES, ...methodNames].includes(name));
  if (stray) return `\`dict.${stray}\` is no operation; they have Python's names, such as __getitem__ and popitem`;
  if (!dict.is(dict.create())) return '`dict.is` does not recognise what `dict.create` makes';
  const machine = new Machine(target);
  const lacking = (['none', 'bool', 'int', 'str'] as const).filter((kind) => !machine.values[kind]);
  if (lacking.length > 0) return `\`values\` needs ${lacking.join(', ')}; spread \`plainValues\` to use JS's own`;
  for (const [literal, expected] of SAMPLES) {
    const [seen] = runProgram(machine, [literal]);
    if (seen !== expected && seen[0] !== '~')
      return `${expected} does not survive the round trip: it comes back as ${seen}`;
  }
  return attempt(() => isPersistent(target, machine)) ? PERSISTENT : undefined;
}

/** A broken adapter would give a list of false divergences, so it is refused before anything is compared. */
export async function verifyTarget(target: Target, label: string): Promise<void> {
  let problem: string | undefined;
  try {
    problem = 'run' in target ? await findRecorderProblem(target) : findLibraryProblem(target);
  } catch (error) {
    problem = `it threw ${messageOf(error)}`;
  }
  if (!problem) return;
  const isAdapterWrong = !('run' in target) && problem !== PERSISTENT;
  throw new InputError(
    isAdapterWrong ? `The adapter for ${label} is broken: ${problem}.` : `${label} cannot be checked: ${problem}`,
  );
}
