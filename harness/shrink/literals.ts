/** Passes that make keys, values and counts plainer. */

import { distinctLiteralsAt, literalsAt, mapLiterals } from '../../program/keys-and-values.ts';
import { argumentsOf, type Expr, isNode, type Node, operationOf, type Program } from '../../program/types.ts';
import { float, isContainer, isLiteral, kindOf, list, str, tuple } from '../../program/values.ts';
import { holdsUserObject } from '../../program/walk.ts';
import { HEAVY } from '../../program/work.ts';
import { SMALL_COUNT } from './counts.ts';
import { node, positionsOf, replaceEverywhere } from './positions.ts';

const LETTERS = [...'abcdef'].map(str);

/** From the lowest up, in ever smaller strides, which bisects toward a threshold. */
function* smallerInts(value: number): Generator<number> {
  if (value < 0) yield* [-value, -1];
  yield 1;
  for (let stride = Math.floor(value / 2); stride >= 1; stride = Math.floor(stride / 2)) yield value - stride;
}

/** Plainer literals of the same kind. */
function* relatives(literal: Expr): Generator<Expr> {
  const kind = kindOf(literal);
  if (typeof literal === 'number') yield* Math.abs(literal) <= HEAVY ? smallerInts(literal) : [1];
  if (!isNode(literal)) return;
  if (kind === 'float' || kind === 'whole float') yield* [float(1), float(0.5)];
  if (kind === 'fresh nan') yield ['nan'];
  if (kind === 'list' || kind === 'set' || kind === 'dict') yield list();
  if (kind === 'tuple' || kind === 'frozenset') yield* [tuple(), ...literal.slice(1)];
  if (kind === 'object') yield* ['class', 'identity'].map((equality) => node('object', literal[1], '7001', equality));
  if (kind === 'str') {
    const characters = [...(literal[1] as string)];
    // Taking one character at a time off a long text would take thousands of runs.
    for (let size = characters.length - 1; size >= 1; size >>= 1)
      yield* [characters.slice(0, -size), characters.slice(size)].map((part) => str(part.join('')));
  }
}

const replaceAt = (
  program: Program,
  wanted: 'key' | 'value',
  change: (spelling: string) => Expr | undefined,
): Program =>
  program.map((step) =>
    mapLiterals(step, (literal, position) => {
      const changed = position === wanted ? change(JSON.stringify(literal)) : undefined;
      return changed === undefined ? literal : changed;
    }),
  );

/** All uses of a key change together, so that steps which met still meet. */
export function* rewriteKeys(program: Program): Generator<Program> {
  const keys = distinctLiteralsAt(program, 'key');
  const order = [...keys.keys()];
  if (order.length <= LETTERS.length) yield replaceAt(program, 'key', (spelling) => LETTERS[order.indexOf(spelling)]);
  const unused = LETTERS.find((letter) => !keys.has(JSON.stringify(letter))) ?? LETTERS[0];
  for (const [spelling, key] of keys) {
    for (const plainer of [unused, ...[...keys.values()].slice(0, 4), 1, ...relatives(key)]) {
      yield replaceAt(program, 'key', (other) => (other === spelling ? plainer : undefined));
      if (kindOf(key) === 'object') yield replaceEverywhere(program, key, plainer);
    }
  }
}

/** The parts of a string, of bytes or of a tuple, and the way to put some of them together again. */
function partsOf(literal: Expr): [unknown[], (parts: unknown[]) => Expr] | undefined {
  if (!isNode(literal)) return undefined;
  const [name, text] = literal;
  if (name === 'str') return [[...(text as string)], (parts) => str(parts.join(''))];
  if (name === 'bytes') return [(text as string).match(/../g) ?? [], (parts) => node(name, parts.join(''))];
  return name === 'tuple' || name === 'frozenset' ? [literal.slice(1), (parts) => node(name, ...parts)] : undefined;
}

/** Long or deep twins stay twins only if they lose the same part, or the same level, together. */
export function* shortenTogether(program: Program): Generator<Program> {
  const everywhere = (change: (literal: Expr) => Expr): Program => program.map((step) => mapLiterals(step, change));
  const literals = [...literalsAt(program, 'key'), ...literalsAt(program, 'value')];
  const longest = Math.max(0, ...literals.map((literal) => partsOf(literal)?.[0].length ?? 0));
  for (let size = longest >> 1; size >= 1; size >>= 1) {
    for (const start of [0, longest - size, Math.max(0, longest - size - 1), (longest - size) >> 1, 1]) {
      yield everywhere((literal) => {
        const [parts = [], join] = partsOf(literal) ?? [];
        return join && parts.length >= longest - 1 && parts.length > size
          ? join(parts.toSpliced(start, size))
          : literal;
      });
    }
  }
  yield everywhere((literal) =>
    operationOf(literal) === 'tuple' ? ((literal as Node).slice(1).at(-1) ?? literal) : literal,
  );
}

/** Containers that share a member have to go on sharing it. */
export function* rewriteMembers(program: Program): Generator<Program> {
  const containers = [...literalsAt(program, 'key'), ...literalsAt(program, 'value')].filter(isContainer);
  for (const container of containers.slice(0, 2))
    for (const [index, member] of argumentsOf(container).entries()) yield replaceEverywhere(program, member, index + 1);
}

export function* rewriteValues(program: Program): Generator<Program> {
  yield replaceAt(program, 'value', () => 1);
  for (const [spelling, value] of distinctLiteralsAt(program, 'value')) {
    for (const plainer of [1, 2, 3, 0, null, ...relatives(value)]) {
      yield replaceAt(program, 'value', (other) => (other === spelling ? plainer : undefined));
    }
  }
}

/** Bounds of loops that are equal, or close, often have to fall together. */
export function* lowerCounts(program: Program): Generator<Program> {
  const bounds = [...positionsOf(program)].filter(
    ({ expr, parent }) =>
      typeof expr === 'number' && expr <= SMALL_COUNT && /^(range|assign)$/.test(operationOf(parent) ?? ''),
  );
  const counts = [...new Set(bounds.map(({ expr }) => expr as number))].sort((a, b) => b - a);
  for (const [index, count] of counts.entries()) {
    for (const smaller of smallerInts(count)) {
      const together = counts.slice(0, index + 1).toReversed();
      yield together.reduce((lowered, other) => replaceEverywhere(lowered, other, other - (count - smaller)), program);
      if (index > 0) yield replaceEverywhere(program, count, smaller);
    }
  }
}

export function* simplifyOneLiteral(program: Program): Generator<Program> {
  for (const { expr, role, parent, replace } of positionsOf(program)) {
    const isData = role === 'key' || role === 'value' || isLiteral(parent ?? 'none');
    if (isData && !/^(assign|keyword)$/.test(operationOf(parent) ?? '')) yield* [LETTERS[0], 1, 2].map(replace);
    if (
      isLiteral(expr) &&
      (isData || typeof expr === 'number') &&
      operationOf(parent) !== 'assign' &&
      !holdsUserObject(expr)
    ) {
      for (const plainer of relatives(expr)) yield replace(plainer);
    }
  }
}
