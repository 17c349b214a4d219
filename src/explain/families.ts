import { gcd } from '../algebra/integers.js';
import { Polynomial } from '../algebra/polynomial.js';
import { type AscentFamily, Chain } from '../proof/families/ascent.js';
import type { Family } from '../proof/families/infinitude.js';
import type { PellFamily } from '../proof/families/pell.js';
import { listed, type Prose } from './document.js';
import { alphabetical, factorLatex, nameLatex, pointsLatex, polynomialLatex, tupleLatex } from './math.js';
import { clearParameters } from './naming/clear-names.js';
import { BY_MACHINE } from './rules/by-machine.js';

function dividedLatex(numerator: Polynomial, denominator: bigint, names: readonly string[]): string {
  const common = gcd(numerator.content(), denominator);
  const top = numerator.over(common);
  return common === denominator ? polynomialLatex(top, names) : `${factorLatex(top, names)}/${denominator / common}`;
}

const pellLatex = ({ radicand, parameters }: PellFamily, norm: bigint): string =>
  `${polynomialLatex(Polynomial.term(1n, [2]).sub(Polynomial.term(radicand, [0, 2])), parameters)} = ${norm}`;

function pellProse(family: PellFamily, point: string): Prose {
  const { parameters, norm, start, values, denominator, from } = family;
  const [u, v] = parameters.map(nameLatex);
  const range = from === undefined ? `$${u}$ and $${v}$` : `$${u} \\ge 0$ and $${v} \\ge ${from}$`;
  const belongs = from === undefined || (start[0] >= 0n && start[1] >= from);
  return [
    `$${point} = ${tupleLatex(values.map((f) => dividedLatex(f, denominator, parameters)))}$`,
    ` for all integers ${range} with $${pellLatex(family, norm)}$`,
    denominator > 1n ? ' that make these integers' : '',
    belongs ? `, such as $${pointsLatex([start], parameters)}$` : '',
  ].join('');
}

/** The letters for the sequence, its polynomials, a position in it, the position of the start, and a degree. */
const ascentLetters = ({ parameters }: AscentFamily, variables: readonly string[]): string[] =>
  clearParameters(['t', 'F', 'j', 'k', 'd'], [...variables, ...parameters]).map((name) => `{${nameLatex(name)}}`);

function ascentProse(family: AscentFamily, variables: readonly string[], point: string): Prose {
  const { parameters, surface, start, level, period, values, denominator } = family;
  const [u, v, w] = parameters.map(nameLatex);
  const [t, F, j, k, d] = ascentLetters(family, variables);
  const chain = new Chain(surface);
  const [first, second] = [0, 1].map((i) => polynomialLatex(Polynomial.fromCoefficients(chain.at(i), i), parameters));
  const levels = [0, 1, 2].map((i) => level + i * (period ?? 1)).join(', ');
  return [
    `$${point} = ${tupleLatex(values.map((f) => dividedLatex(f, denominator, parameters)))}$`,
    denominator > 1n ? ' where these are integers,' : '',
    ` with $${u} ${v} ${w} = ${polynomialLatex(surface, parameters)}$ and $(${u}, ${v}) = (${t}_0, ${t}_1)$,`,
    ` for each sequence without zeros that has $${t}_{${j} - 1} ${t}_{${j} + 1} = ${F}_${j}(${t}_${j})$`,
    ` and ends in $(${t}_${k}, ${t}_{${k} + 1}) = ${tupleLatex(start)}$, for one of $${k} = ${levels}, \\dots$;`,
    ` here $${F}_0(${u}) = ${first}$, $${F}_1(${v}) = ${second}$, and $${F}_{${j} + 1}(${t})$ is the primitive part of`,
    ` $${t}^${d} ${F}_{${j} - 1}(${F}_${j}(0)/${t})$ with a positive leading coefficient, where $${d}$ is the degree of $${F}_{${j} - 1}$`,
  ].join('');
}

