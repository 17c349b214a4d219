// Finds the checker's case within which a piece of the question lies, and the values of that case's new variables.
import { Polynomial } from '../../algebra/polynomial.js';
import { allEquations, type Goal } from '../../proof/goal.js';
import type { Case } from '../../proof/questions/cases.js';
import { asVariable, isDefinition } from '../../proof/rules/arithmetic/bounds.js';
import { polynomialFacts } from '../../proof/rules/arithmetic/draft.js';
import { identify } from '../fact-rules/drafts.js';
import { hold } from '../fact-rules/translator.js';
import { opposite } from '../facts.js';
import { showNonnegative } from '../situations/algebra.js';
import { type Claim, fact, mapClaim, nonnegative, vanishes } from '../situations/claims.js';
import { apply, bySign, derive, refute, showSomehow, showWithFacts } from '../situations/derive.js';
import { expandValues, factorialIn, powerIn } from '../situations/powers.js';
import { showPlainly } from '../situations/signs.js';
import { type Situation, sparseMultiples } from '../situations/situation.js';
import { call, list } from '../syntax.js';
import { demandSupport } from '../unsupported.js';

const KINDS = {
  prime: 'Has Primality',
  nonprime: 'Lacks Primality',
  raised: 'Value Raised',
  factorial: 'Value Factorial',
} as const;

/** All that a goal says. */
function claimsOf(goal: Goal): Claim[] {
  const facts = polynomialFacts(goal).map(({ kind, terms }) => {
    demandSupport(kind !== 'coprime' || terms.length === 2, 'the gcd of three numbers');
    return kind === 'coprime' ? fact('Value Gcd', 1n, ...terms) : fact(KINDS[kind], ...terms);
  });
  return [...goal.conditions.map(nonnegative), ...allEquations(goal).map(vanishes), ...facts];
}

const spanOf = ({ terms }: Claim): number => Math.max(...terms.map(({ span }) => span));

/** With w·u = v known and u > 0, says each equation and condition without w. */
function clear(s: Situation, w: number, u: Polynomial, v: Polynomial): void {
  const definition = Polynomial.variable(w).mul(u).sub(v);
  const cleared = (p: Polynomial): [scale: Polynomial, image: Polynomial, multiple: Polynomial] => {
    const degree = p.degreeIn(w);
    const image = Polynomial.sum(p.coefficientsIn(w).map((c, k) => c.mul(v.pow(k)).mul(u.pow(degree - k))));
    return [u.pow(degree), image, u.pow(degree).mul(p).sub(image).divide(definition.primitive()) ?? Polynomial.ZERO];
  };
  const position = (e: Polynomial): [number, bigint] => {
    const i = s.equations.findIndex((other) => other.equals(e) || other.equals(e.neg()));
    return [i, s.equations[i].equals(e) ? 1n : -1n];
  };
  const byDefinition = (multiple: Polynomial): [number, Polynomial] => {
    const [i, sign] = position(definition.primitive());
    return [i, multiple.mul(-sign)];
  };
  for (const e of s.equations.filter((p) => p.degreeIn(w) > 0)) {
    const [[scale, , multiple], [i, sign]] = [cleared(e), position(e)];
    s.sum([[i, scale.mul(sign)], byDefinition(multiple)]);
  }
  for (const g of s.conditions.filter((p) => p.degreeIn(w) > 0))
    for (const strict of [0n, 1n]) {
      const [scale, image, multiple] = cleared(g.add(strict));
      apply(s, strict ? 'positive_product' : 'nonnegative_product', scale, g.add(strict));
      const known = scale.mul(g.add(strict)).sub(strict);
      const i = s.conditions.findIndex(
        (h) => h.degree === known.degree && known.sub(h.mul(known.sub(known.constantTerm).content())).isConstant,
      );
      const weight = known.sub(known.constantTerm).content();
      const products = list(['Product (K 1) [0%nat] (K 1)', `Product (K ${weight}) [${i + 1}%nat] (K 1)`]);
      if (i >= 0 && known.sub(s.conditions[i].mul(weight)).constantTerm >= 0n)
        s.atLeast(image.sub(strict), call('inequality', products, sparseMultiples([byDefinition(multiple)])));
    }
}

/** The checker writes a power of a constant as a quotient of powers whose exponents are variables ≥ 0. */
function separateExponents(s: Situation): void {
  for (const { terms, isSpent } of s.facts('Value Raised')) {
    if (isSpent || !terms[1].isConstant || terms[1].constantTerm < 1n) continue;
    for (const x of s.now(terms[2]).variables())
      if (showPlainly(s, opposite(Polynomial.variable(x)))) {
        const n = Polynomial.variable(x);
        const size = s.variableFor(n.neg());
        s.held = new Set([...s.held, size.span - 1]);
        s.assign(n, size.neg());
      }
    const [w, a, n] = terms.map((p) => s.now(p));
    const [taken, x] = [n.mapCoefficients((c) => (c < 0n ? -c : 0n)), asVariable(w)];
    if (x === undefined || taken.isZero || !n.variables().every((y) => showNonnegative(s, Polynomial.variable(y))))
      continue;
    if (![n, taken].every((p) => showNonnegative(s, p))) continue;
    s.held = new Set([...s.held, x]);
    const [u, v] = [powerIn(s, a, taken), powerIn(s, a, n.add(taken))];
    s.conclude('sum_of_exponents', v, w, u, a, n, taken);
    s.spend(fact('Value Raised', w, a, n));
    expandValues(s);
    derive(s, nonnegative(u.sub(1n)));
    if (s.now(u).mul(s.now(v)).degreeIn(x) <= 0 && s.now(w).equals(w)) clear(s, x, s.now(u), s.now(v));
  }
}

