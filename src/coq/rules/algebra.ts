// The rules that work on equations.

import { divisorsOf, power } from '../../algebra/integers.js';
import { Polynomial } from '../../algebra/polynomial.js';
import { smallPrimeFactors, zeroModulo } from '../../algebra/residues.js';
import { integerRoots } from '../../algebra/roots.js';
import type { CheckedProof } from '../../proof/checker.js';
import { allEquations } from '../../proof/goal.js';
import { factorOver } from '../../proof/primes.js';
import { congruenceRule, modularRootsRule, reducedModulo } from '../../proof/rules/core/congruence.js';
import {
  combineRule,
  divisorsRule,
  evaluateRule,
  factorsRule,
  primitiveRule,
  residuesRule,
  rootsRule,
} from '../../proof/rules/index.js';
import type { Facts } from '../facts.js';
import { call, cases, integer, list, naturals, poly } from '../syntax.js';
import { demandSupport } from '../unsupported.js';
import { LONGEST_SEARCH, SEARCH, type Translate, translator } from './translator.js';

const congruence = translator(congruenceRule, ({ modulus }, { goal }, facts) => {
  const equations = allEquations(goal);
  const chosen = naturals(equations.map((e) => facts.equation(facts.placed(e)).position));
  if (equations.some((e) => reducedModulo(e, modulus).degree === 0)) return facts.end(SEARCH);
  const primes = smallPrimeFactors(Number(modulus));
  const powers = [...new Set(primes)].map((p) => [p, p ** primes.filter((q) => q === p).length]);
  // By the Chinese remainder theorem, one prime power has no solution already.
  const [p, q] =
    powers.slice(0, -1).find(([, m]) => !zeroModulo(equations, goal.variables.length, m)) ?? powers[powers.length - 1];
  const moving = new Set(equations.flatMap((e) => reducedModulo(e.primitive(), BigInt(p)).variables()));
  demandSupport(power(BigInt(p), moving.size) <= 10n * LONGEST_SEARCH, 'congruence with a large prime');
  return facts.end(call('congruence', p, q, chosen));
});

const roots = translator(rootsRule, (_, { goal, cases: proofs }, facts, translate) => {
  if (proofs.length === 0) return facts.end(SEARCH);
  const [variable] = goal.equation.variables();
  const [{ position }, place] = [facts.equation(facts.placed(goal.equation)), facts.positions[variable]];
  const entries = integerRoots(goal.equation.toDense()).map((root, i) => {
    const fixed = facts.withCase().rewrite((f) => f.substitute(place, root));
    return [root, translate(proofs[i], fixed.forget(variable))] as const;
  });
  const isSearch = entries.every(([, refuter]) => refuter === SEARCH);
  return facts.end(isSearch ? SEARCH : call('roots', position, place, cases(entries)));
});

const combine = translator(combineRule, ({ multipliers }, { goal, cases: [next] }, facts, translate) => {
  const known = allEquations(goal);
  facts.combine(known.map((e, i) => facts.multiple(facts.placed(e), facts.placed(multipliers[i]))));
  return translate(next, facts);
});

const factors = translator(factorsRule, (data, { goal, cases: proofs }, facts, translate) => {
  const product = Polynomial.product(data.factors.map(({ factor, exponent }) => factor.pow(exponent)));
  const sign = Polynomial.constant(product.equals(goal.equation) ? 1n : -1n);
  const position = facts.scaledEquation(facts.placed(goal.equation), sign);
  const parts = data.factors.map(({ factor, exponent }, i) => {
    const base = facts.placed(factor);
    return call('Part', poly(base), exponent, translate(proofs[i], facts.withCase({ equations: [base] })));
  });
  return facts.end(call('factors', position, list(parts)));
});

const divisors = translator(divisorsRule, (data, { goal, cases: proofs }, facts, translate) => {
  const [divisor, cofactor, { constant }] = [facts.placed(data.divisor), facts.placed(data.cofactor), data];
  const factorisation = factorOver(constant, data.primes);
  const primes = factorisation.flatMap(([p, exponent]) => new Array<bigint>(exponent).fill(p));
  demandSupport(
    primes.every((p) => p <= LONGEST_SEARCH ** 2n),
    'divisors with a large prime',
  );
  const position = facts.scaledEquation(facts.placed(goal.equation), facts.placed(data.multiplier));
  const values = divisorsOf(factorisation).flatMap((d) => [d, -d]);
  const entries = values.map((d, i) => {
    const equations = [cofactor.sub(constant / d), divisor.sub(d)];
    return [d, translate(proofs[i], facts.withCase({ equations }))] as const;
  });
  const identity = [position, poly(divisor), poly(cofactor), integer(constant)];
  return facts.end(call('divisors', ...identity, list(primes.map(integer)), cases(entries)));
});

const primitive = translator(primitiveRule, ({ prime }, { goal }, facts) => {
  demandSupport(power(prime, goal.variables.length) <= 10n * LONGEST_SEARCH, 'primitive with a large prime');
  const { position } = facts.equation(facts.placed(goal.equation));
  const ratio = power(prime, goal.equation.degree);
  return facts.end(call('primitive', position, integer(prime), integer(ratio), naturals(facts.positions), SEARCH));
});

function byResidues(
  { variable, modulus, residues }: { variable: number; modulus: bigint; residues: readonly bigint[] },
  { goal, cases: proofs }: CheckedProof,
  facts: Facts,
  translate: Translate,
): string {
  const [{ position }, place] = [facts.equation(facts.placed(goal.equation)), facts.positions[variable]];
  const entries = residues.map((residue, i) => {
    const value = Polynomial.variable(place).mul(modulus).add(residue);
    const moved = facts.withCase().rewrite((f) => f.substitute(place, value));
    return [residue, translate(proofs[i], moved)] as const;
  });
  return facts.end(call('residues', position, place, integer(modulus), cases(entries)));
}

export const ALGEBRA_TRANSLATORS = [
  congruence,
  roots,
  combine,
  factors,
  divisors,
  primitive,
  translator(evaluateRule, (_, __, facts) => facts.end(SEARCH)),
  translator(residuesRule, (data, proof, facts, translate) =>
    byResidues({ ...data, residues: proof.cases.map((_, r) => BigInt(r)) }, proof, facts, translate),
  ),
  translator(modularRootsRule, ({ prime, roots: residues }, proof, facts, translate) => {
    demandSupport(prime <= LONGEST_SEARCH, 'modular-roots with a large prime');
    const [variable] = reducedModulo(proof.goal.equation, prime).variables();
    return byResidues({ variable, modulus: prime, residues }, proof, facts, translate);
  }),
];
