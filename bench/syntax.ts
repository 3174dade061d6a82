/** Where things are in a TypeScript file. */
import ts from 'typescript';

export const parse = (text: string): ts.SourceFile => ts.createSourceFile('', text, ts.ScriptTarget.Latest, true);

export function linesOf(node: ts.Node): [number, number] {
  const lineOf = (offset: number): number => node.getSourceFile().getLineAndCharacterOfPosition(offset).line + 1;
  return [lineOf(node.getStart()), lineOf(node.end)];
}

const isNamedFunction = (node: ts.Node): boolean =>
  ts.isArrowFunction(node) || ts.isFunctionExpression(node)
    ? ts.isVariableDeclaration(node.parent) || ts.isPropertyAssignment(node.parent)
    : ts.isFunctionLike(node);

/** The innermost named function around a span, or else the statement of the module. */
export function enclosing(source: ts.SourceFile, start: number, end: number): ts.Node {
  let found: ts.Node = source;
  function descend(node: ts.Node): void {
    if (node.getStart() > start || node.end < end) return;
    if (node.parent === source || isNamedFunction(node)) found = node;
    node.forEachChild(descend);
  }
  source.forEachChild(descend);
  return found;
}

export function linesOfProperty(text: string, name: string): [number, number] | undefined {
  const find = (node: ts.Node): ts.Node | undefined =>
    ts.isPropertyAssignment(node) && ts.isStringLiteral(node.name) && node.name.text === name
      ? node
      : node.forEachChild(find);
  const found = find(parse(text));
  return found && linesOf(found);
}
