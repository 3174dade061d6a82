import { type Operation, operationOn } from '../operations.ts';
import type { Line } from '../writer.ts';
import { type Script, script, type TestBody } from './body.ts';
import { slugOf } from './names.ts';

/** A baseline knows a test by its name: `<feature>/<operation>/<what it is tried on>`. */
export interface NamedTest extends Pick<TestBody, 'operation' | 'proves'> {
  name: string;
}

/** A test that is a program, which every target can take. */
export interface Test extends NamedTest, TestBody {}

export const nameOf = ({ feature, name }: Operation, parts: readonly string[]): string =>
  `${feature}/${slugOf(name)}/${parts.join('/')}`;

export const named = (parts: readonly string[], body: TestBody): Test =>
  Object.assign(body, { name: nameOf(body.operation, parts) });

export const test = (parts: readonly string[], ...described: Parameters<typeof script>): Test =>
  named(parts, script(...described));

/**
 * A test for each feature among `uses`, so that a fault in one feature fails no test of another. Each has the `setup`
 * and its own feature's lines, and is about the first of those.
 */
export function perFeature(
  parts: readonly string[],
  given: Omit<Script, 'about'>,
  setup: readonly Line[],
  uses: readonly Line[],
): Test[] {
  const groups = new Map<string, Line[]>();
  for (const line of uses) {
    const feature = operationOn(given.type ?? 'dict', line[0])?.feature;
    if (feature) groups.set(feature, [...(groups.get(feature) ?? []), line]);
  }
  return [...groups.values()].map((lines) => test(parts, { ...given, about: lines[0][0] }, [...setup, ...lines]));
}

/** Every sequence of so many of the named lines, with a name such as `insert-then-clear`. */
export function sequencesOf(lines: Readonly<Record<string, Line>>, length: number): [name: string, Line[]][] {
  const singles = Object.entries(lines).map(([name, line]): [string, Line[]] => [name, [line]]);
  if (length === 1) return singles;
  return sequencesOf(lines, length - 1).flatMap(([before, earlier]) =>
    singles.map(([name, last]): [string, Line[]] => [`${before}-then-${name}`, [...earlier, ...last]]),
  );
}
