// The sums of symbols of one order whose corestrictions are unramified, as the kernel of a linear system.
// There is one unknown for each pair of functions that meet smoothly. As in the number field sieve, the residue on a
// function then lies in a group of small rank, so a function has more unknowns than conditions.

import { indices } from '../../algebra/integers.js';
import type { Point, Polynomial } from '../../algebra/polynomial.js';
import { type Cyclotomic, inverseTwist, isZero, ringOf, twisted } from '../../algebra/symbols/cyclotomic.js';
import { cosetsOf } from '../../algebra/symbols/hilbert-symbols.js';
import { spend } from '../../algebra/work.js';
import { type Partner, residueFactors, type TwistedSum } from '../../proof/rules/brauer-manin/corestriction.js';
import { fieldAbove } from '../../proof/rules/brauer-manin/local-corestriction.js';
import type { Classes, Pairing } from '../../proof/rules/brauer-manin/local-sum.js';
import { type RealPoint, realClasses, realSymbol } from '../../proof/rules/brauer-manin/real-branches.js';
import { type CurveFunction, Zeros } from '../../proof/rules/brauer-manin/residues.js';
import { functionOf } from './lines.js';
import { type Block, PairSystem } from './pair-system.js';
import { type Member, poolOf, type Size } from './pool.js';
import { Probes } from './probes.js';
import { residueRoot } from './residue-roots.js';
import { exactly, type Field, fieldOf } from './small-numbers.js';

export interface Samples {
  readonly real: readonly RealPoint[];
  readonly finite: readonly (readonly [p: bigint, points: readonly Point[]])[];
}

export class UnramifiedSums {
  readonly power: number;
  readonly primes: readonly number[];
  /** For each place, the real one first, and each sample there, the values of some sums that generate all. */
  readonly values: number[][][];
  private readonly field: Field;
  private readonly pool: readonly Member[];
  private readonly functions: readonly CurveFunction[];
  /** The same functions by their five coefficients. */
  private readonly lines: readonly (readonly Cyclotomic[])[];
  /** The first entry, the second and its twist, of the symbol of each unknown. */
  private readonly symbols: Int32Array;
  private readonly system: PairSystem;

  /** A sum takes one value on the points that agree modulo a prime p, unless p divides the order or is among `bad`. */
  constructor(
    private readonly equation: Polynomial,
    size: Size,
    { real, finite }: Samples,
    bad: readonly bigint[],
  ) {
    this.power = size.power;
    this.primes = size.primes;
    this.field = fieldOf(size.power);
    this.pool = poolOf(equation, size);
    this.functions = this.pool.map(({ line }) => functionOf(line));
    this.lines = this.pool.map(({ line }) => line.map(exactly));
    this.symbols = new Int32Array(this.pool.flatMap(({ partners }, i) => partners.flatMap(([j, k]) => [i, j, k])));
    const blocks = this.blocks(size.smoothness);
    const forms: Uint8Array[] = [];
    const positions = [
      real.map(
        (point) =>
          forms.push(
            this.formOf(
              this.power === 2 ? realClasses(this.functions, point).flatMap((c) => [undefined, c]) : [],
              realSymbol,
              [1],
            ),
          ) - 1,
      ),
      ...finite.map(([p, points]) => {
        const [known, formAt] = [new Map<string, number>(), this.formsAt(p)];
        const isTame = BigInt(this.power) % p !== 0n && !bad.includes(p);
        // If p is no constant either, no function vanishes on a component modulo p, and one sample stands for all.
        const isIdle = isTame && !size.primes.includes(Number(p));
        return points.map((point) => {
          const key = isIdle ? '' : point.map((c) => (isTame ? c % p : c)).join();
          if (!known.has(key)) known.set(key, forms.push(formAt(point)) - 1);
          return known.get(key) as number;
        });
      }),
    ];
    this.system = new PairSystem(this.power, blocks, forms);
    this.values = positions.map((place) => place.map((position) => this.system.values[position]));
  }

  private blocks(bound: number): Block[] {
    const { power, pool, functions } = this;
    // Both lists of a function come in the order of the unknowns.
    const everything = functions.map((f, i) => ({
      ...f,
      partners: pool[i].partners.map(([j, k]) => [j, k, 1]),
      root: [],
      denominator: [],
    }));
    const factors = residueFactors({ power, functions: everything });
    const unknowns = pool.map((): number[] => []);
    for (let at = 0; at < this.symbols.length; at += 3)
      for (const m of [0, 1]) unknowns[this.symbols[at + m]].push(at / 3);
    const probes = new Probes(this.field, pool, bound);
    return pool.flatMap(({ modulus, partners }, i) =>
      modulus.length === 0
        ? []
        : [{ ...probes.conditions(i, factors[i]), unknowns: unknowns[i], owned: partners.length }],
    );
  }

