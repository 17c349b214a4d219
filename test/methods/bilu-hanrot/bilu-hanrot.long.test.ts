import { expect, it } from 'vitest';
import { explain } from '../../../src/explain/explain.js';
import { genusOne } from '../../../src/methods/genus-one/genus-one.js';
import { solve } from '../../../src/solve/solve.js';
import { seededRandom } from '../../../src/toolbox/random.js';
import { goalOf } from '../../support.js';
import { abscissas, listed, sorted } from './lists.js';

it('agrees with Bugeaud, Mignotte, Siksek, Stoll and Tengely, and writes the proof', () => {
  const record = solve('y^2 - y = x^5 - x', { all: true, only: ['bilu-hanrot', 'small-search'] });
  expect(record.extent).toBe('finite');
  expect(abscissas(record.solutions.map(({ x }) => [BigInt(x)]))).toEqual([-1n, 0n, 1n, 2n, 3n, 30n]);
  expect(explain(record)).toMatch(/Matveev's\s+theorem/);
}, 120_000);

it('agrees with elliptic logarithms on seeded curves through a planted point', () => {
  const random = seededRandom(28);
  for (let i = 0; i < 8; i++) {
    const [x, a, b] = [random(40) + 5, random(3) - 1, random(21) - 10];
    const y = Math.floor(Math.sqrt(x ** 3 + a * x * x + b * x)) + 1;
    const goal = goalOf(`y^2 = x^3 + (${a})x^2 + (${b})x + (${y * y - x ** 3 - a * x * x - b * x})`);
    const points = listed(goal);
    expect(points).toContainEqual([BigInt(x), BigInt(y)]);
    expect(sorted(points)).toEqual(sorted(listed(goal, genusOne)));
  }
}, 60_000);
