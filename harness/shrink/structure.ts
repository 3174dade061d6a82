/** Passes that take things out of a program. Each gives candidates; the shrinker keeps one that still fails. */

import { operations, roleAt } from '../../program/operations.ts';
import { withoutOrphans } from '../../program/scope.ts';
import { argumentsOf, type Expr, isNode, type Node, operationOf, type Program } from '../../program/types.ts';
import { isLiteral } from '../../program/values.ts';
import { namesIn, nodesOf, onlyReads, rewrite, some } from '../../program/walk.ts';
import { node, type Position, positionsOf, replaceEverywhere } from './positions.ts';

/** Runs of halving length, from the end. */
function* spans(length: number, unit = 1): Generator<[number, number]> {
  for (let size = length; size >= 1; size = size === 1 ? 0 : Math.ceil(size / 2)) {
    for (let end = length; end > 0; end -= size) yield [Math.max(0, end - size) * unit, Math.min(size, end) * unit];
  }
}

export function* removeSteps(program: Program): Generator<Program> {
  for (const [start, count] of spans(program.length - 1)) yield withoutOrphans(program.toSpliced(start, count));
}

const registersIn = (step: Expr): Expr[] =>
  nodesOf([step]).flatMap((inner) =>
    argumentsOf(inner).filter((part, at) => typeof part === 'string' && roleAt(inner[0], at) !== 'text'),
  );

/** Two bold cuts that spare most of the small ones: every step that only reads, and all that the last does not depend on. */
export function* removeUnrelatedSteps(program: Program): Generator<Program> {
  const last = program.at(-1) as Expr;
  const changes = program.slice(0, -1).filter((step) => !onlyReads(step, program));
  const needed = new Set(registersIn(last));
  const related = changes.toReversed().filter((step) => {
    const [written] = registersIn(operationOf(step) === 'for' ? (step as Node)[3] : step);
    if (!needed.has(written)) return false;
    if (operationOf(step) === 'assign') needed.delete(written);
    for (const register of registersIn(step).slice(operationOf(step) === 'assign' ? 1 : 0)) needed.add(register);
    return true;
  });
  for (const kept of [related.toReversed(), changes]) yield withoutOrphans([...kept, last]);
}

/** For a mismatch whose step is not known. */
export function* removeLastSteps(program: Program): Generator<Program> {
  for (let keep = 1; keep < program.length; keep += Math.ceil(keep / 3)) yield program.slice(0, keep);
  yield program.slice(0, -1);
}

/** An insert and its delete, say, can only go together. */
export function* removeTwoSteps(program: Program): Generator<Program> {
  if (program.length > 9) return;
  for (let first = 0; first < program.length - 1; first++) {
    for (let second = first + 2; second < program.length - 1; second++) {
      yield withoutOrphans(program.filter((_, index) => index !== first && index !== second));
    }
  }
}

export function* removeArguments(program: Program): Generator<Program> {
  for (const { expr, replace } of positionsOf(program)) {
    if (!isNode(expr)) continue;
    const { roles, rest, required = roles.length } = operations[expr[0]];
    const parts = argumentsOf(expr);
    const [fixed, unit] = rest ? [roles.length, rest.length] : [required, 1];
    if (expr[0] === 'object' || parts.length <= fixed) continue;
    const put = expr[0] === 'class' ? (changed: Expr) => replaceEverywhere(program, expr, changed) : replace;
    for (const [start, count] of spans(Math.floor((parts.length - fixed) / unit), unit)) {
      yield put(node(expr[0], ...parts.toSpliced(fixed + start, count)));
    }
  }
}

/** Whether `part` in the place of `whole` is still the kind of thing that a person would write there. */
function canStandFor(part: Expr, { expr: whole, role, parent }: Position): boolean {
  if (!parent) return isNode(part);
  if (role === 'key' || (role === 'value' && parent[0] !== 'assign') || isLiteral(parent)) return true;
  if (isLiteral(whole) || (role === 'bag' && typeof part === 'string')) return false;
  return !isLiteral(part) || operationOf(part) === 'dict' || (operationOf(part) === 'list' && parent[0] !== 'assign');
}

export function* hoistArguments(program: Program): Generator<Program> {
  for (const position of positionsOf(program)) {
    const { expr, replace } = position;
    if (!isNode(expr) || /^(str|int|float|bytes|object|type|keyword|class|function|range value)$/.test(expr[0]))
      continue;
    for (const part of expr.slice(expr[0] === 'subclass' ? 4 : 1)) if (canStandFor(part, position)) yield replace(part);
  }
}

/** `'k23'` becomes `23`. */
function asIndex(expr: Expr): Expr | undefined {
  const digits = isNode(expr) && expr[0] === 'str' ? /\d{1,9}$/.exec((expr[1] as string).slice(-9)) : null;
  return digits ? Number(digits[0]) : undefined;
}

