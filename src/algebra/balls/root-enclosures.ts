// A polynomial f of degree n has a root within n·|f(z)/f′(z)| of any z. If n such discs are disjoint, each holds one
// root, which is real if the centre is. The centres come from the iterations of Weierstrass and Newton, on which nothing rests.
import { abs, bitLength, indices, productCost } from '../integers.js';
import { type Dense, derivativeOf, rootBound } from '../roots.js';
import { spend } from '../work.js';
import { Ball, Imprecise } from './ball.js';
import { Complex, evaluateAt } from './complex.js';

export interface Roots {
  /** Ascending. */
  readonly real: readonly Ball[];
  /** One of each conjugate pair, with a positive imaginary part. */
  readonly complex: readonly Complex[];
}

/** One root for each place of the field, the real ones first. */
export function placesOf({ real, complex }: Roots): Complex[] {
  const places: Complex[] = [];
  for (let i = 0; i < real.length; i++) places.push(new Complex(real[i]));
  for (let i = 0; i < complex.length; i++) places.push(complex[i]);
  return places;
}

type Pair = readonly [re: number, im: number];

const FLOAT_ROUNDS = 200;
/** The bits of a guess in doubles that Newton's iteration counts on. */
const FLOAT_BITS = 48;
const NEWTON_SPARE_ROUNDS = 3;
/** The spare rounds cannot bring a guess at a longer root to within 1 of it. */
const NEWTON_MOST_SCALE = FLOAT_BITS << NEWTON_SPARE_ROUNDS;
const times = (z: Pair, w: Pair): Pair => [z[0] * w[0] - z[1] * w[1], z[0] * w[1] + z[1] * w[0]];

/** The iteration in doubles, for a monic polynomial whose roots are in the unit disc. */
function floatRoots(monic: readonly number[], start: readonly Pair[]): readonly Pair[] {
  const count = start.length;
  const xs = start.map((z) => z[0]);
  const ys = start.map((z) => z[1]);
  for (let round = 0, moving = true; round < FLOAT_ROUNDS && moving; round++) {
    spend(0.1 * count ** 2);
    moving = false;
    for (let i = 0; i < count; i++) {
      const x = xs[i];
      const y = ys[i];
      let re = 1;
      let im = 0;
      let slopeRe = 1;
      let slopeIm = 0;
      for (let j = 0; j < count; j++) {
        const nextRe = re * x - im * y + monic[count - 1 - j];
        im = re * y + im * x;
        re = nextRe;
        if (j === i) continue;
        const nextSlope = slopeRe * (x - xs[j]) - slopeIm * (y - ys[j]);
        slopeIm = slopeRe * (y - ys[j]) + slopeIm * (x - xs[j]);
        slopeRe = nextSlope;
      }
      const norm = slopeRe * slopeRe + slopeIm * slopeIm;
      const dx = re * (slopeRe / norm) + im * (slopeIm / norm);
      const dy = im * (slopeRe / norm) - re * (slopeIm / norm);
      xs[i] = x - dx;
      ys[i] = y - dy;
      moving ||= Math.abs(dx) + Math.abs(dy) > 1e-11 * (Math.abs(x) + Math.abs(y));
    }
  }
  const roots = start.map((_, i): Pair => [xs[i], ys[i]]);
  return roots.every((z) => z.every(Number.isFinite)) ? roots : start;
}

/** The roots are near these points times 2^scale. */
interface FloatGuesses {
  readonly points: readonly Pair[];
  readonly scale: number;
}

function spiralOf(count: number): Pair[] {
  const spiral: Pair[] = [[0.3, 0.1]];
  while (spiral.length < count) spiral.push(times(spiral[spiral.length - 1], [0.4, 0.9]));
  return spiral;
}

function floatGuesses(f: Dense): FloatGuesses {
  const degree = f.length - 1;
  const scale = bitLength(rootBound(f)) - 1;
  const monic = f.map((c, k) =>
    Ball.ratio(c, f[degree], 64)
      .shift(scale * (k - degree))
      .toNumber(),
  );
  return { points: floatRoots(monic, spiralOf(degree)), scale };
}

/** Newton's step f(z)/f′(z) at z = (x + iy)/2^bits, in the same fixed point. It is zero where the slope is. */
function newtonStep(f: Dense, height: number, x: bigint, y: bigint, bits: number): [bigint, bigint] {
  // Past the fixed point, a value has the bits of a coefficient and those of a power of z.
  const whole = Math.max(0, bitLength(abs(x) + abs(y)) - bits);
  const ofValue = (bits + height + (f.length - 1) * whole) / 64;
  const horner = f.length * (0.1 + productCost((bits + whole) / 64, ofValue));
  spend(y === 0n ? 2 * horner : 8 * (horner + productCost(ofValue, ofValue)));
  const point = BigInt(bits);
  let re = f[f.length - 1] << point;
  let im = 0n;
  let slopeRe = 0n;
  let slopeIm = 0n;
  for (let k = f.length - 2; k >= 0; k--) {
    if (y === 0n) {
      slopeRe = ((slopeRe * x) >> point) + re;
      re = ((re * x) >> point) + (f[k] << point);
      continue;
    }
    const nextSlope = ((slopeRe * x - slopeIm * y) >> point) + re;
    slopeIm = ((slopeRe * y + slopeIm * x) >> point) + im;
    slopeRe = nextSlope;
    const nextRe = ((re * x - im * y) >> point) + (f[k] << point);
    im = (re * y + im * x) >> point;
    re = nextRe;
  }
  if (y === 0n) return [slopeRe === 0n ? 0n : (re << point) / slopeRe, 0n];
  const norm = (slopeRe * slopeRe + slopeIm * slopeIm) >> point;
  return norm === 0n ? [0n, 0n] : [(re * slopeRe + im * slopeIm) / norm, (im * slopeRe - re * slopeIm) / norm];
}

