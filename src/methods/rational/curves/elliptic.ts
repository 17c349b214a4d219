// A Weierstrass equation, through its group.

import { type Curve, type CurvePoint, pointsWithX, samePoint } from '../../../algebra/elliptic/curve.js';
import { torsionPoints } from '../../../algebra/elliptic/division.js';
import { share } from '../../../algebra/work.js';
import { type RationalGoal, rationalGoal } from '../../../proof/rational/goal.js';
import type { RationalStep } from '../../../proof/rational/rule.js';
import { Arcs, ellipticRule, weierstrassEquation } from '../../../proof/rational/rules/elliptic.js';
import { RootCounter } from '../../../proof/rational/sturm.js';
import { findGroup } from '../../genus-one/group/find-group.js';
import type { Trail } from '../harvest.js';
import { separatingSamples } from '../inequalities.js';
import { sampleFamily } from '../members.js';
import { sieveByHeight } from '../sieve.js';

function* pointsAtHand(curve: Curve, { harvest }: Trail): Generator<CurvePoint> {
  const equation = weierstrassEquation(curve);
  yield* harvest.images.get(equation.key())?.() ?? [];
  const goal = rationalGoal({ variables: ['x', 'y'], equations: [equation], conditions: [] });
  for (const [x] of sieveByHeight(goal, () => {})) yield* pointsWithX(curve, ...x);
}

/** It needs no descent, and so no factors of the discriminant. */
function pointOfInfiniteOrder(curve: Curve, trail: Trail): CurvePoint[] {
  const torsion = torsionPoints(curve);
  for (const point of pointsAtHand(curve, trail)) if (!torsion.some((t) => samePoint(point, t))) return [point];
  return [];
}

/** Without the whole group, the points that were found still make a family. */
export function ellipticStep(
  goal: RationalGoal,
  x: number,
  y: number,
  curve: Curve,
  trail: Trail,
): RationalStep | undefined {
  let known: readonly CurvePoint[] = [];
  trail.harvest.note('genus-one', 'an elliptic curve whose discriminant is too large for a descent');
  const progress = (points: readonly CurvePoint[], bound: number): void => {
    known = points;
    const note = `an elliptic curve of rank at most ${bound}, on which ${points.length} independent points were found`;
    trail.harvest.note('genus-one', note);
  };
  const found = share(0.7, () => findGroup(curve, progress));
  const isAlone = goal.equations.length === 1;
  if (!found) {
    if (known.length === 0 && isAlone) known = share(0.5, () => pointOfInfiniteOrder(curve, trail)) ?? [];
    if (known.length > 0 && isAlone) share(0.5, () => sampleFamily(goal, trail, { x, y, curve, generators: known }));
    return undefined;
  }
  const { certificate, group } = found;
  const data = { x, y, group: certificate };
  if (group.generators.length === 0) return ellipticRule.step(data);
  const arcs = new Arcs(goal, { x, y, curve, group });
  const samples = arcs.critical.length > 1 ? separatingSamples(new RootCounter(arcs.critical)) : undefined;
  if (samples && !samples.some((sample) => arcs.admits(sample))) return ellipticRule.step({ ...data, samples });
  const where = samples ? ', with solutions that are too large to write down' : '';
  trail.harvest.note('genus-one', `an elliptic curve of rank ${group.generators.length}${isAlone ? where : ''}`);
  return isAlone ? ellipticRule.step(data) : undefined;
}
