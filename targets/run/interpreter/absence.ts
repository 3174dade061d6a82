import { dictTypes } from '../../../program/features.ts';
import { operations } from '../../../program/operations.ts';
import { printPrelude } from '../../../program/print-prelude.ts';
import { printStatement } from '../../../program/print-statement.ts';
import type { Expr, Program } from '../../../program/types.ts';
import { nodesOf } from '../../../program/walk.ts';
import type { Failure } from './attempt.ts';
import { nameOfStep, registersOf } from './constructs.ts';
import { namesDefinedBy } from './definitions.ts';
import type { Raised } from './records.ts';

/** Python's types that have none of a mapping's attributes. To meet one, something before must have gone wrong. */
const NO_MAPPING = /^(NoneType|bool|int|float|str|bytes|tuple|list|set|frozenset)$/;

const withoutStrings = (lines: readonly string[]): string =>
  lines.join('\n').replace(/'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*"/g, "''");

const quotedIn = (message: string): string[] => [...message.matchAll(/['"`]([\w.]+)['"`]/g)].map(([, word]) => word);

/** Whether Python's own `owner` has no such attribute either, so that the step was handed the wrong object. */
function isWrongOwner(owner: string, attribute: string, step: Expr): boolean {
  if (attribute === 'append' || attribute === 'extend') return owner !== 'list';
  if (NO_MAPPING.test(owner)) return true;
  const feature = nodesOf([step])
    .map(([name]) => (name === attribute ? operations[name].feature : undefined))
    .find(Boolean);
  const isOfOneType = dictTypes.some((type) => type === feature);
  return isOfOneType && owner !== feature && dictTypes.some((type) => type === owner);
}

function absentAttribute(message: string, step: Expr, program: Program): string | undefined {
  const inherited = printPrelude(program, false).flatMap((line) => line.match(/super\(\)\.\w+\(/g) ?? []);
  const named = [...withoutStrings([...printStatement(step), ...inherited]).matchAll(/\.([A-Za-z_]\w*)(\(?)/g)];
  const quoted = quotedIn(message);
  const attribute = quoted.at(-1) ?? /(\w+)\W*$/.exec(message)?.[1];
  const use = message === '' ? named[0] : named.find(([, name]) => name === attribute);
  if (!use) return undefined;
  const owner = quoted.length > 1 ? quoted[0] : '';
  if (owner && isWrongOwner(owner, use[1], step)) return undefined;
  return `${dictTypes.some((type) => type === owner) ? owner : ''}.${use[1]}${use[2] && '()'}`;
}

function absentName(message: string, step: Expr, program: Program): string | undefined {
  if (message === '') return nameOfStep(step);
  const name = quotedIn(message)[0] ?? /(\w+) is(?: not|n't) defined/.exec(message)?.[1];
  // A name that the program binds is no part of Python.
  const prelude = printPrelude(program, false);
  if ([...program.flatMap(registersOf), ...namesDefinedBy(prelude)].includes(name)) return undefined;
  const use = [...withoutStrings([...printStatement(step), ...prelude]).matchAll(/(?<![.\w])([A-Za-z]\w*)(\(?)/g)].find(
    ([, word]) => word === name,
  );
  return use && `${use[1]}${use[2] && '()'}`;
}

/** CPython raises NotImplementedError where a program says so, and from `Counter.fromkeys`. */
function pythonDeclinesToo(step: Expr, program: Program): boolean {
  const code = withoutStrings([...printPrelude(program, false), ...printStatement(step)]);
  return /raise NotImplementedError/.test(code) || (/\bCounter\b/.test(code) && /\.fromkeys\(/.test(code));
}

/** The Python construct that the interpreter lacks, if that is why `step` raised. Any other exception is an outcome. */
export function absentFrom({ name, message = '' }: Raised, step: Expr, program: Program): string | undefined {
  if (name === 'AttributeError') return absentAttribute(message, step, program);
  if (name === 'NameError') return absentName(message, step, program);
  if (name === 'ImportError' || name === 'ModuleNotFoundError') return nameOfStep(step);
  return name === 'NotImplementedError' && !pythonDeclinesToo(step, program) ? nameOfStep(step) : undefined;
}

const REFUSALS = /Syntax|Indentation|NotImplemented|Unsupported|Pars(e|er|ing)|Lex|Token|Compil/;
const FAULTS =
  /^(Type|Range|Reference|Assertion|Attribute|Index|Key|Recursion|Runtime|System|Internal|Javascript)Error$/;
/** How V8 rejects the JavaScript that a transpiler wrote. */
const BAD_JAVASCRIPT = /^(Unexpected|Invalid|Illegal|missing|Identifier)\b/;

/**
 * Whether a compiler turned source down, as against breaking on it. `onNonsense` is how it answers source that is no
 * Python at all. An error of a kind that says neither counts as a refusal, which can cause no false finding.
 */
export function isRefusal({ name, text, isNative }: Failure, onNonsense: Failure | undefined): boolean {
  if (name === onNonsense?.name && isNative === onNonsense.isNative) return true;
  if (isNative) return name === 'SyntaxError' && !BAD_JAVASCRIPT.test(text);
  return REFUSALS.test(name) || !(FAULTS.test(name) || /\bpanic/i.test(text));
}
