// Finds U and V with U = √B·V wherever A = 0 on the equation. At one generic p-adic zero of A on each component that is
// a linear condition on their coefficients, so lattice reduction finds the smallest pair, with no number field.

import { indices, inverseMod, mod } from '../../algebra/integers.js';
import type { Monomial } from '../../algebra/monomial.js';
import { type Point, Polynomial } from '../../algebra/polynomial.js';
import { ResidueFunction, remainder } from '../../algebra/residues.js';
import { seededRandom } from '../../toolbox/random.js';
import type { Root } from './candidate.js';
import { monomialsUpTo } from './ideal.js';
import { type Basis, RELATION_BITS, relations } from './relations.js';
import type { Zero } from './samples/smooth-points.js';

/** The degrees of U and V, in the order tried. */
const DEGREES = [
  [1, 0],
  [2, 0],
  [1, 1],
  [2, 1],
  [2, 2],
  [3, 0],
  [3, 1],
  [3, 2],
  [3, 3],
];
const MAX_UNKNOWNS = 26;
const MAX_COMPONENTS = 4;
const ROOTS_PER_DEGREE = 4;

const valueAt = (f: Polynomial, { field, point }: Zero): number => new ResidueFunction(f, field.p).at(point);

/** Newton's method in two coordinates, after giving the others random digits. */
function liftZero(P: Polynomial, A: Polynomial, zero: Zero, digits: number): Point {
  const [p, random] = [BigInt(zero.field.p), seededRandom(zero.field.p)];
  const modulus = p ** BigInt(digits);
  const point = zero.point.map(
    (x) => indices(digits).reduce((n) => n * p + BigInt(random(zero.field.p)), 0n) * p + BigInt(x),
  );
  const pairs = point.flatMap((_, i) => indices(i).map((j) => [i, j]));
  for (const [i, j] of pairs) {
    const jacobian = [P.derivative(i), P.derivative(j), A.derivative(i), A.derivative(j)];
    const [a, b, c, d] = jacobian.map((f) => valueAt(f, zero));
    if ((a * d - b * c) % zero.field.p === 0) continue;
    let inverse = inverseMod(BigInt(a * d - b * c), p) as bigint;
    for (let known = 1; known < 2 * digits; known *= 2) {
      const [a, b, c, d, f, g] = [...jacobian, P, A].map((h) => h.evaluate(point) % modulus);
      inverse = (inverse * (2n - inverse * (a * d - b * c))) % modulus;
      point[i] = (point[i] - (d * f - b * g) * inverse) % modulus;
      point[j] = (point[j] - (a * g - c * f) * inverse) % modulus;
    }
    break;
  }
  return point;
}

/** Newton's method for the inverse root needs no division but by 2. */
function liftSquareRoot(n: bigint, { field }: Zero, digits: number): bigint {
  const p = BigInt(field.p);
  const modulus = p ** BigInt(digits);
  let inverse = BigInt(field.quotient(1, field.squareRoots[Number(mod(n, p))]));
  for (let known = 1; known < digits; known *= 2) {
    inverse = (inverse * (3n - n * inverse * inverse) * ((modulus + 1n) / 2n)) % modulus;
  }
  return (inverse * n) % modulus;
}

class RootSearch {
  private readonly monomials: readonly Monomial[];

  constructor(
    private readonly P: Polynomial,
    private readonly A: Polynomial,
    private readonly B: Polynomial,
    private readonly zeros: readonly Zero[],
    private readonly ofU: readonly Monomial[],
    ofV: readonly Monomial[],
  ) {
    this.monomials = [...ofU, ...ofV];
  }

  private rootOf(vector: readonly number[]): Root {
    const terms = vector.map((c, i) => ({ coefficient: BigInt(c), monomial: this.monomials[i] }));
    const split = this.ofU.length;
    return { U: Polynomial.fromTerms(terms.slice(0, split)), V: Polynomial.fromTerms(terms.slice(split)) };
  }

  private holdsAt({ U, V }: Root, zero: Zero): boolean {
    const [u, v, b] = [U, V, this.B].map((f) => valueAt(f, zero));
    return remainder(u * u - b * v * v, zero.field.p) === 0;
  }

  /** The roots in a lattice that hold at one more zero, and then at all the others. */
  *roots(lattice: Basis, zero: Zero, imposed: readonly Zero[]): Generator<Root> {
    const p = BigInt(zero.field.p);
    const digits = Math.ceil(((RELATION_BITS + 3) * (lattice.length + 2)) / (31 - Math.clz32(zero.field.p)));
    const modulus = p ** BigInt(digits);
    const point = liftZero(this.P, this.A, zero, digits);
    const root = liftSquareRoot(this.B.evaluate(point) % modulus, zero, digits);
    const values = this.monomials.map((monomial) => Polynomial.term(1n, monomial).evaluate(point) % modulus);
    // Changing the sign of V makes the first choice of a square root immaterial.
    for (const w of imposed.length === 0 ? [root] : [root, -root]) {
      const weighted = values.map((value, i) => (i < this.ofU.length ? value : (value * w) % modulus));
      const basis = relations(lattice, weighted, p, digits);
      const sums = basis.slice(0, 4).flatMap((a, k) => basis.slice(0, k).map((b) => a.map((c, i) => c + b[i])));
      const met = [...imposed, zero];
      const roots = [...basis, ...sums]
        .map((vector) => this.rootOf(vector))
        .filter(({ V }) => met.every((at) => valueAt(V, at) !== 0));
      if (roots.length === 0) continue;
      // On a component where V vanishes, U² = B·V² says nothing. A stray zero of V costs only one needless step.
      const unmet =
        this.zeros.find((at) => !this.holdsAt(roots[0], at)) ??
        this.zeros.find((at) => roots.every(({ V }) => valueAt(V, at) === 0));
      if (unmet && met.length < MAX_COMPONENTS) yield* this.roots(basis, unmet, met);
      else yield* roots.filter((found) => this.zeros.every((at) => this.holdsAt(found, at))).slice(0, ROOTS_PER_DEGREE);
    }
  }
}

/** Probable roots, simplest first, given transversal zeros of A modulo ascending primes. */
export function* squareRoots(P: Polynomial, A: Polynomial, B: Polynomial, found: readonly Zero[]): Generator<Root> {
  const zeros = found.filter((zero) => zero.field.p > 13 && valueAt(B, zero) !== 0).reverse();
  if (zeros.some((zero) => zero.field.squareRoots[valueAt(B, zero)] < 0)) return;
  const variables = P.variables();
  if (zeros.length === 0) {
    // A has no zeros, or only multiple ones, which lie where some derivative vanishes.
    for (const U of [Polynomial.ONE, ...variables.map((i) => P.derivative(i))]) yield { U, V: Polynomial.ZERO };
    return;
  }
  for (const degrees of DEGREES) {
    const [ofU, ofV] = degrees.map((degree) => monomialsUpTo(variables, degree));
    const unknowns = indices(ofU.length + ofV.length);
    if (unknowns.length > MAX_UNKNOWNS) continue;
    const identity = unknowns.map((i) => unknowns.map((j) => (i === j ? 1 : 0)));
    yield* new RootSearch(P, A, B, zeros, ofU, ofV).roots(identity, zeros[0], []);
  }
}
