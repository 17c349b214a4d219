import { abs, integersBetween, max } from '../../../algebra/integers.js';
import { Polynomial } from '../../../algebra/polynomial.js';
import type { CheckedProof } from '../../../proof/checker.js';
import type { DataOf } from '../../../proof/rule.js';
import { inequalityRule, keepRule, signsRule } from '../../../proof/rules/index.js';
import { afterJump, descentRule, escapes, type Jump, leastCondition } from '../../../proof/rules/inequality/descent.js';
import { type Ellipsoid, ellipsoidRule, restOf } from '../../../proof/rules/inequality/ellipsoid.js';
import { corners, type Side, slicesRule } from '../../../proof/rules/inequality/slices.js';
import { type Block, formula, listed, type Prose } from '../../document.js';
import {
  conditionLatex,
  factorLatex,
  type Names,
  nameLatex,
  pointsLatex,
  polynomialLatex,
  powerLatex,
  productLatex,
  tupleLatex,
} from '../../math.js';
import { own } from '../../naming/own-letters.js';
import { narrator, type Teller } from '../../narrator.js';
import { byMachineIfLong } from '../by-machine.js';
import { leaving } from '../core/index.js';
import { assumptions, inAppendix, isLeaf, type Part, splitConditions, tellLeaf } from './leaves.js';

function squaresLatex({ goal }: CheckedProof, ellipsoid: Ellipsoid): string {
  const rest = restOf(goal, ellipsoid);
  const squares = ellipsoid.squares.map(({ weight, base }) =>
    productLatex([`${weight}`, powerLatex(base, 2, goal.variables)]),
  );
  const higher = rest.isConstant ? [] : [polynomialLatex(rest.sub(rest.constantTerm), goal.variables)];
  return `${[...higher, ...squares.reverse()].join(' + ')} = ${-rest.constantTerm}`;
}

/** About as many points as have to be tried, the last variable being solved for. */
function pointCount({ goal }: CheckedProof, ellipsoid: Ellipsoid): number {
  const radius = Math.max(0, -Number(restOf(goal, ellipsoid).constantTerm));
  const widths = ellipsoid.squares.map(
    ({ variable, weight, base }) =>
      1 + (2 * Math.sqrt(radius / Number(weight))) / Number(base.derivative(variable).constantTerm),
  );
  return widths.slice(0, -1).reduce((count, width) => count * width, 1);
}

function foundProse({ goal, solutions }: CheckedProof): Prose {
  if (solutions.length === 0) return 'none of them is a solution';
  if (solutions.length > 12) return `${solutions.length} of them are solutions`;
  return `trying them leaves $${pointsLatex(solutions, goal.variables)}$`;
}

function sideProse({ on, from, to }: Side, names: Names): Prose {
  const [f, offset] = [polynomialLatex(on.sub(on.constantTerm), names), on.constantTerm];
  if (from === to) return `$${f} = ${from - offset}$`;
  return from === -to
    ? `$|${polynomialLatex(on, names)}| \\le ${to}$`
    : `$${from - offset} \\le ${f} \\le ${to - offset}$`;
}

const sidesProse = ({ goal }: CheckedProof, sides: readonly Side[]): Prose =>
  listed(
    sides.filter(({ from, to }) => from <= to).map((side) => sideProse(side, goal.variables)),
    'or',
  );

const byIdentities = ({ name, count }: { name: Prose; count: number }): Prose =>
  `${name}, ${count === 1 ? 'one identity' : `${count} cases`}`;

