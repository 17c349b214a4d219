// Linear equations and inequalities, decided by branching in a reduced lattice. A refutation needs only the core rules
// and `inequality`.
import { gcd, indices } from '../../algebra/integers.js';
import { type Point, Polynomial } from '../../algebra/polynomial.js';
import { share } from '../../algebra/work.js';
import { allEquations, type Goal, polynomialsOf, satisfies, tightened } from '../../proof/goal.js';
import { expandStep } from '../../proof/rule.js';
import { enumerateRule } from '../../proof/rules/bounded/enumerate.js';
import { dot } from '../../proof/rules/conics/euclid.js';
import { keepRule } from '../../proof/rules/core/arrange.js';
import { rangeRule } from '../../proof/rules/core/cases.js';
import { evaluateRule, isPlainlyFalse } from '../../proof/rules/core/evaluate.js';
import { rootsRule } from '../../proof/rules/core/roots.js';
import { inequalityRule } from '../../proof/rules/inequality/leaf.js';
import { Dictionary, type Weights } from '../../toolbox/linear/dictionary.js';
import type { Matrix } from '../../toolbox/linear/linear-algebra.js';
import { roundedPoint, rowOf } from '../../toolbox/linear/polyhedra.js';
import { bounded } from '../bounded/bounded.js';
import { promote } from '../elementary/systems.js';
import { type Context, type Method, type Outcome, refutation, solution } from '../method.js';
import { branch, isPoint, type Tree } from './branching.js';
import { changeTo, coordinatesFor } from './coordinates.js';
import { pointNearCentre } from './near-centre.js';

/** In fewer variables, the first round is left to the methods whose proofs read best. */
const MANY_VARIABLES = 4;
/** In fewer coordinates, branching is as quick as any search. */
const MANY_COORDINATES = 12;

type Continuation = (goal: Goal) => Outcome | undefined;

/** A row once its last variables have values. */
function atValues(row: Point, values: Point): Point {
  const kept = row.length - values.length;
  return [row[0] + dot(row.slice(kept), values), ...row.slice(1, kept)];
}

/** Conditions whose weighted sum is a negative constant. The goal has each of them, tightened. */
function contradiction(goal: Goal, weighted: readonly (readonly [row: Point, weight: bigint])[]): Outcome {
  const parts = weighted.map(([[constant, ...slopes], weight]) => {
    const condition = tightened(Polynomial.linear(slopes, constant));
    return { index: goal.conditions.findIndex((g) => g.equals(condition)), factor: weight * slopes.reduce(gcd, 0n) };
  });
  const common = parts.reduce((divisor, { factor }) => gcd(divisor, factor), 0n);
  const terms = parts.map(({ index, factor }) => ({
    factor: Polynomial.constant(factor / common),
    conditions: [index],
  }));
  return refutation(inequalityRule.step({ shifts: [], terms, multipliers: [] }));
}

/** The proof that a tree stands for. The goal is that of the rows, with `values` for their last variables. */
function proved(goal: Goal, tree: Tree, rows: Matrix, values: Point, context: Context): Outcome | undefined {
  if (tree === 'skewed') return decided(goal, context);
  const { from, to, maxima, slices, hasPoints } = tree;
  const count = goal.variables.length;
  if (count === 1 && hasPoints) return context.apply(goal, enumerateRule.step({ order: [0] }));
  const last = Polynomial.variable(count - 1);
  const weighted = (weights: Weights) => weights.map(([i, weight]) => [atValues(rows[i], values), weight] as const);
  if (count === 1 && slices.size === 0) {
    const [below, above] = maxima.map(({ weights }) => weighted(weights)[0][0]);
    return contradiction(goal, [
      [below, -above[1]],
      [above, below[1]],
    ]);
  }
  return context.apply(goal, rangeRule.step({ on: last, from, to }), (part, index) => {
    const value = from - 1n + BigInt(index);
    const slice = slices.get(value);
    if (slice) return proved(part, slice, rows, [value, ...values], context);
    const { weights, denominator } = maxima[index === 0 ? 0 : 1];
    const outside = index === 0 ? last.neg().add(value) : last.sub(value);
    return contradiction(part, [...weighted(weights), [rowOf(outside, count), denominator]]);
  });
}

