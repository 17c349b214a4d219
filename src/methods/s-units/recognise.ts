// Finds the forms in a goal. Variables that an equation defines are substituted. What is left must be a term of powers
// plus a polynomial whose exponent vectors lie on a line, and so is a monomial times a binary form in two monomials.
import { divisorsOf, indices } from '../../algebra/integers.js';
import { exponentOf, type Monomial } from '../../algebra/monomial.js';
import { Polynomial } from '../../algebra/polynomial.js';
import { smallGcd } from '../../algebra/residues.js';
import { spend } from '../../algebra/work.js';
import { variablesOfFact } from '../../proof/facts.js';
import { allEquations, type Goal } from '../../proof/goal.js';
import { powersOf } from '../../proof/rules/exponents/powers.js';
import {
  type FactorData,
  formAt,
  isTermOfPowers,
  type Statement,
  withoutMultiples,
} from '../../proof/rules/s-units/s-units.js';
import { MAX_FIELD_DEGREE } from '../../proof/rules/superelliptic/root-field.js';
import type { Form } from '../../proof/rules/thue/forms.js';
import { factorInteger } from '../../toolbox/factoring/factor-integer.js';
import { factorPolynomial } from '../../toolbox/factoring/factor-polynomial.js';
import { exactQuotient, withPositiveLead } from '../../toolbox/polynomials/polynomial-gcd.js';

/** A statement without its primes and fields. */
export type Shape = Omit<Statement, 'primes'>;

const MOST_TERMS = 40;
const LARGEST_DEGREE = 60;
const MOST_CLASSES = 32;

/** `value` is what a polynomial becomes when the multiples of the equations are added to it. */
interface Rewritten {
  readonly value: Polynomial;
  readonly multipliers: readonly Polynomial[];
}

const minus = (left: Rewritten, factor: Polynomial, right: Rewritten): Rewritten => ({
  value: left.value.sub(right.value.mul(factor)),
  multipliers: left.multipliers.map((multiplier, i) => multiplier.sub(right.multipliers[i].mul(factor))),
});

function substituted(given: Rewritten, variable: number, definition: Rewritten): Rewritten {
  if (given.value.degreeIn(variable) <= 0) return given;
  const [rest, slope] = definition.value.coefficientsIn(variable);
  const value = given.value.substitute(variable, rest.mul(slope).neg());
  return minus(given, exactQuotient(given.value.sub(value), definition.value), definition);
}

class Reader {
  /** The equations that define no variable, without the variables that the others define. */
  readonly equations: Rewritten[];
  private readonly definitions: [variable: number, definition: Rewritten][] = [];
  private readonly zeros: readonly Polynomial[];

  constructor(private readonly goal: Goal) {
    const given = allEquations(goal);
    this.zeros = given.map(() => Polynomial.ZERO);
    let equations: Rewritten[] = given.map((value, i) => ({ value, multipliers: this.zeros.with(i, Polynomial.ONE) }));
    while (equations.length > 1) {
      const definition = equations
        .toSorted((a, b) => a.value.terms.length - b.value.terms.length)
        .find(({ value }) => this.definedBy(value) !== undefined);
      if (!definition) break;
      const variable = this.definedBy(definition.value) as number;
      this.definitions.push([variable, definition]);
      equations = equations.filter((e) => e !== definition).map((e) => substituted(e, variable, definition));
    }
    this.equations = equations.filter(({ value }) => value.terms.length >= 3 && value.terms.length <= MOST_TERMS);
  }

  private definedBy(equation: Polynomial): number | undefined {
    const taken = new Set(powersOf(this.goal).flatMap(variablesOfFact));
    return equation.variables().findLast((i) => {
      const slope = taken.has(i) ? undefined : equation.derivative(i);
      return slope?.equals(1n) || slope?.equals(-1n);
    });
  }

  /** A fact of coprimality whose terms are constant modulo x and y, by the definitions and perhaps by the equation. */
  coprimality(equation: Rewritten, term: Polynomial, pair: Homogeneous): Statement['coprime'] {
    const reduce = (value: Polynomial): Rewritten => {
      const plain = this.definitions.reduce<Rewritten>(
        (given, [variable, definition]) => substituted(given, variable, definition),
        { value, multipliers: this.zeros },
      );
      const times = withoutMultiples(plain.value, pair).divide(term);
      return times && !term.isConstant ? minus(plain, times, equation) : plain;
    };
    for (const [fact, given] of this.goal.facts.entries()) {
      const terms = given.kind === 'coprime' ? given.terms.map(reduce) : undefined;
      if (terms?.every(({ value }) => withoutMultiples(value, pair).isConstant))
        return { fact, multipliers: terms.map(({ multipliers }) => multipliers) };
    }
    return undefined;
  }

  /** The forms in x and y that divide the term, where the equation is the term plus monomial·form(x, y). */
  factorsOf(equation: Rewritten, term: Polynomial, { x, y, form }: Homogeneous): FactorData[] {
    const rest = equation.value.sub(term);
    const multipliers = equation.multipliers.map((multiplier) => multiplier.neg());
    const dividing = (factor: Form): FactorData[] => {
      const value = formAt(factor, x, y);
      if (isTermOfPowers(this.goal, value))
        return [{ form: factor, cofactor: Polynomial.ONE, multipliers: this.zeros }];
      const cofactor = rest.divide(value);
      return cofactor ? [{ form: factor, cofactor, multipliers }] : [];
    };
    const inOne = Polynomial.fromCoefficients(form, 0);
    const irreducible = factorPolynomial(inOne).factors.map(({ factor }) => withPositiveLead(factor).toDense());
    return [[1n, 0n], [0n, 1n], ...irreducible.sort((f, g) => f.length - g.length)].flatMap(dividing);
  }
}

