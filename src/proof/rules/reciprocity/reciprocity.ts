// Hilbert's reciprocity law: for nonzero integers a and b, the product of (a, b) over all places is 1.
//
// At a solution each symbol gives such a pair, and its identities make the factor 1 outside a finite set of primes
// (symbol.ts). At those primes (local.ts) and at the real place (real.ts) the signs lie in the listed sets. If no choice
// from these sets multiplies to all +1, there is no solution.
import { indices, withoutPrimes } from '../../../algebra/integers.js';
import { spend } from '../../../algebra/work.js';
import { fields, integer, list, natural, optional, text } from '../../codec.js';
import { withConditions } from '../../goal.js';
import { demandPrimes } from '../../primes.js';
import { demand } from '../../rejection.js';
import { defineRule, emptyBranch } from '../../rule.js';
import { escapingClass, type WeightedSymbol } from './local.js';
import { excludedCases } from './real.js';
import { badNumbers, demandSymbol, type QuadraticSymbol, symbolCodec } from './symbol.js';

const MAX_SYMBOLS = 200;
const MAX_PRODUCTS = 20;

const shape = {
  symbols: list(symbolCodec),
  /** The products of symbols whose signs are followed, by position. By default, each symbol alone. */
  products: optional(list(list(natural))),
  /** For each bad prime, the possible signs of the products, such as "+-". */
  places: list(fields({ prime: integer, signs: list(text) })),
  /** The possible real signs of the symbols. The cases exclude all others. */
  real: list(text),
};

type Products = readonly (readonly number[])[];

export const productsOf = (data: { symbols: readonly unknown[]; products?: Products }): Products =>
  data.products ?? indices(data.symbols.length).map((i) => [i]);

export function weighted(symbols: readonly QuadraticSymbol[], products: Products): WeightedSymbol[] {
  const flips = symbols.map(() => 0);
  for (const [bit, product] of products.entries()) {
    for (const i of product) {
      demand(i < symbols.length, 'a product names a symbol that does not exist');
      flips[i] ^= 1 << bit;
    }
  }
  return symbols.map((symbol, i) => ({ symbol, flips: flips[i] }));
}

/** The sum of the flips at the minus signs of a pattern. */
export function signVector(pattern: string, flips: readonly number[]): number {
  spend(0.05 * pattern.length);
  demand(pattern.length === flips.length && /^[+-]*$/.test(pattern), `a pattern must be ${flips.length} of + and -`);
  return flips.reduce((vector, flip, i) => (pattern[i] === '-' ? vector ^ flip : vector), 0);
}

/** Whether one vector from each set can add up to zero. */
export function signsCanCancel(sets: readonly ReadonlySet<number>[]): boolean {
  let sums = new Set([0]);
  for (const set of sets) {
    spend(0.05 * sums.size * set.size);
    const next = new Set<number>();
    for (const sum of sums) for (const vector of set) next.add(sum ^ vector);
    sums = next;
  }
  return sums.has(0);
}

function demandAllBadPrimes(symbols: readonly QuadraticSymbol[], primes: readonly bigint[]): void {
  demandPrimes(primes);
  // A prime listed twice would cancel its own signs.
  demand(new Set(primes).size === primes.length, 'a prime is listed twice');
  for (const n of [2n, ...symbols.flatMap(badNumbers)]) {
    spend(0.1 * primes.length);
    const rest = withoutPrimes(n, primes);
    demand(rest === 1n || rest === -1n, 'a bad prime is missing from the places');
  }
}

export const reciprocityRule = defineRule('reciprocity', shape, (goal, data) => {
  const { symbols, places, real } = data;
  const products = productsOf(data);
  demand(symbols.length >= 1 && symbols.length <= MAX_SYMBOLS, `there must be from 1 to ${MAX_SYMBOLS} symbols`);
  demand(products.length <= MAX_PRODUCTS, `there must be at most ${MAX_PRODUCTS} products`);
  demand(!goal.equation.isConstant, 'the equation must not be constant');
  for (const symbol of symbols) demandSymbol(goal, symbol);
  const primes = places.map((place) => place.prime);
  demandAllBadPrimes(symbols, primes);

  const entries = weighted(symbols, products);
  const [symbolFlips, productFlips] = [entries.map((entry) => entry.flips), products.map((_, bit) => 1 << bit)];
  const realSigns = new Set(real.map((pattern) => signVector(pattern, symbolFlips)));
  const localSigns = places.map(({ signs }) => new Set(signs.map((pattern) => signVector(pattern, productFlips))));
  demand(!signsCanCancel([realSigns, ...localSigns]), 'the signs can multiply to +1, so there is no contradiction');

  for (const [i, p] of primes.entries()) {
    const escaping = escapingClass(goal.equation, goal.variables.length, entries, p, localSigns[i]);
    demand(!escaping, `the signs at ${p} are not shown to lie in the listed set`);
  }
  return {
    branches: excludedCases(symbols, real).map((conditions) => emptyBranch(withConditions(goal, ...conditions))),
  };
});
