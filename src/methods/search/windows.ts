// Where to look: near the centre of the equation, and inside what the side conditions allow.
import { abs, compare, floorDiv, max, min } from '../../algebra/integers.js';
import { compareMonomials, exponentOf, monomialDegree, withExponent } from '../../algebra/monomial.js';
import { type Point, Polynomial } from '../../algebra/polynomial.js';
import { type Dense, rootSeparators } from '../../algebra/roots.js';
import { spend, within } from '../../algebra/work.js';
import { size } from '../../equation/measures.js';
import { type Goal, type Interval, intervalOf } from '../../proof/goal.js';
import type { Range } from '../../toolbox/sieves/sieves.js';

/** A shift that matters leaves a coefficient above this. */
const SMALL_COEFFICIENT = 16n;
const CENTRING_PASSES = 3;
const CENTRING_STEPS = 5000;

/** The sum of the coefficients' absolute values in each degree, highest degree first. */
function weights(f: Polynomial): bigint[] {
  const sums = new Array<bigint>(f.degree + 1).fill(0n);
  for (const { coefficient, monomial } of f.terms) sums[f.degree - monomialDegree(monomial)] += abs(coefficient);
  return sums;
}

function isLighter(f: Polynomial, g: Polynomial): boolean {
  const other = weights(g);
  return (
    (weights(f)
      .map((weight, k) => compare(weight, other[k]))
      .find((order) => order !== 0) ?? 0) < 0
  );
}

/** The shifts of a variable that come nearest to cancelling the term just below some term. */
function promisingShifts(f: Polynomial, variable: number): Set<bigint> {
  const shifts = new Set<bigint>();
  for (const { coefficient, monomial } of f.terms) {
    const k = exponentOf(monomial, variable);
    if (k === 0) continue;
    spend(0.02 * f.terms.length);
    const below = withExponent(monomial, variable, k - 1);
    const slope = BigInt(k) * coefficient;
    const lower = f.terms.find((term) => compareMonomials(term.monomial, below) === 0)?.coefficient ?? 0n;
    shifts.add(floorDiv(slope - 2n * lower, 2n * slope));
  }
  shifts.delete(0n);
  return shifts;
}

function shiftGreedily(equation: Polynomial, origin: Point): Point {
  const centre = [...origin];
  let best = equation;
  for (let pass = 0, before: Polynomial | undefined; pass < CENTRING_PASSES && best !== before; pass++) {
    before = best;
    for (let i = 0; i < centre.length; i++) {
      const [f, start] = [best, centre[i]];
      for (const shift of promisingShifts(f, i)) {
        const moved = f.substitute(i, Polynomial.variable(i).add(shift));
        if (isLighter(moved, best)) [best, centre[i]] = [moved, start + shift];
      }
    }
  }
  return size(best) < size(equation) ? centre : origin;
}

export const hasSmallCoefficients = ({ terms }: Polynomial): boolean =>
  terms.every(({ coefficient }) => abs(coefficient) <= SMALL_COEFFICIENT);

/** A point about which the equation is smaller than about the origin, or else the origin. */
export function centreOf({ equation, variables }: Goal): Point {
  const origin = variables.map(() => 0n);
  if (hasSmallCoefficients(equation)) return origin;
  return within(CENTRING_STEPS, () => shiftGreedily(equation, origin)) ?? origin;
}

/** The values that a variable may take, and the one to start from. */
export interface Axis extends Interval {
  readonly start: bigint;
}

export const axesOf = (goal: Goal, centre: Point): Axis[] =>
  centre.map((value, i) => {
    const { from, to } = intervalOf(goal, i);
    const notTooLarge = min(value, to ?? value);
    return { from, to, start: max(notTooLarge, from ?? notTooLarge) };
  });

/** The start of an axis, then allowed values near real roots and turning points of the polynomials, a gap apart. */
export function landmarks({ from, to, start }: Axis, polynomials: readonly Dense[], gap: bigint): bigint[] {
  const kept = [start];
  // The outermost separators only bound the roots.
  for (const mark of polynomials.flatMap((f) => (f.length > 1 ? rootSeparators(f).slice(1, -1) : []))) {
    const isAllowed = mark >= (from ?? mark) && mark <= (to ?? mark);
    if (isAllowed && kept.every((other) => abs(mark - other) > gap)) kept.push(mark);
  }
  return kept;
}

export function windowOf({ from, to, start }: Axis, radius: number): Range {
  const [first, last] = [start - BigInt(Math.floor(radius)), start + BigInt(Math.floor(radius))];
  return { first: max(first, from ?? first), last: min(last, to ?? last) };
}

/** The values of an axis, nearest to its start first; undefined past the last. */
function nthValue({ from, to, start }: Axis, n: number): bigint | undefined {
  const index = BigInt(n);
  let value = start + (n % 2 === 1 ? (index + 1n) / 2n : -index / 2n);
  if (from !== undefined && index > 2n * (start - from)) value = from + index;
  else if (to !== undefined && index >= 2n * (to - start)) value = to - index;
  return value >= (from ?? value) && value <= (to ?? value) ? value : undefined;
}

function* pointsOfRank(axes: readonly Axis[], rank: number): Generator<bigint[]> {
  const [axis, ...rest] = axes;
  for (let n = rest.length === 0 ? rank : 0; n <= rank; n++) {
    spend(0.5);
    const value = nthValue(axis, n);
    if (value === undefined) return;
    if (rest.length === 0) yield [value];
    else for (const tail of pointsOfRank(rest, rank - n)) yield [value, ...tail];
  }
}

/** Every point of one or more axes once, roughly by distance from the start. */
export function* outwards(axes: readonly Axis[]): Generator<bigint[]> {
  for (let rank = 0, isExhausted = false; !isExhausted; rank++) {
    isExhausted = true;
    for (const point of pointsOfRank(axes, rank)) {
      isExhausted = false;
      yield point;
    }
  }
}

export const printRange = (name: string, { first, last }: Range): string =>
  first === -last ? `|${name}| <= ${last}` : `${first} <= ${name} <= ${last}`;
