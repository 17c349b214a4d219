// node bench/run.js higher-genus
// Complete lists at deep effort on every curve of test/data/higher-genus.jsonl, check included. One process and one core.
// The baseline is the same solve at normal effort.
import { columns } from '../src/cli/printing/output.js';
import { solve } from '../src/solve/solve.js';
import { corpus } from '../test/samples.js';

const rows = corpus('higher-genus');

function timed({ equation, count }, effort: 'normal' | 'deep'): { isComplete: boolean; seconds: number } {
  const before = process.cpuUsage();
  const record = solve(equation, { effort, all: count > 0 });
  const { user, system } = process.cpuUsage(before);
  const isComplete = count > 0 ? record.extent === 'finite' : record.verdict === 'unsolvable';
  if (isComplete && (record.solutions?.length ?? 0) !== count)
    throw new Error(`${equation}: the count is not ${count}`);
  return { isComplete, seconds: (user + system) / 1e6 };
}

const table = [...new Set(rows.map(({ route }) => route))].map((route) => {
  const curves = rows.filter((row) => row.route === route);
  const deep = curves.map((row) => timed(row, 'deep'));
  const seconds = deep.map((run) => run.seconds).sort((a, b) => a - b);
  const atNormal = curves.filter((row) => timed(row, 'normal').isComplete).length;
  const complete = `${deep.filter((run) => run.isComplete).length} of ${curves.length}`;
  return [route, `${atNormal}`, complete, seconds[seconds.length >> 1].toFixed(1), seconds.at(-1).toFixed(1)];
});
console.log(columns([['route', 'complete at normal effort', 'at deep effort', 'median s', 'longest s'], ...table]));
