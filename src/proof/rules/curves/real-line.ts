// Exact statements about the real and rational roots of polynomials in one variable.
import { abs, bitLength, power, sign } from '../../../algebra/integers.js';
import {
  type Dense,
  evaluateDense,
  integerRoots,
  rootBound,
  shifted,
  withoutLeadingZeros,
} from '../../../algebra/roots.js';
import { spend } from '../../../algebra/work.js';

const DEEPEST_BISECTION = 2000;

/** True only if f has no root on the half-line start + direction·t, t ≥ 0: its coefficients in t have one sign. */
export function hasNoRootFrom(f: Dense, start: bigint, direction: 1 | -1): boolean {
  const g = shifted(f, start);
  const first = sign(g[0] ?? 0n);
  return first !== 0 && g.every((c, k) => sign(c) * (k % 2 === 1 ? direction : 1) !== -first);
}

/** True only if f has no root in [from, to]. The map t ↦ from + (to − from)/t takes t ≥ 1 onto all of it but `from`. */
export function hasNoRootBetween(f: Dense, from: bigint, to: bigint): boolean {
  const scaled = shifted(f, from).map((c, k) => c * power(to - from, k));
  return scaled[0] !== 0n && hasNoRootFrom(scaled.toReversed(), 1n, 1);
}

/** The sign of f on all of [−1, 1] if its constant term outweighs the rest, and otherwise 0. */
function signOnUnitInterval(f: Dense): number {
  let excess = abs(f[0] ?? 0n);
  for (let k = 1; k < f.length && excess > 0n; k++) excess -= abs(f[k]);
  return excess > 0n ? sign(f[0]) : 0;
}

/** A positive multiple of f((t + side) / 2), which shows one half of [−1, 1] on the whole of it. */
const half = (f: Dense, side: bigint): Dense =>
  shifted(
    f.map((c, k) => c << BigInt(f.length - 1 - k)),
    side,
  );

/** True only if at each real root of f there is a region whose polynomials are all positive. It goes by bisection. */
export function rootsLieIn(coefficients: Dense, regions: readonly (readonly Dense[])[]): boolean {
  const whole = withoutLeadingZeros(coefficients);
  if (whole.length <= 1) return whole.length === 1;
  const bits = bitLength(rootBound(whole));
  const widened = (g: Dense): Dense => {
    spend((g.length ** 2 * bits) / 1000);
    return g.map((c, k) => c << BigInt(k * bits));
  };
  const covers = (f: Dense, candidates: typeof regions, depth: number): boolean => {
    spend(1 + candidates.length);
    if (signOnUnitInterval(f) !== 0) return true;
    if (candidates.some((region) => region.every((g) => signOnUnitInterval(g) > 0))) return true;
    if (depth === DEEPEST_BISECTION) return false;
    const open = candidates.filter((region) => region.every((g) => signOnUnitInterval(g) >= 0));
    if (open.length === 0 && evaluateDense(f, -1n) * evaluateDense(f, 1n) <= 0n) return false;
    return [-1n, 1n].every((side) => {
      const halves = open.map((region) => region.map((g) => half(g, side)));
      return covers(half(f, side), halves, depth + 1);
    });
  };
  const everywhere = regions.map((region) => region.map(widened));
  return covers(widened(whole), everywhere, 0);
}

/** Whether the binary form Σ f[k]·u^k·v^(n−k) vanishes at some integers that are not both zero. */
export function hasRationalZero(f: Dense): boolean {
  const degree = f.length - 1;
  if (f[degree] === 0n) return true;
  // A rational root times the leading coefficient is an integer root of this monic polynomial.
  return integerRoots(f.map((c, k) => (k === degree ? 1n : c * power(f[degree], degree - 1 - k)))).length > 0;
}
