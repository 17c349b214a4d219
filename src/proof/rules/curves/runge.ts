// Runge's method. Let P(x, y) = 0 be a plane curve, and take a half-line of x on which the leading coefficient of P
// in y does not vanish, nor ∂P/∂y at any point of the curve. Over it the real curve is a union of graphs of continuous
// functions. Let R(x, W) = 0 on the curve, for an integer polynomial W(x, y). If R(x, a) and R(x, b) have no root on
// the half-line, then W never equals a or b there, so a graph that starts with a < W < b stays so. If every graph over
// x < from and x > to starts in such a strip, an integer point has from ≤ x ≤ to, or else R(x, k) = 0 for one of the
// integers a < k < b.
import { Polynomial } from '../../../algebra/polynomial.js';
import type { Dense } from '../../../algebra/roots.js';
import { fields, integer, list, natural, polynomial } from '../../codec.js';
import { demand } from '../../rejection.js';
import { type DataOf, defineRule, demandOver } from '../../rule.js';
import { pointsOver } from './fibres.js';
import { demandPlane, demandVanishes } from './plane.js';
import { hasNoRootFrom, rootsLieIn } from './real-line.js';

const shape = {
  /** The coordinate x. */
  variable: natural,
  from: integer,
  to: integer,
  /** A polynomial in x alone that equals multiplier·∂P/∂y on the curve. */
  critical: polynomial,
  multiplier: polynomial,
  /** Each W, with its R written in v0 = x and v1 = W. */
  functions: list(
    fields({ value: polynomial, relation: polynomial, strips: list(fields({ above: integer, below: integer })) }),
  ),
};

export const rungeRule = defineRule('runge', shape, (goal, { variable, from, to, critical, multiplier, functions }) => {
  demandPlane(goal, variable);
  const [curve, other] = [goal.equation, 1 - variable];
  demandOver(goal, critical, multiplier, ...functions.flatMap((f) => [f.value, f.relation]));
  demand(
    curve.degreeIn(other) > 0 && critical.degreeIn(other) === 0,
    'the curve or its critical values are degenerate',
  );
  demandVanishes(goal, multiplier.mul(curve.derivative(other)).sub(critical), 'the critical polynomial');
  for (const { value, relation } of functions) {
    demandVanishes(goal, relation.compose([Polynomial.variable(variable), value]), 'a relation');
  }

  const strips = functions.flatMap((f) => f.strips.map((strip) => ({ ...f, ...strip })));
  const edges = strips.flatMap(({ relation, above, below }) => [above, below].map((k) => relation.substitute(1, k)));
  const obstacles = [critical, curve.coefficientsIn(other)[curve.degreeIn(other)], ...edges].map((f) => f.toDense());
  for (const direction of [-1, 1] as const) {
    const start = direction < 0 ? from - 1n : to + 1n;
    const isClear = obstacles.every((f) => hasNoRootFrom(f, start, direction));
    demand(isClear, 'a branch may end or leave its strip outside the searched range');
    const atStart = (f: Polynomial): Dense => f.substitute(variable, start).toDense();
    const regions = strips.map(({ value, above, below }) => [value.sub(above), value.neg().add(below)].map(atStart));
    demand(rootsLieIn(atStart(curve), regions), 'a real branch lies in no strip');
  }

  const levels = strips.flatMap(({ relation, above, below }) => pointsOver(relation, 1, above + 1n, below - 1n));
  const far = [...new Set(levels.map(([x]) => x))].flatMap((x) => pointsOver(curve, variable, x, x));
  return { points: [...pointsOver(curve, variable, from, to), ...far] };
});

export type RungeData = DataOf<typeof rungeRule>;
