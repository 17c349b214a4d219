// The rules that split a goal with facts into cases, or substitute in it.

import { max } from '../../algebra/integers.js';
import { Polynomial } from '../../algebra/polynomial.js';
import { allEquations } from '../../proof/goal.js';
import {
  classesRule,
  combineRule,
  divisorsRule,
  factorsRule,
  orderExponentsRule,
  rangeRule,
  replaceRule,
  simplifyRule,
  splitRule,
  valuesRule,
  zeroProductRule,
} from '../../proof/rules/index.js';
import { fact } from '../situations/claims.js';
import { apply, byCases, bySign, deriveNonnegative, deriveZero } from '../situations/derive.js';
import { addExponents, powerIn } from '../situations/powers.js';
import type { Situation } from '../situations/situation.js';
import { draftTranslator, identify } from './drafts.js';
import { byDivisors } from './goals.js';
import { factTranslator } from './translator.js';

type Each = (s: Situation, index: number) => never;

/** The cases p < from, p = from, …, p = to, p > to. */
export function byRange(s: Situation, p: Polynomial, from: bigint, to: bigint, each: Each): never {
  const inside = (part: Situation): never =>
    part.eachValue(p, from, to, (one, value) => each(one, Number(value - from) + 1));
  const above = (part: Situation): never => each(part, Number(max(0n, to - from + 1n)) + 1);
  return bySign(
    s,
    p.sub(from),
    (part) => bySign(part, p.sub(to + 1n), above, inside),
    (part) => each(part, 0),
  );
}

/** The cases p = modulus·q + r. */
export function byRemainder(
  s: Situation,
  p: Polynomial,
  modulus: bigint,
  each: (s: Situation, r: bigint, q: Polynomial) => never,
): never {
  const [q] = apply(s, 'division', p, modulus);
  return s.eachValue(p.sub(q.mul(modulus)), 0n, modulus - 1n, (part, r) => each(part, r, q));
}

/** Each factor as often as it occurs, with its position. */
export const flattened = (factors: readonly { factor: Polynomial; exponent: number }[]): [Polynomial, number][] =>
  factors.flatMap(({ factor, exponent }, i) =>
    Array.from({ length: exponent }, (): [Polynomial, number] => [factor, i]),
  );

function byZeroFactor(s: Situation, [[first, index], ...others]: [Polynomial, number][], each: Each): never {
  if (others.length === 0) return each(s, index);
  const rest = Polynomial.product(others.map(([factor]) => factor));
  return byCases(s, 'zero_product', [first, rest], (part, i) =>
    i === 0 ? each(part, index) : byZeroFactor(part, others, each),
  );
}

/** Derives aᵐ = aⁿ from m = n. */
export function equatePowers(s: Situation, a: Polynomial, m: Polynomial, n: Polynomial): void {
  const [u, v] = [powerIn(s, a, m), powerIn(s, a, n)];
  deriveZero(s, m.sub(n));
  s.restate(fact('Value Raised', u, a, m), fact('Value Raised', u, a, n));
  if (!s.now(n).isConstant) s.spend(fact('Value Raised', u, a, n));
  apply(s, 'same_power', u, v, a, n);
}

const orderExponents = draftTranslator(orderExponentsRule, (s, data, enter, { at }) => {
  const [a, left, right] = [data.base, data.left, data.right].map(at);
  return byRange(s, right.sub(left), 0n, 0n, (part, i) => {
    const [high, low] = i === 2 ? [right, left] : [left, right];
    if (i === 1) {
      equatePowers(part, a, high, low);
      return enter(part, 0);
    }
    const d = part.variableFor(high.sub(low).sub(1n));
    for (const n of [d, low]) deriveNonnegative(part, n);
    addExponents(part, a, d, Polynomial.ONE);
    addExponents(part, a, low, d.add(1n));
    equatePowers(part, a, high, low.add(d).add(1n));
    return enter(part, i === 0 ? 1 : 2, d);
  });
});

export const CASES_FACT_TRANSLATORS = [
  orderExponents,
  factTranslator(combineRule, (s, { multipliers }, { proof: { goal }, at, into }) => {
    const known = allEquations(goal).map((e) => s.now(at(e)));
    const parts = known.flatMap((e, i) => {
      const position = s.equations.findIndex((other) => !e.isZero && e.divide(other)?.isConstant);
      return position < 0
        ? []
        : [[position, s.now(at(multipliers[i])).mul(e.divide(s.equations[position]) ?? 0n)] as const];
    });
    s.sum(parts);
    return into(s, 0);
  }),
  factTranslator(splitRule, (s, { on }, { at, into }) =>
    bySign(
      s,
      at(on),
      (part) => into(part, 0),
      (part) => into(part, 1),
    ),
  ),
  factTranslator(rangeRule, (s, { on, from, to }, { proof, values, at, into }) =>
    byRange(s, at(on), from, to, (part, i) => {
      if (proof.cases[i].goal.variables.length === values.length) return into(part, i);
      identify(part, at(on), Polynomial.constant(from + BigInt(i - 1)));
      return into(part, i, values.toSpliced(on.span - 1, 1));
    }),
  ),
  factTranslator(factorsRule, (s, { factors }, { at, into }) =>
    byZeroFactor(
      s,
      flattened(factors).map(([factor, i]) => [at(factor), i]),
      (part, i) => into(part, i),
    ),
  ),
  factTranslator(divisorsRule, (s, { divisor, cofactor, constant, primes }, { at, into }) =>
    byDivisors(s, [at(divisor), at(cofactor)], constant, primes, (part, i) => into(part, i)),
  ),
  draftTranslator(simplifyRule, (s, _, enter) => enter(s, 0)),
  draftTranslator(replaceRule, (s, { variable, by }, enter, { at }) => {
    if (by.degreeIn(variable) <= 0) return enter(s, 0);
    const [rest, slope] = by.coefficientsIn(variable);
    return enter(s, 0, s.variableFor(at(Polynomial.variable(variable).sub(rest).mul(slope))));
  }),
  draftTranslator(valuesRule, (s, { on, from, to }, enter, { at }) =>
    byRange(s, at(on), from, to, (part, i) => enter(part, i)),
  ),
  draftTranslator(classesRule, (s, { variable, modulus }, enter, { values }) =>
    byRemainder(s, values[variable], modulus, (part, r, q) => enter(part, Number(r), q)),
  ),
  draftTranslator(zeroProductRule, (s, { factors }, enter, { at }) =>
    byZeroFactor(
      s,
      flattened(factors).map(([factor, i]) => [at(factor), i]),
      (part, i) => enter(part, i),
    ),
  ),
];
