// The integers x at which a cubic or a quartic is a square.
import { isSquare } from '../../algebra/integers.js';
import { Polynomial } from '../../algebra/polynomial.js';
import { zeroModulo } from '../../algebra/residues.js';
import { type Dense, evaluateDense, integerRoots } from '../../algebra/roots.js';
import { stepsLeft, within } from '../../algebra/work.js';
import type { Context } from '../method.js';
import { askRankZero, askThue } from './ask.js';
import { evenQuartics, hessian, invariants, type Quartic, valueAt } from './quartic-forms.js';

export interface SquareValues {
  readonly values: readonly bigint[];
  readonly by: 'rank' | 'thue';
  readonly grh: boolean;
}

const LOCAL_MODULI = [16, 9, 5, 7, 11, 13, 17, 29];

function mayRepresentOne(form: Quartic): boolean {
  const equation = Polynomial.sum(form.map((coefficient, k) => Polynomial.term(coefficient, [4 - k, k]))).sub(1n);
  return LOCAL_MODULI.every((modulus) => zeroModulo([equation], 2, modulus));
}

/**
 * Mordell's reduction. Moving an integral point (X, Y) to x = 0 makes the curve y² = x³ + px² + qx + Y². The form
 * u⁴ − 2p·u²v² + 8Y·uv³ + (p² − 4q)·v⁴ then has invariants that depend on the curve alone, and where it takes the
 * value 1 its Hessian takes the value −16p.
 */
function abscissaeByThue([a6, a4, a2]: Dense, context: Context): bigint[] | undefined {
  const [I, J] = [16n * (a2 * a2 - 3n * a4), -64n * (2n * a2 ** 3n - 9n * a2 * a4 + 27n * a6)];
  const forms = within(stepsLeft() / 2, () => evenQuartics(I, J).filter(mayRepresentOne));
  if (!forms) return undefined;
  const general = forms.filter(([a]) => a !== 0n);
  const solutions = askThue(
    general.map((form) => ({ form: form.toReversed(), value: 1n })),
    false,
    context,
  );
  if (!solutions) return undefined;
  // With a = 0 the form is a multiple of v, which is then ±1; the sign does not matter.
  const values = forms.flatMap((form) => {
    const [a, b, c, d, e] = form;
    const points = a === 0n ? integerRoots([e - 1n, d, c, b]).map((u) => [u, 1n]) : solutions[general.indexOf(form)];
    return points.map(([u, v]) => valueAt(hessian(form), u, v));
  });
  return values.map((H) => (-H / 16n - a2) / 3n);
}

function ofCubic([d, c, b, a]: Dense, context: Context): SquareValues | undefined {
  const monic = [a * a * d, a * c, b, 1n];
  const byThue = abscissaeByThue(monic, context);
  const abscissae = byThue ?? askRankZero(monic, context);
  return abscissae && { values: abscissae.map((X) => X / a), by: byThue ? 'thue' : 'rank', grh: !byThue };
}

/** A point of y² = g(x) with y ≠ 0 gives one of Y² = X³ − 27I·X − 27J with X = −3·Hessian(x) / 4g(x). */
function ofQuartic(g: Dense, context: Context): SquareValues | undefined {
  const form: Quartic = [g[4], g[3], g[2], g[1], g[0]];
  const [I, J] = invariants(form);
  const covariant = hessian(form).toReversed();
  const abscissae = askRankZero([-27n * J, -27n * I, 0n, 1n], context);
  const fibres = abscissae?.map((X) => g.map((coefficient, k) => 4n * X * coefficient + 3n * covariant[k]));
  return fibres && { values: [g, ...fibres].flatMap(integerRoots), by: 'rank', grh: true };
}

/** For a squarefree polynomial of degree 3 or 4. */
export function squareValues(curve: Dense, context: Context): SquareValues | undefined {
  const found = curve.length === 4 ? ofCubic(curve, context) : ofQuartic(curve, context);
  return found && { ...found, values: [...new Set(found.values)].filter((x) => isSquare(evaluateDense(curve, x))) };
}