function tellSlices(node: CheckedProof, sides: readonly Side[], teller: Teller, remark = ''): Block[] {
  const outside = corners(node.goal, sides).map((corner, i) => ({
    node: node.cases[i],
    assumed: assumptions(node, corner),
  }));
  const inside: Part[] = sides
    .flatMap(({ on, from, to }) =>
      integersBetween(from, to).map((value) => sideProse({ on, from: value, to: value }, node.goal.variables)),
    )
    .map((label, i) => ({ node: node.cases[outside.length + i], assumed: [label] }));
  // A value that the conditions exclude at sight is no part of the argument.
  const isExcluded = ({ node: slice }: Part): boolean => isLeaf(slice) && node.goal.conditions.length > 0;
  const [excluded, kept] = [inside.filter(isExcluded), inside.filter((part) => !isExcluded(part))];
  const aside = [...outside, ...excluded];
  const where = aside.length > 0 ? ` (${byIdentities(inAppendix(aside, 'The inequalities', teller))})` : '';
  const exceptions = outside.some((part) => part.node.solutions.length > 0)
    ? ', but for the solutions found there'
    : '';
  if (inside.length === 0) return [`Inequalities settle every case${where}.`];
  if (kept.length === 0) {
    return [
      `Inequalities${where} force ${sidesProse(node, sides)}${exceptions}${remark}. The inequalities exclude that too.`,
    ];
  }
  const wide = kept.map(({ node: slice }) => (slice.step.rule.name === keepRule.name ? slice.cases[0] : slice));
  const labels = wide.map(
    (slice, i) => kept[i].assumed[0] + (slice.goal.variables.length < node.goal.variables.length ? leaving(slice) : ''),
  );
  const others =
    excluded.length > 0 ? ` The inequalities also exclude ${listed(excluded.map((part) => part.assumed[0]))}.` : '';
  return [
    `Inequalities${where} force ${sidesProse(node, sides)}${exceptions}${remark}.${others}`,
    ...teller.cases(wide, labels),
  ];
}

function jumpProse({ images, denominator = 1n }: Jump, names: Names): Prose {
  const moved = images.flatMap((image, i) => (image.equals(Polynomial.variable(i).mul(denominator)) ? [] : [i]));
  const imageOf = (i: number): string => {
    const whole = images[i].divide(denominator);
    return whole ? polynomialLatex(whole, names) : `${factorLatex(images[i], names)}/${denominator}`;
  };
  return `$${tupleLatex(moved.map((i) => nameLatex(names[i])))} \\mapsto ${tupleLatex(moved.map(imageOf))}$`;
}

/** That the one form which a jump moves cannot get smaller; or else the condition as it stands. */
export function leastProse(variables: Names, forms: readonly Polynomial[], jump: Jump): Prose {
  const { denominator = 1n } = jump;
  const condition = leastCondition(forms, jump);
  const [form, another] = forms.filter((f) => !afterJump(f, jump).equals(f.mul(denominator)));
  if (!form || another || condition.degree < 2) return `$${conditionLatex(condition.primitive(), variables)}$`;
  const [after, before] = [afterJump(form, jump), form.mul(denominator)].map((f) => polynomialLatex(f, variables));
  return `$|${after}| \\ge |${before}|$`;
}

const sidesOf = ({ step }: CheckedProof): readonly Side[] | undefined =>
  step.rule.name === slicesRule.name ? (step.data as DataOf<typeof slicesRule>).sides : undefined;

