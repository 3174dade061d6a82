export const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1] ?? 0;

export const sum = (values: readonly number[]): number => values.reduce((total, value) => total + value, 0);

export const share = (part: number, whole: number): string =>
  `${part} of ${whole}${whole > 0 ? ` (${Math.round((100 * part) / whole)}%)` : ''}`;

/** Prints the heading at once, and gives the function that prints a row. Every column but the last fits its heading. */
export function startTable(title: string, headings: readonly string[]): (...cells: (string | number)[]) => void {
  const printRow = (...cells: (string | number)[]): void =>
    console.log(`  ${cells.map((cell, column) => String(cell).padEnd(headings[column].length)).join('  ')}`.trimEnd());
  console.log(`\n${title}`);
  printRow(...headings);
  return printRow;
}
