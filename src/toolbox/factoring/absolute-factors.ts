// Whether an irreducible plane curve splits over a number field (Gao, Factoring multivariate polynomials via partial
// differential equations, 2003). The closed forms (g·dx + h·dy)/P of low degree are the sums of λᵢ·dPᵢ/Pᵢ over the
// absolute factors Pᵢ, and h/(∂P/∂y) is the constant λᵢ on Pᵢ = 0.
import { indices } from '../../algebra/integers.js';
import { Polynomial } from '../../algebra/polynomial.js';
import { smallGcd } from '../../algebra/residues.js';
import { spend } from '../../algebra/work.js';
import { hasOneBranchAtInfinity, newtonPolygon } from '../curves/newton-polygon.js';
import { coefficientMatrix, nullSpace } from '../linear/linear-algebra.js';
import { factorPolynomial } from './factor-polynomial.js';

export function isIrreducible(f: Polynomial): boolean {
  const { factors } = factorPolynomial(f);
  return factors.length === 1 && factors[0].exponent === 1;
}

/** Conjugate factors share one Newton polygon, so their number divides the coordinates of each vertex. */
export const maySplit = (curve: Polynomial): boolean =>
  !hasOneBranchAtInfinity(curve) &&
  newtonPolygon(curve).reduce((common, { start }) => smallGcd(common, smallGcd(start[0], start[1])), 0) > 1;

/**
 * For an irreducible curve in v0 and v1 that is not absolutely irreducible: an h such that h/(∂P/∂v1) is an irrational
 * constant on each component.
 */
export function separatingNumerator(curve: Polynomial): Polynomial | undefined {
  if (!maySplit(curve)) return undefined;
  const [m, n] = [curve.degreeIn(0), curve.degreeIn(1)];
  spend(0.2 * (m * n) ** 2);
  const monomials = (width: number, height: number): Polynomial[] =>
    indices(width)
      .flatMap((i) => indices(height).map((j) => Polynomial.term(1n, [i, j])))
      .filter((monomial) => monomial.degree < curve.degree);
  const [gs, hs] = [monomials(m, n + 1), monomials(m + 1, n)];
  const [dx, dy] = [curve.derivative(0), curve.derivative(1)];
  const columns = [
    ...hs.map((h) => h.mul(dx).sub(h.derivative(0).mul(curve))),
    ...gs.map((g) => g.derivative(1).mul(curve).sub(g.mul(dy))),
  ];
  return nullSpace(coefficientMatrix(columns))
    .map((vector) => Polynomial.combination(hs, vector).primitive())
    .find((h) => !h.mul(dy.leadingCoefficient).equals(dy.mul(h.leadingCoefficient)));
}
