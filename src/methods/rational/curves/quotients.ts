// Maps from a plane curve with a symmetry to a curve of lower genus, which may have only a few rational points.
import { indices } from '../../../algebra/integers.js';
import { exponentOf } from '../../../algebra/monomial.js';
import { Polynomial } from '../../../algebra/polynomial.js';
import { primesUpTo } from '../../../algebra/primality.js';
import { composed, type Ratio, substituted, whole } from '../../../proof/rational/fractions.js';
import { discriminantIn } from '../../../proof/rational/rules/local.js';
import { cancelled } from './plane-curves.js';

/** A map of a plane curve in v0 and v1 to the curve `equation`. */
export interface Quotient {
  readonly forward: readonly Ratio[];
  readonly equation: Polynomial;
}

/**
 * The quotient by (x, y) ↦ (ζx, ζᵗy) for the k-th roots of unity ζ, if they preserve the curve. Its coordinates are
 * xᵏ and y/xᵗ. A negative t keeps the degree low where x and y are multiplied.
 */
function cyclicQuotient(plane: Polynomial, x: number, k: number, t: number): Quotient | undefined {
  const weights = plane.terms.map(({ monomial }) => exponentOf(monomial, x) + t * exponentOf(monomial, 1 - x));
  const least = Math.min(...weights);
  if (weights.some((weight) => (weight - least) % k !== 0)) return undefined;
  const terms = plane.terms.map(({ coefficient, monomial }, i) =>
    Polynomial.term(
      coefficient,
      [0, 1].map((j) => (j === x ? (weights[i] - least) / k : exponentOf(monomial, j))),
    ),
  );
  const [own, other] = [x, 1 - x].map(Polynomial.variable);
  const slope = t < 0 ? whole(other.mul(own.pow(-t))) : { top: other, bottom: own.pow(t) };
  return { forward: [0, 1].map((j) => (j === x ? whole(own.pow(k)) : slope)), equation: Polynomial.sum(terms) };
}

/** For each symmetry that multiplies the coordinates by roots of unity, the quotient in its simplest coordinates. */
function* cyclicQuotients(plane: Polynomial): Generator<Quotient> {
  const primes = primesUpTo(plane.degree);
  const untwisted = primes.flatMap((k) => [0, 1].map((x) => cyclicQuotient(plane, x, k, 0)));
  yield* untwisted.filter((quotient) => quotient !== undefined);
  for (const k of primes) {
    for (const residue of indices(k).slice(1)) {
      // The same symmetry, seen from y, has the inverse exponent.
      const residues = [residue, indices(k).findIndex((s) => (s * residue) % k === 1)];
      const models = [0, 1].flatMap((x) =>
        [-k, 0, k].flatMap((t) => cyclicQuotient(plane, x, k, residues[x] + t) ?? []),
      );
      yield* models.sort((a, b) => a.equation.degree - b.equation.degree).slice(0, 1);
    }
  }
}

/** The curve w² = f(x), with the discriminant f of the other variable, and with x in the position 0. */
function doubleCover(plane: Polynomial, x: number): (Quotient & { f: Polynomial }) | undefined {
  const f = discriminantIn(plane, 1 - x)?.renumber(() => 0);
  if (!f || f.degree < 5) return undefined;
  const forward = [Polynomial.variable(x), plane.derivative(1 - x)].map(whole);
  return { f, forward, equation: Polynomial.term(1n, [0, 2]).sub(f) };
}

/** Moves the mean of the roots of f to 0. So a symmetry x ↦ c − x becomes x ↦ −x. */
function centred(f: Polynomial): Quotient {
  const [second, first] = f.toDense().slice(-2);
  const line = Polynomial.linear([BigInt(f.degree) * first], second).primitive();
  const [offset, slope] = line.toDense();
  const half = Math.ceil(f.degree / 2);
  const moved = f.mapCoefficients((c, monomial) => c * slope ** BigInt(2 * half - exponentOf(monomial, 0)));
  return {
    forward: [line, Polynomial.term(slope ** BigInt(half), [0, 1])].map(whole),
    equation: Polynomial.term(1n, [0, 2]).sub(moved.compose([Polynomial.linear([1n], -offset)])),
  };
}

/** With t = (x − 1)/(x + 1), a symmetry x ↦ 1/x becomes t ↦ −t. */
function cayleyTransform(f: Polynomial): Quotient {
  const half = Math.ceil(f.degree / 2);
  const [above, below] = [Polynomial.linear([1n], 1n), Polynomial.linear([-1n], 1n)];
  const moved = substituted(f, [{ top: above, bottom: below }]).top.mul(below.pow(2 * half - f.degree));
  return {
    forward: [
      { top: below.neg(), bottom: above },
      { top: Polynomial.term(2n ** BigInt(half), [0, 1]), bottom: above.pow(half) },
    ],
    equation: Polynomial.term(1n, [0, 2]).sub(moved),
  };
}

/** The two quotients of w² = g(t²), if the curve has that shape. */
function* evenQuotients(curve: Polynomial): Generator<Quotient> {
  const first = cyclicQuotient(curve, 0, 2, 0);
  const second = first && cyclicQuotient(curve, 0, 2, -1);
  if (first && second) yield* [first, second];
}

const after = (outer: Quotient, inner: Quotient): Quotient => ({
  forward: composed(outer.forward, inner.forward).map(cancelled),
  equation: outer.equation,
});

export function* quotientsOf(plane: Polynomial): Generator<Quotient> {
  yield* cyclicQuotients(plane);
  for (const x of [0, 1]) {
    const cover = doubleCover(plane, x);
    if (!cover) continue;
    for (const model of [centred(cover.f), cayleyTransform(cover.f)]) {
      for (const quotient of evenQuotients(model.equation)) yield after(quotient, after(model, cover));
    }
  }
}
