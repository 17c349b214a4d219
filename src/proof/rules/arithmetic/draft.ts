// A case in the making. Each change keeps this true: its solutions, put into `images`, are exactly those solutions of
// the parent that the case is about. The form in which it is handed on is part of the format.
import { gcd, splitPower } from '../../../algebra/integers.js';
import { exponentOf } from '../../../algebra/monomial.js';
import { Polynomial } from '../../../algebra/polynomial.js';
import { integerRoots } from '../../../algebra/roots.js';
import { spend } from '../../../algebra/work.js';
import { unusedName } from '../../../equation/names.js';
import { MAX_VARIABLES } from '../../codec.js';
import { factHolds, factsKey, type PolynomialFact, termsOfFact } from '../../facts.js';
import { allEquations, coordinates, distinctBy, type Goal, heldPolynomial, makeGoal, tightened } from '../../goal.js';
import { demand } from '../../rejection.js';
import type { Branch } from '../../rule.js';
import { asVariable, Bounds, isBound, isDefinition } from './bounds.js';
import { expandedFactorial, expandedPower } from './laws.js';

const isSame = (a: readonly Polynomial[], b: readonly Polynomial[]): boolean => a.every((p, i) => p.equals(b[i]));

/** The facts of a goal, with each of the kind power as one of the kind raised. */
export const polynomialFacts = ({ facts }: Goal): PolynomialFact[] =>
  facts.map((fact) => (fact.kind === 'power' ? { kind: 'raised', terms: termsOfFact(fact) } : fact));

export class Draft {
  readonly variables: string[];
  /** Each is zero. The first is the goal's equation. */
  equations: Polynomial[];
  conditions: Polynomial[];
  facts: PolynomialFact[];
  /** The variables of the parent. */
  images: Polynomial[];
  isFalse = false;
  private readonly gone = new Set<number>();
  private known?: Bounds;

  constructor(goal: Goal) {
    spend(2 + 0.2 * (goal.variables.length + goal.facts.length));
    this.variables = [...goal.variables];
    this.equations = allEquations(goal);
    this.conditions = [...goal.conditions];
    this.facts = polynomialFacts(goal);
    this.images = coordinates(goal);
  }

  get bounds(): Bounds {
    this.known ??= new Bounds(this.conditions, this.facts);
    return this.known;
  }

  /** A new variable. The caller must know that it has a value for which all that is said of it holds. */
  fresh(letters = 'tsrhj'): Polynomial {
    demand(this.variables.length < 2 * MAX_VARIABLES, 'a case has too many variables');
    return Polynomial.variable(this.variables.push(unusedName(this.variables, letters)) - 1);
  }

  equal(left: Polynomial, right: Polynomial | bigint): this {
    this.equations.push(left.sub(right));
    return this;
  }

  atLeast(left: Polynomial, right: Polynomial | bigint): this {
    this.conditions.push(tightened(left.sub(right)));
    this.known = undefined;
    return this;
  }

  say(kind: PolynomialFact['kind'], ...terms: Polynomial[]): this {
    this.facts.push({ kind, terms });
    this.known = undefined;
    return this;
  }

  /** Leaves out an equation that follows from the others. */
  without(equation: number): this {
    this.equations[equation] = Polynomial.ZERO;
    return this;
  }

  /** The variable has this value, in which it does not occur. */
  replace(variable: number, value: Polynomial): this {
    const rewrite = (p: Polynomial): Polynomial =>
      p.degreeIn(variable) > 0 ? heldPolynomial(p.substitute(variable, value)) : p;
    spend(0.1 * (this.equations.length + this.conditions.length + 3 * this.facts.length + this.images.length));
    this.equations = this.equations.map(rewrite);
    this.conditions = this.conditions.map((g) => (g.degreeIn(variable) > 0 ? tightened(rewrite(g)) : g));
    this.facts = this.facts.map(({ kind, terms }) => ({ kind, terms: terms.map(rewrite) }));
    this.images = this.images.map(rewrite);
    this.gone.add(variable);
    this.known = undefined;
    return this;
  }

  /** left = right, by substitution if the left is a variable. Polynomials that the caller holds may then be stale. */
  identify(left: Polynomial, right: Polynomial): this {
    const x = asVariable(left);
    return x !== undefined && right.degreeIn(x) <= 0 ? this.replace(x, right) : this.equal(left, right);
  }

  /** False once the variable has been replaced. */
  has(variable: number): boolean {
    return !this.gone.has(variable);
  }

  /** The fact that gives the value of a variable. */
  definitionOf(variable: number): PolynomialFact | undefined {
    spend(0.05 * this.facts.length);
    return this.facts.find((fact) => isDefinition(fact) && asVariable(fact.terms[0]) === variable);
  }

