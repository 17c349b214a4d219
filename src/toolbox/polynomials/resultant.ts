// The subresultant algorithm (Cohen, A Course in Computational Algebraic Number Theory, 3.3.7).
import { withExponent } from '../../algebra/monomial.js';
import { Polynomial } from '../../algebra/polynomial.js';
import { exactQuotient } from './polynomial-gcd.js';

export const leadIn = (f: Polynomial, variable: number): Polynomial =>
  f.coefficientsIn(variable).at(-1) ?? Polynomial.ZERO;

/** A polynomial, followed by any cofactors that undergo the same operations. */
type Row = readonly Polynomial[];

function pseudoRemainder(dividend: Row, divisor: Row, variable: number): Row {
  const below = divisor[0].coefficientsIn(variable);
  const lead = below.pop() ?? Polynomial.ZERO;
  const rest = dividend[0].coefficientsIn(variable);
  let cofactors = dividend.slice(1);
  for (let top = rest.pop(); top; top = rest.length > below.length ? rest.pop() : undefined) {
    const shift = rest.length - below.length;
    const minusTop = top.neg();
    for (let k = 0; k < rest.length; k++) {
      rest[k] = rest[k].mul(lead);
      if (k >= shift && !top.isZero) rest[k] = rest[k].add(below[k - shift].mul(minusTop));
    }
    if (cofactors.length === 0) continue;
    const shifted = minusTop.mul(Polynomial.term(1n, withExponent([], variable, shift)));
    cofactors = cofactors.map((entry, i) => entry.mul(lead).add(divisor[i + 1].mul(shifted)));
  }
  return [Polynomial.fromCoefficients(rest, variable), ...cofactors];
}

/** The last row of the remainder sequence, which is free of the variable, and the resultant. */
function remainderSequence(first: Row, second: Row, variable: number): { last: Row; resultant: () => Polynomial } {
  const degreeOf = (row: Row): number => row[0].degreeIn(variable);
  const bothOdd = (a: Row, b: Row): boolean => degreeOf(a) % 2 === 1 && degreeOf(b) % 2 === 1;
  const isSwapped = degreeOf(first) < degreeOf(second);
  let [a, b] = isSwapped ? [second, first] : [first, second];
  let negative = isSwapped && bothOdd(a, b);
  let [g, h] = [Polynomial.ONE, Polynomial.ONE];
  while (degreeOf(b) > 0) {
    const delta = degreeOf(a) - degreeOf(b);
    negative = negative !== bothOdd(a, b);
    const scale = g.mul(h.pow(delta));
    [a, b] = [b, pseudoRemainder(a, b, variable).map((entry) => exactQuotient(entry, scale))];
    g = leadIn(a[0], variable);
    if (delta > 0) h = exactQuotient(g.pow(delta), h.pow(delta - 1));
  }
  const resultant = (): Polynomial => {
    if (b[0].isZero) return Polynomial.ZERO;
    const value = degreeOf(a) === 0 ? Polynomial.ONE : exactQuotient(b[0].pow(degreeOf(a)), h.pow(degreeOf(a) - 1));
    return negative ? value.neg() : value;
  };
  return { last: b, resultant };
}

export const resultant = (f: Polynomial, g: Polynomial, variable: number): Polynomial =>
  remainderSequence([f], [g], variable).resultant();

export interface Elimination {
  /** left·f + right·g, free of the variable. It vanishes if f and g share a factor with that variable in it. */
  readonly result: Polynomial;
  readonly left: Polynomial;
  readonly right: Polynomial;
}

export function eliminate(f: Polynomial, g: Polynomial, variable: number): Elimination {
  const { ONE, ZERO } = Polynomial;
  const [result, left, right] = remainderSequence([f, ONE, ZERO], [g, ZERO, ONE], variable).last;
  return { result, left, right };
}