interface Homogeneous {
  readonly x: Polynomial;
  readonly y: Polynomial;
  readonly form: Form;
}

/** The ways to write a polynomial as a monomial times a form, from the least degree up. A power or 1 goes to y. */
function formsIn(f: Polynomial, isOfPowers: (term: Polynomial) => boolean): Homogeneous[] {
  const width = indices(f.span);
  spend(0.1 * width.length * f.terms.length);
  const from = (first: Monomial, other: Monomial): number[] =>
    width.map((i) => exponentOf(other, i) - exponentOf(first, i));
  const [{ monomial: top }, { monomial: bottom }] = [f.terms[0], f.terms[f.terms.length - 1]];
  const across = from(bottom, top);
  const length = across.reduce((common, entry) => smallGcd(common, Math.abs(entry)), 0);
  const pivot = across.findIndex((entry) => entry !== 0);
  const offsets = f.terms.map(({ monomial }) => from(bottom, monomial));
  if (!offsets.every((offset) => offset.every((entry, i) => entry * across[pivot] === across[i] * offset[pivot])))
    return [];
  const heights = offsets.map((offset) => (offset[pivot] * length) / across[pivot]);
  const strides = divisorsOf(factorInteger(BigInt(heights.reduce(smallGcd)))).map(Number);
  return strides.reverse().flatMap((stride) => {
    if (length / stride > LARGEST_DEGREE) return [];
    const [x, y] = [1, -1].map((side) =>
      Polynomial.term(
        1n,
        across.map((entry) => (Math.max(0, side * entry) * stride) / length),
      ),
    );
    const form = indices(length / stride + 1).map((k) => f.terms[heights.indexOf(k * stride)]?.coefficient ?? 0n);
    return isOfPowers(x) && !isOfPowers(y) ? { x: y, y: x, form: form.reverse() } : { x, y, form };
  });
}

const degreeOf = ({ form }: FactorData): number => form.length - 1;

/** Few factors with three roots, from those in ascending degree. A constant y costs nothing, and stays. */
function fewest(factors: readonly FactorData[], y: Polynomial): readonly FactorData[] | undefined {
  const rootsIn = (some: readonly FactorData[]): number => some.reduce((sum, factor) => sum + degreeOf(factor), 0);
  const last = factors.findIndex((_, i) => rootsIn(factors.slice(0, i + 1)) >= 3);
  if (last < 0 || degreeOf(factors[last]) > MAX_FIELD_DEGREE) return undefined;
  const needed = Math.max(y.isConstant ? 1 : 0, 3 - degreeOf(factors[last]));
  return [...factors.slice(0, Math.min(needed, last)), factors[last]];
}

/** Those with the smallest fields come first. */
export function shapesOf(goal: Goal): Shape[] {
  const reader = new Reader(goal);
  const shapes = reader.equations.flatMap((equation) =>
    equation.value.terms.flatMap(({ coefficient, monomial }) => {
      const term = Polynomial.term(coefficient, monomial);
      if (!isTermOfPowers(goal, term)) return [];
      for (const homogeneous of formsIn(equation.value.sub(term), (part) => isTermOfPowers(goal, part))) {
        const { x, y } = homogeneous;
        const factors = fewest(reader.factorsOf(equation, term, homogeneous), y);
        if (factors) return [{ x, y, factors, coprime: reader.coprimality(equation, term, homogeneous) }];
      }
      return [];
    }),
  );
  const weightOf = ({ factors, coprime }: Shape): number => 2 * Math.max(...factors.map(degreeOf)) + (coprime ? 0 : 1);
  return shapes.sort((a, b) => weightOf(a) - weightOf(b));
}

/**
 * In c·xᵏ + one term of powers + another, an exponent whose classes modulo k bring the equation nearer to a form. It is
 * from the term that needs fewest, or from c.
 */
export function splitTowardsForm(goal: Goal): { variable: number; modulus: number } | undefined {
  const { terms } = goal.equation;
  const powers = powersOf(goal);
  const othersIn = (monomial: Monomial): number[] =>
    monomial.filter((k, i) => k > 0 && !powers.some(({ variable }) => variable === i));
  const [first, ...more] = terms.filter(({ monomial }) => othersIn(monomial).length > 0);
  if (terms.length !== 3 || !first || more.length > 0) return undefined;
  const modulus = othersIn(first.monomial).reduce(smallGcd);
  const [needed] = terms
    .filter((term) => term !== first)
    .map(({ monomial }) =>
      powers.filter(({ variable: w }) => (exponentOf(monomial, w) - exponentOf(first.monomial, w)) % modulus !== 0),
    )
    .sort((a, b) => a.length - b.length);
  const isWorthwhile = needed.length > 0 && modulus ** needed.length <= MOST_CLASSES;
  return isWorthwhile ? { variable: needed[0].exponent, modulus } : undefined;
}
