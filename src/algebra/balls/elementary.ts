// The exponential and the logarithm of balls, by power series whose tails are bounded. A logarithm is accurate to about
// 2^−precision, which near 1 is fewer bits than it is given.
import { abs, bitLength, max } from '../integers.js';
import { spend } from '../work.js';
import { Angles, MOST_TABULATED_BITS } from './angles.js';
import { Ball, Imprecise } from './ball.js';
import { Complex } from './complex.js';

const LARGEST_ARGUMENT_BITS = 44;
const GUESS_BITS = 44;
const GUARD_BITS = 40;

const anglesFor = (precision: number): Angles | undefined =>
  precision + GUARD_BITS <= MOST_TABULATED_BITS ? Angles.with(precision + GUARD_BITS) : undefined;

/** Adds an error of at most 2^bits. A series at a real point has a real tail. */
function withTail(sum: Complex, bits: number): Complex {
  const tail = Ball.of(1n, sum.precision, bits);
  return sum.im.isZero ? new Complex(sum.re.widen(tail)) : sum.widen(tail);
}

export function complexExp(z: Complex): Complex {
  const { precision, magnitude } = z;
  if (magnitude > LARGEST_ARGUMENT_BITS) throw new Imprecise('a number is out of range');
  const halvings = Math.max(0, magnitude + 2 + Math.ceil(Math.sqrt(precision)));
  const working = precision + 2 * halvings + 16;
  const small = z.withPrecision(working).shift(-halvings);
  let term = new Complex(Ball.of(1n, working));
  let sum = term;
  for (let k = 1n; term.magnitude > -working; k++) {
    term = term.mul(small).div(k);
    sum = sum.add(term);
  }
  // Each later term is at most half of the one before it.
  sum = withTail(sum, -working);
  for (let i = 0; i < halvings; i++) sum = sum.mul(sum);
  return sum.withPrecision(precision);
}

/**
 * exp((a + bi)/2^GUESS_BITS). The series is in fixed point, at an argument halved to below 1/64. So each term is off by
 * less than 2 in the last place, and so is the tail after a term that comes out as 0.
 */
function expOfGuess(a: bigint, b: bigint, precision: number): Complex {
  const halvings = Math.max(0, bitLength(abs(a) + abs(b)) - GUESS_BITS + 6);
  const working = precision + 2 * halvings + 16;
  const unit = 1n << BigInt(GUESS_BITS + halvings);
  let re = Ball.of(1n, working).shift(working).floor();
  let [im, sumRe, sumIm, count] = [0n, re, 0n, 1];
  for (let divisor = unit; re !== 0n || im !== 0n; divisor += unit, count++) {
    spend((b === 0n ? 1 : 2) * (0.4 + working / 2500));
    const nextRe = (b === 0n ? re * a : re * a - im * b) / divisor;
    if (b !== 0n) im = (re * b + im * a) / divisor;
    re = nextRe;
    sumRe += re;
    sumIm += im;
  }
  const enclosed = (sum: bigint): Ball => Ball.of(sum, working, -working, BigInt(2 * count));
  let power = b === 0n ? new Complex(enclosed(sumRe)) : new Complex(enclosed(sumRe), enclosed(sumIm));
  for (let i = 0; i < halvings; i++) power = power.mul(power);
  return power.withPrecision(precision);
}

/** log z = 2·artanh((z − 1)/(z + 1)), for z near 1. */
function logNearOne(z: Complex): Complex {
  const ratio = z.sub(1n).div(z.add(1n));
  if (!ratio.abs().shift(1).isBelow(1n)) throw new Imprecise('the logarithm of a number that may be zero');
  const square = ratio.mul(ratio);
  let [power, sum] = [ratio, ratio];
  for (let k = 3n; power.magnitude > -z.precision; k += 2n) {
    power = power.mul(square);
    sum = sum.add(power.div(k));
  }
  return withTail(sum, -z.precision).shift(1);
}

