// Polynomials modulo a small number, and their common zeros modulo a prime.
import { mod } from '../../../algebra/integers.js';
import { exponentOf, monomialDegree } from '../../../algebra/monomial.js';
import type { Term } from '../../../algebra/polynomial.js';
import { spend } from '../../../algebra/work.js';
import { type PrimeField, remainder } from './prime-field.js';

/** A polynomial modulo m ≤ 2^26, to be evaluated at residues. */
export class Reduction {
  private readonly coefficients: number[] = [];
  /** The variables of each term, with repeats. */
  private readonly factors: number[][] = [];
  readonly variables: readonly number[];
  readonly degree: number = -1;
  /** The steps that one evaluation takes. Callers charge it. */
  readonly cost: number = 0.02;

  constructor(
    private readonly terms: readonly Term[],
    private readonly modulus: number,
  ) {
    const [m, variables] = [BigInt(modulus), new Set<number>()];
    for (const { coefficient, monomial } of terms) {
      const [residue, degree] = [Number(mod(coefficient, m)), monomialDegree(monomial)];
      spend(0.15 + (degree > 100 ? 0.5 : 0.05) * degree);
      if (residue === 0) continue;
      const factors: number[] = [];
      for (let i = 0; i < monomial.length; i++) for (let k = 0; k < monomial[i]; k++) factors.push(i);
      for (const variable of factors) variables.add(variable);
      this.coefficients.push(residue);
      this.factors.push(factors);
      this.degree = Math.max(this.degree, degree);
      this.cost += 0.008 * (1 + degree);
    }
    this.variables = [...variables];
  }

  at(point: ArrayLike<number>): number {
    const { coefficients, modulus } = this;
    let sum = 0;
    for (let t = 0; t < coefficients.length; t++) {
      const factors = this.factors[t];
      let value = coefficients[t];
      for (let i = 0; i < factors.length; i++) value = remainder(value * point[factors[i]], modulus);
      sum += value;
    }
    return remainder(sum, modulus);
  }

  degreeIn(variable: number): number {
    return this.terms.reduce((degree, term) => Math.max(degree, exponentOf(term.monomial, variable)), 0);
  }

  /** The coefficients in one variable at the given values of the others, without leading zeros. */
  fibre(variable: number, point: ArrayLike<number>): number[] {
    const { coefficients, modulus } = this;
    const fibre: number[] = [];
    for (let t = 0; t < coefficients.length; t++) {
      const factors = this.factors[t];
      let [value, exponent] = [coefficients[t], 0];
      for (let i = 0; i < factors.length; i++) {
        if (factors[i] === variable) exponent++;
        else value = remainder(value * point[factors[i]], modulus);
      }
      while (fibre.length <= exponent) fibre.push(0);
      fibre[exponent] = remainder(fibre[exponent] + value, modulus);
    }
    while (fibre.length > 0 && fibre[fibre.length - 1] === 0) fibre.pop();
    return fibre;
  }
}

/** Members with few variables come first, so that they prune early; each is solved for its variable of least degree. */
function searchOrder(system: readonly Reduction[], variables: readonly number[]): number[] {
  const bySize = system.toSorted((f, g) => f.variables.length - g.variables.length);
  const ordered = bySize.flatMap((f) => f.variables.toSorted((i, j) => f.degreeIn(j) - f.degreeIn(i)));
  return [...new Set([...ordered, ...variables])];
}

/**
 * Visits each common zero, in the system's variables and the given ones, until `visit` returns true.
 * The point is reused between visits.
 */
export function forEachZero(
  field: PrimeField,
  system: readonly Reduction[],
  variables: readonly number[],
  visit: (point: readonly number[]) => boolean,
): void {
  if (system.some((f) => f.degree === 0)) return;
  const order = searchOrder(system, variables);
  spend(1 + 0.2 * order.length * order.length * system.length);
  const lastOf = (f: Reduction): number => Math.max(...f.variables.map((variable) => order.indexOf(variable)));
  const due = order.map((_, level) => system.filter((f) => lastOf(f) === level));
  const point = new Array<number>(Math.max(-1, ...order) + 1).fill(0);
  const extend = (level: number): boolean => {
    if (level === order.length) return visit(point);
    const variable = order[level];
    let roots: number[] | undefined;
    for (const f of due[level]) {
      spend(0.1 + f.cost * (1 + (roots?.length ?? 0)));
      const fibre = f.fibre(variable, point);
      if (fibre.length > 0) roots = roots ? roots.filter((x) => field.valueAt(fibre, x) === 0) : field.roots(fibre);
      if (roots?.length === 0) return false;
    }
    const count = roots ? roots.length : field.p;
    spend(0.02 * count);
    for (let i = 0; i < count; i++) {
      point[variable] = roots ? roots[i] : i;
      if (extend(level + 1)) return true;
    }
    return false;
  };
  extend(0);
}
