// A residue is an n-th power if it is one at each zero of its function modulo many primes of degree 1.

import { primesUpTo } from '../../algebra/primality.js';
import { remainder } from '../../algebra/residues.js';
import { spend } from '../../algebra/work.js';
import type { Partner } from '../../proof/rules/brauer-manin/corestriction.js';
import { type Solved, solveFor } from './elimination.js';
import type { Member } from './pool.js';
import type { Field, Small } from './small-numbers.js';
import { type Logarithms, logarithmsModulo, PRIME_LIMIT, smallRoots } from './small-primes.js';

/** The character of 0. */
const VANISHES = 255;
/** Modulo a smaller prime, some factor vanishes at most zeros. */
const LEAST_PROBE = 150;
/** So many primes in a row must give no new condition. Then one is missed about once in a million times. */
const SPARE_PROBES = { even: 44, odd: 30 };
const ROWS_IN_AN_ARRAY = 64;

/** The factors of one residue, laid out for the probes, and the rows of their characters. */
class Residue {
  readonly rows: Uint8Array[] = [];
  /** For each twist of the function, where a probe keeps the coefficients of each factor. */
  readonly offsets: Int32Array[] = [];
  readonly exponents: Uint8Array;
  /** An array for each row would cost more to make than to fill. */
  private spare = new Uint8Array(0);

  constructor(factors: readonly Partner[], twists: readonly number[], power: number) {
    this.exponents = new Uint8Array(factors.map((factor) => factor[2]));
    for (const s of twists)
      this.offsets[s] = new Int32Array(factors.map(([j, k]) => 5 * (power * j + ((s * k) % power))));
  }

  newRow(): Uint8Array {
    const { length } = this.exponents;
    const at = (this.rows.length % ROWS_IN_AN_ARRAY) * length;
    if (at === 0) this.spare = new Uint8Array(ROWS_IN_AN_ARRAY * length);
    return this.spare.subarray(at, at + length);
  }
}

/** The pool modulo the primes above a prime p ≡ 1 modulo the order. */
class Probe {
  private readonly table: Logarithms;
  private readonly characters: Uint8Array;
  /** The powers of ζ. */
  private readonly zetas: number[] = [];
  /** The five coefficients of each function under each ζ ↦ ζᵏ. */
  private readonly coefficients: Int32Array;

  constructor(
    private readonly p: number,
    private readonly field: Field,
    private readonly pool: readonly Member[],
  ) {
    const { power, twists, degree } = field;
    this.table = logarithmsModulo(p);
    const { cycle } = this.table;
    spend(0.003 * p + 0.02 * pool.length * degree * (degree + 2));
    this.characters = new Uint8Array(p);
    this.characters[0] = VANISHES;
    for (let k = 1; k < power; k++) for (let n = k; n < p - 1; n += power) this.characters[cycle[n]] = k;
    for (let k = 0; k < power * degree; k++) this.zetas.push(cycle[((k % power) * (p - 1)) / power]);
    this.coefficients = new Int32Array(5 * power * pool.length);
    for (let i = 0; i < pool.length; i++) {
      for (const k of twists)
        for (let m = 0; m < 5; m++) this.coefficients[5 * (power * i + k) + m] = this.image(pool[i].line[m], k);
    }
  }

  private image(s: Small, k: number): number {
    let sum = s[0];
    for (let i = 1; i < s.length; i++) sum += s[i] * this.zetas[i * k];
    return remainder(sum, this.p) | 0;
  }

  /** Adds for each zero of a function modulo one of the primes the character of each factor, unless one vanishes. */
  addRows(index: number, s: number, residue: Residue): void {
    const { p, coefficients, table } = this;
    const member = this.pool[index];
    const first = 5 * (this.field.power * index + s);
    const a = coefficients[first],
      b = coefficients[first + 1],
      c = coefficients[first + 2],
      square = coefficients[first + 3],
      cross = coefficients[first + 4];
    const isVertical = cross === 0 && b === 0 && member.line[1].every((part) => part === 0);
    if (cross === 0 && (isVertical ? a : b) === 0) return;
    const modulus = member.modulus.map((coefficient) => this.image(coefficient, s));
    for (const t of smallRoots(modulus, p)) {
      const slope = isVertical ? a : (b + cross * t) % p;
      if (slope === 0) continue;
      const scale = p - table.cycle[(p - 1 - table.logarithms[slope]) % (p - 1)];
      const x = isVertical ? (c * scale) % p : t;
      const y = isVertical ? t : (((a * x + square * ((x * x) % p) + c) % p) * scale) % p;
      this.addRow(x, y, residue.offsets[s], residue);
    }
  }

  private addRow(x: number, y: number, offsets: Int32Array, residue: Residue): void {
    const { p, coefficients, characters } = this;
    const { imul } = Math;
    const { power } = this.field;
    const { exponents } = residue;
    const row = residue.newRow();
    const xx = (x * x) % p;
    const xy = (x * y) % p;
    spend(0.2 + 0.008 * row.length);
    for (let m = 0; m < row.length; m++) {
      const at = offsets[m];
      const linear = imul(coefficients[at], x) + imul(coefficients[at + 1], y) + coefficients[at + 2];
      const character =
        characters[((linear + imul(coefficients[at + 3], xx) + imul(coefficients[at + 4], xy)) | 0) % p];
      if (character === VANISHES) return;
      row[m] = exponents[m] === 1 ? character : (character * exponents[m]) % power;
    }
    residue.rows.push(row);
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
    const [residue, sources] = [new Residue(factors, twists, field.power), [] as number[]];
    for (let [count, wanted] = [0, this.needed + spare + 8]; ; wanted = this.needed + spare + 16) {
      for (; count < Math.min(wanted, primes.length * twists.length); count++) {
        const k = Math.floor(count / twists.length);
        probes[k] ??= new Probe(primes[k], field, pool);
        probes[k].addRows(index, twists[count % twists.length], residue);
        while (sources.length < residue.rows.length) sources.push(count);
      }
      const solved = solveFor(pool[index].partners.length, residue.rows, field.power);
      this.needed = sources[solved.lastNeeded] ?? 0;
      if (this.needed + spare <= count || count < wanted) return solved;
    }
  }
}
