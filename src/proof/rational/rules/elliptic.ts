// The rational points of a Weierstrass equation are its Mordell–Weil group.
//
// At rank 0 they are the torsion points. Otherwise they are a family, unless the conditions leave only a few. Write the
// curve as W² = F(x), and an inequality as A(x) + B(x)·W ≥ 0. Along an arc, it keeps its sign between the roots of F and
// of A² − B²F. If some inequality fails on each arc that can hold a rational point, then x is one of those roots. The
// bounded component of the real curve holds a rational point only if it holds a generator or a torsion point.
import { type Curve, type CurvePoint, curveOf, twoDivisionCubic } from '../../../algebra/elliptic/curve.js';
import { Polynomial } from '../../../algebra/polynomial.js';
import { list, natural, optional } from '../../codec.js';
import { demand } from '../../rejection.js';
import { groupCertificate } from '../../rules/genus-one/group/certificate.js';
import { type SaturatedGroup, verifyGroup } from '../../rules/genus-one/group/verify.js';
import { constantRatio, type Fraction, fractionCodec, signAt, substituted, whole } from '../fractions.js';
import { eliminating, type RationalGoal } from '../goal.js';
import { type CurveInGoal, defineRationalRule, firstEquation } from '../rule.js';
import { RootCounter } from '../sturm.js';
import { atRootsOf } from './signs.js';

/** y² + a₁xy + a₃y − x³ − a₂x² − a₄x − a₆ in the given variables. */
export function weierstrassEquation({ a1, a2, a3, a4, a6 }: Curve, x = 0, y = 1): Polynomial {
  const cubic = Polynomial.fromCoefficients([a6, a4, a2, 1n], x);
  return Polynomial.fromCoefficients([cubic.neg(), Polynomial.fromCoefficients([a3, a1], x), 1n], y);
}

/** The curve, if the equation is a Weierstrass equation up to sign. It may be singular. */
export function weierstrassCurve(equation: Polynomial, x: number, y: number): Curve | undefined {
  if (x === y || equation.variables().some((i) => i !== x && i !== y)) return undefined;
  const plane = equation.renumber((i) => (i === x ? 0 : 1));
  const a = (i: number, j: number): bigint => plane.coefficient([i, j]) * plane.coefficient([0, 2]);
  const curve = curveOf(a(1, 1), -a(2, 0), a(0, 1), -a(1, 0), -a(0, 0));
  return [plane, plane.neg()].some((f) => f.equals(weierstrassEquation(curve))) ? curve : undefined;
}

export const coordinatesOf = ({ x, y, z }: CurvePoint): Fraction[] => [
  [x, z * z],
  [y, z ** 3n],
];

/** The arcs of the real curve between the roots of `critical`, and the inequalities in x and y on them. */
export class Arcs {
  readonly critical: readonly Polynomial[];
  private readonly cubic: Polynomial;
  private readonly inequalities: readonly { even: Polynomial; odd: Polynomial; norm: Polynomial }[];
  private readonly isOvalEmpty: boolean;

  constructor({ conditions }: RationalGoal, { x, y, curve, group }: CurveInGoal<SaturatedGroup>) {
    const cubic = Polynomial.fromCoefficients(twoDivisionCubic(curve), 0);
    const inW = [
      whole(Polynomial.variable(0)),
      { top: Polynomial.linear([-curve.a1, 1n], -curve.a3), bottom: Polynomial.constant(2n) },
    ];
    this.cubic = cubic;
    this.inequalities = conditions
      .filter(
        ({ polynomial, relation }) => relation !== '!=' && polynomial.variables().every((i) => i === x || i === y),
      )
      .map(({ polynomial }) => {
        const plane = polynomial.renumber((i) => (i === x ? 0 : 1));
        const parts = substituted(plane, inW).top.coefficientsIn(1);
        const [even, odd] = [0, 1].map((parity) =>
          Polynomial.sum(parts.flatMap((part, k) => (k % 2 === parity ? [part.mul(cubic.pow(k >> 1))] : []))),
        );
        return { even, odd, norm: even.pow(2).sub(odd.pow(2).mul(cubic)) };
      })
      .filter(({ norm }) => !norm.isZero);
    this.critical = [cubic, ...this.inequalities.map(({ even, odd, norm }) => (odd.isZero ? even : norm).primitive())];
    this.isOvalEmpty = [...group.torsion.slice(1), ...group.generators].every(
      (p) => !this.isOnOval(coordinatesOf(p)[0]),
    );
    if (curve.discriminant < 0n) this.isOvalEmpty = false;
  }

  /** For a cubic with three real roots: from the largest on, its derivatives are positive. */
  private isOnOval(x: Fraction): boolean {
    const slope = this.cubic.derivative(0);
    return [slope, slope.derivative(0)].some((f) => signAt(f.toDense(), x) <= 0);
  }

  /** Whether an arc over x, which is no critical root, meets the inequalities and can hold a rational point. */
  admits(x: Fraction): boolean {
    const signOf = (f: Polynomial): number => signAt(f.toDense(), x);
    if (signOf(this.cubic) < 0 || (this.isOvalEmpty && this.isOnOval(x))) return false;
    return [1, -1].some((side) =>
      this.inequalities.every(({ even, odd, norm }) => (signOf(norm) > 0 ? signOf(even) : side * signOf(odd)) > 0),
    );
  }
}

const shape = { x: natural, y: natural, group: groupCertificate, samples: optional(list(fractionCodec)) };

/** The cases are the torsion points at rank 0, and with `samples` the rational critical roots, ascending. */
export const ellipticRule = defineRationalRule('elliptic', shape, (goal, { x, y, group: certificate, samples }) => {
  const curve = weierstrassCurve(firstEquation(goal), x, y);
  demand(curve, 'the equation is not a Weierstrass equation in those variables');
  const elliptic = { x, y, curve, group: verifyGroup(curve, certificate) };
  const { torsion, generators } = elliptic.group;
  if (generators.length === 0) {
    demand(!samples, 'a curve of rank 0 takes no samples');
    const values = torsion.slice(1).map((point) => coordinatesOf(point).map(constantRatio));
    return { elliptic, branches: values.map((pair) => eliminating(goal, new Map([x, y].map((i, k) => [i, pair[k]])))) };
  }
  if (!samples) {
    demand(goal.equations.length === 1, 'an equation is left beside the curve');
    return { elliptic, isFamily: true };
  }
  const arcs = new Arcs(goal, elliptic);
  new RootCounter(arcs.critical).demandSeparated(samples);
  demand(!samples.some((sample) => arcs.admits(sample)), 'the inequalities hold on an arc with rational points');
  return { elliptic, branches: atRootsOf(goal, x, arcs.critical) };
});
