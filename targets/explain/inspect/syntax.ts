import { type AnyNode, type Function as FunctionNode, parse } from 'acorn';

/** `undefined` for syntax that is newer than the parser: such a script is not looked into. */
export function parseScript(text: string): AnyNode | undefined {
  for (const sourceType of ['commonjs', 'module'] as const) {
    try {
      return parse(text, { ecmaVersion: 'latest', sourceType });
    } catch {}
  }
  return undefined;
}

export function childrenOf(node: AnyNode): AnyNode[] {
  const children: AnyNode[] = [];
  for (const value of Object.values(node)) {
    if (!Array.isArray(value)) {
      if (typeof value?.type === 'string') children.push(value);
    } else for (const item of value) if (item) children.push(item);
  }
  return children;
}

export const isFunction = (node: AnyNode): node is AnyNode & FunctionNode => node.type.includes('Function');

/** A name, or a chain of them such as `Dict.prototype.pop`. */
export function spelling(node: AnyNode | null | undefined): string | undefined {
  if (node?.type === 'Identifier') return node.name;
  if (node?.type === 'PrivateIdentifier') return `#${node.name}`;
  if (node?.type === 'Literal') return String(node.value).slice(0, 40);
  if (node?.type !== 'MemberExpression') return undefined;
  return [spelling(node.object), spelling(node.property)].filter(Boolean).join('.');
}

/** The name that a node is declared with, or that its parent gives it. */
export function nameOf(node: AnyNode, parent: AnyNode | undefined): string | undefined {
  if (parent?.type === 'VariableDeclarator' && parent.init === node) return spelling(parent.id);
  if (parent?.type === 'AssignmentExpression' && parent.right === node) return spelling(parent.left);
  if (parent && 'key' in parent && parent.value === node) return spelling(parent.key);
  return 'body' in node && 'id' in node ? spelling(node.id) : undefined;
}
