// Polynomials, relations and points in LaTeX, as a mathematician would write them. None of it has dollar signs.
import { abs, indices, min } from '../algebra/integers.js';
import type { Point, Polynomial } from '../algebra/polynomial.js';
import { compareNames, GREEK } from '../equation/names.js';
import type { Goal } from '../proof/goal.js';
import { listed, type Prose } from './document.js';

export type Names = readonly string[];

export const alphabetical = (names: Names): number[] =>
  indices(names.length).sort((i, j) => compareNames(names[i], names[j]));

export function nameLatex(name: string): string {
  if (name.endsWith("'")) return `{${nameLatex(name.slice(0, -1))}'}`;
  const [, stem, index] = /^([A-Za-z]+)_?(\w*)$/.exec(name) ?? ['', 'v', ''];
  const isGreek = GREEK.includes(stem) && stem !== 'omicron';
  const letter = isGreek ? `{\\${stem}}` : stem.length > 1 ? `{\\mathit{${stem}}}` : stem;
  return index ? `${letter}_{${index.replaceAll('_', ',')}}` : letter;
}

/** In alphabetical order of the variables, whatever their order in the goal. */
export function polynomialLatex(polynomial: Polynomial, names: Names): string {
  const order = alphabetical(names);
  const terms = polynomial.inVariables(order).terms.map(({ coefficient, monomial }, position) => {
    const powers = monomial
      .map((k, i) => (k === 0 ? '' : nameLatex(names[order[i]]) + (k > 1 ? `^{${k}}` : '')))
      .join('');
    const sign = position > 0 ? (coefficient < 0n ? ' - ' : ' + ') : coefficient < 0n ? '-' : '';
    return sign + (abs(coefficient) === 1n && powers ? '' : abs(coefficient)) + powers;
  });
  return terms.join('') || '0';
}

/** In brackets, unless it is a single positive term. */
export function factorLatex(polynomial: Polynomial, names: Names): string {
  const latex = polynomialLatex(polynomial, names);
  return polynomial.terms.length > 1 || polynomial.leadingCoefficient < 0n ? `(${latex})` : latex;
}

export function powerLatex(base: Polynomial, exponent: number, names: Names): string {
  if (exponent === 1) return factorLatex(base, names);
  const isAtom =
    base.terms.length === 1 &&
    (base.isConstant ? base.leadingCoefficient > 0n : base.degree === 1 && base.leadingCoefficient === 1n);
  return `${isAtom ? polynomialLatex(base, names) : `(${polynomialLatex(base, names)})`}^{${exponent}}`;
}

/** Factors side by side, with a dot before a number. */
export const productLatex = (factors: readonly string[]): string =>
  factors
    .filter((factor) => factor !== '1')
    .reduce((all, next) => all + (all && /^\d/.test(next) ? ' \\cdot ' : '') + next, '') || '1';

/** `polynomial relation 0`, with terms moved so that none is negative where that reads better. */
function relationLatex(polynomial: Polynomial, names: Names, relation: string, mirrored: string): string {
  const body = polynomial.sub(polynomial.constantTerm);
  if (body.isZero) return `${polynomial.constantTerm} ${relation} 0`;
  const left = body.mapCoefficients((c) => (c > 0n ? c : 0n));
  if (left.isZero) return relationLatex(polynomial.neg(), names, mirrored, relation);
  return `${polynomialLatex(left, names)} ${relation} ${polynomialLatex(left.sub(polynomial), names)}`;
}

export const equationLatex = (polynomial: Polynomial, names: Names): string =>
  relationLatex(polynomial, names, '=', '=');
export const positiveLatex = (polynomial: Polynomial, names: Names): string =>
  relationLatex(polynomial, names, '>', '<');
export const conditionLatex = (condition: Polynomial, names: Names): string =>
  relationLatex(condition, names, '\\ge', '\\le');

export const fractionLatex = ([top, bottom]: readonly [bigint, bigint]): string =>
  bottom === 1n ? `${top}` : `${top}/${bottom}`;

export const tupleLatex = (entries: readonly (string | bigint)[]): string =>
  entries.length === 1 ? `${entries[0]}` : `(${entries.join(', ')})`;

/** "(x, y) = (1, 2), (3, 4)", in alphabetical order of the variables. */
export function pointsLatex(points: readonly (readonly (string | bigint)[])[], names: Names): string {
  const order = alphabetical(names);
  const tuples = points.map((point) => tupleLatex(order.map((i) => point[i])));
  return `${tupleLatex(order.map((i) => nameLatex(names[i])))} = ${tuples.join(',\\allowbreak\\ ')}`;
}

/** The same for solutions as a record has them. */
export const solutionsLatex = (solutions: readonly Record<string, string>[], names: Names): string =>
  pointsLatex(
    solutions.map((solution) => names.map((name) => `${solution[name]}`)),
    names,
  );

/** The equation and the equalities of a goal. */
export const systemProse = ({ equation, equalities, variables }: Goal): Prose =>
  listed(
    [equation, ...equalities]
      .filter((e, i) => !e.isZero || (i === 0 && equalities.length === 0))
      .map((e) => `$${equationLatex(e, variables)}$`),
  );

/** A checked step of any kind. */
type Node = { readonly goal: { readonly variables: Names } };

export const nameOf = ({ goal }: Node, variable: number): string => nameLatex(goal.variables[variable]);
export const latexIn = ({ goal }: Node, f: Polynomial): string => polynomialLatex(f, goal.variables);

/** Without the bounds that another makes needless, as n ≥ 5 does n ≥ 1. */
export function strongestOf(conditions: readonly Polynomial[]): Polynomial[] {
  const forms = conditions.map((g) => g.sub(g.constantTerm).key());
  const least = new Map<string, bigint>();
  for (const [i, { constantTerm }] of conditions.entries())
    least.set(forms[i], min(least.get(forms[i]) ?? constantTerm, constantTerm));
  return conditions.filter((g, i) => g.constantTerm === least.get(forms[i]));
}

export const conditionsProse = (conditions: readonly Polynomial[], names: Names): Prose[] =>
  conditions.map((g) => `$${conditionLatex(g, names)}$`);

/** A longer list of solutions is only counted. */
export const MOST_LISTED = 12;

/** What a search finds. */
export function found(points: readonly Point[], names: Names, lead = 'only '): Prose {
  if (points.length === 0) return 'no solution';
  return points.length > MOST_LISTED ? `${points.length} solutions` : `${lead}$${pointsLatex(points, names)}$`;
}