/** One root for each place, to about so many bits. It serves where doubles tell the roots apart. */
function newtonGuesses(f: Dense, height: number, { points, scale }: FloatGuesses, bits: number): Complex[] | undefined {
  if (scale > NEWTON_MOST_SCALE) return undefined;
  const isReal = ([re, im]: Pair): boolean => Math.abs(im) <= 1e-9 * Math.abs(re);
  const lengths = [bits];
  while (lengths[0] > 2 * FLOAT_BITS) lengths.unshift((lengths[0] >> 1) + 4);
  const guesses: Complex[] = [];
  for (const z of points.filter((point) => isReal(point) || point[1] > 0)) {
    const fixed = (part: number): bigint => BigInt(Math.round(part * 2 ** 64)) << BigInt(lengths[0] + scale - 64);
    if (!(Math.abs(z[0]) + Math.abs(z[1]) < 2)) return undefined;
    let x = fixed(z[0]);
    let y = isReal(z) ? 0n : fixed(z[1]);
    for (let i = 0, spare = NEWTON_SPARE_ROUNDS; i < lengths.length; ) {
      const { 0: dx, 1: dy } = newtonStep(f, height, x, y, lengths[i]);
      // A step squares the error, so a short one shows that nearly all the bits are now right.
      const isSettled = bitLength(abs(dx) + abs(dy)) <= lengths[i] / 2 + 8;
      if (!isSettled && spare-- === 0) return undefined;
      const gain = isSettled ? BigInt((lengths[i + 1] ?? bits) - lengths[i++]) : 0n;
      x = (x - dx) << gain;
      y = (y - dy) << gain;
    }
    guesses.push(new Complex(Ball.of(x, bits, -bits), Ball.of(y, bits, -bits)).centre());
  }
  return guesses;
}

function firstGuesses({ points, scale }: FloatGuesses): Complex[] {
  const spiral = spiralOf(points.length);
  const exact = ([re, im]: Pair): Complex => new Complex(Ball.ofFloat(re, 128), Ball.ofFloat(im, 128));
  // The nudge parts guesses that coincide, and breaks the symmetry that would keep a pair off the real axis.
  return points.map((z, i) =>
    exact(z)
      .add(exact(times(z, spiral[i])).shift(-48))
      .shift(scale),
  );
}

function improve(f: Dense, guesses: readonly Complex[], precision: number): Complex[] {
  const roots = guesses.map((z) => z.withPrecision(precision).centre());
  roots.forEach((z, i) => {
    const lead = new Complex(Ball.of(f[f.length - 1], precision));
    const slope = roots.reduce((product, other, j) => (j === i ? product : product.mul(z.sub(other))), lead);
    roots[i] = z.sub(evaluateAt(f, z).centre().div(slope.centre())).centre();
  });
  return roots;
}

/** The roots, if discs of radius 2^−bits about the guesses are shown to isolate them. */
function isolate(f: Dense, guesses: readonly Complex[], bits: number): Roots | undefined {
  const degree = f.length - 1;
  const derivative = derivativeOf(f);
  const radius = Ball.of(1n, 64, -bits);
  const real = guesses.filter((z) => z.im.abs().isBelow(radius)).map((z) => z.re);
  const complex = guesses.filter((z) => z.im.isAbove(radius.shift(1)));
  const centres = [...real.map((x) => new Complex(x)), ...complex];
  const size = (z: Complex): Ball => z.withPrecision(64).abs();
  const holdsRoot = (z: Complex): boolean =>
    size(evaluateAt(f, z))
      .mul(BigInt(degree))
      .isBelow(size(evaluateAt(derivative, z)).mul(radius));
  const isApart = (z: Complex, i: number): boolean =>
    indices(i).every((j) => size(z.sub(centres[j])).isAbove(radius.shift(1)));
  if (real.length + 2 * complex.length !== degree || !centres.every(holdsRoot) || !centres.every(isApart))
    return undefined;
  // The slant orders roots with equal real parts in the same way at every precision.
  const slanted = (z: Complex): Ball => z.re.mul(1_000_003n).add(z.im);
  return {
    real: real.sort((a, b) => (a.isBelow(b) ? -1 : 1)).map((x) => x.widen(radius)),
    complex: complex.sort((a, b) => (slanted(a).isBelow(slanted(b)) ? -1 : 1)).map((z) => z.widen(radius)),
  };
}

/** All the roots of a polynomial without repeated factors, each to at least the given relative precision. */
export function rootEnclosures(f: Dense, precision: number): Roots {
  const degree = f.length - 1;
  if (degree < 1 || f[degree] === 0n) throw new RangeError('the polynomial must have a positive degree');
  spend(degree * degree + precision / 64);
  const height = Math.max(...f.map(bitLength)) + 2;
  const rough = floatGuesses(f);
  let bits = precision + height;
  const polished = newtonGuesses(f, height, rough, bits + height + 32);
  const apart = polished && isolate(f, polished, bits);
  if (apart) return apart;
  let guesses = firstGuesses(rough);
  for (let known = 80; known < bits + height; known *= 2) guesses = improve(f, guesses, 2 * known);
  // Close roots are parted at about a bit a round, and are no closer than Mahler's bound.
  for (let round = 0; round < 100 + 4 * degree * height; round++, bits += 2) {
    guesses = improve(f, guesses, bits + height + 32 + 2 * round);
    const roots = isolate(f, guesses, bits);
    if (roots) return roots;
  }
  throw new Imprecise('the roots of a polynomial cannot be told apart');
}
