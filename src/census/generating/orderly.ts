// Orderly generation, after Read (1978): a canonical list of terms stays canonical without its last term, so
// extending only canonical lists reaches each of them once, and nothing has to be remembered.
import { indices } from '../../algebra/integers.js';
import { exponentOf, type Monomial, withExponent } from '../../algebra/monomial.js';
import { type Bounds, type Measure, NOTHING, withTerms } from '../bounds.js';
import { MAX_MONOMIALS } from '../selection.js';
import { automorphismsWith, setPrefix, type TermPermutation, WIDTH } from './canonical.js';
import { signingsOf } from './signs.js';
import { type Signings, type SmallTerm, type Stem, smallTerm } from './stem.js';

const LINEAR = indices(WIDTH).map((v) => smallTerm(1, withExponent([], v, 1)));

/** The tree of all stems within the bounds, or of the homogeneous ones. */
export const orderlyRoot = (bounds: Bounds): Stem => new OrderlyStem(bounds, NOTHING, [], 0, [], 0);

class OrderlyStem implements Stem {
  readonly size: number;
  readonly product: number;
  readonly monomials: number;

  constructor(
    private readonly bounds: Bounds,
    measure: Measure,
    readonly terms: readonly SmallTerm[],
    readonly variables: number,
    private readonly automorphisms: readonly TermPermutation[],
    /** So many terms, all of a higher degree than the last, have no automorphism of their own. */
    private readonly rigid: number,
  ) {
    this.size = measure.size;
    this.product = measure.product;
    this.monomials = measure.monomials;
  }

  signings(): Signings {
    return signingsOf(this.terms, this.variables, this.automorphisms);
  }

  children(): Stem[] {
    const { bounds, terms } = this;
    const children: Stem[] = [];
    if (!withTerms(bounds, this, 2)) return children;
    if (terms.length === MAX_MONOMIALS) throw new RangeError(`a class has more than ${MAX_MONOMIALS} monomials`);
    const last = terms.at(-1);
    const highest = last?.degree ?? bounds.degree;
    const lowest = last && bounds.family === 'homogeneous' ? highest : 1;
    const cells = setPrefix(terms, Math.min(bounds.variables, this.variables + highest));
    for (let degree = lowest; degree <= highest && withTerms(bounds, this, 1 << degree); degree++) {
      const previous = degree === last?.degree ? last.monomial : undefined;
      if (degree === 1) {
        // Most stems end in linear terms, which are the first variable of a cell.
        for (let v = previous?.length ?? 0; v < cells.length; v++)
          if (cells[v] === v) this.addChildren(LINEAR[v], children);
      } else
        for (const monomial of arrangedMonomials(degree, cells, previous))
          this.addChildren(smallTerm(1, monomial), children);
    }
    return children;
  }

  /** With each multiple of a monomial. */
  private addChildren(monic: SmallTerm, children: Stem[]): void {
    const { monomial, degree } = monic;
    const variables = Math.max(this.variables, monomial.length);
    const { terms } = this;
    const opensDegree = terms.length > 0 && degree < terms[terms.length - 1].degree;
    const rigid = opensDegree && this.automorphisms.length === 0 ? terms.length : this.rigid;
    for (let coefficient = 1; ; coefficient++) {
      const measure = withTerms(this.bounds, this, coefficient << degree);
      if (!measure || !canBeCompleted(this.bounds, measure, variables, degree)) return;
      const term = coefficient === 1 ? monic : smallTerm(coefficient, monomial);
      const automorphisms = automorphismsWith(term, rigid);
      // A greater coefficient would only make the term a better candidate for an earlier place.
      if (!automorphisms) return;
      children.push(new OrderlyStem(this.bounds, measure, appended(terms, term), variables, automorphisms, rigid));
    }
  }
}

/** Several times faster than a spread, which leaves room to grow. */
function appended(terms: readonly SmallTerm[], last: SmallTerm): SmallTerm[] {
  const longer = new Array<SmallTerm>(terms.length + 1);
  for (let i = 0; i < terms.length; i++) longer[i] = terms[i];
  longer[terms.length] = last;
  return longer;
}

/** False only if no further terms, of at most this degree, can bring the variables and the terms that are asked for. */
function canBeCompleted(bounds: Bounds, measure: Measure, variables: number, degree: number): boolean {
  const missing = bounds.leastVariables - variables;
  const termsLeft = (bounds.monomials ?? Infinity) - measure.monomials;
  if (missing > termsLeft * degree) return false;
  const occurrences = Math.max(0, missing, bounds.monomials === undefined ? 0 : termsLeft - 1);
  return measure.size + 2 * occurrences <= bounds.size && measure.product * (1 << occurrences) <= bounds.product;
}

/** The monomials of a degree whose exponents fall within each cell, and that come after `previous`, in order. */
function arrangedMonomials(degree: number, cells: Uint8Array, previous: Monomial | undefined): Monomial[] {
  const monomials: Monomial[] = [];
  const exponents: number[] = [];
  const extend = (v: number, left: number, tied: Monomial | undefined): void => {
    if (left === 0) {
      if (!tied) monomials.push(exponents.slice(0, v));
      return;
    }
    if (v === cells.length) return;
    const ceiling = tied ? exponentOf(tied, v) : Infinity;
    for (let exponent = Math.min(left, ceiling, cells[v] < v ? exponents[v - 1] : left); exponent >= 0; exponent--) {
      exponents[v] = exponent;
      extend(v + 1, left - exponent, exponent === ceiling ? tied : undefined);
    }
  };
  extend(0, degree, previous);
  return monomials;
}