/** A goal without equations, whose polyhedron has no end in its first coordinates and is bounded in the others. */
function byBranching(goal: Goal, endless: number, context: Context): Outcome | undefined {
  const count = goal.variables.length - endless;
  const rows = goal.conditions.map((g) => rowOf(g, goal.variables.length));
  const walls = rows.filter((row) => row.slice(1, endless + 1).every((slope) => slope === 0n));
  const projected = walls.map((row) => row.toSpliced(1, endless));
  // Each point of the projection lies under a cone of full dimension, and so under infinitely many solutions.
  const above = (shadow: Point): Outcome | undefined => {
    const cone = rows.filter((row) => !walls.includes(row)).map((row) => atValues(row, shadow));
    const point = context.want === 'one' ? roundedPoint(cone, endless) : undefined;
    return point && solution([...point, ...shadow]);
  };
  if (count === 0) return above([]);
  if (context.want === 'one' && endless === 0 && count >= MANY_COORDINATES) {
    const point = share(1 / 4, () => pointNearCentre(rows, count, (near) => satisfies(goal, near)));
    if (point) return solution(point);
  }
  const polytope = Dictionary.of(projected, count);
  if (!(polytope instanceof Dictionary)) {
    return contradiction(
      goal,
      polytope.map(([i, weight]) => [walls[i], weight]),
    );
  }
  const found = branch(polytope, count, context.want === 'one' || endless > 0);
  return isPoint(found) ? above(found) : proved(goal, found, walls, [], context);
}

/** In suitable coordinates, one equation after another has a single variable. */
function byEquations(goal: Goal, finish: Continuation, context: Context): Outcome | undefined {
  if (isPlainlyFalse(goal) || goal.variables.length === 0) return context.apply(goal, evaluateRule.step({}));
  const single = allEquations(goal).findIndex((e) => e.variables().length === 1);
  if (single < 0) return finish(goal);
  const step = single === 0 ? rootsRule.step({}) : promote(goal, single);
  return context.apply(goal, step, (next) => byEquations(next, finish, context));
}

function decided(goal: Goal, context: Context): Outcome | undefined {
  const coordinates = coordinatesFor(goal);
  const finish: Continuation = (rest) => byBranching(rest, coordinates.endless.length, context);
  return context.apply(goal, changeTo(goal, coordinates), (changed) => byEquations(changed, finish, context));
}

const LABEL = {
  name: 'lattice',
  summary: 'linear equations and inequalities, by branching in a reduced lattice',
  role: 'proof',
} as const;

export const lattice: Method = {
  ...LABEL,
  run(goal, context) {
    const { equation, equalities, conditions, variables } = goal;
    if (equation.degree > 1 || variables.length === 0 || polynomialsOf(goal).some((p) => p.degree > 1))
      return undefined;
    if (context.round === 0 && (context.depth > 0 || variables.length < MANY_VARIABLES)) return undefined;
    if (equalities.length === 0) {
      // `linear` settles these, and `bounded` has the shortest proof of a long list.
      if (conditions.length === 0 || equation.sub(equation.constantTerm).content() > 1n) return undefined;
      const listed = context.want === 'all' ? share(1 / 2, () => bounded.run(goal, context)) : undefined;
      if (listed) return listed;
    }
    return decided(goal, context);
  },
};

/** Beside other statements, the linear ones may have few solutions; or their equations may leave few variables. */
export const linearPart: Method = {
  ...LABEL,
  run(goal, context) {
    if (goal.equation.degree !== 1 || polynomialsOf(goal).every((p) => p.degree <= 1)) return undefined;
    const [equalities, conditions] = [goal.equalities, goal.conditions].map((group) =>
      indices(group.length).filter((i) => group[i].degree <= 1),
    );
    const keep = keepRule.step({ equalities, conditions });
    const listed = conditions.length > 0 ? share(1 / 2, () => context.apply(goal, keep)) : undefined;
    if (listed) return listed;
    const [{ goal: linear }] = expandStep(goal, keep).branches;
    const solve: Continuation = (rest) => context.solve(rest);
    return context.apply(goal, changeTo(goal, coordinatesFor(linear)), (changed) =>
      byEquations(changed, solve, context),
    );
  },
};
