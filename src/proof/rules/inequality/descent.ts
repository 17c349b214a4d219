// Infinite descent. Fix linear forms fᵢ. If a goal has a solution, take one with Σfᵢ² least, and among those with
// (f₁, f₂, …) lexicographically greatest. Let a map s send solutions to solutions. Then Σfᵢ(s)² ≥ Σfᵢ² there. If the two
// sums are the same polynomial, then the first fᵢ − fᵢ(s) that is not the zero polynomial is ≥ 0 there.
import { mod } from '../../../algebra/integers.js';
import { Polynomial } from '../../../algebra/polynomial.js';
import { spend } from '../../../algebra/work.js';
import { type Decoded, fields, integer, list, optional, polynomial } from '../../codec.js';
import { allEquations, type Goal, heldPolynomial, withConditions } from '../../goal.js';
import { demand, demandEach } from '../../rejection.js';
import { defineRule, demandOver, emptyBranch } from '../../rule.js';
import { composeFraction } from '../core/change.js';

/** x ↦ images / denominator. With a modulus, which the denominator divides, it is integral at the solutions modulo that. */
const jump = fields({ images: list(polynomial), denominator: optional(integer), modulus: optional(integer) });
export type Jump = Decoded<typeof jump>;

/** denominator^deg f · f(s). */
export const afterJump = (f: Polynomial, { images, denominator = 1n }: Jump): Polynomial =>
  composeFraction(f, images, denominator);

export function keepsEquations(goal: Goal, jump: Jump): boolean {
  return allEquations(goal).every((e) => {
    const image = afterJump(e, jump).primitive();
    return image.equals(e) || image.neg().equals(e);
  });
}

export function isIntegral(goal: Goal, { images, denominator = 1n, modulus = denominator }: Jump): boolean {
  if (denominator === 1n) return true;
  demand(denominator > 1n && modulus > 1n && modulus % denominator === 0n, 'the denominator must divide the modulus');
  spend(0.1 * Number(modulus) ** images.length);
  const point = images.map(() => 0n);
  const holds = (variable: number): boolean => {
    if (variable === point.length) {
      return (
        mod(goal.equation.evaluate(point), modulus) !== 0n ||
        images.every((f) => f.evaluate(point) % denominator === 0n)
      );
    }
    for (point[variable] = 0n; point[variable] < modulus; point[variable]++) if (!holds(variable + 1)) return false;
    return true;
  };
  return holds(0);
}

const isCondition = (goal: Goal, f: Polynomial): boolean => goal.conditions.some((g) => g.equals(f));

/** For each condition that the jump does not turn into a condition, the solutions whose image breaks it. */
export function escapes(goal: Goal, jump: Jump): Goal[] {
  spend(0.2 * goal.conditions.length ** 2);
  return goal.conditions
    .map((g) => heldPolynomial(afterJump(g, jump)))
    .filter((image) => !isCondition(goal, image.primitive()))
    .map((image) => withConditions(goal, image.neg().sub(1n)));
}

/** The polynomial that the jump shows to be ≥ 0 at the chosen solution. */
export function leastCondition(forms: readonly Polynomial[], jump: Jump): Polynomial {
  const pairs = forms.map((f) => [f.mul(jump.denominator ?? 1n), heldPolynomial(afterJump(f, jump))]);
  const growth = Polynomial.sum(pairs.map(([before, after]) => after.sub(before).mul(after.add(before))));
  if (!growth.isZero) return growth;
  return pairs.map(([before, after]) => before.sub(after)).find((fall) => !fall.isZero) ?? Polynomial.ZERO;
}

export function demandMeasure(goal: Goal, forms: readonly Polynomial[]): void {
  demandOver(goal, ...forms);
  demandEach(forms, (f) => f.degree === 1, 'the measure must be made of linear forms');
}

/** The first case is the chosen solution; then come the escapes of each jump. All must be empty. */
export const descentRule = defineRule('descent', { forms: list(polynomial), jumps: list(jump) }, (goal, data) => {
  const { forms, jumps } = data;
  demandMeasure(goal, forms);
  for (const jump of jumps) {
    demand(jump.images.length === goal.variables.length, 'a jump needs an image for each variable');
    demandOver(goal, ...jump.images);
    demand(isIntegral(goal, jump), 'a jump may leave the integers');
    demand(keepsEquations(goal, jump), 'a jump does not keep the equation');
  }
  const least = withConditions(goal, ...jumps.map((jump) => heldPolynomial(leastCondition(forms, jump))));
  const cases = [least, ...jumps.flatMap((jump) => escapes(goal, jump))];
  return { branches: cases.map((subgoal) => emptyBranch(subgoal, (point) => [point])) };
});
