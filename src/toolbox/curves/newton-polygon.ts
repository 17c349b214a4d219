// Newton polygons of polynomials in v0 and v1.
import { exponentOf } from '../../algebra/monomial.js';
import { Polynomial } from '../../algebra/polynomial.js';
import { smallGcd } from '../../algebra/residues.js';
import { spend } from '../../algebra/work.js';

export type Vertex = readonly [i: number, j: number];

/** A side, anticlockwise: `length` steps of the primitive vector `step` from `start`. */
export interface Side {
  readonly start: Vertex;
  readonly step: Vertex;
  readonly length: number;
}

function lowerHull(points: readonly Vertex[]): Vertex[] {
  const hull: Vertex[] = [];
  const turnsLeft = (a: Vertex, b: Vertex, c: Vertex): boolean =>
    (b[0] - a[0]) * (c[1] - a[1]) > (b[1] - a[1]) * (c[0] - a[0]);
  for (const point of points) {
    while (hull.length > 1 && !turnsLeft(hull[hull.length - 2], hull[hull.length - 1], point)) hull.pop();
    hull.push(point);
  }
  return hull.slice(0, -1);
}

/** A polygon that is only a segment has it twice, once in each direction. */
export function newtonPolygon(f: Polynomial): Side[] {
  spend(1 + 0.5 * f.terms.length);
  const points = f.terms
    .map(({ monomial }): Vertex => [exponentOf(monomial, 0), exponentOf(monomial, 1)])
    .sort((a, b) => a[0] - b[0] || a[1] - b[1]);
  const vertices = [...lowerHull(points), ...lowerHull(points.toReversed())];
  return vertices.map((start, k) => {
    const end = vertices[(k + 1) % vertices.length];
    const [di, dj] = [end[0] - start[0], end[1] - start[1]];
    const length = smallGcd(Math.abs(di), Math.abs(dj));
    return { start, step: [di / length, dj / length], length };
  });
}

/** The terms of f on a side as a polynomial in v0, whose power counts the steps back from the side's end. */
export function sidePolynomial(f: Polynomial, { start, step, length }: Side): Polynomial {
  const axis = step[0] === 0 ? 1 : 0;
  const terms = f.terms.flatMap(({ coefficient, monomial }) => {
    const offset = [exponentOf(monomial, 0) - start[0], exponentOf(monomial, 1) - start[1]];
    const isOnSide = offset[0] * step[1] === offset[1] * step[0];
    return isOnSide ? [{ coefficient, monomial: [length - offset[axis] / step[axis]] }] : [];
  });
  return Polynomial.fromTerms(terms);
}

/** The number of lattice points strictly inside, by Pick's theorem. */
export function interiorPoints(polygon: readonly Side[]): number {
  if (polygon.length < 3) return 0;
  let twice = 2;
  for (const { start, step, length } of polygon) twice += length * (start[0] * step[1] - start[1] * step[0] - 1);
  return twice / 2;
}

/**
 * Whether f has terms v0^a and v1^b with a and b coprime, no other variable, and no term beyond the line between those two.
 * Then f is absolutely irreducible, whatever its constant term, and has a single place at infinity, which is real.
 */
export function hasOneBranchAtInfinity(f: Polynomial): boolean {
  if (f.span !== 2) return false;
  const a = f.degreeIn(0);
  const b = f.degreeIn(1);
  let corners = 0;
  for (const { monomial } of f.terms) {
    const weight = b * exponentOf(monomial, 0) + a * exponentOf(monomial, 1);
    if (weight > a * b) return false;
    if (weight === a * b) corners++;
  }
  return a > 0 && corners === 2 && smallGcd(a, b) === 1;
}
