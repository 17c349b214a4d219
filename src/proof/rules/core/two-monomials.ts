// Let a·x^α + b·x^β = 0 with no variable zero, and δ = α − β. Then x^δ = −b/a. So −b/a > 0 if all the δᵢ are even,
// and at each prime p, v(b) − v(a) is a sum of δᵢ·v(xᵢ) with v(xᵢ) ≥ 0.
import { splitPower } from '../../../algebra/integers.js';
import { exponentOf } from '../../../algebra/monomial.js';
import type { Polynomial } from '../../../algebra/polynomial.js';
import { smallGcd } from '../../../algebra/residues.js';
import { spend } from '../../../algebra/work.js';
import { integer, list, optional } from '../../codec.js';
import { demandPrimes } from '../../primes.js';
import { demand } from '../../rejection.js';
import { defineRule, fixedBranch } from '../../rule.js';

/** Whether `target` is a sum of the steps, each used any number of times. */
export function isSumOf(target: number, steps: readonly number[]): boolean {
  const sizes = steps.map(Math.abs).filter((step) => step > 0);
  if (steps.some((step) => step > 0) && steps.some((step) => step < 0)) return target % sizes.reduce(smallGcd) === 0;
  if (!steps.some((step) => step * target > 0)) return target === 0;
  const reached = [true];
  spend(0.02 * Math.abs(target) * sizes.length);
  for (let n = 1; n <= Math.abs(target); n++) reached.push(sizes.some((step) => step <= n && reached[n - step]));
  return reached[Math.abs(target)];
}

export function exponentDifferences({ terms: [first, second], span }: Polynomial): number[] {
  return Array.from({ length: span }, (_, i) => exponentOf(first.monomial, i) - exponentOf(second.monomial, i));
}

/** Without a prime, the signs clash. If neither monomial is constant, each variable leaves the case that it is zero. */
export const twoMonomialsRule = defineRule(
  'two-monomials',
  { prime: optional(integer), primes: list(integer) },
  (goal, data) => {
    const { equation } = goal;
    demand(equation.terms.length === 2, 'the equation does not have two monomials');
    const [a, b] = equation.terms.map((term) => term.coefficient);
    const differences = exponentDifferences(equation);
    if (data.prime === undefined) {
      demand(a * b > 0n && differences.every((delta) => delta % 2 === 0), 'the signs of the two monomials can differ');
    } else {
      demandPrimes([data.prime, ...data.primes]);
      const target = splitPower(b, data.prime)[0] - splitPower(a, data.prime)[0];
      demand(!isSumOf(target, differences), 'the powers of the prime can balance');
    }
    return { branches: equation.constantTerm === 0n ? equation.variables().map((i) => fixedBranch(goal, i, 0n)) : [] };
  },
);
