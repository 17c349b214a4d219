import fc from 'fast-check';
import { expect, it } from 'vitest';
import { hilbertSymbol } from '../../src/algebra/hilbert.js';
import {
  compare,
  extendedGcd,
  floorDiv,
  floorRoot,
  gcd,
  indices,
  jacobi,
  powerMod,
} from '../../src/algebra/integers.js';
import { Polynomial } from '../../src/algebra/polynomial.js';
import { zeroModulo } from '../../src/algebra/residues.js';
import { integerRoots } from '../../src/algebra/roots.js';
import { denseProduct } from '../../src/algebra/terms.js';
import { spend, Timeout, unmetered, within } from '../../src/algebra/work.js';
import { factorInteger } from '../../src/toolbox/factoring/factor-integer.js';
import { seededRandom } from '../../src/toolbox/random.js';
import { randomPolynomial } from '../support.js';

const holds = (...parts) => fc.assert(fc.property(...parts), { seed: 1 });
const nonzero = fc.bigInt(-9999n, 9999n).filter((n) => n !== 0n);

it('multiplies in a table as it does term by term', () => {
  const random = seededRandom(7);
  let tabled = 0;
  for (const i of indices(200)) {
    const draw = () =>
      Polynomial.sum(indices(3).map(() => randomPolynomial(random, { variables: 1 + (i % 4), degree: 3 })));
    const [f, g] = [draw(), draw()].map((h) => (i % 3 ? h : h.pow(2).homogeneousPart(4)));
    const byTerms = Polynomial.sum(g.terms.map((term) => f.mul(Polynomial.fromTerms([term]))));
    expect(f.mul(g).terms).toEqual(byTerms.terms);
    const span = Math.max(f.span, g.span);
    const dense = !f.isConstant && !g.isConstant && denseProduct(f.terms, g.terms, span);
    if (dense) expect(dense).toEqual(byTerms.terms);
    if (dense) tabled++;
  }
  expect(tabled).toBeGreaterThan(60);
});

it('does exact integer arithmetic', () => {
  holds(fc.bigInt(), fc.bigInt(), (a, b) => {
    const [g, s, t] = extendedGcd(a, b);
    expect([g, s * a + t * b]).toEqual([gcd(a, b), g]);
  });
  holds(fc.bigInt(), fc.bigInt(1n, 99n), (a, b) => floorDiv(a, b) * b <= a && a < (floorDiv(a, b) + 1n) * b);
  holds(fc.bigInt(0n, 2n ** 300n), fc.integer({ min: 2, max: 9 }), (n, k) => {
    return floorRoot(n, k) ** BigInt(k) <= n && (floorRoot(n, k) + 1n) ** BigInt(k) > n;
  });
  holds(nonzero, (a) => (BigInt(jacobi(a, 10007n)) + 10007n) % 10007n === powerMod(a, 5003n, 10007n));
});

it('has Hilbert symbols that obey the product formula', () => {
  holds(nonzero, nonzero, (a, b) => {
    const product = factorInteger(2n * a * b).reduce((sign, [p]) => sign * hilbertSymbol(a, b, p), 1);
    return product === (a < 0n && b < 0n ? -1 : 1);
  });
});

it('adds a few terms to many, and keeps derivatives in order', () => {
  const random = seededRandom(2);
  for (let trial = 0; trial < 30; trial++) {
    const many = randomPolynomial(random, { degree: 14, terms: 900 });
    const cancelled = many.terms.slice(random(many.terms.length)).slice(0, 1);
    const few = randomPolynomial(random, { degree: 16, terms: 3 }).sub(Polynomial.fromTerms(cancelled)).add(1n);
    expect(many.terms.length).toBeGreaterThan(24 * few.terms.length + 32);
    expect(many.add(few).equals(Polynomial.fromTerms([...many.terms, ...few.terms]))).toBe(true);
    expect(many.mul(few).divide(few).equals(many)).toBe(true);
    const derivative = many.derivative(random(3));
    expect(derivative.equals(Polynomial.fromTerms(derivative.terms))).toBe(true);
  }
});

it('evaluates sums, products and compositions consistently', () => {
  const random = seededRandom(1);
  for (let trial = 0; trial < 100; trial++) {
    const [f, g, h] = indices(3).map(() => randomPolynomial(random).add(1n));
    const point = indices(3).map(() => BigInt(random(41) - 20));
    const [a, b, c] = [f, g, h].map((p) => p.evaluate(point));
    expect(f.mul(g).sub(h.pow(3)).evaluate(point)).toBe(a * b - c ** 3n);
    expect(f.compose([g, h, f]).evaluate(point)).toBe(f.evaluate([b, c, a]));
    expect(f.mul(g).divide(g)?.equals(f)).toBe(true);
  }
});

it('finds exactly the planted integer roots', () => {
  const x = Polynomial.variable(0);
  holds(fc.array(fc.oneof(fc.bigInt(-3n, 3n), fc.bigInt()), { maxLength: 6 }), fc.boolean(), (roots, padded) => {
    const f = Polynomial.product(roots.map((root) => x.sub(root))).mul(
      padded ? x.pow(2).sub(2n).mul(x.mul(2n).add(1n)) : 3n,
    );
    expect(integerRoots(f.toDense())).toEqual([...new Set(roots)].sort(compare));
  });
});

it('lifts to the same answer as a scan of all residues', () => {
  const random = seededRandom(2);
  for (let trial = 0; trial < 600; trial++) {
    const f = randomPolynomial(random, { variables: 2, degree: 4, terms: 2, coefficient: 9 }).add(BigInt(random(64)));
    const m = [4, 5, 7, 8, 9, 12, 16, 27, 32][trial % 9];
    const isZero = (point) => f.evaluate(point.map(BigInt)) % BigInt(m) === 0n;
    const zero = zeroModulo([f], 2, m);
    expect(zero ? isZero(zero) : !indices(m * m).some((k) => isZero([k % m, Math.floor(k / m)]))).toBe(true);
  }
});

it('stops work at the innermost budget that ends, or at the clock', () => {
  const forever = () => {
    for (;;) spend(1);
  };
  expect(within(100, () => [within(10, forever)])).toEqual([undefined]);
  expect(within(10, () => [within(100, forever)])).toBeUndefined();
  expect(() => unmetered(() => within(1e15, forever), 0.001)).toThrow(Timeout);
});

it('charges a division by a constant by the quotients that it finds, as released records were charged', () => {
  const long = 3n ** 40_000n;
  const [multiple, odd] = [Polynomial.constant(5n * long), Polynomial.linear(indices(500).map(() => 3n))];
  expect(within(120, () => multiple.divide(long))?.equals(5n)).toBe(true);
  expect(within(0, () => odd.divide(2n) ?? 'no quotient')).toBe('no quotient');
  expect(within(50, () => odd.divide(3n))).toBeUndefined();
});
