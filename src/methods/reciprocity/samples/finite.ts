// Sample p-adic solutions.
import { mod } from '../../../algebra/integers.js';
import { Polynomial } from '../../../algebra/polynomial.js';
import { ResidueFunction, remainder } from '../../../algebra/residues.js';
import { spend } from '../../../algebra/work.js';
import type { PrimeField } from '../../../proof/rules/p-adic/prime-field.js';
import { ANY_CLASS, dyadicUnitClass, hilbertBit, NON_RESIDUE } from '../../../proof/rules/p-adic/square-class.js';
import type { ResidueClass } from '../../../proof/rules/p-adic/walk.js';
import { forEachZero } from '../../../proof/rules/p-adic/zeros.js';
import { hasFewPoints, type SmoothZero, slopeAt, zerosByTrial } from '../../../toolbox/polynomials/smooth-zeros.js';
import { type Random, seededRandom } from '../../../toolbox/random.js';
import type { Candidate } from '../candidate.js';
import { bitsOf, Place, type Sample } from './place.js';

const MAX_CLASSES = 40;
const MAX_SINGULAR_SEARCH = 5000;

/** The largest power of p whose products are exact in doubles. */
function precisionAt(p: number): number {
  let modulus = p;
  while (modulus * p <= 2 ** 26) modulus *= p;
  return modulus;
}

export class FinitePlace extends Place {
  private readonly modulus: number;
  private readonly classes = new Map<Polynomial, readonly number[]>();

  constructor(
    readonly field: PrimeField,
    samples: readonly Sample[],
  ) {
    super(samples);
    this.modulus = precisionAt(field.p);
  }

  private squareClass(residue: number): number {
    if (residue === 0) return ANY_CLASS;
    const { p, squareRoots } = this.field;
    let unit = residue | 0;
    let parity = 0;
    for (; unit % p === 0; unit = (unit / p) | 0) parity ^= 1;
    return parity | (p === 2 ? dyadicUnitClass(unit & 7, 3) : squareRoots[unit % p] < 0 ? NON_RESIDUE : 0);
  }

  /** Candidates often share an entry. */
  private classesOf(f: Polynomial, values: ResidueFunction): readonly number[] {
    let classes = this.classes.get(f);
    if (!classes) {
      classes = this.samples.map((point) => this.squareClass(values.at(point)));
      this.classes.set(f, classes);
    }
    return classes;
  }

  protected minusSigns({ A, B }: Candidate): bigint {
    const second = new ResidueFunction(B, this.modulus);
    const constant = B.isConstant ? this.squareClass(second.at([])) : undefined;
    if (constant === 0) return 0n;
    const first = new ResidueFunction(A, this.modulus);
    spend(1 + this.samples.length * (0.06 + first.cost + second.cost));
    const [a, b] = [this.classesOf(A, first), B.isConstant ? [] : this.classesOf(B, second)];
    const pModFour = this.field.p % 4;
    return bitsOf(a.length, (j) => hilbertBit(a[j], constant ?? b[j], pModFour) === 1);
  }
}

/** Newton's iteration on a simple root of f modulo p, and on the inverse of the slope there. */
function liftedRoot(f: readonly number[], root: number, inverseSlope: number, p: number, modulus: number): number {
  let x = root;
  let inverse = inverseSlope;
  for (let known = p; known < modulus; known *= known) {
    let value = f[f.length - 1];
    let slope = 0;
    for (let k = f.length - 2; k >= 0; k--) {
      slope = remainder(slope * x + value, modulus);
      value = remainder(value * x + f[k], modulus);
    }
    if (known > p) inverse = remainder(inverse * (2 - remainder(inverse * slope, modulus)), modulus);
    x = remainder(x - value * inverse, modulus);
  }
  return x;
}

