// Goals with several equations, which other methods leave as cases.
import { abs, indices } from '../../algebra/integers.js';
import { type Point, Polynomial } from '../../algebra/polynomial.js';
import { share } from '../../algebra/work.js';
import { allEquations, coordinates, type Goal, satisfies } from '../../proof/goal.js';
import type { Step } from '../../proof/rule.js';
import { changeRule, combineRule, keepRule, rootsRule } from '../../proof/rules/index.js';
import { freshName } from '../../toolbox/names.js';
import { eliminate } from '../../toolbox/polynomials/resultant.js';
import { type Context, firstOf, type Method, type Outcome, type Settle } from '../method.js';

/** No list that a proof could give reaches from a point to its multiple by this. */
const FAR = 10n ** 30n;

export const promote = (goal: Goal, index: number): Step =>
  combineRule.step({ multipliers: allEquations(goal).map((_, i) => (i === index ? Polynomial.ONE : Polynomial.ZERO)) });

const keepEqualities = (goal: Goal, equalities: number[]): Step =>
  keepRule.step({ conditions: indices(goal.conditions.length), equalities });

/** Makes `value`, which is ±x plus terms free of x, the new variable in the place of x. */
function replacing(goal: Goal, x: number, value: Polynomial): Step {
  const [rest, unit] = value.coefficientsIn(x);
  const identity = coordinates(goal);
  return changeRule.step({
    variables: goal.variables.with(x, freshName(goal.variables)),
    forward: identity.with(x, value),
    backward: identity.with(x, identity[x].sub(rest).mul(unit)),
    denominator: 1n,
  });
}

/** A change of variables that turns an equation into a variable, or is one step of Euclid's algorithm towards that. */
function solvingStep(goal: Goal, e: Polynomial): Step | undefined {
  const slope = (i: number): bigint =>
    e.degreeIn(i) === 1 && e.derivative(i).isConstant ? e.derivative(i).constantTerm : 0n;
  const [x] = e
    .variables()
    .filter((i) => slope(i) !== 0n)
    .sort((i, j) => Number(abs(slope(i)) - abs(slope(j))));
  if (x === undefined) return undefined;
  if (abs(slope(x)) === 1n) return replacing(goal, x, e);
  if (e.degree > 1 || e.sub(e.constantTerm).content() > 1n) return undefined;
  return replacing(
    goal,
    x,
    e.mapCoefficients((c, monomial) => (monomial.length === 0 ? 0n : c / slope(x))),
  );
}

function byElimination(goal: Goal, context: Context): Outcome | undefined {
  const used = goal.equation.variables();
  for (const [index, e] of goal.equalities.entries()) {
    if (!e.variables().every((i) => used.includes(i)) && used.length > 2) continue;
    const shared = used.filter((i) => e.degreeIn(i) > 0);
    for (const x of shared.sort((i, j) => e.degreeIn(i) - e.degreeIn(j))) {
      const { result, left, right } = eliminate(goal.equation, e, x);
      if (result.isZero || result.variables().length > 1) continue;
      const multipliers = [left, ...goal.equalities.map((_, i) => (i === index ? right : Polynomial.ZERO))];
      return context.apply(goal, combineRule.step({ multipliers }));
    }
  }
  return undefined;
}

/** Whether a solution goes on without end: by its multiples, or in a variable that the equation lacks. */
function isEndless(goal: Goal, point: Point): boolean {
  const unused = indices(point.length).filter((i) => goal.equation.degreeIn(i) === 0);
  const moved = unused.flatMap((i) => [point.with(i, FAR ** 2n), point.with(i, -(FAR ** 2n))]);
  if (goal.equation.isHomogeneous && point.some((x) => x !== 0n)) moved.push(point.map((x) => x * FAR));
  return moved.some((far) => satisfies(goal, far));
}

/** One equation alone may have no solution, or finitely many. */
function byOneEquation(goal: Goal, context: Context): Outcome | undefined {
  const settle: Settle = (part, _, want) => {
    const mayBeEndless = part.equation.isHomogeneous || part.equation.variables().length < part.variables.length;
    const known = want === 'all' && mayBeEndless ? context.solve(part, { want: 'one', round: 0 }) : undefined;
    if (known?.kind === 'proof') return known;
    return known && isEndless(part, known.point) ? undefined : context.solve(part, { want });
  };
  const alone = (subgoal: Goal): Outcome | undefined => context.apply(subgoal, keepEqualities(subgoal, []), settle);
  return firstOf(allEquations(goal).keys(), (index) =>
    share(0.5, () => (index === 0 ? alone(goal) : context.apply(goal, promote(goal, index), alone))),
  );
}

export const systems: Method = {
  name: 'systems',
  summary: 'several equations at once, by substitution and resultants',
  run(goal, context) {
    const { equation, equalities } = goal;
    if (equalities.length === 0 || equation.variables().length === 1) return undefined;
    const single = equalities.findIndex((e) => e.variables().length === 1);
    if (single >= 0) {
      const byRoots = (subgoal: Goal): Outcome | undefined => context.apply(subgoal, rootsRule.step({}));
      return context.apply(goal, promote(goal, single + 1), byRoots);
    }
    if (equation.isZero) return context.apply(goal, promote(goal, 1));
    const independent = indices(equalities.length).filter((i) => !equalities[i].divide(equation));
    if (independent.length < equalities.length) return context.apply(goal, keepEqualities(goal, independent));
    const eliminated = equation.variables().length === 2 ? byElimination(goal, context) : undefined;
    if (eliminated) return eliminated;
    for (const e of allEquations(goal).sort((a, b) => a.degree - b.degree)) {
      const step = solvingStep(goal, e);
      if (step) return context.apply(goal, step);
    }
    return byOneEquation(goal, context);
  },
};
