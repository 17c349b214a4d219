// Lower bounds for linear forms with real coefficients at bounded integer points (de Weger, 1989).
//
// Let b₁, …, bₜ be a basis of a lattice, b*ₖ its Gram–Schmidt vectors, and y a point. Round the coordinates of y from
// the last to the first, as Babai does, with errors fₖ. Any other lattice point first departs from those roundings at
// some k, so its squared distance from y is at least (1 − |fₖ|)²·|b*ₖ|² + Σ_{j>k} fⱼ²·|b*ⱼ|².
import { Ball } from '../../../algebra/balls/ball.js';
import { abs, floorDiv, floorSqrt, max, min, productCost, words } from '../../../algebra/integers.js';
import { unitVector } from '../../../algebra/number-fields/order.js';
import { spend } from '../../../algebra/work.js';
import { type Decoded, fields, integer, list, natural } from '../../codec.js';
import { demand } from '../../rejection.js';

type Vector = readonly bigint[];

function product(a: bigint, b: bigint): bigint {
  spend(0.1 + productCost(words(a), words(b)));
  return a * b;
}

function inner(u: Vector, v: Vector): bigint {
  let sum = 0n;
  for (let i = 0; i < u.length; i++) sum += product(u[i], v[i]);
  return sum;
}

export function combineRows(weights: Vector, rows: readonly Vector[]): bigint[] {
  const combination: bigint[] = [];
  for (let j = 0; j < rows[0].length; j++) {
    let sum = 0n;
    for (let i = 0; i < rows.length; i++) {
      if (rows[i][j] === 0n) spend(0.1);
      else sum += product(weights[i], rows[i][j]);
    }
    combination.push(sum);
  }
  return combination;
}

/** |b*ₖ|² = minors[k + 1]/minors[k], and the coefficient of bₖ on b*ⱼ is scaled[k][j]/minors[j + 1]. */
export function gramSchmidt(rows: readonly Vector[]): { minors: bigint[]; scaled: bigint[][] } {
  const minors = [1n];
  const scaled: bigint[][] = [];
  for (let k = 0; k < rows.length; k++) {
    demand(minors[k] !== 0n, 'the vectors of a basis are dependent');
    scaled.push([]);
    for (let j = 0; j <= k; j++) {
      let value = inner(rows[k], rows[j]);
      spend(2 * j * productCost(words(minors[j]), words(minors[j]) + words(value)));
      for (let i = 0; i < j; i++)
        value = (product(minors[i + 1], value) - product(scaled[k][i], scaled[j][i])) / minors[i];
      (j < k ? scaled[k] : minors).push(value);
    }
  }
  return { minors, scaled };
}

/** Of a 3 by 3 matrix. */
function determinant(rows: readonly Vector[]): bigint {
  let sum = 0n;
  for (let i = 0; i < 3; i++) {
    const j = (i + 1) % 3;
    const k = (i + 2) % 3;
    sum += product(rows[0][i], product(rows[1][j], rows[2][k]) - product(rows[1][k], rows[2][j]));
  }
  return sum;
}

/** The rows of `basis` combine the generators. It is rejected unless the results span the same lattice. */
function rowsOn(generators: readonly Vector[], basis: readonly Vector[]): Vector[] {
  const rank = generators.length;
  demand(basis.length === rank && basis.every((row) => row.length === rank), `a basis must be ${rank} by ${rank}`);
  const isUnimodular = (rank === 3 && abs(determinant(basis)) === 1n) || gramSchmidt(basis).minors[rank] === 1n;
  demand(isUnimodular, 'a basis spans only a sublattice');
  const rows: Vector[] = [];
  for (let i = 0; i < rank; i++) rows.push(combineRows(basis[i], generators));
  return rows;
}

export interface Separation {
  /** A lattice point near the target, as a combination of the generators. */
  readonly nearest: Vector;
  /** Every other point of the lattice has at least this squared distance from the target. */
  readonly squaredDistance: bigint;
}

/** For a basis as `rowsOn` takes it. */
export function separation(generators: readonly Vector[], basis: readonly Vector[], target: Vector): Separation {
  const rank = generators.length;
  const { minors, scaled } = gramSchmidt([...rowsOn(generators, basis), target]);
  const errors = scaled[rank];
  const rounded: bigint[] = [];
  const distances: bigint[] = [];
  let settled = 0n;
  for (let k = rank - 1; k >= 0; k--) {
    const [unit, scale] = [minors[k + 1], product(minors[k + 1], minors[k])];
    rounded[k] = floorDiv(2n * errors[k] + unit, 2n * unit);
    for (let j = 0; j < k; j++) errors[j] -= product(rounded[k], scaled[k][j]);
    const error = abs(errors[k] - product(rounded[k], unit));
    distances.push(settled + product(unit - error, unit - error) / scale);
    settled += product(error, error) / scale;
  }
  return { nearest: combineRows(rounded, basis), squaredDistance: distances.reduce(min) };
}

