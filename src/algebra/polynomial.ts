import { chargeDivision, chargeLength, gcd, power, productCost, words } from './integers.js';
import { demandRoom, hold } from './memory.js';
import {
  compareMonomials,
  divideMonomials,
  exponentOf,
  type Monomial,
  monomialDegree,
  multiplyMonomials,
  trimmed,
  withExponent,
} from './monomial.js';
import {
  chargeScan,
  chargeSorting,
  chargeSurvivors,
  chargeWidth,
  exponentCount,
  powerWords,
  termBytes,
} from './term-costs.js';
import { denseProduct, inOrder, positionOf, type Term, withFewMore } from './terms.js';
import { spend } from './work.js';

export type { Term };
export type Point = readonly bigint[];
type Operand = Polynomial | bigint;

// Far past any real use, and low enough that a list of coefficients fits in memory.
const MAX_DEGREE = 2 ** 20;

/** The operator is several times slower than a product or two. */
function raised(base: bigint, exponent: number): bigint {
  if (exponent > 3) return base ** BigInt(exponent);
  return exponent === 1 ? base : exponent === 2 ? base * base : base * base * base;
}

/** An immutable polynomial over the integers, in variables numbered from 0. Its arithmetic charges the budget. */
export class Polynomial {
  static readonly ZERO = new Polynomial([]);
  static readonly ONE = new Polynomial([{ coefficient: 1n, monomial: [] }]);

  #span = -1;
  #words = 0;

  /** The terms are nonzero and in the order of `compareMonomials`, so the first one leads. */
  private constructor(readonly terms: readonly Term[]) {}

  static constant(value: bigint): Polynomial {
    return Polynomial.term(value, []);
  }

  static variable(variable: number): Polynomial {
    return new Polynomial([{ coefficient: 1n, monomial: withExponent([], variable, 1) }]);
  }

  static term(coefficient: bigint, exponents: readonly number[]): Polynomial {
    return coefficient === 0n ? Polynomial.ZERO : new Polynomial([{ coefficient, monomial: trimmed(exponents) }]);
  }

  /** The sum of any terms, in any order. */
  static fromTerms(terms: readonly Term[]): Polynomial {
    chargeSorting(terms);
    const sorted = inOrder(terms);
    const merged: Term[] = [];
    for (let i = 0; i < sorted.length; ) {
      let { coefficient, monomial } = sorted[i++];
      while (i < sorted.length && compareMonomials(sorted[i].monomial, monomial) === 0) {
        coefficient += sorted[i++].coefficient;
        chargeLength(coefficient);
      }
      if (coefficient !== 0n) merged.push({ coefficient, monomial });
    }
    return new Polynomial(merged);
  }

  /** Σ coefficients[k]·variable^k. */
  static fromCoefficients(coefficients: readonly Operand[], variable: number): Polynomial {
    const shifted = coefficients.map((c, k) => lifted(c).mul(Polynomial.term(1n, withExponent([], variable, k))));
    return Polynomial.sum(shifted);
  }

  /** Σ coefficients[i]·xᵢ + constant. */
  static linear(coefficients: readonly bigint[], constant = 0n): Polynomial {
    const terms = coefficients.map((coefficient, i) => ({ coefficient, monomial: withExponent([], i, 1) }));
    return Polynomial.fromTerms([...terms, { coefficient: constant, monomial: [] }]);
  }

  static sum(summands: readonly Polynomial[]): Polynomial {
    if (summands.length <= 1) return summands[0] ?? Polynomial.ZERO;
    const half = summands.length >> 1;
    return Polynomial.sum(summands.slice(0, half)).add(Polynomial.sum(summands.slice(half)));
  }

  /** The first few variables. */
  static axes(count: number): Polynomial[] {
    return Array.from({ length: count }, (_, i) => Polynomial.variable(i));
  }

