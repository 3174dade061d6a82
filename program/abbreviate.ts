import { type Expr, isNode, type Program } from './types.ts';
import { bytes, str } from './values.ts';
import { rewrite } from './walk.ts';

/** A text of up to this length is easier to read as it is. */
const LONGEST_PLAIN = 60;
const REPETITION = /(.{1,16}?)\1{7,}/su;

function piecesOf(text: string, make: (text: string) => Expr): Expr[] {
  const found = REPETITION.exec(text);
  if (!found) return text ? [make(text)] : [];
  const [run, unit] = found;
  const [before, after] = [text.slice(0, found.index), text.slice(found.index + run.length)];
  return [...piecesOf(before, make), ['*', make(unit), run.length / unit.length], ...piecesOf(after, make)];
}

function abbreviated(expr: Expr): Expr | undefined {
  // A pattern takes nothing but literals.
  if (!isNode(expr) || expr[0] === 'match') return expr;
  if (expr[0] !== 'str' && expr[0] !== 'bytes') return undefined;
  const [text, make] =
    expr[0] === 'str' ? [expr[1] as string, str] : [Buffer.from(expr[1] as string, 'hex').toString('latin1'), bytes];
  return text.length > LONGEST_PLAIN ? piecesOf(text, make).reduce((left, right) => ['+', left, right]) : expr;
}

/** For printing: a long str or bytes that repeats itself becomes an expression such as `'x' * 4095 + 'a'`. */
export const withShortTexts = (program: Program): Program => program.map((step) => rewrite(step, abbreviated));
