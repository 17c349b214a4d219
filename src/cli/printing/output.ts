import { once } from 'node:events';
import { writeSync } from 'node:fs';
import { columns as alignedLines } from '../../explain/formats/text.js';
import { ERASE_LINE } from '../../runtime/jobs/progress.js';

export const EXIT = { done: 0, failure: 1, badInput: 2, unknown: 3 } as const;

let hasStatus = false;

/** On a terminal, a line that the next one replaces, as does anything that is printed. */
export function showStatus(text: string): void {
  if (!process.stderr.isTTY) return;
  // Ctrl-C may break this off anywhere. So the mark comes first, and the stream, which would stay busy, is not used.
  hasStatus = true;
  try {
    // A line that wrapped could not be erased.
    writeSync(process.stderr.fd, ERASE_LINE + text.slice(0, (process.stderr.columns || 80) - 1));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
  }
}

function eraseStatus(): void {
  if (hasStatus) process.stderr.write(ERASE_LINE);
  hasStatus = false;
}

let stream: NodeJS.WriteStream | undefined;

export function outputStream(): NodeJS.WriteStream {
  stream ??= process.stdout.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') warn(`cannot write the output: ${error.message}`);
    process.exit(error.code === 'EPIPE' ? undefined : EXIT.failure);
  });
  return stream;
}

/** Opening the stream takes as long as an easy solve, so these first bytes go past it. A Windows console needs it. */
let directBytes = process.platform === 'win32' ? 0 : 4096;

/** Returns what is left for the stream, which also deals with any error. */
function writeDirectly(text: string): string | Buffer {
  if (stream || text.length > directBytes) return text;
  const bytes = Buffer.from(text);
  directBytes -= bytes.length;
  try {
    return bytes.subarray(writeSync(1, bytes));
  } catch {
    return text;
  }
}

/** Writes a line of results, and waits if the reader is slow. */
export async function print(text: string): Promise<void> {
  eraseStatus();
  const rest = writeDirectly(`${text}\n`);
  if (rest.length > 0 && !outputStream().write(rest)) await once(outputStream(), 'drain');
}

export function warn(text: string): void {
  eraseStatus();
  process.stderr.write(`dioph: ${text}\n`);
}

/** Rows as aligned columns. */
export const columns = (rows: readonly (readonly string[])[]): string => alignedLines(rows).join('\n');