type Show = (s: Situation, claim: Claim) => boolean;
export type Found = (s: Situation, index: number, values: readonly Polynomial[]) => never;

/** The values of the next variable that are worth trying. */
function candidatesFor(
  s: Situation,
  goal: Goal,
  values: readonly Polynomial[],
  witnesses: readonly Polynomial[],
): Polynomial[] {
  const x = values.length;
  const definition = polynomialFacts(goal).find((entry) => isDefinition(entry) && asVariable(entry.terms[0]) === x);
  if (definition) {
    const [a, n] = definition.terms.slice(1).map((p) => p.compose(values));
    return [n ? powerIn(s, a, n) : factorialIn(s, a)];
  }
  // An equation may give it outright, or but for a constant that a witness brings.
  const given = allEquations(goal).flatMap((e) => {
    const [rest, slope, higher] = e.span === x + 1 ? e.coefficientsIn(x) : [];
    if (!slope?.isConstant || higher) return [];
    const top = s.now(rest.compose(values)).neg();
    return [top, ...s.equations.flatMap((known) => [top.add(known), top.sub(known)])]
      .flatMap((p) => p.divide(slope) ?? [])
      .slice(0, 1);
  });
  return [...witnesses.flatMap((p) => [p, p.neg()]), ...given];
}

/** Returns only if the piece does not lie within the case. */
function tryCase(
  s: Situation,
  goal: Goal,
  values: readonly Polynomial[],
  checked: number,
  witnesses: readonly Polynomial[],
  show: Show,
  found: (s: Situation, values: readonly Polynomial[]) => never,
): void {
  const due = claimsOf(goal).filter((claim) => spanOf(claim) > checked && spanOf(claim) <= values.length);
  if (
    !due.every((claim) =>
      show(
        s,
        mapClaim(claim, (p) => p.compose(values)),
      ),
    )
  )
    return;
  if (values.length === goal.variables.length) found(s, values);
  for (const value of candidatesFor(s, goal, values, witnesses))
    tryCase(s.copy(), goal, [...values, value], values.length, witnesses, show, found);
}

/** Each value becomes a variable of its own, since the checker's plain steps go by the bounds of variables. */
function asVariables(s: Situation, goal: Goal, found: readonly Polynomial[]): Polynomial[] {
  const values: Polynomial[] = [];
  for (const stale of found) {
    const p = s.now(stale);
    const isTaken = (x: number): boolean => values.some((other) => s.now(other).degreeIn(x) > 0);
    const isOwn = p.degree === 1 && p.variables().length === 1 && !isTaken(p.span - 1);
    const value = p.isConstant || (isOwn && asVariable(p) !== undefined) ? p : s.variableFor(p);
    if (value !== p && isOwn) identify(s, p, value);
    values.push(value);
  }
  hold(s, values);
  for (const claim of claimsOf(goal))
    derive(
      s,
      mapClaim(claim, (p) => p.compose(values)),
    );
  return values;
}

/** `asked` are the question's variables. */
export function matchCase(
  s: Situation,
  cases: readonly Case[],
  asked: readonly Polynomial[],
  witnesses: readonly Polynomial[],
  found: Found,
): never {
  const startOf = ({ negated }: Case): Polynomial[] => asked.map((p, i) => (negated.includes(i) ? p.neg() : p));
  const ownConditions = (entry: Case): Polynomial[] =>
    [...entry.goal.conditions, ...entry.negated.map((i) => Polynomial.variable(i).sub(1n))]
      .filter((g) => g.span <= asked.length)
      .map((g) => g.compose(startOf(entry)));
  const isPossible = (entry: Case): boolean => !ownConditions(entry).some((g) => showPlainly(s.copy(), opposite(g)));
  const possible = cases.filter(isPossible);
  const attempt = (show: Show): void => {
    const prepared = s.copy();
    separateExponents(prepared);
    for (const entry of possible)
      tryCase(prepared.copy(), entry.goal, startOf(entry), -1, witnesses, show, (part, values) =>
        found(part, cases.indexOf(entry), asVariables(part, entry.goal, values)),
      );
  };
  attempt(showWithFacts);
  const open = possible.flatMap(ownConditions).find((g) => !showNonnegative(s.copy(), g));
  const again = (part: Situation): never =>
    matchCase(part, possible, asked, witnesses, (last, i, values) => found(last, cases.indexOf(possible[i]), values));
  if (open) return bySign(s, open, again, again);
  attempt(showSomehow);
  return refute(s);
}
