// A smooth plane cubic or w² = quartic maps to its Jacobian E by covariants. The map π is an n-covering, with n = 3 or
// n = 2: π(P + Q) = π(P) + nQ (An, Kim, Marshall, Marshall, McCallum and Perlis, Jacobians of genus one curves). So if the
// curve has a rational point, then a whole class of E(Q)/nE(Q) consists of images of rational points. It has none if a
// point of each class is no image modulo some prime.
import { type Curve, shortCurve } from '../../../algebra/elliptic/curve.js';
import { goodReductions, type ReducedCurve } from '../../../algebra/elliptic/reduction.js';
import { indices } from '../../../algebra/integers.js';
import type { Polynomial } from '../../../algebra/polynomial.js';
import { ResidueFunction } from '../../../algebra/residues.js';
import { spend } from '../../../algebra/work.js';
import { natural, optional } from '../../codec.js';
import { demand } from '../../rejection.js';
import { binaryForm, hessian, invariants } from '../../rules/curves/quartic-forms.js';
import { groupCertificate } from '../../rules/genus-one/group/certificate.js';
import { type SaturatedGroup, verifyGroup } from '../../rules/genus-one/group/verify.js';
import { formAt } from '../../rules/genus-one/map.js';
import { jacobianOfCubic } from '../covariants.js';
import type { Ratio } from '../fractions.js';
import { defineRationalRule, firstEquation } from '../rule.js';
import { closureOf, discriminantIn } from './local.js';

const LAST_PRIME = 500;

export interface Covering {
  readonly n: 2 | 3;
  /** The binary quartic or the ternary cubic. */
  readonly form: Polynomial;
  readonly curve: Curve;
  /** The X of the image, as a quotient of forms. */
  readonly abscissa: Ratio;
  /** The Y of the image is this form over bottom^(3/2). The bottom is a square on the curve. */
  ordinate(): Polynomial;
}

/** For a plane cubic, or for a quadratic in `variable` whose discriminant is a quartic. Undefined if it is singular. */
export function coveringOf(equation: Polynomial, variable?: number): Covering | undefined {
  if (equation.variables().length !== 2) return undefined;
  if (variable === undefined) {
    const form = closureOf(equation);
    const jacobian = equation.degree === 3 ? jacobianOfCubic(form) : undefined;
    if (!jacobian) return undefined;
    const [top, y, z] = jacobian.covariants();
    return {
      n: 3,
      form,
      curve: shortCurve(-27n * jacobian.c4, -54n * jacobian.c6),
      abscissa: { top, bottom: z.pow(2) },
      ordinate: () => y,
    };
  }
  const quartic = discriminantIn(equation, variable);
  if (quartic?.degree !== 4) return undefined;
  const [I, J] = invariants(quartic.toDense());
  const [form, curve] = [binaryForm(quartic.toDense()), shortCurve(-27n * I, -27n * J)];
  const abscissa = { top: hessian(form).mul(-3n), bottom: form.mul(4n) };
  const ordinate = (): Polynomial => {
    const [left, right] = [0, 1].map((i) => form.derivative(i).mul(abscissa.top.derivative(1 - i)));
    return left.sub(right).mapCoefficients((c) => (3n * c) / 4n);
  };
  return curve.discriminant === 0n ? undefined : { n: 2, form, curve, abscissa, ordinate };
}

/** Rejects unless the image satisfies Y² = X³ + a₄X + a₆: on the cubic, or identically for a quartic. */
export function verifyCovering({ n, form, curve, abscissa: { top, bottom }, ordinate }: Covering): void {
  const difference = formAt([curve.a6, curve.a4, 0n, 1n], top, bottom).sub(ordinate().pow(2));
  demand(n === 2 ? difference.isZero : difference.divide(form.primitive()), 'the covariants miss the Jacobian');
}

/** Whether a residue X, or undefined for infinity, can belong to the image of a point. */
function imagesModulo({ n, form, abscissa }: Covering, p: number): (X: number | undefined) => boolean {
  const [value, top, bottom] = [form, abscissa.top, abscissa.bottom].map((f) => new ResidueFunction(f, p));
  spend(p ** (n - 1) * (0.2 + value.cost));
  const line = [[1, 0], ...indices(p).map((u) => [u, 1])];
  const allowed = new Set(n === 2 ? indices(p).map((w) => (w * w) % p) : [0]);
  const isOnCover = (point: readonly number[]): boolean => allowed.has(value.at(point));
  const points = (n === 2 ? line : line.map((point) => [...point, 0])).filter(isOnCover);
  if (n === 3) {
    const point = [0, 0, 1];
    for (point[1] = 0; point[1] < p; point[1]++)
      for (point[0] = 0; point[0] < p; point[0]++) if (isOnCover(point)) points.push(point.slice());
  }
  spend(points.length * (top.cost + bottom.cost));
  const pairs = points.map((point) => [top.at(point), bottom.at(point)]);
  return (X) => {
    spend(pairs.length / 50);
    return pairs.some(([above, below]) => (X === undefined ? below === 0 : (X * below - above) % p === 0));
  };
}

/** A class modulo nE(Q): weights for the generators, and the position of a torsion point. */
export interface GroupClass {
  readonly weights: readonly number[];
  readonly torsion: number;
}

/** The classes, some of them more than once, that no prime up to the last rules out. */
export function possibleClasses(covering: Covering, group: SaturatedGroup, lastPrime = LAST_PRIME): GroupClass[] {
  const { n, curve } = covering;
  const { generators, torsion } = group;
  spend(5 * torsion.length * n ** generators.length);
  const digits = (k: number): number[] => generators.map((_, i) => ((Math.floor(k / n ** i) + 1) % n) - 1);
  let classes = indices(n ** generators.length).flatMap((k) =>
    torsion.map((_, t) => ({ weights: digits(k), torsion: t })),
  );
  const survivors = (reduced: ReducedCurve): typeof classes => {
    const isImage = imagesModulo(covering, reduced.p);
    const [basis, shifts] = [generators, torsion].map((points) => points.map((point) => reduced.reduce(point)));
    return classes.filter(({ weights, torsion: t }) => {
      const point = weights.reduce((sum, weight, i) => reduced.add(sum, reduced.multiply(weight, basis[i])), shifts[t]);
      return isImage(reduced.coordinates(point)?.[0]);
    });
  };
  for (const reduced of goodReductions(curve)) {
    if (reduced.p > lastPrime || classes.length === 0) break;
    classes = survivors(reduced);
  }
  return classes;
}

const shape = { variable: optional(natural), group: groupCertificate };

export const coveringRule = defineRationalRule('covering', shape, (goal, { variable, group: certificate }) => {
  const covering = coveringOf(firstEquation(goal), variable);
  demand(covering, 'the equation is neither a smooth plane cubic nor a square that equals a quartic');
  verifyCovering(covering);
  const group = verifyGroup(covering.curve, certificate);
  demand(possibleClasses(covering, group).length === 0, 'a point of the Jacobian may be the image of a rational point');
  return { jacobian: { curve: covering.curve, group } };
});
