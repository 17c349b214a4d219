// A search for systems. Some variables run through growing windows, and each equation is solved for its last variable
// as soon as the others have values. The values that pass such a test are kept for each curve, so that a condition on
// pairs, such as "ab + 1 is a square", becomes a graph, and only its edges are followed.
import type { Point, Polynomial } from '../../../algebra/polynomial.js';
import { share, spend } from '../../../algebra/work.js';
import { type Goal, satisfies } from '../../../proof/goal.js';
import type { Range } from '../../../toolbox/sieves/sieves.js';
import { withoutMirrorImages } from '../../../toolbox/symmetry.js';
import { type Context, type Method, type Outcome, solution } from '../../method.js';
import { groupsOf } from '../../sums/blocks.js';
import { axesOf, printRange, windowOf } from '../windows.js';
import { exactDiscriminant, FloatPolynomial, floatRoots, NO_ROOTS, nextSquare } from './doubles.js';
import { type Level, levelsOf } from './levels.js';

/** A curve comes up again only if it depends on few of the variables before it. */
const MOST_PARAMETERS = 2;
/** The numbers that the remembered curves may take up. */
const MOST_REMEMBERED = 8e6;
/** Over fewer values, a discriminant costs more than it saves. */
const WIDTH_WORTH_A_DISCRIMINANT = 40;
const LEAST_ORDERS = 3;
const LARGEST_VALUE = 2n ** 50n;

const inDoubles = (polynomials: readonly Polynomial[]): FloatPolynomial[] =>
  polynomials.map((p) => new FloatPolynomial(p));
const costOf = (polynomials: readonly FloatPolynomial[]): number =>
  polynomials.reduce((sum, { cost }) => sum + cost, 0);

/** A level, ready to run. */
class Stage {
  readonly variable: number;
  /** The coefficients of its equation, and room for their values. */
  readonly fibre?: FloatPolynomial[];
  readonly values: Float64Array;
  readonly equations: FloatPolynomial[];
  readonly conditions: FloatPolynomial[];
  /** The constant and the slope of each condition that is linear in its variable. */
  readonly limits: FloatPolynomial[][];
  /** For a variable x that runs, the next level's equation in x and y: at [j][k], the coefficient of yʲxᵏ. */
  readonly curve?: FloatPolynomial[][];
  readonly isCurveShared: boolean = false;
  /** The steps of one value. */
  readonly cost: number;

  constructor({ variable, solving, equations, conditions }: Level, next?: Level) {
    this.variable = variable;
    this.fibre = solving && inDoubles(solving.coefficientsIn(variable));
    this.values = new Float64Array(this.fibre?.length ?? 0);
    [this.equations, this.conditions] = [inDoubles(equations), inDoubles(conditions)];
    this.limits = conditions
      .filter((g) => g.degreeIn(variable) === 1)
      .map((g) => inDoubles(g.coefficientsIn(variable)));
    this.cost = 0.02 + costOf(this.equations) + costOf(this.conditions);
    if (solving || !next?.solving) return;
    this.curve = next.solving.coefficientsIn(next.variable).map((c) => inDoubles(c.coefficientsIn(variable)));
    this.isCurveShared = next.solving.variables().length - 2 <= MOST_PARAMETERS;
  }
}

/** The x from `first` to `last` over which a curve has an integer point. */
function abscissas(curve: readonly (readonly number[])[], first: number, last: number): number[] {
  spend(0.3 + Math.max(0, last - first) * curve.reduce((cost, row) => cost + 0.002 * (1 + row.length), 0.008));
  const [found, fibre] = [[] as number[], new Float64Array(curve.length)];
  const isLongQuadratic = curve.length === 3 && last - first >= WIDTH_WORTH_A_DISCRIMINANT;
  const discriminant = isLongQuadratic ? exactDiscriminant(curve, Math.max(-first, last)) : undefined;
  for (let x = first; x <= last; x++) {
    if (discriminant) x = nextSquare(discriminant, x, last);
    if (x > last) break;
    for (let j = 0; j < curve.length; j++) {
      const row = curve[j];
      let value = 0;
      for (let k = row.length - 1; k >= 0; k--) value = value * x + row[k];
      fibre[j] = value;
    }
    const roots = floatRoots(fibre);
    if (roots !== NO_ROOTS && roots?.length !== 0) found.push(x);
  }
  return found;
}

class Backtracking {
  private readonly point: Float64Array;
  private readonly windows: readonly (readonly number[])[];
  private readonly curves = new Map<string, readonly number[]>();
  private remembered = 0;

  constructor(
    private readonly goal: Goal,
    private readonly stages: readonly Stage[],
    windows: readonly Range[],
  ) {
    this.point = new Float64Array(windows.length);
    this.windows = windows.map(({ first, last }) => [Number(first), Number(last)]);
  }

