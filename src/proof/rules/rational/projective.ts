// Let the equations be homogeneous for some weights wᵢ, and let t = ∏ xᵢ^eᵢ have weight 1. Where no variable of t is 0,
// the rational point yᵢ = xᵢ/t^wᵢ solves the same equations and ∏ yᵢ^eᵢ = 1, with one dimension less. A condition h + c ≥ 0
// with h homogeneous and c ≤ 0 gives the sign of h(y) if h has even weight, and otherwise that of its product with
// another such h > 0. If these rational points are finitely many, each leaves one orbit of integer points.
import { Polynomial, type Term } from '../../../algebra/polynomial.js';
import { spend } from '../../../algebra/work.js';
import type { RationalCondition } from '../../../equation/rational-system.js';
import { innerCertificate, integer, list, natural } from '../../codec.js';
import { allEquations, type Goal, withEqualities } from '../../goal.js';
import { checkRationalProof, listedBy } from '../../rational/checker.js';
import { type RationalGoal, rationalGoal } from '../../rational/goal.js';
import { demand, demandEach } from '../../rejection.js';
import { defineRule, sameVariables } from '../../rule.js';

export interface Scaling {
  readonly weights: readonly number[];
  /** The eᵢ. */
  readonly scale: readonly bigint[];
}

const LARGEST_WEIGHT = 10_000;

/** The weight of every term, if they all have the same. */
export function weightOf(f: Polynomial, weights: readonly number[]): number | undefined {
  spend(0.05 * f.terms.length * (1 + f.span));
  const ofTerm = ({ monomial }: Term): number => monomial.reduce((sum, k, i) => sum + k * weights[i], 0);
  return !f.isZero && f.terms.every((term) => ofTerm(term) === ofTerm(f.terms[0])) ? ofTerm(f.terms[0]) : undefined;
}

/** The numerator and the denominator of t. */
export const partsOfScale = ({ scale }: Scaling): Polynomial[] =>
  [1n, -1n].map((side) =>
    Polynomial.term(
      1n,
      scale.map((e) => (side * e > 0n ? Number(side * e) : 0)),
    ),
  );

function homogeneousConditions(goal: Goal, weights: readonly number[]): RationalCondition[] {
  const signed = goal.conditions.flatMap((condition) => {
    const polynomial = condition.sub(condition.constantTerm);
    const weight = condition.constantTerm <= 0n ? weightOf(polynomial, weights) : undefined;
    const relation = condition.constantTerm < 0n ? ('>' as const) : ('>=' as const);
    return weight === undefined ? [] : [{ polynomial, relation, isOdd: weight % 2 === 1 }];
  });
  const pivot = signed.find(({ relation, isOdd }) => isOdd && relation === '>')?.polynomial;
  return signed.flatMap(({ polynomial, relation, isOdd }): RationalCondition[] => {
    if (!isOdd) return [{ polynomial, relation }];
    if (!pivot) return [];
    return [polynomial === pivot ? { polynomial, relation: '!=' } : { polynomial: polynomial.mul(pivot), relation }];
  });
}

/** The goal of the points y. Equalities and conditions that are not homogeneous are left out. */
export function quotientGoal(goal: Goal, scaling: Scaling): RationalGoal {
  const { weights, scale } = scaling;
  const { variables } = goal;
  demand(weights.length === variables.length && scale.length === variables.length, 'each variable needs a weight');
  demandEach(
    weights,
    (w, i) => w <= LARGEST_WEIGHT && Math.abs(Number(scale[i])) <= LARGEST_WEIGHT,
    'a weight is too large',
  );
  demand(weights.reduce((sum, w, i) => sum + w * Number(scale[i]), 0) === 1, 'the scale does not have weight 1');
  const [top, bottom] = partsOfScale(scaling);
  const equations = allEquations(goal).filter((e) => weightOf(e, weights) !== undefined);
  const conditions = [
    ...homogeneousConditions(goal, weights),
    { polynomial: top.mul(bottom), relation: '!=' as const },
  ];
  return rationalGoal({ variables, equations: [top.sub(bottom), ...equations], conditions });
}

const shape = { weights: list(natural), scale: list(integer), proof: innerCertificate };

/** The cases are the vanishing of each variable of t, then the orbit of each rational point. */
export const projectiveRule = defineRule('projective', shape, (goal, data) => {
  const points = listedBy(checkRationalProof(quotientGoal(goal, data), data.proof));
  const [top, bottom] = partsOfScale(data);
  const axes = data.scale.flatMap((e, i) => (e === 0n ? [] : [[Polynomial.variable(i)]]));
  const orbits = points.map((point) =>
    point.map(([numerator, denominator], i) => {
      const weight = data.weights[i];
      return Polynomial.variable(i).mul(bottom.pow(weight)).mul(denominator).sub(top.pow(weight).mul(numerator));
    }),
  );
  return { branches: [...axes, ...orbits].map((equalities) => sameVariables(withEqualities(goal, ...equalities))) };
});
