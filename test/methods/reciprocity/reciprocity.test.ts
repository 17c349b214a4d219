import { describe, expect, it } from 'vitest';
import { Polynomial } from '../../../src/algebra/polynomial.js';
import { reciprocity } from '../../../src/methods/reciprocity/reciprocity.js';
import {
  corpus,
  disguises,
  expectNeverRefutes,
  goalOf,
  plantedEquations,
  randomPolynomial,
  runMethod,
} from '../../support.js';
import { expectRefuted, ROUTES } from './refuted.js';

describe('reciprocity', () => {
  it.each(ROUTES)("refutes the paper's first equation of route %s, also in disguise", (route) => {
    const [{ equation }] = corpus('paper', route);
    for (const text of [equation, ...disguises(equation, 1)]) expectRefuted(text);
  });

  it.each([
    'y^2 = x^3 - 3',
    'x^3 + x*y + y^2 + 3*x - y + 7 = 0',
    '2*y^2 + y - x^4 - x - 2 = 0',
    'y^3 = x^4 + 2',
    '-9*x^2 + 2*x*y + 7*y^2 + 2*z^2 = 1',
  ])('refutes %s at normal effort', (text) => {
    expectRefuted(text);
  });

  it('uses conditions for the real signs', () => {
    expectRefuted('4*x*y - x - y = z^2', 1, 'x >= 1', 'y >= 1');
    expect(runMethod(reciprocity, goalOf('4*x*y - x - y = z^2'))).toBeUndefined();
  });

  it('gives the shortest proof of the smallest equation', () => {
    const { symbols, places } = expectRefuted('y*(x^2 - y) = z^2 + 1', 1);
    expect(symbols.map(({ A }) => A.terms.length)).toEqual([1]);
    expect(places).toEqual([{ prime: 2n, signs: ['-'] }]);
  });

  it('never refutes an equation with a planted solution', () => {
    const [x, y, z] = [0, 1, 2].map(Polynomial.variable);
    const small = (random, variables) => randomPolynomial(random, { variables, degree: 2, terms: 3 });
    const normShape = (random) => y.mul(small(random, 3)).sub(z.pow(2).mul(BigInt(1 + random(3))));
    const elliptic = (random) => x.pow(3).add(small(random, 2)).add(y.pow(2));
    expectNeverRefutes(reciprocity, plantedEquations({ count: 40 }));
    expectNeverRefutes(reciprocity, plantedEquations({ count: 80, reach: 2, shape: normShape }));
    expectNeverRefutes(reciprocity, plantedEquations({ count: 150, reach: 5, variables: 2, shape: elliptic }));
  }, 120_000);
});
