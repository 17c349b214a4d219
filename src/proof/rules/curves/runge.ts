// Runge's method. Let P(x, y) = 0 be a plane curve, and take an interval of x on which the leading coefficient of P
// in y does not vanish, nor ∂P/∂y at any point of the curve. Over it the real curve is a union of graphs of continuous
// functions. Let R(x, W) = 0 on the curve, for an integer polynomial W(x, y). If R(x, a) and R(x, b) have no root on
// the interval, then W never equals a or b there, so a graph that starts with a < W < b stays so. If every graph starts
// in such a strip, an integer point over the interval has R(x, k) = 0 for one of the integers a < k < b.
import { ascending } from '../../../algebra/integers.js';
import { type Point, Polynomial } from '../../../algebra/polynomial.js';
import type { Dense } from '../../../algebra/roots.js';
import { type Decoded, fields, integer, list, natural, optional, polynomial } from '../../codec.js';
import { type Goal, heldPolynomial } from '../../goal.js';
import { demand } from '../../rejection.js';
import { type DataOf, defineRule, demandOver } from '../../rule.js';
import { pointsOver } from './fibres.js';
import { demandPlane, demandVanishes } from './plane.js';
import { hasNoRootBetween, hasNoRootFrom, rootsLieIn } from './real-line.js';

/** A polynomial W, with its R written in v0 = x and v1 = W. */
const bounded = fields({
  value: polynomial,
  relation: polynomial,
  strips: list(fields({ above: integer, below: integer })),
});
export type Bounded = Decoded<typeof bounded>;

const shape = {
  /** The coordinate x. */
  variable: natural,
  from: integer,
  to: integer,
  /** A polynomial in x alone that equals multiplier·∂P/∂y on the curve. */
  critical: polynomial,
  multiplier: polynomial,
  /** For the half-lines x < from and x > to. */
  functions: list(bounded),
  /** Ascending parts of [from, to] that have strips of their own. The rest of it is searched. */
  stretches: optional(list(fields({ from: integer, to: integer, functions: list(bounded) }))),
};

interface Interval {
  readonly start: bigint;
  hasNoRootOf(f: Dense): boolean;
}

/** The integer points in the strips, which must hold every real branch over each interval. */
function pointsInStrips(
  goal: Goal,
  variable: number,
  obstacles: readonly Polynomial[],
  functions: readonly Bounded[],
  intervals: readonly Interval[],
): Point[] {
  for (const { value, relation } of functions) {
    demandOver(goal, value, relation);
    demandVanishes(goal, relation.compose([Polynomial.variable(variable), value]), 'a relation');
  }
  const strips = functions.flatMap(({ value, relation, strips }) =>
    strips.map((strip) => ({ value, relation, ...strip })),
  );
  const edges = strips.flatMap(({ relation, above, below }) =>
    [above, below].map((k) => heldPolynomial(relation.substitute(1, k))),
  );
  for (const { start, hasNoRootOf } of intervals) {
    const isClear = [...obstacles, ...edges].every((f) => hasNoRootOf(f.toDense()));
    demand(isClear, 'a branch may end or leave its strip outside the searched range');
    const atStart = (f: Polynomial): Dense => f.substitute(variable, start).toDense();
    const regions = strips.map(({ value, above, below }) => [value.sub(above), value.neg().add(below)].map(atStart));
    demand(rootsLieIn(atStart(goal.equation), regions), 'a real branch lies in no strip');
  }
  const levels = strips.flatMap(({ relation, above, below }) => pointsOver(relation, 1, above + 1n, below - 1n));
  return ascending(levels.map(([x]) => x)).flatMap((x) => pointsOver(goal.equation, variable, x, x));
}

export const rungeRule = defineRule('runge', shape, (goal, data) => {
  const { variable, from, to, critical, multiplier, functions, stretches = [] } = data;
  demandPlane(goal, variable);
  demandOver(goal, critical, multiplier);
  const [curve, other] = [goal.equation, 1 - variable];
  demand(
    curve.degreeIn(other) > 0 && critical.degreeIn(other) === 0,
    'the curve or its critical values are degenerate',
  );
  demandVanishes(goal, multiplier.mul(curve.derivative(other)).sub(critical), 'the critical polynomial');
  const obstacles = [critical, curve.coefficientsIn(other)[curve.degreeIn(other)]];

  const found = [
    pointsInStrips(goal, variable, obstacles, functions, [
      { start: from - 1n, hasNoRootOf: (f) => hasNoRootFrom(f, from - 1n, -1) },
      { start: to + 1n, hasNoRootOf: (f) => hasNoRootFrom(f, to + 1n, 1) },
    ]),
  ];
  let next = from;
  for (const stretch of stretches) {
    demand(next <= stretch.from && stretch.from < stretch.to && stretch.to <= to, 'the stretches are out of order');
    const interval: Interval = {
      start: stretch.from,
      hasNoRootOf: (f) => hasNoRootBetween(f, stretch.from, stretch.to),
    };
    found.push(pointsOver(curve, variable, next, stretch.from - 1n));
    found.push(pointsInStrips(goal, variable, obstacles, stretch.functions, [interval]));
    next = stretch.to + 1n;
  }
  return { points: [...found.flat(), ...pointsOver(curve, variable, next, to)] };
});

export type RungeData = DataOf<typeof rungeRule>;
