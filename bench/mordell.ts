// Complete lists for y² = x³ + k with 0 < |k| ≤ LIMIT, checks included: `node bench/run.js mordell [LIMIT] [STRIDE]`.
// It takes every STRIDE-th k, and deals them to two runs of `dioph solve --all --file -`, with one thread each.
// For the limit 10,000, von Känel and Matschke count 17,158 points.
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { indices } from '../src/algebra/integers.js';

const RUNS = 2;
const SLOWEST_SHOWN = 12;

const [limit = 10_000, stride = 1] = process.argv.slice(2).map(Number);
if (![limit, stride].every((n) => Number.isInteger(n) && n > 0))
  throw new Error('LIMIT and STRIDE must be positive integers');

interface Curve {
  readonly k: number;
  readonly isComplete: boolean;
  readonly points: number;
  readonly method: string;
  /** Since the answer before it. */
  readonly milliseconds: number;
}

async function solveAll(ks: readonly number[]): Promise<Curve[]> {
  if (ks.length === 0) return [];
  const command = ['dist/dioph.cjs', 'solve', '--all', '--json', '--threads', '1', '--file', '-'];
  const run = spawn(process.execPath, command, { stdio: ['pipe', 'pipe', 'inherit'] });
  run.stdin.end(ks.map((k) => `y^2 = x^3 ${k < 0 ? '-' : '+'} ${Math.abs(k)}\n`).join(''));
  const curves: Curve[] = [];
  let last = performance.now();
  for await (const line of createInterface({ input: run.stdout })) {
    const { extent, solutions = [], method = 'none' } = JSON.parse(line);
    const milliseconds = performance.now() - last;
    last += milliseconds;
    curves.push({
      k: ks[curves.length],
      isComplete: extent === 'finite',
      points: solutions.length,
      method,
      milliseconds,
    });
  }
  if (curves.length !== ks.length) throw new Error(`no answer for k = ${ks[curves.length]}`);
  return curves;
}

const ks = indices(2 * limit + 1)
  .map((i) => i - limit)
  .filter((k, i) => k !== 0 && i % stride === 0);
const start = performance.now();
const curves = (await Promise.all(indices(RUNS).map((run) => solveAll(ks.filter((_, i) => i % RUNS === run))))).flat();
const seconds = (performance.now() - start) / 1000;

const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);
const open = curves.filter(({ isComplete }) => !isComplete).map(({ k }) => k);
const slowestFirst = curves.toSorted((a, b) => b.milliseconds - a.milliseconds);
console.log(`${curves.length} curves in ${seconds.toFixed(1)} s: ${curves.length - open.length} complete`);
console.log(`points: ${total(curves.map(({ points }) => points))}`);
console.log(`not complete: ${open.sort((a, b) => a - b).join(' ') || 'none'}`);
const slowest = slowestFirst.slice(0, SLOWEST_SHOWN).map(({ k, milliseconds }) => `${k} (${Math.round(milliseconds)})`);
console.log(`slowest (ms): ${slowest.join(', ')}`);
console.table(
  [...new Set(slowestFirst.map(({ method }) => method))].map((method) => {
    const times = slowestFirst.filter((curve) => curve.method === method).map(({ milliseconds }) => milliseconds);
    const [median, sum] = [times[times.length >> 1], total(times) / 1000].map((time) => Number(time.toFixed(1)));
    return { method, curves: times.length, 'median (ms)': median, 'in all (s)': sum };
  }),
);
