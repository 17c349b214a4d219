// At a solution the equation and the equalities vanish, and conditions and squares are ≥ 0. So a sum of multiples of
// the first and of nonnegative multiples of products of the second is ≥ 0, and cannot be a negative polynomial.
// Signs are read off the coefficients, after some conditions have been taken as new real variables u ≥ 0.
import { abs, power } from '../../../algebra/integers.js';
import type { Monomial } from '../../../algebra/monomial.js';
import { Polynomial } from '../../../algebra/polynomial.js';
import { spend } from '../../../algebra/work.js';
import { type Decoded, fields, list, natural, optional, polynomial } from '../../codec.js';
import { allEquations, type Goal, heldPolynomial } from '../../goal.js';
import { demand, reject } from '../../rejection.js';
import { defineRule, demandOver, demandVariable } from '../../rule.js';

/** Real coordinates, some of which are conditions of the goal. */
export interface Frame {
  /** The coordinates that are ≥ 0. */
  readonly nonnegative: ReadonlySet<number>;
  /** A positive multiple of a polynomial of the goal, in these coordinates. */
  express(f: Polynomial): Polynomial;
}

export const PLAIN_FRAME: Frame = { nonnegative: new Set(), express: (f) => f };

/** Takes a condition a·x + r, with a constant and r free of x, as the coordinate in the place of x. */
export function shiftFrame(frame: Frame, variable: number, condition: Polynomial): Frame {
  const parts = frame.express(condition).coefficientsIn(variable);
  demand(parts.length === 2 && parts[1].isConstant, 'a shift needs a condition that is linear in its variable');
  const slope = parts[1].constantTerm;
  const numerator = heldPolynomial(
    Polynomial.variable(variable)
      .sub(parts[0])
      .mul(slope < 0n ? -1n : 1n),
  );
  const scaled = (c: Polynomial, k: number): Polynomial => (abs(slope) === 1n ? c : c.mul(power(abs(slope), k)));
  const express = (f: Polynomial): Polynomial => {
    const before = frame.express(f);
    spend(0.05 + 0.02 * before.terms.length);
    if (before.degreeIn(variable) <= 0) return before;
    const falling = before.coefficientsIn(variable).reverse();
    return falling.reduce((sum, next, k) => sum.mul(numerator).add(scaled(next, k)));
  };
  return { nonnegative: new Set([...frame.nonnegative, variable]), express };
}

export const isNonnegativeMonomial = (monomial: Monomial, frame: Frame): boolean =>
  monomial.every((exponent, i) => exponent % 2 === 0 || frame.nonnegative.has(i));

/** Whether each term of f, which is in the frame's coordinates, has the given sign or is 0. */
export function hasPlainSign(f: Polynomial, sign: 1 | -1, frame: Frame = PLAIN_FRAME): boolean {
  spend(0.05 * f.terms.length);
  return f.terms.every((term) => term.coefficient > 0n === sign > 0 && isNonnegativeMonomial(term.monomial, frame));
}

export const isPlainlyNegative = (f: Polynomial, frame: Frame): boolean =>
  f.constantTerm < 0n && hasPlainSign(f, -1, frame);

const shift = fields({ variable: natural, condition: natural });
/** factor · the product of the conditions · square². */
const term = fields({ factor: polynomial, conditions: list(natural), square: optional(polynomial) });
export type Shift = Decoded<typeof shift>;
export type LeafTerm = Decoded<typeof term>;

const conditionAt = (goal: Goal, index: number): Polynomial =>
  goal.conditions[index] ?? reject(`there is no condition ${index}`);

const MAX_SHIFTS = 1000;

function frameOf(goal: Goal, shifts: readonly Shift[]): Frame {
  demand(shifts.length <= MAX_SHIFTS, 'there are too many shifts');
  return shifts.reduce((frame, { variable, condition }) => {
    demandVariable(goal, variable);
    return shiftFrame(frame, variable, conditionAt(goal, condition));
  }, PLAIN_FRAME);
}

/** The sum that is ≥ 0 at every solution. */
export function leafSum(goal: Goal, frame: Frame, { terms, multipliers }: Leaf): Polynomial {
  const vanishing = allEquations(goal);
  demand(multipliers.length <= vanishing.length, 'there are more multipliers than equations');
  demandOver(goal, ...multipliers);
  const products = terms.map(({ factor, conditions, square = Polynomial.ONE }) => {
    demandOver(goal, factor, square);
    demand(hasPlainSign(factor, 1, frame), 'a factor may be negative');
    const expressed = conditions.map((i) => heldPolynomial(frame.express(conditionAt(goal, i))));
    return heldPolynomial(Polynomial.product([factor, square.pow(2), ...expressed]));
  });
  return Polynomial.sum([
    ...products,
    ...multipliers.map((q, i) => (q.isZero ? q : heldPolynomial(q.mul(frame.express(vanishing[i]))))),
  ]);
}

/** The terms and multipliers are in the shifted coordinates. The first multiplier is the equation's. */
const shape = { shifts: list(shift), terms: list(term), multipliers: list(polynomial) };

export interface Leaf {
  readonly shifts: readonly Shift[];
  readonly terms: readonly LeafTerm[];
  readonly multipliers: readonly Polynomial[];
}

export const inequalityRule = defineRule('inequality', shape, (goal, leaf) => {
  const frame = frameOf(goal, leaf.shifts);
  demand(isPlainlyNegative(leafSum(goal, frame, leaf), frame), 'the sum is not plainly negative');
  return {};
});
