// node bench/run.js release OLD_DIOPH_JS [CENSUS OPTIONS]
// A census by this build beside the same by an older one, by default of size 32 at quick and at normal effort. `Lost`
// counts the classes that only the older build decides.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { SolveRecord } from '../src/solve/record.js';
import { timedRun } from './processes/timed.js';

function recordsIn(folder: string): SolveRecord[] {
  const dir = join(folder, 'records');
  const lines = readdirSync(dir).flatMap((name) => readFileSync(join(dir, name), 'utf8').trim().split('\n'));
  return lines.map((line) => JSON.parse(line));
}

function timedCensus(program: string, options: readonly string[]) {
  const out = mkdtempSync(join(tmpdir(), 'dioph-bench-'));
  try {
    const { status, stderr, seconds, cpu } = timedRun(program, ['census', ...options, '--out', out, '--json']);
    if (status !== 0) throw new Error(stderr);
    const unknown = recordsIn(out).flatMap(({ verdict, equation }) => (verdict === 'unknown' ? [equation] : []));
    return { seconds, cpu, unknown: new Set(unknown) };
  } finally {
    rmSync(out, { recursive: true });
  }
}

const [older, ...given] = process.argv.slice(2);
if (!older) throw new Error('give the path of an older dist/dioph.js');
const SIZE_32 = ['--max-size', '32', '--max-variables', '6'];

console.log('| Census | Seconds, then and now | Speed-up | CPU seconds | Unknown | Lost |');
console.log(`|---|${'--:|'.repeat(5)}`);
for (const options of given.length > 0 ? [given] : [[...SIZE_32, '--effort', 'quick'], SIZE_32]) {
  const [before, now] = [older, 'dist/dioph.cjs'].map((program) => timedCensus(program, options));
  const cells = [
    `\`${options.join(' ')}\``,
    `${before.seconds.toFixed(1)}, ${now.seconds.toFixed(1)}`,
    (before.seconds / now.seconds).toFixed(2),
    `${before.cpu.toFixed(1)}, ${now.cpu.toFixed(1)}`,
    `${before.unknown.size}, ${now.unknown.size}`,
    [...now.unknown].filter((equation) => !before.unknown.has(equation)).length,
  ];
  console.log(`| ${cells.join(' | ')} |`);
}
