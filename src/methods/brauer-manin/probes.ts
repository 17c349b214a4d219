// A residue is an n-th power if it is one at each zero of its function modulo many primes of degree 1.

import { indices, inverseMod } from '../../algebra/integers.js';
import { primesUpTo } from '../../algebra/primality.js';
import { spend } from '../../algebra/work.js';
import type { Partner } from '../../proof/rules/brauer-manin/corestriction.js';
import { type Solved, solveFor } from './elimination.js';
import { type Member, MOST_ZEROS } from './pool.js';
import { type Field, imageModulo } from './small-numbers.js';

/** The character of 0. */
const VANISHES = 255;
/** Twelve squares of a prime below this fit in 31 bits. */
const PRIME_LIMIT = 9000;
/** Modulo a smaller prime, some factor vanishes at most zeros. */
const LEAST_PROBE = 150;
/** So many primes in a row must give no new condition. Then one is missed about once in a million times. */
const SPARE_PROBES = { even: 44, odd: 30 };

/**
 * Finds roots modulo p by trying t and −t together. A word is a multiple of p exactly when its product with 1/p modulo
 * 2^32 is small, so the powers of each t are kept with that factor.
 */
class RootTable {
  private readonly powers: Int32Array;
  private readonly inverse: number;

  constructor(private readonly p: number) {
    this.inverse = Number(BigInt.asIntN(32, inverseMod(BigInt(p), 1n << 32n) ?? 0n));
    this.powers = new Int32Array(((p + 1) / 2) * (MOST_ZEROS + 1));
    for (let t = 0, at = 0; 2 * t < p; t++) {
      for (let k = 0, power = 1; k <= MOST_ZEROS; k++, power = (power * t) % p)
        this.powers[at++] = Math.imul(power, this.inverse);
    }
  }

  /** The distinct roots, ascending, of a polynomial of degree up to `MOST_ZEROS`, whose coefficients are residues. */
  rootsOf(f: readonly number[]): number[] {
    const { p, powers } = this;
    const { imul } = Math;
    spend(0.3 + 0.004 * p);
    const [a, b, c, d, e, g, h, i] = indices(MOST_ZEROS + 1).map((k) => (k < f.length ? f[k] | 0 : 0));
    // A multiple of p that keeps the value at −t positive goes with the constant.
    const constant = imul(a + 4 * p * p, this.inverse);
    const largest = Math.floor(2 ** 32 / p);
    const roots: number[] = [];
    for (let t = 0, at = 0; 2 * t < p; t++, at += MOST_ZEROS + 1) {
      let even = (constant + imul(c, powers[at + 2]) + imul(e, powers[at + 4])) | 0;
      let odd = (imul(b, powers[at + 1]) + imul(d, powers[at + 3])) | 0;
      if (f.length > 5) {
        even = (even + imul(h, powers[at + 6])) | 0;
        odd = (odd + imul(g, powers[at + 5]) + imul(i, powers[at + 7])) | 0;
      }
      if ((even + odd) >>> 0 <= largest) roots.push(t);
      if ((even - odd) >>> 0 <= largest && t > 0) roots.push(p - t);
    }
    return roots.length > 1 ? roots.sort((s, t) => s - t) : roots;
  }
}

/** The powers of a primitive root. */
function cycleOf(p: number): number[] {
  for (let root = 2; ; root++) {
    const cycle = [1];
    for (let n = root; n !== 1; n = (n * root) % p) cycle.push(n);
    spend(0.01 * cycle.length);
    if (cycle.length === p - 1) return cycle;
  }
}

/** The pool modulo the primes above a prime p ≡ 1 modulo the order. */
class Probe {
  private readonly logarithms: Int32Array;
  private readonly characters: Uint8Array;
  private readonly cycle: readonly number[];
  private readonly roots: RootTable;
  /** The five coefficients of each function under each ζ ↦ ζᵏ. */
  private readonly coefficients: Int32Array;

