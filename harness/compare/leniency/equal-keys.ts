/** Which of several equal keys a dict keeps is not promised. Nothing is forgiven here but that. */
import { literalsAt } from '../../../program/keys-and-values.ts';
import type { Level } from '../../../program/levels.ts';
import { makesText, roleAt } from '../../../program/operations.ts';
import { parseObservation } from '../../../program/parse-observation.ts';
import { argumentsOf, type Expr, isNode, type Node, operationOf, type Program } from '../../../program/types.ts';
import { equalityClass, isContainer } from '../../../program/values.ts';
import { namesIn, nodesOf, some } from '../../../program/walk.ts';
import type { RunSettings } from '../../../wire/protocol.ts';

/** What a result is. `mixed` may hold keys anywhere, for all that is known. */
type Part = 'key' | 'value' | 'pair' | 'mixed' | { each: Part };

const SET_OPERATIONS: readonly string[] = ['&', '|', '-', '^', 'set()'];
const PASS_ON: readonly string[] = ['iter', 'reversed', 'list()', 'tuple()', 'sorted', 'islice', 'slice'];
const GIVE_VALUES: readonly string[] = ['getitem', 'get', 'pop', 'setdefault'];

const assigned = (register: string, program: Program): Expr[] =>
  nodesOf(program).flatMap(([name, target, value]) => (name === 'assign' && target === register ? [value] : []));

function elementOf(expr: Expr, program: Program, depth = 0): Part {
  if (typeof expr === 'string') {
    const parts = depth > 5 ? [] : assigned(expr, program).map((value) => elementOf(value, program, depth + 1));
    return new Set(parts).size === 1 ? parts[0] : 'mixed';
  }
  const name = operationOf(expr) ?? '';
  if (PASS_ON.includes(name)) return elementOf((expr as Node)[1] ?? null, program, depth + 1);
  return name === 'values' ? 'value' : name === 'items' || name === 'most_common' ? 'pair' : 'mixed';
}

function partOf(expr: Expr, program: Program): Part {
  if (!isNode(expr)) return 'mixed';
  const [name, operand] = expr;
  if (makesText(name)) return partOf(operand, program);
  if (name === 'popitem') return 'pair';
  if (name === 'next') return elementOf(operand, program);
  // An item of a list or a pair may be a key.
  if (GIVE_VALUES.includes(name)) return name === 'getitem' && isNode(operand) ? 'mixed' : 'value';
  return { each: elementOf(expr, program) };
}

/** Whether a loop or a hook may make a key of a value, or a value of a key. */
function swapsRoles(program: Program): boolean {
  const nodes = nodesOf(program);
  const variables = nodes.flatMap(([name, target, source]) =>
    name !== 'assign' && roleAt(name, 0) === 'target' && operationOf(source) !== 'range' ? namesIn(target) : [],
  );
  const isVariable = (expr: Expr): boolean => expr === 'key' || variables.includes(expr as string);
  const storesVariable = (node: Node): boolean =>
    argumentsOf(node).some((part, index) => roleAt(node[0], index) === 'value' && some(part, isVariable));
  return nodes.some((node) => node[0] === 'zip' || storesVariable(node));
}

function matches(expected: Expr, actual: Expr, part: Part, areEqualKeys: (a: Expr, b: Expr) => boolean): boolean {
  if (JSON.stringify(expected) === JSON.stringify(actual)) return true;
  const isSet = operationOf(expected) === 'set' && part !== 'value';
  if ((part === 'key' || part === 'mixed' || isSet) && areEqualKeys(expected, actual)) return true;
  if (!isNode(expected) || !isNode(actual) || expected[0] !== actual[0] || expected.length !== actual.length)
    return false;
  const partAt = (index: number): Part => {
    if (expected[0] === 'dict' || part === 'pair') return index % 2 === 0 ? 'key' : 'value';
    return typeof part === 'object' && isContainer(expected) ? part.each : part;
  };
  const holdsValues = isContainer(expected) || isNode(expected[1]);
  return (
    holdsValues && argumentsOf(expected).every((item, at) => matches(item, actual[at + 1], partAt(at), areEqualKeys))
  );
}

/** Cycles and factories are the same on both sides or differ in the open; they are taken out so that the rest parses. */
function parsed(text: string, objects: readonly Node[], isText: boolean): Expr | undefined {
  const unquoted = isText ? parseObservation(text) : undefined;
  const source = operationOf(unquoted) === 'str' ? ((unquoted as Node)[1] as string) : text;
  return parseObservation(
    source.replace(/[{[]\.\.\.[}\]]/g, 'None').replace(/\((<class '\w+'>|None), \{/g, '({'),
    objects,
  );
}

const MAPPING_TYPES = /\b\w+(?<!frozenset)\(\{/g;

/** All of a text that is not part of a key's spelling. */
const frameOf = (text: string): string => text.replace(/True|False|-?\d[\d.e+-]*|\w+\(\)|'\w*'/g, '');

/** Whether two results differ only in which of several equal keys they hold, where the level allows that. */
export function keepsAnotherEqualKey(
  expected: string,
  actual: string,
  step: Expr,
  program: Program,
  level: Level,
): boolean {
  const isOfSets = some(step, (expr) => SET_OPERATIONS.includes(operationOf(expr) ?? ''));
  if (level === 'exact' || (level === 'cpython' && !(isOfSets && expected[0] === '{'))) return false;
  if (`${expected.match(MAPPING_TYPES)}` !== `${actual.match(MAPPING_TYPES)}`) return false;
  const shown = isNode(step) && step[0] === 'print' && step.length === 2 ? step[1] : step;
  const isText = makesText(operationOf(shown));
  const nodes = nodesOf(program);
  const objects = nodes.filter(([name]) => name === 'object');
  const [ours, theirs] = [expected, actual].map((text) => parsed(text, objects, isText));
  if (ours === undefined || theirs === undefined) return false;
  const areEqual = (a: Expr, b: Expr): boolean => equalityClass(a) === equalityClass(b);
  if (isOfSets && operationOf(ours) === 'set') return areEqual(ours, theirs);
  if (level === 'cpython' || (isText && objects.length === 0 && frameOf(expected) !== frameOf(actual))) return false;
  if (swapsRoles(program)) return areEqual(ours, theirs);
  const keys = new Set(literalsAt(program, 'key').map((key) => JSON.stringify(key)));
  const computesKeys = nodes.some(([name]) => name === 'range' || name === 'enumerate');
  const isKey = (one: Expr): boolean => keys.has(JSON.stringify(one));
  const areEqualKeys = (a: Expr, b: Expr): boolean =>
    areEqual(a, b) && (computesKeys ? isKey(a) || isKey(b) : isKey(a) && isKey(b));
  return matches(ours, theirs, partOf(shown, program), areEqualKeys);
}

/** Setting aside a rule about equal keys forgives what the level below it does. */
export function levelForEqualKeys({ level, byDesign = [] }: RunSettings): Level {
  if (byDesign.includes('first-equal-key')) return 'language';
  return level === 'exact' && byDesign.includes('set-operation-element') ? 'cpython' : level;
}
