// The integers x at which a cubic or a quartic is a square, where an elliptic curve of rank 0 allows only a few.
import { isSquare } from '../../algebra/integers.js';
import { type Dense, evaluateDense, integerRoots } from '../../algebra/roots.js';
import { binaryForm, hessian, invariants } from '../../proof/rules/curves/quartic-forms.js';
import type { Context } from '../method.js';
import { askRankZero } from './ask.js';

const ofCubic = ([d, c, b, a]: Dense, context: Context): bigint[] | undefined =>
  askRankZero([a * a * d, a * c, b, 1n], context)?.map((X) => X / a);

/** A point of y² = g(x) with y ≠ 0 gives one of Y² = X³ − 27I·X − 27J with X = −3·Hessian(x) / 4g(x). */
function ofQuartic(g: Dense, context: Context): bigint[] | undefined {
  const [I, J] = invariants(g);
  const covariant = hessian(binaryForm(g)).substitute(1, 1n).toDense();
  const abscissae = askRankZero([-27n * J, -27n * I, 0n, 1n], context);
  const fibres = abscissae?.map((X) => g.map((coefficient, k) => 4n * X * coefficient + 3n * (covariant[k] ?? 0n)));
  return fibres && [g, ...fibres].flatMap(integerRoots);
}

/** For a squarefree polynomial of degree 3 or 4. */
export function squareValues(curve: Dense, context: Context): bigint[] | undefined {
  const candidates = curve.length === 4 ? ofCubic(curve, context) : ofQuartic(curve, context);
  return candidates && [...new Set(candidates)].filter((x) => isSquare(evaluateDense(curve, x)));
}
