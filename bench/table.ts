export const median = (values: readonly number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

export function printTable(title: string, rows: readonly (readonly (string | number)[])[]): void {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => String(row[column] ?? '').length)));
  console.log(
    `\n${title}\n${rows.map((row) => `  ${row.map((cell, column) => String(cell).padEnd(widths[column])).join('  ')}`.trimEnd()).join('\n')}`,
  );
}
