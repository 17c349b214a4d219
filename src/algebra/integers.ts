import { spend } from './work.js';

export const abs = (n: bigint): bigint => (n < 0n ? -n : n);
export const sign = (n: bigint): -1 | 0 | 1 => (n > 0n ? 1 : n < 0n ? -1 : 0);
export const min = (a: bigint, b: bigint): bigint => (a < b ? a : b);
export const max = (a: bigint, b: bigint): bigint => (a > b ? a : b);
export const compare = (a: bigint, b: bigint): number => (a < b ? -1 : a > b ? 1 : 0);

export function bitLength(n: bigint): number {
  const size = abs(n);
  if (size <= 0xffffffffn) return 32 - Math.clz32(Number(size));
  const hex = size.toString(16);
  return 4 * hex.length - 4 + (32 - Math.clz32(Number.parseInt(hex[0], 16)));
}

/** The length in 64-bit words, for pricing arithmetic. */
export const words = (n: bigint): number => (BigInt.asIntN(64, n) === n ? 1 : Math.ceil(bitLength(n) / 64));

/** The steps that one product or division of numbers of these lengths in words takes. */
export const productCost = (left: number, right: number): number => 0.05 + 0.002 * left * right;

const LONG = 1n << 4096n;
const LONG_NEGATIVE = -LONG;

/** Charges for a long number by its length, so that a budget of steps bounds memory too. */
export function chargeLength(n: bigint): void {
  if (n > LONG || n < LONG_NEGATIVE) spend(words(n) / 4);
}

/** The remainder in [0, m), for m > 0. */
export function mod(n: bigint, m: bigint): bigint {
  const remainder = n % m;
  return remainder < 0n ? remainder + m : remainder;
}

export function floorDiv(a: bigint, b: bigint): bigint {
  const quotient = a / b;
  return a < 0n !== b < 0n && quotient * b !== a ? quotient - 1n : quotient;
}

export const ceilDiv = (a: bigint, b: bigint): bigint => -floorDiv(-a, b);

const euclidCost = (a: bigint, b: bigint): number => 0.1 * words(a) * words(b);

export function gcd(a: bigint, b: bigint): bigint {
  spend(euclidCost(a, b));
  let [x, y] = [abs(a), abs(b)];
  while (y !== 0n) {
    const remainder = x % y;
    x = y;
    y = remainder;
  }
  return x;
}

export const lcm = (a: bigint, b: bigint): bigint => (a === 0n || b === 0n ? 0n : abs((a / gcd(a, b)) * b));

/** [g, s, t] with g = gcd(a, b) = s·a + t·b. */
export function extendedGcd(a: bigint, b: bigint): [bigint, bigint, bigint] {
  spend(4 * euclidCost(a, b));
  let [g, s, t, nextG, nextS, nextT] = [a, 1n, 0n, b, 0n, 1n];
  while (nextG !== 0n) {
    const q = g / nextG;
    [g, s, t, nextG, nextS, nextT] = [nextG, nextS, nextT, g - q * nextG, s - q * nextS, t - q * nextT];
  }
  return g < 0n ? [-g, -s, -t] : [g, s, t];
}

/** The inverse of a modulo m, if there is one. */
export function inverseMod(a: bigint, m: bigint): bigint | undefined {
  const [g, s] = extendedGcd(mod(a, m), m);
  return g === 1n ? mod(s, m) : undefined;
}

/** A power, charged before it is computed. */
export function power(base: bigint, exponent: number): bigint {
  const length = (bitLength(base) * exponent) / 64;
  spend(productCost(length, length) / 4);
  return base ** BigInt(exponent);
}

export function powerMod(base: bigint, exponent: bigint, m: bigint): bigint {
  spend(3 * bitLength(exponent) * productCost(words(m), words(m)));
  let result = 1n % m;
  let square = mod(base, m);
  for (let rest = exponent; rest > 0n; rest >>= 1n) {
    if (rest & 1n) result = (result * square) % m;
    square = (square * square) % m;
  }
  return result;
}

/** The floor of the k-th root of n ≥ 0, by Newton's iteration from above. */
export function floorRoot(n: bigint, k: number): bigint {
  if (n < 0n) throw new RangeError('root of a negative number');
  if (n < 2n || k === 1) return n;
  const degree = BigInt(k);
  const cost = 3 * productCost(words(n), words(n));
  let root = 1n << BigInt(Math.ceil(bitLength(n) / k));
  for (;;) {
    spend(cost);
    const next = ((degree - 1n) * root + n / root ** (degree - 1n)) / degree;
    if (next >= root) return root;
    root = next;
  }
}

export function floorSqrt(n: bigint): bigint {
  // A correctly rounded root of a number below 2^52 has the right floor.
  return n >= 0n && n < 0x10000000000000n ? BigInt(Math.floor(Math.sqrt(Number(n)))) : floorRoot(n, 2);
}

/** The integer whose k-th power is n (the nonnegative one for even k), if there is one. */
export function exactRoot(n: bigint, k: number): bigint | undefined {
  if (n < 0n && k % 2 === 0) return undefined;
  const root = k === 2 ? floorSqrt(n) : floorRoot(abs(n), k);
  if (root ** BigInt(k) !== abs(n)) return undefined;
  return n < 0n ? -root : root;
}

export const isSquare = (n: bigint): boolean => exactRoot(n, 2) !== undefined;

/** [v, u] with n = p^v·u and p ∤ u, for n ≠ 0 and p ≥ 2. */
export function splitPower(n: bigint, p: bigint): [number, bigint] {
  if (n === 0n || p < 2n) throw new RangeError('valuation of zero, or to a base below 2');
  const cost = productCost(words(n), words(p));
  let [exponent, unit] = [0, n];
  for (; unit % p === 0n; exponent++) {
    spend(cost);
    unit /= p;
  }
  return [exponent, unit];
}

/** The Jacobi symbol (a/n), for odd n > 0. */
export function jacobi(a: bigint, n: bigint): -1 | 0 | 1 {
  spend(0.2 + 3 * euclidCost(n, n));
  let [top, bottom, negative] = [mod(a, n), n, false];
  while (top !== 0n) {
    for (; (top & 1n) === 0n; top >>= 1n) if ((bottom & 7n) === 3n || (bottom & 7n) === 5n) negative = !negative;
    if ((top & 3n) === 3n && (bottom & 3n) === 3n) negative = !negative;
    [top, bottom] = [bottom % top, top];
  }
  return bottom !== 1n ? 0 : negative ? -1 : 1;
}

export type Factorisation = readonly (readonly [prime: bigint, exponent: number])[];

/** The positive divisors, ascending. */
export function divisorsOf(factorisation: Factorisation): bigint[] {
  spend(factorisation.reduce((count, [, exponent]) => count * (exponent + 1), 1));
  let divisors = [1n];
  for (const [prime, exponent] of factorisation) {
    const powers = Array.from({ length: exponent + 1 }, (_, k) => power(prime, k));
    spend(divisors.length * powers.length * productCost(words(divisors[divisors.length - 1]), words(powers[exponent])));
    divisors = divisors.flatMap((divisor) => powers.map((factor) => divisor * factor));
  }
  return divisors.sort(compare);
}

/** The integers from `from` to `to` inclusive. */
export function integersBetween(from: bigint, to: bigint): bigint[] {
  const count = Math.max(0, Number(to - from + 1n));
  spend(count * words(from));
  return Array.from({ length: count }, (_, i) => from + BigInt(i));
}

/** 0, 1, …, count − 1. */
export function indices(count: number): number[] {
  const list: number[] = [];
  for (let i = 0; i < count; i++) list.push(i);
  return list;
}
