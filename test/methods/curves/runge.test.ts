import { describe, expect, it } from 'vitest';
import { runge } from '../../../src/methods/curves/runge.js';
import { makeGoal } from '../../../src/proof/goal.js';
import { solve } from '../../../src/solve/solve.js';
import { corpus, disguises, expectNeverRefutes, goalOf, plantedEquations, runMethod } from '../../support.js';
import { pointsNearAxes, rungeCurves } from './random-curves.js';
import { abscissae, expectListHolds, listBy } from './support.js';

describe('runge', () => {
  it("refutes the paper's equations, also in disguise", () => {
    const equations = corpus('paper', 'runge').flatMap(({ equation }) => [equation, ...disguises(equation, 6)]);
    expect(equations.length).toBeGreaterThan(30);
    for (const equation of equations) expect(solve(equation, { only: ['runge'] }).verdict, equation).toBe('unsolvable');
  });

  it.each([
    ['y^2 = x^4 + x^3 + x^2 + x + 1', [-1, 0, 3]],
    ['y^2 = x^100 + x + 1', [-1, 0]],
    ['y^3 = x^3 + 8x^2 - 6x + 8', [0, 9]],
    ['y(y + 1) = x(x + 1)(x + 2)(x + 3) + 6', [-4, -3, -2, -1, 0, 1]],
    ['x^4 + y^4 = 17', [-2, -1, 1, 2]],
    ['(x - 10^9)^4 + y^4 = 1', [999999999, 1000000000, 1000000001]],
    ['(x^2 - 2y^2)^2 + x^2 + 1 = 0', []],
  ])('lists the solutions of %s', (equation, xs) => expect(abscissae(runge, equation)).toEqual(xs));

  it('keeps to side conditions', () => {
    expect(abscissae(runge, 'y^2 = x^4 + x^3 + x^2 + x + 1', 'x >= 1')).toEqual([3]);
  });

  it.each([
    ['irrational branches', '(y^2 - 2x^2)(y^2 - 3x^2) = x^3 + y + 5'],
    ['complex branches', '(y^2 + x^2)(y^3 - 2x^3) = x^2 y + 7x - 3'],
    ['a repeated linear factor', '(y - x)^3 (y + 2x) = x^2 + y + 3'],
    ['a repeated quadratic factor', '(y^2 - 2x^2)^2 (y + x) = x^3 + y + 2'],
    ['parallel asymptotes', 'y(y - 1)(y + 5) x^2 + x + y^4 = 3'],
    ['vertical asymptotes only', '(x^2 - 2) y^2 = x^5 + x + 2'],
    ['branches that part only in later terms', '(y - x^2)^2 (y - x^2 - x) = x + 7'],
    ['a branch that is a finite series', '(x y - 1)^2 (x + y) = x - 3'],
    ['ramified branches', '(y^2 - x^3)(y^2 - 2x^3) = x y + 2'],
  ])('handles %s', (_kind, equation) => {
    const goal = goalOf(equation);
    expectListHolds(listBy(runge, goal), goal, pointsNearAxes(goal.equation, 60n));
  });

  it('follows irrational asymptotes by secants', () => {
    const goal = goalOf('(240x + 47y)(x^3 + 7x^2 y - 31y^3) + 63x^2 y + 22y^3 - 35x^3 + 91y^2 = -6460');
    expect(runMethod(runge, goal, { want: 'all' })?.proof.step.data.stretches.length).toBeGreaterThan(0);
    expectListHolds(listBy(runge, goal), goal, [[1n, 1n]]);
  });

  it('finds a far point in a strip', () => {
    const points = listBy(runge, goalOf('y^2 = x^4 + 2 * 10^12 + 1'));
    expect(points).toContainEqual([1000000n, 1000000000001n]);
  });

  it('agrees with a direct search on random curves', () => {
    for (const equation of rungeCurves({ seed: 7, count: 150, coefficient: 3 })) {
      const goal = makeGoal({ variables: ['x', 'y'], equation });
      expectListHolds(listBy(runge, goal), goal, pointsNearAxes(equation, 40n));
    }
  }, 120_000);

  it('leaves curves with conjugate real branches alone', () => {
    for (const equation of ['y^2 = x^3 - 3', 'x^2 - 2y^2 = 7', 'x^3 + 2y^3 = 5', '(y - x^2)^2 = x']) {
      expect(runMethod(runge, goalOf(equation)), equation).toBeUndefined();
    }
  });

  it('never refutes a planted solution', () => {
    expectNeverRefutes(runge, plantedEquations({ variables: 2, degree: 5, count: 120 }), { want: 'all' });
  }, 120_000);
});