  constructor(
    private readonly p: number,
    private readonly field: Field,
    private readonly pool: readonly Member[],
  ) {
    const { power, twists, degree } = field;
    this.cycle = cycleOf(p);
    this.roots = new RootTable(p);
    [this.logarithms, this.characters] = [new Int32Array(p), new Uint8Array(p).fill(VANISHES)];
    for (let k = 0; k < p - 1; k++) {
      this.logarithms[this.cycle[k]] = k;
      this.characters[this.cycle[k]] = k % power;
    }
    spend(0.03 * pool.length * degree * (degree + 2));
    this.coefficients = new Int32Array(5 * power * pool.length);
    for (let i = 0; i < pool.length; i++) {
      for (const k of twists) {
        for (let m = 0; m < 5; m++)
          this.coefficients[5 * (power * i + k) + m] = imageModulo(pool[i].line[m], this.zeta(k), p);
      }
    }
  }

  private zeta(k: number): number {
    return this.cycle[(k * (this.p - 1)) / this.field.power];
  }

  /** For each zero of a function modulo one of the primes, the character of each factor, unless one vanishes. */
  rowsOf(index: number, s: number, factors: readonly Partner[]): Uint8Array[] {
    const { p, field, coefficients, characters } = this;
    const { power } = field;
    const rows: Uint8Array[] = [];
    const first = 5 * (power * index + s);
    const [a, b, c, square, cross] = indices(5).map((m) => coefficients[first + m]);
    const isVertical = cross === 0 && this.pool[index].line[1].every((part) => part === 0);
    if (cross === 0 && (isVertical ? a : b) === 0) return [];
    const modulus = this.pool[index].modulus.map((coefficient) => imageModulo(coefficient, this.zeta(s), p));
    for (const t of this.roots.rootsOf(modulus)) {
      const slope = isVertical ? a : (b + cross * t) % p;
      if (slope === 0) continue;
      const scale = p - this.cycle[(p - 1 - this.logarithms[slope]) % (p - 1)];
      const x = isVertical ? (c * scale) % p : t;
      const xx = (x * x) % p;
      const y = isVertical ? t : (((a * x + square * xx + c) % p) * scale) % p;
      const xy = (x * y) % p;
      spend(0.2 + 0.012 * factors.length);
      const row = new Uint8Array(factors.length);
      let m = 0;
      for (; m < factors.length; m++) {
        const factor = factors[m];
        const at = 5 * (power * factor[0] + ((s * factor[1]) % power));
        const value =
          coefficients[at] * x +
          coefficients[at + 1] * y +
          coefficients[at + 2] +
          coefficients[at + 3] * xx +
          coefficients[at + 4] * xy;
        const character = characters[value % p];
        if (character === VANISHES) break;
        row[m] = (character * factor[2]) % power;
      }
      if (m === factors.length) rows.push(row);
    }
    return rows;
  }
}

/** The conditions that make the residue of a function a power. */
export class Probes {
  private readonly primes: readonly number[];
  private readonly probes: Probe[] = [];
  /** How many primes of the field the last function needed. The next needs about as many. */
  private needed = 0;

  constructor(
    private readonly field: Field,
    private readonly pool: readonly Member[],
    bound: number,
  ) {
    this.primes = primesUpTo(PRIME_LIMIT).filter((p) => p > Math.max(bound, LEAST_PROBE) && p % field.power === 1);
  }

  /** They are solved for the unknowns of the function's own partners, which are the first factors. */
  conditions(index: number, factors: readonly Partner[]): Solved {
    const { field, pool, primes, probes } = this;
    // Conjugate primes tell nothing new of a function that is its own conjugate.
    const twists = pool[index].isSymmetric ? [1] : field.twists;
    const spare = field.power % 2 === 0 ? SPARE_PROBES.even : SPARE_PROBES.odd;
    const [rows, sources]: [Uint8Array[], number[]] = [[], []];
    for (let [count, wanted] = [0, this.needed + spare + 8]; ; wanted = this.needed + spare + 16) {
      for (; count < Math.min(wanted, primes.length * twists.length); count++) {
        const k = Math.floor(count / twists.length);
        probes[k] ??= new Probe(primes[k], field, pool);
        for (const row of probes[k].rowsOf(index, twists[count % twists.length], factors))
          sources[rows.push(row) - 1] = count;
      }
      const solved = solveFor(pool[index].partners.length, rows, field.power);
      this.needed = sources[solved.lastNeeded] ?? 0;
      if (this.needed + spare <= count || count < wanted) return solved;
    }
  }
}