function ascentInfinitude(family: AscentFamily, variables: readonly string[]): Prose[] {
  const { parameters, level, period, denominator } = family;
  const [u, v, w] = parameters.map(nameLatex);
  const [t, F, j, k] = ascentLetters(family, variables);
  const start = `$${t}_${k}$ and $${t}_{${k} + 1}$`;
  const laurent = `This is Mordell's ascent. Modulo $${t}_{${j} + 1}$, the product $${t}_${j} ${t}_{${j} + 2}$ is $${F}_{${j} + 1}(0)$, and so $${F}_${j}(${t}_${j})$ and $${F}_{${j} + 2}(${t}_{${j} + 2})$ vanish together. Hence $${u}$, $${v}$ and $${w}$ are Laurent polynomials in ${start}, and by Gauss's lemma their coefficients are integers.`;
  const powers = 'the logarithms of the terms grow geometrically';
  if (period === undefined)
    return [
      `${laurent} So their values at this start are integers.`,
      `Measure each $${t}_${j}$ against the geometric mean of the sizes of the roots of $${F}_${j}$. The product of the means at $${j} - 1$ and $${j} + 1$ is $|${F}_${j}(0)|$, so from those of $${F}_{${level}}$ and $${F}_{${level + 1}}$ on the means tend to infinity. For a large $${k}$, then, ${start} are tiny in this measure, and $${t}_{${k} - 1}$ is huge. The product of the two degrees exceeds $4$, so on the way down ${powers}. Thus $|${u}|$ tends to infinity with $${k}$.`,
    ];
  const residues =
    denominator > 1n
      ? ` A period permutes the points of the surface modulo $${denominator}$, so infinitely many of these give integers, as the first does.`
      : '';
  return [
    `${laurent} The polynomials repeat with period $${period}$, and the same lemma carries the divisibilities that hold at the start through each period. So $${u}$, $${v}$ and $${w}$ are integers.`,
    `A start one period higher only prolongs the sequence downwards. It reaches a term that is far larger than the coefficients and than the term before it${BY_MACHINE}. The product of the two degrees exceeds $4$, so ${powers}. Thus $|${u}|$ tends to infinity with $${k}$.${residues}`,
  ];
}

export function familyProse(family: Family, variables: readonly string[]): Prose {
  const point = tupleLatex(variables.map(nameLatex));
  const tuple = (values: readonly Polynomial[], names: readonly string[]): string =>
    tupleLatex(values.map((f) => polynomialLatex(f, names)));
  if (family.kind === 'pell') return pellProse(family, point);
  if (family.kind === 'ascent') return ascentProse(family, variables, point);
  if (family.kind === 'polynomial') {
    const { values, nonnegative } = family;
    const parameters = clearParameters(family.parameters, variables);
    const range = listed(parameters.map((name) => `$${nameLatex(name)}${nonnegative ? ' \\ge 0' : ''}$`));
    return `$${point} = ${tuple(values, parameters)}$ for all integers ${range}`;
  }
  // In the order of the start.
  const order = alphabetical(variables);
  const [names, images] = [order.map((i) => nameLatex(variables[i])), order.map((i) => family.map[i])];
  const map = `$${tupleLatex(names)} \\mapsto ${tuple(images, variables)}$`;
  return `$${pointsLatex([family.start], variables)}$ and all that follows by repeating ${map}${family.inverse ? ' or its inverse' : ''}`;
}

/** Why a family is infinite, where substitution alone does not show it. */
export function infinitudeProse(family: Family, variables: readonly string[]): Prose[] {
  if (family.kind === 'ascent') return ascentInfinitude(family, variables);
  if (family.kind === 'orbit' && family.automorphism)
    return [
      `The map is linear and keeps the equation. By Minkowski's lemma, a finite orbit in $${family.map.length}$ variables would have a period below $${3 ** family.map.length}$, and this one has no such period${BY_MACHINE}.`,
    ];
  if (family.kind !== 'pell') return [];
  const { parameters, radicand, start, denominator } = family;
  const [u, v] = parameters.map(nameLatex);
  const residues =
    denominator > 1n
      ? ` Some power of it is $1$ modulo $${denominator}$, so infinitely many of them give integers, as the first does.`
      : '';
  return [
    `Start from $${pointsLatex([start], parameters)}$. As $${radicand}$ is not a square, Pell's equation $${pellLatex(family, 1n)}$ has a solution in positive integers. Multiplying $${u} + ${v}\\sqrt{${radicand}}$ by the powers of that unit gives infinitely many points of the conic.${residues}`,
  ];
}
