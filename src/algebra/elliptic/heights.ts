// The canonical height ĥ(P) = lim h(x(2ⁿP))/4ⁿ on an integral model, with proved bounds.
//
// Write x = X/Z in lowest terms, and size(P) = max(|X|, s·|Z|) for a fixed scale s ≥ 1. Doubling takes (X, Z) to two
// quartic forms (G, F), whose resultant is Δ². So log size(2P) = 4·log size(P) + log ρ − log gcd(G, F), where
// ρ = max(|G|, s·|F|)/size(P)⁴ lies between two constants on the real points, and the gcd divides Δ². The gcd is 1
// exactly if P is nonsingular modulo every prime, and such points form a group. Summing over P, 2P, 4P, … bounds
// ĥ − log size by a third of these terms (Cremona, Prickett and Siksek, Height difference bounds for elliptic curves
// over number fields; Müller and Stoll, Computing canonical heights on elliptic curves in quasi-linear time).
import { abs, absSum, bitLength, gcd, largestAbs, max, power, productCost, words } from '../integers.js';
import type { Dense } from '../roots.js';
import { spend } from '../work.js';
import { evaluateForm, restrictForm } from './binary-forms.js';
import { type Curve, type CurvePoint, twoDivisionCubic } from './curve.js';

/** Doubles with low ≤ value ≤ high. */
export interface Enclosure {
  readonly low: number;
  readonly high: number;
}

/** Far above the rounding of the few operations on doubles that a bound takes, relative to its size. */
const ROUNDING = 1e-11;
const DOUBLINGS = 14;

const outward = (low: number, high: number): Enclosure => ({
  low: low - ROUNDING * (1 + Math.abs(low)),
  high: high + ROUNDING * (1 + Math.abs(high)),
});

/** log n for n > 0, to the precision of a double. */
export function logOf(n: bigint): number {
  const dropped = Math.max(0, bitLength(n) - 64);
  return Math.log(Number(n >> BigInt(dropped))) + dropped * Math.LN2;
}

/** Bounds on log max(|G|, |F|) where −1 ≤ t ≤ 1 and F ≥ 0, for each pair of quartics with no common root. */
function logRange(pairs: readonly (readonly Dense[])[]): Enclosure {
  let [low, high] = [Infinity, -Infinity];
  const pieces = pairs.map((pair) => ({ pair, depth: 0 }));
  for (let piece = pieces.pop(); piece; piece = pieces.pop()) {
    spend(5);
    const { pair, depth } = piece;
    const radii = pair.map((f) => absSum(f.slice(1)));
    if (pair[1][0] + radii[1] < 0n) continue;
    const [least, most] = [-1n, 1n].map((side) => pair.map((f, i) => abs(f[0]) + side * radii[i]).reduce(max));
    if (2n * least >= most) {
      low = Math.min(low, logOf(least) - 4 * depth * Math.LN2);
      high = Math.max(high, logOf(most) - 4 * depth * Math.LN2);
      continue;
    }
    for (const half of [-1n, 1n])
      pieces.push({ pair: pair.map((f) => restrictForm(f, half, 1n, 2n)), depth: depth + 1 });
  }
  return { low, high };
}

export class Heights {
  /** s = 2^scaleBits, about the size of the roots of the curve's cubic. */
  readonly scaleBits: number;
  private knownDifference: Enclosure | undefined;
  private readonly doubling: readonly Dense[];
  /** s⁴·G and s⁵·F, as forms in X and s·Z. */
  private readonly scaled: readonly Dense[];

  constructor(private readonly curve: Curve) {
    const { b2, b4, b6, b8 } = curve;
    this.scaleBits = Math.floor(Math.max(bitLength(b2 / 12n), bitLength(b4 / 2n) / 2, bitLength(b6 / 4n) / 3));
    const scale = 1n << BigInt(this.scaleBits);
    const [G, F] = [[-b8, -2n * b6, -b4, 0n, 1n], twoDivisionCubic(curve).concat(0n)];
    this.doubling = [G, F];
    this.scaled = [G, F.map((coefficient) => coefficient * scale)].map((f) => restrictForm(f, 0n, scale));
  }

