// Every solution in a region, for lists that are not known to be complete.

import { indices, largestAbs, max, min } from '../../algebra/integers.js';
import type { Point } from '../../algebra/polynomial.js';
import { integerRoots } from '../../algebra/roots.js';
import { stepsSpent, within } from '../../algebra/work.js';
import { sieveCurve, solvableVariables } from '../../methods/search/box-sweep.js';
import { distinctPoints, type Goal, intervalOf, satisfies } from '../../proof/goal.js';
import { comparePoints, pointsAmong, valuesNearZero } from '../../toolbox/sieves/box-points.js';
import { type Range, sieveRectangle, type Visit } from '../../toolbox/sieves/sieves.js';

export interface Listing {
  /** Smallest first. */
  readonly points: readonly Point[];
  /** Where the list is complete. */
  readonly region: string;
  /** Of a box inside the region; negative if there is none. */
  readonly radius: number;
  /** The search was ended by the number of its solutions. */
  readonly isCrowded?: boolean;
}

/** How many solutions of an endless supply are listed, unless the user says. */
export const FIRST_FEW = 10;
export const LONGEST_LIST = 1000;
/** The radius of the last is 10¹¹. */
const STAGES = 34;
/** By the number of variables to solve for, their shares of the steps. The first is the fastest to sieve. */
const SHARES = [[], [0.9], [0.8, 0.1], [0.3, 0.3, 0.3]];
/**
 * A sieve may use at least and at most these multiples of its steps, and fewer if another has overtaken it. In between,
 * it stops at such a gap in its points.
 */
const PATIENCE = { least: 0.15, overtaken: 0.5, most: 2, gap: 100 };
/** A stage seldom costs less than this part of what the growth of the last two predicts. */
const CAUTION = 0.7;
const ENOUGH_TO_COMPARE = 30;

export const boxListing = (points: readonly Point[], variables: readonly string[], radius: number): Listing => ({
  points: points.toSorted(comparePoints),
  region: radius < 0 ? 'no region to the end' : `${variables.map((name) => `|${name}|`).join(', ')} <= ${radius}`,
  radius,
});

export const NO_LISTING = boxListing([], [], -1);

function inBox(goal: Goal, radius: number): Listing {
  const reach = BigInt(radius);
  const values = goal.variables.map((_, i) =>
    valuesNearZero(intervalOf(goal, i), radius).filter((v) => -reach <= v && v <= reach),
  );
  return boxListing(pointsAmong(goal, values, LONGEST_LIST + 1), goal.variables, radius);
}

/** One or two variables are sieved, and the last is solved for. Undefined if that may take any value somewhere. */
function inSlab(goal: Goal, solved: number, radius: number, inner: Listing): Listing | undefined {
  const running = indices(goal.variables.length).filter((i) => i !== solved);
  const [v, u] = running.toReversed();
  const rangeOf = (variable: number, first = -radius, last = radius): Range => {
    const { from = BigInt(first), to = BigInt(last) } = intervalOf(goal, variable);
    return { first: max(from, BigInt(first)), last: min(to, BigInt(last)) };
  };
  const coefficients = goal.equation.coefficientsIn(solved);
  // On a curve, only what lies beyond the inner listing is sieved.
  const isRing = u === undefined && inner.radius >= 0;
  const points = isRing ? [...inner.points] : [];
  let hasLine = false;
  const plane = goal.equation.renumber((i) => [u, v, solved].indexOf(i));
  const visit: Visit = (uValue, vValue) => {
    const base = goal.variables.map((_, i) => (i === u ? uValue : vValue));
    const fibre = coefficients.map((coefficient) => coefficient.evaluate(base));
    hasLine ||= !fibre.some(Boolean);
    const above = hasLine ? [] : integerRoots(fibre).map((root) => base.with(solved, root));
    return points.push(...above.filter((point) => satisfies(goal, point))) > LONGEST_LIST || hasLine;
  };
  const ranges = isRing ? [rangeOf(v, -radius, -inner.radius - 1), rangeOf(v, inner.radius + 1)] : [rangeOf(v)];
  if (u === undefined) for (const range of ranges) sieveCurve(plane, range, {}, visit);
  else sieveRectangle(plane, rangeOf(u), rangeOf(v), visit);
  const names = running.map((i) => goal.variables[i]);
  return hasLine ? undefined : boxListing(points, names, radius);
}

/** 1, 2, 5, 10, 20, … */
const radiusAt = (stage: number): number => [1, 2, 5][stage % 3] * 10 ** Math.floor(stage / 3);

/** A region that grows by stages, on steps of its own. */
class Growth {
  isOver = false;
  spent = 0;
  /** The radius of the last stage that added a point. */
  fruitfulRadius = 0;
  private readonly costs: number[] = [];

