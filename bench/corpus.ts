// node bench/run.js corpus [DISGUISES]
// Times each route of the corpora in one process, on all cores: as printed, and renamed, negated and shifted.
// The baseline is the same equations at quick effort. Also times a cold start beside Node's own.
import { spawnSync } from 'node:child_process';
import { availableParallelism } from 'node:os';
import { check } from '../src/index.js';
import { solve } from '../src/node.js';
import { corpus, disguises } from '../test/samples.js';

const GROUPS = [
  ['paper', 'normal', 'vieta', 'vieta-substituted', 'runge', 'real'],
  ['paper', 'normal', 'divisors', 'divisors-substituted', 'norm', 'completed-square', 'common-divisors'],
  ['paper', 'normal', 'large-search', 'conic-fibres'],
  ['paper', 'normal', 'curve'],
  ['paper', 'deep', 'deep-search'],
  ['paper', 'deep', 'by-hand', 'open-in-paper'],
  ['curves', 'deep', 'quadratic'],
  ['curves', 'deep', 'cubic'],
] as const;

function timed<T>(task: () => T): [T, number] {
  const start = performance.now();
  return [task(), (performance.now() - start) / 1000];
}

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1];

function measure(rows: { equation: string; verdict: string }[], effort: 'normal' | 'deep'): string[] {
  const runs = rows.map(({ equation, verdict }) => {
    const [record, seconds] = timed(() => solve(equation, { effort, timeout: 120, threads: availableParallelism() }));
    const [result, checking] = timed(() => check(record));
    if (!result.accepted || ![verdict, 'unknown'].includes(record.verdict)) throw new Error(`WRONG: ${equation}`);
    if (record.verdict === 'unknown' || seconds > 1)
      console.error(`${record.verdict} in ${seconds.toFixed(1)} s: ${equation}`);
    return { isRight: record.verdict === verdict, seconds, checking };
  });
  const right = runs.filter((run) => run.isRight);
  const times = right.map((run) => run.seconds);
  const spread = right.length > 0 ? `${median(times).toFixed(3)} / ${Math.max(...times).toFixed(2)}` : '';
  return [
    `${right.length} of ${rows.length}`,
    spread,
    (1000 * Math.max(...runs.map((run) => run.checking))).toFixed(0),
  ];
}

const copies = Number(process.argv[2] ?? 3);
console.log(
  '| Routes | Effort | Right at quick effort | Right | Median / longest, s | Longest check, ms | Disguised: right | Median / longest, s |',
);
console.log('|---|---|--:|--:|--:|--:|--:|--:|');
for (const [name, effort, ...routes] of GROUPS) {
  const rows = corpus(name, ...routes).filter((row) => row.verdict !== 'open');
  const plain = measure(rows, effort);
  const disguised = rows.flatMap((row) => disguises(row.equation, copies).map((equation) => ({ ...row, equation })));
  const quick = rows.filter((row) => solve(row.equation, { effort: 'quick' }).verdict === row.verdict).length;
  console.log(
    `| ${[`${name}: ${routes.join(', ')}`, effort, quick, ...plain, ...measure(disguised, effort).slice(0, 2)].join(' | ')} |`,
  );
}

const coldStart = (...args: string[]): string =>
  median(Array.from({ length: 21 }, () => timed(() => spawnSync(process.execPath, args))[1])).toFixed(3);
console.log(
  `\nCold start: ${coldStart('dist/dioph.cjs', 'solve', '2xy+1=0')} s for 2xy + 1 = 0; ${coldStart('-e', '0')} s for Node alone.`,
);
