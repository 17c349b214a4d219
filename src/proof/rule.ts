import { integersBetween } from '../algebra/integers.js';
import type { Point, Polynomial } from '../algebra/polynomial.js';
import { spend } from '../algebra/work.js';
import { type Codec, type Fields, fields, type Json, MAX_VARIABLES, type Shape } from './codec.js';
import { fixVariable, type Goal, polynomialsOf } from './goal.js';
import { demand, reject } from './rejection.js';

/** One case of a step: a goal that a further proof must settle. */
export interface Branch {
  readonly goal: Goal;
  /** All the points of the parent that a solution of this case can come from. It rejects if it cannot list them. */
  lift(point: Point): readonly Point[];
  /** Where `lift` rejects, some points of the parent worth trying. Only the search uses it. */
  hint?(point: Point): readonly Point[];
}

/**
 * What a step makes of a goal. Its promise: if each branch has finitely many solutions and `lift` accepts them all,
 * then every solution of the goal is among `points` and the lifted points. Extra points are harmless.
 */
export interface Expansion {
  readonly branches?: readonly Branch[];
  readonly points?: readonly Point[];
  /** Statements that the step takes on another program's word. */
  readonly trusts?: readonly string[];
}

export interface Rule<Data> {
  readonly name: string;
  readonly codec: Codec<Data>;
  /** Verifies the step, or throws a Rejection. Every loop in it charges the budget. */
  expand(goal: Goal, data: Data): Expansion;
  step(data: Data): Step;
}

export interface Step {
  readonly rule: Rule<unknown>;
  readonly data: unknown;
}

/** A step, and a proof for each of its branches. It shows that a goal's solutions are a finite list, mostly empty. */
export interface Proof {
  readonly step: Step;
  readonly cases: readonly Proof[];
}

/** A proof in JSON. */
export type Certificate = { readonly rule: string; readonly [field: string]: Json | undefined };

export function defineRule<S extends Shape>(
  name: string,
  shape: S,
  expand: (goal: Goal, data: Fields<S>) => Expansion,
): Rule<Fields<S>> {
  const rule: Rule<Fields<S>> = { name, codec: fields(shape), expand, step: (data) => ({ rule, data }) };
  return rule;
}

export type DataOf<R> = R extends Rule<infer Data> ? Data : never;

/** Runs a step, and makes sure that the goals it leaves are well formed. */
export function expandStep(goal: Goal, step: Step): Required<Expansion> {
  const { branches = [], points = [], trusts = [] } = step.rule.expand(goal, step.data);
  for (const branch of branches) {
    demand(branch.goal.variables.length <= MAX_VARIABLES, 'a case has too many variables');
    demandOver(branch.goal, ...polynomialsOf(branch.goal));
  }
  return { branches, points, trusts };
}

export function writeCertificate({ step, cases }: Proof): Certificate {
  const data = step.rule.codec.write(step.data) as Record<string, Json>;
  return { rule: step.rule.name, ...data, ...(cases.length > 0 && { cases: cases.map(writeCertificate) }) };
}

/** A step holds all its cases in memory at once, so those past the first ten thousand are dear. */
export const chargeCases = (count: number): void => spend(50 * Math.max(0, count - 10_000));

/** The integers from `from` to `to`, each of which is to make a case. */
export function caseValues(from: bigint, to: bigint): bigint[] {
  chargeCases(Number(to - from));
  return integersBetween(from, to);
}

/** A case in the same variables. */
export const sameVariables = (goal: Goal): Branch => ({ goal, lift: (point) => [point] });

/** The case that a variable has a given value. */
export const fixedBranch = (goal: Goal, variable: number, value: bigint): Branch => ({
  goal: fixVariable(goal, variable, value),
  lift: (point) => [point.toSpliced(variable, 0, value)],
});

/** A case that must have no solution at all. */
export const emptyBranch = (goal: Goal, hint?: Branch['hint']): Branch => ({
  goal,
  lift: () => reject('a case that must be empty has a solution'),
  hint,
});

export function demandVariable(goal: Goal, variable: number): void {
  demand(variable < goal.variables.length, `the goal has no variable v${variable}`);
}

export function demandOver(goal: Goal, ...polynomials: readonly Polynomial[]): void {
  for (const polynomial of polynomials) demandVariable(goal, polynomial.span - 1);
}
