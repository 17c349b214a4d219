// Buchmann's relations in a small cubic field, from the smooth values of its maximal form F, as in the number field sieve.
// For coprime x and y, the number x − θy generates (1, θ) times an ideal of norm |F(x, y)|, whose only prime above p is
// the one at the zero (x : y) of F. So no ideal is ever computed, and doubles do all. They give only logarithms, from
// which `compactGenerator` builds the numbers, or fails.
import { gcd } from '../../algebra/integers.js';
import { primesUpTo } from '../../algebra/primality.js';
import { spend } from '../../algebra/work.js';
import { composeBases, type Sublattice } from '../../proof/rules/thue/forms.js';
import { floatDot, nearestCombination, reduceFloats } from '../../toolbox/linear/lll.js';
import { shortCombinations } from '../../toolbox/number-fields/geometry.js';
import type { FormOnBasis } from './cubic-order.js';

/** A row has the logarithms at three roots, the exponent of (1, θ), and those of at most three ideals for each prime. */
const ROOTS = 3;
const POINTS = 1000;
const SPARE_RELATIONS = 12;
/** So many smooth values are tried for a lower power, once one has given a power above 1. */
const SECOND_THOUGHTS = 2;
/** Far below the logarithms of any cubic unit, and far above the errors of rounding. */
const NEGLIGIBLE = 0.01;
const EXACT = 2 ** 53;

type Logs = readonly number[];
type Row = number[];

/** A prime ideal, by a zero of the form. */
interface Zero {
  readonly x: number;
  readonly y: number;
  readonly column: number;
}

function subtract(row: Row, factor: number, other: Row, last: number): void {
  for (let j = 0; j <= last; j++) row[j] -= factor * other[j];
}

/** Zero if doubles may not hold it. */
function valueAt(form: Float64Array, u: number, v: number): number {
  const left = (form[3] * u + form[2] * v) * u * u;
  const right = (form[1] * u + form[0] * v) * v * v;
  return Math.abs(left) + Math.abs(right) < EXACT ? Math.abs(left + right) : 0;
}

function isSmooth(value: number, primes: readonly number[]): boolean {
  let rest = value;
  for (let i = 0; i < primes.length && rest > 1; i++)
    for (let quotient = rest / primes[i]; Number.isInteger(quotient); quotient /= primes[i]) rest = quotient;
  return rest === 1;
}

const isNegligible = (logs: Logs): boolean => floatDot(logs, logs) < NEGLIGIBLE * NEGLIGIBLE;

const combination = (start: Logs, factors: readonly bigint[], rows: readonly Logs[], sign: number): number[] =>
  start.map((entry, j) => rows.reduce((sum, row, i) => sum + sign * Number(factors[i]) * row[j], entry));

const reducedBy = (logs: Logs, units: readonly Logs[]): Logs =>
  combination(logs, nearestCombination(units, logs), units, -1);

/** A reduced basis of what some vectors span. The small diagonal makes them independent. */
function basisOf(vectors: readonly Logs[]): Logs[] {
  const change = reduceFloats(vectors.map((logs, i) => [...logs, ...vectors.map((_, j) => (i === j ? 1e-6 : 0))]));
  return change.map((factors) => combination([0, 0, 0], factors, vectors, 1)).filter((logs) => !isNegligible(logs));
}

const logsIn = (row: Row): Logs => {
  const mean = (row[0] + row[1] + row[2]) / ROOTS;
  return [row[0] - mean, row[1] - mean, row[2] - mean];
};

/** Its logarithms are at the three roots, of which conjugate ones give the same. */
export class FormRelations {
  private readonly primes: readonly number[];
  private readonly zeros: readonly Zero[][];
  private readonly blank: Row;
  private readonly pivots: (Row | undefined)[] = [];
  private readonly points = shortCombinations(2, POINTS);
  private columns = ROOTS + 1;
  /** A basis of the units that the relations give. They are mostly all. */
  readonly units: readonly Logs[];

  /** `roots` are those of the maximal form, each as its real and imaginary parts. */
  constructor(
    private readonly maximal: FormOnBasis,
    private readonly roots: readonly { re: number; im: number }[],
    bound: number,
  ) {
    this.primes = primesUpTo(bound);
    this.zeros = this.primes.map(() => []);
    // With a fraction in it, the list holds doubles from the start.
    this.blank = new Array<number>(ROOTS + 1 + 3 * this.primes.length).fill(0).fill(0.5, 0, ROOTS);
    let units: readonly Logs[] = [];
    for (const row of this.eliminate(this.collect())) {
      const logs = reducedBy(logsIn(row), units);
      if (!isNegligible(logs)) units = basisOf([...units, logs]);
      if (units.length >= ROOTS) break;
    }
    this.units = units;
  }

  private logAt(root: number, x: number, y: number): number {
    const { re, im } = this.roots[root];
    return Math.log((x - re * y) * (x - re * y) + im * y * im * y) / 2;
  }

