import { operations, roleAt } from '../../../program/operations.ts';
import { asciiRepr, floatRepr } from '../../../program/text.ts';
import { type Expr, isNode } from '../../../program/types.ts';
import { isLiteral } from '../../../program/values.ts';
import { visit } from '../../../program/walk.ts';
import { registersOf } from './constructs.ts';

/**
 * Most of what programs observe is a list of plain keys and values, which the interpreter's own `repr` writes many
 * times faster than the recorder can. The driver takes that text unless it has one of these, as a dict or a view does.
 */
export const NOT_PLAIN = ['{', '<', '_', '\\', '`'];

const SIMPLE = /^(?:[-\d, ()[\]]|'[ -&(-~]*'|None|True|False)*$/;
const LONGEST_SIMPLE = 10_000;
const TOKEN = /(b?)(?:'([^']*)'|"([^"]*)")|(\d[\d.]*(?:e[-+]?\d+)?)|([A-Za-z]\w*)(\(\))?|[^-, ()[\]]/g;

/** That text in the notation of program/trace.ts, or nothing if it is not plain after all. */
export function readPlainRepr(text: string): string | undefined {
  if (text.length < LONGEST_SIMPLE && SIMPLE.test(text)) return text;
  let isPlain = true;
  const respelled = text.replace(TOKEN, (token, prefix, single, double, number, name, call) => {
    if (prefix !== undefined) return prefix + asciiRepr(single ?? double);
    if (number) return /[.e]/.test(number) ? floatRepr(Number(number)) : number;
    const isMapping = Object.hasOwn(operations, name) && operations[name as 'dict'].makes === 'dict';
    isPlain &&= call ? !isMapping : /^(None|True|False|nan|inf)$/.test(name);
    return token;
  });
  return isPlain ? respelled : undefined;
}

/** What a step does that could make a container hold itself, which is more than some `repr` survives. */
export interface Nesting {
  /** Registers that it binds to what may be a container. */
  containers: string[];
  /** Registers that it may put into one. */
  stored: string[];
}

export function nestingOf(step: Expr): Nesting {
  const nesting: Nesting = { containers: [], stored: [] };
  visit(step, (expr) => {
    if (!isNode(expr)) return;
    const [name, target, value] = expr;
    if (name === 'assign') {
      const isKey = isLiteral(value) && !/"(dict|list)"/.test(JSON.stringify(value));
      if (!isKey) nesting.containers.push(...registersOf(target));
      return;
    }
    for (let index = 1; index < expr.length; index++) {
      const role = roleAt(name, index - 1);
      if (role === 'value' || (role === 'any' && operations[name].form === 'special'))
        nesting.stored.push(...registersOf(expr[index]));
    }
  });
  return nesting;
}

export const mayHoldItself = (steps: readonly Nesting[]): boolean =>
  steps.some(({ stored }) => stored.some((name) => steps.some(({ containers }) => containers.includes(name))));
