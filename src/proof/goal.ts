import { chargeLength, floorDiv, max, min, words } from '../algebra/integers.js';
import { hold, holdOnce } from '../algebra/memory.js';
import { type Point, Polynomial } from '../algebra/polynomial.js';
import { spend } from '../algebra/work.js';
import type { Fact } from './facts.js';
import { factHolds, factsKey, rewrittenFact, variablesOfFact } from './facts.js';
import { demand } from './rejection.js';

/**
 * The integer points with equation = 0, each equality = 0 and each condition ≥ 0, at which each fact holds.
 * A variable need not occur in any of them. The names are only for people to read.
 */
export interface Goal {
  readonly variables: readonly string[];
  readonly equation: Polynomial;
  readonly equalities: readonly Polynomial[];
  readonly conditions: readonly Polynomial[];
  readonly facts: readonly Fact[];
}

/** The same condition on integers, with the common factor divided out: 2x − 1 ≥ 0 becomes x − 1 ≥ 0. */
export function tightened(condition: Polynomial): Polynomial {
  const content = condition.sub(condition.constantTerm).content();
  return content <= 1n ? condition : condition.mapCoefficients((coefficient) => floorDiv(coefficient, content));
}

/** Engines hash a string past this length by its length alone, so a Map compares it with all others as long. */
const LONGEST_HASHED = 16_000;

export function distinctBy<T>(items: readonly T[], keyOf: (item: T) => string): T[] {
  const byKey = new Map<string, T>();
  let unhashed = 0;
  for (const item of items) {
    const key = keyOf(item);
    if (key.length > LONGEST_HASHED) spend((unhashed++ * key.length) / 20_000);
    byKey.set(key, item);
  }
  return [...byKey.values()];
}

const distinct = (polynomials: Polynomial[]): Polynomial[] =>
  polynomials.length < 2 ? polynomials : distinctBy(polynomials, (p) => p.key());

const polynomialBytes = (polynomial: Polynomial): number => polynomial.bytes;

/** Counts a polynomial against the checker's memory. A rule calls it for those that it keeps in a list of any length. */
export const heldPolynomial = (polynomial: Polynomial): Polynomial => holdOnce(polynomial, polynomialBytes);

/** The same for a point. */
export function heldPoint(point: Point): Point {
  hold(point.reduce((bytes, value) => bytes + 24 + 8 * words(value), 120));
  return point;
}

/** A goal, with its case and its checked step, but without its polynomials. */
const GOAL_BYTES = 600;
const NO_FACTS: readonly Fact[] = [];

/**
 * Every goal is made here. Equations lose their content and conditions are tightened; repeats and constant truths go,
 * and order is kept. Certificates refer to conditions by position, so this is part of their format.
 */
export function makeGoal(parts: Pick<Goal, 'variables' | 'equation'> & Partial<Goal>): Goal {
  const { variables, equation, equalities = [], conditions = [], facts = NO_FACTS } = parts;
  hold(GOAL_BYTES + 8 * (variables.length + equalities.length + conditions.length));
  return {
    variables,
    equation: heldPolynomial(equation.primitive()),
    equalities: distinct(equalities.filter((e) => !e.isZero).map((e) => heldPolynomial(e.primitive()))),
    conditions: distinct(
      conditions.filter((g) => !g.isConstant || g.constantTerm < 0n).map((g) => heldPolynomial(tightened(g))),
    ),
    facts,
  };
}

/** In the order in which certificates count them. The first may be zero. */
export const allEquations = (goal: Pick<Goal, 'equation' | 'equalities'>): Polynomial[] => [
  goal.equation,
  ...goal.equalities,
];

export const polynomialsOf = (goal: Goal): Polynomial[] => [goal.equation, ...goal.equalities, ...goal.conditions];