/** Up to `count` smooth zeros modulo p, on random lines in the direction of each variable in turn. */
function drawnZeros(
  f: ResidueFunction,
  field: PrimeField,
  dimension: number,
  count: number,
  random: Random,
): SmoothZero[] {
  const zeros: SmoothZero[] = [];
  for (let tries = 0; tries < 5 * count && zeros.length < count; tries++) {
    spend(0.5 + f.cost);
    const variable = f.variables[tries % f.variables.length];
    const point: number[] = [];
    while (point.length < dimension) point.push(random(field.p) | 0);
    const roots = field.roots(f.fibre(variable, point));
    if (roots.length === 0) continue;
    point[variable] = roots[random(roots.length)] | 0;
    const slope = slopeAt(f, field.p, point, variable);
    if (slope !== 0) zeros.push({ point, variable, slope });
  }
  return zeros;
}

function singularZeros(f: Polynomial, field: PrimeField): number[][] {
  const system = [f, ...f.variables().map((i) => f.derivative(i))].map((g) => new ResidueFunction(g, field.p));
  const { variables } = system[0];
  const zeros: number[][] = [];
  if (field.p ** (variables.length - 1) <= MAX_SINGULAR_SEARCH)
    forEachZero(field, system, variables, (digits) => zeros.push(digits.slice()) === MAX_CLASSES);
  return zeros;
}

/** A zero modulo the high power of p at which f is taken. Its other variables get random digits. */
function lifted(
  f: ResidueFunction,
  field: PrimeField,
  modulus: number,
  moving: readonly number[],
  { point: low, variable, slope }: SmoothZero,
  random: Random,
): number[] {
  spend(0.5 + f.cost + 0.05 * f.degree);
  const { p } = field;
  const point = low.slice();
  for (let i = 0; i < point.length; i++)
    point[i] = (moving.includes(i) ? low[i] + p * random(modulus / p) : random(modulus)) | 0;
  point[variable] = liftedRoot(f.fibre(variable, point), low[variable], field.quotient(1, slope), p, modulus) | 0;
  return point;
}

/** About `count` p-adic solutions in a class; with `singular`, also some near each singular point. */
export function localSamples(
  equation: Polynomial,
  field: PrimeField,
  start: ResidueClass,
  count: number,
  singular: boolean,
): Sample[] {
  const { p } = field;
  const modulus = precisionAt(p);
  const residue = (n: bigint): number => Number(mod(n, BigInt(modulus)));
  const classes = [start];
  const samples: Sample[] = [];
  for (let k = 0; k < classes.length && k < MAX_CLASSES * (samples.length > 0 ? 1 : 10); k++) {
    const { centre, moduli } = classes[k];
    const image = (c: bigint, i: number): Polynomial => Polynomial.variable(i).mul(moduli[i]).add(c);
    const f = moduli.every((m) => m === 1n) ? equation : equation.compose(centre.map(image)).primitive();
    const coarse = new ResidueFunction(f, p);
    if (coarse.degree <= 0) continue;
    const { variables } = coarse;
    const share = samples.length === 0 ? count : Math.ceil(count / (2 + k));
    const offsets = centre.map(residue);
    const scales = moduli.map(residue);
    const random = seededRandom(k + offsets[0]);
    const all = hasFewPoints(coarse, p) ? zerosByTrial(coarse, p, centre.length) : undefined;
    const zeros = all?.smooth ?? drawnZeros(coarse, field, centre.length, share, random);
    const fine = zeros.length > 0 && new ResidueFunction(f, modulus);
    for (let j = 0; fine && j < (all ? share : zeros.length); j++) {
      const zero = zeros[zeros.length <= share ? j % zeros.length : random(zeros.length)];
      const point = lifted(fine, field, modulus, variables, zero, random);
      for (let i = 0; i < point.length; i++) point[i] = remainder(offsets[i] + scales[i] * point[i], modulus) | 0;
      samples.push(point);
    }
    if (!singular && samples.length > 0) continue;
    for (const digits of all?.singular.slice(0, MAX_CLASSES) ?? singularZeros(f, field)) {
      classes.push({
        centre: centre.map((c, i) => (variables.includes(i) ? c + moduli[i] * BigInt(digits[i]) : c)),
        moduli: moduli.map((m, i) => (variables.includes(i) ? m * BigInt(p) : m)),
      });
    }
  }
  return samples;
}
