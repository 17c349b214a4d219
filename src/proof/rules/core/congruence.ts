// An integer solution is a solution modulo every m.

import { compare, mod } from '../../../algebra/integers.js';
import { rootProductMod } from '../../../algebra/modular-polynomial.js';
import type { Polynomial } from '../../../algebra/polynomial.js';
import { MAX_LIFTED_MODULUS, zeroModulo } from '../../../algebra/residues.js';
import { evaluateDense } from '../../../algebra/roots.js';
import { integer, list } from '../../codec.js';
import { allEquations } from '../../goal.js';
import { demandPrimes } from '../../primes.js';
import { demand } from '../../rejection.js';
import { defineRule } from '../../rule.js';
import { residueBranch } from './cases.js';

export const reducedModulo = (polynomial: Polynomial, m: bigint): Polynomial =>
  polynomial.mapCoefficients((c) => mod(c, m));

/** The equation and the equalities have no common zero modulo m. */
export const congruenceRule = defineRule('congruence', { modulus: integer }, (goal, { modulus }) => {
  demand(modulus >= 2n, 'the modulus must be at least 2');
  const equations = allEquations(goal);
  if (equations.some((e) => reducedModulo(e, modulus).degree === 0)) return {};
  demand(modulus <= MAX_LIFTED_MODULUS, `the modulus is past the limit of ${MAX_LIFTED_MODULUS}`);
  demand(!zeroModulo(equations, goal.variables.length, Number(modulus)), `there is a solution modulo ${modulus}`);
  return {};
});

const shape = { prime: integer, roots: list(integer), primes: list(integer) };

/**
 * Modulo a prime p of any size, the equation is in one variable x. Its roots there are as many as the degree of
 * gcd(P, x^p − x). One case x = p·x′ + root for each. `primes` helps to prove a large p prime.
 */
export const modularRootsRule = defineRule('modular-roots', shape, (goal, { prime, roots, primes }) => {
  demandPrimes([prime, ...primes]);
  const reduced = reducedModulo(goal.equation, prime);
  const used = reduced.variables();
  demand(used.length === 1, 'modulo the prime, the equation is not in one variable');
  const f = reduced.toDense();
  const ascending = roots.every((root, i) => root < prime && compare(roots[i - 1] ?? -1n, root) < 0);
  demand(
    ascending && roots.every((root) => evaluateDense(f, root) % prime === 0n),
    'these are not roots in ascending order',
  );
  demand(rootProductMod(f, prime).length - 1 === roots.length, 'a root is missing');
  return { branches: roots.map((root) => residueBranch(goal, used[0], prime, root)) };
});
