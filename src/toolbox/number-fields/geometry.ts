// An ideal as a lattice in Minkowski's space, in doubles, and the short elements of that lattice.
import { evaluateAt } from '../../algebra/balls/complex.js';
import { placesOf, type Roots, rootEnclosures } from '../../algebra/balls/root-enclosures.js';
import { bitLength, indices, longest } from '../../algebra/integers.js';
import { longestIn, type Order, type Ring, type Vector, weightedSum } from '../../algebra/number-fields/order.js';
import { spend } from '../../algebra/work.js';
import { reduceFloats, scaledFloat } from '../linear/lll.js';
import { fixedLog } from './fixed-log.js';
import { type PrimeIdeal, smallPrimesAbove } from './prime-ideals.js';

/** A change of basis with smaller entries than this was found without loss of precision. */
const ACCURATE_CHANGE = 65536n;
const MOST_PASSES = 200;
/** Within these, doubles give the conjugates of a number from those of a reduced basis. */
const MILD_SKEW = 2.5;
const SMALL_ENTRY = 1n << 24n;
/** The same holds on any basis of this volume at most, for a sum that cancels to no less than this part of its terms. */
const SMALL_VOLUME = 2 ** 40;
const MILD_CANCELLING = 2 ** -12;

/** Elements of an order, with their conjugates: a real one takes one entry, and a complex one two. */
export interface ShortBasis {
  readonly elements: readonly Vector[];
  readonly images: readonly (readonly number[])[];
}

/** What the search for units must know of an order, beyond its multiplication table. */
export interface Presentation {
  /** The conjugates of the basis, times 2^bits, and the number of real ones. */
  embed(bits: number): { rows: readonly Vector[]; real: number };
  /** Prime ideals above p whose norms are at most the bound. Some may be left out. */
  smallPrimes(p: number, bound: number): PrimeIdeal[];
  /** The images of the basis under an automorphism of order two, if one is known. It doubles the relations. */
  readonly involution?: readonly Vector[];
}

/** They serve while they are precise enough. */
export interface KnownRoots {
  readonly roots: Roots;
  readonly precision: number;
}

export function presentationOf(order: Order, known?: KnownRoots): Presentation {
  const { polynomial, basis, degree } = order;
  const embed: Presentation['embed'] = (bits) => {
    const precision = bits + 16 + (degree + 1) * Math.max(...polynomial.map(bitLength));
    const roots = known && known.precision >= precision ? known.roots : rootEnclosures(polynomial, precision);
    const rows = basis.map(({ numerator, denominator }) =>
      placesOf(roots).flatMap((root, place) => {
        const { re, im } = evaluateAt(numerator, root).div(denominator).shift(bits);
        return place < roots.real.length ? [re.round()] : [re.round(), im.round()];
      }),
    );
    return { rows, real: roots.real.length };
  };
  return { embed, smallPrimes: (p, bound) => smallPrimesAbove(order, p, bound) };
}

export class Geometry<R extends Ring = Order> {
  readonly realCount: number;
  readonly placeCount: number;
  readonly presentation: Presentation;
  /** Whether the norms of short elements are far within the precision of doubles. */
  readonly isSmall: boolean;
  /** The conjugates of the basis of the order, times 2^bits. */
  private fixed: { bits: number; rows: readonly Vector[]; length: number };
  /** The same in doubles. */
  private readonly floats: ShortBasis;
  private readonly placeOf: readonly number[];

  /** An order with a presentation of its own is taken to be on a reduced basis. */
  constructor(order: R & Order);
  constructor(order: R, presentation: Presentation, isReduced?: boolean);
  constructor(
    readonly order: R,
    presentation?: Presentation,
    private readonly isReduced = presentation !== undefined,
  ) {
    this.presentation = presentation ?? presentationOf(order as R & Order);
    const { real, ...fixed } = this.embedBasis(256);
    this.fixed = fixed;
    this.realCount = real;
    this.placeCount = (order.degree + real) / 2;
    this.placeOf = indices(order.degree).map((j) => (j < real ? j : (j + real) >> 1));
    const images = fixed.rows.map((row) => row.map((entry) => scaledFloat(entry, fixed.bits)));
    this.floats = { elements: order.table[0], images };
    this.isSmall = images.reduce((volume, image) => volume * Math.hypot(...image), 1) < SMALL_VOLUME;
  }

  private embedBasis(bits: number): Geometry['fixed'] & { real: number } {
    const { rows, real } = this.presentation.embed(bits);
    return { bits, rows, length: longestIn(rows), real };
  }

  /** The conjugates times 2^this.fixed.bits, with an error below 2^−accuracy before that scaling. */
  private conjugates(x: Vector, accuracy: number): bigint[] {
    const needed = accuracy + 64 * longest(x) + 4;
    if (needed > this.fixed.bits) this.fixed = this.embedBasis(2 * needed);
    return weightedSum(x, this.fixed.rows, this.fixed.length);
  }

  /** The conjugates to some 40 bits each, if doubles give them so. */
  private quickImage(x: Vector): number[] | undefined {
    if (!this.isSmall) return undefined;
    spend(0.1 + 0.05 * x.length);
    const { images } = this.floats;
    const factors = x.map(Number);
    const image = imageOf(this.floats, factors);
    for (let j = 0; j < image.length; j++) {
      let terms = 0;
      for (let i = 0; i < factors.length; i++) terms += Math.abs(factors[i] * images[i][j]);
      if (!(terms < SMALL_VOLUME ** 2 && Math.abs(image[j]) >= MILD_CANCELLING * terms)) return undefined;
    }
    return image;
  }

