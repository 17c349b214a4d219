// Bounds on the solutions of G(u, v) = ±1 that approximate one real root θ (Bilu and Hanrot, 1996; Hanrot, 2000).
//
// The number β = u − θv lies in the ideal (1, θ) and has its norm, so it generates it. If γ generates its h-th power,
// and the units εₘ have the index k ≤ K, then β^(hk) = ±γᵏ·∏ εₘ^bₘ. At each other root, β′ = v·(θ − θ′)·(1 + z′) with
// |z′| ≤ z = c/(gap·|v|ⁿ). While z ≤ 1/2 we have |log(1 + z′)| ≤ 2z, so that with L = log |v|
//
//   bₘ/k = h·slopeₘ·L + offsetₘ + an error of at most 2z·h·spreadₘ.
import { Ball } from '../../../algebra/balls/ball.js';
import { pi } from '../../../algebra/balls/elementary.js';
import { sumOf } from '../../../algebra/balls/matrix.js';
import { abs, max } from '../../../algebra/integers.js';
import { demand } from '../../rejection.js';
import { type LatticeReduction, lowerBoundOffSpan } from '../linear-forms/lattice-bound.js';
import { logAbove } from '../linear-forms/margins.js';
import { matveevBound } from '../linear-forms/matveev.js';
import type { Form } from './forms.js';
import type { Root } from './small-solutions.js';
import { type Logarithm, logarithmAt, type UnitLattice } from './unit-lattice.js';

/** One equation G = ±1, with the logarithms of its γ. */
export interface UnitEquation {
  readonly form: Form;
  readonly roots: readonly Root[];
  readonly power: bigint;
  readonly generator: readonly Logarithm[];
  readonly units: UnitLattice;
}

interface Exponent {
  readonly slope: Ball;
  readonly offset: Ball;
  readonly spread: Ball;
}

/** The solutions for which one real root is the nearest. */
export interface Approach {
  readonly equation: UnitEquation;
  readonly root: Root;
  readonly exponents: readonly Exponent[];
  /** Of (θ − θ′)ʰ/γ′, if there is only one other place. */
  readonly argument?: Ball;
}

/** Φ = ofIndex·k + ofExponent·b − w, in which L has cancelled, so that |Φ| ≤ error·K·h·z. */
interface Elimination {
  readonly ofIndex: Ball;
  readonly ofExponent: Ball;
  readonly error: Ball;
}

/** Φ = coefficients·(k, b, w), where b is the exponent of one unit and w is an integer. */
export interface SmallForm {
  readonly approach: Approach;
  readonly exponent: Exponent;
  readonly coefficients: readonly Ball[];
  readonly limits: readonly bigint[];
  /** Either |v|ⁿ < reach, or else |Φ| ≤ reach/|v|ⁿ, L ≤ firstBound, and the unknowns are within their limits. */
  readonly reach: bigint;
  readonly firstBound: bigint;
}

const sizeAbove = (x: Ball): bigint => x.abs().ceil();

export function approachTo(equation: UnitEquation, place: number): Approach {
  const { roots, power, generator, units } = equation;
  const root = roots[place];
  const others = roots.flatMap(({ value }, j) => {
    if (j === place) return [];
    const { ofModulus, argument } = logarithmAt(root.value.sub(value), j, units.roots);
    return [
      {
        ofModulus: ofModulus.mul(power).sub(generator[j].ofModulus),
        argument: argument?.mul(power).sub(generator[j].argument as Ball),
      },
    ];
  });
  const exponents = units.inverses[place].map((row) => ({
    slope: sumOf(row),
    offset: sumOf(row.map((entry, j) => entry.mul(others[j].ofModulus))),
    spread: sumOf(row.map((entry) => entry.abs())),
  }));
  return { equation, root, exponents, argument: others[0].argument };
}

/** Bounds on the heights of (θ − θ″)/(θ − θ′), γ′/γ″ and each εₘ′/εₘ″. With a = G(1, 0), aθ and aʰγ are integral. */
function heightBounds({ form, roots, power, generator, units }: UnitEquation): bigint[] {
  const ofLead = logAbove(abs(form[form.length - 1]));
  const largest = (logs: readonly Logarithm[]): bigint => logs.map(({ ofModulus }) => sizeAbove(ofModulus)).reduce(max);
  const ofRoot = ofLead + BigInt(Math.max(0, ...roots.map(({ value }) => value.magnitude)));
  return [
    4n * ofRoot + 2n,
    2n * (power * ofLead + largest(generator)),
    ...units.logs.map((logs) => 2n * largest(logs)),
  ];
}

/** A rate with h·k ≤ rate and each |bₘ| ≤ rate·max(1, L), while z ≤ 1/2. */
function exponentGrowth(exponents: readonly Exponent[], power: bigint, indexBound: bigint): bigint {
  const rates = exponents.map(({ slope, offset, spread }) =>
    slope.abs().add(spread).mul(power).add(offset.abs()).ceil(),
  );
  return indexBound * rates.reduce(max, power);
}

