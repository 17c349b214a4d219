// A first equation in two variables: the way to a line or to a Weierstrass equation.
import { type CurvePoint, pointsWithX } from '../../../algebra/elliptic/curve.js';
import { Polynomial } from '../../../algebra/polynomial.js';
import { within } from '../../../algebra/work.js';
import { type Fraction, fraction, type Ratio, rationalRoots } from '../../../proof/rational/fractions.js';
import { type RationalGoal, rationalGoal } from '../../../proof/rational/goal.js';
import type { RationalStep } from '../../../proof/rational/rule.js';
import { weierstrassEquation } from '../../../proof/rational/rules/elliptic.js';
import { type EllipticMap, formAt } from '../../../proof/rules/genus-one/map.js';
import { freshNames } from '../../../toolbox/names.js';
import { exactQuotient, polynomialGcd } from '../../../toolbox/polynomials/polynomial-gcd.js';
import { resultant } from '../../../toolbox/polynomials/resultant.js';
import { coordinateOf, relationOf } from '../../genus-one/models/coordinates.js';
import { changeOf, projectionFrom } from '../changes.js';
import { sieveByHeight } from '../sieve.js';

const STEPS_FOR_A_SINGULAR_POINT = 4000;
const STEPS_FOR_SMALL_POINTS = 10_000;

export function cancelled({ top, bottom }: Ratio): Ratio {
  const common = polynomialGcd(top, bottom).mul(bottom.leadingCoefficient < 0n ? -1n : 1n);
  return { top: exactQuotient(top, common), bottom: exactQuotient(bottom, common) };
}

/** The first equation in v0 and v1. */
export function planeOf({ equations: [equation] }: RationalGoal): Polynomial {
  const used = equation.variables();
  return equation.inVariables(used);
}

/** A map in v0 and v1, in the two variables of the first equation. */
export function placed({ equations: [equation] }: RationalGoal, { top, bottom }: Ratio): Ratio {
  const used = equation.variables();
  return { top: top.renumber((i) => used[i]), bottom: bottom.renumber((i) => used[i]) };
}

export function weierstrassChange(goal: RationalGoal, map: EllipticMap): RationalStep {
  const { curve, x, y, z } = map;
  const twice = Polynomial.linear([curve.a1, 2n], curve.a3);
  const ordinate = { top: y.sub(z.mul(x.mul(curve.a1).add(z.mul(curve.a3)))), bottom: z.pow(2).mul(2n) };
  const forward = [{ top: x, bottom: z }, ordinate].map(cancelled);
  const used = goal.equations[0].variables();
  const moves = used.map((variable, k) => {
    const { even, odd, denominator } = coordinateOf(planeOf(goal), map, k);
    const backward = { top: even.add(odd.mul(twice)), bottom: denominator };
    return [variable, { forward: placed(goal, forward[k]), backward: placed(goal, cancelled(backward)) }] as const;
  });
  const names = goal.variables.some((name) => name === 'X' || name === 'Y')
    ? freshNames(goal.variables, 2)
    : ['X', 'Y'];
  return changeOf(goal, new Map(moves), weierstrassEquation(curve, used[0], used[1]), names);
}

/**
 * The images of the points that are at hand: those at infinity, those on which the map was built, and small ones.
 * The map may be 0/0 at them, so X is found from its relation to their first coordinate.
 */
export function* imagesUnder(plane: Polynomial, map: EllipticMap): Generator<CurvePoint> {
  const relation = relationOf(plane, map, 0).coefficientsIn(1);
  const rootsOf = (f: Polynomial): Fraction[] => (f.isConstant ? [] : rationalRoots(f.toDense()));
  const above = ([top, bottom]: Fraction): CurvePoint[] =>
    rootsOf(formAt(relation, Polynomial.constant(top), Polynomial.constant(bottom))).flatMap((X) =>
      pointsWithX(map.curve, ...X),
    );
  yield* above([1n, 0n]);
  yield* rootsOf(map.z.degreeIn(1) > 0 ? resultant(plane, map.z, 1) : map.z).flatMap(above);
  const small: Fraction[] = [];
  within(STEPS_FOR_SMALL_POINTS, () => {
    const goal = rationalGoal({ variables: ['u', 'v'], equations: [plane], conditions: [] });
    for (const [first] of sieveByHeight(goal, () => {})) small.push(first);
  });
  for (const first of small) yield* above(first);
}

/** The projection from a point at which so many derivatives vanish that a line meets the rest at most twice. */
export function singularProjection(goal: RationalGoal): RationalStep | undefined {
  const plane = planeOf(goal);
  const order = Math.max(2, plane.degree - 2);
  const layers = [[plane]];
  while (layers.length < order)
    layers.unshift([...layers[0].map((f) => f.derivative(0)), layers[0][layers.length - 1].derivative(1)]);
  const variables = plane.variables().map(String);
  const singular = rationalGoal({ variables, equations: layers.flat(), conditions: [] });
  const centre = within(STEPS_FOR_A_SINGULAR_POINT, () => sieveByHeight(singular, () => {}).next().value);
  const used = goal.equations[0].variables();
  return (
    centre &&
    projectionFrom(
      goal,
      goal.variables.map((_, i) => centre[used.indexOf(i)] ?? fraction(0n)),
    )
  );
}
