// Each step over the rationals in words.

import { Polynomial } from '../../algebra/polynomial.js';
import { imageRule } from '../../proof/rational/checker.js';
import { type RationalGoal, through, vanishesWith } from '../../proof/rational/goal.js';
import type { CheckedRationalProof, RationalExpansion } from '../../proof/rational/rule.js';
import {
  combineRule,
  contradictionRule,
  factorsRule,
  freeRule,
  isolateRule,
  rootsRule,
} from '../../proof/rational/rules/algebraic.js';
import { coveringRule } from '../../proof/rational/rules/covering.js';
import { ellipticRule } from '../../proof/rational/rules/elliptic.js';
import { congruenceRule, discriminantIn, discriminantRule, squaresRule } from '../../proof/rational/rules/local.js';
import { changeRule } from '../../proof/rational/rules/maps.js';
import { inequalitiesIn, intervalsRule, signsRule } from '../../proof/rational/rules/signs.js';
import { superellipticRule } from '../../proof/rational/rules/superelliptic.js';
import type { Rule } from '../../proof/rule.js';
import { type Block, formula, inline, listed, type Prose } from '../document.js';
import { equationLatex, latexIn, nameLatex, nameOf, polynomialLatex, powerLatex, productLatex } from '../math.js';
import { freeNames } from '../naming/letters.js';
import { amongVariables, own } from '../naming/own-letters.js';
import type { Teller } from '../narrator.js';
import { groupBlocks, weierstrassLatex } from '../rules/genus-one/group.js';
import { shapeLatex } from '../rules/superelliptic/index.js';
import { descentBlocks } from './descent.js';
import { assignmentsLatex, comparisonLatex, equationsProse, rationalPointsLatex } from './math.js';

type Node = CheckedRationalProof;

interface Wording<Data> {
  /** The step itself. */
  tell(node: Node, data: Data, teller: Teller): Block[];
  /** The main idea, for a step that is one. */
  reason?(node: Node, data: Data): Prose;
  /** The first case goes on as the main line of the argument, and the others are where a denominator vanishes. */
  readonly continues?: boolean;
}

const LONGEST_IN_TEXT = 200;
const MOST_POINTS_LISTED = 16;

const wording = <Data>({ name }: Rule<Data, RationalGoal, RationalExpansion>, words: Wording<Data>) =>
  [name, words as Wording<unknown>] as const;
const sentence = <Data>(rule: Rule<Data, RationalGoal, RationalExpansion>, reason: (node: Node, data: Data) => Prose) =>
  wording(rule, { reason, tell: (node, data) => [reason(node, data)] });

const firstOf = ({ goal }: Node): string => equationLatex(goal.equations[0], goal.variables);

/** Formulas inside the sentence, or in an appendix if they are long. */
function substitutionProse(formulas: readonly string[], teller: Teller): Prose {
  if (formulas.join('').length <= LONGEST_IN_TEXT) return inline(formulas);
  return `the formulas of ${teller.appendix('A substitution', formulas.map(formula))}`;
}

function contradictionProse({ goal }: Node): Prose {
  const { equations, conditions, variables } = goal;
  if (equations.some((equation) => equation.isConstant)) return 'An equation then says that a nonzero number is $0$.';
  const broken = conditions.find(
    ({ polynomial: g, relation }) => !g.isConstant && relation !== '>=' && equations.some((e) => vanishesWith(e, g)),
  );
  return broken ? `This is against $${comparisonLatex(broken, variables)}$.` : 'A condition then fails.';
}

function squaresProse(node: Node, { weights, bases, prime }: Parameters<typeof squaresRule.step>[0]): Prose {
  const { variables } = node.goal;
  const terms = weights.map((weight, i) => {
    const square = bases[i].equals(1n) ? '1' : powerLatex(bases[i], 2, variables);
    return `${weight < 0n ? ' - ' : i > 0 ? ' + ' : ''}${productLatex([`${weight < 0n ? -weight : weight}`, square])}`;
  });
  const form = polynomialLatex(
    Polynomial.sum(weights.map((weight, i) => Polynomial.variable(i).pow(2).mul(weight))),
    freeNames(
      variables,
      weights.map(() => 'X'),
      ['X'],
    ),
  );
  const place = prime === undefined ? 'the reals' : `the $${prime}$-adic numbers`;
  const outcome = bases.some((base) => base.isConstant) ? 'So there is no solution.' : 'So each square is $0$.';
  return `The equation reads $${terms.join('').trim()} = 0$, and $${form}$ has no zero but the origin in ${place}. ${outcome}`;
}

