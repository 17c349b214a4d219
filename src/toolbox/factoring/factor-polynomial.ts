// Factoring over the integers: give all the variables but one a value, factor, and lift degree by degree (Wang).
import { indices, lcm } from '../../algebra/integers.js';
import { exponentOf, monomialDegree } from '../../algebra/monomial.js';
import { Polynomial } from '../../algebra/polynomial.js';
import { ResidueFunction, valueModulo } from '../../algebra/residues.js';
import { spend } from '../../algebra/work.js';
import { hasOneBranchAtInfinity } from '../curves/newton-polygon.js';
import { solveLinearMany } from '../linear/linear-algebra.js';
import { commonDivisor, exactQuotient, polynomialGcd, withPositiveLead } from '../polynomials/polynomial-gcd.js';
import { leadIn } from '../polynomials/resultant.js';
import { seededRandom } from '../random.js';
import { factorUnivariate, recombine } from './factor-univariate.js';

export interface Factored {
  /** The content, with a sign. */
  readonly unit: bigint;
  /** Irreducible, primitive, with positive leading coefficients, lowest degree first. */
  readonly factors: readonly { readonly factor: Polynomial; readonly exponent: number }[];
}

const IMAGES_TRIED = 3;
const TEST_PRIMES = [7, 13];
const LINES_FOR_A_PRIME = 4;

const primitiveIn = (f: Polynomial, x: number): Polynomial => exactQuotient(f, commonDivisor(f.coefficientsIn(x)));

/** Solves σ·h + τ·g = error for σ and τ of lower degree in x than the coprime g and h, if they are integral. */
function bezoutSolver(g: Polynomial, h: Polynomial, x: number): (error: Polynomial) => (Polynomial | undefined)[] {
  const rows = indices(g.degree + h.degree);
  const [denseG, denseH] = [g.toDense(), h.toDense()];
  const sylvester = rows.map((i) => rows.map((j) => (j < g.degree ? denseH[i - j] : denseG[i - j + g.degree]) ?? 0n));
  const inverse = solveLinearMany(
    sylvester,
    rows.map((i) => rows.map((j) => (i === j ? 1n : 0n))),
  ).flatMap((column) => column ?? []);
  const common = inverse.reduce((multiple, column) => lcm(multiple, column.denominator), 1n);
  const part = (from: number, to: number): Polynomial[] =>
    inverse.map(({ numerators, denominator }) =>
      Polynomial.fromCoefficients(numerators.slice(from, to), x).mul(common / denominator),
    );
  const parts = [part(0, g.degree), part(g.degree, rows.length)];
  return (error) =>
    parts.map((basis) => Polynomial.sum(error.coefficientsIn(x).map((c, i) => c.mul(basis[i]))).divide(common));
}

/** The factor of f that becomes g when the variables other than x are zero, if there is one. */
function liftFactor(f: Polynomial, g: Polynomial, h: Polynomial, x: number): Polynomial | undefined {
  // Giving both factors the whole leading coefficient fixes their scale, and keeps them integral.
  const lead = leadIn(f, x);
  const target = f.mul(lead);
  const images = [g, h].map((image) => image.mul(lead.constantTerm / image.leadingCoefficient));
  const solve = bezoutSolver(images[0], images[1], x);
  let [left, right] = images.map((image) =>
    image.add(lead.sub(lead.constantTerm).mul(Polynomial.variable(x).pow(image.degree))),
  );
  for (let order = 1; order <= target.degree + 1; order++) {
    const error = target.sub(left.mul(right));
    if (error.isZero) return primitiveIn(left, x);
    const [sigma, tau] = solve(
      error.mapCoefficients((c, m) => (monomialDegree(m) - exponentOf(m, x) === order ? c : 0n)),
    );
    if (!sigma || !tau) return undefined;
    [left, right] = [left.add(sigma), right.add(tau)];
  }
  return undefined;
}

