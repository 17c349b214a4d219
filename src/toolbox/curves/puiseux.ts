// The branches of a plane curve P(x, y) = 0 as x → ∞, in bundles that are closed under conjugation. Newton polygons
// separate them, with the rational substitutions of Duval (Rational Puiseux expansions, 1989), so no number field is
// needed. The series are only used to guess, and are kept modulo one large prime.
import { extendedGcd, inverseMod, mod, power, powerMod } from '../../algebra/integers.js';
import { divideMod, monicMod, multiplyMod, reduceMod, subtractMod } from '../../algebra/modular-polynomial.js';
import { exponentOf } from '../../algebra/monomial.js';
import { Polynomial } from '../../algebra/polynomial.js';
import type { Dense } from '../../algebra/roots.js';
import { factorPolynomial } from '../factoring/factor-polynomial.js';
import { realRootCeilings } from '../polynomials/real-roots.js';
import { newtonPolygon, type Side, sidePolynomial } from './newton-polygon.js';

export const SERIES_PRIME = (1n << 521n) - 1n;
export const inverse = (n: bigint): bigint => inverseMod(n, SERIES_PRIME) ?? 0n;

/** coefficient·t^order. */
export interface Power {
  readonly coefficient: bigint;
  readonly order: number;
}

/** Coordinates t = v0 and u = v1 in which the curve is local = 0, and y = Σ known + unknown·u. */
interface Chart {
  readonly local: Polynomial;
  readonly x: Power;
  readonly known: readonly Power[];
  readonly unknown: Power;
}

/** The branches of a chart on which u tends to a root of `limits` as t → 0. */
export interface Bundle extends Chart {
  /** A factor of local(0, u), prime to its cofactor. */
  readonly limits: Dense;
  /** How many of the roots y of P, at a large x, belong to it. */
  readonly size: number;
  /** False if its branches might all be complex. */
  readonly isSurelyReal: boolean;
}

const U = Polynomial.variable(1);

/** Substitutes t = c^α·t′^b and u = c^β·t′^a·u′, for the rational number c = top/bottom. */
function rescaled(chart: Chart, [a, b]: number[], [top, bottom]: bigint[], [alpha, beta]: number[]): Chart {
  const terms = chart.local.terms.map(({ coefficient, monomial }) => {
    const [i, j] = [exponentOf(monomial, 0), exponentOf(monomial, 1)];
    return { coefficient, j, order: b * i + a * j, weight: alpha * i + beta * j };
  });
  const weights = terms.map((term) => term.weight);
  const [lightest, heaviest] = [Math.min(...weights), Math.max(...weights)];
  const lowest = Math.min(...terms.map((term) => term.order));
  const local = Polynomial.fromTerms(
    terms.map(({ coefficient, j, order, weight }) => ({
      coefficient: coefficient * power(top, weight - lightest) * power(bottom, heaviest - weight),
      monomial: [order - lowest, j],
    })),
  );
  const ratio = (k: number): bigint => (k < 0 ? bottom * inverse(top) : top * inverse(bottom));
  const moved = ({ coefficient, order }: Power, uPower = 0): Power => {
    const k = alpha * order + beta * uPower;
    const scale = k === 0 || top === bottom ? 1n : powerMod(ratio(k), BigInt(Math.abs(k)), SERIES_PRIME);
    return {
      coefficient: mod(coefficient * scale, SERIES_PRIME),
      order: b * order + a * uPower,
    };
  };
  const known = chart.known.map((term) => moved(term));
  return { local: local.primitive(), x: moved(chart.x), known, unknown: moved(chart.unknown, 1) };
}

