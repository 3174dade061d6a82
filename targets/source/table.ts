import type { Cell, Prepared, Shape } from './cells.ts';

/** Builds the new cells, and then runs the steps. In `steps`, 0 starts a program with fresh registers. */
const LOOP: Shape = {
  compiles: true,
  source: `def _0f(cells, steps, count):
    for text in cells:
        for entry in text.split(','):
            cell = []
            for word in entry.split(' '):
                cell.append(_0t[int(word)])
            _0t.append(cell)
    registers = []
    for text in steps:
        for word in text.split(' '):
            if word == '0':
                registers = [None] * count
                continue
            cell = _0t[int(word)]
            try:
                value = cell[0](cell, registers)
            except Exception as e:
                _0raised(e)
                continue
            if value is registers:
                _0o.append('.')
            else:
                _0see(value)`,
};

/** Some tokenizers take quadratic time or all of the stack over a long string. */
const ITEMS_PER_STRING = 200;

function strings(items: readonly (string | number)[], separator: string): string {
  const texts: string[] = [];
  for (let start = 0; start < items.length; start += ITEMS_PER_STRING)
    texts.push(`'${items.slice(start, start + ITEMS_PER_STRING).join(separator)}'`);
  return `[${texts.join(',\n')}]`;
}

/** What the interpreter's list `_0t` holds: the loop first, and then shapes and cells as modules need them. */
export class Table {
  readonly #places = new Map<Shape | Cell, number>();
  /** Entries of the last module, which count only once it has run. */
  #pending: (Shape | Cell)[] = [];

  constructor(readonly installation: number) {}

  /** A module that runs the programs, and defines only what the interpreter does not have yet. */
  write(programs: readonly Prepared[], registerCount: number): string[] {
    const places = this.#places;
    for (const entry of this.#pending) places.delete(entry);
    const start = places.size;
    const shapes = new Set<Shape>(start === 0 ? [LOOP] : []);
    const cells = new Set<Cell>();
    const collect = (cell: Cell): void => {
      if (places.has(cell) || cells.has(cell)) return;
      if (!places.has(cell.shape)) shapes.add(cell.shape);
      cell.operands.forEach(collect);
      cells.add(cell);
    };
    for (const program of programs) program.cells.forEach(collect);
    this.#pending = [...shapes, ...cells];
    for (const entry of this.#pending) places.set(entry, places.size);

    const placeOf = (entry: Shape | Cell): number => places.get(entry) as number;
    const entries = [...cells].map(({ shape, operands }) => [shape, ...operands].map(placeOf).join(' '));
    const steps = programs.flatMap((program) => [0, ...program.cells.map(placeOf)]);
    return [
      `while len(_0t) > ${start}:\n    _0t.pop()`,
      ...[...shapes].map(({ source }) => `${source}\n_0t.append(_0f)`),
      `_0t[0](${strings(entries, ',')}, ${strings(steps, ' ')}, ${registerCount})`,
    ];
  }

  /** The last module ran to its end. */
  commit(): void {
    this.#pending = [];
  }
}
