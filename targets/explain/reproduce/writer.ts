import { type Expr, isNode, type Node } from '../../../program/types.ts';
import { attempt } from '../../adapter/attempt.ts';
import { type Code, code, inexpressible, isView, type Kind, loose, operand } from './code.ts';
import { TAKEN_NAMES } from './helpers.ts';
import { isDict, isReceiver, type Library } from './library.ts';
import { literal } from './values.ts';

export type Translate = (node: Node, writer: Writer) => Code;

/** Writes expressions, and knows what each register holds. */
export class Writer {
  readonly #registers = new Map<string, Pick<Code, 'kind' | 'owner'>>();

  /** `guess` is what an element is taken for when it is used as a container. */
  constructor(
    readonly library: Library,
    private readonly translations: Readonly<Record<string, Translate | undefined>>,
    private readonly guess: Kind,
    private readonly importedNames: ReadonlySet<string>,
  ) {}

  register(name: string): string {
    return TAKEN_NAMES.has(name) || this.importedNames.has(name) ? `${name}$` : name;
  }

  /** The pattern for an assignment's target, which is from now on known to hold `value`. */
  bind(target: Expr, { kind, owner }: Pick<Code, 'kind' | 'owner'> = { kind: 'unknown' }): string {
    if (isNode(target))
      return `[${target
        .slice(1)
        .map((part) => this.bind(part))
        .join(', ')}]`;
    this.#registers.set(target as string, { kind, owner });
    return this.register(target as string);
  }

  /** What is bound inside `write` is forgotten after it. */
  inScope<Result>(write: () => Result): Result {
    const outer = [...this.#registers];
    const result = write();
    for (const [name, held] of outer) this.#registers.set(name, held);
    return result;
  }

  value = (expr: Expr): Code => {
    if (typeof expr === 'string') return { ...code(this.register(expr)), ...this.#registers.get(expr) };
    const node = expr as Node;
    return literal(this.library, expr) ?? (this.translations[node[0]] ?? inexpressible(`\`${node[0]}\``))(node, this);
  };

  container = (expr: Expr): Code => {
    const value = this.value(expr);
    return value.kind === 'unknown' ? { ...value, kind: this.guess } : value;
  };

  /** The receiver of a method that only dicts have. */
  receiver = (expr: Expr): Code => {
    const value = this.value(expr);
    return value.kind === 'unknown' ? { ...value, kind: 'dict' } : value;
  };

  iterator(value: Code): Code {
    if (isReceiver(value)) return this.library.iterate(value, '__iter__');
    if (value.kind === 'iterator') return value;
    return code(value.kind === 'range' ? value.text : `${operand(value)}[Symbol.iterator]()`, 'iterator');
  }

  /** For a loop or a spread. */
  elements(value: Code): string {
    return this.iterator(value).text.replace(/\[Symbol\.iterator\]\(\)$/, '');
  }

  /** A dict is passed as it is, and a view as an iterator. */
  source = (expr: Expr): Code => {
    const value = this.value(expr);
    return isView(value.kind) ? this.iterator(value) : value;
  };

  length(value: Code): Code {
    const size = isReceiver(value) ? this.library.call(value, '__len__').text : `[...${this.elements(value)}].length`;
    const isBig = typeof this.library.machine.makeInt(0) === 'bigint';
    const { dict } = this.library.machine.target;
    const isNumber = typeof attempt(() => dict.__len__?.(dict.create())) !== 'bigint';
    return code(isBig ? `BigInt(${size})` : isNumber ? size : `Number(${size})`, 'int');
  }

  truth(expr: Expr): Code {
    const value = this.value(expr);
    if (value.kind === 'bool') return value;
    if (isDict(value.kind) && this.library.has(value, '__bool__'))
      return code(`Boolean(${this.library.call(value, '__bool__').text})`, 'bool');
    if (isReceiver(value) || value.kind === 'array') return loose(`${this.length(value).text} > 0`, 'bool');
    return code(`Boolean(${value.text})`, 'bool');
  }
}

/** The positional arguments of a node from `first` on, and its keyword arguments. */
export function argumentsFrom(node: Node, first: number): [Expr[], Map<string, Expr>] {
  const isKeyword = (part: Expr): part is Node => isNode(part) && part[0] === 'keyword';
  const parts = node.slice(first) as Expr[];
  const keywords = new Map(parts.filter(isKeyword).map((part) => [part[1] as string, part[2]]));
  if (keywords.has('**')) inexpressible('`**` in a call');
  return [parts.filter((part) => !isKeyword(part)), keywords];
}
