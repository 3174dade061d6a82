import { asciiRepr } from '../../../program/text.ts';
import type { Cell, Compiled, Entry, Prepared } from './cells.ts';
import { NOT_PLAIN } from './plain-repr.ts';
import { UNASSIGNED } from './recorder.ts';

const PLAIN_LIST = `
                    elif allows_repr and type(_0value) is list:
                        try:
                            shown = repr(_0value)
                        except Exception as other:
                            shown = '{'
                        if ${NOT_PLAIN.map((character) => `${asciiRepr(character)} in shown`).join(' or ')}:
                            _0see(_0value)
                        else:
                            words.append(shown)`;

/** Adds the new numbers and cells to the table, and then runs each program on registers of its own. */
const loop = (hasPlainRepr: boolean): Compiled => ({
  source: `def _0f(numbers, cells, programs, count):
    table = _0t
    words = _0o
    for text in numbers:
        for word in text.split(','):
            table.append(int(word))
    for text in cells:
        for entry in text.split(','):
            cell = []
            for word in entry.split(' '):
                cell.append(table[int(word)])
            table.append(cell)
    for text in programs:
        for program in text.split(','):
            registers = [${UNASSIGNED}] * count
            allows_repr = program[0] == 'r'
            for word in program[1:].split(' '):
                cell = table[int(word)]
                try:
                    _0value = cell[0](cell, registers)
                    if _0value is registers:
                        words.append('.')${hasPlainRepr ? PLAIN_LIST : ''}
                    else:
                        _0see(_0value)
                except Exception as e:
                    _0raised(e)`,
});

/** Some tokenizers take quadratic time or all of the stack over a long string. */
const STRING_LENGTH = 2000;

function strings(items: readonly (string | number)[]): string {
  const texts: string[] = [];
  for (const item of items) {
    if (texts.length > 0 && texts[texts.length - 1].length < STRING_LENGTH) texts[texts.length - 1] += `,${item}`;
    else texts.push(`${item}`);
  }
  return `[${texts.map((text) => `'${text}'`).join(', ')}]`;
}

/** What the interpreter's list `_0t` holds: the loop first, and then whatever modules have needed. */
export class Table {
  readonly #indices = new Map<Entry, number>();
  /** Entries of the last module, which count only once it has run. */
  #pending: Entry[] = [];

  constructor(readonly installation: number) {}

  /** A module that runs the programs, and defines only what the interpreter does not have yet. */
  write(programs: readonly Prepared[], registerCount: number, hasPlainRepr: boolean): string[] {
    const indices = this.#indices;
    const hasLeftovers = this.#pending.length > 0;
    for (const entry of this.#pending) indices.delete(entry);
    const start = indices.size;
    const compiled = new Set<Compiled>(start === 0 ? [loop(hasPlainRepr)] : []);
    const [numbers, cells] = [new Set<number>(), new Set<Cell>()];
    const collect = (entry: Entry): void => {
      if (indices.has(entry)) return;
      if (typeof entry === 'number') numbers.add(entry);
      else if (!Array.isArray(entry)) compiled.add(entry);
      else if (!cells.has(entry)) {
        entry.forEach(collect);
        cells.add(entry);
      }
    };
    for (const program of programs) program.cells.forEach(collect);
    this.#pending = [...compiled, ...numbers, ...cells];
    for (const entry of this.#pending) indices.set(entry, indices.size);

    const spell = (entries: readonly Entry[]): string => entries.map((entry) => indices.get(entry)).join(' ');
    const data = [
      [...numbers],
      [...cells].map(spell),
      programs.map((program) => (program.allowsRepr ? 'r' : '-') + spell(program.cells)),
    ];
    return [
      ...(start === 0 || hasLeftovers ? [`while len(_0t) > ${start}:\n    _0t.pop()`] : []),
      ...[...compiled].map(({ source }) => `${source}\n_0t.append(_0f)`),
      `_0t[0](${data.map(strings).join(', ')}, ${registerCount})`,
    ];
  }

  /** The last module ran to its end, so its shapes compile and its entries stay. */
  commit(): void {
    for (const entry of this.#pending) if (typeof entry !== 'number' && 'source' in entry) entry.compiles = true;
    this.#pending = [];
  }
}
