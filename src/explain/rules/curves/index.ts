import { type Point, Polynomial } from '../../../algebra/polynomial.js';
import type { CheckedProof } from '../../../proof/checker.js';
import { anisotropicRule } from '../../../proof/rules/curves/anisotropic.js';
import { integralRule, possibleClasses } from '../../../proof/rules/curves/integral.js';
import { type Bounded, type RungeData, rungeRule } from '../../../proof/rules/curves/runge.js';
import { type Block, formula, listed, type Prose } from '../../document.js';
import {
  equationLatex,
  factorLatex,
  found,
  latexIn,
  nameLatex,
  nameOf,
  polynomialLatex,
  systemProse,
} from '../../math.js';
import { ownName } from '../../naming/own-letters.js';
import { narrator, type Teller } from '../../narrator.js';
import { BY_MACHINE, byMachineIfLong } from '../by-machine.js';
import { MORDELL_NARRATOR, RANK_ZERO_NARRATOR } from './quartic-forms.js';
import { RATIONAL_CURVE_NARRATOR } from './rational-curve.js';

const LONGEST_INLINE_TABLE = 400;

/** "above < W < below", solved for y where W is a multiple of y plus a polynomial in x. */
function stripLatex(
  node: CheckedProof,
  y: number,
  value: Polynomial,
  { above, below }: Bounded['strips'][number],
): string {
  const latex = (f: Polynomial): string => latexIn(node, f);
  const slope = value.derivative(y);
  if (!slope.isConstant) return `${above} < ${latex(value)} < ${below}`;
  const middle = slope.mul(Polynomial.variable(y));
  const [low, high] = [above, below].map((level) => middle.sub(value).add(level));
  const sides = slope.constantTerm > 0n ? [low, middle, high] : [high.neg(), middle.neg(), low.neg()];
  return sides.map(latex).join(' < ');
}

function farRegion(node: CheckedProof, { variable, from, to }: RungeData): Prose {
  const x = nameOf(node, variable);
  if (from > to) return `For every integer $${x}$`;
  return from === -to ? `For $|${x}| \\ge ${to + 1n}$` : `For $${x} \\le ${from - 1n}$ and for $${x} \\ge ${to + 1n}$`;
}

const stripsOf = (node: CheckedProof, { variable, functions }: RungeData): string[] =>
  functions.flatMap(({ value, strips }) => strips.map((strip) => stripLatex(node, 1 - variable, value, strip)));

const levelsOf = ({ strips }: Bounded): bigint =>
  strips.reduce((sum, { above, below }) => sum + below - above - 1n, 0n);

/** Why the real branches stay where they start. */
function branchArgument(node: CheckedProof, data: RungeData, teller: Teller): Block[] {
  const { variable, from, to, critical, functions } = data;
  const names = node.goal.variables;
  const [x, y] = [nameOf(node, variable), nameOf(node, 1 - variable)];
  const start = `at $${x} = ${from - 1n}$ and $${x} = ${to + 1n}$`;
  const turning = `A branch can end or turn back only where $${y}$ is infinite or $${polynomialLatex(critical, names)} = 0$`;
  if (functions.length === 0) return [`Indeed, it has none ${start}. ${turning}, and neither happens further out.`];
  const relationNames = [names[variable], ownName('W')];
  const w = nameLatex(relationNames[1]);
  const relations = functions.flatMap(({ value, relation, strips }) => [
    `On the curve, $${w} = ${polynomialLatex(value, names)}$ satisfies`,
    formula(`${polynomialLatex(relation, relationNames)} = 0,`),
    `which for $${w} = ${strips.flatMap(({ above, below }) => [above, below]).join(', ')}$ has no root $${x}$ further out.`,
  ]);
  const isLong = JSON.stringify(relations).length > LONGEST_INLINE_TABLE * functions.length;
  const edges = isLong
    ? [`Nor can it cross an edge: see ${teller.appendix('The edges of the strips', relations)}.`]
    : ['Nor can it cross an edge.', ...relations];
  return [`Indeed, this holds ${start}. ${turning}, and neither happens further out.`, ...edges];
}

function nearSearch(node: CheckedProof, data: RungeData, result: Prose, teller: Teller): Block[] {
  const { variable, from, to, stretches = [] } = data;
  const range = (low: bigint, high: bigint): Prose => `$${low} \\le ${nameOf(node, variable)} \\le ${high}$`;
  if (stretches.length === 0)
    return [`A direct search of ${range(from, to)}${byMachineIfLong(to - from)} finds ${result}.`];
  const lines = stretches.map((stretch) => {
    const strips = stripsOf(node, { ...data, ...stretch }).map((strip) => `$${strip}$`);
    return `For ${range(stretch.from, stretch.to)}: ${listed(strips, 'or')}.`;
  });
  const appendix = teller.appendix('Strips nearer the origin', lines);
  return [
    `The same argument holds on ${stretches.length} stretches of ${range(from, to)}, with the strips of ${appendix}. Together with a direct search of the rest${BY_MACHINE}, it finds ${result} there.`,
  ];
}

