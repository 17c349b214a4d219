// Canonical orders of variables, by colour refinement and individualisation as in graph canonisation (McKay).
import { abs, indices } from '../algebra/integers.js';
import { monomialDegree } from '../algebra/monomial.js';
import { Polynomial } from '../algebra/polynomial.js';

/** Past this many candidate orders, which takes a very regular equation in many variables, the best so far is used. */
const MAX_ORDERS = 200;

function mix(a: number, b: number): number {
  const product = Math.imul(a ^ (a >>> 15), 0x2c1b3c6d) + Math.imul(b + 0x3779b1, 0x297a2d39);
  return product ^ (product >>> 13);
}

/** A term whose weight stands for its coefficient and the polynomial that it is in. */
interface Marked {
  readonly weight: number;
  readonly monomial: readonly number[];
}

const countDistinct = (colours: readonly number[]): number =>
  colours.length > 8
    ? new Set(colours).size
    : colours.reduce((n, colour, i) => n + (colours.indexOf(colour) === i ? 1 : 0), 0);

function refine(terms: readonly Marked[], start: readonly number[]): readonly number[] {
  let colours = start;
  for (let cells = countDistinct(colours); cells < colours.length; ) {
    const next = colours.map((colour) => mix(colour, 1));
    for (const { weight, monomial } of terms) {
      let hash = weight;
      for (let i = 0; i < monomial.length; i++) if (monomial[i]) hash = (hash + mix(colours[i], monomial[i])) | 0;
      for (let i = 0; i < monomial.length; i++) if (monomial[i]) next[i] = (next[i] + mix(hash, monomial[i])) | 0;
    }
    const refined = countDistinct(next);
    if (refined <= cells) break;
    [colours, cells] = [next, refined];
  }
  return colours;
}

/** Orders of the variables. Renaming the variables gives the same set of rearranged polynomials. */
function candidateOrders(
  terms: readonly Marked[],
  count: number,
  areTwins: (i: number, j: number) => boolean,
): number[][] {
  const orders: number[][] = [];
  const explore = (start: readonly number[]): void => {
    const colours = refine(terms, start);
    const order = indices(count).sort((i, j) => colours[i] - colours[j]);
    const tied = order.find((variable, k) => k > 0 && colours[variable] === colours[order[k - 1]]);
    if (tied === undefined) {
      orders.push(order);
      return;
    }
    const tried: number[] = [];
    for (const variable of order.filter((i) => colours[i] === colours[tied])) {
      if (orders.length >= MAX_ORDERS || tried.some((other) => areTwins(other, variable))) continue;
      tried.push(variable);
      explore(colours.with(variable, mix(colours[variable], countDistinct(colours) + 1)));
    }
  };
  explore(new Array(count).fill(0));
  return orders;
}

const marked = (polynomial: Polynomial, role: number, weigh: (c: bigint) => bigint = (c) => c): Marked[] =>
  polynomial.terms.map(({ coefficient, monomial }) => ({
    weight: mix(role, Number(weigh(coefficient) % 0x7fffffffn)),
    monomial,
  }));

const reordered = (p: Polynomial, order: readonly number[]): Polynomial => p.renumber((i) => order.indexOf(i));
const swapped = (p: Polynomial, i: number, j: number): Polynomial => p.renumber((k) => (k === i ? j : k === j ? i : k));

function leastBy<T>(candidates: readonly T[], key: (candidate: T) => string): T {
  if (candidates.length === 1) return candidates[0];
  const keys = candidates.map(key);
  return candidates[keys.indexOf(keys.toSorted()[0])];
}

/** A total that changes sign with the polynomial, and ignores the order of variables. */
function orientation(polynomial: Polynomial): bigint {
  const { terms } = polynomial;
  let total = 0n;
  for (let t = 0; t < terms.length; t++) {
    if (total !== 0n && monomialDegree(terms[t].monomial) < monomialDegree(terms[t - 1].monomial)) break;
    total += terms[t].coefficient;
  }
  return total;
}

export interface Arrangement {
  readonly order: readonly number[];
  readonly negate: boolean;
}

/** An order of the variables and an overall sign that do not depend on those given. `sides` groups the side conditions. */
export function canonicalArrangement(
  equation: Polynomial,
  sides: readonly (readonly Polynomial[])[],
  count: number,
): Arrangement {
  const sideKey = (move: (p: Polynomial) => Polynomial): string =>
    sides.map((group) => group.map((p) => move(p).key()).sort()).join('|');
  const areTwins = (i: number, j: number): boolean =>
    swapped(equation, i, j).equals(equation) && sideKey((p) => swapped(p, i, j)) === sideKey((p) => p);
  const sideTerms: Marked[] = [];
  sides.forEach((group, role) => {
    for (const p of group) for (const term of marked(p, role + 1)) sideTerms.push(term);
  });
  const total = orientation(equation);
  const candidates = (total === 0n ? [false, true] : [total < 0n]).flatMap((negate) => {
    const terms = [...marked(equation, 0, (c) => (negate ? -c : c)), ...sideTerms];
    return candidateOrders(terms, count, areTwins).map((order) => ({ order, negate }));
  });
  const key = ({ order, negate }: Arrangement): string =>
    `${reordered(negate ? equation.neg() : equation, order).key()}|${sideKey((p) => reordered(p, order))}`;
  return leastBy(candidates, key);
}

/** The signs of the variables and of the whole that make the earliest terms positive: elimination over F₂. */
function withBestSigns(polynomial: Polynomial): Polynomial {
  const basis: { mask: bigint; flips: boolean }[] = [];
  return polynomial.mapCoefficients((coefficient, monomial) => {
    let mask = monomial.reduce((bits, exponent, i) => bits | (BigInt(exponent % 2) << BigInt(i + 1)), 1n);
    let flips = false;
    for (const row of basis) {
      if ((mask ^ row.mask) < mask) [mask, flips] = [mask ^ row.mask, flips !== row.flips];
    }
    if (mask === 0n) return flips ? -coefficient : coefficient;
    basis.push({ mask, flips: flips !== coefficient < 0n });
    return abs(coefficient);
  });
}

/** One polynomial for each class: the same after permuting variables, changing their signs, and P → −P. */
export function normalForm(polynomial: Polynomial): Polynomial {
  const used = polynomial.variables();
  const compact = reordered(polynomial, used);
  const signed = withBestSigns(compact);
  const areTwins = (i: number, j: number): boolean => withBestSigns(swapped(compact, i, j)).equals(signed);
  const orders = candidateOrders(marked(compact, 0, abs), used.length, areTwins);
  // Variables of higher degree come first, which is how people write.
  const byDegree = (order: number[]): number[] => order.toSorted((i, j) => compact.degreeIn(j) - compact.degreeIn(i));
  const forms = orders.map((order) => withBestSigns(reordered(compact, byDegree(order))));
  return leastBy(forms, (form) => form.key()) ?? Polynomial.ZERO;
}
