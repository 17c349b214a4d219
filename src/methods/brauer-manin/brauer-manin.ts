// The Brauer–Manin obstruction on a plane curve, from sums of Hilbert symbols of small lines and conics.
import { abs, compare, indices } from '../../algebra/integers.js';
import { type Point, Polynomial } from '../../algebra/polynomial.js';
import { primesUpTo } from '../../algebra/primality.js';
import { ringOf, wildPrime } from '../../algebra/symbols/cyclotomic.js';
import { type Goal, satisfies } from '../../proof/goal.js';
import { unlessRejected } from '../../proof/rejection.js';
import type { Step } from '../../proof/rule.js';
import type { TwistedSum } from '../../proof/rules/brauer-manin/corestriction.js';
import { type RealPoint, realBranches } from '../../proof/rules/brauer-manin/real-branches.js';
import { isConstant, normOf, Zeros } from '../../proof/rules/brauer-manin/residues.js';
import {
  CORESTRICTED,
  constantLead,
  cyclotomicSumsRule,
  localSums,
  mayBeSingular,
  realValues,
  singularities,
} from '../../proof/rules/brauer-manin/symbol-sums.js';
import { changeRule } from '../../proof/rules/core/change.js';
import { canCancel } from '../../proof/rules/p-adic/places.js';
import { factorInteger, primeCertificate } from '../../toolbox/factoring/factor-integer.js';
import { eliminate, leadIn } from '../../toolbox/polynomials/resultant.js';
import { placeOf } from '../cubic-reciprocity/obstruction.js';
import { centred } from '../cubic-reciprocity/relations.js';
import { byDegree, isPlaneCurve } from '../curves/plane.js';
import { type Context, type Method, type Outcome, refutation, solution } from '../method.js';
import { multipleInIdeal } from '../reciprocity/ideal.js';
import { localPoints } from './local-points.js';
import type { Size } from './pool.js';
import { type Combination, fewest, obstruct } from './quotient.js';
import { fieldOf } from './small-numbers.js';
import { UnramifiedSums } from './unramified.js';

const FIRST_ROUND = 2;
/** The largest residue field, unless it is a prime field, whose prime is taken as a constant. */
const LARGEST_RESIDUE_FIELD = 130;

function pool(
  power: number,
  lines: number,
  parabolas: number,
  smoothness: number,
  largest: number,
  reserve = 0,
  pairedUpTo = 0,
  hyperbolas = 0,
): Size {
  const primes = primesUpTo(largest).filter((p) => fieldOf(power).primeNorm(p) <= LARGEST_RESIDUE_FIELD);
  return { power, lines, parabolas, hyperbolas, smoothness, primes, reserve, pairedUpTo };
}

/** What each round tries. A pool joins those before it, and replaces one of its own order unless that has more constants. */
// biome-ignore format: it is a table
const POOLS: readonly (readonly Parameters<typeof pool>[])[] = [
  // order, lines, parabolas, smoothness, largest constant, reserve, pairedUpTo, hyperbolas
  [
    [2, 50,  0,   30,  3],
    [3, 35,  0,   30,  3],
    [2, 130, 0,   45,  7],
    [3, 90,  0,   45,  7],
    [2, 130, 40,  60,  7,  400],
    [3, 100, 20,  60,  7,  800],
  ],
  [
    [2, 200, 100, 80,  19, 1000],
    [3, 130, 40,  80,  19, 3000],
    [4, 130, 40,  80,  17, 3000],
  ],
  [
    [2, 250, 150, 100, 19, 4000, 19],
    [3, 170, 80,  100, 19, 4000, 19],
    [2, 250, 150, 100, 47, 4000, 19],
    [3, 200, 80,  130, 43, 6000, 19],
    [4, 200, 80,  130, 41, 6000, 17],
    [3, 600, 60,  160, 11, 2e4,  7,  60],
    [8, 700, 80,  130, 41, 8000, 0,  40],
  ],
];
const DEGREES = { least: 3, most: 5 };
/** Above this degree, small pools miss most classes. */
const MOST_AT_NORMAL_EFFORT = 4;
const LARGEST_BAD_PRIME = 100n;

/** A smooth curve, with the parts of the certificate that say so. */
interface Curve {
  readonly goal: Goal;
  readonly N: bigint;
  readonly smoothness: readonly Polynomial[];
  readonly turning: readonly Polynomial[];
  /** Where an integer point may be singular, or the curve may have a vertical component. */
  readonly badPrimes: readonly bigint[];
  readonly real: { readonly points: readonly RealPoint[]; readonly solutions: readonly Point[] };
}

/** Only a prime whose square divides N can be bad. */
const hasNoLargeSquare = (N: bigint): boolean =>
  factorInteger(N).every(([p, exponent]) => exponent < 2 || p <= LARGEST_BAD_PRIME);

function smoothCurve(goal: Goal): Curve | undefined {
  const { equation } = goal;
  // The usual limit on monomials is too low for a quintic.
  const monomials = equation.degree > 4 ? Infinity : undefined;
  const found = multipleInIdeal(
    Polynomial.ONE,
    singularities(equation),
    3 * equation.degree,
    hasNoLargeSquare,
    monomials,
  );
  const lead = constantLead(equation);
  if (!found || !lead) return undefined;
  const { N, cofactors } = found;
  const badPrimes = factorInteger(N * lead).flatMap(([p]) =>
    lead % p === 0n || mayBeSingular(equation, N, p) ? [p] : [],
  );
  if (badPrimes.some((p) => p > LARGEST_BAD_PRIME)) return undefined;
  const { result, left, right } = eliminate(equation, equation.derivative(1), 1);
  return { goal, N, smoothness: cofactors, turning: [left, right], badPrimes, real: realBranches(equation, result) };
}

