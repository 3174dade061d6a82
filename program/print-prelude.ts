import { basesOf } from './class-parts.ts';
import { operations } from './operations.ts';
import { printExpression } from './print-expression.ts';
import { indent, printDefinition, printing, printStatement, type Reporter, suite } from './print-statement.ts';
import type { Expr, Node, Program } from './types.ts';
import type { Equality } from './values.ts';
import { nodesOf } from './walk.ts';

export const KEYED_CLASS = [
  'class Keyed:',
  '    def __init__(self, inner):',
  '        self.inner = inner',
  '    def keys(self):',
  '        return list(self.inner)',
  '    def __getitem__(self, key):',
  '        return self.inner[key]',
];

function objectClass([, name, hash, equality, twin = null]: Node, withRepr: boolean): string[] {
  const raising = (word: string): string =>
    `raise ${printExpression(twin ?? ['exception', 'ValueError', ['str', word]])}`;
  const hashes: Record<string, string> = {
    raise: raising('hash'),
    twin: `return hash(${printExpression(twin)})`,
  };
  const answers: Record<Equality, string> = {
    identity: '',
    class: `return isinstance(other, ${name})`,
    always: 'return True',
    never: 'return False',
    raise: raising('eq'),
    twin: `return other == ${printExpression(twin)}`,
  };
  const answer = answers[equality as Equality];
  return [
    `class ${name}:`,
    ...indent([
      ...suite('def __hash__(self):', [hashes[hash as string] ?? `return ${hash}`]),
      ...(answer ? suite('def __eq__(self, other):', [answer]) : []),
      ...(withRepr ? suite('def __repr__(self):', [`return '${name}()'`]) : []),
    ]),
  ];
}

function printClass(node: Node, reporter: Reporter): string[] {
  const bases = basesOf(node).map(printExpression).join(', ');
  const methods = node.slice(3).flatMap((method: Expr) => printStatement(method, reporter));
  return suite(`class ${node[1]}${bases && `(${bases})`}:`, methods);
}

const afterItsBases = (node: Node): Node[] =>
  node[0] === 'class' ? [...basesOf(node).flatMap(afterItsBases), node] : [node];

function importOf(node: Node): string | undefined {
  const named = node[0] === 'type' ? node[1] : node[0] === 'subclass' ? node[2] : node[0];
  return operations[named as Node[0]]?.imports;
}

function definitionOf(node: Node, withRepr: boolean, reporter: Reporter): string[] {
  if (node[0] === 'nan') return ["nan = float('nan')"];
  if (node[0] === 'Keyed') return KEYED_CLASS;
  if (node[0] === 'object') return objectClass(node, withRepr);
  if (node[0] === 'class') return printClass(node, reporter);
  if (node[0] === 'function') return printDefinition(node, reporter);
  if (node[0] !== 'subclass') return [];
  const hook = suite('def __missing__(self, key):', printStatement(node[3], reporter));
  return [`class ${node[1]}(${node[2]}):`, ...indent(hook)];
}

/** The imports and classes that a program needs. `withRepr` gives user objects a readable repr. */
export function printPrelude(program: Program, withRepr: boolean, reporter: Reporter = printing): string[] {
  const nodes = nodesOf(program);
  const imports = new Set(nodes.flatMap((node) => importOf(node) ?? []));
  const definitions = new Set(
    nodes
      .flatMap(afterItsBases)
      .map((node) => definitionOf(node, withRepr, reporter).join('\n'))
      .filter(Boolean),
  );
  return [...[...imports].sort(), ...[...definitions].flatMap((text) => text.split('\n'))];
}
