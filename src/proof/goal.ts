import { chargeLength, floorDiv } from '../algebra/integers.js';
import { type Point, Polynomial } from '../algebra/polynomial.js';
import { spend } from '../algebra/work.js';

/**
 * The integer points with equation = 0, each equality = 0 and each condition ≥ 0.
 * A variable need not occur in any of them. The names are only for people to read.
 */
export interface Goal {
  readonly variables: readonly string[];
  readonly equation: Polynomial;
  readonly equalities: readonly Polynomial[];
  readonly conditions: readonly Polynomial[];
}

/** The same condition on integers, with the common factor divided out: 2x − 1 ≥ 0 becomes x − 1 ≥ 0. */
function tightened(condition: Polynomial): Polynomial {
  const content = condition.sub(condition.constantTerm).content();
  return content <= 1n ? condition : condition.mapCoefficients((coefficient) => floorDiv(coefficient, content));
}

function distinct(polynomials: Polynomial[]): Polynomial[] {
  return polynomials.length < 2 ? polynomials : [...new Map(polynomials.map((p) => [p.key(), p])).values()];
}

/**
 * Every goal is made here. Equations lose their content and conditions are tightened; repeats and constant truths go,
 * and order is kept. Certificates refer to conditions by position, so this is part of their format.
 */
export function makeGoal(parts: Pick<Goal, 'variables' | 'equation'> & Partial<Goal>): Goal {
  const { variables, equation, equalities = [], conditions = [] } = parts;
  return {
    variables,
    equation: equation.primitive(),
    equalities: distinct(equalities.filter((e) => !e.isZero).map((e) => e.primitive())),
    conditions: distinct(conditions.filter((g) => !g.isConstant || g.constantTerm < 0n).map(tightened)),
  };
}

export const polynomialsOf = (goal: Goal): Polynomial[] => [goal.equation, ...goal.equalities, ...goal.conditions];

export const hasSideConditions = (goal: Goal): boolean => goal.conditions.length + goal.equalities.length > 0;

export const withConditions = (goal: Goal, ...conditions: Polynomial[]): Goal =>
  makeGoal({ ...goal, conditions: [...goal.conditions, ...conditions] });

export const withEqualities = (goal: Goal, ...equalities: Polynomial[]): Goal =>
  makeGoal({ ...goal, equalities: [...goal.equalities, ...equalities] });

/** Applies one rewriting to all the polynomials of a goal. */
export function mapGoal(goal: Goal, variables: readonly string[], rewrite: (p: Polynomial) => Polynomial): Goal {
  return makeGoal({
    variables,
    equation: rewrite(goal.equation),
    equalities: goal.equalities.map((e) => rewrite(e)),
    conditions: goal.conditions.map((g) => rewrite(g)),
  });
}

/** The goal with one variable given a value and removed; the later variables move down. */
export function fixVariable(goal: Goal, variable: number, value: bigint): Goal {
  const rewrite = (p: Polynomial): Polynomial =>
    p.substitute(variable, value).renumber((i) => (i > variable ? i - 1 : i));
  return mapGoal(goal, goal.variables.toSpliced(variable, 1), rewrite);
}

export const coordinates = (goal: Goal): Polynomial[] => goal.variables.map((_, i) => Polynomial.variable(i));

export function satisfies(goal: Goal, point: Point): boolean {
  return (
    point.length === goal.variables.length &&
    goal.equation.evaluate(point) === 0n &&
    goal.equalities.every((e) => e.evaluate(point) === 0n) &&
    goal.conditions.every((g) => g.evaluate(point) >= 0n)
  );
}

/** The candidates that solve the goal, each once. */
export function solutionsAmong(goal: Goal, candidates: readonly Point[]): Point[] {
  if (candidates.length === 0) return [];
  const keyOf = (point: Point): string => {
    spend(0.5 + 0.1 * point.length);
    point.forEach(chargeLength);
    return point.map((value) => value.toString(16)).join();
  };
  return [...new Map(candidates.filter((point) => satisfies(goal, point)).map((p) => [keyOf(p), p])).values()];
}