/** The roots of the residues have just been found, so only the checker verifies them. */
const UNVERIFIED: typeof CORESTRICTED = {
  ...CORESTRICTED,
  demandUnramified: (equation, { power, functions }) =>
    functions.map((f) =>
      isConstant(f) ? normOf(ringOf(power), f.intercept[0]) : new Zeros(ringOf(power), equation, f).badNumber,
    ),
};

function certify({ goal, N, smoothness, turning, real }: Curve, sums: readonly TwistedSum[]): Outcome | undefined {
  const { bad, at } = localSums(UNVERIFIED, goal, sums, N);
  const primes = [...new Set(bad.flatMap((n) => primeCertificate(abs(n))))].sort(compare);
  const places = primes.flatMap((p) => {
    const symbols = at(p);
    return symbols.some((symbol) => symbol) ? [placeOf(goal, p, symbols)] : [];
  });
  const sets = [...places.map(({ values }) => values), realValues(CORESTRICTED, sums, real.points)];
  const moduli = sums.map(({ power }) => power);
  if (canCancel(sets, moduli)) return undefined;
  return refutation(cyclotomicSumsRule.step({ sums, smoothness, turning, primes, places }));
}

function generatorsOf({ power, values }: UnramifiedSums, group: number): Combination[] {
  const count = values.flat()[0]?.length ?? 0;
  return indices(count).map((k) => ({
    group,
    power,
    factors: indices(count).map((i) => (i === k ? 1 : 0)),
    values: values.map((place) => place.map((sample) => sample[k])),
  }));
}

function refute(curve: Curve, groups: readonly UnramifiedSums[]): Outcome | undefined {
  const generators = groups.flatMap(generatorsOf);
  if (!obstruct(generators)) return undefined;
  const sums = fewest(generators).map(({ group, factors }) => groups[group].sumWith(factors));
  return sums.every((sum) => sum !== undefined) ? certify(curve, sums) : undefined;
}

function joined(groups: readonly UnramifiedSums[], latest: UnramifiedSums): UnramifiedSums[] {
  const position = groups.findIndex(
    ({ power, primes }) => power === latest.power && primes.length <= latest.primes.length,
  );
  return groups.toSpliced(position < 0 ? groups.length : position, 1, latest);
}

function search(goal: Goal, sizes: readonly Size[], context: Context): Outcome | undefined {
  const curve = unlessRejected(() => smoothCurve(goal));
  if (!curve) return undefined;
  const [point] = curve.real.solutions;
  if (point) return context.want === 'one' && satisfies(goal, point) ? solution(point) : undefined;
  const { equation } = goal;
  const wild = sizes.map(({ power }) => wildPrime(power));
  const primes = new Set([...[...wild, ...sizes.flatMap((size) => size.primes)].map(BigInt), ...curve.badPrimes]);
  // The small primes tell the most, so `obstruct` should meet them first.
  const finite = [...primes]
    .sort(compare)
    .reverse()
    .map((p) => [p, localPoints(equation, p, wild.includes(Number(p)))] as const);
  let groups: readonly UnramifiedSums[] = [];
  for (const size of sizes) {
    const outcome = unlessRejected(() => {
      groups = joined(groups, new UnramifiedSums(equation, size, { real: curve.real.points, finite }, curve.badPrimes));
      return refute(curve, groups);
    });
    if (outcome) return outcome;
    const orders = new Set(groups.map(({ power }) => power));
    context.noteUntilSolved(`no obstruction from symbols of order ${[...orders].join(', ')}`);
  }
  context.havePoolsFailed = true;
  return undefined;
}

/** Makes the variable `last` the second, and centres the curve at the origin, where lines are small. */
function positioning({ equation, variables }: Goal, last: number): Step | undefined {
  const order = [1 - last, last];
  const forward = order.map((i) => centred(equation, i));
  if (last === 1 && forward.every((f) => f.constantTerm === 0n)) return undefined;
  const backward = order.map((j) => Polynomial.variable(j).sub(forward[j].constantTerm));
  return changeRule.step({ variables: order.map((i) => variables[i]), forward, backward, denominator: 1n });
}

export const brauerManin: Method = {
  name: 'brauer-manin',
  summary: 'sums of Hilbert symbols of many lines contradict reciprocity on a plane curve',
  run(goal, context) {
    const { degree } = goal.equation;
    if (!isPlaneCurve(goal) || degree < DEGREES.least || degree > DEGREES.most) return undefined;
    const sizes = POOLS[Math.max(context.round - FIRST_ROUND, 0)].map((row) => pool(...row));
    if (degree > MOST_AT_NORMAL_EFFORT && context.round <= FIRST_ROUND) return undefined;
    // If neither leading coefficient is constant, xy divides the leading form, and Runge's method applies.
    const last = byDegree(goal.equation).find((i) => leadIn(goal.equation, i).isConstant);
    if (last === undefined) return undefined;
    const step = positioning(goal, last);
    return step ? context.apply(goal, step, (moved) => search(moved, sizes, context)) : search(goal, sizes, context);
  },
};