/** The bundles on which u behaves as the power of t that a side of the polygon gives. */
function bundlesOfSide(chart: Chart, side: Side, sheets: number): Bundle[] {
  const [a, b] = [side.step[0], -side.step[1]];
  return factorPolynomial(sidePolynomial(chart.local, side)).factors.flatMap(({ factor, exponent }): Bundle[] => {
    const dense = factor.toDense();
    if (factor.degree > 1) {
      if (realRootCeilings(dense).length === 0) return [];
      const limits = factor
        .compose([U.pow(b)])
        .pow(exponent)
        .toDense();
      const size = sheets * (limits.length - 1);
      return [{ ...rescaled(chart, [a, b], [1n, 1n], [0, 0]), limits, size, isSurelyReal: exponent % 2 === 1 }];
    }
    // With βb − αa = 1, the root u^b/t^a = c is u′ = 1.
    const [, beta, minusAlpha] = extendedGcd(BigInt(b), BigInt(a));
    const scaled = rescaled(chart, [a, b], [-dense[0], dense[1]], [-Number(minusAlpha), Number(beta)]);
    const centred = {
      ...scaled,
      local: scaled.local.substitute(1, U.add(1n)),
      known: [...scaled.known, scaled.unknown],
    };
    return exponent === 1 ? [simpleBundle(centred, sheets * b)] : vanishingBundles(centred, sheets * b);
  });
}

const simpleBundle = (chart: Chart, size: number): Bundle => ({ limits: [0n, 1n], size, isSurelyReal: true, ...chart });

/** The bundles on which u → 0. */
function vanishingBundles(chart: Chart, sheets: number): Bundle[] {
  const sides = newtonPolygon(chart.local).filter(({ step }) => step[0] > 0 && step[1] < 0);
  const finite = chart.local.substitute(1, 0n).isZero ? [simpleBundle({ ...chart, local: U }, sheets)] : [];
  return [...finite, ...sides.flatMap((side) => bundlesOfSide(chart, side, sheets))];
}

/** Bundles that hold every real branch of an irreducible curve in x = v0 and y = v1 as x → ±∞. */
export function realBundles(curve: Polynomial): Bundle[] {
  const degree = curve.degreeIn(0);
  const reversed = curve.terms.map(({ coefficient, monomial }) => ({
    coefficient,
    monomial: [degree - exponentOf(monomial, 0), exponentOf(monomial, 1)],
  }));
  const local = Polynomial.fromTerms(reversed);
  const chart = { local, x: { coefficient: 1n, order: -1 }, known: [], unknown: { coefficient: 1n, order: 0 } };
  return newtonPolygon(local).flatMap((side) => (side.step[1] < 0 ? bundlesOfSide(chart, side, 1) : []));
}

const times = (f: Dense, g: Dense): Dense => multiplyMod(f, g, SERIES_PRIME);
const minus = (f: Dense, g: Dense): Dense => subtractMod(f, g, SERIES_PRIME);

/** The inverse of g modulo f, for coprime polynomials. */
function inverseModulo(g: Dense, f: Dense): Dense {
  let [r, next, s, nextS]: Dense[] = [f, g, [], [1n]];
  while (next.length > 0) {
    const [quotient, rest] = divideMod(r, next, SERIES_PRIME);
    [r, next, s, nextS] = [next, rest, nextS, minus(s, times(quotient, nextS))];
  }
  return times(s, [inverse(r[0])]);
}

/** The monic polynomial in u whose roots are the bundle's branches, as its coefficients of t⁰, t¹, … (Hensel's lemma). */
export function bundleFactor({ local, limits }: Bundle, precision: number): Dense[] {
  const layers = local.coefficientsIn(0).map((layer) => reduceMod(layer.toDense(), SERIES_PRIME));
  const factor = [monicMod(reduceMod(limits, SERIES_PRIME), SERIES_PRIME)];
  const divide = (f: Dense): Dense[] => divideMod(f, factor[0], SERIES_PRIME);
  const cofactor = [divide(layers[0])[0]];
  const unit = inverseModulo(divide(cofactor[0])[1], factor[0]);
  for (let k = 1; k < precision; k++) {
    let error = layers[k] ?? [];
    for (let i = 1; i < k; i++) if (factor[i].length > 0) error = minus(error, times(factor[i], cofactor[k - i]));
    factor.push(divide(times(error, unit))[1]);
    cofactor.push(divide(minus(error, times(factor[k], cofactor[0])))[0]);
  }
  return factor;
}
