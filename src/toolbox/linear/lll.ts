// The reduction of Lenstra, Lenstra and Lovász. Doubles do the bulk of the work, on a few more bits of the long columns
// at a time (after van Hoeij and Novocin), and a last pass in integers makes the result exact.
import { bitLength, indices, max } from '../../algebra/integers.js';
import { spend } from '../../algebra/work.js';
import { combineRows } from '../../proof/rules/linear-forms/lattice-bound.js';
import { reducePlainly } from './float-reduction.js';
import { LARGEST_KERNEL_SIZE, reduceInKernel } from './lattice-kernel.js';
import { pairings, reduceLattice } from './lattices.js';
import type { Matrix } from './linear-algebra.js';

const BITS_PER_STAGE = 24;
const BITS_PER_ROUGH_STAGE = 44;
const FEWEST_ROWS_FOR_THE_KERNEL = 7;

export function floatDot(u: readonly number[], v: readonly number[]): number {
  let sum = 0;
  for (let i = 0; i < u.length; i++) sum += u[i] * v[i];
  return sum;
}

function subtractMultiple(u: number[], factor: number, v: readonly number[]): void {
  for (let i = 0; i < u.length; i++) u[i] -= factor * v[i];
}

/** Reduces the rows as far as doubles allow. The result is the change of basis, which is unimodular. */
export function reduceFloats(rows: number[][]): bigint[][] {
  const suitsKernel = rows.length >= FEWEST_ROWS_FOR_THE_KERNEL && rows.length <= LARGEST_KERNEL_SIZE;
  return (suitsKernel && reduceInKernel(rows)) || reducePlainly(rows);
}

/** The inverse of a square matrix that is far from singular. */
export function floatInverse(matrix: readonly (readonly number[])[]): number[][] {
  const size = matrix.length;
  spend(0.005 * size ** 3);
  const rows = matrix.map((row, i) => [...row, ...row.map((_, j) => (i === j ? 1 : 0))]);
  for (let k = 0; k < size; k++) {
    for (let i = k + 1; i < size; i++)
      if (Math.abs(rows[i][k]) > Math.abs(rows[k][k])) [rows[k], rows[i]] = [rows[i], rows[k]];
    rows[k] = rows[k].map((entry) => entry / rows[k][k]);
    for (let i = 0; i < size; i++) if (i !== k) subtractMultiple(rows[i], rows[i][k], rows[k]);
  }
  return rows.map((row) => row.slice(size));
}

/** The operator takes longer than all the rest of a conversion. */
const POWERS_OF_TWO = Float64Array.from(indices(1000), (k) => 2 ** -k);
const twoTo = (k: number): number => (k <= 0 ? POWERS_OF_TWO[-k] : 2 ** k);

/** n/2^shift as a double. */
export function scaledFloat(n: bigint, shift: number): number {
  const float = Number(n);
  if (Number.isFinite(float) && shift < 1000) return float * twoTo(-shift);
  const dropped = Math.max(0, bitLength(n) - 64);
  return Number(n >> BigInt(dropped)) * 2 ** (dropped - shift);
}

/** What is left of a row without its parts along some orthogonal vectors. */
export function projectedOff(row: readonly number[], orthogonal: readonly (readonly number[])[]): number[] {
  const rest = row.slice();
  for (const other of orthogonal) subtractMultiple(rest, floatDot(rest, other) / floatDot(other, other), other);
  return rest;
}

/** The Gram–Schmidt vectors of independent rows. */
export function orthogonalised(rows: readonly (readonly number[])[]): number[][] {
  spend(0.02 * rows.length ** 2 * (rows[0]?.length ?? 0));
  const orthogonal: number[][] = [];
  for (const row of rows) orthogonal.push(projectedOff(row, orthogonal));
  return orthogonal;
}

/** The integer combination of independent rows that Babai's rounding finds near the target. */
export function nearestCombination(rows: readonly (readonly number[])[], target: readonly number[]): bigint[] {
  const orthogonal = orthogonalised(rows);
  const rest = target.slice();
  const factors = rows.map(() => 0);
  for (let k = rows.length - 1; k >= 0; k--) {
    factors[k] = Math.round(floatDot(rest, orthogonal[k]) / floatDot(orthogonal[k], orthogonal[k]));
    subtractMultiple(rest, factors[k], rows[k]);
  }
  return factors.map(BigInt);
}

