// Finds the Mordell–Weil group: a descent bounds the rank, its covers are searched until as many independent points
// are known, and these are divided until they are saturated.
import { type Curve, type CurvePoint, combination } from '../../../algebra/elliptic/curve.js';
import { dividePoint } from '../../../algebra/elliptic/division.js';
import { transfer } from '../../../algebra/elliptic/models.js';
import { abs, compare } from '../../../algebra/integers.js';
import { unlessRejected } from '../../../proof/rejection.js';
import type { GroupCertificate } from '../../../proof/rules/genus-one/group/certificate.js';
import { type MinimalCurve, possibleIndexPrimes } from '../../../proof/rules/genus-one/group/index-bound.js';
import { heightLattice } from '../../../proof/rules/genus-one/group/lattice.js';
import { unsaturated } from '../../../proof/rules/genus-one/group/saturation.js';
import { minimalCurve, type SaturatedGroup, saturatedGroup } from '../../../proof/rules/genus-one/group/verify.js';
import { primeCertificate } from '../../../toolbox/factoring/factor-integer.js';
import { reduceLattice } from '../../../toolbox/linear/lattices.js';
import type { Cover } from './covers.js';
import { type Descent, descentsOf } from './descents.js';

export interface FoundGroup {
  readonly certificate: GroupCertificate;
  readonly group: SaturatedGroup;
}

/** Told whenever the bounds on the rank move: the independent points so far, on the model given, and the upper bound. */
export type Progress = (points: readonly CurvePoint[], rankBound: number) => void;

/** How far the covers of a descent are searched before a sharper descent is tried. */
const FIRST_REACHES = [8, 96];

/** A reduced basis of the same lattice, each point moved by torsion to where its x is simplest. */
function reducedBasis({ curve, heights, torsion }: MinimalCurve, points: readonly CurvePoint[]): CurvePoint[] {
  const lattice = heightLattice(curve, heights, points);
  const reduction = lattice && reduceLattice(lattice.lowerGram);
  if (!reduction || 'isotropic' in reduction) return [...points];
  return reduction.basis.map((weights) => {
    const point = combination(curve, weights, points);
    const translates = torsion.map((shift) => combination(curve, [1n, 1n], [point, shift]));
    return translates.sort((p, q) => compare(p.z, q.z) || compare(abs(p.x), abs(q.x)))[0];
  });
}

/** Points of a larger lattice, or undefined if these are saturated at the primes or cannot be divided. */
function enlarged(minimal: MinimalCurve, points: readonly CurvePoint[], primes: number[]): CurvePoint[] | undefined {
  const { curve, torsion } = minimal;
  const suspect = unsaturated(curve, points, torsion, primes);
  if (!suspect) return undefined;
  const { p, weights } = suspect;
  const position = weights.findIndex(Boolean);
  // With the weight 1 on one point, the quotient can take its place.
  let inverse = 1;
  while ((inverse * weights[position]) % p !== 1) inverse++;
  const scaled = weights.map((weight) => (weight * inverse) % p).map((n) => BigInt(2 * n > p ? n - p : n));
  const [quotient] = dividePoint(curve, combination(curve, scaled, [...points, ...torsion]), p);
  return quotient && points.with(position, quotient);
}

function saturated(minimal: MinimalCurve, independent: readonly CurvePoint[]): readonly CurvePoint[] {
  for (let points = independent; ; ) {
    points = reducedBasis(minimal, points);
    const regulator = heightLattice(minimal.curve, minimal.heights, points)?.regulatorBound ?? 0;
    const larger = enlarged(minimal, points, possibleIndexPrimes(minimal, points, regulator));
    if (!larger) return points;
    points = larger;
  }
}

function searchGenerators(
  minimal: MinimalCurve,
  known: readonly CurvePoint[],
  report: Progress,
): [Descent, CurvePoint[]] | undefined {
  const { curve, heights, discriminant } = minimal;
  const points: CurvePoint[] = [];
  const offer = (point: CurvePoint): void => {
    if (heightLattice(curve, heights, [...points, point])) points.push(point);
  };
  known.forEach(offer);
  let open: Cover[][] = [];
  const search = ({ rank }: Descent, reach: number): boolean => {
    open = open.filter((covers) => {
      for (const cover of points.length < rank ? covers : []) {
        const point = cover.search(reach);
        if (!point) continue;
        offer(point);
        report(points, rank);
        return false;
      }
      return true;
    });
    return points.length >= rank;
  };
  let last: Descent | undefined;
  const primes = discriminant.map(([p]) => p);
  for (const descent of descentsOf(curve, primes)) {
    last = descent;
    report(points, descent.rank);
    open = points.length < descent.rank ? descent.covers() : [];
    if (FIRST_REACHES.some((reach) => search(descent, reach))) return [descent, points];
  }
  for (let reach = 256; last && open.length > 0; reach *= 2) if (search(last, reach)) return [last, points];
  return undefined;
}

/**
 * The group of an integral model that is not singular, starting from any points that are known on it.
 * A missing generator is sought until the budget ends.
 */
export function findGroup(
  curve: Curve,
  progress?: Progress,
  known: readonly CurvePoint[] = [],
): FoundGroup | undefined {
  const primes = primeCertificate(curve.discriminant);
  const minimal = minimalCurve(curve, primes);
  const onGiven = (points: readonly CurvePoint[]) => points.map((point) => transfer(minimal.curve, curve, point));
  return unlessRejected(() => {
    const found = searchGenerators(
      minimal,
      known.map((point) => transfer(curve, minimal.curve, point)),
      (points, rank) => progress?.(onGiven(points), rank),
    );
    if (!found) return undefined;
    const certificate = { primes, generators: onGiven(saturated(minimal, found[1])), ...found[0].proof };
    return { certificate, group: saturatedGroup(curve, minimal, certificate.generators) };
  });
}
