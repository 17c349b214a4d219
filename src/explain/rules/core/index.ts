import { abs, gcd, indices, integersBetween } from '../../../algebra/integers.js';
import { Polynomial } from '../../../algebra/polynomial.js';
import { integerRoots } from '../../../algebra/roots.js';
import type { CheckedProof } from '../../../proof/checker.js';
import { allEquations } from '../../../proof/goal.js';
import type { DataOf } from '../../../proof/rule.js';
import {
  arrangeRule,
  boxRule,
  changeRule,
  combineRule,
  divisorsRule,
  dropRule,
  evaluateRule,
  factorsRule,
  imageRule,
  inequalityRule,
  keepRule,
  rangeRule,
  residuesRule,
  rootsRule,
  splitRule,
} from '../../../proof/rules/index.js';
import { formula, listed, type Prose } from '../../document.js';
import {
  conditionLatex,
  conditionsProse,
  equationLatex,
  factorLatex,
  found,
  latexIn,
  MOST_LISTED,
  nameLatex,
  nameOf,
  pointsLatex,
  polynomialLatex,
  powerLatex,
  productLatex,
  strongestOf,
  systemProse,
} from '../../math.js';
import { type Narration, narrator } from '../../narrator.js';
import { BY_MACHINE, byMachineIfLong } from '../by-machine.js';
import { allowed, isExcluded } from '../obvious.js';
import { signedFactor, signedSum } from '../p-adic.js';

/** For a step that a reader need not hear of. */
const SILENT: Narration<unknown> = {
  reason: (node, _data, teller) => teller.reason(node.cases[0]),
  tell: (node, _data, teller) => teller.tell(node.cases[0]),
};

/** The goal of a case, unless the case is so plain that its proof says it all. */
export const leaving = ({ goal, step }: CheckedProof): Prose =>
  step.rule.name === 'evaluate' || goal.equation.isZero ? '' : `, which leaves ${systemProse(goal)}`;

/** The label of a case x = modulus·x′ + residue. */
export function residueLabel(
  node: CheckedProof,
  variable: number,
  modulus: bigint,
  residue: bigint,
  child: CheckedProof,
): Prose {
  const replacement = latexIn(child, Polynomial.variable(variable).mul(modulus).add(residue));
  return `$${nameOf(node, variable)} = ${replacement}$${leaving(child)}`;
}

const isRenaming = (forward: readonly Polynomial[]): boolean =>
  forward.every((f) => f.degree === 1 && f.terms.length === 1 && f.leadingCoefficient === 1n);

const isChanged = (
  node: CheckedProof,
  { variables, forward }: { variables: readonly string[]; forward: readonly Polynomial[] },
  i: number,
): boolean => !forward[variables.indexOf(node.goal.variables[i])]?.equals(Polynomial.variable(i));

function definitions(node: CheckedProof, variables: readonly string[], forward: readonly Polynomial[]): Prose {
  const pairs = forward.map((f, j) => [nameLatex(variables[j]), latexIn(node, f)]).filter(([a, b]) => a !== b);
  const isReused = pairs.some(([name]) => node.goal.variables.some((old) => nameLatex(old) === name));
  return isReused
    ? `Write ${listed(pairs.map(([a, b]) => `$${a}$ for $${b}$`))}`
    : `Put ${listed(pairs.map(([a, b]) => `$${a} = ${b}$`))}`;
}

const isIdle = (node: CheckedProof, variables: readonly string[], forward: readonly Polynomial[]): boolean =>
  isRenaming(forward) && forward.every((f, j) => node.goal.variables[f.span - 1] === variables[j]);

/** The goal that is left, if all that happens to a new variable is that an equality sets it to zero. */
function afterSolving(node: CheckedProof): CheckedProof | undefined {
  const fixing = node.step.rule.name === combineRule.name ? node.cases[0] : node;
  const isZeroed = fixing.step.rule.name === rootsRule.name && fixing.goal.equation.terms.length === 1;
  return isZeroed && fixing.cases[0]?.step.rule.name !== evaluateRule.name ? fixing.cases[0] : undefined;
}

