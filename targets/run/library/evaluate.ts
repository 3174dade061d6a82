import type { OperationName } from '../../../program/operations.ts';
import type { Expr, Node } from '../../../program/types.ts';
import { type Native, unsupported } from '../../adapter/target.ts';
import { END } from './cursor.ts';
import { byName, Keyword, type Keywords, NO_KEYWORDS, splitKeywords } from './displays.ts';
import type { Machine } from './machine.ts';
import { Raised } from './signals.ts';

/** Registers; a comprehension or a lambda has its own, in front of those around it. */
export class Scope {
  readonly #registers = new Map<string, Native>();

  constructor(
    readonly machine: Machine,
    private readonly handlers: ReadonlyMap<string, Handler>,
    private readonly parent?: Scope,
  ) {}

  child(): Scope {
    return new Scope(this.machine, this.handlers, this);
  }

  /** For the body of a definition, which sees no registers but its own. */
  detached(): Scope {
    return new Scope(this.machine, this.handlers);
  }

  #get(name: string): Native {
    const value = this.#registers.get(name);
    if (value !== undefined || this.#registers.has(name)) return value;
    return this.parent ? this.parent.#get(name) : unsupported('a register that was never assigned');
  }

  bind(target: Expr, value: Native): void {
    if (typeof target === 'string') {
      this.#registers.set(target, value);
      return;
    }
    this.#unpack((target as Node).slice(1), value);
  }

  #unpack(targets: readonly Expr[], value: Native): void {
    const cursor = this.machine.iterate(value);
    const items = targets.map(() => cursor.take());
    if (items.includes(END) || cursor.take() !== END) throw new Raised('ValueError');
    for (let index = 0; index < targets.length; index++) this.bind(targets[index], items[index]);
  }

  evaluate(expr: Expr): Native {
    if (typeof expr === 'string') return this.#get(expr);
    if (typeof expr === 'number') return this.machine.makeInt(expr);
    if (expr === null) return this.machine.make('none', null);
    if (typeof expr === 'boolean') return this.machine.make('bool', expr);
    if (expr[0] === 'str' && this.machine.hasPlainValues) return expr[1];
    return (this.handlers.get(expr[0]) as Handler)(expr, this);
  }

  evaluateFrom(node: Node, first: number): Native[] {
    const values = [];
    for (let index = first; index < node.length; index++) values.push(this.evaluate(node[index]));
    return values;
  }
}

export type Handler = (node: Node, scope: Scope) => Native;

export type Handlers = Partial<Record<OperationName, Handler>>;

/** A handler whose arguments are all evaluated first, from left to right. */
export const strict =
  (operation: (machine: Machine, ...args: Native[]) => Native): Handler =>
  (node, scope) => {
    if (node.length === 2) return operation(scope.machine, scope.evaluate(node[1]));
    if (node.length === 3) return operation(scope.machine, scope.evaluate(node[1]), scope.evaluate(node[2]));
    return operation(scope.machine, ...scope.evaluateFrom(node, 1));
  };

/** As `strict`, for an operation that takes keyword arguments. */
export const withKeywords =
  (operation: (machine: Machine, args: Native[], keywords: Keywords) => Native): Handler =>
  (node, scope) => {
    const values = scope.evaluateFrom(node, 1);
    if (!(values[values.length - 1] instanceof Keyword)) return operation(scope.machine, values, NO_KEYWORDS);
    const [args, keywords] = splitKeywords(values);
    return operation(scope.machine, args, byName(scope.machine, keywords));
  };
