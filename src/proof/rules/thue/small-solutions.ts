// Let G(u, v) = ±1, with g(x) = G(x, 1) of degree n, and let θ be the root of g for which |u − θv| is least. That is at
// most 1, so u is an integer next to v·Re θ. Each other root θ′ has |u − θ′v| ≥ |v|·|θ − θ′|/2, so
//
//   |u − θv| ≤ c/|v|ⁿ⁻¹,   c = 2ⁿ⁻¹/|g′(θ)|.
//
// If θ is not real, |v|ⁿ ≤ c/|Im θ|. If it is real and |v|ⁿ⁻² > 2c, then u/v is a convergent of θ (Legendre).
// If a is the next partial quotient, |u − θv| > 1/((a + 2)·v). So v ≤ vⁿ⁻² < c·(a + 2), which few convergents meet.
//
// The search relies on every real θ being irrational: else u could be v·θ ± 1, and θ would have two continued fractions.
// The rule has shown this before it searches, since its independent units prove g irreducible (unit-lattice.ts).
import { Ball } from '../../../algebra/balls/ball.js';
import type { Complex } from '../../../algebra/balls/complex.js';
import { placesOf, type Roots } from '../../../algebra/balls/root-enclosures.js';
import { abs, floorDiv, floorRoot, integersBetween, min, productCost, words } from '../../../algebra/integers.js';
import type { Point } from '../../../algebra/polynomial.js';
import { spend } from '../../../algebra/work.js';
import { heldPoint } from '../../goal.js';
import { demand } from '../../rejection.js';
import { type Basis, type Form, formValue, type Sublattice } from './forms.js';

/** A root of the form on a lattice, with what says how well a solution approximates it. */
export interface Root {
  readonly value: Complex;
  readonly isReal: boolean;
  /** The c above. */
  readonly closeness: Ball;
  /** The distance to the nearest other root. */
  readonly gap: Ball;
}

/** All the roots of F on the basis: one for each place of F, and then the conjugates. */
export function movedRoots(roots: Roots, { 0: a, 1: b, 2: c, 3: d }: Basis): Complex[] {
  const all = placesOf(roots);
  const count = all.length;
  for (let i = 0; i < count; i++) all[i] = all[i].mul(d).sub(b).div(all[i].mul(-c).add(a));
  for (let i = roots.real.length; i < count; i++) all.push(all[i].conj());
  return all;
}

/** The roots of G(u, 1), where G is a multiple of F on the basis, in the order of the places of F. */
export function rootsOn(roots: Roots, form: Form, basis: Basis): Root[] {
  const all = movedRoots(roots, basis);
  const found: Root[] = [];
  for (let i = 0; i < roots.real.length + roots.complex.length; i++) {
    const distances: Ball[] = [];
    for (let j = 0; j < all.length; j++) if (j !== i) distances.push(all[i].sub(all[j]).withPrecision(64).abs());
    const slope = distances.reduce((product, distance) => product.mul(distance)).mul(abs(form[all.length]));
    const closeness = Ball.of(1n, 64, all.length - 1).div(slope);
    const gap = distances.reduce((least, next) => least.min(next));
    found.push({ value: all[i], isReal: i < roots.real.length, closeness, gap });
  }
  return found;
}

/** Past this |v|, the root is not the nearest, or u/v is one of its convergents. */
export function tinyBound({ value, isReal, closeness }: Root, degree: number): bigint {
  if (isReal) return floorRoot(closeness.shift(1).ceil(), degree - 2);
  return floorRoot(closeness.div(value.im.abs()).ceil(), degree);
}

/** What is left of one end of a ball, as its continued fraction is taken off. */
interface End {
  readonly top: bigint;
  readonly bottom: bigint;
}

const quotientOf = ({ top, bottom }: End): bigint | undefined => (bottom === 0n ? undefined : floorDiv(top, bottom));
const afterQuotient = ({ top, bottom }: End, quotient: bigint): End => ({
  top: bottom,
  bottom: top - quotient * bottom,
});

/**
 * Convergents u/v with v ≤ limit of an irrational number, among them all that have v < closeness·(a + 2). Rejects if the
 * ball does not determine them.
 */
function closeConvergents(number: Ball, limit: bigint, closeness: bigint): Point[] {
  const bits = Math.max(0, -number.exponent);
  spend(bits / 64);
  const endAt = (top: bigint): End => ({ top, bottom: 1n << BigInt(bits) });
  let low = endAt(number.shift(bits).floor());
  let high = endAt(number.shift(bits).ceil());
  let point: Point = [1n, 0n];
  let last: Point = [0n, 1n];
  const close: Point[] = [];
  for (;;) {
    const length = words(low.top);
    spend(1 + length / 4);
    const first = quotientOf(low);
    const second = quotientOf(high);
    // If one end has reached infinity, the other still bounds the next quotient from below.
    const quotient = first === undefined || second === undefined ? (first ?? second) : min(first, second);
    demand(quotient !== undefined, 'the precision is too low for the continued fraction of a root');
    spend(6 * productCost(words(quotient), length + words(point[0])));
    const next = [quotient * point[0] + last[0], quotient * point[1] + last[1]];
    // The last quotient is known only from below, so its convergent is kept.
    const isLast = next[1] > limit;
    if (point[1] > 0n && (isLast || point[1] < closeness * (quotient + 2n))) close.push(point);
    if (isLast) return close;
    demand(first === second, 'the precision is too low for the continued fraction of a root');
    last = point;
    point = next;
    low = afterQuotient(low, quotient);
    high = afterQuotient(high, quotient);
  }
}

/** The solutions (x, y) on the lattice, given that |v| ≤ 2^bits[i] when the real root i is the nearest. */
export function smallSolutions({ form, basis }: Sublattice, roots: readonly Root[], bits: readonly number[]): Point[] {
  const found: Point[] = [];
  const { 0: a, 1: b, 2: c, 3: d } = basis;
  const consider = ({ 0: u, 1: v }: Point): void => {
    if (abs(formValue(form, u, v)) !== 1n) return;
    const point = [a * u + b * v, c * u + d * v];
    found.push(heldPoint(point), heldPoint(point.map((entry) => -entry)));
  };
  consider([1n, 0n]);
  roots.forEach((root, i) => {
    const bound = tinyBound(root, form.length - 1);
    spend(Number(bound));
    for (let v = 1n; v <= bound; v++) {
      const centre = root.value.re.mul(v);
      for (const u of integersBetween(centre.floor(), centre.ceil())) consider([u, v]);
    }
    if (!root.isReal) return;
    spend(bits[i]);
    const limit = 1n << BigInt(bits[i]);
    for (const convergent of closeConvergents(root.value.re, limit, root.closeness.ceil())) consider(convergent);
  });
  return found;
}
