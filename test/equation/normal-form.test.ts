import { expect, it } from 'vitest';
import { indices } from '../../src/algebra/integers.js';
import { Polynomial } from '../../src/algebra/polynomial.js';
import { length, size } from '../../src/equation/measures.js';
import { canonicalArrangement, normalForm } from '../../src/equation/normal-form.js';
import { seededRandom } from '../../src/toolbox/random.js';
import { corpus, goalOf, polynomialOf, randomPolynomial } from '../support.js';

const random = seededRandom(7);
const shuffled = (count) =>
  indices(count)
    .map((i) => [random(1000), i])
    .sort((a, b) => a[0] - b[0])
    .map(([, i]) => i);
const samples = [
  ...indices(300).map(() => randomPolynomial(random, { variables: 6, terms: 2 + random(6), coefficient: 1 })),
  ...['xy + yz + zt + tu + uv + vx', 'xy + yz + zx + tu + uv + vt', 'x^2y - y^2z + z^2x - 1', 'x - y'].map((t) =>
    polynomialOf(t),
  ),
];

it('gives each class one normal form, of the same size', () => {
  for (const p of samples) {
    const images = shuffled(6).map((j) => Polynomial.variable(j).mul(random(2) ? 1n : -1n));
    expect(normalForm(p.compose(images).mul(random(2) ? 1n : -1n)).key()).toBe(normalForm(p).key());
    expect(size(normalForm(p))).toBe(size(p));
  }
});

it('tells classes apart', () => {
  expect(normalForm(polynomialOf('x^2 + y^2 + 1')).equals(normalForm(polynomialOf('x^2 - y^2 + 1')))).toBe(false);
});

it('arranges an equation the same way whatever its order and sign', () => {
  const arranged = (p) => {
    const { order, negate } = canonicalArrangement(p, [], 6);
    return p
      .renumber((i) => order.indexOf(i))
      .mul(negate ? -1n : 1n)
      .key();
  };
  for (const p of samples) {
    const order = shuffled(6);
    expect(arranged(p.renumber((i) => order[i]).neg())).toBe(arranged(p));
  }
});

it('measures as the paper does', () => {
  for (const row of corpus('paper')) expect(size(goalOf(row.equation).equation), row.equation).toBe(BigInt(row.size));
  expect(length(polynomialOf('2y^3 + xy + x^4 + 1'))).toBe(10);
});
