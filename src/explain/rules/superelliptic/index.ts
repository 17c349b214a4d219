import { Polynomial } from '../../../algebra/polynomial.js';
import { type Dense, integerRoots } from '../../../algebra/roots.js';
import { unmetered } from '../../../algebra/work.js';
import { monicOf } from '../../../proof/rules/superelliptic/root-field.js';
import {
  curveOf,
  type DescentData,
  descend,
  type FieldData,
  type PowerShape,
  rightSide,
  superellipticRule,
  usesSigns,
} from '../../../proof/rules/superelliptic/superelliptic.js';
import { type Group, minkowskiBound } from '../../../proof/rules/superelliptic/whole-group.js';
import { fieldElement } from '../../../toolbox/number-fields/maximal-order.js';
import { type Block, formula, listed, type Prose, powerProse } from '../../document.js';
import { factorLatex, found, polynomialLatex, powerLatex, productLatex } from '../../math.js';
import { freeLetter } from '../../naming/letters.js';
import { own, ownName } from '../../naming/own-letters.js';
import { narrator, type Teller } from '../../narrator.js';
import { BY_MACHINE } from '../by-machine.js';
import { COPRIME_FACTORS_NARRATOR } from './coprime-factors.js';
import { quadraticRingBlocks } from './quadratic-ring.js';

const LONGEST_LIST = 12;

type Descended = DescentData & { readonly classes: readonly unknown[] };

const inOmega = (coefficients: Dense): string =>
  polynomialLatex(Polynomial.fromCoefficients(coefficients, 0), [ownName('omega')]);

const primesProse = (primes: readonly number[]): Prose =>
  primes.length > LONGEST_LIST ? `${primes.length} primes up to ${primes.at(-1)}` : listed(primes.map(String));

export function shapeLatex(variables: readonly string[], data: PowerShape): string {
  const { weight, base, exponent } = data;
  const side = weight < 0n ? -1n : 1n;
  const scale = weight * side === 1n ? [] : [`${weight * side}`];
  const left = productLatex([...scale, powerLatex(base, exponent, variables)]);
  return `${left} = ${polynomialLatex(rightSide(data).mul(side), variables)}`;
}

function generatorsProse({ field, generators }: Group, teller: Teller): Prose {
  const numbers = generators.map((vector) => {
    const { numerator, denominator } = fieldElement(field.order, { vector, denominator: 1n });
    return denominator === 1n ? `$${inOmega(numerator)}$` : `$\\frac{${inOmega(numerator)}}{${denominator}}$`;
  });
  if (numbers.length <= LONGEST_LIST) return listed(numbers);
  const title = `The generators for $${inOmega(field.order.polynomial)} = 0$`;
  return `the ${numbers.length} numbers of ${teller.appendix(title, [`They are ${listed(numbers)}.`])}`;
}

/** What one factor says of its linear form. */
function fieldProse(
  variables: readonly string[],
  data: Descended,
  group: Group,
  { factor }: FieldData,
  teller: Teller,
): Prose {
  const { field } = group;
  const [x, z] = data.arguments;
  const opening = `is a ${powerProse(data.exponent)} times a product of powers of`;
  if (field.degree === 1) {
    return `The factor $${polynomialLatex(x.mul(factor[1]).add(factor[0]), variables)}$ ${opening} ${generatorsProse(group, teller)}.`;
  }
  const beta = own`${polynomialLatex(x.mul(field.lead), variables)} - \\omega${z ? ` ${factorLatex(z, variables)}` : ''}`;
  return [
    own`Let $${inOmega(monicOf(factor))} = 0$. In the field of $\\omega$, the right side has the factor $${beta}$.`,
    `Its valuations are multiples of ${data.exponent}, except above ${primesProse(data.support)}.`,
    `The ideals above those primes generate the class group, as the ideals up to Minkowski's bound ${minkowskiBound(field)} show.`,
    `So $${beta}$ ${opening} ${generatorsProse(group, teller)}: these are independent, and as many as Dirichlet's theorem allows.`,
  ].join(' ');
}