function curveReason(node: Node, { samples }: { x: number; y: number; samples?: unknown }): Prose {
  const {
    goal,
    expansion: { elliptic },
  } = node;
  if (!elliptic) return '';
  const curve = weierstrassLatex(
    elliptic.curve,
    [elliptic.x, elliptic.y].map((i) => goal.variables[i]),
  );
  const rank = elliptic.group.generators.length;
  const finite = node.points.length > 0 ? ', so they are finitely many' : ', and none of them gives a solution';
  const ending = rank === 0 ? finite : samples ? ', but they miss the arcs that the conditions allow' : '';
  return `It comes down to the elliptic curve $${curve}$, whose rational points form a group of rank $${rank}$${ending}.`;
}

const WORDINGS = new Map([
  wording(contradictionRule, { tell: (node) => [contradictionProse(node)] }),
  wording(freeRule, {
    tell: ({ goal: { variables }, points }) => [
      variables.length === 0
        ? points.length > 0
          ? 'This is a solution.'
          : 'A condition then fails.'
        : `No equation is left for ${inline(variables.map(nameLatex))}, which gives a family.`,
    ],
  }),
  sentence(rootsRule, (node) =>
    node.cases.length === 0
      ? `$${firstOf(node)}$ has no rational root.`
      : `The rational roots of $${firstOf(node)}$ are these.`,
  ),
  wording(factorsRule, {
    tell(node, { factors, exponents }) {
      const product = productLatex(factors.map((factor, i) => powerLatex(factor, exponents[i], node.goal.variables)));
      return [`The equation reads $${product} = 0$.`];
    },
  }),
  wording(isolateRule, {
    continues: true,
    tell({ goal, expansion: { branches: [main, other] = [] } }, _data, teller) {
      const value = substitutionProse(assignmentsLatex(goal.variables, main.back, main.goal.variables), teller);
      const rest = main.goal.equations.length > 0 ? `, which leaves ${equationsProse(main.goal)}` : '';
      return [`${other ? 'Unless the denominator vanishes, solving' : 'Solving'} gives ${value}${rest}.`];
    },
  }),
  wording(combineRule, {
    tell: ({ cases: [next] }, { multipliers }) =>
      multipliers.length > 0 && next.goal.equations.length > 0 ? [`The equations combine to $${firstOf(next)}$.`] : [],
  }),
  wording(changeRule, {
    continues: true,
    tell({ goal, cases }, { variables, forward, backward, equation }, teller) {
      const there = substitutionProse(assignmentsLatex(variables, forward, goal.variables), teller);
      const back = substitutionProse(assignmentsLatex(goal.variables, backward, variables), teller);
      const caveat = cases.length > 1 ? 'Where no denominator vanishes, this' : 'This';
      const conditions = inline(cases[0].goal.conditions.map((condition) => comparisonLatex(condition, variables)));
      const region = conditions && conditions.length <= LONGEST_IN_TEXT ? `, with ${conditions}` : '';
      return [
        `Substitute by ${there}. ${caveat} is undone by ${back}, and gives $${equationLatex(equation, variables)}$${region}.`,
      ];
    },
  }),
  wording(imageRule, {
    reason: ({ expansion: { inner } }, { variables, equation }) =>
      `A solution would map to a rational point of $${equationLatex(equation, variables)}$, which has ${inner?.points.length ? `only $${inner.points.length}$` : 'none'}.`,
    tell: ({ goal, expansion: { inner }, cases }, { variables, forward, equation }, teller) => [
      `By ${substitutionProse(assignmentsLatex(variables, forward, goal.variables), teller)}, a solution gives a rational point of $${equationLatex(equation, variables)}$ or makes a denominator vanish.`,
      ...(inner ? [...tellRationalProof(inner, teller), listProse(inner)] : []),
      ...(cases.length > 0 ? ['What is left are these cases.'] : []),
    ],
  }),
  sentence(squaresRule, squaresProse),
  sentence(
    congruenceRule,
    (node, { prime, exponent }) =>
      `With a common denominator, $${firstOf(node)}$ has no solution in coprime integers, since it has none modulo $${prime}${exponent > 1 ? `^{${exponent}}` : ''}$.`,
  ),
  sentence(discriminantRule, (node, { variable, prime }) => {
    const discriminant = latexIn(node, discriminantIn(node.goal.equations[0], variable) ?? Polynomial.ZERO);
    const sign =
      node.points.length + node.families.length > 0
        ? 'and so not negative'
        : 'and so not negative, which leaves no solution';
    const fault = prime === undefined ? sign : `but it is never one in the $${prime}$-adic numbers`;
    return `As a quadratic in $${nameOf(node, variable)}$, the equation has the discriminant $${discriminant}$. That must be a square, ${fault}.`;
  }),
  sentence(signsRule, (node, { multiplier, weights }) => {
    const { conditions, variables } = node.goal;
    const used = conditions.filter((_, i) => (weights[i] ?? 0n) > 0n).map((c) => comparisonLatex(c, variables));
    if (used.length === 0)
      return `The terms of $${latexIn(node, node.goal.equations[0] ?? Polynomial.ZERO)}$ have one sign, so each is $0$.`;
    const sources = listed([...used.map((latex) => `$${latex}$`), ...(multiplier === 0n ? [] : ['the equation'])]);
    return `A positive combination of ${sources} has no positive term, so each of them holds with equality.`;
  }),
  sentence(intervalsRule, ({ goal }, { variable }) => {
    const conditions = inequalitiesIn(goal, variable).map((c) => comparisonLatex(c, [goal.variables[variable]]));
    return `By Sturm's theorem no interval meets ${inline(conditions)}, so only a root could.`;
  }),
  wording(coveringRule, {
    reason: ({ expansion: { jacobian } }) =>
      `A solution would map to a rational point of the Jacobian, a curve of rank $${jacobian?.group.generators.length}$, but congruences show that none of those is an image.`,
    tell({ goal, expansion: { jacobian } }, { variable }) {
      if (!jacobian) return [];
      const n = variable === undefined ? 3 : 2;
      const coordinates = freeNames(goal.variables, ['X', 'Y']);
      return [
        own`The covariants of this curve of genus one map it to its Jacobian $E$, which is $${weierstrassLatex(jacobian.curve, coordinates)}$. If it had a rational point, the images of its rational points would fill a class of $E(\\mathbb{Q})$ modulo $${n}E(\\mathbb{Q})$.`,
        ...groupBlocks(jacobian.curve, jacobian.group, goal.variables, coordinates),
        'But each class has a point that is no image modulo some small prime.',
      ];
    },
  }),
  wording(superellipticRule, {
    reason: ({ goal }, data) =>
      own`Descent in a number field on $${shapeLatex(goal.variables, data)}$ leaves no class that has $p$-adic points at every prime.`,
    tell: ({ goal }, data, teller) => descentBlocks(goal.variables, data, teller),
  }),
  wording(ellipticRule, {
    reason: curveReason,
    tell: (node, { x, y, samples }) => [
      node.goal.equations.length > 1
        ? `The equation $${firstOf(node)}$ is an elliptic curve.`
        : 'This is an elliptic curve.',
      ...(node.expansion.elliptic
        ? groupBlocks(
            node.expansion.elliptic.curve,
            node.expansion.elliptic.group,
            node.goal.variables,
            [x, y].map((i) => node.goal.variables[i]),
          )
        : []),
      ...(samples
        ? [
            `The inequalities change sign at finitely many values of $${nameOf(node, x)}$. Between these, one of them fails on each arc, unless that is on a component of the real curve which holds neither a generator nor a point of finite order. So only these values are left.`,
          ]
        : []),
    ],
  }),
]);

