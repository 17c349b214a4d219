import { describe, expect, it } from 'vitest';
import { jacobian } from '../../../src/methods/curves/jacobian.js';
import { writeCertificate } from '../../../src/proof/rule.js';
import { isSquareModulo, nontrivialCoverings } from '../../../src/proof/rules/curves/rank-zero.js';
import { solve } from '../../../src/solve/solve.js';
import { disguises, expectNeverRefutes, goalOf, plantedEquations, rejectionOf, runMethod } from '../../support.js';
import { abscissae } from './support.js';

const SELMER = '3x^3 + 4y^3 + 5 = 0';

describe('jacobian', () => {
  it.each(['x^3 + x^2 y + y^3 + y + 3 = 0', '2x^3 + y^3 - x + 3 = 0', SELMER])('refutes %s', (text) => {
    for (const equation of [text, ...disguises(text, 2)]) {
      expect(solve(equation, { only: ['jacobian'] }).verdict, equation).toBe('unsolvable');
    }
  });

  it('keeps the points over torsion', () => {
    expect(abscissae(jacobian, 'x^3 + y^3 = 1')).toEqual([0, 1]);
    expect(abscissae(jacobian, 'x^2 y + y^2 + x = 0')).toEqual([0]);
  });

  it('never refutes a planted solution', () => {
    const goals = plantedEquations({ variables: 2, terms: 8, coefficient: 1, reach: 2, count: 100 });
    expectNeverRefutes(jacobian, goals, { want: 'all' });
  }, 120_000);
});

describe('rule rank-zero', () => {
  const goal = goalOf(SELMER);
  const valid = writeCertificate(runMethod(jacobian, goal).proof);

  it.each([
    ['a missing modulus', { moduli: [] }, /2-descent/],
    ['a composite modulus', { moduli: [6] }, /prime power/],
    ['a false map', { z: '1' }, /does not follow/],
    ['invariants of no integral curve', { c4: 1, c6: 2 }, /invariants/],
    ['a singular curve', { c4: 0, c6: 0 }, /invariants/],
    ['a dropped case', { cases: [] }, /cases/],
  ])('rejects %s', (_fault, change, reason) => expect(rejectionOf(goal, { ...valid, ...change })).toMatch(reason));

  it('keeps a soluble covering for a generator that is not integral', () => {
    // y² = x³ + k has c₆ = −864k. These curves have rank 1 and no integer point.
    for (const k of [11n, 39n, -21n, -29n]) {
      const isEverywhereSquare = (g): boolean => [256, 81, 121, 169, 49, 841].every((m) => isSquareModulo(g, m));
      expect(nontrivialCoverings(0n, -864n * k).some(isEverywhereSquare), `${k}`).toBe(true);
    }
  });
});
