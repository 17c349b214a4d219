// A plan is a proof with holes. The solver gets the holes only once all the inequalities around them are proved.
import type { Goal } from '../../proof/goal.js';
import type { Proof, Step } from '../../proof/rule.js';
import { applyStep } from '../apply.js';
import type { Context, Outcome } from '../method.js';

export const HOLE = 'hole';
export type Plan = typeof HOLE | { readonly step: Step; readonly cases: readonly Plan[] };

/** Its leaves all refute their cases. */
export const isComplete = (plan: Plan): plan is Plan & Proof => plan !== HOLE && plan.cases.every(isComplete);

export type Fill = (hole: Goal, want: Context['want']) => Outcome | undefined;

export function carryOut(
  goal: Goal,
  plan: Plan,
  context: Context,
  fill?: Fill,
  want = context.want,
): Outcome | undefined {
  if (plan === HOLE) return fill ? fill(goal, want) : context.solve(goal, { want });
  if (isComplete(plan)) return { kind: 'proof', proof: plan, points: [] };
  return applyStep(goal, plan.step, want, (subgoal, i, wanted) =>
    carryOut(subgoal, plan.cases[i], context, fill, wanted),
  );
}
