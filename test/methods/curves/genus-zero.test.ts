import { describe, expect, it } from 'vitest';
import { Polynomial } from '../../../src/algebra/polynomial.js';
import { conjugateComponents } from '../../../src/methods/curves/conjugate-components.js';
import { normalisation } from '../../../src/methods/curves/normalisation.js';
import { resultantDivisor } from '../../../src/methods/curves/resultant-divisor.js';
import { makeGoal, satisfies } from '../../../src/proof/goal.js';
import { solve } from '../../../src/solve/solve.js';
import { seededRandom } from '../../../src/toolbox/random.js';
import {
  expectNeverRefutes,
  goalOf,
  plantedEquations,
  randomPolynomial,
  rejectionOf,
  runMethod,
} from '../../support.js';
import { pointsNearAxes } from './random-curves.js';
import { abscissae, expectListHolds, listBy } from './support.js';

const [X, Y] = [0, 1].map((i) => Polynomial.variable(i));
const inX = (random, degree: number): Polynomial =>
  Polynomial.fromCoefficients(
    [...Array.from({ length: degree }, () => BigInt(random(11) - 5)), BigInt(1 + random(3))],
    0,
  );

describe('resultant-divisor', () => {
  it('lists the points of curves that are linear in one variable', () => {
    expect(abscissae(resultantDivisor, '(x + 10) y = x^3 + 100')?.at(-1)).toBe(890);
    expect(abscissae(resultantDivisor, '(x^2 + 3) y = x^3 + x + 9')).toEqual([0]);
  });

  it('decides trinomials in which a variable divides the constant', () => {
    expect(abscissae(resultantDivisor, 'x^2 y^5 + x^7 = 132')).toEqual([2]);
    expect(abscissae(resultantDivisor, 'x^2 y^5 + x^7 = 134')).toEqual([]);
  });

  it('keeps planted solutions', () => {
    const shape = (random) =>
      inX(random, 1 + random(3))
        .mul(Y)
        .add(inX(random, 1 + random(4)));
    expectNeverRefutes(resultantDivisor, plantedEquations({ variables: 2, count: 60, reach: 8, shape }), {
      want: 'all',
    });
    expectNeverRefutes(resultantDivisor, plantedEquations({ terms: 3, count: 60, reach: 5 }));
  });
});

describe('conjugate-components', () => {
  it.each([
    ['(x^2 - y - 3)^2 = 2(y^2 - x + 1)^2', [2]],
    ['(x^2 + y + 1)^2 = 2(y^2 - x + 3)^2', []],
    ['(x - 100)^3 = 2(y + 7)^3', [100]],
    ['x^3 + 2y^3 + 4 - 6x y = 0', []],
    ['(y - x^2)^4 + (x - 5)^4 = 0', [5]],
    ['(x y + 1)^2 = 3', []],
  ])('lists the solutions of %s', (equation, xs) => expect(abscissae(conjugateComponents, equation)).toEqual(xs));

  it('leaves absolutely irreducible curves alone', () => {
    expect(runMethod(conjugateComponents, goalOf('x^4 + y^2 = 3'))).toBeUndefined();
  });

  it('keeps the point where the components meet', () => {
    const random = seededRandom(3);
    const goals = Array.from({ length: 30 }, () => {
      const planted = [BigInt(random(41) - 20), BigInt(random(41) - 20)];
      const [a, b] = [0, 1]
        .map(() => randomPolynomial(random, { variables: 2, degree: 2 }))
        .map((f) => f.sub(f.evaluate(planted)));
      return {
        ...makeGoal({ variables: ['x', 'y'], equation: a.pow(2).sub(b.pow(2).mul(BigInt(2 + random(2)))) }),
        planted,
      };
    });
    expectNeverRefutes(conjugateComponents, goals, { want: 'all' });
  });
});

describe('normalisation', () => {
  it.each([
    'y^2 = (x^2 + 1)^2 (34x^2 - 1)',
    '(y + x^3)^2 = 34x^2 - 1',
    '9y^2 = (3x + 1)^2 (2x^2 + 5)',
    '7y^3 = (x^2 + 1)^3 (49x + 7)^2 * 2',
  ])('refutes %s', (equation) => {
    const goal = goalOf(equation);
    expect(rejectionOf(goal, runMethod(normalisation, goal)?.proof)).toBeUndefined();
  });

  it.each([
    'y^2 = (x^2 + 1)^2 (61x^2 - 1)',
    '(7y + x^3 + 2)^2 = 13x^2 - 1',
    '5y^5 = (x^2 + 2)^5 (7x + 3)^3',
    '11y^3 = (5x + 2)^2',
  ])('solves %s', (equation) => {
    const goal = goalOf(equation);
    expect(satisfies(goal, runMethod(normalisation, goal)?.point ?? [])).toBe(true);
  });

  it('lists a finite set, with its isolated point', () => {
    expect(abscissae(normalisation, 'y^2 = (x - 50)^2 (25 - x^2)')).toEqual([-5, -4, -3, 0, 3, 4, 5, 50]);
  });

  it('agrees with a direct search', () => {
    const random = seededRandom(5);
    for (let i = 0; i < 60; i++) {
      const m = 2 + random(2);
      const base = Y.mul(BigInt(1 + random(3))).add(random(2) ? inX(random, random(3)) : 0n);
      const rest = m === 2 ? inX(random, 1 + random(2)).mul(random(2) ? 1n : -1n) : inX(random, 1).pow(1 + random(2));
      const equation = base
        .pow(m)
        .mul(BigInt(1 + random(3)))
        .sub(X.mul(2n).add(1n).pow(m).mul(rest));
      const goal = makeGoal({ variables: ['x', 'y'], equation });
      const points = pointsNearAxes(equation, 30n);
      const list = listBy(normalisation, goal, { round: 1 });
      if (list) expectListHolds(list, goal, points);
      if (points.length > 0) expectNeverRefutes(normalisation, [goal]);
    }
  }, 120_000);
});

it('Thue equations with reducible forms are decided', () => {
  for (const equation of ['(x^2 - 2y^2)(x^2 - 3y^2) = 5', '(x^3 - 2y^3)^2 (x + y) = 7', 'x^4 - 4y^4 = 41']) {
    expect(solve(equation, { skip: ['congruence'] }).verdict, equation).toBe('unsolvable');
  }
});
