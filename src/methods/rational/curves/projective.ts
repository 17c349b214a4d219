// A homogeneous or weighted homogeneous equation in three variables is a curve. Its rational points either are a finite
// list, which leaves a few orbits of integer points, or include one that scales to a solution.
import { exactRoot, gcd, indices, power } from '../../../algebra/integers.js';
import type { Point } from '../../../algebra/polynomial.js';
import { type Goal, satisfies } from '../../../proof/goal.js';
import type { RationalPoint } from '../../../proof/rational/fractions.js';
import { writeCertificate } from '../../../proof/rule.js';
import { projectiveRule, quotientGoal, type Scaling } from '../../../proof/rules/rational/projective.js';
import { type Method, solution } from '../../method.js';
import { unimodularFor, weightVectors } from '../changes.js';
import { explore } from '../explore.js';
import { Harvest, Trail } from '../harvest.js';
import { forIntegers } from '../labels.js';

/** The multiples of a point's least integer form that are tried against the conditions. */
const MULTIPLES = [1n, 2n, 3n, 10n, 1000n, 10n ** 9n].flatMap((n) => [n, -n]);

/** Positive weights for which the equations cut out a curve, and not a conic. */
function scalingOf({ equation, equalities, variables }: Goal): Scaling | undefined {
  const equations = [equation, ...equalities];
  if (variables.length !== equations.length + 2 || equations.some((e) => e.constantTerm !== 0n)) return undefined;
  if (equations.length === 1 && equation.degree < 3) return undefined;
  const [weights, another] = weightVectors(equations, indices(variables.length));
  if (!weights || another || weights.some((weight) => weight <= 0n)) return undefined;
  const { rows, pivot } = unimodularFor(weights);
  return { weights: weights.map(Number), scale: rows[pivot] };
}

function integerPoint(goal: Goal, { weights }: Scaling, point: RationalPoint): Point | undefined {
  let least = 1n;
  for (const i of indices(weights.length).sort((j, k) => weights[j] - weights[k])) {
    const missing = point[i][1] / gcd(point[i][1], power(least, weights[i]));
    least *= exactRoot(missing, weights[i]) ?? missing;
  }
  const scaled = (t: bigint): Point => point.map(([top, bottom], i) => (top * power(t, weights[i])) / bottom);
  return MULTIPLES.map((n) => scaled(n * least)).find((candidate) => satisfies(goal, candidate));
}

export const projective: Method = {
  name: 'projective',
  summary: 'a weighted homogeneous equation in three variables, through the rational points of its curve',
  run(goal, context) {
    const scaling = scalingOf(goal);
    if (!scaling) return undefined;
    const accepts = (point: RationalPoint): boolean => integerPoint(goal, scaling, point) !== undefined;
    const wantsOne = context.want === 'one';
    const curve = quotientGoal(goal, scaling);
    const harvest = new Harvest(curve, {
      want: wantsOne ? 'one' : 'list',
      samples: 1,
      allows: forIntegers(wantsOne),
      accepts,
    });
    const proof = explore(curve, new Trail(harvest));
    const point = wantsOne && harvest.isDone && integerPoint(goal, scaling, harvest.points[0]);
    if (point) return solution(point);
    const met = harvest.notes.get('genus-one') ?? 'a curve whose rational points were not all found';
    context.note(`it is a cone over ${met}`);
    if (!proof || harvest.families.length > 0) return undefined;
    return context.apply(goal, projectiveRule.step({ ...scaling, proof: writeCertificate(proof) }));
  },
};
