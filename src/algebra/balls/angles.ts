// arctan and artanh in fixed point, up to a precision that tables can serve. Turning the point (x, y) back by the angle
// whose tangent is d/2ᵏ takes integers only, and is exact. A few such turns leave an angle whose series is short.
//
// Errors are in the last place. In a series for 0 ≤ t ≤ 1/2, each power is at most a quarter of the one before, and is
// off by at most 2. So there are at most bits/2 terms, each off by less than 2, as is the tail.
import { spend, unmetered } from '../work.js';

/** Tables are filled free of charge, so their size must be bounded. */
export const MOST_TABULATED_BITS = 2048;
/** The k of each turn. */
const LEVELS = [1n, 7n, 14n, 21n, 28n];
const BITS_BETWEEN_TABLES = 128;

/** Of the circle, for arctan, or of the hyperbola, for artanh. */
type Curve = 'circle' | 'hyperbola';

/** t ∓ t³/3 + t⁵/5 ∓ …, where t² is square/2^shift. */
function series(curve: Curve, t: bigint, square: bigint, shift: bigint): bigint {
  let sum = t;
  let isNegative = curve === 'circle';
  for (let power = (t * square) >> shift, k = 3n; power !== 0n; power = (power * square) >> shift, k += 2n) {
    sum = isNegative ? sum - power / k : sum + power / k;
    isNegative = curve === 'circle' && !isNegative;
  }
  return sum;
}

/** Angles times 2^bits. */
export class Angles {
  private static readonly byBits = new Map<number, Angles>();
  /** No result is off by as much: it is the sum of six series, and one of them starts from a rounded tangent. */
  readonly error: bigint;
  readonly point: bigint;
  private readonly turns = { circle: LEVELS.map((): bigint[] => []), hyperbola: LEVELS.map((): bigint[] => []) };
  private readonly known: { eighthTurn?: bigint; halfLogTwo?: bigint } = {};

  private constructor(readonly bits: number) {
    this.point = BigInt(bits);
    this.error = 6n * (this.point + 4n);
  }

  /** With at least so many bits, which must be at most MOST_TABULATED_BITS. */
  static with(least: number): Angles {
    const bits = BITS_BETWEEN_TABLES * Math.ceil(least / BITS_BETWEEN_TABLES);
    const angles = Angles.byBits.get(bits) ?? new Angles(bits);
    Angles.byBits.set(bits, angles);
    return angles;
  }

  /** π/4. */
  get eighthTurn(): bigint {
    this.known.eighthTurn ??= unmetered(() => this.of('circle', 1n, 1n));
    return this.known.eighthTurn;
  }

  get halfLogTwo(): bigint {
    this.known.halfLogTwo ??= unmetered(() => this.of('hyperbola', 3n, 1n));
    return this.known.halfLogTwo;
  }

  private turn(curve: Curve, level: number, digit: bigint): bigint {
    const table = this.turns[curve][level];
    const index = Number(digit);
    const k = LEVELS[level];
    table[index] ??= series(curve, digit << (this.point - k), digit * digit, 2n * k);
    return table[index];
  }

  /** arctan(y/x) for 0 ≤ y ≤ x, or artanh(y/x) for 0 ≤ y ≤ x/2. Neither is much longer than the precision, and x > 0. */
  of(curve: Curve, x: bigint, y: bigint): bigint {
    spend(4 + this.bits / 100 + (this.bits / 200) ** 2);
    let along = x;
    let across = y;
    let sum = 0n;
    for (let level = 0; level < LEVELS.length; level++) {
      const k = LEVELS[level];
      const raised = across << k;
      // After the first turn, the tangent is at most 1/2.
      const digit = level > 0 ? raised / along : raised < along ? 0n : 1n;
      if (digit === 0n) continue;
      const next = curve === 'circle' ? (along << k) + digit * across : (along << k) - digit * across;
      across = raised - digit * along;
      along = next;
      sum += this.turn(curve, level, digit);
    }
    const t = (across << this.point) / along;
    return sum + series(curve, t, (t * t) >> this.point, this.point);
  }
}
