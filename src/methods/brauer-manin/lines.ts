// The small lines and conics whose symbols are searched, and the pairs of them that meet where the curve's equation is
// smooth in the sense of factoring. All arithmetic here is in doubles, and only guides the search.

import { indices } from '../../algebra/integers.js';
import type { Polynomial } from '../../algebra/polynomial.js';
import { primesUpTo } from '../../algebra/primality.js';
import { smallGcd } from '../../algebra/residues.js';
import { trim } from '../../algebra/symbols/cyclotomic-polynomial.js';
import { spend, unmetered } from '../../algebra/work.js';
import type { CurveFunction } from '../../proof/rules/brauer-manin/residues.js';
import type { ComplexZeros } from './complex-zeros.js';
import { exactly, type Field, type Sized, type Small } from './small-numbers.js';

/** The coefficients of x, y, 1, x² and xy. Constants and conics count as lines too. */
export type Line = readonly [x: Small, y: Small, one: Small, square: Small, cross: Small];

/** A hyperbola has the term xy, and a parabola the term x², with the coefficient 1. */
export const SHAPES = ['line', 'parabola', 'hyperbola'] as const;
export type Shape = (typeof SHAPES)[number];

export const shapeOf = (line: Line): Shape => (line[4][0] !== 0 ? 'hyperbola' : line[3][0] !== 0 ? 'parabola' : 'line');

export function functionOf(line: Line): CurveFunction {
  const [x, y, one, square, cross] = line.map(exactly);
  return { slope: trim([y, cross]), intercept: trim([one, x, square]) };
}

/** A name for the ratio of three complex numbers. */
function ratioKey(z: Float64Array, at = 0): number {
  const a = z[at] + 1.2345677 * z[at + 2];
  const b = z[at + 1] + 1.2345677 * z[at + 3];
  const c = z[at + 4] + 0.3719531 * z[at] + 0.0913273 * z[at + 2];
  const d = z[at + 5] + 0.3719531 * z[at + 1] + 0.0913273 * z[at + 3];
  return Math.round((1e8 * (a * c + b * d + 0.7093 * (b * c - a * d))) / (c * c + d * d));
}

/** The same for a line and its multiples. */
function keyOf(field: Field, line: Line, k: number): number {
  const images = field.images(line, k);
  return shapeOf(line) !== 'line'
    ? Math.round(1e8 * images.subarray(0, 8).reduce((sum, z) => sum * 1.2345677 + z))
    : ratioKey(images);
}

export const isOwnConjugate = (field: Field, line: Line): boolean =>
  new Set(field.twists.map((k) => keyOf(field, line, k))).size < field.degree;

/** With this reach, the box holds the coefficients of some thousands of the smallest lines. */
const REACH: Readonly<Record<number, number>> = { 1: 24, 2: 6, 4: 2, 6: 1 };