  /** Σ weights[i]·polynomials[i]. */
  static combination(polynomials: readonly Polynomial[], weights: readonly Operand[]): Polynomial {
    return Polynomial.sum(polynomials.map((f, i) => f.mul(weights[i])));
  }

  static product(factors: readonly Polynomial[]): Polynomial {
    return factors.reduce((product, factor) => product.mul(factor), Polynomial.ONE);
  }

  get isZero(): boolean {
    return this.terms.length === 0;
  }

  get isConstant(): boolean {
    return this.degree <= 0;
  }

  private get isOne(): boolean {
    return this.terms.length === 1 && this.terms[0].monomial.length === 0 && this.terms[0].coefficient === 1n;
  }

  /** The total degree; −1 for zero. */
  get degree(): number {
    return this.isZero ? -1 : monomialDegree(this.terms[0].monomial);
  }

  get isHomogeneous(): boolean {
    return this.isZero || monomialDegree(this.terms[this.terms.length - 1].monomial) === this.degree;
  }

  get constantTerm(): bigint {
    if (this.isZero) return 0n;
    const last = this.terms[this.terms.length - 1];
    return last.monomial.length === 0 ? last.coefficient : 0n;
  }

  get leadingCoefficient(): bigint {
    return this.isZero ? 0n : this.terms[0].coefficient;
  }

  /** One more than the last variable that occurs. */
  get span(): number {
    if (this.#span < 0) {
      this.#span = 0;
      for (let t = 0; t < this.terms.length; t++) this.#span = Math.max(this.#span, this.terms[t].monomial.length);
    }
    return this.#span;
  }

  /** About the memory that it takes. */
  get bytes(): number {
    return this.terms.reduce((sum, term) => sum + termBytes(term.monomial.length, words(term.coefficient)), 280);
  }

  /** The variables that occur, ascending. */
  variables(): number[] {
    const { terms, span } = this;
    if (terms.length * span > 256) spend(0.004 * terms.length * span);
    const used: number[] = [];
    for (let i = 0; i < span; i++) {
      let t = 0;
      while (t < terms.length && exponentOf(terms[t].monomial, i) === 0) t++;
      if (t < terms.length) used.push(i);
    }
    return used;
  }

  degreeIn(variable: number): number {
    const { terms } = this;
    chargeScan(terms);
    let degree = -1;
    for (let t = 0; t < terms.length; t++) degree = Math.max(degree, exponentOf(terms[t].monomial, variable));
    return degree;
  }

  isEvenIn(variable: number): boolean {
    return this.terms.every(({ monomial }) => exponentOf(monomial, variable) % 2 === 0);
  }

  coefficient(exponents: readonly number[]): bigint {
    const term = this.terms.at(positionOf(this.terms, exponents));
    return term && compareMonomials(term.monomial, exponents) === 0 ? term.coefficient : 0n;
  }

  equals(other: Operand): boolean {
    const { terms } = lifted(other);
    const same = (term: Term, i: number): boolean =>
      term.coefficient === terms[i].coefficient && compareMonomials(term.monomial, terms[i].monomial) === 0;
    if (terms.length !== this.terms.length) return false;
    const differing = this.terms.findIndex((term, i) => !same(term, i));
    const compared = differing < 0 ? terms.length : differing + 1;
    if (compared > 8) spend(0.03 * compared);
    chargeWidth(compared * this.span, compared, 2);
    return differing < 0;
  }

  /** A string that is equal exactly for equal polynomials. */
  key(): string {
    spend(0.3 * this.terms.length);
    chargeWidth(exponentCount(this.terms), this.terms.length, 10);
    for (const term of this.terms) chargeLength(term.coefficient);
    return this.terms.map((term) => `${term.coefficient.toString(16)}:${term.monomial.join()}`).join(' ');
  }

