// All integer points of a plane curve that maps to an elliptic curve E, by elliptic logarithms (Stroeker and Tzanakis,
// Computing all integer solutions of a genus 1 equation, 2003). Off the curve z = 0, a solution goes to a point P ≠ 0 of
// E(Q), and one of its coordinates t satisfies G(X(P), t) = 0. The group E(Q) is known in full. The points P at which
// G(X(P), ·) has an integer root have bounded height (poles.ts, linear-form.ts), so they are listed, and with them
// every value of t. Nothing is asked of the map but its two identities: it need not be invertible.
import { add, type Curve, type CurvePoint, multiply, ZERO } from '../../../algebra/elliptic/curve.js';
import { ascending, costOf, indices, productCost, words } from '../../../algebra/integers.js';
import { type Dense, integerRoots } from '../../../algebra/roots.js';
import { spend } from '../../../algebra/work.js';
import { type Fields, list, natural, polynomial } from '../../codec.js';
import { type Goal, withEqualities } from '../../goal.js';
import { demand } from '../../rejection.js';
import { defineRule, type Expansion, sameVariables } from '../../rule.js';
import { pointsOver } from '../curves/fibres.js';
import { demandPlane } from '../curves/plane.js';
import { type LatticeReduction, reductionCodec } from '../linear-forms/lattice-bound.js';
import { withBalls } from '../with-balls.js';
import { groupCertificate } from './group/certificate.js';
import { type SaturatedGroup, verifyGroup } from './group/verify.js';
import { HeightProblem, type Phases } from './linear-form.js';
import { ellipticMap, holdsOn, verifyMap } from './map.js';

/** Two or three leave nothing more to gain. */
const MOST_REDUCTIONS = 16;
/** They spare most searches for the roots of a polynomial of high degree. */
const SIEVING_PRIMES = [7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53, 59, 61, 67, 71];

const shape = {
  map: ellipticMap,
  group: groupCertificate,
  /** The coordinate t. */
  variable: natural,
  /** G, with X as v0 and t as v1. */
  relation: polynomial,
  /** Polynomials in X whose roots are those of the leading coefficient of G in t, each once. */
  poles: list(polynomial),
  reductions: list(reductionCodec),
};

/** The bounds on q(n): David's, and then one for each reduction. */
export function heightBounds(
  problem: HeightProblem,
  reductions: readonly LatticeReduction[],
): { bounds: bigint[]; phases: Phases } {
  demand(reductions.length <= MOST_REDUCTIONS, 'there are too many reductions');
  const phases = problem.phases(reductions.reduce((most, { scale }) => Math.max(most, scale), 0));
  const bounds = [phases.targets.length > 0 ? problem.firstBound() : problem.offset];
  for (const reduction of reductions) bounds.push(problem.reduce(phases, bounds[bounds.length - 1], reduction));
  return { bounds, phases };
}

/** Σ nᵢPᵢ. It remembers the multiples of each generator, and the latest sums of the last few terms. */
function combiner(curve: Curve, generators: readonly CurvePoint[]): (n: readonly number[]) => CurvePoint {
  const multiples = generators.map(() => new Map<number, CurvePoint>());
  const latest = generators.map(() => Number.NaN);
  const sums = [...generators.map(() => ZERO), ZERO];
  return (n) => {
    for (let i = n.findLastIndex((weight, k) => weight !== latest[k]); i >= 0; i--) {
      const multiple = multiples[i].get(n[i]) ?? multiply(curve, BigInt(n[i]), generators[i]);
      multiples[i].set(n[i], multiple);
      [latest[i], sums[i]] = [n[i], add(curve, sums[i + 1], multiple)];
    }
    return sums[0];
  };
}

function hasRootModulo(f: Dense, p: number): boolean {
  spend(f.length * (2 * productCost(words(f[0]) + words(f[f.length - 1]), 1) + 0.01 * p));
  const residues = f.map((c) => Number(c % BigInt(p)));
  return indices(p).some((t) => residues.reduceRight((value, c) => (value * t + c) % p, 0) === 0);
}

/** The integer roots of G(X(P), ·). `columns` are the coefficients of the powers of X in G. */
function valuesAt(columns: readonly Dense[], { x, z }: CurvePoint): bigint[] {
  if (z === 0n) return [];
  const sum: bigint[] = [];
  let power = 1n;
  for (const column of columns.toReversed()) {
    for (let j = 0; j < Math.max(sum.length, column.length); j++) {
      const [before, entry] = [sum[j] ?? 0n, column[j] ?? 0n];
      spend(costOf(before, x) + productCost(words(entry) + words(z), words(power)));
      sum[j] = before * x + entry * power;
    }
    power *= z * z;
  }
  demand(sum.some(Boolean), 'the relation says nothing at one of the points');
  return sum.length > 3 && !SIEVING_PRIMES.every((p) => hasRootModulo(sum, p)) ? [] : integerRoots(sum);
}

function coordinateValues(curve: Curve, group: SaturatedGroup, data: EllipticLogsData): bigint[] {
  const { relation, poles, reductions } = data;
  const columns = relation.coefficientsIn(0).map((c) => c.toDense());
  // These include each t for which G(·, t) vanishes, and so bounds nothing.
  const values = integerRoots(columns[columns.length - 1]);
  const tryCoset = (point: CurvePoint): void => {
    for (const torsion of group.torsion) values.push(...valuesAt(columns, add(curve, point, torsion)));
  };
  if (group.generators.length === 0) {
    tryCoset(ZERO);
    return values;
  }
  const problem = new HeightProblem(curve, group, relation, poles);
  const { bounds, phases } = heightBounds(problem, reductions);
  const pointOf = combiner(curve, group.generators);
  problem.form.visitNear(bounds[bounds.length - 1], problem.nearness(phases), (n) => tryCoset(pointOf(n)));
  return values;
}

/** What the rule leaves, once its identities and the group are known. The one case is z = 0, unless z is a number. */
export function expansionOf(goal: Goal, data: EllipticLogsData, group: SaturatedGroup): Expansion {
  const { map, variable } = data;
  const values = withBalls(() => coordinateValues(map.curve, group, data));
  return {
    points: ascending(values).flatMap((t) => pointsOver(goal.equation, variable, t, t)),
    branches: map.z.isConstant ? [] : [sameVariables(withEqualities(goal, map.z))],
  };
}

export const ellipticLogsRule = defineRule('elliptic-logs', shape, (goal, data) => {
  const { map, variable, relation } = data;
  demandPlane(goal, variable);
  demand(!map.z.isZero && !relation.isZero, 'the denominator and the relation must not vanish');
  verifyMap(goal.equation, map);
  demand(holdsOn(goal.equation, map, variable, relation), 'the relation does not follow from the equation');
  return expansionOf(goal, data, verifyGroup(map.curve, data.group));
});

export type EllipticLogsData = Fields<typeof shape>;
