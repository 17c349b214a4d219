// Complete lists for seeded random Runge curves, beside a direct search that proves nothing.
// node bench/run.js runge [COUNT] [DEGREE] [COEFFICIENT]
import { printEquation } from '../src/equation/print.js';
import { makeGoal } from '../src/proof/goal.js';
import { arrange, decide } from '../src/solve/decide.js';
import { Engine } from '../src/solve/engine.js';
import { pointsNearAxes, rungeCurves } from '../test/methods/curves/random-curves.js';

const BOX = 200n;
const [count = 1000, degree = 4, coefficient = 5] = process.argv.slice(2).map(Number);

function timed<T>(times: number[], task: () => T): T {
  const before = process.cpuUsage();
  const result = task();
  times.push(process.cpuUsage(before).user / 1000);
  return result;
}

const times: Record<string, number[]> = { 'proof and check': [], [`search to ${BOX}`]: [] };
const [proving, searching] = Object.values(times);
let [open, wrong] = [0, 0];
for (const equation of rungeCurves({ count, degree, coefficient })) {
  const goal = makeGoal({ variables: ['x', 'y'], equation });
  const engine = new Engine({ only: ['runge', 'resultant-divisor', 'conjugate-components'] });
  const finding = timed(proving, () => decide(arrange(goal), engine, [1, 2], 'all'));
  const listed = new Set(finding?.points.map(String));
  const isComplete = timed(searching, () => pointsNearAxes(equation, BOX)).every((point) => listed.has(String(point)));
  if (finding && isComplete) continue;
  if (finding) wrong++;
  else open++;
  const notes = [engine.reach.get('runge'), ...engine.faults].join(' ');
  console.log(`${finding ? 'WRONG' : 'open'}: ${printEquation(equation, goal.variables)}  ${notes}`);
}
console.log(`${count} curves: ${count - open - wrong} complete lists, ${open} open, ${wrong} that miss a point`);
for (const [name, list] of Object.entries(times)) {
  const at = (share: number): string => list.toSorted((a, b) => a - b)[Math.floor(share * (count - 1))].toFixed(1);
  console.log(`${name}: median ${at(0.5)} ms, 95th percentile ${at(0.95)} ms, longest ${at(1)} ms of CPU`);
}
process.exitCode = wrong > 0 ? 1 : 0;
