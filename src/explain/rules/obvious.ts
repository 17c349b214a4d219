// What a proof leaves out: cases that a reader dismisses at sight, and statements that no step uses.
import { abs } from '../../algebra/integers.js';
import { Polynomial } from '../../algebra/polynomial.js';
import type { CheckedProof } from '../../proof/checker.js';
import { allEquations, type Goal, polynomialsOf } from '../../proof/goal.js';
import { dataOf } from '../../proof/rule.js';
import { forgetPowersRule } from '../../proof/rules/exponents/exponents.js';
import { arrangeRule, combineRule, dropRule, inequalityRule, keepRule, rootsRule } from '../../proof/rules/index.js';
import { type Leaf, leafSum, PLAIN_FRAME, shiftFrame } from '../../proof/rules/inequality/leaf.js';
import type { Prose } from '../document.js';

const MOST_CONDITIONS = 4;
const LARGEST_COEFFICIENT = 3n;

const isSimple = (f: Polynomial): boolean =>
  f.degree === 1 && f.sub(f.constantTerm).terms.every(({ coefficient }) => abs(coefficient) <= LARGEST_COEFFICIENT);

/** The conditions that the identity of a leaf needs, and its value. */
function usesOf(goal: Goal, leaf: Leaf): { used: Polynomial[]; sum: Polynomial } {
  const { shifts, terms, multipliers } = leaf;
  const frame = shifts.reduce(
    (all, { variable, condition }) => shiftFrame(all, variable, goal.conditions[condition]),
    PLAIN_FRAME,
  );
  const sum = leafSum(goal, frame, leaf);
  const shown = [sum, ...multipliers, ...terms.flatMap(({ factor, square }) => [factor, square ?? factor])];
  const shifted = shown
    .flatMap((f) => f.variables())
    .flatMap((i) => shifts.findLast(({ variable }) => variable === i)?.condition ?? []);
  const positions = new Set([...shifted, ...terms.flatMap(({ conditions }) => conditions)]);
  return { used: [...positions].map((i) => goal.conditions[i]), sum };
}

/** The conditions that a leaf adds up, if they are few and simple, and it uses nothing else but linear equations. */
export function addedConditions(goal: Goal, leaf: Leaf): Polynomial[] | undefined {
  const vanishing = allEquations(goal);
  const isLinear =
    leaf.multipliers.every((q, i) => q.isZero || (q.isConstant && vanishing[i].degree === 1)) &&
    leaf.terms.every(({ factor, conditions, square }) => factor.isConstant && !square && conditions.length === 1);
  if (!isLinear) return undefined;
  const { used, sum } = usesOf(goal, leaf);
  return sum.degree <= 1 && used.length <= MOST_CONDITIONS && used.every(isSimple) ? used : undefined;
}

/** Whether the step only says its goal again, or puts in a value that the goal states. */
function restates({ goal, step, cases }: CheckedProof): boolean {
  if (cases.length !== 1) return false;
  if (step.rule === rootsRule) return goal.equation.degree === 1;
  if (step.rule === combineRule) return dataOf(step, combineRule)?.multipliers.filter((m) => !m.isZero).length === 1;
  // The lower bounds that growth gives a power are an argument.
  return (
    [arrangeRule, dropRule, keepRule].some((rule) => step.rule === rule) || dataOf(step, forgetPowersRule)?.degree === 0
  );
}

/** Whether the conditions of a case contradict each other, as x ≤ 0 and 1 ≤ x do. */
export function isExcluded(node: CheckedProof): boolean {
  const { goal, step, cases } = node;
  if (goal.conditions.some((g) => g.isConstant)) return true;
  if (restates(node)) return isExcluded(cases[0]);
  const leaf = dataOf(step, inequalityRule);
  if (!leaf) return false;
  return leaf.multipliers.every((q) => q.isZero) && addedConditions(goal, leaf) !== undefined;
}

/** The cases that the conditions allow, and their labels. */
export function allowed(nodes: readonly CheckedProof[], labels: readonly Prose[]): [CheckedProof[], Prose[]] {
  const kept = nodes.flatMap((node, i) => (isExcluded(node) ? [] : [i]));
  return [kept.map((i) => nodes[i]), kept.map((i) => labels[i])];
}

/** The goal without the statements that its proof does not use, where that is one identity. */
export function neededBy({ goal, step }: CheckedProof): Goal {
  const leaf = dataOf(step, inequalityRule);
  if (!leaf) return goal;
  const { used } = usesOf(goal, leaf);
  const [equation = Polynomial.ZERO, ...equalities] = allEquations(goal).filter(
    (_, i) => leaf.multipliers[i]?.isZero === false,
  );
  return { ...goal, equation, equalities, conditions: goal.conditions.filter((g) => used.includes(g)) };
}

export const occursIn = (goal: Goal, variable: number): boolean =>
  goal.facts.length > 0 || polynomialsOf(goal).some((f) => f.degreeIn(variable) > 0);

export const NO_CASE_LEFT: Prose = 'The conditions exclude every case.';
