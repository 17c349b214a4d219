// Smooth points of the equation modulo small odd primes, each with a tangent direction.

import { indices } from '../../../algebra/integers.js';
import type { Polynomial } from '../../../algebra/polynomial.js';
import { primesUpTo } from '../../../algebra/primality.js';
import { ResidueFunction, remainder } from '../../../algebra/residues.js';
import { spend } from '../../../algebra/work.js';
import type { PrimeField } from '../../../proof/rules/p-adic/prime-field.js';
import { type Random, seededRandom } from '../../../toolbox/random.js';
import { sampleField } from './sample-field.js';

/** With 2p points, a polynomial that has zeros on a surface meets one of them six times in seven. */
const FIBRES_PER_RESIDUE = 2;
const LARGEST_PRIME = 500;

export interface SmoothPoints {
  readonly field: PrimeField;
  readonly points: readonly (readonly number[])[];
  readonly tangents: readonly (readonly number[])[];
}

const gradientMod = (f: Polynomial, dimension: number): ((p: number) => ResidueFunction[]) => {
  const derivatives = indices(dimension).map((i) => f.derivative(i));
  return (p) => derivatives.map((derivative) => new ResidueFunction(derivative, p));
};

/**
 * The variables to solve for, in turn. On a curve the cheapest one finds every point. On a surface one variable would
 * miss the lines in its direction, so there are at least two.
 */
function solvedVariables(equation: Polynomial): number[] {
  const byDegree = equation.variables().sort((i, j) => equation.degreeIn(i) - equation.degreeIn(j));
  return byDegree.filter((i, rank) => rank === 0 || (byDegree.length > 2 && (rank === 1 || equation.degreeIn(i) <= 2)));
}

/** A random direction along the hypersurface, unless the point is singular. */
function tangentAt(
  point: readonly number[],
  gradient: readonly ResidueFunction[],
  field: PrimeField,
  random: Random,
): number[] | undefined {
  const tangent = point.slice();
  let pivot = -1;
  let rise = 0;
  for (let i = 0; i < tangent.length; i++) {
    tangent[i] = gradient[i].at(point) | 0;
    if (pivot < 0 && tangent[i] !== 0) pivot = i;
  }
  if (pivot < 0) return undefined;
  const pivotSlope = tangent[pivot];
  for (let i = 0; i < tangent.length; i++) {
    const step = i === pivot ? 0 : 1 + random(field.p - 1);
    rise += step * tangent[i];
    tangent[i] = step | 0;
  }
  tangent[pivot] = field.quotient(-rise, pivotSlope) | 0;
  return tangent;
}

/** For the first `count` odd primes: all the smooth points of a curve, and a sample of those of anything larger. */
export function smoothPoints(equation: Polynomial, count: number): SmoothPoints[] {
  const [dimension, isCurve] = [equation.span, equation.variables().length === 2];
  const [solvable, gradientAt, random] = [solvedVariables(equation), gradientMod(equation, dimension), seededRandom(1)];
  const primes = primesUpTo(LARGEST_PRIME).slice(1, count + 1);
  return primes.map((p) => {
    const [field, reduction, gradient] = [sampleField(p), new ResidueFunction(equation, p), gradientAt(p)];
    const [points, tangents]: number[][][] = [[], []];
    const fibres = isCurve ? p : FIBRES_PER_RESIDUE * p;
    spend(fibres * (0.3 + dimension * (0.08 + reduction.cost)));
    const base = indices(dimension);
    for (let k = 0; k < fibres; k++) {
      for (let i = 0; i < dimension; i++) base[i] = isCurve ? k : random(p);
      const solved = solvable[k % solvable.length];
      const roots = field.roots(reduction.fibre(solved, base));
      for (let r = 0; r < roots.length; r++) {
        const point = base.slice();
        point[solved] = roots[r] | 0;
        const tangent = tangentAt(point, gradient, field, random);
        if (!tangent) continue;
        points.push(point);
        tangents.push(tangent);
      }
    }
    return { field, points, tangents };
  });
}

/** The derivative along a tangent. */
function slopeAt(gradient: readonly ResidueFunction[], { field, points, tangents }: SmoothPoints, j: number): number {
  let slope = 0;
  for (let i = 0; i < gradient.length; i++) slope += gradient[i].at(points[j]) * tangents[j][i];
  return remainder(slope, field.p);
}

export interface Zero {
  readonly field: PrimeField;
  readonly point: readonly number[];
}

/** The points where f vanishes and its slope does not: near these, f takes values with exactly one factor p. */
export function transversalZeros(f: Polynomial, reductions: readonly SmoothPoints[], dimension: number): Zero[] {
  const gradientAt = gradientMod(f, dimension);
  return reductions.flatMap((reduction) => {
    const { field, points } = reduction;
    const value = new ResidueFunction(f, field.p);
    spend(points.length * value.cost);
    const zeros: number[] = [];
    for (let j = 0; j < points.length; j++) if (value.at(points[j]) === 0) zeros.push(j);
    const gradient = zeros.length > 0 ? gradientAt(field.p) : [];
    return zeros.filter((j) => slopeAt(gradient, reduction, j) !== 0).map((j) => ({ field, point: points[j] }));
  });
}
