import { argumentsOf, type Expr, isNode, type Node, type Program } from '../../../program/types.ts';
import { isLiteral } from '../../../program/values.ts';
import { namesIn, nodesOf, rewrite, some } from '../../../program/walk.ts';
import type { MethodName } from '../../adapter/target.ts';
import { boundsOf, isRange } from './builtins.ts';
import { type Code, indented, quoted } from './code.ts';
import { pairsIn } from './dicts.ts';
import { isReceiver } from './library.ts';
import { onScalars } from './operators.ts';
import type { Writer } from './writer.ts';

const IN_PLACE: Readonly<Record<string, MethodName>> = {
  '|=': '__ior__',
  '&=': '__iand__',
  '^=': '__ixor__',
  '+=': '__iadd__',
  '-=': '__isub__',
};

const boundBy = (node: Node, kinds: readonly string[]): string[] => (kinds.includes(node[0]) ? namesIn(node[1]) : []);

/** `head`, and then a body that has braces only where it needs them. */
export const block = (head: string, body: readonly string[]): string[] =>
  body.length === 1 && !/^(const|if) /.test(body[0]) ? [`${head} ${body[0]}`] : [`${head} {`, ...indented(body), '}'];

/** Writes statements, and decides where each register is declared. */
export class Statements {
  /** The registers that the module declares with `let`, ahead of its steps. */
  readonly variables = new Set<string>();

  /** `onPrint` gives the statement for a value that is printed. */
  constructor(
    private readonly writer: Writer,
    private readonly program: Program,
    private readonly onPrint: (value: Code) => string,
  ) {}

  #pattern(target: Expr, value: Pick<Code, 'kind' | 'owner'> | undefined, isDeclaredHere: boolean): string {
    if (!isDeclaredHere) for (const name of namesIn(target)) this.variables.add(this.writer.register(name));
    return this.writer.bind(target, value);
  }

  #timesBound(name: string, kinds: readonly string[]): number {
    return nodesOf(this.program).filter((node) => boundBy(node, kinds).includes(name)).length;
  }

  /** Python's loop variables outlive their loops. */
  #staysInLoops(name: string): boolean {
    const withoutLoops = (expr: Expr) => (isNode(expr) && boundBy(expr, ['for']).includes(name) ? expr[2] : undefined);
    const isReadOutside = this.program.some((step) => some(rewrite(step, withoutLoops), (part) => part === name));
    return !isReadOutside && this.#timesBound(name, ['assign', ...Object.keys(IN_PLACE)]) === 0;
  }

  #assign([, target, source]: Node, isOutermost: boolean): string[] {
    const { writer } = this;
    const binders = ['assign', 'for', ...Object.keys(IN_PLACE)];
    const isConstant = isOutermost && namesIn(target).every((name) => this.#timesBound(name, binders) === 1);
    const isDisplay = isNode(source) && source[0] === 'dict' && isLiteral(source) && !isNode(target);
    const pairs = isDisplay && !writer.library.adapterOf('dict').literal ? pairsIn(argumentsOf(source)) : [];
    const value = writer.value(pairs.length > 0 ? ['dict'] : source);
    return [
      `${isConstant ? 'const ' : ''}${this.#pattern(target, value, isConstant)} = ${value.text};`,
      ...pairs.flatMap(([key, item]) => this.write(['setitem', target, key, item])),
    ];
  }

  #loop(node: Node): string[] {
    const { writer } = this;
    const [, target, source] = node;
    const isLocal = namesIn(target).every((name) => this.#staysInLoops(name));
    const body = () => node.slice(3).flatMap((step) => this.write(step));
    const bounds = isRange(source) ? boundsOf(source) : [];
    if (isLocal && isRange(source) && bounds.every((bound) => typeof bound === 'number')) {
      const [start, stop, step] = bounds.map((bound) => writer.value(bound).text);
      const name = this.#pattern(target, { kind: 'int' }, true);
      const advance = bounds[2] === 1 ? `${name}++` : `${name} += ${step}`;
      return block(`for (let ${name} = ${start}; ${name} ${step[0] === '-' ? '>' : '<'} ${stop}; ${advance})`, body());
    }
    const elements = writer.elements(writer.container(source));
    const pattern = this.#pattern(target, isRange(source) ? { kind: 'int' } : undefined, isLocal);
    return block(`for (${isLocal ? 'const ' : ''}${pattern} of ${elements})`, body());
  }

  #inPlace([symbol, target, source]: Node): string[] {
    const { writer } = this;
    const self = writer.value(target);
    const result = isReceiver(self)
      ? writer.library.call(self, IN_PLACE[symbol], [writer.source(source)])
      : onScalars(symbol[0], self, writer.value(source));
    return [`${this.#pattern(target, self, false)} = ${result.text};`];
  }

  /** `isOutermost` is for a step that nothing is written around. */
  write(step: Expr, isOutermost = false): string[] {
    const { writer } = this;
    const node = (isNode(step) ? step : []) as Node;
    const call = (name: MethodName, args: Code[]) => [
      `${writer.library.call(writer.receiver(node[1]), name, args).text};`,
    ];
    if (node[0] in IN_PLACE) return this.#inPlace(node);
    switch (node[0]) {
      case 'assign':
        return this.#assign(node, isOutermost);
      case 'for':
        return this.#loop(node);
      case 'setitem':
        return call('__setitem__', [writer.value(node[2]), writer.value(node[3])]);
      case 'delitem':
        return call('__delitem__', [writer.value(node[2])]);
      case 'item+=':
      case 'item-=': {
        const changed = onScalars(node[0][4], writer.value(['getitem', node[1], node[2]]), writer.value(node[3]));
        return call('__setitem__', [writer.value(node[2]), changed]);
      }
      case 'block':
        return argumentsOf(node).flatMap((inner) => this.write(inner));
      case 'if':
        return [
          ...block(`if (${writer.truth(node[1]).text})`, this.write(node[2])),
          ...(node.length > 3 ? block('else', this.write(node[3])) : []),
        ];
      case 'print':
        return argumentsOf(node).map((part) => this.onPrint(writer.value(part)));
      case 'assert':
        return [`assert(${writer.truth(node[1]).text});`];
      case 'break':
      case 'continue':
        return [`${node[0]};`];
      case 'raise':
        if (node.length === 2) return [`throw Object.assign(new Error(), { name: ${quoted(node[1] as string)} });`];
    }
    return [`${writer.value(step).text.replace(/^void /, '')};`];
  }
}
