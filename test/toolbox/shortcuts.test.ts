import { describe, expect, it } from 'vitest';
import { indices } from '../../src/algebra/integers.js';
import { ResidueFunction } from '../../src/algebra/residues.js';
import { hasOneBranchAtInfinity } from '../../src/toolbox/curves/newton-polygon.js';
import { zerosByTrial } from '../../src/toolbox/polynomials/smooth-zeros.js';
import { seededRandom } from '../../src/toolbox/random.js';
import { polynomialOf, randomPolynomial } from '../samples.js';

describe('one branch at infinity', () => {
  it.each([
    ['y^2 + xy - x^3 + 7', true],
    ['2y^3 + x^2y - x^4 + 1', true],
    ['y^2 - x^4 + 1', false],
    ['y^2 + x^2y - x^3', false],
    ['xy^2 + x^3 + 1', false],
    ['y^2 - x^3 + z', false],
    ['y + 1', false],
  ])('%s: %s', (text, expected) => expect(hasOneBranchAtInfinity(polynomialOf(text))).toBe(expected));

  it('is never claimed for a product', () => {
    const random = seededRandom(1);
    const factor = () => randomPolynomial(random, { variables: 2, terms: 3 }).add(BigInt(random(3)));
    const products = indices(500)
      .map(() => [factor(), factor()])
      .flatMap(([f, g]) => (f.isConstant || g.isConstant ? [] : [f.mul(g)]));
    expect(products.length).toBeGreaterThan(400);
    expect(products.filter(hasOneBranchAtInfinity)).toEqual([]);
  });
});

describe('zeros by trial', () => {
  it('sorts every zero into smooth or singular, as the gradient says', () => {
    const random = seededRandom(2);
    for (const p of indices(60).map((i) => [2, 3, 5, 7][i % 4])) {
      const f = randomPolynomial(random, { variables: 2, degree: 4 }).add(BigInt(random(p)));
      const reduction = new ResidueFunction(f, p);
      if (reduction.variables.length < 2) continue;
      const vanishes = (g, point) => g.evaluate(point.map(BigInt)) % BigInt(p) === 0n;
      const zeros = indices(p * p)
        .map((n) => [n % p, Math.floor(n / p)])
        .filter((point) => vanishes(f, point));
      const isSingular = (point) => [0, 1].every((i) => vanishes(f.derivative(i), point));
      const { smooth, singular } = zerosByTrial(reduction, p, 2);
      expect(singular.sort()).toEqual(zeros.filter(isSingular).sort());
      expect(smooth.map(({ point }) => point).sort()).toEqual(zeros.filter((point) => !isSingular(point)).sort());
      for (const { point, variable, slope } of smooth)
        expect(vanishes(f.derivative(variable).sub(BigInt(slope)), point)).toBe(true);
    }
  });
});