  add(other: Operand): Polynomial {
    const left = this.terms;
    const right = lifted(other).terms;
    spend(0.05 + 0.04 * (left.length + right.length));
    chargeSurvivors(left.length + right.length, 0.06);
    if (right.length <= 16 && left.length > 24 * right.length + 32) return new Polynomial(withFewMore(left, right));
    const terms: Term[] = [];
    let i = 0;
    let j = 0;
    let exponents = 0;
    while (i < left.length && j < right.length) {
      exponents += left[i].monomial.length + right[j].monomial.length;
      const order = compareMonomials(left[i].monomial, right[j].monomial);
      if (order !== 0) terms.push(order < 0 ? left[i++] : right[j++]);
      else {
        const coefficient = left[i].coefficient + right[j++].coefficient;
        chargeLength(coefficient);
        if (coefficient !== 0n) terms.push({ coefficient, monomial: left[i].monomial });
        i++;
      }
    }
    chargeWidth(exponents, 2 * (i + j));
    while (i < left.length) terms.push(left[i++]);
    while (j < right.length) terms.push(right[j++]);
    return new Polynomial(terms);
  }

  neg(): Polynomial {
    return this.mapCoefficients((coefficient) => -coefficient);
  }

  sub(other: Operand): Polynomial {
    return this.add(lifted(other).neg());
  }

  mul(operand: Operand): Polynomial {
    const other = lifted(operand);
    if (other.terms.length > this.terms.length) return other.mul(this);
    if (other.isZero) return other;
    if (this.isOne || other.isOne) {
      spend(0.05);
      return this.isOne ? other : this;
    }
    if (this.degree + other.degree > MAX_DEGREE) spend(Number.NaN);
    const left = this.words();
    const right = other.words();
    const memory = (left + right > 64 ? 0.1 : 0.02) * (left + right) + 0.02 * this.span;
    spend(this.terms.length * other.terms.length * (productCost(left, right) + memory));
    const bytesEach = termBytes(Math.max(this.span, other.span), left + right);
    chargeWidth(
      this.terms.length * other.terms.length * (other.span - this.span),
      this.terms.length * other.terms.length,
      3,
    );
    const span = Math.max(this.span, other.span);
    const dense =
      other.terms.length > 2 && span <= 4 && left + right <= 16 && denseProduct(this.terms, other.terms, span);
    const product = dense ? new Polynomial(dense) : this.timesTerms(other.terms, bytesEach);
    // Small products are mostly dropped at once, and whoever keeps many of them counts them.
    const growth = (product.terms.length - this.terms.length) * bytesEach;
    if (growth > 2 ** 18) hold(growth);
    return product;
  }

  private timesTerms(factors: readonly Term[], bytesEach: number): Polynomial {
    if (factors.length > 1) {
      const half = factors.length >> 1;
      const first = this.timesTerms(factors.slice(0, half), bytesEach);
      demandRoom(3 * first.terms.length * bytesEach);
      return first.add(this.timesTerms(factors.slice(half), bytesEach));
    }
    demandRoom(this.terms.length * bytesEach);
    chargeSurvivors(this.terms.length, 0.2);
    const { coefficient, monomial } = factors[0];
    const product: Term[] = [];
    for (let t = 0; t < this.terms.length; t++) {
      const term = this.terms[t];
      product.push({
        coefficient: term.coefficient * coefficient,
        monomial: multiplyMonomials(term.monomial, monomial),
      });
    }
    return new Polynomial(product);
  }

  private words(): number {
    if (this.#words === 0) {
      this.#words = 1;
      for (let t = 0; t < this.terms.length; t++) this.#words = Math.max(this.#words, words(this.terms[t].coefficient));
    }
    return this.#words;
  }

  pow(exponent: number): Polynomial {
    if (exponent <= 1) return exponent === 1 ? this : Polynomial.ONE;
    const half = this.pow(Math.floor(exponent / 2));
    return exponent % 2 === 0 ? half.mul(half) : half.mul(half).mul(this);
  }

