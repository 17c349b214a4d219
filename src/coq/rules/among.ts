// A part of a proof as a complete list of its own, with none of the facts and excepted points that surround it.
import { type Point, Polynomial } from '../../algebra/polynomial.js';
import type { CheckedProof } from '../../proof/checker.js';
import { allEquations, type Goal } from '../../proof/goal.js';
import { Facts } from '../facts.js';
import { call, integer, list, naturals } from '../syntax.js';
import { SEARCH } from './translator.js';

/** `atPoint` refutes the facts at each point, and `elsewhere` the goal alone, with the points excepted. */
export function amongPoints(
  goal: Goal,
  points: readonly Point[],
  facts: Facts,
  atPoint: (facts: Facts, i: number) => string,
  elsewhere: (facts: Facts) => string,
): string {
  const equations = allEquations(goal).map((e) => facts.equation(facts.placed(e)).position);
  const conditions = goal.conditions.map((g) => facts.condition(facts.placed(g)));
  const cases = points.map((point, i) => {
    const values = point.map((value, j) => Polynomial.variable(facts.positions[j]).sub(value));
    return `(${list(point.map(integer))}, ${atPoint(facts.withCase({ equations: values.toReversed() }), i)})`;
  });
  const alone = new Facts(
    facts.positions,
    equations.map((i) => facts.equations[i] ?? Polynomial.ZERO),
    conditions.map((i) => facts.conditions[i]),
  );
  const chosen = [equations, conditions, facts.positions].map(naturals);
  return facts.end(call('among', ...chosen, list(cases), elsewhere(alone)));
}

/** `write` gets exactly the facts of the goal, in its order, with exactly its solutions excepted. */
export const onItsOwn = ({ goal, solutions }: CheckedProof, facts: Facts, write: (facts: Facts) => string): string =>
  amongPoints(goal, solutions, facts, () => SEARCH, write);