  /** For a base that is known to be ≥ 1, and an exponent that is known to be ≥ 0. */
  power(base: Polynomial, exponent: Polynomial): Polynomial {
    return expandedPower(this, base, exponent) ?? this.defined('raised', base, exponent);
  }

  /** For an argument that is known to be ≥ 0. */
  factorial(n: Polynomial): Polynomial {
    return expandedFactorial(this, n) ?? this.defined('factorial', n);
  }

  private defined(kind: 'raised' | 'factorial', ...operands: Polynomial[]): Polynomial {
    spend(0.1 * this.facts.length);
    const known = this.facts.find((fact) => fact.kind === kind && isSame(operands, fact.terms.slice(1)));
    if (known) return known.terms[0];
    const w = this.fresh('wuvWUV');
    this.say(kind, w, ...operands);
    return w;
  }

  /** What a fact demands of its terms becomes a condition. */
  private assumeDomain({ kind, terms }: PolynomialFact): void {
    const leasts = { prime: [2n], raised: [1n, 1n, 0n], factorial: [1n, 0n], coprime: [], nonprime: [] }[kind];
    for (const [i, least] of leasts.entries()) {
      if ((this.bounds.byVariables(terms[i]) ?? least - 1n) >= least) continue;
      this.isFalse ||= terms[i].isConstant;
      const g = tightened(terms[i].sub(least));
      if (!this.conditions.some((other) => other.equals(g))) this.atLeast(g, 0n);
    }
  }

  /** What is to take the place of a power or a factorial: [left, right] for an equation between them. */
  private simplerDefinition(
    { kind, terms: [w, ...operands] }: PolynomialFact,
    earlier: readonly PolynomialFact[],
  ): Polynomial[] | undefined {
    const [base, exponent] = operands;
    const alike = earlier.filter((other) => other.kind === kind && other.terms[1].equals(base));
    const expanded = kind === 'raised' ? expandedPower(this, base, exponent) : expandedFactorial(this, base);
    const value = expanded ?? alike.find(({ terms }) => isSame(operands, terms.slice(1)))?.terms[0];
    if (value) return [w, value];
    if (kind !== 'raised' || !this.bounds.isAtLeast(base, 2n)) return undefined;
    if (w.equals(1n)) return [exponent, Polynomial.ZERO];
    if (w.isConstant && base.isConstant) {
      const [times, rest] = splitPower(w.constantTerm, base.constantTerm);
      return rest === 1n ? [exponent, Polynomial.constant(BigInt(times))] : [Polynomial.ONE, Polynomial.ZERO];
    }
    const twin = alike.find(({ terms }) => terms[0].equals(w));
    return twin && [exponent, twin.terms[2]];
  }

  /** Whether a fact that defines nothing holds, if that is plain. */
  private truthOf(fact: PolynomialFact): boolean | undefined {
    const { kind, terms } = fact;
    if (terms.every((p) => p.isConstant)) return factHolds(fact, []);
    if (kind === 'coprime') {
      if (terms.some((p) => p.equals(1n) || p.equals(-1n))) return true;
      return terms.reduce((common, p) => gcd(common, p.content()), 0n) > 1n ? false : undefined;
    }
    if (kind !== 'prime' && kind !== 'nonprime') return undefined;
    const isProduct = terms[0].content() > 1n && this.bounds.isAtLeast(terms[0].primitive(), 2n);
    return isProduct ? kind === 'nonprime' : undefined;
  }

  /** This and the next two say whether they changed something that calls for another pass. */
  private settleFacts(): boolean {
    spend(0.1 * this.facts.length ** 2);
    for (const fact of this.facts) this.assumeDomain(fact);
    for (const [i, fact] of this.isFalse ? [] : [...this.facts.entries()]) {
      const simpler = isDefinition(fact) ? this.simplerDefinition(fact, this.facts.slice(0, i)) : undefined;
      const truth = isDefinition(fact) ? undefined : this.truthOf(fact);
      const moving =
        fact.kind === 'coprime'
          ? distinctBy(
              fact.terms.filter((p) => !p.isZero),
              (p) => p.key(),
            )
          : [];
      if (!simpler && truth === undefined && moving.length !== 1) continue;
      this.facts.splice(i, 1);
      this.known = undefined;
      if (simpler) this.atLeast(fact.terms[0], 1n).identify(simpler[0], simpler[1]);
      else if (truth === undefined) this.equal(moving[0].pow(2), 1n);
      else this.isFalse = !truth;
      return true;
    }
    return false;
  }

