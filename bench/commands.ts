// node bench/run.js commands [OLD_DIOPH_JS]
// Cold starts and two long searches, in fresh processes on one thread, beside peers and perhaps an older build.
import { spawnSync } from 'node:child_process';
import { columns } from '../src/cli/printing/output.js';

const older = process.argv.slice(2, 3);

/** The median seconds of each command. They take turns, so that a change of load falls on all alike. */
function medians(commands: readonly (readonly string[])[], runs: number): string[] {
  const times = commands.map((): number[] => []);
  for (let run = 0; run < runs; run++) {
    commands.forEach(([program, ...rest], i) => {
      const before = performance.now();
      const { error } = spawnSync(program, rest, { stdio: 'ignore' });
      times[i].push(error ? Number.NaN : (performance.now() - before) / 1000);
    });
  }
  return times.map((list) =>
    list
      .sort((a, b) => a - b)
      [runs >> 1].toFixed(3)
      .replace('NaN', 'missing'),
  );
}

const TRIALS: [runs: number, command: string[], peer?: string[]][] = [
  [31, ['solve', '2xy + 1 = 0'], [process.execPath, '-e', '0']],
  [7, ['solve', 'y(x^3 - y) = z^3 + 3']],
  [3, ['solve', 'y^2 = x^3 + 17', '--all']],
  [1, ['search', 'y^2 = x^5 - 6', '--bound', '5e10'], ['ratpoints', '-6 0 0 0 0 1', '50000000000', '-du', '1', '-q']],
  [1, ['search', 'x^3 + y^3 + z^3 = 114', '--bound', '1e8']],
];

const rows = TRIALS.map(([runs, command, peer]) => {
  const builds = ['dist/dioph.cjs', ...older].map((file) => [process.execPath, file, ...command, '--threads', '1']);
  const times = medians(peer ? [...builds, peer] : builds, runs);
  const other = peer ? `${times.pop()} (${peer[0].split('/').at(-1)})` : '';
  return [command.join(' '), ...times, other];
});
console.log(columns([['command', 'seconds', ...older.map(() => 'older build'), 'peer'], ...rows]));