  /** A solution that has the values of the earlier levels. */
  from(depth: number): Point | undefined {
    const { point, stages } = this;
    if (depth === stages.length) {
      spend(0.3 * point.length);
      const exact = Array.from(point, BigInt);
      return satisfies(this.goal, exact) ? exact : undefined;
    }
    const stage = stages[depth];
    const roots = this.rootsAt(stage);
    if (roots) return roots.length > 0 ? this.among(roots, depth) : undefined;
    const [first, last] = this.rangeAt(stage);
    if (stage.curve && first <= last)
      return this.among(this.onCurve(stage, stage.curve, first, last), depth, first, last);
    for (let value = first; value <= last; value++) {
      const found = this.through(value, depth);
      if (found) return found;
    }
    return undefined;
  }

  private among(values: readonly number[], depth: number, first = -Infinity, last = Infinity): Point | undefined {
    spend(0.002 * values.length);
    for (const value of values) {
      const found = value >= first && value <= last ? this.through(value, depth) : undefined;
      if (found) return found;
    }
    return undefined;
  }

  private through(value: number, depth: number): Point | undefined {
    const { point } = this;
    const { variable, equations, conditions, cost } = this.stages[depth];
    spend(cost);
    point[variable] = value;
    for (const g of conditions) if (g.at(point) < 0) return undefined;
    for (const e of equations) if (e.at(point) !== 0) return undefined;
    return this.from(depth + 1);
  }

  /** Undefined if the variable must run. */
  private rootsAt({ fibre, values }: Stage): readonly number[] | undefined {
    if (!fibre) return undefined;
    let cost = 0.02;
    for (let k = 0; k < fibre.length; k++) {
      values[k] = fibre[k].at(this.point);
      cost += fibre[k].cost;
    }
    spend(cost);
    return floatRoots(values);
  }

  private rangeAt({ variable, limits }: Stage): [number, number] {
    spend(0.05 + 0.03 * limits.length);
    let [first, last] = this.windows[variable];
    for (const limit of limits) {
      const slope = limit[1].at(this.point);
      const zero = -limit[0].at(this.point) / slope;
      if (slope > 0) first = Math.max(first, Math.ceil(zero));
      if (slope < 0) last = Math.min(last, Math.floor(zero));
    }
    return [first, last];
  }

  private onCurve(stage: Stage, curve: readonly FloatPolynomial[][], first: number, last: number): readonly number[] {
    spend(0.3 + curve.reduce((cost, row) => cost + 0.1 * row.length + costOf(row), 0));
    const coefficients = curve.map((row) => row.map((c) => c.at(this.point)));
    if (!stage.isCurveShared) return abscissas(coefficients, first, last);
    const window = this.windows[stage.variable];
    const key = `${window};${coefficients.join(';')}`;
    const known = this.curves.get(key);
    if (known) return known;
    const found = abscissas(coefficients, window[0], window[1]);
    this.remembered += found.length + 30;
    if (this.remembered < MOST_REMEMBERED) this.curves.set(key, found);
    return found;
  }
}

function inGrowingWindows(goal: Goal, { note }: Context): Outcome | undefined {
  const levels = levelsOf(goal);
  const stages = levels.map((level, i) => new Stage(level, levels[i + 1]));
  const running = levels
    .filter(({ solving }) => !solving)
    .map(({ variable }) => variable)
    .sort((i, j) => i - j);
  // A meeting in the middle runs through only half of the variables.
  if (2 * running.length > levels.length + 1 && groupsOf(goal)) return undefined;
  const axes = axesOf(
    goal,
    goal.variables.map(() => 0n),
  );
  for (let [radius, searched] = [2, '']; ; radius = Math.ceil(radius * (running.length > 4 ? 1.4 : 2))) {
    const windows = axes.map((axis) => windowOf(axis, radius));
    const region = running.map((i) => printRange(goal.variables[i], windows[i])).join(' and ');
    const isTooFar = windows.some(({ first, last }) => first < -LARGEST_VALUE || last > LARGEST_VALUE);
    if (isTooFar || (radius > 2 && region === searched)) return undefined;
    const point = new Backtracking(goal, stages, windows).from(0);
    if (point) return solution(point);
    searched = region;
    if (region) note(`nothing found with ${region}`);
  }
}

export const backtracking: Method = {
  name: 'backtracking',
  summary: 'search a system, solving each equation as soon as one variable of it is left',
  role: 'search',
  run(given, context) {
    const equations = [given.equation, ...given.equalities].filter((e) => !e.isZero);
    if (equations.every((e) => e.degree <= 1)) return undefined;
    // As many equations as variables mostly have finitely many zeros, which elimination finds at any size.
    const part = context.round === 1 && equations.length >= given.variables.length ? 1 / 10 : 1;
    if (equations.length > 1) return share(part, () => inGrowingWindows(withoutMirrorImages(given), context));
    // In one equation, only orders among many variables give this an edge over the sieves.
    if (context.round === 0 || given.variables.length <= LEAST_ORDERS + 1) return undefined;
    const goal = withoutMirrorImages(given);
    const orders = goal.conditions.filter((g) => g.degree === 1 && g.variables().length === 2);
    return orders.length >= LEAST_ORDERS ? share(1 / 4, () => inGrowingWindows(goal, context)) : undefined;
  },
};