/** By rising height, one for each set of conjugates; of lines also one for each set of multiples. */
function* byHeight(field: Field, shape: Shape): Generator<Line> {
  const { degree, twists } = field;
  const levels: Sized[][] = [];
  for (const s of field.box(REACH[degree])) {
    levels[Math.round(degree * s.height)] ??= [];
    levels[Math.round(degree * s.height)].push(s);
  }
  const [zero, unit] = [0, 1].map((value) => indices(degree).map((i) => (i === 0 ? value : 0)));
  const isConic = shape !== 'line';
  // Multiplying a line by a root of unity can bring the image of its first coefficient into this sector.
  const isReduced = ({ value }: Sized): boolean => {
    const [re, im] = field.images([value]);
    return (
      im > -1e-9 &&
      re > -1e-9 &&
      im <= re * Math.tan(Math.min(1.5707, (2 * Math.PI) / (field.power * (1 + (field.power % 2)))))
    );
  };
  const firsts = levels.map((level) => (isConic ? level : level.filter(isReduced)));
  const seen = new Set<number>();
  function* ofHeight(height: number, square: Small, cross: Small): Generator<Line> {
    for (let i = 0; i <= height; i++) {
      for (let j = shape === 'parabola' || (!isConic && i === 0) ? 1 : 0; i + j <= height; j++) {
        for (const x of firsts[i] ?? []) {
          for (const y of (i === 0 ? firsts : levels)[j] ?? []) {
            for (const one of levels[height - i - j] ?? []) {
              const line: Line = [x.value, y.value, one.value, square, cross];
              if (seen.has(keyOf(field, line, 1)) || (!isConic && smallGcd(smallGcd(x.norm, y.norm), one.norm) > 1))
                continue;
              for (const k of twists) seen.add(keyOf(field, line, k));
              yield line;
            }
          }
        }
      }
    }
  }
  for (let height = 1; height < levels.length; height++) {
    if (shape !== 'hyperbola') yield* ofHeight(height, isConic ? unit : zero, zero);
    else
      for (let k = 0; k <= height; k++)
        for (const { value } of levels[k] ?? []) yield* ofHeight(height - k, value, unit);
  }
}

const lists = new Map<string, { known: Line[]; rest: Iterator<Line> }>();

export function smallest(field: Field, shape: Shape, count: number): Line[] {
  const key = `${field.power} ${shape}`;
  const list = lists.get(key) ?? { known: [], rest: byHeight(field, shape) };
  lists.set(key, list);
  spend(count);
  unmetered(() => {
    for (let next = list.rest; list.known.length < count; ) {
      const { done, value } = next.next();
      if (done) break;
      list.known.push(value);
    }
  });
  return list.known.slice(0, count);
}

/** Sets the complex number at `to` to f[first]·g[second] − f[second]·g[first]. */
function minor(out: Float64Array, to: number, f: Float64Array, g: Float64Array, first: number, second: number): void {
  out[to] = f[first] * g[second] - f[first + 1] * g[second + 1] - f[second] * g[first] + f[second + 1] * g[first + 1];
  out[to + 1] =
    f[first] * g[second + 1] + f[first + 1] * g[second] - f[second] * g[first + 1] - f[second + 1] * g[first];
}

/** Doubles give a norm of this size exactly, all but always. */
const LARGEST_NORM = 1e13;
const TINY = 1e-12;
const TABLED_NORMS = 2 ** 23;
const smoothTables = new Map<string, Int32Array>();

/** One bit for each number below `TABLED_NORMS`, which is set if it is a product of these primes. */
function smoothBits(primes: readonly number[]): Int32Array {
  const known = smoothTables.get(primes.join());
  if (known) return known;
  const [bits, rising] = [new Int32Array(TABLED_NORMS / 32), primes.toSorted((p, q) => p - q)];
  const mark = (n: number, from: number): void => {
    bits[n >> 5] |= 1 << n;
    for (let i = from; i < rising.length && n * rising[i] < TABLED_NORMS; i++) mark(n * rising[i], i);
  };
  mark(1, 0);
  smoothTables.set(primes.join(), bits);
  return bits;
}

/** The images of a function and of the equation on it, as a polynomial r(t); for a hyperbola also its zeros. */
export interface Imaged {
  readonly images: Float64Array;
  readonly r: Float64Array;
  readonly isLine: boolean;
  readonly zeros?: ComplexZeros;
}

const isVerticalAt = (f: Float64Array, at: number): boolean => f[at + 2] * f[at + 2] + f[at + 3] * f[at + 3] < TINY;

/** Whether two functions, given by their images, meet off the curve, where its equation has only small prime factors. */
export class Meetings {
  /** The norm of the equation's value at the latest meeting. */
  norm = 0;
  private readonly primes: readonly number[];
  private readonly smoothBits: Int32Array;
  /** The coefficient of xⁱyʲ is at [j][i], and in `transposed` at [i][j]. */
  private readonly rows: number[][];
  private readonly transposed: number[][];
  private readonly degree: number;
  /** Where two lines meet; or the polynomial in x, of degree at most 2, that vanishes where a parabola meets a function. */
  private readonly meeting = new Float64Array(6);