/** Λ = constant + Σ xᵢ·coefficients[i]. */
export interface LinearForm {
  readonly coefficients: readonly Ball[];
  readonly constant?: Ball;
}

/** The forms are multiplied by 2^scale and rounded. The rows of `basis` are values of x that make them small. */
export const reductionCodec = fields({ scale: natural, basis: list(list(integer)) });
export type LatticeReduction = Decoded<typeof reductionCodec>;

/** Weights that make the box |xᵢ| ≤ limits[i] roughly a cube. */
function weightsOf(limits: Vector): bigint[] {
  const largest = limits.reduce(max, 1n);
  return limits.map((limit) => largest / max(limit, 1n));
}

/** A row for each unknown: its weight, in a column of its own, then its rounded coefficient in each form. */
export function approximationLattice(forms: readonly LinearForm[], limits: Vector, scale: number): bigint[][] {
  const weights = weightsOf(limits);
  const rows: bigint[][] = [];
  for (let i = 0; i < limits.length; i++) {
    rows.push(unitVector(limits.length, i, weights[i]));
    for (let k = 0; k < forms.length; k++) rows[i].push(forms[k].coefficients[i].shift(scale).round());
  }
  return rows;
}

export interface FormBound {
  /** An exact positive number. At each integer point of the box but `exception`, some form has |Λ| ≥ least. */
  readonly least: Ball;
  /** Absent if the bound holds in the whole box. For forms without constants it is the origin. */
  readonly exception?: Vector;
}

const zero = (): Ball => Ball.of(0n, 64);

function offInteger(value: Ball, scale: number): Ball {
  const scaled = value.shift(scale);
  return scaled.sub(scaled.round()).abs();
}

function errorOfRounding({ coefficients, constant }: LinearForm, limits: Vector, scale: number): bigint {
  let sum = constant ? offInteger(constant, scale) : zero();
  for (let i = 0; i < coefficients.length; i++) sum = sum.add(offInteger(coefficients[i], scale).mul(limits[i]));
  return sum.ceil();
}

/** What some form must reach at a point of the box whose lattice point is this far from the target. */
function leastValue(forms: readonly LinearForm[], limits: Vector, scale: number, squaredDistance: bigint): Ball {
  const corner = weightsOf(limits).map((weight, i) => weight * limits[i]);
  const room = squaredDistance - inner(corner, corner);
  demand(room > 0n, 'the lattice has a vector too short to give a bound');
  let error = 0n;
  for (const form of forms) error = max(error, errorOfRounding(form, limits, scale));
  const clearance = floorSqrt(room / BigInt(forms.length)) - error;
  demand(clearance > 0n, 'the bound from the lattice does not clear the error of rounding');
  return Ball.of(clearance, 64, -scale).lower();
}

/** Bounds the forms from below on the box |xᵢ| ≤ limits[i], or rejects. */
export function formLowerBound(
  forms: readonly LinearForm[],
  limits: Vector,
  { scale, basis }: LatticeReduction,
): FormBound {
  const generators = approximationLattice(forms, limits, scale);
  const target = [...limits.map(() => 0n), ...forms.map(({ constant = zero() }) => -constant.shift(scale).round())];
  const { nearest, squaredDistance } = separation(generators, basis, target);
  const least = leastValue(forms, limits, scale, squaredDistance);
  const offset = combineRows(nearest, generators).map((entry, j) => entry - target[j]);
  const isExcluded = nearest.some((x, i) => abs(x) > limits[i]) || inner(offset, offset) >= squaredDistance;
  return isExcluded ? { least } : { least, exception: nearest };
}

/** For forms without constants: a bound at the points of the box outside the span of the first `exempt` rows of the basis. */
export function lowerBoundOffSpan(
  forms: readonly (readonly Ball[])[],
  limits: Vector,
  { scale, basis }: LatticeReduction,
  exempt: number,
): Ball {
  const homogeneous = forms.map((coefficients) => ({ coefficients }));
  const generators = approximationLattice(homogeneous, limits, scale);
  const { minors } = gramSchmidt(rowsOn(generators, basis));
  // About the origin every fₖ is 0, and a point off that span departs at some k ≥ exempt.
  const first = Math.min(exempt, limits.length - 1);
  let distance = minors[first + 1] / minors[first];
  for (let k = first + 1; k < limits.length; k++) distance = min(distance, minors[k + 1] / minors[k]);
  return leastValue(homogeneous, limits, scale, distance);
}
