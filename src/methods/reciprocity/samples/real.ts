// Sample real solutions.
import { floatLength } from '../../../algebra/integers.js';
import type { Polynomial } from '../../../algebra/polynomial.js';
import { spend } from '../../../algebra/work.js';
import type { Goal } from '../../../proof/goal.js';
import { unreducedValue } from '../../../proof/rules/p-adic/prime-field.js';
import { seededRandom } from '../../../toolbox/random.js';
import type { Candidate } from '../candidate.js';
import { bitsOf, Place, type Sample } from './place.js';

const MOST_ROUNDS = 100;
const TOLERANCE = 2 ** -44;

/** A polynomial as a function on doubles. */
class RealFunction {
  private readonly coefficients: number[];

  constructor(private readonly f: Polynomial) {
    this.coefficients = f.terms.map((term) => Number(term.coefficient));
  }

  at(point: Sample): number {
    const { terms } = this.f;
    let sum = 0;
    for (let t = 0; t < terms.length; t++) {
      const { monomial } = terms[t];
      let value = this.coefficients[t];
      for (let i = 0; i < monomial.length; i++) for (let k = 0; k < monomial[i]; k++) value *= point[i];
      sum += value;
    }
    return sum;
  }
}

export class RealPlace extends Place {
  private readonly negatives = new Map<Polynomial, bigint>();

  private whereNegative(f: Polynomial): bigint {
    let bits = this.negatives.get(f);
    if (bits === undefined) {
      const values = new RealFunction(f);
      bits = bitsOf(this.samples.length, (j) => values.at(this.samples[j]) < 0);
      this.negatives.set(f, bits);
    }
    return bits;
  }

  protected minusSigns({ A, B }: Candidate): bigint {
    if (B.isConstant && B.constantTerm > 0n) return 0n;
    spend(1 + 0.05 * this.samples.length * (A.terms.length + B.terms.length));
    return B.degree === 0 ? this.whereNegative(A) : this.whereNegative(A) & this.whereNegative(B);
  }
}

/** Newton's method, with bisection wherever it would leave the two points at which f is negative and positive. */
function rootBetween(f: readonly number[], slopes: readonly number[], negative: number, positive: number): number {
  spend(0.3 * f.length);
  let below = negative;
  let above = positive;
  let x = (below + above) / 2;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const value = unreducedValue(f, x);
    if (value > 0) above = x;
    else below = x;
    const next = x - value / unreducedValue(slopes, x);
    if (Math.abs(next - x) <= TOLERANCE * Math.abs(x)) return next;
    x = (next - below) * (next - above) < 0 ? next : (below + above) / 2;
  }
  return x;
}

/** The real roots of odd multiplicity, each found between two of the derivative. */
function realRoots(f: readonly number[]): number[] {
  const lead = f[f.length - 1];
  if (f.length < 2) return [];
  if (lead === 0) return realRoots(f.slice(0, -1));
  if (f.length === 2) return [-f[0] / lead];
  if (f.length === 3) {
    const half = -(f[1] + (f[1] < 0 ? -1 : 1) * Math.sqrt(f[1] * f[1] - 4 * f[0] * lead)) / 2;
    return half ? [half / lead, f[0] / half].sort((a, b) => a - b) : [];
  }
  const slopes: number[] = [];
  let bits = 0;
  for (let k = 1; k < f.length; k++) {
    slopes.push(k * f[k]);
    bits = Math.max(bits, Math.ceil(floatLength(f[k - 1] / lead) / (f.length - k)));
  }
  // Fujiwara's bound.
  const bound = 2 * 2 ** bits;
  const marks = [-bound, ...realRoots(slopes), bound];
  const roots: number[] = [];
  for (let i = 1; i < marks.length; i++) {
    const isRising = unreducedValue(f, marks[i]) > 0;
    if (unreducedValue(f, marks[i - 1]) > 0 !== isRising)
      roots.push(
        isRising ? rootBetween(f, slopes, marks[i - 1], marks[i]) : rootBetween(f, slopes, marks[i], marks[i - 1]),
      );
  }
  return roots;
}

/** Real solutions that meet the conditions, with coordinates of all sizes up to about 2^12. */
export function realSamples({ equation, conditions, variables }: Goal, fibres: number): Sample[] {
  const random = seededRandom(2);
  const solved = equation
    .variables()
    .map((variable) => ({ variable, parts: equation.coefficientsIn(variable).map((part) => new RealFunction(part)) }));
  const sides = conditions.map((g) => new RealFunction(g));
  spend(fibres * (1.5 + 0.1 * equation.terms.length));
  const samples: Sample[] = [];
  for (let k = 0; k < fibres; k++) {
    const { variable, parts } = solved[k % solved.length];
    const point: number[] = [];
    while (point.length < variables.length)
      point.push(((1 << random(14)) * (1024 + random(1024)) * (2 * random(2) - 1)) / 4096);
    const fibre: number[] = [];
    for (let i = 0; i < parts.length; i++) fibre.push(parts[i].at(point));
    for (const x of realRoots(fibre)) {
      const sample = point.slice();
      sample[variable] = x;
      if (sides.every((g) => g.at(sample) >= 0)) samples.push(sample);
    }
  }
  return samples;
}

/** Bounded pieces and thin strips of the real solutions hold few integer points, which other methods can deal with. */
export const isFar = (point: Sample): boolean =>
  point.every((x) => Math.abs(x) >= 6) && point.some((x) => Math.abs(x) >= 500);