export function isSameGoal(a: Goal, b: Goal): boolean {
  const [left, right] = [polynomialsOf(a), polynomialsOf(b)];
  return (
    a.variables.join() === b.variables.join() &&
    a.equalities.length === b.equalities.length &&
    left.length === right.length &&
    factsKey(a.facts) === factsKey(b.facts) &&
    left.every((polynomial, i) => polynomial.equals(right[i]))
  );
}

export const hasSideConditions = (goal: Goal): boolean => goal.conditions.length + goal.equalities.length > 0;

export const withConditions = (goal: Goal, ...conditions: Polynomial[]): Goal =>
  makeGoal({ ...goal, conditions: [...goal.conditions, ...conditions] });

export const withEqualities = (goal: Goal, ...equalities: Polynomial[]): Goal =>
  makeGoal({ ...goal, equalities: [...goal.equalities, ...equalities] });

/** Applies one rewriting to all the polynomials of a goal. Only the caller can know what becomes of its facts. */
export function mapGoal(
  goal: Goal,
  variables: readonly string[],
  rewrite: (p: Polynomial) => Polynomial,
  facts = NO_FACTS,
): Goal {
  return makeGoal({
    variables,
    equation: rewrite(goal.equation),
    equalities: goal.equalities.map((e) => heldPolynomial(rewrite(e))),
    conditions: goal.conditions.map((g) => heldPolynomial(rewrite(g))),
    facts,
  });
}

export const isInAFact = (goal: Goal, variable: number): boolean =>
  goal.facts.some((fact) => variablesOfFact(fact).includes(variable));

export const isInAPower = (goal: Goal, variable: number): boolean =>
  goal.facts.some((fact) => fact.kind === 'power' && variablesOfFact(fact).includes(variable));

/** The goal with one variable, which is in no fact of the kind power, given a value and removed; the later variables move down. */
export function fixVariable(goal: Goal, variable: number, value: bigint): Goal {
  demand(!isInAPower(goal, variable), 'a fact speaks of the variable that is fixed');
  const position = (i: number): number => (i > variable ? i - 1 : i);
  const rewrite = (p: Polynomial): Polynomial => p.substitute(variable, value).renumber(position);
  const facts = goal.facts.map((fact) => rewrittenFact(fact, rewrite, position));
  return mapGoal(goal, goal.variables.toSpliced(variable, 1), rewrite, facts);
}

export interface Interval {
  readonly from?: bigint;
  readonly to?: bigint;
}

/** What the conditions on a single variable say of its range. */
export function intervalOf(goal: Goal, variable: number): Interval {
  let from: bigint | undefined;
  let to: bigint | undefined;
  for (const g of goal.conditions) {
    if (g.degree !== 1 || g.span !== variable + 1 || g.variables().length !== 1) continue;
    if (g.leadingCoefficient > 0n) from = max(from ?? -g.constantTerm, -g.constantTerm);
    else to = min(to ?? g.constantTerm, g.constantTerm);
  }
  return { from, to };
}

export const coordinates = (goal: Goal): Polynomial[] => goal.variables.map((_, i) => Polynomial.variable(i));

export function satisfies(goal: Goal, point: Point): boolean {
  return (
    point.length === goal.variables.length &&
    goal.equation.evaluate(point) === 0n &&
    goal.equalities.every((e) => e.evaluate(point) === 0n) &&
    goal.conditions.every((g) => g.evaluate(point) >= 0n) &&
    goal.facts.every((fact) => factHolds(fact, point))
  );
}

/** A string that is equal exactly for equal points. Decimal digits would take far longer for long numbers. */
export function pointKey(point: Point): string {
  spend(0.5 + 0.1 * point.length);
  point.forEach(chargeLength);
  return point.map((value) => value.toString(16)).join();
}

export const distinctPoints = (points: readonly Point[]): Point[] => distinctBy(points, pointKey);

/** The candidates that solve the goal, each once. */
export function solutionsAmong(goal: Goal, candidates: readonly Point[]): Point[] {
  return candidates.length === 0 ? [] : distinctPoints(candidates.filter((point) => satisfies(goal, point)));
}
