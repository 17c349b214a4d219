// The sign prover, for other methods: to show that g ≥ 0 on a goal, refute the goal with the condition −g − 1 ≥ 0.
import { min } from '../../algebra/integers.js';
import { Polynomial } from '../../algebra/polynomial.js';
import type { Goal } from '../../proof/goal.js';
import type { Proof } from '../../proof/rule.js';
import { type Context, type Outcome, refutingProof } from '../method.js';
import { enclose, horizon, type Prover, slicePlan, usedVariables, withFewerSides } from './bounds.js';
import { carryOut } from './plan.js';
import { subdivide } from './subdivide.js';

const MAX_SLICE = 200n;

function refute(goal: Goal, context: Context): Outcome | undefined {
  const prove: Prover = (part) => subdivide(part, { depth: context.round < 2 ? 1 : 2, extraDegree: 1 });
  let plan = prove(goal);
  if (!plan) {
    const enclosure = enclose(goal, usedVariables(goal).map(Polynomial.variable), min(horizon(goal), MAX_SLICE), prove);
    plan = enclosure && slicePlan(withFewerSides(goal, enclosure, prove));
  }
  const fill = (slice: Goal): Outcome | undefined =>
    context.solve(slice, { round: 0, want: 'one' }) ?? refute(slice, context);
  return plan && carryOut(goal, plan, context, fill, 'one');
}

/**
 * Refutes a goal by inequalities. Where real solutions exist only while some variable is small, its integer values
 * are tried one by one. The caller sets the budget.
 */
export const refuteOverReals = (goal: Goal, context: Context): Proof | undefined =>
  refutingProof(refute(goal, context));