  constructor(
    equation: Polynomial,
    private readonly field: Field,
    bound: number,
    also: readonly number[],
  ) {
    this.primes = [...new Set([...also, ...primesUpTo(bound).filter((p) => field.primeNorm(p) <= bound)])];
    this.smoothBits = smoothBits(this.primes);
    this.degree = equation.degree;
    [this.transposed, this.rows] = [0, 1].map((i) => equation.coefficientsIn(i).map((c) => c.toDense().map(Number)));
  }

  /** About how many primes of the field a smooth number may have. */
  get idealCount(): number {
    const { field } = this;
    return this.primes.reduce(
      (sum, p) => sum + (field.power % p === 0 ? 1 : (field.degree * Math.log(p)) / Math.log(field.primeNorm(p))),
      0,
    );
  }

  /** The steps of one test. */
  get cost(): number {
    return 0.03 + 0.06 * this.field.places + 0.002 * this.primes.length;
  }

  /** The images of the equation on a line, as a polynomial in x, or in y if the line is vertical. */
  alongLine(f: Float64Array): Float64Array {
    const length = 2 * (this.degree + 1);
    const r = new Float64Array(length * this.field.places);
    spend(0.02 * length * r.length);
    for (let at = 0, first = 0; at < f.length; at += 10, first += length) {
      const isVertical = isVerticalAt(f, at);
      const [rows, own, other] = isVertical ? [this.transposed, at + 2, at] : [this.rows, at, at + 2];
      // The other coordinate is (a + bi)·t + (c + di).
      const norm = -(f[other] * f[other] + f[other + 1] * f[other + 1]);
      const a = (f[own] * f[other] + f[own + 1] * f[other + 1]) / norm;
      const b = (f[own + 1] * f[other] - f[own] * f[other + 1]) / norm;
      const c = (f[at + 4] * f[other] + f[at + 5] * f[other + 1]) / norm;
      const d = (f[at + 5] * f[other] - f[at + 4] * f[other + 1]) / norm;
      for (let j = rows.length - 1; j >= 0; j--) {
        for (let i = this.degree, k = first + 2 * i; i >= 0; i--, k -= 2) {
          const re = c * r[k] - d * r[k + 1] + (i > 0 ? a * r[k - 2] - b * r[k - 1] : 0);
          r[k + 1] = c * r[k + 1] + d * r[k] + (i > 0 ? a * r[k - 1] + b * r[k - 2] : 0);
          r[k] = re + (i < rows[j].length ? rows[j][i] : 0);
        }
      }
    }
    return r;
  }

  /** The squared absolute value of the homogeneous equation at the meeting of two lines, or 0 if they are parallel. */
  private ofLines(f: Float64Array, g: Float64Array, at: number, r: Float64Array): number {
    const { meeting: q, degree } = this;
    const isVertical = isVerticalAt(f, at);
    if (this.field.degree === 1) {
      q[0] = f[2] * g[4] - f[4] * g[2];
      q[2] = f[4] * g[0] - f[0] * g[4];
      q[4] = f[0] * g[2] - f[2] * g[0];
      let value = 0;
      for (let k = 2 * degree, scale = 1; k >= 0; k -= 2, scale *= q[4])
        value = value * q[isVertical ? 2 : 0] + r[k] * scale;
      return q[4] === 0 ? 0 : value * value;
    }
    minor(q, 0, f, g, at + 2, at + 4);
    minor(q, 2, f, g, at + 4, at);
    minor(q, 4, f, g, at, at + 2);
    const z = q[4] * q[4] + q[5] * q[5];
    if (z < TINY) return 0;
    const k = isVertical ? 2 : 0;
    const length = 2 * (degree + 1);
    const a = (q[k] * q[4] + q[k + 1] * q[5]) / z;
    const b = (q[k + 1] * q[4] - q[k] * q[5]) / z;
    return raised(z, degree) * squareAt(r, (at / 10) * length, length, a, b);
  }