const wordingOf = ({ step }: Node): Wording<unknown> => WORDINGS.get(step.rule.name) as Wording<unknown>;

/** The solutions that a proof without a family lists. */
export function listProse({ points, goal }: Node): Prose {
  if (points.length === 0) return 'So there is no such point.';
  if (points.length > MOST_POINTS_LISTED) return `So there are just ${points.length} such points.`;
  return `So $${rationalPointsLatex(points, goal.variables)}$.`;
}

/** What a case assumes: the values that it fixes, or else its new equations. */
function labelOf(node: Node, index: number): Prose {
  const { goal, back } = (node.expansion.branches ?? [])[index];
  const fixed = assignmentsLatex(node.goal.variables, back, goal.variables);
  const added = goal.equations.filter((e) => !node.goal.equations.some((old) => old.equals(e)));
  return inline(fixed.length > 0 ? fixed : added.map((e) => equationLatex(e, goal.variables))) || 'Otherwise';
}

const isPlain = ({ step, goal }: Node): boolean =>
  step.rule === contradictionRule || (step.rule === freeRule && goal.variables.length === 0);

/** Whether a case only says that a power of an earlier case's denominator vanishes. */
function isRepeated({ expansion: { branches = [] } }: Node, index: number): boolean {
  const [equation] = branches[index].goal.equations;
  const isPowerOf = ([other]: readonly Polynomial[]): boolean =>
    other?.degree > 0 &&
    equation?.degree % other.degree === 0 &&
    other.pow(equation.degree / other.degree).equals(equation);
  const rest = (goal: RationalGoal): string =>
    goal.equations
      .slice(1)
      .map((e) => e.key())
      .join();
  return branches
    .slice(1, index)
    .some(({ goal }) => isPowerOf(goal.equations) && rest(goal) === rest(branches[index].goal));
}