  private settleConditions(): boolean {
    const { bounds } = this;
    for (const [x, low] of bounds.lows.entries()) {
      const high = bounds.highs[x];
      if (low === undefined || high === undefined || low < high) continue;
      this.replace(x, Polynomial.constant(low));
      return true;
    }
    const conditions = distinctBy(this.conditions, (g) => g.key());
    spend(0.1 * conditions.length ** 2);
    const isNeeded = (g: Polynomial): boolean => {
      const [x, c] = [g.span - 1, g.constantTerm];
      if (!isBound(g)) return (bounds.byVariables(g) ?? -1n) < 0n;
      return g.leadingCoefficient < 0n
        ? bounds.highs[x] === c
        : bounds.stated[x] === -c && (c < -1n || !this.definitionOf(x));
    };
    this.conditions = conditions.filter(isNeeded);
    this.isFalse ||= this.conditions.some((g) => !isBound(g) && bounds.isAtLeast(g.neg(), 1n));
    return false;
  }

  /** Without its content and the variables ≥ 1 that divide it, and with a positive leading coefficient. */
  private cancelled(e: Polynomial): Polynomial {
    spend(0.05 * e.terms.length * e.span);
    const common = e.terms[0].monomial.map((k, x) =>
      (this.bounds.lows[x] ?? 0n) < 1n
        ? 0
        : e.terms.reduce((least, { monomial }) => Math.min(least, exponentOf(monomial, x)), k),
    );
    const divisor = Polynomial.term(e.leadingCoefficient < 0n ? -e.content() : e.content(), common);
    return divisor.equals(1n) ? e : (e.divide(divisor) ?? e);
  }

  /** In a·x = b with a ≥ 1, x has the sign of b. */
  private learnSign(e: Polynomial, x: number): boolean {
    const { bounds } = this;
    const [low, high] = [bounds.lows[x] ?? -1n, bounds.highs[x] ?? 1n];
    if (low >= 1n || high <= -1n || e.degreeIn(x) !== 1) return false;
    const [rest, slope] = e.coefficientsIn(x);
    const b = bounds.isAtLeast(slope, 1n) ? rest.neg() : bounds.isAtLeast(slope.neg(), 1n) ? rest : undefined;
    for (const [side, known] of b
      ? [
          [1n, low],
          [-1n, -high],
        ]
      : []) {
      const least = (b && bounds.least(b.mul(side))) ?? -1n;
      const bound = least > 1n ? 1n : least;
      if (bound >= 0n && bound > known) return !!this.atLeast(Polynomial.variable(x).mul(side), bound);
    }
    return false;
  }

  private settleEquations(): boolean {
    const equations = this.equations.filter((e) => !e.isZero).map((e) => this.cancelled(e));
    this.equations = distinctBy(equations, (e) => e.key());
    for (const e of this.equations) {
      const variables = e.variables();
      const roots = variables.length === 1 ? integerRoots(e.toDense()) : undefined;
      const { lows, highs } = this.bounds;
      const allowed = roots?.filter((r) => r >= (lows[variables[0]] ?? r) && r <= (highs[variables[0]] ?? r));
      if (allowed?.length === 1) return !!this.replace(variables[0], Polynomial.constant(allowed[0]));
      const hasSign = [e, e.neg()].some((signed) => (this.bounds.byVariables(signed) ?? 0n) > 0n);
      this.isFalse ||=
        hasSign || allowed?.length === 0 || e.constantTerm % (e.sub(e.constantTerm).content() || 1n) !== 0n;
      if (this.isFalse || variables.some((x) => this.learnSign(e, x))) return true;
    }
    return false;
  }

  /** Works out what is constant, applies the laws of exponents, and drops what plainly holds. */
  settle(): this {
    while (
      !this.isFalse &&
      (this.settleFacts() || this.isFalse || this.settleConditions() || this.isFalse || this.settleEquations())
    )
      spend(2);
    return this;
  }

  /** The case, or none if it is plainly false. */
  finish(): (Branch & { readonly images: readonly Polynomial[] })[] {
    if (this.settle().isFalse) return [];
    const kept = this.variables.flatMap((_, i) => (this.gone.has(i) ? [] : [i]));
    spend(0.01 * this.variables.length ** 2);
    const positions = this.variables.map((_, i) => kept.indexOf(i));
    const moved = (p: Polynomial): Polynomial =>
      heldPolynomial(this.gone.size > 0 ? p.renumber((i) => positions[i]) : p);
    const [equation = Polynomial.ZERO, ...equalities] = this.equations.map(moved);
    const facts = distinctBy(this.facts, (fact) => factsKey([fact])).map(({ kind, terms }) => ({
      kind,
      terms: terms.map(moved),
    }));
    const variables = kept.map((i) => this.variables[i]);
    const images = this.images.map(moved);
    const goal = makeGoal({ variables, equation, equalities, conditions: this.conditions.map(moved), facts });
    return [{ goal, images, lift: (point) => [images.map((image) => image.evaluate(point))] }];
  }
}
