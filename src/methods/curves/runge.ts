// Runge's method: on each real branch at infinity some integer polynomial W is bounded, so it takes few values there.
import { Polynomial } from '../../algebra/polynomial.js';
import { stepsLeft, within } from '../../algebra/work.js';
import { type RungeData, rungeRule } from '../../proof/rules/curves/runge.js';
import { isIrreducible } from '../../toolbox/absolute-factors.js';
import { commonDivisor, exactQuotient, withPositiveLead } from '../../toolbox/polynomial-gcd.js';
import { realBundles } from '../../toolbox/puiseux.js';
import { eliminate, leadIn, resultant } from '../../toolbox/resultant.js';
import type { Method } from '../method.js';
import { boundedFunction } from './bounded-function.js';
import { byDegree, isPlaneCurve } from './plane.js';
import { layOut } from './strips.js';

/** A plan with no more values to try is not worth comparing with the one for the other coordinate. */
const FEW_VALUES = 10_000n;
/** At its best, the checker's sieve passes this many values in a step. */
const VALUES_A_STEP = 20_000;

interface Plan {
  readonly data: RungeData;
  readonly values: bigint;
}

/** R with R(x, W) = 0 on the curve. */
function relationOf(curve: Polynomial, value: Polynomial): Polynomial {
  const norm = resultant(curve, value.sub(Polynomial.variable(2)), 1).renumber((i) => Math.min(i, 1));
  return withPositiveLead(exactQuotient(norm, commonDivisor(norm.coefficientsIn(1))));
}

/** Functions such that on each real branch over large |v0| one of them is bounded. */
function boundedFunctions(curve: Polynomial): Polynomial[] | undefined {
  const hasVerticalAsymptote = !leadIn(curve, 1).isConstant;
  const functions: Polynomial[] = [];
  for (const bundle of realBundles(curve)) {
    const isAlone = bundle.size === curve.degreeIn(1) && !hasVerticalAsymptote;
    const value = isAlone ? undefined : boundedFunction(curve, bundle);
    if (!value && bundle.isSurelyReal) return undefined;
    if (value && !functions.some((known) => known.equals(value))) functions.push(value);
  }
  return functions;
}

function planAlong(equation: Polynomial, variable: number): Plan | undefined {
  const swapped = (f: Polynomial): Polynomial => (variable === 0 ? f : f.renumber((i) => 1 - i));
  const curve = swapped(equation);
  const values = boundedFunctions(curve);
  if (!values || !isIrreducible(curve)) return undefined;
  const relations = values.map((value) => relationOf(curve, value));
  const { result, right } = eliminate(curve, curve.derivative(1), 1);
  const common = commonDivisor([result, right]);
  const [critical, multiplier] = [result, right].map((f) => exactQuotient(f, common));
  const layout = layOut([critical.toDense(), leadIn(curve, 1).toDense()], relations);
  if (!layout) return undefined;
  const { from, to, strips } = layout;
  const functions = values.map((value, k) => ({ value: swapped(value), relation: relations[k], strips: strips[k] }));
  const data = { variable, from, to, critical: swapped(critical), multiplier: swapped(multiplier), functions };
  return { data, values: layout.values };
}

export const runge: Method = {
  name: 'runge',
  summary: "curves that are bounded or whose branches at infinity are not all conjugate (Runge's method)",
  role: 'proof',
  run(goal, context) {
    if (!isPlaneCurve(goal) || goal.equation.degree < 2) return undefined;
    let best: Plan | undefined;
    for (const free of byDegree(goal.equation)) {
      const plan = within(stepsLeft() / 2, () => planAlong(goal.equation, 1 - free));
      if (plan && (!best || plan.values < best.values)) best = plan;
      if (best && best.values <= FEW_VALUES) break;
    }
    if (!best) return undefined;
    context.note(`${best.values} values to try`);
    if (Number(best.values) > VALUES_A_STEP * stepsLeft()) return undefined;
    return context.apply(goal, rungeRule.step(best.data));
  },
};