  /** ĥ − log size is at most `high`, and at least `low` on the points that are nonsingular modulo every prime. */
  get difference(): Enclosure {
    if (this.knownDifference) return this.knownDifference;
    const { low, high } = logRange([this.scaled, this.scaled.map((f) => f.toReversed())]);
    const shift = 4 * this.scaleBits * Math.LN2;
    this.knownDifference = outward((low - shift) / 3 - 1e-6, (high - shift) / 3 + 1e-6);
    return this.knownDifference;
  }

  /** ĥ(P) − h(x(P)) for every rational point. */
  get naiveDifference(): Enclosure {
    const { low, high } = this.difference;
    return outward(low - (2 * logOf(abs(this.curve.discriminant))) / 3, high + this.scaleBits * Math.LN2);
  }

  /** The factors that cancel as P is doubled again and again. The list ends where they become 1. */
  private cancellations({ x, z }: CurvePoint): bigint[] {
    const resultant = this.curve.discriminant ** 2n;
    const factors: bigint[] = [];
    let modulus = power(resultant, DOUBLINGS);
    let pair = [x, z * z];
    while (factors.length < DOUBLINGS) {
      const [X, Z] = pair.map((n) => n % modulus);
      const values = this.doubling.map((form) => evaluateForm(form, X, Z));
      spend(4 * productCost(3 * words(modulus), words(modulus)));
      const common = values.reduce((divisor, value) => gcd(divisor, value % divisor), resultant);
      if (common === 1n) break;
      factors.push(common);
      pair = values.map((value) => value / common);
      modulus /= resultant;
    }
    return factors;
  }

  /** The leading bits of X and s·Z are carried through the doublings, with a bound on their error. */
  private logSizeAfterDoublings(
    point: CurvePoint,
    cancelled: readonly bigint[],
    precision: number,
  ): number | undefined {
    const weight = this.scaled.map(absSum).reduce(max);
    let [pair, error, exponent] = [[point.x, (point.z * point.z) << BigInt(this.scaleBits)], 0n, 0];
    for (let step = 0; ; step++) {
      const dropped = bitLength(largestAbs(pair)) - precision;
      pair = pair.map((n) => n >> BigInt(dropped));
      error = (error >> BigInt(dropped)) + 2n;
      exponent += dropped;
      const size = largestAbs(pair);
      if (2n * error > size) return undefined;
      if (step === DOUBLINGS) return (exponent + precision) * Math.LN2;
      const common = cancelled[step] ?? 1n;
      const added = bitLength(common);
      const [X, W] = pair;
      spend(3 + 10 * productCost(precision / 32, precision / 32 + words(weight) + words(common)));
      pair = this.scaled.map((form) => (evaluateForm(form, X, W) << BigInt(added)) / common);
      error = ((weight * 4n * error * (size + error) ** 3n) << BigInt(added)) / common + 2n;
      exponent = 4 * (exponent - this.scaleBits) - added;
    }
  }

  canonical(point: CurvePoint): Enclosure {
    if (point.z === 0n) return { low: 0, high: 0 };
    spend(productCost(words(point.x) + words(point.z), 4 * DOUBLINGS * words(this.curve.discriminant)));
    const cancelled = this.cancellations(point);
    for (let precision = 128; ; precision *= 2) {
      const logSize = this.logSizeAfterDoublings(point, cancelled, precision);
      if (logSize === undefined) continue;
      // The true size is between a quarter of that and twice it.
      const [low, high] = [logSize - 1.4 + this.naiveDifference.low, logSize + 0.7 + this.difference.high];
      return outward(low / 4 ** DOUBLINGS, high / 4 ** DOUBLINGS);
    }
  }
}