  /** The logarithms of x − θy, and the valuations of its part of the given smooth norm, if they can be told. */
  private rowAt(x: number, y: number, norm: number): Row | undefined {
    spend(1);
    const row = this.blank.slice();
    for (let i = 0, rest = norm; rest > 1; i++) {
      const p = this.primes[i];
      let exponent = 0;
      for (; Number.isInteger(rest / p); rest /= p) exponent++;
      if (exponent === 0) continue;
      if (x % p === 0 && y % p === 0) return undefined;
      const zeros = this.zeros[i];
      let k = 0;
      while (k < zeros.length && (x * zeros[k].y - y * zeros[k].x) % p !== 0) k++;
      if (k === zeros.length) zeros.push({ x: x % p, y: y % p, column: this.columns++ });
      row[zeros[k].column] = exponent;
    }
    for (let root = 0; root < ROOTS; root++) row[root] = this.logAt(root, x, y);
    return row;
  }

  private collect(): Row[] {
    const form = Float64Array.from(this.maximal.form, Number);
    const rows: Row[] = [];
    for (let i = 0; i < POINTS && rows.length < this.columns - ROOTS + SPARE_RELATIONS; i++) {
      spend(0.1 + 0.005 * this.primes.length);
      const point = this.points[i];
      const value = valueAt(form, point[0], point[1]);
      const row = isSmooth(value, this.primes) && this.rowAt(point[0], point[1], value);
      if (!row) continue;
      row[ROOTS] = 1;
      rows.push(row);
    }
    return rows;
  }

  /** Euclid's algorithm on each column, the latest and so the rarest first. Returns the rows with no valuation. */
  private eliminate(rows: Row[]): Row[] {
    for (let column = this.columns - 1; column >= ROOTS; column--) {
      for (let isClear = false; !isClear; ) {
        spend(0.02 * rows.length * (1 + column / 10));
        let least = -1;
        for (let i = 0; i < rows.length; i++) {
          const size = Math.abs(rows[i][column]);
          if (size > 0 && (least < 0 || size < Math.abs(rows[least][column]))) least = i;
        }
        if (least < 0) break;
        const pivot = rows[least];
        isClear = true;
        for (let i = 0; i < rows.length; i++) {
          if (i === least || rows[i][column] === 0) continue;
          subtract(rows[i], Math.round(rows[i][column] / pivot[column]), pivot, column);
          isClear &&= rows[i][column] === 0;
        }
        if (isClear) this.pivots[column] = rows.splice(least, 1)[0];
      }
    }
    return rows;
  }

  /** Takes relations from the least multiple of the row that they cancel, and returns that multiple, or else 0. */
  private cancel(row: Row): number {
    spend(0.003 * this.columns ** 2);
    let power = 1;
    for (let column = this.columns - 1; column >= ROOTS; column--) {
      if (row[column] === 0) continue;
      const pivot = this.pivots[column];
      if (!pivot) return 0;
      if (!Number.isInteger(row[column] / pivot[column])) {
        const scale = Math.abs(pivot[column]) / Number(gcd(BigInt(row[column]), BigInt(pivot[column])));
        subtract(row, 1 - scale, row, column);
        power *= scale;
      }
      subtract(row, row[column] / pivot[column], pivot, column);
    }
    return power;
  }

  /** A power of the ideal of a sublattice, with the logarithms of a small generator. */
  principalPower(lattice: Sublattice): { power: bigint; logs: Logs } | undefined {
    const { 0: r, 1: s, 2: t, 3: w } = this.maximal.basis;
    const moved = composeBases([w, -s, -t, r], lattice.basis);
    const content = moved.reduce(gcd);
    const { 0: a, 1: b, 2: c, 3: d } = Float64Array.from(moved, (entry) => Number(entry / content));
    if (Math.abs(a) + Math.abs(b) + Math.abs(c) + Math.abs(d) > EXACT / POINTS / POINTS) return undefined;
    const form = Float64Array.from(lattice.form, Number);
    let best: { power: number; row: Row } | undefined;
    for (let i = 0, left = SECOND_THOUGHTS; i < POINTS && left >= 0 && best?.power !== 1; i++) {
      spend(0.1 + 0.005 * this.primes.length);
      const u = this.points[i][0];
      const v = this.points[i][1];
      const value = valueAt(form, u, v);
      const row = isSmooth(value, this.primes) && this.rowAt(a * u + b * v, c * u + d * v, value);
      if (!row) continue;
      // With ξ the root of the form on the lattice, u − ξv = (x − θy)/(a − θc).
      for (let root = 0; root < ROOTS; root++) row[root] -= this.logAt(root, a, c);
      const power = this.cancel(row);
      if (power > 0) left--;
      if (power > 0 && !(best && best.power <= power)) best = { power, row };
    }
    return best && { power: BigInt(best.power), logs: reducedBy(logsIn(best.row), this.units) };
  }
}
