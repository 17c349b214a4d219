// The constructions of Grechuk's paper, and two of the same kind. Each rewrites the equation as "product = norm".

import { abs, exactRoot, gcd, indices, integersBetween, isSquare } from '../../../algebra/integers.js';
import { Polynomial } from '../../../algebra/polynomial.js';
import { isProbablePrime } from '../../../algebra/primality.js';
import { ResidueFunction, remainder } from '../../../algebra/residues.js';
import { spend } from '../../../algebra/work.js';
import { splitSquare } from '../../../toolbox/factoring/factor-integer.js';
import { factorPolynomial } from '../../../toolbox/factoring/factor-polynomial.js';
import { withPositiveLead } from '../../../toolbox/polynomials/polynomial-gcd.js';
import { resultant } from '../../../toolbox/polynomials/resultant.js';
import { seededRandom } from '../../../toolbox/random.js';
import { homogenised } from '../../descriptions/forms.js';
import { type Candidate, withConstant } from '../candidate.js';
import type { Subject } from '../subject.js';
import { forEachVector, smallDiscriminants } from './sieve.js';

const { ONE } = Polynomial;
const SHIFTS = [0n, 1n, -1n, 2n, -2n];
const MAX_RATIONAL_POINTS = 3;

export const factorsOf = (f: Polynomial): Polynomial[] =>
  f.isConstant ? [] : factorPolynomial(f).factors.map(({ factor }) => withPositiveLead(factor));

export interface CompletedSquare {
  readonly variable: number;
  /** 4a·f = square² − discriminant. */
  readonly square: Polynomial;
  readonly discriminant: Polynomial;
}

/** One for each variable in which f is quadratic. */
export function completedSquares(f: Polynomial): CompletedSquare[] {
  const quadratic = f.variables().filter((variable) => f.degreeIn(variable) === 2);
  return quadratic.map((variable) => {
    const [c, b, a] = f.coefficientsIn(variable);
    return { variable, square: f.derivative(variable), discriminant: b.pow(2).sub(a.mul(c).mul(4n)) };
  });
}

/** Two values of a constant times a square have a square product. */
function mayBeScaledSquare(f: Polynomial): boolean {
  const [first, second] = [7n, -11n].map((start) => f.evaluate(indices(f.span).map((i) => start + BigInt(i * i))));
  return isSquare(first * second);
}

/** The symbols (A, d) for entries that divide a multiple U² − d·V² of the form, if it has such a multiple. */
function dividingNorm(form: Polynomial, entries: () => Polynomial[]): Candidate[] {
  for (const { square, discriminant } of completedSquares(form)) {
    if (discriminant.isZero || discriminant.degree % 2 === 1 || !mayBeScaledSquare(discriminant)) continue;
    const { unit, factors } = factorPolynomial(discriminant);
    if (factors.some(({ exponent }) => exponent % 2 === 1)) continue;
    const [d, scale] = splitSquare(unit);
    const V = Polynomial.product(factors.map(({ factor, exponent }) => factor.pow(exponent / 2))).mul(scale);
    return d === 1n ? [] : entries().map((A) => withConstant(A, d, { U: square, V }));
  }
  return [];
}

/** P = (x − c)·R + Q, where Q is P at x = c. If Q is a norm, the factors of (x − c)·R divide it. */
export function variableAtZero({ equation, centre }: Subject): Candidate[] {
  return SHIFTS.flatMap((shift) =>
    equation.variables().flatMap((variable) => {
      const form = equation.substitute(variable, BigInt(centre[variable]) + shift);
      return dividingNorm(form, () => factorsOf(equation.sub(form)));
    }),
  );
}

/** The constants C for which f + C may be reducible: otherwise it soon takes a value that is nearly a prime. */
function splittingConstants(f: Polynomial, bound: bigint): bigint[] {
  const random = seededRandom(3);
  const values = indices(24).map(() => f.evaluate(indices(f.span).map(() => BigInt(100 + random(400)))));
  const isNearlyPrime = (n: bigint): boolean => isProbablePrime(abs(n) / gcd(n, 48n));
  return integersBetween(-bound, bound).filter((C) => C !== 0n && !values.some((value) => isNearlyPrime(value + C)));
}

