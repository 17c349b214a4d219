// The steps of a description in words. They are told from what the checker derived.

import { abs } from '../../algebra/integers.js';
import type { Polynomial } from '../../algebra/polynomial.js';
import {
  factorsStep,
  finiteStep,
  modularRootsStep,
  productStep,
  residuesStep,
  slicesStep,
} from '../../proof/descriptions/cases.js';
import { coneStep } from '../../proof/descriptions/cone.js';
import type { CheckedStep } from '../../proof/descriptions/description.js';
import { jumpsStep } from '../../proof/descriptions/jumps.js';
import { divisorsStep, freeStep, pellStep } from '../../proof/descriptions/leaves.js';
import { monomialsStep } from '../../proof/descriptions/monomials.js';
import { type Case, type DescriptionRule, equationAt, equationsOf } from '../../proof/descriptions/step.js';
import { adjoinStep, changeStep, solveStep } from '../../proof/descriptions/substitutions.js';
import { determinantOf, ternaryStep } from '../../proof/descriptions/ternary.js';
import { type Block, listed, type Prose } from '../document.js';
import {
  conditionLatex,
  equationLatex,
  factorLatex,
  nameLatex,
  pointsLatex,
  polynomialLatex,
  powerLatex,
  productLatex,
  systemProse,
  tupleLatex,
} from '../math.js';
import { amongVariables } from '../naming/own-letters.js';
import { caseBlocks, type Teller } from '../narrator.js';
import { fundamentalBlocks } from '../rules/descriptions/index.js';
import { assignmentLatex, partLines } from './parts.js';

/** What a step says before its cases. */
type Opening<Data> = (step: CheckedStep, data: Data, teller: Teller) => Block[];

const opening = <Data>(rule: DescriptionRule<Data>, tell: Opening<Data>): [string, Opening<never>] => [rule.name, tell];

const variablesProse = ({ goal }: CheckedStep, variables: readonly number[]): Prose =>
  listed(variables.map((i) => `$${nameLatex(goal.variables[i])}$`));

const equationProse = ({ goal }: CheckedStep, index?: number): Prose =>
  `$${equationLatex(equationAt(goal, index), goal.variables)}$`;

function productEquation(
  { goal }: CheckedStep,
  data: { divisor: Polynomial; cofactor: Polynomial; multiplier: bigint },
): Prose {
  const product = data.divisor.mul(data.cofactor).sub(goal.equation.mul(data.multiplier));
  const factors = [data.divisor, data.cofactor].map((f) => factorLatex(f, goal.variables));
  return `$${productLatex(factors)} = ${polynomialLatex(product, goal.variables)}$`;
}

const classesProse = ({ cases: { length } }: CheckedStep): Prose =>
  length === 0 ? 'no solution' : length === 1 ? 'one solution' : `${length} solutions`;

