// Solving congruences by lifting. Taylor's formula gives P(a + q·t) ≡ P(a) + q·∇P(a)·t (mod q²), so the class of a
// modulo q fixes P modulo q·gcd(q, ∇P(a)). A class is abandoned as soon as that value is not zero.
import { chargeDivision } from './integers.js';
import { exponentOf, monomialDegree } from './monomial.js';
import { Polynomial, type Term } from './polynomial.js';
import { spend } from './work.js';

/** Products of two residues stay exact in a double. */
export const MAX_LIFTED_MODULUS = 2 ** 26;

/** In [0, m), and exact for |n| < 2^53. */
export const remainder = (n: number, m: number): number => n - Math.floor(n / m) * m;

/** f(x) mod m, for nonnegative numbers whose products are exact. */
export function valueModulo(f: readonly number[], x: number, m: number): number {
  let value = 0;
  for (let k = f.length - 1; k >= 0; k--) value = (value * x + f[k]) % m;
  return value;
}

export const smallGcd = (a: number, b: number): number => (b === 0 ? a : smallGcd(b, a % b));

/** The prime factors with multiplicity, ascending, by trial division. */
export function smallPrimeFactors(n: number): number[] {
  const factors: number[] = [];
  let rest = n;
  for (let p = 2; p * p <= rest; p++) for (; rest % p === 0; rest /= p) factors.push(p);
  return rest > 1 ? [...factors, rest] : factors;
}

/** A polynomial as a function on residues in [0, modulus), for a modulus up to `MAX_LIFTED_MODULUS`. */
export class ResidueFunction {
  private readonly terms: readonly Term[];
  private readonly coefficients: number[] = [];
  /** For each term, its variables with multiplicity. */
  private readonly factors: number[][] = [];
  private occurring: number[] | undefined;
  /** That of the terms that the modulus does not divide; −1 if there are none. */
  readonly degree: number = -1;
  /** The steps that one value takes. Callers charge it. */
  readonly cost: number = 0.02;

  constructor(
    { terms }: { readonly terms: readonly Term[] },
    private readonly modulus: number,
  ) {
    spend(0.15 * terms.length);
    this.terms = terms;
    const big = BigInt(modulus);
    for (let t = 0; t < terms.length; t++) {
      const { coefficient, monomial } = terms[t];
      chargeDivision(coefficient, big);
      const residue = Number(coefficient % big);
      if (residue === 0) continue;
      const degree = monomialDegree(monomial);
      if (degree + monomial.length > 32) spend(degree > 100 ? degree / 4 : 0.01 * (degree + monomial.length));
      const factors: number[] = [];
      for (let i = 0; i < monomial.length; i++) for (let k = 0; k < monomial[i]; k++) factors.push(i);
      this.coefficients.push(residue < 0 ? residue + modulus : residue);
      this.factors.push(factors);
      this.degree = Math.max(this.degree, degree);
      // A long product is reduced again and again, and each reduction waits for the last.
      this.cost += 0.004 * (1 + degree) + 0.008 * Math.max(0, degree - 8);
    }
  }

  /** In the order in which they first occur. */
  get variables(): readonly number[] {
    if (this.occurring) return this.occurring;
    const seen = new Set<number>();
    for (const factors of this.factors) for (let k = 0; k < factors.length; k++) seen.add(factors[k]);
    this.occurring = [...seen];
    return this.occurring;
  }

  uses(variable: number): boolean {
    return this.factors.some((factors) => factors.includes(variable));
  }

  /** Before the reduction. */
  degreeIn(variable: number): number {
    return this.terms.reduce((degree, term) => Math.max(degree, exponentOf(term.monomial, variable)), 0);
  }

  private term(index: number, point: readonly number[], skipped: number): number {
    const { modulus } = this;
    const factors = this.factors[index];
    let value = this.coefficients[index];
    for (let k = 0; k < factors.length; k++) {
      if (k !== skipped) value *= point[factors[k]];
      if (value >= MAX_LIFTED_MODULUS) value = remainder(value, modulus);
    }
    return value;
  }

