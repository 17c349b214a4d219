import { describe, expect, it } from 'vitest';
import { Polynomial } from '../../../src/algebra/polynomial.js';
import { leadingLine } from '../../../src/methods/curves/leading-line.js';
import { mordell } from '../../../src/methods/curves/mordell.js';
import { solve } from '../../../src/solve/solve.js';
import { disguises, expectNeverRefutes, plantedEquations, randomPolynomial } from '../../support.js';
import { abscissae } from './support.js';

describe('mordell', () => {
  it.each(['y^2 = x^3 - 3', 'y^2 = x^3 + 7', '2y^2 = x^3 - 3', 'y^2 + y = x^3 - x^2 - 1'])('refutes %s', (text) => {
    for (const equation of [text, ...disguises(text)]) {
      expect(solve(equation, { only: ['mordell'] }).verdict, equation).toBe('unsolvable');
    }
  });

  it.each([
    ['y^2 = x^3 - 432', [12]],
    ['y^2 + y = x^3 - x^2', [0, 1]],
    ['y^2 = x^3 - x', [-1, 0, 1]],
    ['y^2 + y = x^3 - x^2 - 10x - 20', [5, 16]],
  ])('lists the solutions of %s', (equation, xs) => expect(abscissae(mordell, equation)).toEqual(xs));

  it('never refutes a planted solution', () => {
    const exponents = [[3], [0, 2], [2], [1, 1], [1], [0, 1]];
    const shape = (random) =>
      Polynomial.sum(
        exponents.map((monomial, k) => Polynomial.term(BigInt(k < 2 ? 1 + random(2) : random(7) - 3), monomial)),
      );
    expectNeverRefutes(mordell, plantedEquations({ variables: 2, count: 60, reach: 5, shape }));
  }, 120_000);
});

describe('leading-line', () => {
  it('straightens a sheared elliptic curve', () => {
    expect(abscissae(leadingLine, '(5x + 3y)^2 = (7x + 4y)^3 - 3')).toEqual([]);
    expect(abscissae(leadingLine, '(5x + 3y)^2 = (7x + 4y)^3 - (7x + 4y)')).toEqual([-3, 0, 3]);
  });

  it('never refutes a planted solution', () => {
    const shape = (random) =>
      Polynomial.linear([BigInt(1 + random(3)), BigInt(2 * random(4) - 3)])
        .pow(3)
        .add(randomPolynomial(random, { variables: 2, degree: 2 }));
    expectNeverRefutes(leadingLine, plantedEquations({ variables: 2, count: 20, reach: 3, shape }));
  }, 120_000);
});