const rungeNarrator = narrator(rungeRule, {
  reason(node, data) {
    const strips = stripsOf(node, data).map((strip) => `$${strip}$`);
    const claim = strips.length === 0 ? 'the curve has no real point' : `a real point has ${listed(strips, 'or')}`;
    const rest = strips.length === 0 && data.from > data.to ? '' : ', and a finite search settles what is left';
    return `${farRegion(node, data)} ${claim}${rest}.`;
  },
  tell(node, data, teller) {
    const { variable, from, to, functions } = data;
    const [names, x] = [node.goal.variables, nameOf(node, variable)];
    const isNear = (point: Point): boolean => from <= point[variable] && point[variable] <= to;
    const near = found(node.solutions.filter(isNear), names);
    const search = from > to ? [] : nearSearch(node, data, near, teller);
    const argument = branchArgument(node, data, teller);
    if (functions.length === 0)
      return [`${farRegion(node, data)} the curve has no real point.`, ...argument, ...search];
    const levels = functions.reduce((sum, bounded) => sum + levelsOf(bounded), 0n);
    const far = found(
      node.solutions.filter((point) => !isNear(point)),
      names,
    );
    const values = levels === 1n ? 'one value' : `${levels} values`;
    const conclusion =
      levels === 0n
        ? 'No integer lies strictly between two consecutive ones, so these strips hold no integer point.'
        : `At an integer point this leaves ${values} of the middle term to try, each giving an equation in $${x}$ alone. Further out they yield ${far}${byMachineIfLong(levels)}.`;
    const strips = stripsOf(node, data);
    return [
      `We follow Runge's method. ${farRegion(node, data)} every real point of the curve has`,
      ...strips.map((strip, k) => formula(k + 1 < strips.length ? `${strip} \\quad \\text{or}` : `${strip}.`)),
      ...argument,
      conclusion,
      ...search,
    ];
  },
});

const anisotropicNarrator = narrator(anisotropicRule, {
  reason: ({ goal }, { first, second }) =>
    `The curve splits over a number field, which forces $${polynomialLatex(first, goal.variables)} = ${polynomialLatex(second, goal.variables)} = 0$ at a rational point.`,
  tell(node, { form, first, second }, teller) {
    const { variables } = node.goal;
    const letters = ['A', 'B'].map(ownName);
    const [a, b] = letters.map(nameLatex);
    return [
      `Put $${a} = ${polynomialLatex(first, variables)}$ and $${b} = ${polynomialLatex(second, variables)}$. The equation gives`,
      formula(`${polynomialLatex(form, letters)} = 0.`),
      `This form has no rational zero, so $${a} = ${b} = 0$.`,
      ...teller.tell(node.cases[0]),
    ];
  },
});

const integralNarrator = narrator(integralRule, {
  renews: (_node, data, variable, index) => index > 0 && (variable === data.variable || data.moduli.length > 0),
  reason({ goal }, { variable, name, equation }) {
    const smoother = equationLatex(equation, goal.variables.with(variable, name));
    return `Dividing out a power leads to $${smoother}$, whose integer points settle the question.`;
  },
  tell(node, data, teller) {
    const { variable, numerator, denominator, equation, backward, scale, moduli } = data;
    const { variables } = node.goal;
    // With moduli, the name that the rule gives goes to the variable of a class.
    const name = moduli.length > 0 ? ownName('Z') : data.name;
    const renamed = variables.with(variable, name);
    const [w, y] = [nameLatex(name), nameOf(node, variable)];
    const [vanishing, ...classes] = node.cases;
    const quotient = denominator.equals(1n)
      ? polynomialLatex(numerator, variables)
      : `${factorLatex(numerator, variables)}/${denominator.isConstant ? denominator.constantTerm : `(${polynomialLatex(denominator, variables)})`}`;
    const apart = denominator.isConstant
      ? []
      : [`First let $${polynomialLatex(denominator, variables)} = 0$.`, ...teller.tell(vanishing)];
    const opening = [
      ...apart,
      `${denominator.isConstant ? 'Put' : 'Otherwise put'} $${w} = ${quotient}$. Then`,
      formula(
        `${equationLatex(equation, renamed)}, \\qquad ${scale === 1n ? '' : scale}${y} = ${polynomialLatex(backward, renamed)}.`,
      ),
      denominator.equals(1n) ? '' : `As a rational root of a monic polynomial, $${w}$ is an integer.`,
    ];
    if (moduli.length === 0) {
      const isLost = classes[0].solutions.length > 0 && scale > 1n;
      return [
        ...opening,
        ...teller.tell(classes[0]),
        isLost ? `Only a point at which $${y}$ is an integer counts.` : '',
      ];
    }
    const modulus = moduli.reduce((product, factor) => product * factor);
    const pair = `(${renamed.map(nameLatex).join(', ')})`;
    if (classes.length === 0)
      return [
        ...opening,
        `These two equations are impossible modulo $${modulus}$${byMachineIfLong(modulus * modulus)}.`,
      ];
    return [
      ...opening,
      `They allow only these classes of $${pair}$ modulo $${modulus}$${byMachineIfLong(modulus * modulus)}.`,
      ...teller.cases(
        classes,
        possibleClasses(data).map(
          (residue, i) =>
            `$${pair} = (${residue.map((r, j) => polynomialLatex(Polynomial.variable(j).mul(modulus).add(r), classes[i].goal.variables)).join(', ')})$, which leaves ${systemProse(classes[i].goal)}`,
        ),
      ),
    ];
  },
});

export const CURVES_NARRATORS = [
  rungeNarrator,
  anisotropicNarrator,
  integralNarrator,
  MORDELL_NARRATOR,
  RANK_ZERO_NARRATOR,
  RATIONAL_CURVE_NARRATOR,
];
