// From the poles to a bound on heights (Stroeker and Tzanakis). Let P = Σ nᵢPᵢ + T be a point at which the coordinate is
// an integer, and let 2w kill the torsion. Then w·ψ(P) = Σ nᵢθᵢ modulo 1, with θᵢ = w·ψ(Pᵢ). If P is high, this is so near
// to ±w·ψ(P₀), for a pole P₀, that David's theorem forbids it. Lattices then lower the bound that this gives.
// Heights are measured by the group's form q(n), which is at most GRAM_SCALE·ĥ(P).
import { Ball } from '../../../algebra/balls/ball.js';
import { log } from '../../../algebra/balls/elementary.js';
import { type Curve, multiply } from '../../../algebra/elliptic/curve.js';
import { abs, bitLength, max, min, power } from '../../../algebra/integers.js';
import type { Polynomial } from '../../../algebra/polynomial.js';
import { demand } from '../../rejection.js';
import { formLowerBound, type LatticeReduction, type LinearForm } from '../linear-forms/lattice-bound.js';
import { logAbove } from '../linear-forms/margins.js';
import { davidBound } from './david.js';
import { HeightForm, type Nearness, PHASE_BITS } from './ellipsoid.js';
import { GRAM_SCALE, type SaturatedGroup } from './group/verify.js';
import { RealLogarithm } from './logarithms.js';
import { type Approach, approachOf, normOf, poleGuardBits, poleLogarithms } from './poles.js';

const LARGEST_SCALE = 100_000;

/** The θᵢ, and the w·ψ(P₀), each moved by an integer to about [−½, ½]. */
export interface Phases {
  readonly generators: readonly Ball[];
  readonly targets: readonly Ball[];
}

/** Those of the form Σ nᵢθᵢ + n₀. */
export const coefficientsOf = ({ generators }: Phases): Ball[] => [...generators, Ball.of(1n, generators[0].precision)];

/** For a group of positive rank. */
export class HeightProblem {
  readonly form: HeightForm;
  private readonly approach: Approach;
  private readonly multiplier: bigint;
  /** If the phase of n is at least 2⁻ᵏ ≤ 1 away from each target and its negative, then q(n) ≤ offset + k·perBit. */
  readonly offset: bigint;
  private readonly perBit: bigint;

  constructor(
    private readonly curve: Curve,
    private readonly group: SaturatedGroup,
    relation: Polynomial,
    private readonly poles: readonly Polynomial[],
  ) {
    this.form = new HeightForm(group.lowerGram);
    this.approach = approachOf(curve, relation, poles);
    let w = 1n;
    while (group.torsion.some((point) => multiply(curve, 2n * w, point).z !== 0n)) w++;
    this.multiplier = w;
    const { factor, exponent } = this.approach;
    const excess = Ball.ofFloat(group.heightExcess, 64);
    const scale = BigInt(GRAM_SCALE);
    this.offset = max(
      0n,
      log(factor.mul(power(w, exponent)))
        .add(excess)
        .mul(scale)
        .ceil(),
    );
    // log 2 < 0.7.
    this.perBit = (7n * BigInt(exponent) * scale) / 10n + 1n;
  }

  /** At least ĥ of each generator and each pole. Doubling raises 4·h(X) by at most the logarithm of a norm. */
  private greatestHeight(): bigint {
    const { b2, b4, b6, b8 } = this.curve;
    const doubling = logAbove(4n + abs(b2) + 2n * abs(b4) + 2n * abs(b6) + abs(b8));
    const heights = [
      ...this.group.generators.map(({ x, z }) => logAbove(abs(x) + z * z)),
      ...this.poles.map((f) => logAbove(normOf(f.toDense()))),
    ];
    return heights.reduce(max) + doubling;
  }

