import { indent } from '../../../program/print-statement.ts';

export const isImport = (line: string): boolean => /^(import|from) /.test(line);

export const namesDefinedBy = (prelude: readonly string[]): string[] =>
  prelude.flatMap((line) => /^(?:class |def |import |from \S+ import |(?=\w+ = ))(\w+)/.exec(line)?.[1] ?? []);

const mentions = (lines: readonly string[], name: string): boolean =>
  new RegExp(`\\b${name}\\b`).test(lines.join('\n'));

/**
 * A prelude in parts that can each be made by itself, so that they recur from program to program. A part has the
 * imports that it needs. Definitions that name one another stay together.
 */
export function partsOf(prelude: readonly string[]): string[][] {
  const imports = prelude.filter(isImport);
  const definitions: string[][] = [];
  for (const line of prelude) {
    if (line[0] === ' ') definitions[definitions.length - 1].push(line);
    else if (!isImport(line)) definitions.push([line]);
  }
  const needs = (lines: readonly string[], other: readonly string[]): boolean =>
    lines !== other && namesDefinedBy(other).some((name) => mentions(lines, name));
  const isEntangled = definitions.some((lines) => definitions.some((other) => needs(lines, other)));
  const parts = isEntangled ? [definitions.flat()] : definitions;
  const withImports = parts.map((lines) => [...imports.filter((line) => needs(lines, [line])), ...lines]);
  return [...imports.map((line) => [line]), ...withImports];
}

/**
 * The body of a function that leaves what a part defines in registers. No program can change a class, so each is made
 * once and kept in `_0n`.
 */
export function definitionBody(
  part: readonly string[],
  registerOf: (name: string) => number,
  hasGlobal: boolean,
): string[] {
  // A local class or function would have the name of the one around it in its own.
  const globals = namesDefinedBy(part.filter((line) => hasGlobal && /^(class|def) /.test(line)));
  const names = namesDefinedBy(part);
  return [
    ...globals.map((name) => `global ${name}`),
    'if len(_0n) == 1:',
    ...indent([...part, ...names.map((name) => `_0n.append(${name})`)]),
    ...names.flatMap((name, index) => [`${name} = _0n[${index + 1}]`, `_0r[${registerOf(name)}] = ${name}`]),
    'return _0r',
  ];
}
