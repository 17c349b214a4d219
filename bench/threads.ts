// How a census scales with threads: `node bench/run.js threads [CENSUS OPTIONS]`. The baseline is one thread.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';

const given = process.argv.slice(2);
const options = given.length > 0 ? given : ['--max-size', '36', '--max-variables', '6', '--effort', 'quick'];
const REPORT_USAGE = `data:text/javascript,import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => console.log(JSON.stringify(process.resourceUsage())));`;

console.log(`dioph census ${options.join(' ')}`);
const rows = [];
let baseline: number | undefined;
for (let threads = 1; threads <= availableParallelism(); threads *= 2) {
  const out = mkdtempSync(join(tmpdir(), 'dioph-bench-'));
  const census = ['dist/dioph.js', 'census', ...options, '--threads', `${threads}`, '--out', out, '--json'];
  const start = performance.now();
  const run = spawnSync(process.execPath, ['--import', REPORT_USAGE, ...census], { encoding: 'utf8' });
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
    classes,
    seconds: Number(seconds.toFixed(1)),
    'speed-up': Number((baseline / seconds).toFixed(2)),
    'CPU seconds': Number(((usage.userCPUTime + usage.systemCPUTime) / 1e6).toFixed(1)),
    'peak MB': Math.round(usage.maxRSS / 1024),
  });
}
console.table(rows);
