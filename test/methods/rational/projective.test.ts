import { expect, it } from 'vitest';
import { explain } from '../../../src/explain/explain.js';
import { parseGoal } from '../../../src/input/parse.js';
import { projective } from '../../../src/methods/rational/curves/projective.js';
import { solve } from '../../../src/solve/solve.js';
import { seededRandom } from '../../../src/toolbox/random.js';
import { expectNeverRefutes, rejectionOf, runMethod } from '../../support.js';

const positive = (equation) => parseGoal(equation, { over: 'positive' });
const fruit = (n) => `a*(a + b)*(a + c) + b*(a + b)*(b + c) + c*(a + c)*(b + c) = ${n}*(a + b)*(b + c)*(a + c)`;

it.each([
  'x^3 + y^3 = z^3',
  'x^4 + y^4 = z^2',
  'x^4 + y^4 = z^4',
  '3x^3 + 4y^3 = 5z^3',
  'x^2 + y^2 = z^2, x^2 - y^2 = w^2',
  fruit(19),
])('shows that %s has no positive solution', (equation) => {
  const record = solve(equation, { over: 'positive', only: ['projective'] });
  expect(record.verdict).toBe('unsolvable');
  expect(explain(record)).toMatch(/rank\s+is|infinite\s+descent/);
});

it('finds a solution of 81 digits', () => {
  const { point } = runMethod(projective, positive(fruit(4)));
  expect(point.map((n) => `${n}`.length).sort()).toEqual([79, 80, 81]);
});

it('scales by a monomial where no variable has weight 1', () => {
  expect(runMethod(projective, positive('x^3 + y^6 = z^4')).kind).toBe('solution');
});

it('rejects a proof for another region, curve or scale', () => {
  const { proof } = runMethod(projective, positive('x^3 + y^3 = z^3'));
  const having = (changes) => ({ ...proof, step: { ...proof.step, data: { ...proof.step.data, ...changes } } });
  expect(rejectionOf(positive('x^3 + y^3 = z^3'), proof)).toBeUndefined();
  expect(rejectionOf(parseGoal('x^3 + y^3 = z^3', { over: 'nonnegative' }), proof)).toBeDefined();
  expect(rejectionOf(positive('x^3 + y^3 = 9z^3'), proof)).toBeDefined();
  expect(rejectionOf(positive('x^3 + y^3 = z^3 + 1'), proof)).toBeDefined();
  expect(rejectionOf(positive('x^3 + y^3 = z^3'), having({ scale: [0n, 0n, 2n] }))).toMatch(/weight 1/);
});

it('never refutes a planted solution, whatever its signs', () => {
  const random = seededRandom(9);
  const upTo = (n) => random(2 * n + 1) - n || 1;
  const goals = Array.from({ length: 24 }, (_, i) => {
    const [x, y, z, a, b] = [upTo(3), upTo(3), upTo(2), upTo(3), upTo(3)];
    const [n, m] = i % 2 ? [3, 3] : [4, 2];
    if (a * x ** n + b * y ** n === 0) return [];
    const equation = `(${z ** m})*((${a})*x^${n} + (${b})*y^${n}) = (${a * x ** n + b * y ** n})*z^${m}`;
    const where = Object.entries({ x, y, z }).map(([name, value]) => `${name} ${value > 0 ? '>' : '<'} 0`);
    return [parseGoal(equation, { where })];
  }).flat();
  expectNeverRefutes(projective, goals, { want: 'all' });
});
