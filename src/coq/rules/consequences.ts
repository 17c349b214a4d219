// The rules that pass to equations which follow from the goal's.

import { abs, gcd, indices, largestAbs } from '../../algebra/integers.js';
import { divideMonomials, type Monomial } from '../../algebra/monomial.js';
import { Polynomial } from '../../algebra/polynomial.js';
import { commonMultiple, remainderBy, sPolynomial } from '../../algebra/reduction.js';
import { allEquations } from '../../proof/goal.js';
import { idealRule, imageRule } from '../../proof/rules/index.js';
import { exactQuotient, type Facts, inequality, product } from '../facts.js';
import type { Multiple } from '../syntax.js';
import { demandSupport } from '../unsupported.js';
import { amongPoints } from './among.js';
import { translator } from './translator.js';
import { byDefinitions } from './variables.js';

const image = translator(imageRule, (data, { goal, cases: [whole, ...fibres] }, facts, translate) => {
  const { forward, equation, multiplier, conditions, values } = data;
  for (const f of forward.toReversed()) facts.define(facts.placed(f));
  const [definitions, old] = [facts.equations.slice(0, forward.length), facts.positions];
  const { parts } = byDefinitions(equation, definitions, facts);
  facts.combine([...parts, facts.multiple(facts.placed(goal.equation), facts.placed(multiplier))]);
  for (const { condition, squareOf } of conditions) {
    facts.assume(condition, (outside) => {
      const pulled = byDefinitions(condition, definitions, outside);
      const reason = squareOf
        ? product([], Polynomial.ONE, outside.placed(squareOf))
        : product([outside.condition(pulled.rest)]);
      // The look-up may have rounded the newest condition, whose content is then needed again.
      const content = condition.sub(condition.constantTerm).content();
      const isRounded = !outside.conditions[0].equals(condition.neg().sub(1n));
      const broken = product([0], Polynomial.constant(isRounded ? content : 1n));
      return outside.end(inequality([broken, reason], pulled.parts));
    });
  }
  const inFibre = (fibre: Facts, i: number): string => {
    fibre.positions = old;
    for (const [u, definition] of definitions.entries()) {
      const value = Polynomial.variable(u).sub(values[i][u]);
      fibre.combine([fibre.multiple(value, Polynomial.ONE), fibre.multiple(definition, Polynomial.ONE.neg())]);
    }
    return translate(fibres[i], fibre);
  };
  facts.positions = indices(forward.length);
  return amongPoints(whole.goal, values, facts, inFibre, (alone) => translate(whole, alone));
});

/** Coq is slow to read long numbers. */
const LARGEST_COFACTOR = 10n ** 300n;

/** The quotients of `remainderBy`. Once f has its scale, each step of the division is exact. */
function quotientsOf(scaled: Polynomial, remainder: Polynomial, members: readonly Polynomial[]): Polynomial[] {
  const quotients = members.map(() => Polynomial.ZERO);
  for (let rest = scaled.sub(remainder); !rest.isZero; ) {
    const [{ coefficient, monomial }] = rest.terms;
    const i = members.findIndex(({ terms }) => divideMonomials(monomial, terms[0].monomial));
    const [lead] = members[i].terms;
    const step = Polynomial.term(coefficient / lead.coefficient, divideMonomials(monomial, lead.monomial) as Monomial);
    [quotients[i], rest] = [quotients[i].add(step), rest.sub(members[i].mul(step))];
  }
  return quotients;
}

const ideal = translator(idealRule, ({ pairs, consequence }, { goal, cases: [next] }, facts, translate) => {
  const members = allEquations(goal).filter((e) => !e.isZero);
  const times = (f: Polynomial, factor: Polynomial): Multiple => {
    const primitive = f.primitive();
    return facts.multiple(facts.placed(primitive), facts.placed(factor.mul(exactQuotient(f, primitive))));
  };
  const divided = (f: Polynomial, sign: bigint) => {
    const { remainder, scale } = remainderBy(f, members);
    const quotients = quotientsOf(f.mul(scale), remainder, members);
    const coefficients = quotients.flatMap(({ terms }) => terms.map((term) => term.coefficient));
    demandSupport(largestAbs(coefficients) <= LARGEST_COFACTOR, 'ideal with long numbers');
    const parts = quotients.map((q, i) => times(members[i], q.mul(sign)));
    return { remainder, scale, parts };
  };
  for (const { first, second } of pairs) {
    const [f, g] = [members[first], members[second]];
    const [s, [left], [right]] = [sPolynomial(f, g), f.terms, g.terms];
    const raising = divideMonomials(commonMultiple(left.monomial, right.monomial), left.monomial) as Monomial;
    const u = Polynomial.term(abs(right.coefficient) / gcd(left.coefficient, right.coefficient), raising);
    const { remainder, scale, parts } = divided(s, -1n);
    facts.combine([times(f, u.mul(scale)), times(g, exactQuotient(s.sub(u.mul(f)), g).mul(scale)), ...parts]);
    members.push(remainder.primitive());
  }
  // Horner's scheme, as in the checker. Each round adds the equation denominator·(the part so far) − sum.
  const last = Math.max(0, consequence.span - 1);
  const x = Polynomial.variable(last);
  let [known, sum, denominator] = [Polynomial.ZERO, Polynomial.ZERO, 1n];
  for (const coefficient of consequence.coefficientsIn(last).toReversed()) {
    const grown = sum.mul(x).add(coefficient.mul(denominator));
    const { remainder, scale, parts } = divided(grown, 1n);
    facts.combine([times(known, x.mul(scale)), ...parts]);
    [known, sum, denominator] = [known.mul(x).add(grown).mul(scale).sub(remainder), remainder, denominator * scale];
  }
  return translate(next, facts);
});

export const CONSEQUENCE_TRANSLATORS = [image, ideal];
