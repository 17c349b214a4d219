// The ring of integers, by the "round 2" of Zassenhaus: an order is maximal at p when it is the ring of multipliers of
// its radical at p.
import { floorSqrt, indices, lcm, withoutPrimes } from '../../algebra/integers.js';
import { hermiteForm } from '../../algebra/number-fields/ideals.js';
import {
  type FieldElement,
  type Fraction,
  longestIn,
  lowestTerms,
  Order,
  type Ring,
  type Vector,
  weightedSum,
} from '../../algebra/number-fields/order.js';
import { primesUpTo } from '../../algebra/primality.js';
import type { Dense } from '../../algebra/roots.js';
import { spend, stepsLeft, within } from '../../algebra/work.js';
import { gramSchmidt } from '../../proof/rules/linear-forms/lattice-bound.js';
import { factorInteger } from '../factoring/factor-integer.js';
import { coordinatesIn, kernelWithin, radical, traceForm } from './residue-algebra.js';

const STEPS_TO_FACTOR = 30_000;
/** Past this a square factor that is missed can put the units out of reach, so factoring deserves more. */
const LARGE_COFACTOR = 10n ** 24n;
const MOST_STEPS_TO_FACTOR = 1_000_000;
const TRIAL_BOUND = 5000;

/** The element as a polynomial in θ. */
export function fieldElement({ basis }: Order, { vector, denominator }: Fraction): FieldElement {
  const common = basis.reduce((multiple, element) => lcm(multiple, element.denominator), 1n);
  const rows = basis.map((element) =>
    basis.map((_, k) => ((element.numerator[k] ?? 0n) * common) / element.denominator),
  );
  const lowest = lowestTerms(weightedSum(vector, rows, longestIn(rows)), denominator * common);
  const length = Math.max(1, lowest.vector.findLastIndex((entry) => entry !== 0n) + 1);
  return { numerator: lowest.vector.slice(0, length), denominator: lowest.denominator };
}

/** The order of the binary form, with the basis 1, aθ, aθ² + bθ, … Its discriminant is that of f. */
export function orderOfForm(f: Dense): Order {
  const degree = f.length - 1;
  const basis = indices(degree).map((i) => ({
    numerator: i === 0 ? [1n] : [0n, ...f.slice(degree - i + 1)],
    denominator: 1n,
  }));
  return Order.spannedBy(f, basis) as Order;
}

export const absoluteDiscriminant = (order: Ring): bigint =>
  floorSqrt(gramSchmidt(traceForm(order)).minors[order.degree]);

/** Modulo p, the x such that x/p maps the radical at p into itself. There are none if the order is maximal at p. */
export function multipliersOfRadical(order: Ring, p: bigint): Vector[] {
  const { rows } = radical(order, p);
  const generators = rows.filter((row, i) => row[i] !== p);
  return generators.reduce((kernel: Vector[], generator) => {
    if (kernel.length === 0) return kernel;
    const times = order.multiplier(generator);
    return kernelWithin(kernel, (x) => coordinatesIn(rows, times(x)) as bigint[], p);
  }, generators);
}

/** A larger order and its index, unless this one is maximal at p. */
function enlarge(order: Order, p: bigint): { order: Order; index: bigint } | undefined {
  const kernel = multipliersOfRadical(order, p);
  if (kernel.length === 0) return undefined;
  const basis = hermiteForm(order.degree, kernel, p).map((vector) => fieldElement(order, { vector, denominator: p }));
  return { order: Order.spannedBy(order.polynomial, basis) as Order, index: p ** BigInt(kernel.length) };
}

export interface RingOfIntegers {
  readonly order: Order;
  /** Its absolute value. */
  readonly discriminant: bigint;
  /** False if the discriminant could not be factored. The order is then maximal at small primes and the known ones. */
  readonly isMaximal: boolean;
}

/** For an irreducible, primitive f. */
export function ringOfIntegers(f: Dense, knownPrimes: readonly bigint[] = []): RingOfIntegers {
  let order = orderOfForm(f);
  let discriminant = absoluteDiscriminant(order);
  const rest = withoutPrimes(discriminant, knownPrimes);
  const steps = rest > LARGE_COFACTOR ? Math.min(stepsLeft() / 8, MOST_STEPS_TO_FACTOR) : STEPS_TO_FACTOR;
  const factors = within(steps, () => factorInteger(rest));
  if (!factors) spend(TRIAL_BOUND / 20);
  for (const p of [...knownPrimes, ...(factors?.map(([prime]) => prime) ?? primesUpTo(TRIAL_BOUND).map(BigInt))]) {
    while (discriminant % (p * p) === 0n) {
      const larger = enlarge(order, p);
      if (!larger) break;
      order = larger.order;
      discriminant /= larger.index ** 2n;
    }
  }
  return { order, discriminant, isMaximal: factors !== undefined };
}
