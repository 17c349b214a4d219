import { indices } from '../../algebra/integers.js';
import type { Goal } from '../../proof/goal.js';
import { hasOneBranchAtInfinity } from '../../toolbox/curves/newton-polygon.js';
import type { Context, Method, Outcome } from '../method.js';
import { boxSweep, only, SIEVED_PAIR_STEPS, solvableVariables } from './box-sweep.js';
import { GRAIN, runLazyStages, runStages, type Sweep, stagesUpTo } from './sweep.js';
import { type Axis, axesOf, centreOf, hasSmallCoefficients, outwards, windowOf } from './windows.js';

/** The reach of each round, in multiples of N1. */
const CURVE_REACH = [0.1, 10, 300, 10_000, 200_000];
/** The same from round 1. Round 0 reaches N0. */
const SURFACE_REACH = [0, 0.015, 0.15, 0.5, 1.5];
/** With more variables, the steps for all planes together. */
const PLANE_STEPS = [0.002, 0.1, 3, 30, 200];

/** A sweep for each solved variable. One that cannot be sieved gets a smaller box, for about the same cost. */
function sweepsWithin(goal: Goal, axes: readonly Axis[], solved: readonly number[], radius: number): Sweep[] {
  const allowance = 300 + 4 * SIEVED_PAIR_STEPS * (2 * radius) ** (axes.length - 1);
  return solved.map((variable, i) => {
    for (let reach = radius; ; reach /= 2) {
      const windows = axes.map((axis) => windowOf(axis, reach));
      // Linear variables come last, so the sweep before one of higher degree has kept its radius.
      const sweep = boxSweep(
        goal,
        variable,
        windows,
        GRAIN,
        i > 0 && goal.equation.degreeIn(variable) > 1 ? windows[variable] : undefined,
      );
      if (goal.equation.degreeIn(variable) > 1 || sweep.steps <= allowance) return sweep;
    }
  });
}

const axesFor = (goal: Goal, { round }: Context): Axis[] =>
  axesOf(goal, round === 0 ? goal.variables.map(() => 0n) : centreOf(goal));

/** Whether the other variable is small wherever this one is, so that a sweep through this one would add nothing. */
const growsFaster = ({ equation, conditions }: Goal, variable: number): boolean =>
  conditions.length === 0 &&
  hasOneBranchAtInfinity(equation) &&
  equation.degreeIn(variable) < equation.degreeIn(1 - variable) &&
  hasSmallCoefficients(equation);

export const curveSieve: Method = {
  name: 'curve-sieve',
  summary: 'in two variables: sieve each by bit masks modulo small primes, and solve for the other (N1)',
  role: 'search',
  run(goal, context) {
    if (goal.variables.length !== 2) return undefined;
    const [axes, solvable] = [axesFor(goal, context), solvableVariables(goal)];
    const solved = context.round === 0 && growsFaster(goal, solvable[0]) ? solvable.slice(0, 1) : solvable;
    const radii = stagesUpTo(context.bounds.N1 * CURVE_REACH[context.round], 16, 10_000);
    return runStages(
      context,
      radii.map((radius) => sweepsWithin(goal, axes, solved, radius)),
    );
  },
};

/** Each variable in turn is solved for, the next two span a plane, and the others take values ever further out. */
function* planes(goal: Goal, axes: readonly Axis[], radius: number): Generator<Sweep> {
  const windows = axes.map((axis) => windowOf(axis, radius));
  const turns = solvableVariables(goal).map((solved) => {
    const fixed = indices(axes.length - 3).map((k) => (solved + 3 + k) % axes.length);
    return { solved, fixed, slices: outwards(fixed.map((i) => axes[i])) };
  });
  for (let turn = turns.shift(); turn; turn = turns.shift()) {
    const { solved, fixed, slices } = turn;
    const { done, value } = slices.next();
    if (done) continue;
    turns.push(turn);
    const ranges = windows.map((window, i) => (fixed.includes(i) ? only(value[fixed.indexOf(i)]) : window));
    yield boxSweep(goal, solved, ranges, GRAIN);
  }
}

function searchPlanes(goal: Goal, context: Context, axes: readonly Axis[]): Outcome | undefined {
  const allowance = context.bounds.N1 * PLANE_STEPS[context.round];
  // A plane costs about as many steps as its radius. If the steps allow, the fixed variables go just as far.
  const isAffordable = (r: number): boolean =>
    axes.slice(3).reduce((steps) => steps * 2 * r, axes.length * r) <= allowance;
  let radius = Math.max(1, context.round === 0 ? Math.floor(context.bounds.N0 / 4) : context.bounds.N0);
  while (isAffordable(2 * radius)) radius *= 2;
  function* stages(): Generator<Sweep[]> {
    let steps = 0;
    for (const plane of planes(goal, axes, radius)) {
      yield [plane];
      steps += plane.steps;
      if (steps > allowance) return;
    }
  }
  const describe = (_: unknown, count: number): string =>
    `no solution over ${count} coordinate planes of radius ${radius}`;
  return runLazyStages(context, stages(), allowance, describe);
}

export const fibreSearch: Method = {
  name: 'fibre-search',
  summary: 'in three or more variables: sieve two, fix any others, and solve for the last (N0, N1)',
  role: 'search',
  run(goal, context) {
    if (goal.variables.length < 3) return undefined;
    const { round, bounds } = context;
    const axes = axesFor(goal, context);
    if (axes.length > 3) return searchPlanes(goal, context, axes);
    const solved = solvableVariables(goal).slice(0, round === 0 ? 1 : 3);
    const radii = round === 0 ? [bounds.N0] : stagesUpTo(Math.max(bounds.N0, bounds.N1 * SURFACE_REACH[round]), 4, 300);
    return runStages(
      context,
      radii.map((radius) => sweepsWithin(goal, axes, solved, radius)),
    );
  },
};
