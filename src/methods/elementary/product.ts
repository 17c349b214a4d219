import { abs, compare, indices, integersBetween, mod } from '../../algebra/integers.js';
import { Polynomial } from '../../algebra/polynomial.js';
import { ResidueFunction } from '../../algebra/residues.js';
import { spend } from '../../algebra/work.js';
import type { Step } from '../../proof/rule.js';
import { divisorsRule, factorsRule } from '../../proof/rules/core/product.js';
import { hasOneBranchAtInfinity } from '../../toolbox/curves/newton-polygon.js';
import { primeCertificate } from '../../toolbox/factoring/factor-integer.js';
import { factorPolynomial } from '../../toolbox/factoring/factor-polynomial.js';
import { balanced, chineseRemainder } from '../../toolbox/polynomials/modular-roots.js';
import { commonDivisor, exactQuotient } from '../../toolbox/polynomials/polynomial-gcd.js';
import { eliminate } from '../../toolbox/polynomials/resultant.js';
import { seededRandom } from '../../toolbox/random.js';
import type { Context, Method } from '../method.js';

/** Most polynomials are turned down modulo this, at a small part of the cost. */
const FIRST_PRIME = 13;
const SIEVE_PRIMES = [211, 223, 227, 229, 233];
const SIEVE_LINES = 16;
const FEW = 3;

export const factors: Method = {
  name: 'factors',
  summary: 'a reducible polynomial is zero only where a factor is',
  carries: ['power'],
  run(goal, context) {
    if (goal.equation.degree < 2) return undefined;
    const { factors } = factorPolynomial(goal.equation);
    return factors.length > 1 || factors[0].exponent > 1
      ? context.apply(goal, factorsRule.step({ factors }))
      : undefined;
  },
};

/** The values modulo p that f takes on every line in the direction of x, as it must where f − c has a factor linear in x. */
function valuesOnAllLines(f: Polynomial, x: number, p: number): number[] {
  const coefficients = f.coefficientsIn(x).map((c) => new ResidueFunction(c, p));
  const random = seededRandom(p);
  let values = indices(p);
  for (let line = 0; line < SIEVE_LINES && values.length > 0; line++) {
    spend(0.01 * p * coefficients.length);
    const point = indices(f.span).map(() => random(p));
    const dense = coefficients.map((c) => c.at(point));
    if (dense.at(-1) === 0) continue;
    const taken = new Uint8Array(p);
    for (let t = 0; t < p; t++) {
      let value = 0;
      for (let k = dense.length - 1; k >= 0; k--) value = (value * t + (dense[k] | 0)) % p;
      taken[value] = 1;
    }
    values = values.filter((value) => taken[value]);
  }
  return values;
}

/** Constants c for which f − c may have a factor that is linear in x. */
function sievedConstants(f: Polynomial, x: number, bound: number): bigint[] {
  if (valuesOnAllLines(f, x, FIRST_PRIME).length === 0) return [];
  let [classes, modulus] = [[0n], 1n];
  for (const p of SIEVE_PRIMES) {
    const values = valuesOnAllLines(f, x, p);
    if (values.length === 0) return [];
    if (values.length > FEW)
      return integersBetween(BigInt(-bound), BigInt(bound)).filter((c) => values.includes(Number(mod(c, BigInt(p)))));
    classes = classes.flatMap((c) => values.map((value) => chineseRemainder(c, modulus, BigInt(value), BigInt(p))));
    modulus *= BigInt(p);
  }
  return classes
    .map((c) => balanced(c, modulus))
    .sort((a, b) => compare(abs(a), abs(b)))
    .slice(0, FEW);
}

/** Constants c for which f − c may have a factor free of x: it divides every other coefficient. */
function remainderConstants(f: Polynomial, x: number): bigint[] {
  const [rest, ...coefficients] = f.coefficientsIn(x);
  const common = commonDivisor(coefficients);
  if (common.isConstant) return [];
  return factorPolynomial(common).factors.flatMap(({ factor }) => {
    const { result, left } = eliminate(rest, factor, factor.span - 1);
    const value = left.isZero ? undefined : result.divide(left);
    return value?.isConstant ? [value.constantTerm] : [];
  });
}

function* candidateConstants(f: Polynomial, { round, bounds }: Context): Generator<bigint> {
  yield f.constantTerm;
  const variables = f.variables();
  const x = variables.reduce((best, i) => (f.degreeIn(i) < f.degreeIn(best) ? i : best));
  yield* remainderConstants(f, x);
  if (round === 0 || f.degreeIn(x) === 1) return;
  yield* sievedConstants(f, x, bounds.A).sort((a, b) => compare(abs(a), abs(b)));
  if (round === 1 || f.degreeIn(x) <= 3) return;
  const [top, other] = factorPolynomial(f.leadingForm()).factors;
  if (other || top.exponent > 1) yield* integersBetween(BigInt(-bounds.A), BigInt(bounds.A));
}

/** The step that writes the equation as divisor·cofactor = a constant other than 0, if one is found. */
export function divisorsStep(
  equation: Polynomial,
  context: Context,
): { step: Step; divisor: Polynomial; cofactor: Polynomial } | undefined {
  if (equation.degree < 2 || equation.variables().length < 2 || hasOneBranchAtInfinity(equation)) return undefined;
  for (const value of candidateConstants(equation, context)) {
    if (value === 0n) continue;
    const reducible = equation.sub(value);
    const { factors } = factorPolynomial(reducible);
    if (factors.length === 1 && factors[0].exponent === 1) continue;
    const divisor = factors.reduce((a, b) =>
      b.factor.variables().length < a.factor.variables().length ? b : a,
    ).factor;
    const cofactor = exactQuotient(reducible, divisor);
    const data = { divisor, cofactor, constant: -value, multiplier: Polynomial.ONE, primes: primeCertificate(value) };
    return { step: divisorsRule.step(data), divisor, cofactor };
  }
  return undefined;
}

export const product: Method = {
  name: 'product',
  summary: 'a product equal to a constant: each factor is one of its divisors (A)',
  run(goal, context) {
    const found = divisorsStep(goal.equation, context);
    return found && context.apply(goal, found.step);
  },
};