  at(point: readonly number[]): number {
    let sum = 0;
    for (let i = 0; i < this.factors.length; i++) sum += this.term(i, point, -1);
    return remainder(sum, this.modulus) | 0;
  }

  /** The coefficients in one variable at the given residues of the others, without leading zeros. */
  fibre(variable: number, point: readonly number[]): number[] {
    const { coefficients, modulus } = this;
    const fibre: number[] = [];
    for (let t = 0; t < coefficients.length; t++) {
      const factors = this.factors[t];
      let value = coefficients[t];
      let exponent = 0;
      for (let i = 0; i < factors.length; i++) {
        if (factors[i] === variable) exponent++;
        else value *= point[factors[i]];
        if (value >= MAX_LIFTED_MODULUS) value = remainder(value, modulus);
      }
      while (fibre.length <= exponent) fibre.push(0);
      fibre[exponent] = remainder(fibre[exponent] + value, modulus) | 0;
    }
    while (fibre.length > 0 && fibre[fibre.length - 1] === 0) fibre.pop();
    return fibre;
  }

  /** The gcd of q, a divisor of the modulus, and the partial derivatives. */
  gradientGcd(point: readonly number[], q: number): number {
    if (point.length > 8) spend(0.02 * point.length);
    const gradient = point.map(() => 0);
    this.factors.forEach((factors, i) => {
      spend(0.005 * factors.length * factors.length);
      for (let k = 0; k < factors.length; k++) gradient[factors[k]] += this.term(i, point, k);
    });
    return gradient.reduce((common, derivative) => smallGcd(common, derivative % q), q);
  }
}

/** The same function modulo a prime, with x^p replaced by x. */
function reducedByFermat(polynomial: Polynomial, p: number): Polynomial {
  if (polynomial.degree < p) return polynomial;
  const lower = (exponent: number): number => (exponent === 0 ? 0 : ((exponent - 1) % (p - 1)) + 1);
  return Polynomial.fromTerms(polynomial.terms.map((term) => ({ ...term, monomial: term.monomial.map(lower) })));
}

/** A common zero modulo 2 ≤ modulus ≤ `MAX_LIFTED_MODULUS`, or undefined if there is none. */
export function zeroModulo(polynomials: readonly Polynomial[], count: number, modulus: number): number[] | undefined {
  spend(0.5 + Math.sqrt(modulus) / 200);
  const primes = smallPrimeFactors(modulus);
  const functions = polynomials.map(
    (f) => new ResidueFunction(primes.length === 1 ? reducedByFermat(f, modulus) : f, modulus),
  );
  if (count > 16) spend(count * functions.reduce((sum, f) => sum + f.cost, 0));
  const point = new Array<number>(count).fill(0);
  const moving = [...point.keys()].filter((i) => functions.some((f) => f.uses(i)));
  const cost = functions.reduce((sum, f) => sum + f.cost, 0);

  /** Searches the class of `point` modulo `known`, one digit further. It leaves `point` as it was unless it succeeds. */
  const lift = (level: number, known: number): boolean => {
    const q = known * primes[level];
    for (;;) {
      spend(cost);
      let isZero = true;
      let isPossible = true;
      for (let i = 0; isPossible && i < functions.length; i++) {
        const value = functions[i].at(point);
        if (value === 0) continue;
        isZero = false;
        isPossible = value % q === 0 && value % smallGcd(modulus, q * functions[i].gradientGcd(point, q)) === 0;
      }
      if (isZero || (isPossible && lift(level + 1, q))) return true;
      let digit = 0;
      for (; digit < moving.length; digit++) {
        point[moving[digit]] += known;
        if (point[moving[digit]] < q) break;
        point[moving[digit]] -= q;
      }
      if (digit === moving.length) return false;
    }
  };
  return lift(0, 1) ? point : undefined;
}
