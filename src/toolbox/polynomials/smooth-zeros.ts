// The zeros of a polynomial modulo a small prime, by trying every point.
import type { ResidueFunction } from '../../algebra/residues.js';
import { spend } from '../../algebra/work.js';

/** Up to here, trying every point costs less than solving for a variable. */
const MOST_POINTS = 400;

export const hasFewPoints = (f: ResidueFunction, p: number): boolean => p ** f.variables.length <= MOST_POINTS;

/** A zero, and a variable in which the slope there is not 0. By Hensel's lemma that variable lifts it to every power of p. */
export interface SmoothZero {
  readonly point: readonly number[];
  readonly variable: number;
  readonly slope: number;
}

export function slopeAt(f: ResidueFunction, p: number, point: readonly number[], variable: number): number {
  const fibre = f.fibre(variable, point);
  let slope = 0;
  for (let k = fibre.length - 1; k > 0; k--) slope = (slope * point[variable] + k * fibre[k]) % p;
  return slope;
}

/** The smooth zeros, up to a limit, and the singular ones that come before the last of them. */
export function zerosByTrial(
  f: ResidueFunction,
  p: number,
  dimension: number,
  limit = Infinity,
): { smooth: SmoothZero[]; singular: number[][] } {
  const { variables } = f;
  const smooth: SmoothZero[] = [];
  const singular: number[][] = [];
  const point: number[] = [];
  while (point.length < dimension) point.push(0);
  for (let digit = -1; digit < variables.length && smooth.length < limit; ) {
    spend(f.cost);
    if (f.at(point) === 0) {
      let k = 0;
      let slope = 0;
      while (k < variables.length && slope === 0) slope = slopeAt(f, p, point, variables[k++]);
      spend(0.1 + k * f.cost);
      if (slope === 0) singular.push(point.slice());
      else smooth.push({ point: point.slice(), variable: variables[k - 1], slope });
    }
    for (digit = 0; digit < variables.length && ++point[variables[digit]] === p; digit++) point[variables[digit]] = 0;
  }
  return { smooth, singular };
}