  /**
   * The form is Λ = ω·(Σ nᵢθᵢ ± w·ψ(P₀) + n₀), in the logarithms of the 2Pᵢ and 2P₀. If it vanishes, P is as high as P₀.
   * Otherwise we find a power of two at which q(n) exceeds what David allows; from there on it grows the faster.
   */
  firstBound(): bigint {
    const { rank } = this.form;
    const fieldDegree = 2 * Math.max(1, ...this.poles.map((f) => f.degree));
    const form = { curve: this.curve, count: rank + 2, fieldDegree, pointHeight: 4n * this.greatestHeight() };
    for (let bound = 1n; ; ) {
      const coefficient = this.multiplier * (BigInt(rank) * this.form.reach(2n * bound) + 2n);
      const logarithm = davidBound(form, logAbove(coefficient) + 1n) + this.approach.period.ceil();
      const allowed = this.offset + 2n * (logarithm + 1n) * this.perBit;
      if (2n * allowed <= bound) return bound;
      bound = 1n << BigInt(bitLength(allowed) + 1);
    }
  }

  /** Accurate enough for reductions up to this scale. */
  phases(scale: number): Phases {
    demand(scale <= LARGEST_SCALE, 'the scale of a reduction is too large');
    const { curve, poles } = this;
    const logarithm = new RealLogarithm(curve, scale + 96 + poleGuardBits(curve, poles));
    const phaseOf = (value: Ball): Ball => {
      const phase = value.mul(this.multiplier).sub(value.mul(this.multiplier).round());
      demand(phase.abs().isBelow(1n), 'the logarithms are too inexact');
      return phase;
    };
    const targets = poleLogarithms(curve, poles, this.approach.hasPoleAtInfinity, logarithm).map(phaseOf);
    return {
      generators: this.group.generators.map((point) => phaseOf(logarithm.at(point))),
      targets: targets.filter((target, i) => !target.isZero || targets.findIndex((other) => other.isZero) === i),
    };
  }

  /** A box for the nᵢ and n₀, when Σ nᵢθᵢ + n₀ is within ½ of a target. */
  limits(bound: bigint): bigint[] {
    const reach = this.form.reach(bound);
    return [...this.group.generators.map(() => reach), BigInt(this.form.rank) * reach + 2n];
  }

  private boundAtDistance(distance: Ball): bigint {
    const { middle, exponent } = distance.lower();
    return this.offset + this.perBit * BigInt(Math.max(0, 1 - bitLength(middle) - exponent));
  }

  private boundForTarget(form: Required<LinearForm>, limits: readonly bigint[], reduction: LatticeReduction): bigint {
    const { least, exception } = formLowerBound([form], limits, reduction);
    const general = this.boundAtDistance(least);
    if (!exception) return general;
    // The form may vanish here: a pole can be rational, or have a rational multiple.
    const value = form.coefficients.reduce((sum, c, i) => sum.add(c.mul(exception[i])), form.constant);
    const height = this.form.at(exception);
    return max(general, value.isNonzero ? min(height, this.boundAtDistance(value.abs())) : height);
  }

  /** A bound that follows from the given one. Since q(n) = q(−n), one sign of each target is enough. */
  reduce(phases: Phases, bound: bigint, reduction: LatticeReduction): bigint {
    const [coefficients, limits] = [coefficientsOf(phases), this.limits(bound)];
    const bounds = phases.targets.map((constant) => this.boundForTarget({ coefficients, constant }, limits, reduction));
    return min(bound, bounds.reduce(max, this.offset));
  }

  /** The test that a vector of small height must still pass. */
  nearness({ generators, targets }: Phases): Nearness {
    const rounded = (phase: Ball): number => {
      const scaled = phase.shift(PHASE_BITS);
      demand(scaled.sub(scaled.round()).abs().isBelow(1n), 'the logarithms are too inexact');
      return Number(BigInt.asIntN(PHASE_BITS, scaled.round()));
    };
    return {
      phases: generators.map(rounded),
      targets: targets.map(rounded).flatMap((target) => [target, -target]),
      width: (height) =>
        height <= this.offset ? Infinity : 2 ** (PHASE_BITS - Number((height - this.offset - 1n) / this.perBit)),
    };
  }
}