  /** The squared moduli at the places, times 4^this.fixed.bits, each to the given relative precision. */
  private squaredModuli(x: Vector, precision: number): bigint[] {
    for (let accuracy = precision + 32; ; accuracy *= 2) {
      const squares = new Array<bigint>(this.placeCount).fill(0n);
      this.conjugates(x, accuracy).forEach((entry, j) => {
        squares[this.placeOf[j]] += entry * entry;
      });
      if (squares.every((square) => square >> BigInt(2 * (this.fixed.bits + precision - accuracy)) > 0n))
        return squares;
    }
  }

  /** log |x| at each place, times 2^bits, for x ≠ 0. */
  fixedLogs(x: Vector, bits: number): bigint[] {
    return this.squaredModuli(x, bits + 16).map((square) => fixedLog(square, 2 * this.fixed.bits, bits - 1));
  }

  /** The same in doubles, to some 40 bits after the point. */
  logs(x: Vector): number[] {
    const image = this.quickImage(x);
    if (image) {
      const squares = new Array<number>(this.placeCount).fill(0);
      for (let j = 0; j < image.length; j++) squares[this.placeOf[j]] += image[j] * image[j];
      return squares.map((square) => Math.log(square) / 2);
    }
    return this.squaredModuli(x, 60).map((square) => {
      const length = bitLength(square);
      return (Math.log(scaledFloat(square, length)) + (length - 2 * this.fixed.bits) * Math.LN2) / 2;
    });
  }

  /** The same point, moved along (1, …, 1) to where its norm is 1. */
  centred(logs: readonly number[]): number[] {
    const mean = this.placeOf.reduce((sum, place) => sum + logs[place], 0) / this.order.degree;
    return logs.map((entry) => entry - mean);
  }

  /** The absolute norm of a point. */
  norm(image: readonly number[]): number {
    let product = 1;
    for (let j = 0; j < this.realCount; j++) product *= image[j];
    for (let j = this.realCount; j < image.length; j += 2) product *= image[j] * image[j] + image[j + 1] * image[j + 1];
    return Math.abs(product);
  }

  /** The points in the metric in which numbers with logarithms near `centre`, of norm 1, are short. */
  weighted(images: ShortBasis['images'], centre: readonly number[]): number[][] {
    const weights = this.placeOf.map((place, j) => Math.exp(-centre[place]) * (j < this.realCount ? 1 : Math.SQRT2));
    return images.map((image) => image.map((entry, j) => entry * weights[j]));
  }

  private imagesOf(elements: readonly Vector[], skew: number): number[][] {
    const { floats, isReduced } = this;
    if (isReduced && skew <= MILD_SKEW && elements.every((x) => x.every((c) => -SMALL_ENTRY < c && c < SMALL_ENTRY))) {
      spend(0.03 * elements.length ** 2 + 0.001 * elements.length ** 3);
      return elements.map((x) => imageOf(floats, x.map(Number)));
    }
    const accuracy = 64 + Math.ceil(1.5 * skew);
    return elements.map(
      (x) => this.quickImage(x) ?? this.conjugates(x, accuracy).map((entry) => scaledFloat(entry, this.fixed.bits)),
    );
  }

  /** A reduced basis for that metric. */
  reduce(rows: readonly Vector[], centre: readonly number[]): ShortBasis {
    const skew = Math.max(...centre.map(Math.abs));
    let elements = rows;
    for (let pass = 0; pass < MOST_PASSES; pass++) {
      const change = reduceFloats(this.weighted(this.imagesOf(elements, skew), centre));
      const previous = elements;
      const length = longestIn(elements);
      elements = change.map((factors) => weightedSum(factors, previous, length));
      if (change.every((factors) => factors.every((factor) => -ACCURATE_CHANGE < factor && factor < ACCURATE_CHANGE)))
        break;
    }
    return { elements, images: this.imagesOf(elements, skew) };
  }
}

const combinationsByDegree = new Map<number, number[][]>();

/** The vectors of one squared length, from a position on, whose first nonzero entry is positive if `leading`. */
function* vectorsOfNorm(size: number, norm: number, leading: boolean): Generator<number[]> {
  if (size === 0 || norm === 0) {
    if (norm === 0) yield new Array<number>(size).fill(0);
    return;
  }
  const reach = Math.floor(Math.sqrt(norm));
  for (let first = reach; first >= (leading ? 0 : -reach); first--) {
    for (const rest of vectorsOfNorm(size - 1, norm - first * first, leading && first === 0)) yield [first, ...rest];
  }
}

/** Short primitive vectors up to sign, shortest first, in a list that grows to the count that is asked for. */
export function shortCombinations(degree: number, count: number): readonly (readonly number[])[] {
  const list = combinationsByDegree.get(degree) ?? [];
  combinationsByDegree.set(degree, list);
  for (let norm = (list.at(-1) ?? []).reduce((sum, c) => sum + c * c, 1); list.length < count; norm++) {
    for (const vector of vectorsOfNorm(degree, norm, true)) {
      if (norm === 1 || [2, 3, 5, 7].every((p) => vector.some((c) => c % p !== 0))) list.push(vector);
    }
  }
  spend(count / 100);
  return list.slice(0, count);
}

export function imageOf({ images }: ShortBasis, factors: readonly number[]): number[] {
  const sum = new Array<number>(factors.length).fill(0);
  for (let i = 0; i < factors.length; i++) {
    if (factors[i] !== 0) for (let j = 0; j < sum.length; j++) sum[j] += factors[i] * images[i][j];
  }
  return sum;
}

export const elementOf = ({ elements }: ShortBasis, factors: readonly number[]): Vector =>
  weightedSum(factors.map(BigInt), elements, longestIn(elements));
