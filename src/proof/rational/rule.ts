import type { Curve } from '../../algebra/elliptic/curve.js';
import type { Polynomial } from '../../algebra/polynomial.js';
import { demand, demandEach, reject } from '../rejection.js';
import { type Proof, rulesFor, type Step } from '../rule.js';
import type { MordellWeilGroup } from '../rules/genus-one/group/verify.js';
import type { Ratio, RationalPoint } from './fractions.js';
import type { Case, RationalGoal } from './goal.js';

/** An elliptic curve in two variables of a goal, with its group. */
export interface CurveInGoal<Group = MordellWeilGroup> {
  readonly x: number;
  readonly y: number;
  readonly curve: Curve;
  readonly group: Group;
}

/** What a step makes of a goal. Its promise: every solution comes from a case, unless the step ends in a family. */
export interface RationalExpansion {
  readonly branches?: readonly Case[];
  /** The solutions are among all values of the variables, with those of `elliptic`, if any, on that curve. */
  readonly isFamily?: boolean;
  readonly elliptic?: CurveInGoal;
  /** The Jacobian that the step has used, for its prose. */
  readonly jacobian?: Pick<CurveInGoal, 'curve' | 'group'>;
  /** The proof that the step carries, if any. */
  readonly inner?: CheckedRationalProof;
}

/** The values of a map, wherever it is defined, at all parameters; those of `elliptic` lie on that curve. */
export interface DerivedFamily {
  readonly parameters: readonly string[];
  readonly values: readonly Ratio[];
  readonly elliptic?: CurveInGoal;
}

/** A verified step. Every solution of its goal is one of `points` or in one of `families`. */
export interface CheckedRationalProof {
  /** With the equation that the step uses in front. */
  readonly goal: RationalGoal;
  readonly step: RationalStep;
  readonly expansion: RationalExpansion;
  readonly cases: readonly CheckedRationalProof[];
  /** Solutions, each once. */
  readonly points: readonly RationalPoint[];
  readonly families: readonly DerivedFamily[];
}

export type RationalStep = Step<RationalGoal, RationalExpansion>;
export type RationalProof = Proof<RationalGoal, RationalExpansion>;

export const defineRationalRule = rulesFor<RationalGoal, RationalExpansion>();

export function withFirst(goal: RationalGoal, using = 0): RationalGoal {
  if (using === 0) return goal;
  demand(using < goal.equations.length, `the goal has no equation ${using}`);
  return { ...goal, equations: [goal.equations[using], ...goal.equations.toSpliced(using, 1)] };
}

export const firstEquation = (goal: RationalGoal): Polynomial =>
  goal.equations[0] ?? reject('the goal has no equation');

export function demandSpan(count: number, ...polynomials: readonly Polynomial[]): void {
  demandEach(polynomials, (f) => f.span <= count, 'a polynomial has a variable that its goal lacks');
}
