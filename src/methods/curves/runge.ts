// Runge's method: on each real branch at infinity some integer polynomial W is bounded, so it takes few values there.
import { Polynomial } from '../../algebra/polynomial.js';
import { share, stepsLeft } from '../../algebra/work.js';
import { type RungeData, rungeRule } from '../../proof/rules/curves/runge.js';
import { hasOneBranchAtInfinity } from '../../toolbox/curves/newton-polygon.js';
import { realBundles } from '../../toolbox/curves/puiseux.js';
import { isIrreducible } from '../../toolbox/factoring/absolute-factors.js';
import { commonDivisor, exactQuotient, withPositiveLead } from '../../toolbox/polynomials/polynomial-gcd.js';
import { eliminate, leadIn, resultant } from '../../toolbox/polynomials/resultant.js';
import type { Method } from '../method.js';
import { boundedFunction } from './bounded-function.js';
import { byDegree, isPlaneCurve } from './plane.js';
import { bridgedLayout } from './secants.js';
import { balancedLayout, distantLayout, type Layout } from './strips.js';

/** A plan with no more values to try is not worth comparing with the one for the other coordinate. */
const FEW_VALUES = 1_000_000n;
/** At its best, the checker's sieve passes this many values in a step. */
const VALUES_A_STEP = 20_000;
const WIDEST_SEARCH = 1n << 40n;
/** Past this, straight branches are cheaper to follow by secants. */
const WIDEST_BEFORE_SECANTS = 1n << 25n;

/** R with R(x, W) = 0 on the curve. */
function relationOf(curve: Polynomial, value: Polynomial): Polynomial {
  const norm = resultant(curve, value.sub(Polynomial.variable(2)), 1).renumber((i) => Math.min(i, 1));
  return withPositiveLead(exactQuotient(norm, commonDivisor(norm.coefficientsIn(1))));
}

interface Auxiliary {
  readonly value: Polynomial;
  /** Whether its branches have asymptotes of irrational slope. */
  readonly isStraight: boolean;
}

/** Functions such that on each real branch over large |v0| one of them is bounded. */
function boundedFunctions(curve: Polynomial): Auxiliary[] | undefined {
  const hasVerticalAsymptote = !leadIn(curve, 1).isConstant;
  const functions: Auxiliary[] = [];
  for (const bundle of realBundles(curve)) {
    const isAlone = bundle.size === curve.degreeIn(1) && !hasVerticalAsymptote;
    const value = isAlone ? undefined : boundedFunction(curve, bundle);
    if (!value && bundle.isSurelyReal) return undefined;
    const isStraight = bundle.isSurelyReal && bundle.known.length === 0 && bundle.unknown.order === bundle.x.order;
    if (value && !functions.some((known) => known.value.equals(value))) functions.push({ value, isStraight });
  }
  return functions;
}

function layOut(curve: Polynomial, critical: Polynomial, functions: readonly Auxiliary[]): Layout | undefined {
  const obstacles = [critical, leadIn(curve, 1)].map((f) => f.toDense());
  const related = functions.map(({ value }) => ({ value, relation: relationOf(curve, value) }));
  const others = related.filter((_, k) => !functions[k].isStraight);
  if (others.length === related.length) return balancedLayout(obstacles, related, WIDEST_SEARCH);
  const plain = balancedLayout(obstacles, related, WIDEST_BEFORE_SECANTS);
  if (plain) return plain;
  const near = balancedLayout(obstacles, others, WIDEST_SEARCH);
  return near && bridgedLayout(curve, near, distantLayout(obstacles, related));
}

function planAlong(equation: Polynomial, variable: number): RungeData | undefined {
  const swapped = (f: Polynomial): Polynomial => (variable === 0 ? f : f.renumber((i) => 1 - i));
  const curve = swapped(equation);
  const auxiliaries = boundedFunctions(curve);
  if (!auxiliaries || !isIrreducible(curve)) return undefined;
  const { result, right } = eliminate(curve, curve.derivative(1), 1);
  const common = commonDivisor([result, right]);
  const [critical, multiplier] = [result, right].map((f) => exactQuotient(f, common));
  const layout = layOut(curve, critical, auxiliaries);
  if (!layout) return undefined;
  const back = <T extends Pick<Layout, 'functions'>>(part: T): T => ({
    ...part,
    functions: part.functions.map((entry) => ({ ...entry, value: swapped(entry.value) })),
  });
  const { from, to, functions } = back(layout);
  const stretches = layout.stretches?.map(back);
  return { variable, from, to, critical: swapped(critical), multiplier: swapped(multiplier), functions, stretches };
}

/** How many values of x and W the checker must try. */
function valuesOf({ from, to, functions, stretches = [] }: Layout): bigint {
  const strips = [...functions, ...stretches.flatMap((stretch) => stretch.functions)].flatMap((f) => f.strips);
  const searched = stretches.reduce((rest, stretch) => rest - (stretch.to - stretch.from + 1n), to - from + 1n);
  return strips.reduce((sum, { above, below }) => sum + below - above - 1n, searched);
}

export const runge: Method = {
  name: 'runge',
  summary: "curves that are bounded or whose branches at infinity are not all conjugate (Runge's method)",
  run(goal, context) {
    if (!isPlaneCurve(goal) || goal.equation.degree < 2 || hasOneBranchAtInfinity(goal.equation)) return undefined;
    const [first, second] = byDegree(goal.equation).toReversed();
    let plan = share(0.6, () => planAlong(goal.equation, first));
    if (!plan || (!plan.stretches && valuesOf(plan) > FEW_VALUES)) {
      const other = share(0.5, () => planAlong(goal.equation, second));
      if (!plan || (other && valuesOf(other) < valuesOf(plan))) plan = other;
    }
    if (!plan) return undefined;
    context.note(`${valuesOf(plan)} values to try`);
    if (Number(valuesOf(plan)) > VALUES_A_STEP * stepsLeft()) return undefined;
    return context.apply(goal, rungeRule.step(plan));
  },
};
