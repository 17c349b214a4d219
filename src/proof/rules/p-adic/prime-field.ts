// Arithmetic modulo a small prime in doubles. Every a·b + c stays under 2^53, so it and its remainder are exact.
import { remainder } from '../../../algebra/residues.js';
import { spend } from '../../../algebra/work.js';
import { demand } from '../../rejection.js';

/** This keeps the tables small. */
const LARGEST_PRIME = 2n ** 22n;
const LARGEST_TRIED_IN_FULL = 400;
/** With residues under 400, a value of so short a polynomial is under 2^53 without any reduction. */
const LONGEST_UNREDUCED = 6;

export function unreducedValue(f: readonly number[], x: number): number {
  let value = 0;
  for (let k = f.length - 1; k >= 0; k--) value = value * x + f[k];
  return value;
}

function trim(f: number[]): number[] {
  while (f.length > 0 && f[f.length - 1] === 0) f.pop();
  return f;
}

/** Polynomials in one variable are lists of residues, lowest first. */
export class PrimeField {
  readonly p: number;
  private readonly inverses: Int32Array;
  /** A square root of each residue, or −1. */
  readonly squareRoots: Int32Array;

  constructor(prime: bigint) {
    demand(prime < LARGEST_PRIME, 'a prime is too large to go through its residues');
    const p = Number(prime);
    spend(1 + 0.04 * p);
    this.p = p;
    this.inverses = new Int32Array(p).fill(1);
    for (let n = 2; n < p; n++) this.inverses[n] = remainder(-Math.floor(p / n) * this.inverses[p % n], p);
    this.squareRoots = new Int32Array(p).fill(-1);
    for (let n = 0; 2 * n <= p; n++) this.squareRoots[remainder(n * n, p)] = n;
  }

  quotient(a: number, b: number): number {
    return remainder(a * this.inverses[b], this.p) | 0;
  }

  valueAt(f: readonly number[], x: number): number {
    let value = 0;
    for (let k = f.length - 1; k >= 0; k--) value = remainder(value * x + f[k], this.p);
    return value;
  }

  /** The distinct roots of f, whose leading coefficient is not zero. */
  roots(f: readonly number[]): number[] {
    const { p } = this;
    if (f.length <= 2) return f.length === 2 ? [this.quotient(-f[0], f[1])] : [];
    if (f.length === 3 && p > 2) {
      const root = this.squareRoots[remainder(f[1] * f[1] - remainder(4 * f[0], p) * f[2], p)];
      if (root < 0) return [];
      const twice = remainder(2 * f[2], p);
      const first = this.quotient(root - f[1], twice);
      return root === 0 ? [first] : [first, this.quotient(-root - f[1], twice)];
    }
    if (p > LARGEST_TRIED_IN_FULL) return this.rootsByCharacter(f, 0);
    spend(0.005 * p * f.length);
    const roots: number[] = [];
    const isShort = f.length <= LONGEST_UNREDUCED;
    for (let x = 0; x < p; x++)
      if ((isShort ? remainder(unreducedValue(f, x), p) : this.valueAt(f, x)) === 0) roots.push(x);
    return roots;
  }

  /** Each root r has r + shift zero, a square or a non-square; Euler's criterion and a gcd sort them so. */
  private rootsByCharacter(f: readonly number[], shift: number): number[] {
    if (f.length <= 3) return this.roots(f);
    spend((f.length > 12 ? 1 : 0.5) * f.length * f.length);
    let power = [1];
    for (let bit = 31 - Math.clz32(this.p); bit >= 1; bit--) {
      power = this.productModulo(power, power, f);
      if ((this.p >> bit) & 1) power = this.productModulo(power, [shift, 1], f);
    }
    const opposite = remainder(-shift, this.p);
    const roots = this.valueAt(f, opposite) === 0 ? [opposite] : [];
    for (const character of [1, -1]) {
      let [a, b] = [f.slice(), trim([remainder((power[0] ?? 0) - character, this.p), ...power.slice(1)])];
      while (b.length > 0) [a, b] = [b, this.reduce(a, b)];
      roots.push(...this.rootsByCharacter(a, shift + 1));
    }
    return roots;
  }

  private productModulo(a: readonly number[], b: readonly number[], f: readonly number[]): number[] {
    const product: number[] = [];
    for (let k = 1; k < a.length + b.length; k++) product.push(0);
    for (let i = 0; i < a.length; i++) {
      for (let j = 0; j < b.length; j++) product[i + j] = remainder(product[i + j] + a[i] * b[j], this.p);
    }
    return this.reduce(product, f);
  }

  /** Replaces a by its remainder modulo f. */
  private reduce(a: number[], f: readonly number[]): number[] {
    const degree = f.length - 1;
    while (a.length > degree) {
      const factor = this.quotient(a.pop() as number, f[degree]);
      const start = a.length - degree;
      for (let j = 0; j < degree; j++) a[start + j] = remainder(a[start + j] - factor * f[j], this.p);
    }
    return trim(a);
  }
}