const OPENINGS = new Map([
  opening(freeStep, () => ['No equation is left.']),
  opening(changeStep, ({ goal }, { names, forward }) => [`Put $${assignmentLatex(names, forward, goal.variables)}$.`]),
  opening(solveStep, ({ goal }, { variable, value, modulus }) => {
    const [x, given] = [nameLatex(goal.variables[variable]), polynomialLatex(value, goal.variables)];
    return modulus ? [`Modulo $${modulus}$ this says $${x} \\equiv ${given}$.`] : [];
  }),
  opening(adjoinStep, ({ goal }, { names, numerators, denominator, monic }) => {
    const all = [...goal.variables, ...names];
    const below = denominator.equals(1n)
      ? ''
      : `/${powerLatex(denominator, 1, all).replace(/^(?!\()(.{2,})$/, '($1)')}`;
    const definitions = listed(
      names.map((name, j) => `$${nameLatex(name)} = ${factorLatex(numerators[j], all)}${below}$`),
    );
    if (monic.length === 0) return [`Put ${definitions}.`];
    return [
      `Where $${polynomialLatex(denominator, all)} \\ne 0$, put ${definitions}.`,
      `Then ${listed(monic.map((f) => `$${polynomialLatex(f, all)} = 0$`))}, and a rational root of a monic integer polynomial is an integer.`,
    ];
  }),
  opening(factorsStep, ({ goal }, { factors }) => [
    `We have $${productLatex(factors.map(({ factor, exponent }) => powerLatex(factor, exponent, goal.variables)))} = 0$.`,
  ]),
  opening(productStep, (step, data) => [
    `We have ${productEquation(step, data)}, so each factor is a divisor of the right side.`,
  ]),
  opening(residuesStep, (step, { modulus, variables }) => [
    `Modulo $${modulus}$ this has ${classesProse(step)}${variables.length > 0 ? ` in ${variablesProse(step, variables)}` : ''}.`,
  ]),
  opening(modularRootsStep, (step, { prime, equation }) => [
    `Modulo the prime $${prime}$, ${equationProse(step, equation)} has ${classesProse(step)}.`,
  ]),
  opening(slicesStep, ({ goal }, { sides }) => {
    const ranges = sides.map(({ on, from, to }) =>
      from === to
        ? `$${polynomialLatex(on, goal.variables)} = ${from}$`
        : `$${from} \\le ${polynomialLatex(on, goal.variables)} \\le ${to}$`,
    );
    return ranges.length > 0 ? [`Distinguish whether ${listed(ranges, 'or')}.`] : [];
  }),
  opening(finiteStep, ({ proofs: [proof] }, _data, teller) => [
    ...teller.tell(proof),
    ...(proof.solutions.length > 0 && proof.goal.variables.length > 0
      ? [`This leaves $${pointsLatex(proof.solutions, proof.goal.variables)}$.`]
      : []),
  ]),
  opening(monomialsStep, (step, { equation }) => [
    `In ${equationProse(step, equation)}, compare the signs and the powers of each prime on the two sides.`,
    'Each way to balance the powers is a sum of minimal ones, and a parameter collects the primes that use one of those.',
  ]),
  opening(ternaryStep, (step, { equation, forms, names: [, m, n] }) => {
    const triple = tupleLatex(forms.map((f) => polynomialLatex(f, [m, n])));
    return [
      `The lines through one point of the conic ${equationProse(step, equation)} give all its rational points.`,
      `So each solution is a rational multiple of $${triple}$ with $${nameLatex(m)}$ and $${nameLatex(n)}$ coprime.`,
      `The gcd of these three divides their determinant $${abs(determinantOf(forms))}$. Each of its values confines $(${nameLatex(m)}, ${nameLatex(n)})$ to lattices on which it can be divided out.`,
    ];
  }),
  opening(pellStep, (step) => [
    `By the theory of binary quadratic forms, the integer points of the hyperbola ${equationProse(step)} are finitely many orbits of an automorph:`,
    `${partLines(step.own, step.goal.variables).join('; ')}.`,
  ]),
  opening(divisorsStep, (step, data) => [
    `We have ${productEquation(step, data)}. Unless $${polynomialLatex(data.divisor, step.goal.variables)} = 0$, it is a divisor of the right side, and that determines ${variablesProse(step, data.unknowns)}.`,
    'Otherwise the right side is zero too.',
  ]),
  opening(coneStep, ({ goal }, { zero }) => [
    `One zero of the form is $${pointsLatex(
      [zero],
      goal.equation.variables().map((i) => goal.variables[i]),
    )}$.`,
    'A line through it that is not tangent meets the quadric once more, which gives the formula with the gcd. The tangent hyperplane remains.',
  ]),
  opening(jumpsStep, ({ goal, proofs }, data, teller) => [
    ...(data.conditions.length < goal.conditions.length ? ['Leave the conditions aside.'] : []),
    ...fundamentalBlocks(goal, data, proofs, teller),
  ]),
]);

/** What is new in a case: its substitution, its conditions and its equations. Empty if nothing is. */
function labelOf({ goal: parent }: CheckedStep, { goal, values }: Case): Prose {
  const assignment = assignmentLatex(parent.variables, values, goal.variables);
  const equations = equationsOf(goal);
  if (assignment) return `$${assignment}$${equations.length > 0 ? `, with ${systemProse(goal)}` : ''}`;
  const isNew = (known: readonly Polynomial[]) => (f: Polynomial) => !known.some((g) => g.equals(f));
  return listed([
    ...equations.filter(isNew(equationsOf(parent))).map((e) => `$${equationLatex(e, goal.variables)}$`),
    ...goal.conditions.filter(isNew(parent.conditions)).map((g) => `$${conditionLatex(g, goal.variables)}$`),
  ]);
}

export function tellStep(node: CheckedStep, teller: Teller): Block[] {
  const { step } = node;
  const first = OPENINGS.get(step.rule.name)?.(node, step.data as never, teller) ?? [];
  const cases = node.cases.map((next, i) => ({
    label: labelOf(node, node.branches[i]),
    blocks:
      next.step.rule.name === freeStep.name ? [] : amongVariables(node.goal.variables, () => tellStep(next, teller)),
  }));
  if (cases.length === 0) return first;
  if (cases.length === 1) {
    const [{ label, blocks }] = cases;
    const isSaid = step.rule.name === jumpsStep.name || (step.rule.name === finiteStep.name && blocks.length === 0);
    return [...first, ...(label && !isSaid ? [`Then ${label}.`] : []), ...blocks];
  }
  const labelled = cases.map(({ label, blocks }) => ({ label: label || 'Otherwise', blocks }));
  return [...first, ...caseBlocks(labelled, teller)];
}
