// Inequalities that are proved by one identity each, and then assumed.
import { Polynomial } from '../../algebra/polynomial.js';
import { allEquations, type Goal, tightened, withConditions } from '../../proof/goal.js';
import { unlessRejected } from '../../proof/rejection.js';
import type { Proof } from '../../proof/rule.js';
import { splitRule } from '../../proof/rules/core/cases.js';
import { type Frame, inequalityRule, type Shift } from '../../proof/rules/inequality/leaf.js';
import type { Prover } from '../inequality/bounds.js';
import { carryOut, HOLE, type Plan } from '../inequality/plan.js';
import { regionOf } from '../inequality/region.js';
import { refuteAtSight } from '../inequality/subdivide.js';
import type { Context, Outcome } from '../method.js';

export interface Coordinates {
  readonly shifts: readonly Shift[];
  readonly frame: Frame;
}

/** Those of the region, but for shifts that would scale a polynomial. So sums and products stay what they are. */
export function plainCoordinates(goal: Goal): Coordinates {
  const isUnit = (g: Polynomial): boolean =>
    g.degree === 1 && g.terms.every(({ coefficient, monomial }) => monomial.length === 0 || coefficient ** 2n === 1n);
  const { shifts, frame } = regionOf({
    ...goal,
    equation: Polynomial.ZERO,
    equalities: [],
    conditions: goal.conditions.map((g) => (isUnit(g) ? g : Polynomial.ONE)),
  });
  return { shifts, frame };
}

/** A sum that is ≥ 0 at every solution. All is in the goal's variables, and the factors are plainly ≥ 0. */
export interface Sum {
  readonly conditions: readonly (readonly [factor: Polynomial, condition: Polynomial])[];
  readonly equations: readonly (readonly [multiplier: Polynomial, position: number])[];
}

/** Undefined unless the sum is plainly negative. Each condition must be one of the goal's, before tightening. */
export function refutationBy(goal: Goal, { shifts, frame }: Coordinates, sum: Sum): Proof | undefined {
  const terms = sum.conditions.map(([factor, g]) => {
    const tight = tightened(g);
    const scale = g.isConstant ? 1n : g.leadingCoefficient / tight.leadingCoefficient;
    return {
      factor: frame.express(factor).mul(scale),
      conditions: [goal.conditions.findIndex((h) => h.equals(tight))],
    };
  });
  const multipliers = allEquations(goal).map((_, i) =>
    frame.express(Polynomial.sum(sum.equations.filter(([, position]) => position === i).map(([m]) => m))),
  );
  const leaf = { shifts, terms, multipliers };
  return unlessRejected(() => inequalityRule.expand(goal, leaf)) && { step: inequalityRule.step(leaf), cases: [] };
}

/** The claim is ≥ 0, since the sum would be negative with `factor` times its negation. */
export interface Lemma {
  readonly claim: Polynomial;
  readonly factor: Polynomial;
  readonly sum: Sum;
  readonly coordinates: Coordinates;
}

export const negated = (claim: Polynomial): Polynomial => claim.neg().sub(1n);

/** Refutes the goal in which the claim fails. The goal may have more conditions than when the lemma was found. */
export function proofOf(goal: Goal, { claim, factor, sum, coordinates }: Lemma): Proof | undefined {
  const conditions = [...sum.conditions, [factor, negated(claim)] as const];
  return refutationBy(withConditions(goal, negated(claim)), coordinates, { ...sum, conditions });
}

/** Adds the claims to the conditions in turn. What is left then, unless it is plainly false, goes to the prover. */
export function withLemmas(goal: Goal, [lemma, ...others]: readonly Lemma[], prove: Prover): Plan | undefined {
  const plain = refuteAtSight(goal);
  if (plain || !lemma) return plain ?? prove(goal);
  const fails = proofOf(goal, lemma);
  const holds = withLemmas(fails ? withConditions(goal, lemma.claim) : goal, others, prove);
  return fails && holds ? { step: splitRule.step({ on: lemma.claim }), cases: [holds, fails] } : holds;
}

export type Continuation = (goal: Goal) => Outcome | undefined;

/** The same for an argument that may find solutions. */
export const assuming = (
  goal: Goal,
  lemmas: readonly Lemma[],
  context: Context,
  next: Continuation,
): Outcome | undefined => carryOut(goal, withLemmas(goal, lemmas, () => HOLE) as Plan, context, next);
