// Polynomials whose sign is worth a case split, once the sign of each variable is known.
import { abs, floorRoot, gcd } from '../../algebra/integers.js';
import { exponentOf, monomialDegree } from '../../algebra/monomial.js';
import { Polynomial, type Term } from '../../algebra/polynomial.js';
import { spend } from '../../algebra/work.js';
import { coordinates, type Goal } from '../../proof/goal.js';
import { hasPlainSign } from '../../proof/rules/inequality/leaf.js';
import type { Region } from './region.js';

/** 1 or −1 if the region shows at sight that ±g ≥ 0, and otherwise 0. */
export function plainSign(g: Polynomial, { frame }: Region): bigint {
  const value = frame.express(g);
  return hasPlainSign(value, 1, frame) ? 1n : hasPlainSign(value, -1, frame) ? -1n : 0n;
}

/** The largest root of |a| − |b| after cancelling, roughly: x⁴ and y² give x² − y. */
function balance(a: Term, b: Term, signs: readonly bigint[]): Polynomial | undefined {
  const difference = signs.map((_, i) => exponentOf(a.monomial, i) - exponentOf(b.monomial, i));
  if (difference.every((k) => k >= 0) || difference.every((k) => k <= 0)) return undefined;
  const root = Number(difference.reduce((common, k) => gcd(common, BigInt(k)), 0n));
  const common = gcd(a.coefficient, b.coefficient);
  const side = ({ coefficient }: Term, direction: number): Polynomial => {
    const exponents = difference.map((k) => Math.max(0, direction * k) / root);
    const sign = signs.reduce((product, s, i) => (exponents[i] % 2 ? product * s : product), 1n);
    return Polynomial.term(sign * floorRoot(abs(coefficient / common), root), exponents);
  };
  return side(a, 1).sub(side(b, -1));
}

const divides = (a: Term, b: Term): boolean => a.monomial.every((k, i) => k <= exponentOf(b.monomial, i));

/** Undecided comparisons: of the forms by size, and of leading terms of the equation that could cancel. */
export function comparisonsOf(
  goal: Goal,
  region: Region,
  forms: readonly Polynomial[] = coordinates(goal),
): { orders: Polynomial[]; balances: Polynomial[] } {
  const { terms } = goal.equation;
  spend(terms.length ** 2);
  const signs = goal.variables.map((_, i) => plainSign(Polynomial.variable(i), region));
  const sizes = forms.map((f) => f.mul(plainSign(f, region))).filter((size) => !size.isZero);
  const orders = sizes.flatMap((x, i) => sizes.slice(i + 1).map((y) => x.sub(y)));
  const signOf = ({ coefficient, monomial }: Term): bigint =>
    monomial.reduce((product, k, i) => (k % 2 ? product * signs[i] : product), coefficient < 0n ? -1n : 1n);
  const leading = terms.filter((a) => !terms.some((b) => b !== a && divides(a, b)));
  const balances = leading
    .flatMap((a, i) => leading.slice(i + 1).map((b) => [a, b]))
    .filter(([a, b]) => signOf(a) * signOf(b) < 0n)
    .sort((p, q) => monomialDegree(q[1].monomial) - monomialDegree(p[1].monomial))
    .flatMap(([a, b]) => balance(a, b, signs) ?? []);
  const isOpen = (g: Polynomial): boolean => {
    const stated = [g, g.neg()].flatMap((h) => [h, h.sub(1n)]);
    const known = [...goal.conditions, ...goal.equalities].some((c) => stated.some((h) => h.equals(c)));
    return !known && !g.isConstant && plainSign(g, region) === 0n;
  };
  return { orders: orders.filter(isOpen), balances: balances.filter(isOpen) };
}
