// The Mordell–Weil group of an elliptic curve over Q, with no conjecture. A descent on an isogenous curve bounds the
// rank. As many points with a positive definite height pairing span a subgroup of finite index, and they generate
// modulo torsion if they are saturated at each prime that could divide that index.
import { type Curve, type CurvePoint, curvePoint, isOnCurve } from '../../../../algebra/elliptic/curve.js';
import { torsionPoints } from '../../../../algebra/elliptic/division.js';
import { Heights } from '../../../../algebra/elliptic/heights.js';
import { minimalModel, transfer } from '../../../../algebra/elliptic/models.js';
import { splitPower } from '../../../../algebra/integers.js';
import { factorOver } from '../../../primes.js';
import { demand, demandEach } from '../../../rejection.js';
import type { GroupCertificate } from './certificate.js';
import { type MinimalCurve, possibleIndexPrimes } from './index-bound.js';
import { isogenousCurve } from './isogenies.js';
import { firstDescent, rankOfSides, type Side, secondDescent } from './isogeny-descent.js';
import { type HeightLattice, heightLattice } from './lattice.js';
import { QuarticDescent } from './quartic-descent.js';
import { unsaturated } from './saturation.js';

export { GRAM_SCALE } from './lattice.js';

/** Heights are ĥ(P) = lim h(x(2ⁿP))/4ⁿ, and points lie on the model that was given. */
export interface SaturatedGroup extends HeightLattice {
  /** All of it, zero first. */
  readonly torsion: readonly CurvePoint[];
  /** A basis modulo torsion. */
  readonly generators: readonly CurvePoint[];
  /** ĥ(P) ≤ h(x(P)) + heightExcess. */
  readonly heightExcess: number;
  /** The primes at which the generators had to be shown saturated. */
  readonly saturatedAt: readonly number[];
}

export interface MordellWeilGroup extends SaturatedGroup {
  /** How the rank was bounded, and whether that took the Cassels–Tate pairing. */
  readonly descent: {
    readonly by: 'quartics' | 'isogeny';
    readonly curve: Curve;
    readonly paired: boolean;
    readonly sides?: readonly Side[];
  };
}

const MAX_RANK = 16;

/** For primes that include those of the discriminant. */
export function minimalCurve(given: Curve, primes: readonly bigint[]): MinimalCurve {
  const curve = minimalModel(given, primes);
  const discriminant = primes.map((p) => [p, splitPower(curve.discriminant, p)[0]] as const).filter(([, n]) => n > 0);
  return { curve, discriminant, torsion: torsionPoints(curve), heights: new Heights(curve) };
}

function verifyRank(minimal: MinimalCurve, certificate: GroupCertificate): MordellWeilGroup['descent'] {
  const { isogenies = [], kernel, tangents = [], generators } = certificate;
  const primes = minimal.discriminant.map(([p]) => p);
  const curve = isogenies.reduce((source, isogeny) => isogenousCurve(source, isogeny, primes), minimal.curve);
  const demandRank = (bound: number): void =>
    demand(bound <= generators.length, `the descent only bounds the rank by ${bound}, not by ${generators.length}`);
  if (kernel === undefined) {
    demand(tangents.length === 0, 'tangents come without a kernel');
    const descent = new QuarticDescent(curve, primes);
    const paired = descent.rankOf(descent.classes) > generators.length;
    if (paired) demandRank(descent.rankOf(descent.orthogonalClasses()));
    return { by: 'quartics', curve, paired };
  }
  const sides = firstDescent(curve, kernel, primes);
  for (const tangent of tangents) sides[tangent.side] = secondDescent(sides[tangent.side], tangent);
  demandRank(rankOfSides(sides));
  return { by: 'isogeny', curve, paired: tangents.length > 0, sides };
}

/** The group of rational points of any integral model. It rejects unless the certificate proves all of it. */
export function verifyGroup(curve: Curve, certificate: GroupCertificate): MordellWeilGroup {
  demand(curve.discriminant !== 0n, 'the curve is singular');
  demand(certificate.generators.length <= MAX_RANK, 'there are too many generators');
  demandEach(
    certificate.generators,
    (point) => point.z !== 0n && isOnCurve(curve, point),
    'a generator is not on the curve',
  );
  const generators = certificate.generators.map(({ x, y, z }) => curvePoint(x, y, z));
  const primes = factorOver(curve.discriminant, certificate.primes).map(([p]) => p);
  const minimal = minimalCurve(curve, primes);
  const descent = verifyRank(minimal, certificate);
  return { descent, ...saturatedGroup(curve, minimal, generators) };
}

/** The group that the points span with the torsion. It is that of all rational points if the rank is no greater. */
export function saturatedGroup(curve: Curve, minimal: MinimalCurve, generators: readonly CurvePoint[]): SaturatedGroup {
  const points = generators.map((point) => transfer(curve, minimal.curve, point));
  const lattice = heightLattice(minimal.curve, minimal.heights, points);
  demand(lattice, 'the generators are not shown to be independent');
  const saturatedAt = possibleIndexPrimes(minimal, points, lattice.regulatorBound);
  const suspect = unsaturated(minimal.curve, points, minimal.torsion, saturatedAt);
  demand(!suspect, `the index of the generators may be divisible by ${suspect?.p}`);
  const torsion = minimal.torsion.map((point) => transfer(minimal.curve, curve, point));
  // A point of finite order has the height 0.
  const heightExcess = generators.length === 0 ? 0 : new Heights(curve).naiveDifference.high;
  return { torsion, generators, heightExcess, saturatedAt, ...lattice };
}