  /** Replaces each coefficient; terms that become zero are dropped. */
  mapCoefficients(change: (coefficient: bigint, monomial: Monomial) => bigint): Polynomial {
    spend(0.05 + 0.04 * this.terms.length);
    const terms: Term[] = [];
    for (let t = 0; t < this.terms.length; t++) {
      const term = this.terms[t];
      const coefficient = change(term.coefficient, term.monomial);
      chargeLength(term.coefficient);
      if (coefficient !== 0n) terms.push({ coefficient, monomial: term.monomial });
    }
    return new Polynomial(terms);
  }

  leadingForm(): Polynomial {
    return this.homogeneousPart(this.degree);
  }

  /** For a divisor of every coefficient. */
  over(divisor: bigint): Polynomial {
    return this.mapCoefficients((c) => c / divisor);
  }

  /** Terms that get the same monomial are added. */
  mapMonomials(change: (monomial: Monomial) => Monomial): Polynomial {
    return Polynomial.fromTerms(
      this.terms.map(({ coefficient, monomial }) => ({ coefficient, monomial: change(monomial) })),
    );
  }

  homogeneousPart(degree: number): Polynomial {
    chargeScan(this.terms);
    chargeWidth(exponentCount(this.terms), this.terms.length);
    return new Polynomial(this.terms.filter((term) => monomialDegree(term.monomial) === degree));
  }

  /** The gcd of the coefficients; 0 for zero. */
  content(): bigint {
    let content = 0n;
    for (let i = 0; i < this.terms.length && content !== 1n; i++) content = gcd(content, this.terms[i].coefficient);
    return content;
  }

  /** Divided by its content; the sign is kept. */
  primitive(): Polynomial {
    const content = this.content();
    return content <= 1n ? this : this.over(content);
  }

  /** The exact quotient over the integers, if there is one. */
  divide(operand: Operand): Polynomial | undefined {
    const divisor = lifted(operand);
    if (divisor.isZero) return undefined;
    const lead = divisor.terms[0];
    if (lead.monomial.length === 0) return this.dividedBy(lead.coefficient);
    const quotient: Term[] = [];
    for (let rest: Polynomial = this; !rest.isZero; ) {
      const monomial = divideMonomials(rest.terms[0].monomial, lead.monomial);
      chargeDivision(rest.leadingCoefficient, lead.coefficient);
      if (!monomial || rest.leadingCoefficient % lead.coefficient !== 0n) return undefined;
      const coefficient = rest.leadingCoefficient / lead.coefficient;
      quotient.push({ coefficient, monomial });
      rest = rest.add(divisor.mul(Polynomial.term(-coefficient, monomial)));
    }
    return new Polynomial(quotient);
  }

  private dividedBy(divisor: bigint): Polynomial | undefined {
    if (divisor === 1n) return this.mul(Polynomial.ONE);
    const terms: Term[] = [];
    for (const { coefficient, monomial } of this.terms) {
      chargeDivision(coefficient, divisor);
      if (coefficient % divisor !== 0n) return undefined;
      const quotient = coefficient / divisor;
      const length = words(quotient);
      spend(0.1 + productCost(length, words(divisor)) + (length > 64 ? 0.1 : 0.02) * length);
      terms.push({ coefficient: quotient, monomial });
    }
    return new Polynomial(terms);
  }

  derivative(variable: number): Polynomial {
    // Dividing monomials by one variable keeps their order.
    const lowered: Term[] = [];
    for (const { coefficient, monomial } of this.terms) {
      const k = exponentOf(monomial, variable);
      if (k > 0)
        lowered.push({ coefficient: coefficient * BigInt(k), monomial: withExponent(monomial, variable, k - 1) });
    }
    chargeSorting(lowered);
    return new Polynomial(lowered);
  }

