/** What an observation says, as JavaScript that `assert` can compare. */
import { isDeepStrictEqual } from 'node:util';
import type { DictType } from '../../../program/features.ts';
import { parseObservation } from '../../../program/parse-observation.ts';
import { exceptionOf } from '../../../program/trace.ts';
import { argumentsOf, type Expr, isNode, type Node } from '../../../program/types.ts';
import { type Code, code, inexpressible, isView, operand, quoted } from './code.ts';
import { pairsIn } from './dicts.ts';
import { isDict } from './library.ts';
import { containerBox, scalar } from './values.ts';
import type { Writer } from './writer.ts';

/** More items than a reproduction should spell out. */
const LONG = 20;
const FAMILY: readonly string[] = ['Counter', 'OrderedDict', 'ChainMap'];

const parse = (observation: string): Expr => {
  const parsed = parseObservation(observation);
  return parsed === undefined ? inexpressible('a result that no literal stands for') : parsed;
};

/** The items of a list or a tuple or, with `isPairs`, the pairs of a dict. */
function itemsOf(expr: Expr, isPairs: boolean): readonly Expr[] | undefined {
  if (!isNode(expr)) return undefined;
  if (!isPairs) return expr[0] === 'list' || expr[0] === 'tuple' ? argumentsOf(expr) : undefined;
  if (expr[0] !== 'dict') return itemsOf(expr[1], true);
  return pairsIn(argumentsOf(expr)).map((pair): Node => ['tuple', ...pair]);
}

/** Results are compared as they are where that will do, and otherwise after a function `plain` has unwrapped them. */
export class Expectations {
  /** The cases of `plain`, by the name of a class. */
  readonly #cases = new Map<string, string>();

  constructor(private readonly writer: Writer) {}

  #pairsOf(dict: Code): string {
    const items = { ...this.writer.library.call(dict, 'items', [], 'items'), owner: dict.kind as DictType };
    return `[...${this.writer.elements(items)}]`;
  }

  #unwrapDicts(type: DictType): void {
    this.#cases.set(this.writer.library.classOf(type), `{ ${type}: ${this.#pairsOf(code('value', type))}.map(plain) }`);
  }

  #array(kind: 'tuple' | 'list', items: readonly string[]): string {
    const box = containerBox(this.writer.library, kind);
    if (box) this.#cases.set(box.name, `value${box.field}.map(plain)`);
    return `[${items.join(', ')}]`;
  }

  #pairs(dict: Node): string {
    const pairs = pairsIn(argumentsOf(dict).map((part) => this.#data(part)));
    return `[${pairs.map((pair) => this.#array('tuple', pair)).join(', ')}]`;
  }

  #data(expr: Expr): string {
    const found = scalar(this.writer.library, expr);
    if (found?.box) this.#cases.set(found.box.name, `{ ${found.kind}: value${found.box.field} }`);
    if (found) return found.box ? `{ ${found.kind}: ${found.code.text} }` : found.code.text;
    const node = expr as Node;
    if (node[0] === 'tuple' || node[0] === 'list')
      return this.#array(
        node[0],
        argumentsOf(node).map((item) => this.#data(item)),
      );
    if (node[0] !== 'dict' && !FAMILY.includes(node[0])) inexpressible(`a result that is a ${node[0]}`);
    this.#unwrapDicts(node[0] as DictType);
    return `{ ${node[0]}: ${this.#pairs(node[0] === 'dict' ? node : (node[1] as Node))} }`;
  }

  /** A copy of a value as it is now, in the form of `literal`. */
  snapshot(value: Code): string {
    if (!isView(value.kind)) return `plain(${value.text})`;
    return `plain([...${this.writer.elements(value)}])`;
  }

  literal(observation: string): string {
    return this.#data(parse(observation));
  }

  /** With `isStrict`, the class of a dict counts too. Of a long result, only what differs from `other` is asserted. */
  equality(value: Code, observation: string, isStrict: boolean, other?: string): string {
    const expected = parse(observation);
    const isPairs = isDict(value.kind) && !isStrict && /^(\w+\()?\{/.test(observation);
    const items = itemsOf(expected, isPairs);
    const elements = () => (isView(value.kind) ? `[...${this.writer.elements(value)}]` : value.text);
    const seen = isPairs ? this.#pairsOf(value) : elements();
    if (!items) {
      const wanted = this.#data(expected);
      if (/^[[{]|^Uint8/.test(wanted)) return this.#deepEquality(seen, '', wanted);
      return `assert.equal(${expected === null ? `${operand(value)} ?? null` : seen}, ${wanted});`;
    }
    const wanted = items.map((item) => this.#data(item));
    const whole = this.#array(!isPairs && (expected as Node)[0] === 'tuple' ? 'tuple' : 'list', wanted);
    const others = other && items.length > LONG ? itemsOf(parseObservation(other) ?? null, isPairs) : undefined;
    if (!others) return this.#deepEquality(seen, '', whole);
    const at = items.findIndex((item, index) => !isDeepStrictEqual(item, others[index]));
    if (at < 0) return this.#deepEquality(seen, '.length', String(items.length));
    return this.#deepEquality(seen, `[${at}]`, wanted[at]);
  }

  #deepEquality(seen: string, part: string, wanted: string): string {
    return `assert.deepEqual(${this.#cases.size > 0 ? `plain(${seen})` : seen}${part}, ${wanted});`;
  }

  /** What `assert.throws` takes to tell this exception: its name or, with `isStrict`, its args or message. */
  exception(observation: string, isStrict: boolean): string {
    const [, args, message] = (isStrict && /^![^(:]+(?:\((.*)\)|: (.*))$/s.exec(observation)) || [];
    if (args !== undefined) return `{ args: ${this.writer.value(parse(`[${args}]`)).text} }`;
    if (message !== undefined) return `{ message: ${this.literal(message)} }`;
    return `${this.writer.library.helper('raised')}(${quoted(exceptionOf(observation) as string)})`;
  }

  /** The definition of `plain`. The family comes first, because those may be instances of dict. */
  definition(): string[] {
    const { library } = this.writer;
    const isPlainDict = ([, result]: [string, string]): number => Number(result.startsWith('{ dict:'));
    const cases = [...this.#cases].sort((left, right) => isPlainDict(left) - isPlainDict(right));
    return [
      'function plain(value) {',
      ...cases.map(([name, result]) => `  if (value instanceof ${name}) return ${result};`),
      `  return Array.isArray(value) ? value.map(plain) : (value ?? ${scalar(library, null)?.code.text});`,
      '}',
    ];
  }
}