function tellDescent(node: CheckedProof, { forms, jumps }: DataOf<typeof descentRule>, teller: Teller): Block[] {
  const { variables } = node.goal;
  const [least, ...escaped] = node.cases;
  const isSymmetry = (jump: Jump): boolean =>
    Polynomial.sum(
      forms.map((f) =>
        afterJump(f, jump)
          .pow(2)
          .sub(f.mul(jump.denominator ?? 1n).pow(2)),
      ),
    ).isZero;
  const [symmetries, moves] = [jumps.filter(isSymmetry), jumps.filter((jump) => !isSymmetry(jump))];
  const maps = (group: readonly Jump[]): Prose => listed(group.map((jump) => jumpProse(jump, variables)));
  const conditions = (group: readonly Jump[]): Prose =>
    listed(group.map((jump) => leastProse(node.goal.variables, forms, jump)));
  const moduli = [
    ...new Set(
      jumps.flatMap(({ denominator = 1n, modulus = denominator }) => (denominator > 1n ? [`$${modulus}$`] : [])),
    ),
  ];
  const broken = jumps
    .flatMap((jump) => escapes(node.goal, jump).map(() => jumpProse(jump, variables)))
    .map((map, i) => {
      const [failure] = assumptions(node, escaped[i].goal.conditions.slice(-1));
      return { node: escaped[i], assumed: [`Suppose that ${map} breaks a condition: ${failure}`] };
    });
  const sides = sidesOf(least);
  const bound = sides?.reduce((most, { from, to }) => max(most, max(abs(from), abs(to))), 0n);
  return [
    moves.length === 1 ? `The Vieta jump ${maps(moves)} sends solutions to solutions.` : '',
    moves.length > 1 ? `The Vieta jumps ${maps(moves)} send solutions to solutions.` : '',
    moduli.length > 0 ? `The equation modulo ${listed(moduli)} shows that the images are integers.` : '',
    broken.length > 0
      ? `The conditions are kept (${inAppendix(broken, 'The jumps keep the conditions', teller).name}).`
      : '',
    `Suppose that there is a solution, and take one with $${forms
      .map((f) => powerLatex(f, 2, variables))
      .sort()
      .join(' + ')}$ least.`,
    moves.length > 0 ? `Then ${conditions(moves)}.` : '',
    symmetries.length > 0
      ? `By the ${symmetries.length > 1 ? 'symmetries' : 'symmetry'} ${maps(symmetries)} we may assume ${conditions(symmetries)}.`
      : '',
    ...(sides
      ? tellSlices(
          least,
          sides,
          teller,
          own`. So at a least solution ${sides.every(({ on }) => on.degree === 1) ? 'one coordinate' : 'one of these'} is at most $t^{*} = ${bound}$ in absolute value`,
        )
      : [
          `Inequalities show that this is impossible (${byIdentities(inAppendix([{ node: least, assumed: [] }], 'The inequalities', teller))}).`,
        ]),
  ].filter(Boolean);
}

export const INEQUALITY_NARRATORS = [
  narrator(inequalityRule, {
    reason: ({ goal }) =>
      `There is not even a real solution${goal.conditions.length > 0 ? ' that meets the conditions' : ''}.`,
    tell: tellLeaf,
  }),
  narrator(ellipsoidRule, {
    reason: (node, ellipsoid) =>
      `The equation is $${squaresLatex(node, ellipsoid)}$, which leaves finitely many points, and ${foundProse(node)}.`,
    tell(node, ellipsoid) {
      const isDiagonal = ellipsoid.squares.every(({ base }) => base.terms.length === 1);
      return [
        isDiagonal ? 'The equation is' : 'Completing squares gives',
        formula(`${squaresLatex(node, ellipsoid)}.`),
        `No term on the left can exceed the right side. That leaves finitely many points, and ${foundProse(node)}${byMachineIfLong(pointCount(node, ellipsoid))}.`,
      ];
    },
  }),
  narrator(signsRule, {
    reason: ({ goal }, { left, right }) =>
      `The factors of $${productLatex([left, right].map((f) => factorLatex(f, goal.variables)))} \\ge 0$ cannot have opposite signs.`,
    labels: (node) => splitConditions(node)?.map((added) => listed(assumptions(node, added))) ?? [],
  }),
  narrator(slicesRule, {
    reason: (node, { sides }) =>
      sidesProse(node, sides)
        ? `Inequalities force ${sidesProse(node, sides)}, which leaves finitely many cases with a variable fewer.`
        : 'Inequalities settle every case.',
    tell: (node, { sides }, teller) => tellSlices(node, sides, teller),
  }),
  narrator(descentRule, {
    reason({ cases: [least] }) {
      const bounds = sidesProse(least, sidesOf(least) ?? []);
      return bounds
        ? `By Vieta jumping, a least solution has ${bounds}, and there is no such solution.`
        : 'By Vieta jumping, every solution would lead to a smaller one.';
    },
    tell: tellDescent,
  }),
];