  /** The total of each symbol over the primes with these twists. The class of the twist k of function i is at n·i + k. */
  private formOf(classes: Classes, symbol: Pairing, cosets: readonly number[]): Uint8Array {
    const { power, symbols } = this;
    const form = new Uint8Array(symbols.length / 3);
    // Few classes occur, so their symbols are read from a table.
    const [numbers, distinct] = [new Map<number, number>(), [] as (readonly number[])[]];
    const kinds = classes.map((coordinates) => {
      if (!coordinates) return -1;
      const key = coordinates.reduce((sum, c) => sum * power + (c % power), 0);
      if (!numbers.has(key)) numbers.set(key, distinct.push(coordinates) - 1);
      return numbers.get(key) as number;
    });
    const count = distinct.length;
    const table = new Int8Array(count * count).fill(-1);
    for (const s of classes.length > 0 ? cosets : []) {
      const inverse = inverseTwist(s, power);
      const twists = indices(power).map((k) => (s * k) % power);
      spend(0.1 * classes.length + 0.0002 * table.length + 0.015 * form.length);
      for (let unknown = 0, at = 0; unknown < form.length; unknown++, at += 3) {
        const left = kinds[power * symbols[at] + s];
        const right = kinds[power * symbols[at + 1] + twists[symbols[at + 2]]];
        // A function that vanishes at the point drops out.
        if (left < 0 || right < 0) continue;
        const entry = count * left + right;
        if (table[entry] < 0) table[entry] = symbol(distinct[left], distinct[right]);
        form[unknown] = s === 1 ? table[entry] : (form[unknown] + inverse * table[entry]) % power;
      }
    }
    return form;
  }

  private formsAt(p: bigint): (point: Point) => Uint8Array {
    const { power, functions, lines } = this;
    const local = fieldAbove(power, p);
    const cosets = cosetsOf(local, power);
    return (point) => {
      const classes = new Array<readonly number[] | undefined>(power * functions.length).fill(undefined);
      const [x, y] = point;
      const [xx, xy] = [x * x, x * y];
      spend(0.15 * functions.length * this.field.degree);
      for (let i = 0; i < lines.length; i++) {
        const line = lines[i];
        const value = line[2].map((one, k) => {
          const linear = line[0][k] * x + line[1][k] * y + one;
          return line[3][k] || line[4][k] ? linear + line[3][k] * xx + line[4][k] * xy : linear;
        });
        for (const s of isZero(value) ? [] : cosets) {
          const { coordinates } = local.classOf(twisted(ringOf(power), value, s));
          for (const k of local.stabiliser)
            classes[power * i + ((s * k) % power)] = k === 1 ? coordinates : local.twistedClass(coordinates, k);
        }
      }
      return this.formOf(classes, local.symbol, cosets);
    };
  }

  /** This combination of the generators, with the roots of its residues. */
  sumWith(combination: readonly number[]): TwistedSum | undefined {
    const { power, symbols, pool } = this;
    const solution = this.system.solution(combination);
    const used = indices(solution.length).filter((unknown) => solution[unknown] !== 0);
    const kept = [...new Set(used.flatMap((unknown) => [symbols[3 * unknown], symbols[3 * unknown + 1]]))].sort(
      (a, b) => a - b,
    );
    const positions = new Map(kept.map((i, position) => [i, position]));
    const functions = kept.map((i) => ({ ...this.functions[i], partners: [] as Partner[], root: [], denominator: [] }));
    for (const unknown of used) {
      const [i, j] = [0, 1].map((m) => positions.get(symbols[3 * unknown + m]) as number);
      functions[i].partners.push([j, symbols[3 * unknown + 2], solution[unknown]]);
    }
    const factors = residueFactors({ power, functions });
    const complete: TwistedSum['functions'][number][] = [];
    for (const [position, f] of functions.entries()) {
      const { modulus } = pool[kept[position]];
      const root =
        modulus.length === 0
          ? {}
          : residueRoot(this.field, new Zeros(ringOf(power), this.equation, f), modulus, functions, factors[position]);
      if (!root) return undefined;
      complete.push({ ...f, ...root });
    }
    return { power, functions: complete };
  }
}
