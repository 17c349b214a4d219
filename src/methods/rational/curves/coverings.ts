// A cubic or quartic with no small point, through the group of its Jacobian: one of a few points there is the image of
// a rational point, or the curve has none.
import { type CurvePoint, combination } from '../../../algebra/elliptic/curve.js';
import { isSquare } from '../../../algebra/integers.js';
import type { Point, Polynomial } from '../../../algebra/polynomial.js';
import type { RationalGoal } from '../../../proof/rational/goal.js';
import type { RationalStep } from '../../../proof/rational/rule.js';
import { type Covering, coveringOf, coveringRule, possibleClasses } from '../../../proof/rational/rules/covering.js';
import type { EllipticMap } from '../../../proof/rules/genus-one/map.js';
import { primitiveVector } from '../../../toolbox/linear/lattices.js';
import { resultant } from '../../../toolbox/polynomials/resultant.js';
import { findGroup } from '../../genus-one/group/find-group.js';
import { coverFrom, mapOfCover } from '../../genus-one/models/double-cover.js';
import { mapOfCubic } from '../../genus-one/models/find-map.js';
import { CORNERS, closureOf, rationalRoots } from '../../genus-one/models/projective-plane.js';
import { planeOf, weierstrassChange } from './plane-curves.js';

/** The sieve stops here, since the classes that it leaves can be tried exactly. */
const LAST_PRIME = 60;

/** The rational zeros of a binary form that is not zero. */
const zerosOf = (form: Polynomial): Point[] => [
  ...(form.evaluate([1n, 0n]) === 0n ? [[1n, 0n]] : []),
  ...rationalRoots(form.substitute(1, 1n)),
];

/** Rational points, among them any whose image has the X of a given point: (u, v) of the quartic, or those of the cubic. */
function preimages({ n, form, abscissa }: Covering, { x, z }: CurvePoint): Point[] {
  const level = abscissa.top.mul(z * z).sub(abscissa.bottom.mul(x));
  if (n === 2) return zerosOf(level).filter((zero) => isSquare(form.evaluate(zero)));
  const [cubic, sextic] = [form, level].map((f) => f.substitute(2, 1n));
  const affine = rationalRoots(resultant(cubic, sextic, 1)).flatMap(([u, w]) =>
    rationalRoots(form.substitute(0, u).substitute(2, w)).map(([v, scale]) =>
      primitiveVector([u * scale, v, w * scale]),
    ),
  );
  return [...affine, ...zerosOf(form.substitute(2, 0n)).map((zero) => [...zero, 0n])];
}

/** The map that a point gives. `quadratic` is the variable of the plane curve that the quartic has lost. */
function mapFrom(plane: Polynomial, quadratic: number | undefined, point: Point): EllipticMap | undefined {
  if (quadratic === undefined) {
    const map = mapOfCubic(closureOf(plane), point);
    return typeof map === 'object' ? map : undefined;
  }
  const cover = coverFrom(closureOf(plane), CORNERS[1 - quadratic]);
  return cover && mapOfCover(cover, point);
}

/** A change to a Weierstrass equation, or a refutation. */
export function stepThroughJacobian(goal: RationalGoal): RationalStep | undefined {
  const plane = planeOf(goal);
  const quadratic = [1, 0].find((i) => plane.degreeIn(i) === 2);
  const covering = coveringOf(plane, quadratic);
  const found = covering && findGroup(covering.curve);
  if (!found) return undefined;
  const { generators, torsion } = found.group;
  for (const { weights, torsion: t } of possibleClasses(covering, found.group, LAST_PRIME)) {
    const image = combination(covering.curve, [...weights, 1].map(BigInt), [...generators, torsion[t]]);
    const [point] = preimages(covering, image);
    const map = point && mapFrom(plane, quadratic, point);
    if (map) return weierstrassChange(goal, map);
  }
  const variable = quadratic === undefined ? undefined : goal.equations[0].variables()[quadratic];
  return coveringRule.step({ variable, group: found.certificate });
}