/** The equation is W² = Δ, so the factors of Δ + C divide W² + C. */
export function squarePlusConstant({ equation }: Subject, bound: number): Candidate[] {
  return completedSquares(equation).flatMap(({ square, discriminant }) => {
    if (discriminant.isConstant) return [];
    return splittingConstants(discriminant, BigInt(bound)).flatMap((C) => {
      const [[d, scale], factors] = [splitSquare(-C), factorsOf(discriminant.add(C))];
      const root = { U: square, V: ONE.mul(scale) };
      return d === 1n || factors.length < 2 ? [] : factors.map((A) => withConstant(A, d, root));
    });
  });
}

/** Completing two squares gives R = U² − d·V², where R is free of two of the variables. Its factors are the entries. */
export function binaryFormValue({ equation }: Subject): Candidate[] {
  return completedSquares(equation).flatMap((first) =>
    completedSquares(first.discriminant).flatMap((second) => {
      const lead = first.discriminant.coefficientsIn(second.variable)[2];
      if (second.variable < first.variable || !lead.isConstant) return [];
      // second.square² − second.discriminant = 4·lead·first.discriminant = 4·lead·first.square².
      const [d, scale] = splitSquare(4n * lead.constantTerm);
      const root = { U: second.square, V: first.square.mul(scale) };
      return d === 1n ? [] : factorsOf(second.discriminant).map((A) => withConstant(A, d, root));
    }),
  );
}

/** In L·z + Q = 0 a prime of L divides Q too. The common zeros of L and Q modulo small primes show which d are squares. */
export function linearCoefficient(subject: Subject): Candidate[] {
  const { equation } = subject;
  const linear = equation.variables().filter((variable) => equation.degreeIn(variable) === 1);
  return linear
    .flatMap((variable) => factorsOf(equation.derivative(variable)))
    .flatMap((A) => {
      const fields = [...new Set(subject.zerosOf(A).map((zero) => zero.field))];
      const isResidue = (d: number): boolean => fields.every(({ p, squareRoots }) => squareRoots[remainder(d, p)] >= 0);
      spend(50);
      return smallDiscriminants(640)
        .filter(isResidue)
        .slice(0, 8)
        .map((d) => withConstant(A, BigInt(d)));
    });
}

/**
 * The tangent plane of a quadric surface at a rational point, which may be at infinity, cuts it in two lines that are
 * conjugate over one quadratic field (Colliot-Thélène and Xu).
 */
export function tangentPlane({ equation }: Subject, height: number): Candidate[] {
  const variables = equation.variables();
  if (equation.degree !== 2 || variables.length !== 3) return [];
  const extra = equation.span;
  const form = homogenised(equation, extra, 2);
  const [completed] = completedSquares(form);
  if (!completed) return [];
  const { variable: solved, discriminant } = completed;
  const [free, [, b, a]] = [[...variables, extra].filter((i) => i !== solved), form.coefficientsIn(solved)];
  // Squares are rare modulo this product of small primes, which saves most of the exact evaluations.
  const modulus = 64 * 63 * 11;
  const [reduced, isResidue] = [new ResidueFunction(discriminant, modulus), new Uint8Array(modulus)];
  spend(100);
  for (let n = 0; 2 * n <= modulus; n++) isResidue[(n * n) % modulus] = 1;
  const [vector, trial, planes] = [new Int16Array(3), indices(extra + 1).fill(0), [] as Polynomial[]];
  const visit = (): void => {
    spend(0.05 + reduced.cost);
    for (let k = 0; k < 3; k++) trial[free[k]] = vector[k];
    if (planes.length === MAX_RATIONAL_POINTS || !isResidue[reduced.at(trial)]) return;
    const point = trial.map(BigInt);
    const root = exactRoot(discriminant.evaluate(point), 2);
    if (root === undefined) return;
    const zero = point.map((x, i) => (i === solved ? root - b.evaluate(point) : 2n * a.constantTerm * x));
    const normal = zero.map((_, i) => form.derivative(i).evaluate(zero));
    const plane = withPositiveLead(Polynomial.linear(normal.slice(0, extra), normal[extra]).primitive());
    if (!plane.isConstant && !planes.some((other) => other.equals(plane))) planes.push(plane);
  };
  for (let h = 1; h <= height && planes.length < MAX_RATIONAL_POINTS; h++) forEachVector(vector, 3, h, visit);
  return planes.flatMap((A) => {
    const variable = A.variables().reduce((i, j) =>
      abs(A.derivative(j).constantTerm) < abs(A.derivative(i).constantTerm) ? j : i,
    );
    return dividingNorm(resultant(equation, A, variable), () => [A]);
  });
}
