import { indices } from '../algebra/integers.js';
import { exponentOf } from '../algebra/monomial.js';
import { Polynomial } from '../algebra/polynomial.js';
import { spend } from '../algebra/work.js';
import { allEquations, coordinates, type Goal, polynomialsOf, withConditions } from '../proof/goal.js';
import { withPositiveLead } from './polynomials/polynomial-gcd.js';

/** 4! · 2⁴ signed permutations are quick to try; more are not. */
const MOST_VARIABLES = 4;

function signedPermutations(positions: readonly number[]): Polynomial[][] {
  if (positions.length === 0) return [[]];
  return positions.flatMap((position) => {
    const x = Polynomial.variable(position);
    return signedPermutations(positions.filter((other) => other !== position)).flatMap((rest) => [
      [x, ...rest],
      [x.neg(), ...rest],
    ]);
  });
}

function keyUnder(goal: Goal, move: (p: Polynomial) => Polynomial): string {
  const equations = allEquations(goal).map((e) => withPositiveLead(move(e)).key());
  return `${equations.sort()}|${goal.conditions.map((g) => move(g).key()).sort()}`;
}

/** Equal for goals that are the same problem, as written. */
export const goalKey = (goal: Goal): string => keyUnder(goal, (p) => p);

/** The keys of the goals that this one becomes when its variables are permuted and their signs changed. */
export function symmetricKeys(goal: Goal): string[] {
  if (goal.variables.length > MOST_VARIABLES) return [goalKey(goal)];
  return signedPermutations(indices(goal.variables.length)).map((images) => keyUnder(goal, (p) => p.compose(images)));
}

/** The changes of that kind which leave the goal as it is, each as the images of the variables. */
export function symmetriesOf(goal: Goal): Polynomial[][] {
  if (goal.variables.length > MOST_VARIABLES) return [];
  const key = goalKey(goal);
  return signedPermutations(indices(goal.variables.length)).filter(
    (images) => keyUnder(goal, (p) => p.compose(images)) === key,
  );
}

/** The classes of variables of which any two may change places. Each ascends. */
export function twinClasses(goal: Goal): number[][] {
  const equations = allEquations(goal);
  const terms = equations.flatMap((e) => e.terms);
  // Twins occur alike, and that is far quicker to compare.
  const roles = goal.variables.map((_, i) => {
    spend(0.3 + 0.05 * terms.length);
    const own = terms.filter(({ monomial }) => monomial[i] > 0);
    return `${own.map(({ coefficient, monomial }) => Math.abs(Number(coefficient)) * 1000 + monomial[i]).sort()}`;
  });
  const areTwins = (i: number, j: number): boolean => {
    if (roles[i] !== roles[j]) return false;
    const touches = (p: Polynomial): boolean => p.degreeIn(i) > 0 || p.degreeIn(j) > 0;
    const part = { ...goal, conditions: goal.conditions.filter(touches) };
    return keyUnder(part, (p) => p.renumber((k) => (k === i ? j : k === j ? i : k))) === goalKey(part);
  };
  const classes: number[][] = [];
  for (const i of goal.variables.keys()) {
    const known = classes.find(([first]) => areTwins(first, i));
    if (known) known.push(i);
    else classes.push([i]);
  }
  return classes;
}

/** For a goal without facts: conditions that choose among solutions which differ by signs and by the order of twins. */
export function withoutMirrorImages(goal: Goal): Goal {
  const terms = polynomialsOf(goal).flatMap((p) => p.terms);
  spend(0.01 * terms.length * goal.variables.length);
  const x = coordinates(goal);
  const even = x.filter((_, i) => terms.every(({ monomial }) => exponentOf(monomial, i) % 2 === 0));
  const orders = twinClasses(goal).flatMap((twins) => twins.slice(1).map((later, k) => x[later].sub(x[twins[k]])));
  return withConditions(goal, ...even, ...orders);
}
