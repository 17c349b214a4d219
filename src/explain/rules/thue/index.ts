import { abs, bitLength, gcd } from '../../../algebra/integers.js';
import type { Compact } from '../../../algebra/number-fields/compact.js';
import type { FieldElement } from '../../../algebra/number-fields/order.js';
import { Polynomial } from '../../../algebra/polynomial.js';
import { unmetered } from '../../../algebra/work.js';
import type { CheckedProof } from '../../../proof/checker.js';
import { type Form, type ThueEquation, thueEquationOf } from '../../../proof/rules/thue/forms.js';
import { tinyBound } from '../../../proof/rules/thue/small-solutions.js';
import {
  type LatticeData,
  type SolvedLattice,
  solveThue,
  type ThueData,
  thueRule,
} from '../../../proof/rules/thue/thue.js';
import type { UnitLattice } from '../../../proof/rules/thue/unit-lattice.js';
import { type Block, formula, listed, type Prose, table } from '../../document.js';
import { found, nameLatex, polynomialLatex, tupleLatex } from '../../math.js';
import { freeLetter, newNames } from '../../naming/letters.js';
import { own, ownName } from '../../naming/own-letters.js';
import { narrator, type Teller } from '../../narrator.js';
import { BY_MACHINE } from '../by-machine.js';

const LONGEST_ELEMENT = 90;
const ROWS_IN_PLACE = 6;

const counted = (count: number, noun: string): Prose => `${count === 0 ? 'no' : count} ${noun}${count > 1 ? 's' : ''}`;

export const inTheta = (coefficients: readonly bigint[]): string =>
  polynomialLatex(Polynomial.fromCoefficients(coefficients, 0), [ownName('theta')]);

export const formLatex = (form: Form, names: readonly string[]): string =>
  polynomialLatex(Polynomial.sum(form.map((c, k) => Polynomial.term(c, [k, form.length - 1 - k]))), names);

export const elementLatex = ({ numerator, denominator }: FieldElement): string =>
  denominator === 1n ? inTheta(numerator) : `\\frac{${inTheta(numerator)}}{${denominator}}`;

/** The number itself, if it is short. */
function shortLatex(number: Compact): string | undefined {
  const latex = number.length === 1 ? elementLatex(number[0]) : undefined;
  return latex && latex.length <= LONGEST_ELEMENT ? latex : undefined;
}

function generatorProse(number: Compact): Prose {
  const latex = shortLatex(number);
  return latex ? `$${latex}$` : 'given in the certificate';
}

function unitsProse(units: readonly Compact[], teller: Teller): Prose {
  const names = units.map((_, i) => own`\\varepsilon_{${i + 1}}`);
  const opening = units.length === 1 ? 'We take the unit' : 'We take the independent units';
  if (units.every(shortLatex))
    return `${opening} ${listed(units.map((unit, i) => `$${names[i]} = ${shortLatex(unit)}$`))}.`;
  const rows = units.flatMap((unit, i) =>
    unit.map((factor, k) => [
      k === 0 ? `$${names[i]}$` : '',
      `$2^{${unit.length - 1 - k}}$`,
      `$${elementLatex(factor)}$`,
    ]),
  );
  const place = teller.appendix('The units', [
    'Each unit is the product of these powers.',
    table(['Unit', 'Exponent', 'Base'], rows),
  ]);
  return `${opening} ${listed(names.map((name) => `$${name}$`))} of ${place}.`;
}

/** A power of ten above 2^bits. */
const powerOfTen = (bits: number): string => `10^{${Math.floor(bits * Math.log10(2)) + 1}}`;

const largest = (values: readonly number[]): number => values.reduce((a, b) => Math.max(a, b), 0);
const firstBound = (solved: readonly SolvedLattice[]): string =>
  powerOfTen(largest(solved.flatMap(({ bounds }) => bounds.map(({ first }) => bitLength(first)))));
const reducedBound = (solved: readonly SolvedLattice[]): string =>
  powerOfTen(largest(solved.flatMap(({ bounds }) => bounds.map(({ bits }) => bits))));
const directBound = (solved: readonly SolvedLattice[]): number =>
  largest(
    solved.flatMap(({ roots, lattice }) => roots.map((root) => Number(tinyBound(root, lattice.form.length - 1)))),
  );

const isWholePlane = ({ lattices }: ThueData): boolean =>
  lattices.length === 1 && lattices[0].basis.join() === '1,0,0,1';

function sublatticeBlocks(
  node: CheckedProof,
  data: ThueData,
  solved: readonly SolvedLattice[],
  names: string[],
  teller: Teller,
): Block[] {
  const { variables } = node.goal;
  const value = abs(thueEquationOf(node.goal).value);
  const row = (
    { lattice: { basis, form, value: sign } }: SolvedLattice,
    { power, generator }: LatticeData,
  ): Prose[] => [
    `$${tupleLatex([basis.slice(0, 2), basis.slice(2)].map((pair) => polynomialLatex(Polynomial.linear(pair), names)))}$`,
    `$${formLatex(form, names)} = ${sign}$`,
    ...(generator ? [`$${power}$`, generatorProse(generator)] : []),
  ];
  const header = [
    `$${tupleLatex(variables.map(nameLatex))}$`,
    own`$G = \\pm 1$`,
    ...(data.units ? [`$${freeLetter(variables, 'h')}$`, own`$\\gamma$`] : []),
  ];
  const rows = table(
    header,
    solved.map((entry, i) => row(entry, data.lattices[i])),
  );
  const opening =
    value === 1n
      ? own`A change of variables gives a reduced form $G$`
      : own`The zeros of $F$ modulo the primes of $${value}$ put each solution on ${solved.length === 1 ? 'one sublattice' : `one of ${solved.length} sublattices`}, where the equation becomes $G = \\pm 1$`;
  return solved.length <= ROWS_IN_PLACE
    ? [`${opening}:`, rows]
    : [`${opening}; see ${teller.appendix('The sublattices', [rows])}.`];
}