function combined(weights: readonly bigint[], rows: Matrix): bigint[] {
  const sum: bigint[] = [];
  for (let j = 0; j < rows[0].length; j++) {
    let entry = 0n;
    for (let i = 0; i < weights.length; i++) if (weights[i] !== 0n) entry += weights[i] * rows[i][j];
    sum.push(entry);
  }
  return sum;
}

/** The first columns, each without so many of its last bits, and scaled so that no entry passes 1. */
function leadingBits(rows: Matrix, hidden: readonly number[]): number[][] {
  let top = -Infinity;
  for (let i = 0; i < rows.length; i++)
    for (let j = 0; j < hidden.length; j++) top = Math.max(top, bitLength(rows[i][j]) - hidden[j]);
  const floats: number[][] = [];
  for (let i = 0; i < rows.length; i++) {
    floats.push([]);
    for (let j = 0; j < hidden.length; j++) floats[i].push(scaledFloat(rows[i][j], hidden[j] + top));
  }
  return floats;
}

function afterStage(rows: Matrix, lengths: readonly number[], fed: number): Matrix {
  const hidden: number[] = [];
  for (let j = 0; j < lengths.length; j++) hidden.push(Math.max(0, lengths[j] - fed));
  const change = reduceFloats(leadingBits(rows, hidden));
  const reduced: bigint[][] = [];
  for (let i = 0; i < change.length; i++) reduced.push(combined(change[i], rows));
  return reduced;
}

const identity = (size: number): bigint[][] => indices(size).map((i) => indices(size).map((j) => (i === j ? 1n : 0n)));

/** The rows as doubles can reduce them. Their entries past `width` are only carried along. */
function reduceInStages(given: Matrix, width: number, bitsPerStage: number, lastPasses: number): Matrix {
  const lengths = indices(width).map((j) => given.reduce((most, row) => Math.max(most, bitLength(row[j])), 0));
  const longest = Math.max(...lengths);
  let rows = given;
  for (let fed = 0; fed < longest + lastPasses * bitsPerStage; fed += bitsPerStage) {
    spend(rows.length * rows.length * rows[0].length * (0.06 + longest / 20_000));
    rows = afterStage(rows, lengths, fed + bitsPerStage);
  }
  return rows;
}

/**
 * For two or three rows that begin with an invertible diagonal matrix: a change of basis that mostly reduces them, in a
 * fraction of the time that `lll` takes.
 */
export const roughReduction = (generators: Matrix): bigint[][] =>
  reduceInStages(generators, generators[0].length, BITS_PER_ROUGH_STAGE, 0).map((row) =>
    generators.map((generator, j) => row[j] / generator[j]),
  );

/** A reduced basis of the lattice of independent rows, with basis = change·rows. */
export function lll(generators: Matrix): { basis: bigint[][]; change: bigint[][] } {
  const width = generators[0].length;
  const tracked = identity(generators.length).map((unit, i) => [...generators[i], ...unit]);
  let rows = reduceInStages(tracked, width, BITS_PER_STAGE, 1);
  const nearlyReduced = rows.map((row) => row.slice(0, width));
  const exact = reduceLattice(pairings(identity(width), nearlyReduced));
  if ('isotropic' in exact) throw new RangeError('the rows are dependent');
  rows = exact.basis.map((weights) => combineRows(weights, rows));
  return { basis: rows.map((row) => row.slice(0, width)), change: rows.map((row) => row.slice(width)) };
}

/** About the least scale at which forms in general position are bounded on the box. Balls need some 64 bits more. */
export function expectedScale(limits: readonly bigint[], formCount = 1): number {
  const largest = bitLength(limits.reduce(max));
  const volume = limits.reduce((bits, limit) => bits + bitLength(limit) + 3 + limits.length / 4, 0);
  return Math.ceil(Math.max(volume / formCount, largest));
}
