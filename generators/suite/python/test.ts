/** Tests in plain Python. They run as they are on both sides, so only an interpreter can take them. */
import type { Feature } from '../../../program/features.ts';
import type { Level } from '../../../program/levels.ts';
import type { Operation } from '../../operations.ts';
import type { NamedTest } from '../test.ts';

export interface PythonOperation extends Operation {
  /** The least use of it. An interpreter on which this raises does not have the operation. */
  probe: string;
  /** What Python does, for a finding's explanation. */
  about: string;
}

/** Only its last statement prints or raises, so that one fault cannot hide another. */
export interface PythonTest extends NamedTest {
  operation: PythonOperation;
  source: string;
  level: Level;
  /** A probe for something that the test uses besides its own operation. */
  needs?: string;
}

type Lines = readonly string[];
type Body = Lines | { lines: Lines; level?: Level; needs?: string };

/** A test of what the language reference leaves open. */
export const ofCPython = (...lines: Lines): Body => ({ lines, level: 'cpython' });

/** A class statement. Each method is its signature and then its lines. */
export const classOf = (head: string, ...methods: Lines[]): string[] => [
  `class ${head}:`,
  ...methods.flatMap(([signature, ...lines]) => [`    def ${signature}:`, ...lines.map((line) => `        ${line}`)]),
  ...(methods.length === 0 ? ['    pass'] : []),
];

interface Described {
  /** How the names of its tests start. */
  path: `${Feature}/${string}`;
  /** As Python spells it. */
  name: string;
  about: string;
  probe: Lines;
  level?: Level;
}

/** The tests of one operation, by the last parts of their names. */
export function testsOf({ path, name, about, probe, level }: Described, bodies: Record<string, Body>): PythonTest[] {
  const feature = path.split('/')[0] as Feature;
  const operation: PythonOperation = { id: name, name, type: 'dict', feature, about, probe: probe.join('\n') };
  return Object.entries(bodies).map(([ending, body]) => {
    const { lines, ...own } = 'lines' in body ? body : { lines: body };
    return {
      name: `${path}/${ending}`,
      operation,
      proves: true,
      source: lines.join('\n'),
      level: level ?? 'language',
      ...own,
    };
  });
}

/** A body for each pair of a row and a column, named `<row>/<column>`. */
export function crossed<Row, Column>(
  rows: Record<string, Row>,
  columns: Record<string, Column>,
  bodyOf: (row: Row, column: Column) => Body,
): Record<string, Body> {
  return Object.fromEntries(
    Object.entries(rows).flatMap(([first, row]) =>
      Object.entries(columns).map(([second, column]) => [`${first}/${second}`, bodyOf(row, column)]),
    ),
  );
}

export const each = <Row>(rows: Record<string, Row>, bodyOf: (row: Row) => Body): Record<string, Body> =>
  Object.fromEntries(Object.entries(rows).map(([name, row]) => [name, bodyOf(row)]));