function sieveProse(data: Descended, variables: readonly string[]): Prose {
  const p = freeLetter(variables, 'pq');
  const signs = usesSigns(curveOf(data)) ? ', and with the signs at its real points' : '';
  // On a form the base of the power may have a denominator.
  const points = curveOf(data).isProjective ? 'points' : 'integer points';
  const test = `We compare each product with the $${p}$-adic ${points} of the curve, for $${p}$ among ${primesProse(data.sieve)}${signs}${BY_MACHINE}.`;
  const count = data.classes.length;
  if (count === 0) return `${test} None agrees at all of these places.`;
  return `${test} That leaves ${count === 1 ? 'one class' : `${count} classes`}, up to ${powerProse(data.exponent)}s.`;
}

/** The classes that the factors can lie in, and those of them that the sieve leaves. */
export const classesProse = (
  variables: readonly string[],
  data: Descended,
  groups: readonly Group[],
  teller: Teller,
): Prose[] => [
  ...groups.map((group, i) => fieldProse(variables, data, group, data.fields[i], teller)),
  sieveProse(data, variables),
];

const superellipticNarrator = narrator(superellipticRule, {
  renews: (_node, data) => data.arguments.length === 1,
  reason(node, data) {
    const count = data.classes.length;
    const where = data.fields.every(({ factor }) => factor.length === 2) ? 'over the rationals' : 'in a number field';
    const opening = `Descent ${where} on $${shapeLatex(node.goal.variables, data)}$`;
    if (count > 0)
      return `${opening} leaves ${count} Thue equation${count > 1 ? 's' : ''}, and ${found(node.solutions, node.goal.variables, '')}.`;
    const rest = node.solutions.length > 0 ? ', unless both sides are zero' : '';
    const real = usesSigns(curveOf(data)) ? 'real points and ' : '';
    return own`${opening} leaves no class that has ${real}$p$-adic points at every prime${rest}.`;
  },
  tell(node, data, teller) {
    const classical = quadraticRingBlocks(node, data);
    if (classical) return classical;
    const { variables } = node.goal;
    const { groups, covers } = unmetered(() => descend(node.goal, data));
    const [x, z] = data.arguments.map((argument) => polynomialLatex(argument, variables));
    const hasRoots = !z && unmetered(() => integerRoots(data.value)).length > 0;
    const blocks: Block[] = [
      'Write the equation as',
      formula(shapeLatex(node.goal.variables, data)),
      ...(z
        ? [
            `Unless both vanish, divide $${x}$ and $${z}$ by their greatest common divisor; the left side is still a rational ${powerProse(data.exponent)} times the same constant.`,
          ]
        : []),
      ...(hasRoots ? ['The integer roots of the right side are tried directly. Suppose that it is not zero.'] : []),
      ...classesProse(variables, data, groups, teller),
    ];
    if (z) return [...blocks, `So $${x} = ${z} = 0$.`, ...teller.tell(node.cases[0])];
    if (covers.length === 0)
      return node.solutions.length > 0
        ? [...blocks, `The roots give ${found(node.solutions, node.goal.variables, '')}.`]
        : blocks;
    const how =
      groups[0].field.degree === 1
        ? `Eliminating $${x}$ between two factors gives a Thue equation for ${covers.length > 1 ? 'each' : 'it'}.`
        : own`In ${covers.length > 1 ? 'each' : 'this'} class, the base of the power lies in a known lattice, and the coefficient of $\\omega$ gives a Thue equation in its coordinates.`;
    const labels = covers.map(({ abscissa, lead }, i) => {
      const left = polynomialLatex(data.arguments[0].mul(lead), variables);
      return `Class ${i + 1}, $${left} = ${polynomialLatex(abscissa, node.cases[i].goal.variables)}$`;
    });
    const told = teller.cases(node.cases, labels);
    return [
      ...blocks,
      how,
      ...told,
      `${hasRoots ? 'With the roots, this' : 'This'} gives ${found(node.solutions, node.goal.variables, '')}.`,
    ];
  },
});

export const SUPERELLIPTIC_NARRATORS = [superellipticNarrator, COPRIME_FACTORS_NARRATOR];