  /** The squared absolute value of the resultant of the meeting with the parabola's r(t), which has these images. */
  private ofParabola(f: Float64Array, g: Float64Array, at: number, r: Float64Array): number {
    const { meeting: q } = this;
    const isVertical = isVerticalAt(g, at);
    for (let k = 0; k < 3; k++) {
      const from = at + (k === 0 ? 4 : k === 1 ? 0 : 6);
      if (!isVertical) minor(q, 2 * k, f, g, at + 2, from);
      else q.set(g.subarray(from, from + 2), 2 * k);
    }
    const length = r.length / this.field.places;
    const first = (at / 10) * length;
    const lead = q[4] ** 2 + q[5] ** 2;
    if (lead < TINY) {
      const slope = q[2] ** 2 + q[3] ** 2;
      if (slope < TINY) return 0;
      return (
        raised(slope, length / 2 - 1) *
        squareAt(r, first, length, -(q[0] * q[2] + q[1] * q[3]) / slope, (q[0] * q[3] - q[1] * q[2]) / slope)
      );
    }
    // The roots are (−q₁ ± √D)/(2q₂).
    const dr = q[2] ** 2 - q[3] ** 2 - 4 * (q[0] * q[4] - q[1] * q[5]);
    const di = 2 * q[2] * q[3] - 4 * (q[0] * q[5] + q[1] * q[4]);
    const larger = Math.sqrt((Math.sqrt(dr * dr + di * di) + Math.abs(dr)) / 2);
    const smaller = larger === 0 ? 0 : di / (2 * larger);
    let product = raised(lead, length / 2 - 1);
    for (let sign = -1; sign <= 1; sign += 2) {
      const a = sign * (dr >= 0 ? larger : smaller) - q[2];
      const b = sign * (dr >= 0 ? smaller : larger) - q[3];
      product *= squareAt(r, first, length, (a * q[4] + b * q[5]) / (2 * lead), (b * q[4] - a * q[5]) / (2 * lead));
    }
    return product;
  }

  /** A name for the meeting, if it is smooth. The shape of the second function must not come after that of the first. */
  smooth({ images: f, r, isLine, zeros }: Imaged, g: Float64Array): number | undefined {
    let squares = zeros ? zeros.squares(g, this.meeting) : 1;
    for (let at = f.length - 10; at >= 0 && !zeros; at -= 10)
      squares *= isLine ? this.ofLines(f, g, at, r) : this.ofParabola(f, g, at, r);
    this.norm = this.field.normFrom(squares);
    let rest = this.norm;
    if (!(rest > 0 && rest < LARGEST_NORM)) return undefined;
    const { primes } = this;
    for (let i = 0; i < primes.length && rest >= TABLED_NORMS; i++) {
      for (let part = rest / primes[i]; part === Math.floor(part); part = rest / primes[i]) rest = part;
    }
    return rest < TABLED_NORMS && (this.smoothBits[rest >> 5] >> (rest & 31)) & 1 ? ratioKey(this.meeting) : undefined;
  }
}

function raised(base: number, exponent: number): number {
  let product = 1;
  for (let k = 0; k < exponent; k++) product *= base;
  return product;
}

/** |r(a + bi)|², for the coefficients in this range. */
function squareAt(r: Float64Array, first: number, length: number, a: number, b: number): number {
  let re = 0;
  let im = 0;
  for (let k = first + length - 2; k >= first; k -= 2) {
    const next = re * a - im * b + r[k];
    im = re * b + im * a + r[k + 1];
    re = next;
  }
  return re * re + im * im;
}