function regionOf({ goal }: CheckedProof): Prose {
  const conditions = conditionsProse(strongestOf(goal.conditions), goal.variables);
  return conditions.length > 0 ? `, with ${listed(conditions)}` : '';
}

const boundsProse = (node: CheckedProof, sides: DataOf<typeof boxRule>['sides']): Prose =>
  listed(sides.map(({ variable, from, to }) => `$${from} \\le ${nameOf(node, variable)} \\le ${to}$`));

/** Whether one identity rules out the second case of a split, and the argument goes on with the first. */
const isLemma = ({ cases: [holds, fails] }: CheckedProof): boolean =>
  fails.step.rule.name === inequalityRule.name && holds.cases.length > 0;

const MOST_DIVISORS_TOLD = 4;

/** Whether a proof does no more than eliminate variables and take roots. */
const onlySolves = ({ step, cases }: CheckedProof): boolean =>
  [rootsRule, evaluateRule, combineRule, keepRule, arrangeRule].some((rule) => step.rule === rule) &&
  cases.every(onlySolves);

const LONGEST_COMBINATION = 120;

function combinationProse({ goal }: CheckedProof, multipliers: readonly Polynomial[]): Prose {
  const known = allEquations(goal);
  const common = multipliers.reduce((divisor, m) => gcd(divisor, m.content()), 0n);
  const sum = signedSum(
    multipliers.map((m, i) =>
      signedFactor(m.divide(common) ?? m, goal.variables, factorLatex(known[i], goal.variables)),
    ),
  );
  return sum.length > LONGEST_COMBINATION ? BY_MACHINE : `, by $${sum} = 0$,`;
}

