// Let each exponent n be at least its least value L. A term of the equation is then c·∏ gₙ^(n − L) times a monomial in
// the other variables. If each gₙ is prime to m′ = m/gcd(c, m), the term modulo m depends only on each n − L modulo the
// order of gₙ modulo m′. So a modulus rules out classes of the exponents, and several moduli may rule out all of them.
import { mod, power, powerMod } from '../../../algebra/integers.js';
import { demandRoom } from '../../../algebra/memory.js';
import { exponentOf, type Monomial, trimmed } from '../../../algebra/monomial.js';
import { Polynomial } from '../../../algebra/polynomial.js';
import { MAX_LIFTED_MODULUS, remainder, smallGcd, zeroModulo } from '../../../algebra/residues.js';
import { spend } from '../../../algebra/work.js';
import type { Goal } from '../../goal.js';
import { demand } from '../../rejection.js';
import { exponentsOf, leastValue, powersOf } from './powers.js';

/** The values of each n − L that remain, modulo its period. */
export interface Classes {
  readonly periods: readonly number[];
  readonly tuples: readonly (readonly number[])[];
}

interface SieveTerm {
  readonly coefficient: bigint;
  /** The gₙ, by the position of n among the sieve's exponents. */
  readonly ratios: readonly bigint[];
  /** The position of its monomial in the other variables. */
  readonly group: number;
}

const MAX_PERIOD = 2 ** 31;

export const smallLcm = (a: number, b: number): number => (a / smallGcd(a, b)) * b;

/** 1, g, g², … modulo m, until they repeat. `kept` counts the values of all the cycles that are in use. */
function cycleOf(ratio: bigint, m: number, kept: { count: number }): number[] {
  const g = Number(mod(ratio, BigInt(m)));
  demand(smallGcd(g, m) === 1, 'a power is not yet periodic for this modulus');
  const cycle = [1];
  for (let value = g; m > 1 && value !== 1; value = (value * g) % m) {
    spend(0.1);
    demandRoom(24 * ++kept.count);
    cycle.push(value);
  }
  return cycle;
}

export class Sieve {
  /** Those whose powers occur in the equation. Where one also occurs by itself, it is taken as another variable. */
  readonly exponents: readonly number[];
  readonly least: readonly bigint[];
  readonly terms: readonly SieveTerm[];
  private readonly monomials: Monomial[] = [];

  constructor(private readonly goal: Goal) {
    const powers = powersOf(goal).filter(({ variable }) => goal.equation.degreeIn(variable) > 0);
    this.exponents = exponentsOf(goal).filter((n) => powers.some(({ exponent }) => exponent === n));
    this.least = this.exponents.map((n) => leastValue(goal, n));
    const groups = new Map<string, number>();
    this.terms = goal.equation.terms.map(({ coefficient, monomial }) => {
      spend(1 + 0.05 * powers.length * (this.exponents.length + monomial.length));
      const rest = trimmed(monomial.map((k, i) => (powers.some(({ variable }) => variable === i) ? 0 : k)));
      const group = groups.get(rest.join()) ?? this.monomials.push(rest) - 1;
      groups.set(rest.join(), group);
      const ratioOf = (n: number): bigint =>
        powers.reduce((g, p) => (p.exponent === n ? g * power(p.base, exponentOf(monomial, p.variable)) : g), 1n);
      return { coefficient, ratios: this.exponents.map(ratioOf), group };
    });
  }

  get everything(): Classes {
    return { periods: this.exponents.map(() => 1), tuples: [this.exponents.map(() => 0)] };
  }

  /** Whether the equation has variables other than powers. */
  get hasOthers(): boolean {
    return this.monomials.some(({ length }) => length > 0);
  }

  /** Whether the other variables can make the equation hold modulo m, given the coefficient of each monomial. */
  private solvability(m: number): (coefficients: readonly number[]) => boolean {
    if (!this.hasOthers) return ([value = 0]) => value === 0;
    const known = new Map<number | string, boolean>();
    const fitsNumber = m ** this.monomials.length < 2 ** 52;
    return (coefficients) => {
      spend(0.3 + 0.1 * coefficients.length);
      const key = fitsNumber ? coefficients.reduce((digits, c) => digits * m + c, 0) : coefficients.join();
      let isSolvable = known.get(key);
      if (isSolvable === undefined) {
        spend(5);
        const terms = this.monomials.map((monomial, i) => ({ coefficient: BigInt(coefficients[i]), monomial }));
        isSolvable = zeroModulo([Polynomial.fromTerms(terms)], this.goal.variables.length, m) !== undefined;
        known.set(key, isSolvable);
      }
      return isSolvable;
    };
  }

  /** The classes among these that have a solution modulo m. */
  refine(classes: Classes, m: number): Classes {
    if (m === 1) return classes;
    demand(m >= 2 && m <= MAX_LIFTED_MODULUS, `a modulus must be from 1 to ${MAX_LIFTED_MODULUS}`);
    const [big, kept] = [BigInt(m), { count: 0 }];
    const terms = this.terms.map(({ coefficient, ratios, group }) => {
      spend(1 + ratios.length);
      const start = Number(
        ratios.reduce((c, g, i) => (c * powerMod(g, this.least[i], big)) % big, mod(coefficient, big)),
      );
      return { start, group, cycles: ratios.map((g) => cycleOf(g, m / smallGcd(start, m), kept)) };
    });
    const periods = classes.periods.map((period, i) =>
      terms.reduce((all, { cycles }) => {
        const multiple = smallLcm(all, cycles[i].length);
        demand(multiple <= MAX_PERIOD, 'the period of an exponent is too long');
        return multiple;
      }, period),
    );
    const count = periods.reduce((all, period, i) => (all * period) / classes.periods[i], classes.tuples.length);
    spend(count * (0.05 + 0.03 * terms.length * (1 + periods.length)));
    const [isSolvable, tuples, sums] = [this.solvability(m), [] as number[][], this.monomials.map(() => 0)];
    const visit = (tuple: number[], i: number): void => {
      if (i < periods.length) {
        const first = tuple[i];
        for (; tuple[i] < periods[i]; tuple[i] += classes.periods[i]) visit(tuple, i + 1);
        tuple[i] = first;
        return;
      }
      for (let group = 0; group < sums.length; group++) sums[group] = 0;
      for (const { start, group, cycles } of terms) {
        let value = start;
        for (let k = 0; k < cycles.length; k++) {
          const cycle = cycles[k];
          if (cycle.length > 1) value = remainder(value * cycle[remainder(tuple[k], cycle.length)], m);
        }
        sums[group] = remainder(sums[group] + value, m);
      }
      if (!isSolvable(sums)) return;
      spend(0.3);
      demandRoom((128 + 16 * tuple.length) * tuples.push(tuple.slice()));
    };
    for (const tuple of classes.tuples) visit(tuple.slice(), 0);
    return { periods, tuples };
  }

  /** The classes that remain after each modulus in turn. */
  stages(moduli: readonly number[]): Classes[] {
    let classes = this.everything;
    return moduli.map((m) => {
      classes = this.refine(classes, m);
      return classes;
    });
  }
}
