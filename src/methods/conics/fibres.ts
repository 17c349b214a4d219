// Solutions of a quadric in three or more variables, on plane sections that are solved exactly as conics.
import { bitLength, floorSqrt } from '../../algebra/integers.js';
import type { Point } from '../../algebra/polynomial.js';
import { spend, stepsLeft, within } from '../../algebra/work.js';
import { type Goal, mapGoal, satisfies } from '../../proof/goal.js';
import { rangeWithin } from '../../proof/rules/conics/ellipsoid.js';
import { addMultiple, dot, nearestQuotient, splitByForm, unitVectors } from '../../proof/rules/conics/euclid.js';
import { solveCongruences } from '../../proof/rules/conics/inert.js';
import { completeSquares, isDefinite, type Squares } from '../../proof/rules/conics/squares.js';
import { isPlainlyFalse } from '../../proof/rules/core/evaluate.js';
import {
  isotropicVector,
  type Restriction,
  randomVector,
  restrict,
  secondZero,
  unrestricted,
} from '../../toolbox/isotropic.js';
import {
  affineImages,
  combine,
  extendedHessian,
  hessian,
  leadingBlock,
  reduceLattice,
  timesVector,
} from '../../toolbox/lattices.js';
import { solveLinear } from '../../toolbox/linear-algebra.js';
import { binaryReduction } from '../../toolbox/quadric-reductions.js';
import { seededRandom } from '../../toolbox/random.js';
import { findConicSolution } from './conic.js';

type Random = (bound: number) => number;

interface Plane {
  readonly origin: Point;
  readonly directions: readonly Point[];
}

/** Proposes a plane, further afield as the trial number grows. */
type PlaneSource = (trial: number) => Plane | undefined;

const LEAST_FIBRE_STEPS = 400;
const LONGEST_DESCENT = 400;

/** An integer below 2^b in absolute value, where b is uniform up to `bits`, so that every scale gets its turn. */
function randomOfAnyScale(random: Random, bits: number): bigint {
  let value = 0n;
  for (let left = random(bits + 1); left > 0; left -= 24) {
    const chunk = Math.min(left, 24);
    value = (value << BigInt(chunk)) + BigInt(random(2 ** chunk));
  }
  return value;
}

/**
 * A sublattice on which a random plane has a fair chance at each of the primes. It keeps all the solutions, except that
 * of two parallel hyperplanes modulo a prime it picks one.
 */
function focused(goal: Goal, primes: readonly bigint[], random: Random): Restriction | undefined {
  const arity = goal.variables.length;
  let current = unrestricted(goal.equation, arity);
  for (const p of primes) {
    for (let depth = 0; depth < LONGEST_DESCENT; depth++) {
      const reduction = binaryReduction(current.quadric, arity, p);
      if (!reduction) break;
      const { u, v, factors } = reduction;
      if (factors.length > 0 && (!v.isConstant || factors.some((factor) => factor.isConstant))) break;
      const images = solveCongruences(factors.length > 0 ? [factors[random(2)]] : [u, v], arity, p);
      if (!images) return undefined;
      current = restrict(current, images);
    }
  }
  return current;
}

/** In a reduced basis, from an origin near the centre. */
function reduced(start: Restriction): Restriction {
  const arity = start.images.length;
  const reduction = reduceLattice(hessian(start.quadric, arity));
  if ('isotropic' in reduction) return start;
  const turned = restrict(start, affineImages(reduction.basis));
  const matrix = extendedHessian(turned.quadric, arity);
  const centre = solveLinear(
    leadingBlock(matrix, arity),
    matrix[arity].map((entry) => -entry),
  );
  const origin = centre?.numerators.map((numerator) => nearestQuotient(numerator, centre.denominator));
  return restrict(turned, affineImages(unitVectors(arity), origin));
}

/** Sections of an ellipsoid, from its rim inwards: near the rim the numbers to factor are small. */
function ellipsoidPlanes({ bases, weights, constant }: Squares, random: Random): PlaneSource {
  const directions = unitVectors(bases.length).slice(0, 2);
  return (trial) => {
    const origin = bases.map(() => 0n);
    let room = -constant;
    for (let i = bases.length - 1; i >= 2; i--) {
      const [from, to] = rangeWithin(bases[i].leadingCoefficient, bases[i].evaluate(origin), weights[i], room);
      if (from > to) return undefined;
      const width = to - from + 1n;
      const reach = trial % 4 === 3 ? 2 * bitLength(width) : 2 * bitLength(BigInt(trial)) + 2;
      const depth = randomOfAnyScale(random, reach) % width;
      origin[i] = random(2) ? to - depth : from + depth;
      room -= weights[i] * bases[i].evaluate(origin) ** 2n;
    }
    return { origin, directions };
  };
}