  constructor(
    public listing: Listing,
    private readonly list: (radius: number, inner: Listing) => Listing | undefined,
    private readonly steps: number,
  ) {}

  get nextRadius(): number {
    return radiusAt(this.costs.length);
  }

  /** The least that it is likely to have spent after the next stage, by the growth of the last two. */
  get forecast(): number {
    const [stage, [before, last]] = [this.costs.length, this.costs.slice(-2)];
    if (stage < 4 || before === 0) return this.spent;
    const [next, latest] = [stage, stage - 1].map((k) => Math.log(radiusAt(k) / radiusAt(k - 1)));
    return this.spent + Math.floor(CAUTION * last * (last / before) ** (next / latest));
  }

  /** A stage that cannot end within the steps is not begun. */
  grow(): void {
    const [radius, start] = [this.nextRadius, stepsSpent()];
    const fits = this.costs.length < STAGES && this.forecast <= this.steps;
    const next = fits ? within(this.steps - this.spent, () => this.list(radius, this.listing)) : undefined;
    this.costs.push(stepsSpent() - start);
    this.spent += stepsSpent() - start;
    this.isOver = !next || next.points.length > LONGEST_LIST;
    if (!next) return;
    if (next.points.length > this.listing.points.length) this.fruitfulRadius = radius;
    this.listing = this.isOver ? { ...this.listing, isCrowded: true } : next;
  }
}

/** The solutions in a box, which grows until it holds `enough` of them. */
export function listSolutions(goal: Goal, steps: number, enough: number): Listing {
  const box = new Growth(inBox(goal, 0), (radius) => inBox(goal, radius), steps);
  while (!box.isOver && box.listing.points.length < enough) box.grow();
  return box.listing;
}

/** Whether a sieve has many points, and another has twice as many and most of these. */
function isOvertaken({ listing: { points } }: Growth, others: readonly Growth[]): boolean {
  const isAhead = ({ listing }: Growth): boolean =>
    listing.points.length > 2 * points.length &&
    distinctPoints([...listing.points, ...points]).length - listing.points.length < points.length / 4;
  return points.length >= ENOUGH_TO_COMPARE && others.some(isAhead);
}

/** The sieves take turns, so that each is judged beside the others at the same radius. */
function sievedSlabs(goal: Goal, solvable: readonly number[], steps: number): Listing[] {
  const shares = SHARES[solvable.length].map((part) => part * steps);
  const slabs = solvable.map(
    (solved, i) =>
      new Growth(NO_LISTING, (radius, inner) => inSlab(goal, solved, radius, inner), shares[i] * PATIENCE.most),
  );
  const goesOn = (slab: Growth, i: number): boolean => {
    slab.isOver ||= slab.spent > shares[i] * PATIENCE.least && slab.nextRadius > slab.fruitfulRadius * PATIENCE.gap;
    slab.isOver ||= slab.forecast > shares[i] * PATIENCE.overtaken && isOvertaken(slab, slabs);
    return !slab.isOver;
  };
  for (let going = slabs; going.length > 0; going = slabs.filter(goesOn)) for (const slab of going) slab.grow();
  return slabs.map(({ listing }) => listing).filter(({ radius }) => radius >= 0);
}

/** As many solutions as the steps allow. On a curve or a surface, a sieve goes much further than a box. */
export function sieveSolutions(goal: Goal, steps: number): Listing {
  const solvable = [2, 3].includes(goal.variables.length) ? solvableVariables(goal) : [];
  const boxSteps = solvable.length > 0 ? steps / 10 : steps;
  const box = listSolutions(goal, boxSteps, Infinity);
  if (box.isCrowded) return box;
  const slabs = sievedSlabs(goal, solvable, steps);
  const parts = slabs.some(({ radius }) => radius >= box.radius) ? slabs : [box, ...slabs];
  return {
    points: distinctPoints(parts.flatMap(({ points }) => points)).sort(comparePoints),
    region: parts
      .map(({ region }) => region)
      .sort()
      .join(' or '),
    radius: Math.max(...parts.map(({ radius }) => radius)),
    isCrowded: parts.some(({ isCrowded }) => isCrowded),
  };
}

/** A listing with other known solutions, cut at the user's limit; or at the first few, if there seems to be no end. */
export function partialList(
  listing: Listing,
  known: readonly Point[],
  variables: readonly string[],
  limit = listing.isCrowded ? FIRST_FEW : Infinity,
): Listing {
  const points = distinctPoints([...listing.points, ...known]).sort(comparePoints);
  if (points.length <= limit) return { ...listing, points };
  const firstLeftOut = Number(largestAbs(points[limit]));
  return boxListing(points.slice(0, limit), variables, Math.min(listing.radius, firstLeftOut - 1));
}
