// How a census scales with threads: `node bench/run.js threads [CENSUS OPTIONS]`. The baseline is one thread.
// V8 compiles and collects garbage on spare cores, so that thread is held to one core, where taskset exists.
// A machine's speed drifts, so the runs take turns, and each figure is the median of the rounds.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { timedRun } from './processes/timed.js';

const given = process.argv.slice(2);
const options = given.length > 0 ? given : ['--max-size', '36', '--max-variables', '6', '--effort', 'quick'];
const ROUNDS = 3;
const PIN = spawnSync('taskset', ['-c', '0', 'true']).status === 0 ? ['taskset', '-c', '0'] : [];

function timeCensus(threads: number): { seconds: number; cpu: number; peak: number } {
  const out = mkdtempSync(join(tmpdir(), 'dioph-bench-'));
  const census = ['census', ...options, '--threads', `${threads}`, '--out', out, '--json'];
  const { status, stderr, seconds, cpu, megabytes } = timedRun('dist/dioph.cjs', census, threads === 1 ? PIN : []);
  rmSync(out, { recursive: true });
  if (status !== 0) throw new Error(stderr);
  return { seconds, cpu, peak: megabytes };
}

console.log(`dioph census ${options.join(' ')}${PIN.length > 0 ? '' : ' (one thread is not held to one core)'}`);
const counts: number[] = [];
for (let threads = 1; threads <= availableParallelism(); threads *= 2) counts.push(threads);
const rounds = Array.from({ length: ROUNDS }, () => counts.map(timeCensus));
const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];
console.table(
  counts.map((threads, i) => {
    const speedUps = rounds.map((runs) => runs[0].seconds / runs[i].seconds);
    return {
      threads,
      seconds: median(rounds.map((runs) => runs[i].seconds)).toFixed(1),
      'speed-up': median(speedUps).toFixed(2),
      'in each round': speedUps.map((ratio) => ratio.toFixed(2)).join(' '),
      'CPU seconds': median(rounds.map((runs) => runs[i].cpu)).toFixed(1),
      'peak MB': Math.round(median(rounds.map((runs) => runs[i].peak))),
    };
  }),
);
