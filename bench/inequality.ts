// node bench/run.js inequality
// Times equations that need inequalities or descent, beside the solver without those two methods.
import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import { indices } from '../src/algebra/integers.js';
import { solve } from '../src/solve/solve.js';
import { seededRandom } from '../src/toolbox/random.js';

const random = seededRandom(1);
const upTo = (bound: number): string => `(${random(2 * bound + 1) - bound})`;

const paper: string[] = readFileSync('test/data/paper.jsonl', 'utf8')
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line))
  .filter(({ route }) => route.startsWith('vieta'))
  .map(({ equation }) => equation);

const sets: Record<string, string[]> = {
  "The paper's equations for Vieta jumping": paper,
  'The same, each variable shifted by up to 2': paper.map((equation) =>
    [...'xyzt'].reduce((text, name) => text.replaceAll(name, `(${name} + ${upTo(2)})`), equation),
  ),
  'x² + y² + z² + ax + by + cz = dxyz + e, coefficients up to 5': indices(200).map(
    () => `x^2 + y^2 + z^2 + ${upTo(5)}*x + ${upTo(5)}*y + ${upTo(5)}*z = ${upTo(5)}*x*y*z + ${upTo(5)}`,
  ),
  'x⁴ + y⁴ + z⁴ + axyz + bx = c, coefficients up to 5': indices(20).map(
    () => `x^4 + y^4 + z^4 + ${upTo(5)}*x*y*z + ${upTo(5)}*x = ${upTo(5)}`,
  ),
};

function measure(equations: readonly string[], skip: string[]): (string | number)[] {
  const runs = equations.map((equation) => {
    const before = process.cpuUsage();
    const { verdict } = solve(equation, { skip });
    return { verdict, milliseconds: process.cpuUsage(before).user / 1000 };
  });
  const times = runs.map((run) => run.milliseconds);
  const mean = times.reduce((sum, time) => sum + time) / times.length;
  return [runs.filter((run) => run.verdict !== 'unknown').length, mean.toFixed(1), Math.max(...times).toFixed(0)];
}

console.log(`${cpus()[0].model}, Node ${process.versions.node}; CPU milliseconds at normal effort\n`);
console.log('| Set | Equations | Decided | Mean | Worst | Baseline: decided | Mean | Worst |');
console.log(`|---|${'--:|'.repeat(7)}`);
for (const [name, equations] of Object.entries(sets)) {
  const cells = [name, equations.length, ...measure(equations, []), ...measure(equations, ['inequality', 'vieta'])];
  console.log(`| ${cells.join(' | ')} |`);
}