  /** The coefficients of variable^0, variable^1, …, as polynomials in the other variables. Empty for zero. */
  coefficientsIn(variable: number): Polynomial[] {
    const length = this.degreeIn(variable) + 1;
    spend(0.2 * (length + this.terms.length));
    chargeWidth(this.terms.length * this.span, this.terms.length, 2);
    const groups: Term[][] = [];
    for (let k = 0; k < length; k++) groups.push([]);
    for (let t = 0; t < this.terms.length; t++) {
      const { coefficient, monomial } = this.terms[t];
      const k = exponentOf(monomial, variable);
      groups[k].push({ coefficient, monomial: k === 0 ? monomial : withExponent(monomial, variable, 0) });
    }
    return groups.map((terms) => (terms.length === 0 ? Polynomial.ZERO : new Polynomial(terms)));
  }

  /** The coefficients, lowest first, of a polynomial in at most one variable. */
  toDense(): bigint[] {
    if (this.variables().length > 1) throw new RangeError('not a polynomial in one variable');
    const { terms, degree } = this;
    spend(0.2 * (degree + 1 + terms.length));
    chargeWidth(terms.length * this.span, terms.length, 2);
    const dense: bigint[] = [];
    while (dense.length <= degree) dense.push(0n);
    for (const { coefficient, monomial } of terms) dense[monomialDegree(monomial)] = coefficient;
    return dense;
  }

  evaluate(point: Point): bigint {
    chargeWidth(this.terms.length * this.span, this.terms.length, 2);
    let sum = 0n;
    let longest = 0;
    for (let t = 0; t < this.terms.length; t++) {
      const { coefficient, monomial } = this.terms[t];
      let value = coefficient;
      let length = words(coefficient);
      for (let i = 0; i < monomial.length; i++) if (monomial[i] > 0) length += powerWords(point[i], monomial[i]);
      spend(0.05 + productCost(length, length) / 4 + (longest > 64 ? 0.002 * longest : 0));
      if (length > longest) longest = length;
      for (let i = 0; i < monomial.length; i++) {
        if (monomial[i] > 0) value *= raised(point[i], monomial[i]);
      }
      sum += value;
    }
    return sum;
  }

  /** Replaces one variable. The others keep their numbers. */
  substitute(variable: number, value: Operand): Polynomial {
    if (typeof value !== 'bigint') {
      return this.coefficientsIn(variable).reduceRight((sum, next) => sum.mul(value).add(next), Polynomial.ZERO);
    }
    const substituted = this.terms.map((term) => {
      const k = exponentOf(term.monomial, variable);
      if (k === 0) return term;
      chargeLength(term.coefficient);
      return { coefficient: term.coefficient * power(value, k), monomial: withExponent(term.monomial, variable, 0) };
    });
    return Polynomial.fromTerms(substituted);
  }

  /** Replaces every variable i by images[i], all at once. */
  compose(images: readonly Polynomial[]): Polynomial {
    const last = this.span - 1;
    if (last < 0) return this;
    const horner = (sum: Polynomial, next: Polynomial): Polynomial => sum.mul(images[last]).add(next.compose(images));
    return this.coefficientsIn(last).reduceRight(horner, Polynomial.ZERO);
  }

  /** Moves each variable i to position target(i). */
  renumber(target: (variable: number) => number): Polynomial {
    const moved = this.terms.map(({ coefficient, monomial }) => {
      const exponents: number[] = [];
      for (let i = 0; i < monomial.length; i++) {
        if (monomial[i] === 0) continue;
        const position = target(i);
        while (exponents.length <= position) exponents.push(0);
        exponents[position] += monomial[i];
      }
      return { coefficient, monomial: exponents };
    });
    return Polynomial.fromTerms(moved);
  }

  /** The variable kept[i] becomes the variable i. No other may occur. */
  inVariables(kept: readonly number[]): Polynomial {
    return this.renumber((i) => kept.indexOf(i));
  }
}

const lifted = (operand: Operand): Polynomial => (typeof operand === 'bigint' ? Polynomial.constant(operand) : operand);