/** Loops that make their keys alike have to go on doing so, and so lose the same part of the formula together. */
export function* simplifyFormulas(program: Program): Generator<Program> {
  for (const formula of nodesOf(program).filter(([name]) => /^([-+*%]|conditional|str\(\)|repr)$/.test(name))) {
    for (const part of argumentsOf(formula)) if (!isLiteral(part)) yield replaceEverywhere(program, formula, part);
    // The keys that are spelled out have to follow those of the loop.
    if (some(formula, (part) => part === 'i'))
      yield replaceEverywhere(program, formula, 'i').map((step) => rewrite(step, asIndex));
  }
}

/** An operation deep inside one of the last steps may be wrong all by itself. */
export function* isolateOperations(program: Program): Generator<Program> {
  for (const { expr, parent, step } of positionsOf(program)) {
    if (parent && isNode(expr) && !isLiteral(expr) && step >= program.length - 2)
      yield [...program.slice(0, step), expr];
  }
}

const ARITHMETIC: Partial<Record<string, (left: number, right: number) => number>> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
};

/** `300 - 1` becomes `299`. */
export function* foldArithmetic(program: Program): Generator<Program> {
  const fold = (expr: Expr): Expr | undefined => {
    const [name, left, right] = isNode(expr) ? expr : [];
    return typeof left === 'number' && typeof right === 'number'
      ? ARITHMETIC[name as string]?.(left, right)
      : undefined;
  };
  yield program.map((step) => rewrite(step, fold));
}

const assignments = (program: Program): [number, string, Expr][] =>
  program.flatMap((step, index): [number, string, Expr][] =>
    isNode(step) && step[0] === 'assign' && typeof step[1] === 'string' ? [[index, step[1], step[2]]] : [],
  );

const stemOf = (name: string): string => name.replace(/\d+$/, '');

export function* mergeRegisters(program: Program): Generator<Program> {
  const assigned = assignments(program);
  for (const [index, name, value] of assigned) {
    const others = assigned
      .filter(([, other]) => other !== name && stemOf(other) === stemOf(name))
      .map(([, other]) => other);
    const without = program.toSpliced(index, 1);
    for (const other of new Set(others)) yield replaceEverywhere(without, name, other);
    // A dict that a step works on keeps its register; anything else may be written where it is used.
    const isWorkedOn = [...positionsOf(program)].some(
      ({ expr, role }) => expr === name && /^(self|lazy|iterable)$/.test(role),
    );
    if (!isNode(value) || !(stemOf(name) === 'd' && (isWorkedOn || name === 'd'))) {
      yield [...program.slice(0, index), ...replaceEverywhere(program.slice(index + 1), name, value)];
    }
  }
}

/** `d = {…}` followed by `d[k] = v` becomes one display. */
export function* foldInserts(program: Program): Generator<Program> {
  for (const [index, name, value] of assignments(program)) {
    const holder = operationOf(value) === 'dict' ? undefined : (value as Node);
    const display = holder
      ? isNode(holder)
        ? holder.findLast((part) => operationOf(part as Expr) === 'dict')
        : undefined
      : value;
    for (let at = index + 1; at < program.length - 1; at++) {
      const step = program[at];
      if (!isNode(step) || step[0] !== 'setitem' || step[1] !== name || !isLiteral(step[3])) continue;
      const larger = node(...((display ?? ['dict']) as Node), step[2], step[3]);
      const folded = display
        ? rewrite(value, (expr) => (expr === display ? larger : undefined))
        : isNode(value)
          ? node(...value, larger)
          : value;
      yield program.toSpliced(at, 1).with(index, ['assign', name, folded]);
      break;
    }
  }
}

const STEMS: readonly [RegExp, string][] = [
  [
    /^(dict|dict\(\)|copy|unpack|dictcomp|fromkeys|subclass|instance|defaultdict|Counter|OrderedDict|ChainMap|UserDict)$/,
    'd',
  ],
  [/^(keys|values|items)$/, 'v'],
  [/^(iter|reversed)$/, 'it'],
];

/** Registers are named for what they hold, and numbered in the order in which they first appear. */
export function renumberRegisters(program: Program): Program {
  const loopVariables = nodesOf(program).flatMap(([name, target]) =>
    name !== 'assign' && roleAt(name, 0) === 'target' ? namesIn(target) : [],
  );
  const names = new Map<string, string>();
  const counts = new Map<string, number>();
  for (const [, name, value] of assignments(program)) {
    const isNumbered = /^(d|v|it|k)$/.test(stemOf(name)) && name !== 'k';
    const stem =
      STEMS.find(([pattern]) => pattern.test(operationOf(value) ?? ''))?.[1] ?? (isNumbered ? stemOf(name) : undefined);
    if (names.has(name) || !stem) continue;
    do {
      const count = (counts.get(stem) ?? 0) + 1;
      counts.set(stem, count);
      names.set(name, count === 1 && stem !== 'k' ? stem : `${stem}${count}`);
    } while (loopVariables.includes(names.get(name) as string));
  }
  return program.map((step) => rewrite(step, (expr) => (typeof expr === 'string' ? names.get(expr) : undefined)));
}
