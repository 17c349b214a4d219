import { type Monomial, monomialDegree } from '../../algebra/monomial.js';
import { Polynomial } from '../../algebra/polynomial.js';
import type { Bounds, Measure } from '../bounds.js';

export interface SmallTerm {
  readonly coefficient: number;
  readonly monomial: Monomial;
  readonly degree: number;
  /** The variables that occur, ascending. */
  readonly support: readonly number[];
  /** The same as bits, and those of them that have an odd exponent. */
  readonly occurring: number;
  readonly odd: number;
}

/** Ways to sign a stem, one for each class. A set bit negates a term; the last term has the lowest bit. */
export interface Signings {
  /** Beside a positive constant term. */
  readonly withConstant: readonly number[];
  /** With no constant term, where P → −P joins some of the former. */
  readonly alone: readonly number[];
}

/**
 * The nonconstant part of some polynomials, up to the signs of its terms. Stems form a tree, in which a child has
 * more terms, and each class of a selection belongs to exactly one stem.
 */
export interface Stem extends Measure {
  readonly terms: readonly SmallTerm[];
  readonly variables: number;
  children(): Stem[];
  signings(): Signings;
}

export interface Equation {
  polynomial: Polynomial;
  variables: readonly string[];
}

export function smallTerm(coefficient: number, monomial: Monomial): SmallTerm {
  const support: number[] = [];
  let occurring = 0;
  let odd = 0;
  for (let i = 0; i < monomial.length; i++) {
    if (monomial[i] === 0) continue;
    support.push(i);
    occurring |= 1 << i;
    odd |= (monomial[i] & 1) << i;
  }
  return { coefficient, monomial, degree: monomialDegree(monomial), support, occurring, odd };
}

function signedCoefficient(terms: readonly SmallTerm[], signs: number, index: number): number {
  return (signs >> (terms.length - 1 - index)) & 1 ? -terms[index].coefficient : terms[index].coefficient;
}

/** Whether the stem is selected without a constant term. */
export const standsAlone = (bounds: Bounds, stem: Stem): boolean =>
  stem.variables >= bounds.leastVariables && stem.monomials === (bounds.monomials ?? stem.monomials);

/** The stem is selected with each constant term from 1 to this. */
export function largestConstant(bounds: Bounds, stem: Stem): number {
  if (stem.variables < bounds.leastVariables || (bounds.family === 'homogeneous' && stem.monomials > 0)) return 0;
  if (bounds.monomials !== undefined && stem.monomials !== bounds.monomials - 1) return 0;
  return Math.min(bounds.size - stem.size, Math.floor(bounds.product / stem.product));
}

/** The stems of whole subtrees, parents first. */
export function* descendants(roots: readonly Stem[]): Generator<Stem> {
  const pending = roots.toReversed();
  for (let stem = pending.pop(); stem; stem = pending.pop()) {
    yield stem;
    const children = stem.children();
    for (let i = children.length - 1; i >= 0; i--) pending.push(children[i]);
  }
}

const LETTERS = [...'xyztuvw'];

/** The member of a class that stands for it. Its leading coefficient is positive. */
export function equationOf({ terms, variables }: Stem, signs: number, constant: number): Equation {
  const signed = terms.map(({ monomial }, i) => ({
    coefficient: BigInt(signedCoefficient(terms, signs, i)),
    monomial,
  }));
  const polynomial = Polynomial.fromTerms([...signed, { coefficient: BigInt(constant), monomial: [] }]);
  return {
    polynomial: polynomial.leadingCoefficient < 0n ? polynomial.neg() : polynomial,
    variables:
      variables <= LETTERS.length
        ? LETTERS.slice(0, variables)
        : Array.from({ length: variables }, (_, i) => `x${i + 1}`),
  };
}
