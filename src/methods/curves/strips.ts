// Balances the two halves of Runge's method: wider strips for W leave a shorter range of x to search.
import { compare, max } from '../../algebra/integers.js';
import type { Polynomial } from '../../algebra/polynomial.js';
import { type Dense, evaluateDense } from '../../algebra/roots.js';
import { hasNoRootFrom } from '../../proof/rules/curves/real-line.js';
import type { Bounded, RungeData } from '../../proof/rules/curves/runge.js';
import { realRootCeilings } from '../../toolbox/polynomials/real-roots.js';
import { leadIn } from '../../toolbox/polynomials/resultant.js';

type Strip = Bounded['strips'][number];

/** A bounded function that has no strips yet. */
export type Related = Omit<Bounded, 'strips'>;

/** The fields of the rule that say where the branches run. */
export type Layout = Pick<RungeData, 'from' | 'to' | 'functions' | 'stretches'>;

const DISTANT_MARGIN = 100n;

/** A nearly least n ≥ 0 that passes, given one that does. */
function shrink(passing: bigint, passes: (n: bigint) => boolean): bigint {
  let [low, high] = [-1n, passing];
  while (high - low > 1n + high / 16n) {
    const middle = (low + high) >> 1n;
    if (passes(middle)) high = middle;
    else low = middle;
  }
  return high;
}

/** Roughly the point nearest the origin from which on none of the polynomials has a root in one direction. */
function clearFrom(obstacles: readonly Dense[], direction: 1 | -1): bigint {
  const at = (n: bigint): bigint => n * BigInt(direction);
  const isClear = (n: bigint): boolean => obstacles.every((f) => hasNoRootFrom(f, at(n), direction));
  let [low, high] = [-1n, 1n];
  while (!isClear(high)) [low, high] = [high, 2n * high];
  // A curve far from the origin is clear well past it.
  if (obstacles.some((f) => f.length > 1)) while (isClear(low)) [low, high] = [2n * low, low];
  while (high - low > 1n) {
    const middle = (low + high) >> 1n;
    if (isClear(middle)) high = middle;
    else low = middle;
  }
  return at(high);
}

/** The narrowest strips around the limits of W as x → ∞, which are the real roots of the relation's top coefficient. */
function limitStrips(relation: Polynomial): Strip[] {
  const top = leadIn(relation, 0).toDense();
  return realRootCeilings(top).map((c) => ({ above: c - 1n, below: evaluateDense(top, c) === 0n ? c + 1n : c }));
}

function merged(strips: Strip[]): Strip[] {
  const result: Strip[] = [];
  for (const strip of strips.sort((a, b) => compare(a.above, b.above))) {
    const last = result.at(-1);
    if (last && strip.above < last.below) result[result.length - 1] = { ...last, below: max(last.below, strip.below) };
    else result.push(strip);
  }
  return result;
}

export const edgeAt = (relation: Polynomial, level: bigint): Dense => relation.substitute(1, level).toDense();

/** Moves each edge outwards, by up to `margin`, until no branch crosses it outside the open interval. */
function widened(relation: Polynomial, limits: Strip[], [left, right]: bigint[], margin: bigint): Strip[] | undefined {
  const moved = (level: bigint, outwards: bigint): bigint | undefined => {
    const isClear = (distance: bigint): boolean => {
      const edge = edgeAt(relation, level + outwards * distance);
      return hasNoRootFrom(edge, right, 1) && hasNoRootFrom(edge, left, -1);
    };
    for (let distance = margin; ; distance /= 8n) {
      if (isClear(distance)) return level + outwards * shrink(distance, isClear);
      if (distance === 0n) return undefined;
    }
  };
  const strips: Strip[] = [];
  for (const limit of limits) {
    const above = moved(limit.above, -1n);
    const below = above === undefined ? undefined : moved(limit.below, 1n);
    if (above === undefined || below === undefined) return undefined;
    strips.push({ above, below });
  }
  return merged(strips);
}

function tightLayout(critical: readonly Dense[], functions: readonly Bounded[]): Layout {
  const edges = functions.flatMap(({ relation, strips }) =>
    strips.flatMap(({ above, below }) => [edgeAt(relation, above), edgeAt(relation, below)]),
  );
  const obstacles = [...critical, ...edges];
  return { from: clearFrom(obstacles, -1) + 1n, to: clearFrom(obstacles, 1) - 1n, functions };
}

/** Strips that hold every branch on which one of the W is bounded, about as wide as the range of x that they leave. */
export function balancedLayout(
  critical: readonly Dense[],
  related: readonly Related[],
  widest: bigint,
): Layout | undefined {
  const [left, right] = [clearFrom(critical, -1), clearFrom(critical, 1)];
  const limits = related.map(({ relation }) => limitStrips(relation));
  for (let reach = max(8n, right - left); reach <= widest; reach *= 2n) {
    const functions: Bounded[] = [];
    for (const [k, entry] of related.entries()) {
      // Small cases read best with no value of W left to try.
      const strips = widened(entry.relation, limits[k], [left - reach, right + reach], reach - 8n);
      if (!strips) break;
      functions.push({ strips, ...entry });
    }
    if (functions.length === related.length) return tightLayout(critical, functions);
  }
  return undefined;
}

/** Narrow strips, however far out they begin. */
export function distantLayout(critical: readonly Dense[], related: readonly Related[]): Layout {
  const widen = ({ above, below }: Strip): Strip => ({ above: above - DISTANT_MARGIN, below: below + DISTANT_MARGIN });
  const functions = related.map((entry) => ({ ...entry, strips: merged(limitStrips(entry.relation).map(widen)) }));
  return tightLayout(critical, functions);
}
