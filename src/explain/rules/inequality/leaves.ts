// The identities that close the branches of a proof by inequalities.
import { abs } from '../../../algebra/integers.js';
import { Polynomial } from '../../../algebra/polynomial.js';
import type { CheckedProof } from '../../../proof/checker.js';
import { allEquations, coordinates, type Goal } from '../../../proof/goal.js';
import type { DataOf } from '../../../proof/rule.js';
import { signsRule, splitRule } from '../../../proof/rules/index.js';
import { inequalityRule, type Leaf, leafSum, PLAIN_FRAME, shiftFrame } from '../../../proof/rules/inequality/leaf.js';
import { type Block, formula, listed, type Prose } from '../../document.js';
import {
  conditionsProse,
  factorLatex,
  nameLatex,
  polynomialLatex,
  positiveLatex,
  powerLatex,
  productLatex,
} from '../../math.js';
import { newNames } from '../../naming/letters.js';
import type { Teller } from '../../narrator.js';
import { addedConditions } from '../obvious.js';
import { largestTermProse } from './largest-term.js';

/** The leaf's coordinates: what each is in the goal's variables, and a name for it. */
function coordinatesOf(goal: Goal, { shifts }: Leaf) {
  let [frame, meanings] = [PLAIN_FRAME, coordinates(goal)];
  for (const { variable, condition } of shifts) {
    meanings = meanings.with(variable, frame.express(goal.conditions[condition]).compose(meanings));
    frame = shiftFrame(frame, variable, goal.conditions[condition]);
  }
  const fresh = newNames(goal.variables, meanings.length, 'rstuvw');
  const isKept = (i: number): boolean => meanings[i].equals(Polynomial.variable(i));
  const names = goal.variables.map((name, i) => (isKept(i) ? name : (fresh.shift() as string)));
  return { frame, meanings, names, isKept };
}

/** A sum of multiples of products, each given as a polynomial and further factors. */
function sumLatex(summands: readonly (readonly [Polynomial, readonly string[]])[], names: readonly string[]): string {
  const [[only, factors], another] = summands;
  // A lone factor needs no brackets.
  if (!another && only.equals(1n) && factors.length === 1) return factors[0].replace(/^\(([^()]*)\)$/, '$1');
  const parts = summands.map(([multiple, factors], i) => {
    const isNegative = multiple.leadingCoefficient < 0n;
    const sign = i > 0 ? (isNegative ? ' - ' : ' + ') : isNegative ? '-' : '';
    return sign + productLatex([factorLatex(isNegative ? multiple.neg() : multiple, names), ...factors]);
  });
  return parts.join('');
}

/** For a leaf that adds up linear statements: which ones. */
function linearProse({ goal }: CheckedProof, leaf: Leaf): Prose | undefined {
  const used = conditionsProse(addedConditions(goal, leaf) ?? [], goal.variables);
  const vanishing = allEquations(goal);
  const [positive, another] = leaf.multipliers.flatMap((q, i) =>
    q.isZero ? [] : [q.constantTerm < 0n ? vanishing[i] : vanishing[i].neg()],
  );
  if (another || used.length < (positive ? 1 : 2)) return undefined;
  if (!positive) return `But ${listed(used)} contradict each other.`;
  const claim = `$${positiveLatex(positive, goal.variables)}$`;
  return `But ${listed(used)} give${used.length > 1 ? '' : 's'} ${claim}.`;
}

export function tellLeaf(node: CheckedProof, leaf: Leaf): Block[] {
  const { goal } = node;
  const plain = linearProse(node, leaf) ?? (leaf.multipliers[0]?.isZero === false ? largestTermProse(goal) : undefined);
  if (plain) return [plain];
  const { frame, meanings, names, isKept } = coordinatesOf(goal, leaf);
  const vanishing = allEquations(goal);
  // A polynomial in the frame is a positive multiple of the one that the reader knows.
  const scaleOf = (f: Polynomial): bigint =>
    f.isZero ? 1n : abs(frame.express(f).compose(meanings).leadingCoefficient / f.leadingCoefficient);
  const inBrackets = (f: Polynomial): string => factorLatex(f, goal.variables);
  const products = leaf.terms.map(({ factor, conditions, square }): [Polynomial, string[]] => [
    conditions.reduce((multiple, i) => multiple.mul(scaleOf(goal.conditions[i])), factor),
    [...conditions.map((i) => inBrackets(goal.conditions[i])), ...(square ? [powerLatex(square, 2, names)] : [])],
  ]);
  const zeros = leaf.multipliers.flatMap((q, i): [Polynomial, string[]][] =>
    q.isZero ? [] : [[q.mul(scaleOf(vanishing[i])), [inBrackets(vanishing[i])]]],
  );
  const sum = leafSum(goal, frame, leaf);
  const shown = [sum, ...leaf.multipliers, ...leaf.terms.flatMap(({ factor, square }) => [factor, square ?? factor])];
  const signs = [...frame.nonnegative]
    .filter((i) => shown.some((f) => f.degreeIn(i) > 0))
    .sort((i, j) => i - j)
    .map(
      (i) => `$${nameLatex(names[i])}${isKept(i) ? '' : ` = ${polynomialLatex(meanings[i], goal.variables)}`} \\ge 0$`,
    );
  const opening = signs.length > 0 ? `With ${listed(signs)},` : 'We have';
  if (products.length === 0) {
    const negated = zeros.map(([q, factors]): [Polynomial, string[]] => [q.neg(), factors]);
    const value = polynomialLatex(sum.neg(), names);
    if (signs.length === 0 && zeros.length === 1) return [`At a solution $${value}$ would be $0$, but it is positive.`];
    return [opening, formula(`0 = ${sumLatex(negated, names)} = ${value} > 0.`)];
  }
  return [opening, formula(`0 \\le ${sumLatex([...products, ...zeros], names)} = ${polynomialLatex(sum, names)} < 0.`)];
}

/** The conditions that a split adds in each of its cases. */
export function splitConditions({ step }: CheckedProof): Polynomial[][] | undefined {
  if (step.rule.name === splitRule.name) {
    const { on } = step.data as DataOf<typeof splitRule>;
    return [[on], [on.neg().sub(1n)]];
  }
  if (step.rule.name !== signsRule.name) return undefined;
  const { left, right } = step.data as DataOf<typeof signsRule>;
  return [
    [left, right],
    [left.neg(), right.neg()],
  ];
}

/** A case, by what it assumes. */
export interface Part {
  readonly node: CheckedProof;
  readonly assumed: readonly Prose[];
}

export const assumptions = ({ goal }: CheckedProof, conditions: readonly Polynomial[]): Prose[] =>
  conditionsProse(conditions, goal.variables);

function flattened({ node, assumed }: Part): Part[] {
  const added = splitConditions(node);
  if (!added) return [{ node, assumed }];
  return node.cases.flatMap((child, i) =>
    flattened({ node: child, assumed: [...assumed, ...assumptions(node, added[i])] }),
  );
}

export const isLeaf = ({ step }: CheckedProof): boolean => [inequalityRule.name, 'evaluate'].includes(step.rule.name);

/** Sends trees of splits to an appendix, as one flat list. Returns its name and the length of the list. */
export function inAppendix(parts: readonly Part[], title: Prose, teller: Teller): { name: Prose; count: number } {
  const cases = parts
    .flatMap(flattened)
    .map(({ node, assumed }) => ({ label: listed(assumed) || 'In all cases', blocks: teller.tell(node) }));
  return { name: teller.appendix(title, [{ kind: 'cases', cases }]), count: cases.length };
}
