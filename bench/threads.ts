// How a census scales with threads: `node bench/run.js threads [CENSUS OPTIONS]`. The baseline is one thread.
// V8 compiles and collects garbage on spare cores, so the last run holds one thread to one core, where taskset exists.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';

const given = process.argv.slice(2);
const options = given.length > 0 ? given : ['--max-size', '36', '--max-variables', '6', '--effort', 'quick'];
const REPORT_USAGE = `data:text/javascript,import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => console.log(JSON.stringify(process.resourceUsage())));`;

console.log(`dioph census ${options.join(' ')}`);
const runs: { threads: number; pin?: string[] }[] = [];
for (let threads = 1; threads <= availableParallelism(); threads *= 2) runs.push({ threads });
if (spawnSync('taskset', ['-c', '0', 'true']).status === 0) runs.push({ threads: 1, pin: ['taskset', '-c', '0'] });
const rows = [];
let baseline: number | undefined;
for (const { threads, pin } of runs) {
  const out = mkdtempSync(join(tmpdir(), 'dioph-bench-'));
  const census = ['dist/dioph.js', 'census', ...options, '--threads', `${threads}`, '--out', out, '--json'];
  const [program, ...args] = [...(pin ?? []), process.execPath, '--import', REPORT_USAGE, ...census];
  const start = performance.now();
  const run = spawnSync(program, args, { encoding: 'utf8' });
  const seconds = (performance.now() - start) / 1000;
  rmSync(out, { recursive: true });
  if (run.status !== 0) throw new Error(run.stderr);
  const [{ classes }, usage] = run.stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  baseline ??= seconds;
  rows.push({
    threads,
    cores: pin ? 1 : availableParallelism(),
    classes,
    seconds: Number(seconds.toFixed(1)),
    'speed-up': Number((baseline / seconds).toFixed(2)),
    'CPU seconds': Number(((usage.userCPUTime + usage.systemCPUTime) / 1e6).toFixed(1)),
    'peak MB': Math.round(usage.maxRSS / 1024),
  });
}
console.table(rows);