export const CORE_NARRATORS = [
  narrator(arrangeRule, SILENT),
  narrator(keepRule, SILENT),
  narrator(dropRule, SILENT),
  narrator(evaluateRule, {
    reason({ goal, solutions }) {
      if (solutions.length > 0) return 'This is a solution.';
      const isEquation = allEquations(goal).some((e) => e.degree === 0);
      return isEquation ? 'The equation then says that a nonzero constant is $0$.' : 'This contradicts the conditions.';
    },
  }),
  narrator(splitRule, {
    reason: (node, { on }, teller) =>
      isLemma(node) ? teller.reason(node.cases[0]) : `There are two cases, by the sign of $${latexIn(node, on)}$.`,
    tell(node, { on }, teller) {
      const [holds, fails] = [on, on.neg().sub(1n)].map((g) => `$${conditionLatex(g, node.goal.variables)}$`);
      const excluded = node.cases.findIndex(isExcluded);
      if (excluded >= 0)
        return [`By the conditions, ${[fails, holds][excluded]}.`, ...teller.tell(node.cases[1 - excluded])];
      if (!isLemma(node)) return teller.cases(node.cases, [holds, fails]);
      return [`Suppose that ${fails}.`, ...teller.tell(node.cases[1]), `So ${holds}.`, ...teller.tell(node.cases[0])];
    },
  }),
  narrator(rangeRule, {
    reason: (node, { on }) => `There are ${node.cases.length} cases, by the value of $${latexIn(node, on)}$.`,
    tell(node, { on, from, to }, teller) {
      const g = latexIn(node, on);
      const fixed = (child: CheckedProof): Prose =>
        child.goal.variables.length < node.goal.variables.length ? leaving(child) : '';
      const middle = integersBetween(from, to).map((value, i) => `$${g} = ${value}$${fixed(node.cases[i + 1])}`);
      const [cases, labels] = allowed(node.cases, [`$${g} \\le ${from - 1n}$`, ...middle, `$${g} \\ge ${to + 1n}$`]);
      return cases.length > 0
        ? teller.cases(cases, labels)
        : [`The conditions contradict each other for $${g} < ${from}$, for $${g} > ${to}$ and at each value between.`];
    },
  }),
  narrator(residuesRule, {
    renews: (_node, data, variable) => variable === data.variable,
    reason: (node, { variable, modulus }) =>
      `There is a case for each residue of $${nameOf(node, variable)}$ modulo $${modulus}$.`,
    labels: (node, { variable, modulus }) =>
      node.cases.map((child, r) => residueLabel(node, variable, modulus, BigInt(r), child)),
  }),
  narrator(boxRule, {
    reason: (node, { sides }) =>
      `Inequalities force ${boundsProse(node, sides)}, and a finite search settles that range.`,
    tell(node, { sides }, teller) {
      const inside = node.solutions.filter((point) =>
        sides.every(({ variable, from, to }) => from <= point[variable] && point[variable] <= to),
      );
      const labels = sides.flatMap(({ variable, from, to }) => [
        `$${nameOf(node, variable)} \\le ${from - 1n}$`,
        `$${nameOf(node, variable)} \\ge ${to + 1n}$`,
      ]);
      const [outside, where] = allowed(node.cases, labels);
      const rest =
        outside.length === 1
          ? [`Otherwise ${where[0]}.`, ...teller.tell(outside[0])]
          : [
              outside.length > 0 ? 'It remains to look outside this range.' : 'The conditions allow nothing else.',
              ...teller.cases(outside, where),
            ];
      return [
        `A direct search of ${boundsProse(node, sides)}${byMachineIfLong(sides.reduce((count, { from, to }) => count * (to - from + 1n), 1n))} finds ${found(inside, node.goal.variables)}.`,
        ...rest,
      ];
    },
  }),
  narrator(rootsRule, {
    reason(node) {
      const { equation, variables } = node.goal;
      const [roots, x] = [integerRoots(equation.toDense()), nameOf(node, equation.span - 1)];
      const subject = `The equation $${equationLatex(equation, variables)}$`;
      if (roots.length === 0) return `${subject} has no integer root.`;
      const allowed = node.solutions.length === 0 ? ', and that leads to no solution' : '';
      return `${subject} gives ${listed(
        roots.map((root) => `$${x} = ${root}$`),
        'or',
      )}${allowed}.`;
    },
    tell(node, _data, teller) {
      const { equation, variables } = node.goal;
      const isSolved = equation.degree === 1 && abs(equation.leadingCoefficient) === 1n;
      if (node.cases.length === 0 && isSolved) {
        const value = `$${nameOf(node, 0)} = ${-equation.constantTerm * equation.leadingCoefficient}$`;
        return [
          node.solutions.length > 0
            ? `This gives a solution, with ${value}.`
            : `But ${value} fails the other requirements.`,
        ];
      }
      if (node.cases.length === 0) return [teller.reason(node)];
      const values = integerRoots(equation.toDense()).map((root) => `$${nameOf(node, equation.span - 1)} = ${root}$`);
      if (equation.degree === 1 && values.length === 1) return teller.tell(node.cases[0]);
      if (values.length === 1) return [`So ${values[0]}${leaving(node.cases[0])}.`, ...teller.tell(node.cases[0])];
      const labels = values.map((value, i) => value + leaving(node.cases[i]));
      const [open, [label]] = allowed(node.cases, labels);
      if (open.length === 1)
        return [
          `The conditions allow one integer root of $${equationLatex(equation, variables)}$: ${label}.`,
          ...teller.tell(open[0]),
        ];
      return [
        `The integer roots of $${equationLatex(equation, variables)}$ give these cases.`,
        ...teller.cases(node.cases, labels),
      ];
    },
  }),
  narrator(changeRule, {
    renews: isChanged,
    reason: (node, { variables, forward }, teller) =>
      (isIdle(node, variables, forward) ? '' : `${definitions(node, variables, forward)}. `) +
      teller.reason(node.cases[0]),
    tell(node, { variables, forward }, teller) {
      const [child] = node.cases;
      const solved = afterSolving(child);
      const gone = node.goal.variables.filter((name) => !solved?.goal.variables.includes(name));
      if (solved?.goal.variables.every((name) => node.goal.variables.includes(name)) && gone.length === 1)
        return [
          `Eliminating $${nameLatex(gone[0])}$ leaves ${systemProse(solved.goal)}${regionOf(solved)}.`,
          ...teller.tell(solved),
        ];
      const region = regionOf(child);
      const opening = `${definitions(node, variables, forward)}. In these integers the problem reads ${systemProse(child.goal)}${region}.`;
      return [isIdle(node, variables, forward) ? '' : opening, ...teller.tell(child)];
    },
  }),
  narrator(imageRule, {
    renews: (node, data, variable, index) => index === 0 && isChanged(node, data, variable),
    reason: (node, { variables, forward }, teller) =>
      isIdle(node, variables, forward)
        ? teller.reason(node.cases[0])
        : `${definitions(node, variables, forward)}, so that ${systemProse(node.cases[0].goal)}. ${teller.reason(node.cases[0])}`,
    tell(node, { variables, forward, values }, teller) {
      const [image, ...fibres] = node.cases;
      const conditions = conditionsProse(strongestOf(image.goal.conditions), variables);
      const statement = listed([systemProse(image.goal), ...conditions]);
      const opening = isIdle(node, variables, forward)
        ? `First take only ${statement}.`
        : `${definitions(node, variables, forward)}. Then ${statement}.`;
      const labels = values.map((value) => `$${pointsLatex([value], variables)}$`);
      const back =
        fibres.length > 0 ? ['It remains to go back from each of its solutions.', ...teller.cases(fibres, labels)] : [];
      return [opening, ...teller.tell(image), ...back];
    },
  }),
  narrator(combineRule, {
    reason: (node, _data, teller) => teller.reason(node.cases[0]),
    tell(node, { multipliers }, teller) {
      const { goal } = node.cases[0];
      const isChoice = multipliers.filter((m) => !m.isZero).length === 1;
      const gone = indices(goal.variables.length).filter(
        (i) => goal.equation.degreeIn(i) <= 0 && node.goal.equation.degreeIn(i) > 0,
      );
      const how =
        gone.length > 0 ? `Eliminating ${listed(gone.map((i) => `$${nameOf(node, i)}$`))}` : 'Combining the equations';
      const [next] = node.cases;
      if (!isChoice && next.step.rule === rootsRule && integerRoots(goal.equation.toDense()).length === 0)
        return [
          `${how}${combinationProse(node, multipliers)} gives $${equationLatex(goal.equation, goal.variables)}$, which has no integer root.`,
        ];
      return [
        isChoice
          ? ''
          : `${how}${combinationProse(node, multipliers)} gives $${equationLatex(goal.equation, goal.variables)}$.`,
        ...teller.tell(node.cases[0]),
      ];
    },
  }),
  narrator(factorsRule, {
    reason({ goal }, { factors }) {
      const product = productLatex(factors.map(({ factor, exponent }) => powerLatex(factor, exponent, goal.variables)));
      return `The equation is $${product} = 0$, so one of the factors is zero.`;
    },
    labels: (node) => node.cases.map((child) => systemProse(child.goal)),
  }),
  narrator(divisorsRule, {
    reason: ({ goal }, { divisor, constant }) =>
      `At a solution, $${polynomialLatex(divisor, goal.variables)}$ divides $${constant}$, which leaves finitely many cases.`,
    tell(node, { divisor, ...rest }, teller) {
      const { variables } = node.goal;
      const sign = rest.constant < 0n && rest.cofactor.leadingCoefficient < 0n ? -1n : 1n;
      const [cofactor, constant] = [rest.cofactor.mul(sign), sign * rest.constant];
      const identity = `${productLatex([divisor, cofactor].map((f) => factorLatex(f, variables)))} = ${constant},`;
      const labels = node.cases.map((child) => systemProse(child.goal));
      const open = allowed(node.cases, labels)[0].length;
      const isPlain = [divisor, cofactor].every((f) => f.terms.length === 1 && f.degree === 1);
      const isRoutine =
        open > (isPlain ? 0 : MOST_DIVISORS_TOLD) &&
        node.solutions.length <= MOST_LISTED &&
        node.cases.every(onlySolves);
      return [
        'At a solution',
        formula(identity),
        `so $${polynomialLatex(divisor, variables)}$ is a divisor of $${constant}$.`,
        ...(isRoutine
          ? [`Trying each${byMachineIfLong(node.cases.length)} gives ${found(node.solutions, variables)}.`]
          : teller.cases(node.cases, labels)),
      ];
    },
  }),
];