/** With one unit, w counts half turns at the complex place, and π·|Φ| = h·k·|arg(1 + z′)| ≤ 2·K·h·z. */
function formOfArguments(argument: Ball, ofUnit: Ball): Elimination {
  const halfTurn = pi(argument.precision);
  return { ofIndex: argument.div(halfTurn), ofExponent: ofUnit.div(halfTurn).neg(), error: Ball.of(1n, 64) };
}

/** With w the second exponent and r the ratio of the slopes, |Φ| ≤ 2·(|r|·spread₁ + spread₂)·K·h·z. */
function formOfExponents(first: Exponent, second: Exponent): Elimination {
  const ratio = second.slope.div(first.slope);
  return {
    ofIndex: second.offset.sub(first.offset.mul(ratio)),
    ofExponent: ratio,
    error: first.spread.mul(ratio.abs()).add(second.spread).shift(1),
  };
}

function eliminateGrowth({ equation, exponents, argument }: Approach, first: Exponent, second?: number): Elimination {
  if (argument) return formOfArguments(argument, equation.units.logs[0][1].argument as Ball);
  const other = exponents[second ?? exponents.length];
  demand(other && other !== first, 'a reduction needs two of the units');
  return formOfExponents(first, other);
}

/**
 * An A such that A·z bounds three things: |Φ| ≤ error·K·h·z, Siegel's |Λ| ≤ 8·K·h·z, and the error 2z·spread/|slope|
 * in L when it is read from b/k.
 */
function amplification(error: Ball, { slope, spread }: Exponent, power: bigint, indexBound: bigint): Ball {
  const ofForms = error.add(8n).mul(indexBound * power);
  return ofForms.add(spread.div(slope.abs()).shift(1));
}

/** A reach with factor·z ≤ reach/|v|ⁿ. */
const reachOf = (factor: Ball, { closeness, gap }: Root): bigint => factor.mul(closeness).div(gap).ceil();

/** Bounds on k, |b| and |w|. While |Φ| ≤ 1, |w| ≤ |ofIndex|·k + |ofExponent·b| + 1. */
function limitsOf({ ofIndex, ofExponent }: Elimination, indexBound: bigint, limit: bigint): bigint[] {
  return [indexBound, limit, ofIndex.abs().mul(indexBound).add(ofExponent.abs().mul(limit)).ceil() + 1n];
}

/**
 * Siegel's number τ = (1 + z′)/(1 + z″) is not 1, and is within 4z of it. If 8·K·h·z ≤ 1, it is no root of unity of an
 * order up to Kh, so Λ = τ^(hk) − 1 has 0 < |Λ| ≤ 8·K·h·z ≤ reach/|v|ⁿ. It lies in the field of three roots.
 */
function siegelBound(equation: UnitEquation, reach: bigint, growth: bigint): bigint {
  const n = BigInt(equation.form.length - 1);
  return matveevBound({ degree: n * (n - 1n) * (n - 2n), heights: heightBounds(equation), growth, reach, decay: n });
}

/** `pair` names the unit of b and, if there are more, that of w. */
export function smallForm(approach: Approach, pair: readonly number[]): SmallForm {
  const { equation, root, exponents } = approach;
  const { power, units } = equation;
  const exponent = exponents[pair[0]];
  demand(exponent && pair.length === Math.min(2, exponents.length), 'a reduction names the wrong units');
  const form = eliminateGrowth(approach, exponent, pair[1]);
  const reach = reachOf(amplification(form.error, exponent, power, units.indexBound), root);
  const growth = exponentGrowth(exponents, power, units.indexBound);
  const firstBound = siegelBound(equation, reach, growth);
  const limits = limitsOf(form, units.indexBound, growth * firstBound);
  const coefficients = [form.ofIndex, form.ofExponent, Ball.of(-1n, form.ofIndex.precision)];
  return { approach, exponent, coefficients, limits, reach, firstBound };
}

/** On the line of (k, b, w), the ratio b/k is known, and gives L. There is no solution with k = 0. */
function bitsOnLine({ approach, exponent }: SmallForm, [k, b]: readonly bigint[]): number {
  if (k === 0n) return 0;
  const { slope, offset } = exponent;
  const logarithm = Ball.ratio(b, k, slope.precision).sub(offset).div(slope.mul(approach.equation.power)).add(1n);
  return Number(logarithm.mul(3n).shift(-1).ceil());
}

/** A number of bits that |v| does not exceed. With `line`, Φ may vanish along the first vector of the basis. */
export function reducedBits(small: SmallForm, reduction: LatticeReduction, line = false): number {
  const { coefficients, limits, reach, approach } = small;
  // Without the line, only the origin is exempt, and k ≥ 1.
  const least = lowerBoundOffSpan([coefficients], limits, reduction, line ? 1 : 0);
  const power = Ball.of(reach, 64).div(least.min(1n));
  const bits = Math.ceil(power.magnitude / (approach.equation.form.length - 1));
  return Math.max(0, bits, line ? bitsOnLine(small, reduction.basis[0]) : 0);
}