const leavesOf = (node: Node): Node[] => (node.cases.length === 0 ? [node] : node.cases.flatMap(leavesOf));

/** Why a case that only solves for its variables has no solution. */
function whyNone({ goal, expansion: { branches = [] }, cases }: Node, index: number): Prose {
  const { goal: inner, back } = branches[index];
  const broken = goal.conditions.find((condition) =>
    through({ ...goal, equations: [], conditions: [condition] }, inner.variables, back).goal.conditions.some(
      ({ polynomial }) => polynomial.isConstant,
    ),
  );
  if (broken) return `This is against $${comparisonLatex(broken, goal.variables)}$.`;
  const [leaf, another] = leavesOf(cases[index]);
  if (another || leaf.step.rule !== contradictionRule)
    return 'Solving for the rest leaves no rational point that meets the conditions.';
  return contradictionProse(leaf);
}

/** Cases that only fix values need no words each. */
function casesBlocks(node: Node, first: number, teller: Teller): Block[] {
  const positions = node.cases.flatMap(({ step }, i) =>
    i < first || (first > 0 && (step.rule === contradictionRule || isRepeated(node, i))) ? [] : [i],
  );
  if (positions.length === 0) return [];
  if (first === 0 && positions.length === 1 && node.cases[0].goal.variables.length === node.goal.variables.length) {
    const [only] = node.cases;
    return isPlain(only) && node.step.rule === squaresRule && only.goal.equations.some((e) => e.isConstant)
      ? []
      : tellRationalProof(only, teller);
  }
  const isRoutine = (i: number): boolean => node.cases[i].families.length === 0 && !reasonOf(node.cases[i], true);
  const cases = positions.map((i) => {
    const { points, goal } = node.cases[i];
    const outcome =
      points.length === 0
        ? whyNone(node, i)
        : goal.variables.length === 0
          ? 'A solution.'
          : `Only $${rationalPointsLatex(points, goal.variables)}$.`;
    return { label: labelOf(node, i), blocks: isRoutine(i) ? [outcome] : tellRationalProof(node.cases[i], teller) };
  });
  const block: Block = { kind: 'cases', cases };
  if (cases.map(({ label }) => label).join('').length <= 3 * LONGEST_IN_TEXT)
    return first > 0 ? ['First let a denominator vanish.', block] : [block];
  const subject = first > 0 ? 'the cases in which a denominator vanishes' : 'the cases';
  return [`${teller.appendix('The cases', [block])} goes through ${subject}.`];
}

export const tellRationalProof = (node: Node, teller: Teller): Block[] =>
  amongVariables(node.goal.variables, () => tellStep(node, teller));

function tellStep(node: Node, teller: Teller): Block[] {
  const { tell, continues } = wordingOf(node);
  const blocks = tell(node, node.step.data, teller);
  const cases = casesBlocks(node, continues ? 1 : 0, teller);
  if (!continues) return [...blocks, ...cases];
  const [main] = node.cases;
  const resumed =
    cases.length > 0
      ? [`Now let none vanish${main.goal.equations.length > 0 ? `, so that ${equationsProse(main.goal)}` : ''}.`]
      : [];
  return [...blocks, ...cases, ...resumed, ...tellRationalProof(main, teller)];
}

/** The first idea on the way through the cases. With `pastRoots`, one that is more than solving for a variable. */
export function reasonOf(node: Node, pastRoots = false): Prose | undefined {
  const isRoots = node.step.rule === rootsRule;
  const first =
    isRoots && (pastRoots || node.cases.length > 0)
      ? undefined
      : amongVariables(node.goal.variables, () => wordingOf(node).reason?.(node, node.step.data));
  const reason = first ?? node.cases.map((inner) => reasonOf(inner, pastRoots)).find(Boolean);
  const isInNewVariables = node.step.rule === changeRule && reason && !/^(?:It comes|After)/.test(reason);
  return isInNewVariables ? `After a change of variables: ${reason}` : reason;
}