/** Whether some fibre of full degree has no root modulo a small prime. Then no factor of f is linear in x. */
function hasRootlessFibre(f: Polynomial, x: number, degree: number): boolean {
  const random = seededRandom(degree);
  const point = indices(f.span);
  for (const p of TEST_PRIMES) {
    const reduction = new ResidueFunction(f, p);
    for (let line = 0; line < LINES_FOR_A_PRIME; line++) {
      spend(0.2 + reduction.cost);
      for (let i = 0; i < point.length; i++) point[i] = random(p);
      const fibre = reduction.fibre(x, point);
      if (fibre.length <= degree) continue;
      let root = 0;
      while (root < p && valueModulo(fibre, root, p) !== 0) root++;
      if (root === p) return true;
    }
  }
  return false;
}

/** The irreducible factors of f, with repeats, where no factor of f is free of x. */
function factorPrimitive(f: Polynomial, x: number): Polynomial[] {
  const degree = f.degreeIn(x);
  if (degree === 1 || (degree <= 3 && hasRootlessFibre(f, x, degree))) return [f];
  const others = f.variables().filter((i) => i !== x);
  const random = seededRandom(degree);
  const images: { values: bigint[]; factors: Polynomial[] }[] = [];
  for (let trial = 0; images.length < (others.length > 0 ? IMAGES_TRIED : 1); trial++) {
    const values = others.map(() => BigInt(random(2 * trial + 3) - trial - 1));
    const image = others.reduce((g, y, i) => g.substitute(y, values[i]), f).primitive();
    if (image.degree === degree && polynomialGcd(image, image.derivative(x)).isConstant) {
      const factors = factorUnivariate(image, x);
      if (factors.length === 1 || others.length === 0) return factors.length === 1 ? [f] : factors;
      images.push({ values, factors });
    } else if (images.length === 0 && (trial === 2 || others.length === 0)) {
      const repeated = polynomialGcd(f, f.derivative(x));
      if (!repeated.isConstant)
        return [repeated, exactQuotient(f, repeated)].flatMap((part) => factorPrimitive(part, x));
    }
  }
  const { values, factors } = images.reduce((best, image) =>
    image.factors.length < best.factors.length ? image : best,
  );
  const shifted = (g: Polynomial, sign: bigint): Polynomial =>
    others.reduce((moved, y, i) => moved.substitute(y, Polynomial.variable(y).add(sign * values[i])), g);
  const lift = (rest: Polynomial, chosen: Polynomial[], unchosen: Polynomial[]): Polynomial | undefined =>
    liftFactor(rest, Polynomial.product(chosen), Polynomial.product(unchosen), x);
  return recombine(shifted(f, 1n), factors, lift).map((factor) => shifted(factor, -1n));
}

function irreducibles(f: Polynomial): Polynomial[] {
  if (hasOneBranchAtInfinity(f)) return [f];
  const variables = f.variables();
  if (variables.length === 0) return [];
  const dividing = variables.find((i) => f.terms.every((term) => exponentOf(term.monomial, i) > 0));
  if (dividing !== undefined) {
    const count = f.terms.reduce((least, term) => Math.min(least, term.monomial[dividing]), Infinity);
    const x = Polynomial.variable(dividing);
    return [...indices(count).map(() => x), ...irreducibles(exactQuotient(f, x.pow(count)))];
  }
  const x = variables.reduce((best, i) => (f.degreeIn(i) < f.degreeIn(best) ? i : best));
  const coefficients = f.coefficientsIn(x);
  const content = coefficients.find((c) => c.degree === 0) ?? commonDivisor(coefficients);
  return content.isConstant
    ? factorPrimitive(f, x)
    : [...irreducibles(content), ...factorPrimitive(exactQuotient(f, content), x)];
}

export function factorPolynomial(f: Polynomial): Factored {
  const factors: { factor: Polynomial; exponent: number }[] = [];
  for (const factor of irreducibles(f.primitive()).map(withPositiveLead)) {
    const known = factors.find((entry) => entry.factor.equals(factor));
    if (known) known.exponent++;
    else factors.push({ factor, exponent: 1 });
  }
  factors.sort((a, b) => a.factor.degree - b.factor.degree || a.factor.terms.length - b.factor.terms.length);
  return { unit: f.leadingCoefficient < 0n ? -f.content() : f.content(), factors };
}

export const distinctFactors = (f: Polynomial): Polynomial[] => factorPolynomial(f).factors.map(({ factor }) => factor);
