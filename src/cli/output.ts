import { once } from 'node:events';

export const EXIT = { done: 0, failure: 1, badInput: 2, unknown: 3 } as const;

/** Writes a line of results, and waits if the reader is slow. */
export async function print(text: string): Promise<void> {
  if (!process.stdout.write(`${text}\n`)) await once(process.stdout, 'drain');
}

export function warn(text: string): void {
  process.stderr.write(`dioph: ${text}\n`);
}

/** Rows as aligned columns. */
export function columns(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, j) => Math.max(...rows.map((row) => row[j].length)));
  return rows
    .map((row) =>
      row
        .map((cell, j) => cell.padEnd(widths[j]))
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}