/** Planes through two basis vectors, and later through two small combinations. */
function generalPlanes(arity: number, bits: number, random: Random): PlaneSource {
  const units = unitVectors(arity);
  return (trial) => {
    const first = random(arity);
    const second = (first + 1 + random(arity - 1)) % arity;
    const tilt = (axis: number): Point =>
      randomVector(random, arity, trial < 8 ? 0 : random(3))
        .with(first, 0n)
        .with(second, 0n)
        .with(axis, 1n);
    const reach = trial % 3 === 2 ? bits : bitLength(BigInt(trial)) + 2;
    const origin = units.map((_, i) =>
      i === first || i === second ? 0n : randomOfAnyScale(random, reach) * (random(2) ? 1n : -1n),
    );
    return { origin, directions: [tilt(first), tilt(second)] };
  };
}

/**
 * Along a zero e of the quadratic part the quadric is linear, with a slope that is constant on the planes tangent to e.
 * Such a section is a parabola, which asks only for a root modulo that slope, and the slope can be made small.
 */
function parabolicPlanes(frame: Restriction, zero: Point, goal: Goal, bits: number, random: Random): PlaneSource {
  const arity = zero.length;
  const matrix = extendedHessian(frame.quadric, arity);
  const [gram, linear] = [leadingBlock(matrix, arity), matrix[arity].slice(0, arity)];
  const units = unitVectors(arity);
  const radical = gram.reduce((kernel, row) => splitByForm(kernel, row).kernel, units);
  const axis = splitByForm(radical, linear).pivot;
  const trends = goal.conditions.map((g) =>
    g.homogeneousPart(g.degree).compose(frame.images.map((f) => f.homogeneousPart(1))),
  );
  const leadsInside = (e: Point): boolean =>
    [e, e.map((x) => -x)].some((v) => trends.every((g) => g.evaluate(v) >= 0n));
  const direction = (trial: number): Point => {
    if (axis && (trial % 2 === 0 || trends.length === 0)) return axis;
    let e = zero;
    for (let tries = 0; tries < 30 && ((tries === 0 && trial > 1) || !leadsInside(e)); tries++) {
      const reach = tries < 3 ? 3 : bits;
      e = secondZero(
        gram,
        zero,
        units.map(() => randomOfAnyScale(random, reach) * (random(2) ? 1n : -1n)),
      );
    }
    return e;
  };
  return (trial) => {
    const e = direction(trial);
    const normal = timesVector(gram, e);
    const { pivot, kernel } = splitByForm(units, normal);
    const spread = 1 + Number(floorSqrt(BigInt(trial)));
    const mixed = (): Point => combine(kernel, randomVector(random, kernel.length, spread));
    const level = pivot
      ? nearestQuotient(-dot(linear, e), dot(normal, pivot)) + randomVector(random, 1, spread)[0]
      : 0n;
    return { origin: addMultiple(mixed(), level, pivot ?? e), directions: [e, mixed()] };
  };
}

function planeSources(goal: Goal, frame: Restriction, random: Random): PlaneSource[] {
  const arity = goal.variables.length;
  const squares = completeSquares(frame.quadric, arity);
  if (squares && isDefinite(squares.weights)) return [ellipsoidPlanes(squares, random)];
  const coefficients = [goal.equation, ...goal.conditions].flatMap((f) =>
    f.terms.map((term) => bitLength(term.coefficient)),
  );
  const bits = 4 + coefficients.reduce((most, length) => Math.max(most, length));
  const zero = within(stepsLeft() / 2, () => isotropicVector(frame.quadric.homogeneousPart(2), arity));
  const general = generalPlanes(arity, bits, random);
  return zero ? [parabolicPlanes(frame, zero, goal, bits, random), general] : [general];
}

function solveOnPlane(goal: Goal, frame: Restriction, { origin, directions }: Plane): Point | undefined {
  const inner = affineImages(directions, origin);
  const images = frame.images.map((image) => image.compose(inner));
  const section = mapGoal(goal, ['s', 't'], (f) => f.compose(images));
  if (isPlainlyFalse(section)) return undefined;
  const found = section.equation.isZero ? [0n, 0n] : findConicSolution(section);
  const point = found && images.map((image) => image.evaluate(found));
  return point && satisfies(goal, point) ? point : undefined;
}

/**
 * Tries one plane after another without end, and yields the solution that each has, if any. The primes are those at
 * which the quadric may degenerate.
 */
export function* searchFibres(goal: Goal, primes: readonly bigint[]): Generator<Point | undefined> {
  const random = seededRandom(1);
  for (let trial = 0, end = 16; ; end *= 2) {
    // The choices that a frame makes may lose every solution, so it is replaced from time to time.
    const focus = focused(goal, primes, random);
    const frame = focus && reduced(focus);
    const sources = frame ? planeSources(goal, frame, random) : [];
    for (; trial < end; trial++) {
      spend(3);
      const plane = sources[trial % sources.length]?.(Math.floor(trial / sources.length));
      // Every second fibre gets twice the steps, every fourth four times, and so on.
      const steps = LEAST_FIBRE_STEPS * (trial ^ (trial + 1));
      yield frame && plane && within(Math.min(steps, stepsLeft() / 2), () => solveOnPlane(goal, frame, plane));
    }
  }
}