function bakerBlocks(
  node: CheckedProof,
  data: ThueData,
  units: UnitLattice,
  solved: readonly SolvedLattice[],
  [u, v]: string[],
  teller: Teller,
): Block[] {
  const { real, complex } = units.roots;
  const [h, k, b, i] = ['h', 'k', 'b', 'ij'].map((letters) => freeLetter(node.goal.variables, letters));
  const given = data.units ?? [];
  const isPlain = isWholePlane(data);
  const root = isPlain ? own`\\theta` : own`\\xi`;
  const [{ power, generator = [] }] = data.lattices;
  const regulator = Number(units.regulator.toNumber().toPrecision(4));
  const ideal = `$${u} - ${root} ${v}$ generates the ideal $(1, ${root})$`;
  return [
    own`Let $\\theta$ be a value of $${node.goal.variables.map(nameLatex).join('/')}$ at which $F$ vanishes, so that $${inTheta(thueEquationOf(node.goal).form)} = 0$. The field $\\mathbb{Q}(\\theta)$ has ${counted(real.length, 'real place')} and ${counted(complex.length, 'complex place')}, so its units have rank $${given.length}$.`,
    unitsProse(given, teller),
    `The regulator of this system is about $${regulator}$, and that of any field exceeds $0.2$ (Friedman, 1989), which bounds the index $${k}$ of the system.`,
    isPlain
      ? own`For a solution, ${ideal}. Its power $${h} = ${power}$ has a generator $\\gamma$, which is ${generatorProse(generator)}. So`
      : own`If $\\xi$ is the root of $G(\\xi, 1)$ in this field, then ${ideal}, whose power $${h}$ is generated by $\\gamma$. So`,
    formula(
      own`(${u} - ${root} ${v})^{${h}${k}} = \\pm \\gamma^{${k}} \\prod_{${i}} \\varepsilon_{${i}}^{{${b}}_{${i}}}`,
    ),
    `If $${v}$ is large, $${u}/${v}$ is close to a real conjugate of $${root}$, and Siegel's identity gives a small nonzero linear form in logarithms. Matveev's theorem (2000) then shows that $\\log |${v}| < ${firstBound(solved)}$.`,
    `Lattice reduction, in the manner of Bilu and Hanrot${BY_MACHINE}, brings this down to $|${v}| < ${reducedBound(solved)}$.`,
    `Past $|${v}| = ${directBound(solved)}$, the fraction $${u}/${v}$ is a convergent of that conjugate. Trying the convergents and the smaller $${v}$ leaves ${found(node.solutions, node.goal.variables)}.`,
  ];
}

function noSublattice({ form, value }: ThueEquation): Prose {
  const content = form.reduce(gcd, 0n);
  if (value % content !== 0n) return own`Every value of $F$ is a multiple of $${content}$, and $${value}$ is not.`;
  return own`Following the zeros of $F$ modulo the powers of each prime of $${abs(value)}$ shows that no value of $F$ holds all those primes exactly as often as that number does.`;
}

const thueNarrator = narrator(thueRule, {
  reason(node, { lattices, units }) {
    const opening = 'This is a Thue equation';
    if (lattices.length === 0)
      return `${opening}, and its form never has the same prime factors as its constant, with their multiplicities.`;
    const how = units
      ? "Baker's method, with lattice reduction, bounds its solutions"
      : 'Its form has no real root, which bounds its solutions';
    return `${opening}. ${how}, and a search below the bound finds ${found(node.solutions, node.goal.variables)}.`;
  },
  tell(node, data, teller) {
    const { variables } = node.goal;
    const { form, value } = thueEquationOf(node.goal);
    const opening = own`This is the Thue equation $F = ${value}$, with $F = ${formLatex(form, variables)}$.`;
    if (data.lattices.length === 0) return [opening, noSublattice({ form, value })];
    const { units, lattices } = unmetered(() => solveThue(node.goal, data));
    const names = isWholePlane(data) ? [...variables] : newNames(variables, 2, 'bhk');
    const splitting = isWholePlane(data) ? [] : sublatticeBlocks(node, data, lattices, names, teller);
    const [u, v] = names.map(nameLatex);
    if (units) return [opening, ...splitting, ...bakerBlocks(node, data, units, lattices, [u, v], teller)];
    const bounded = `The form has no real root, and $${u}/${v}$ must be close to one of its roots. That gives $|${v}| \\le ${directBound(lattices)}$, and leaves ${found(node.solutions, node.goal.variables)}.`;
    return [opening, ...splitting, bounded];
  },
});

export const THUE_NARRATORS = [thueNarrator];
