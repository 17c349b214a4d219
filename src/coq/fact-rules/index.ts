// From a checked proof about a goal with facts to a prover of the Coq library. Nothing here is trusted.

import type { Polynomial } from '../../algebra/polynomial.js';
import type { CheckedProof } from '../../proof/checker.js';
import { allEquations } from '../../proof/goal.js';
import { evaluateRule } from '../../proof/rules/index.js';
import { Facts } from '../facts.js';
import { refuterOf, TRANSLATORS } from '../rules/index.js';
import { vanishes } from '../situations/claims.js';
import { deriveNonnegative, deriveZero, determine, showWithFacts } from '../situations/derive.js';
import { Unsupported } from '../unsupported.js';
import { CASES_FACT_TRANSLATORS } from './cases.js';
import { factCongruence } from './congruence.js';
import { EUCLID_FACT_TRANSLATORS } from './euclid.js';
import { EXPONENTS_FACT_TRANSLATORS } from './exponents.js';
import { through } from './goals.js';
import { relax } from './relax.js';
import { type Follow, hold } from './translator.js';
import { VALUATIONS_FACT_TRANSLATORS } from './valuations.js';

export const FACT_TRANSLATORS = new Map([
  ...CASES_FACT_TRANSLATORS,
  ...EUCLID_FACT_TRANSLATORS,
  ...EXPONENTS_FACT_TRANSLATORS,
  ...VALUATIONS_FACT_TRANSLATORS,
  factCongruence,
  relax,
]);

const isPolynomial = ({ goal, step, cases }: CheckedProof): boolean =>
  goal.facts.length === 0 &&
  (!FACT_TRANSLATORS.has(step.rule.name) || (TRANSLATORS.has(step.rule.name) && cases.every(isPolynomial)));

/** The rules that have no translator, among the steps that are not left to a refuter. */
export function factRulesOutside(proof: CheckedProof): string[] {
  const { rule } = proof.step;
  if (isPolynomial(proof) || rule === evaluateRule) return [];
  return [...(FACT_TRANSLATORS.has(rule.name) ? [] : [rule.name]), ...proof.cases.flatMap(factRulesOutside)];
}

export const follow: Follow = (s, proof, place) => {
  const [{ goal, step, cases }, { values, reached }] = [proof, place];
  const at = (p: Polynomial): Polynomial => p.compose(values);
  const equations = allEquations(goal).filter((e) => !e.isZero);
  const arrive = (part: typeof s): never => {
    determine(part);
    return reached(part);
  };
  hold(s, values);
  if (step.rule === evaluateRule && goal.variables.length === 0 && equations.length === 0) return arrive(s);
  if (isPolynomial(proof) || step.rule === evaluateRule) {
    for (const e of equations) deriveZero(s, at(e));
    for (const g of goal.conditions) deriveNonnegative(s, at(g));
    const refuter = refuterOf(
      proof,
      new Facts(
        values.map((_, i) => i),
        equations,
        goal.conditions,
      ),
    );
    return through(s, values, { equations, conditions: goal.conditions, refuter, points: proof.solutions }, arrive);
  }
  const write = FACT_TRANSLATORS.get(step.rule.name);
  if (!write) throw new Unsupported([step.rule.name]);
  for (const e of equations) showWithFacts(s, vanishes(at(e)));
  const into = (part: typeof s, index: number, inner = values): never =>
    follow(part, cases[index], { values: inner, reached });
  return write(s, { ...place, proof, at, follow, into });
};
