// A goal in the coordinates where most of its linear conditions just say that a variable is ≥ 0.
import { abs } from '../../algebra/integers.js';
import { Polynomial } from '../../algebra/polynomial.js';
import { spend } from '../../algebra/work.js';
import { allEquations, type Goal } from '../../proof/goal.js';
import { type Frame, hasPlainSign, PLAIN_FRAME, type Shift, shiftFrame } from '../../proof/rules/inequality/leaf.js';

export interface Region {
  readonly shifts: readonly Shift[];
  readonly frame: Frame;
  /** The equation and the equalities, in the frame. */
  readonly vanishing: readonly Polynomial[];
  /** The conditions that the frame does not make plain, with their positions in the goal. */
  readonly conditions: readonly { readonly index: number; readonly value: Polynomial }[];
}

const isBound = (g: Polynomial): boolean => g.degree === 1 && g.terms.length === (g.constantTerm === 0n ? 1 : 2);

/** The position of the tightest condition sign·x + c ≥ 0, or −1. */
function tightestBound(goal: Goal, variable: number, sign: bigint): number {
  let best = -1;
  goal.conditions.forEach((g, i) => {
    if (g.leadingCoefficient !== sign || !isBound(g) || g.span !== variable + 1) return;
    if (best < 0 || g.constantTerm < goal.conditions[best].constantTerm) best = i;
  });
  return best;
}

/** The variable that a linear condition can replace with nothing forgotten: a free one, or one that it bounds below. */
function replaceable(condition: Polynomial, frame: Frame): number | undefined {
  const linear = condition.terms.filter((term) => term.monomial.length > 0);
  const free = linear.filter((term) => !frame.nonnegative.has(term.monomial.length - 1));
  if (free.length > 0) return (free.find((term) => abs(term.coefficient) === 1n) ?? free[0]).monomial.length - 1;
  const positive = linear.filter((term) => term.coefficient > 0n);
  return positive.length === 1 && condition.constantTerm <= 0n ? positive[0].monomial.length - 1 : undefined;
}

/** The shifts that are given come first. */
export function regionOf(goal: Goal, first: readonly Shift[] = []): Region {
  spend(1 + 0.1 * goal.variables.length * goal.conditions.length);
  const shifts: Shift[] = [];
  let frame = PLAIN_FRAME;
  const shift = (variable: number, condition: number): void => {
    shifts.push({ variable, condition });
    frame = shiftFrame(frame, variable, goal.conditions[condition]);
  };
  const mixed = goal.conditions.flatMap((g, i) => (g.degree === 1 && !isBound(g) ? [i] : []));
  for (const { variable, condition } of first) shift(variable, condition);
  goal.variables.forEach((_, variable) => {
    if (frame.nonnegative.has(variable)) return;
    const [lower, upper] = [1n, -1n].map((sign) => tightestBound(goal, variable, sign));
    // An interval of negative numbers is measured from its end nearer to 0.
    const fromAbove = upper >= 0 && (lower < 0 || goal.conditions[upper].constantTerm < 0n);
    if (fromAbove || lower >= 0) shift(variable, fromAbove ? upper : lower);
  });
  for (const index of mixed) {
    const condition = frame.express(goal.conditions[index]);
    const variable =
      hasPlainSign(condition, 1, frame) || condition.degree > 1 ? undefined : replaceable(condition, frame);
    if (variable !== undefined) shift(variable, index);
  }
  const conditions = goal.conditions
    .map((g, index) => ({
      index,
      value: shifts.some((s) => s.condition === index) ? Polynomial.ZERO : frame.express(g),
    }))
    .filter(({ value }) => !hasPlainSign(value, 1, frame));
  return { shifts, frame, conditions, vanishing: allEquations(goal).map(frame.express) };
}