/** For a precision past that of the tables, or a wide rectangle. */
function logByGuess(z: Complex): Complex {
  const working = z.precision + 16;
  const scaled = z.shift(-z.magnitude);
  const [re, im] = [scaled.re.toNumber(), scaled.im.toNumber()];
  // Any guess gives a true enclosure. A good one makes the series short.
  const scaledUp = (value: number): bigint => Ball.ofFloat(Math.round(value * 2 ** GUESS_BITS), Infinity).floor();
  const [a, b] = [Math.log(Math.hypot(re, im)) + z.magnitude * Math.LN2, Math.atan2(im, re)].map(scaledUp);
  const guess = new Complex(Ball.of(a, working, -GUESS_BITS), Ball.of(b, working, -GUESS_BITS));
  return guess.add(logNearOne(expOfGuess(-a, -b, working).mul(z))).withPrecision(z.precision);
}

/** log m = n·log 2 + 2·artanh((m − 2ⁿ)/(m + 2ⁿ)) at the middle m. Within r of it, the slope is at most 1/(m − r). */
function logByAngles({ middle, radius, exponent }: Ball, precision: number, angles: Angles): Ball {
  const length = bitLength(middle) - 1;
  const unit = 1n << BigInt(length);
  const doublings = BigInt(length + exponent);
  const half = doublings * angles.halfLogTwo + angles.of('hyperbola', middle + unit, middle - unit);
  const error = (abs(doublings) + 1n) * angles.error + (radius << angles.point) / (2n * (middle - radius)) + 1n;
  return Ball.of(half, precision, 1 - angles.bits, error);
}

/**
 * The rectangle is reflected so that its middle is in the first quadrant, and the argument is taken at a point (x, y) of
 * that quadrant. If no point is further from there than d, none is nearer to the origin than max(x, y) − d.
 */
function argumentByAngles(z: Complex, angles: Angles): Ball {
  const re = z.re.abs().shift(angles.bits - z.magnitude);
  const im = z.im.abs().shift(angles.bits - z.magnitude);
  const left = re.floor();
  const bottom = im.floor();
  const distance = re.ceil() - left + im.ceil() - bottom;
  const x = max(left, 0n);
  const y = max(bottom, 0n);
  const nearest = max(x, y) - distance;
  if (nearest <= 0n) return logByGuess(z).im;
  const acute = y <= x ? angles.of('circle', x, y) : 2n * angles.eighthTurn - angles.of('circle', y, x);
  const upper = z.re.middle < 0n ? 4n * angles.eighthTurn - acute : acute;
  const error = 7n * angles.error + (distance << angles.point) / nearest + 1n;
  return Ball.of(z.im.middle < 0n ? -upper : upper, z.precision, -angles.bits, error);
}

/** A logarithm, continuous over the rectangle: the principal one unless the rectangle meets the negative axis. */
export function complexLog(z: Complex): Complex {
  if (!z.isNonzero) throw new Imprecise('the logarithm of a number that may be zero');
  const { precision } = z;
  const angles = anglesFor(precision);
  if (!angles) return logByGuess(z);
  if (z.im.isZero && z.re.isPositive) return new Complex(logByAngles(z.re, precision, angles));
  const norm = z.withPrecision(precision + 16).norm();
  if (!norm.isPositive) return logByGuess(z);
  return new Complex(logByAngles(norm, precision, angles).shift(-1), argumentByAngles(z, angles));
}

export const exp = (x: Ball): Ball => complexExp(new Complex(x)).re;

export function log(x: Ball): Ball {
  if (!x.isPositive) throw new Imprecise('the logarithm of a number that may not be positive');
  return complexLog(new Complex(x)).re;
}

/** The argument, on the branch of `complexLog`. */
export const arg = (z: Complex): Ball => complexLog(z).im;

/** arctan(1/n), for n ≥ 2. Each term is off by less than 2 in the last place, and so is the tail. */
function arccot(n: bigint, precision: number): Ball {
  let power = Ball.of(1n, precision).shift(precision).floor() / n;
  let [sum, k] = [0n, 1n];
  for (; power !== 0n; k += 2n) {
    spend(0.2 + precision / 2000);
    sum += power / k;
    power /= -n * n;
  }
  return Ball.of(sum, precision, -precision, k + 2n);
}

/** Past the tables, by Machin's formula. */
export function pi(precision: number): Ball {
  const angles = anglesFor(precision);
  if (angles) return Ball.of(angles.eighthTurn, precision, 2 - angles.bits, angles.error);
  const working = precision + 32;
  return arccot(5n, working).shift(2).sub(arccot(239n, working)).shift(2).withPrecision(precision);
}
