import { primesUpTo } from '../../algebra/primality.js';
import { MAX_LIFTED_MODULUS, ResidueFunction, zeroModulo } from '../../algebra/residues.js';
import { share, within } from '../../algebra/work.js';
import { allEquations, type Goal } from '../../proof/goal.js';
import { congruenceRule } from '../../proof/rules/core/congruence.js';
import { factorInteger } from '../../toolbox/factoring/factor-integer.js';
import { hasFewPoints, zerosByTrial } from '../../toolbox/polynomials/smooth-zeros.js';
import { type Method, type Outcome, refutation } from '../method.js';
import { SampleValues } from './sample-values.js';

const SMALL_MODULI = [2, 3, 4, 5, 7, 8, 9];
/** Past the first round, the small primes and those of the coefficients are lifted this far. */
const DEEP_MODULUS = 2 ** 20;
const LARGEST_BOUND = 1_000_000;

const isObstructed = (goal: Goal, modulus: number): boolean =>
  share(0.25, () => !zeroModulo(allEquations(goal), goal.variables.length, modulus)) === true;

/** The least power of a prime, up to a bound, modulo which there is no solution. */
function obstructingPower(prime: number, bound: number, obstructs: (modulus: number) => boolean): number | undefined {
  if (prime * prime > bound) return obstructs(prime) ? prime : undefined;
  // Lifting at a large prime may run out of steps, so the prime itself comes first.
  if (prime > 7 && obstructs(prime)) return prime;
  const powers = [prime];
  while (powers[powers.length - 1] * prime <= bound) powers.push(powers[powers.length - 1] * prime);
  const highest = powers.pop() ?? prime;
  return obstructs(highest) ? (powers.find(obstructs) ?? highest) : undefined;
}

function coefficientPrimes({ equation }: Goal): number[] {
  const factorisations = equation.terms.flatMap((term) => within(500, () => factorInteger(term.coefficient)) ?? []);
  return [...new Set([2, 3, 5, 7, ...factorisations.map(([p]) => Number(p))])].filter((p) => p <= MAX_LIFTED_MODULUS);
}

/** True only if there are solutions modulo every power of the prime. */
function liftsForEver({ equation, equalities, variables }: Goal, p: number): boolean {
  const reduction = new ResidueFunction(equation, p);
  if (equalities.length > 0 || !hasFewPoints(reduction, p)) return false;
  return zerosByTrial(reduction, p, variables.length, 1).smooth.length > 0;
}

const refutedModulo = (modulus: number): Outcome => refutation(congruenceRule.step({ modulus: BigInt(modulus) }));

export const congruence: Method = {
  name: 'congruence',
  summary: 'no solution modulo a prime power (M)',
  run(goal, { round, depth, bounds, noteUntilSolved }) {
    if (allEquations(goal).every((e) => e.constantTerm === 0n)) return undefined;
    const samples = goal.equalities.length === 0 ? new SampleValues(goal.equation) : undefined;
    const obstructs = (modulus: number): boolean => !samples?.showsZeroModulo(modulus) && isObstructed(goal, modulus);
    // Subgoals are many, and seldom fail at a large prime.
    const bound = Math.min(bounds.M, depth > 0 && round === 0 ? 16 : LARGEST_BOUND);
    // The whole problem has had these in the first round. If its steps ran out there, the third has many more.
    const triesAll = depth > 0 || round !== 1;
    if (triesAll) {
      const small = SMALL_MODULI.find((modulus) => modulus <= bounds.M && obstructs(modulus));
      if (small) return refutedModulo(small);
      for (const prime of primesUpTo(bound)) {
        const modulus = obstructingPower(prime, bound, obstructs);
        if (modulus) return refutedModulo(modulus);
      }
    }
    for (const prime of round > 0 && bounds.M > 1 ? coefficientPrimes(goal) : []) {
      const modulus = liftsForEver(goal, prime) ? undefined : obstructingPower(prime, DEEP_MODULUS, obstructs);
      if (modulus) return refutedModulo(modulus);
    }
    if (triesAll) noteUntilSolved(`no obstruction found modulo the prime powers up to ${bound}`);
    return undefined;
  },
};
