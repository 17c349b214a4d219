import { describe, expect, it } from 'vitest';
import { indices } from '../../../src/algebra/integers.js';
import { Polynomial } from '../../../src/algebra/polynomial.js';
import { solve } from '../../../src/index.js';
import { backtracking } from '../../../src/methods/search/systems/backtracking.js';
import { exactDiscriminant, nextSquare } from '../../../src/methods/search/systems/doubles.js';
import { equalVariables } from '../../../src/methods/search/systems/equal-variables.js';
import { makeGoal, satisfies } from '../../../src/proof/goal.js';
import { seededRandom } from '../../../src/toolbox/random.js';
import { twinClasses } from '../../../src/toolbox/symmetry.js';
import { goalOf, NAMES, randomPolynomial, runMethod } from '../../support.js';

describe('backtracking', () => {
  it('solves planted systems in which each pair of three variables has an equation of its own', () => {
    const random = seededRandom(1);
    for (let trial = 0; trial < 30; trial++) {
      const planted = indices(6).map(() => BigInt(random(121) - 60));
      const [equation, ...equalities] = indices(3).map((k) => {
        const pair = randomPolynomial(random, { variables: 2, terms: 4 }).renumber((i) => (i + k) % 3);
        const f = pair.add(Polynomial.variable(3 + k).pow(2 + random(3)));
        return f.sub(f.evaluate(planted));
      });
      const goal = makeGoal({ variables: NAMES, equation, equalities });
      expect(satisfies(goal, runMethod(backtracking, goal).point)).toBe(true);
    }
  });

  it('finds the Euler brick, as a system and as a question', () => {
    for (const text of [
      'a^2 + b^2 = p^2, a^2 + c^2 = q^2, b^2 + c^2 = r^2',
      'a^2 + b^2 is a square, a^2 + c^2 is a square, b^2 + c^2 is a square',
    ]) {
      const { a, b, c } = solve(text, { over: 'positive' }).solution;
      expect([a, b, c].map(Number).sort((p, q) => p - q)).toEqual([44, 117, 240]);
    }
  });

  it('finds eight different unit fractions with the sum 1', () => {
    const names = [...'abcdefgh'];
    const text = `${names.map((name) => `1/${name}`).join(' + ')} = 1, ${names.join(' < ')}`;
    expect(solve(text, { over: 'positive' })).toMatchObject({ verdict: 'solvable', method: 'backtracking' });
  });

  it('skips to the values at which the discriminant is a square, as long as doubles hold it', () => {
    // y² + 2xy − 44² has the discriminant 4(x² + 44²).
    const curve = [[-1936], [0, 2], [1]];
    const discriminant = exactDiscriminant(curve, 1000);
    expect([-1000, 1, 34, 118, 241, 484].map((x) => nextSquare(discriminant, x, 1000))).toEqual([
      -483, 33, 117, 240, 483, 1001,
    ]);
    expect(exactDiscriminant(curve, 2 ** 26)).toBeUndefined();
  });

  it('ends when its windows hold all the allowed values', () => {
    const goal = goalOf('x^2 + y^2 = z^2, x*y + 2 = t^2', 'x >= 1', 'x <= 9', 'y >= 1', 'y <= 9');
    expect(runMethod(backtracking, goal, { steps: Infinity })).toBeUndefined();
  });
});

describe('equal variables', () => {
  it('knows which variables may change places', () => {
    expect(twinClasses(goalOf('a^3 + b^3 + c^3 = d^3 + e^3', 'c >= 1'))).toEqual([[0, 1], [2], [3, 4]]);
    expect(twinClasses(goalOf('a*b + c = 1, a*c + b = 1'))).toEqual([[0], [1, 2]]);
  });

  it('solves eight unit fractions, and a sum that needs two values', () => {
    const fractions = [...'abcdefgh'].map((name) => `1/${name}`).join(' + ');
    expect(solve(`${fractions} = 1`, { over: 'positive' }).verdict).toBe('solvable');
    const goal = goalOf(
      `a*b*c*d*e*f + a + b + c + d + e + f = ${41 ** 2 * 53 ** 4 + 2 * 41 + 4 * 53}`,
      ...[...'abcdef'].map((name) => `${name} >= 20`),
    );
    expect(satisfies(goal, runMethod(equalVariables, goal).point)).toBe(true);
  });
});
