import { Polynomial } from '../../algebra/polynomial.js';
import { share, stepsLeft, within } from '../../algebra/work.js';
import { type Goal, solutionsAmong } from '../../proof/goal.js';
import { coneRule, vertexOf } from '../../proof/rules/conics/cone.js';
import { unitVectors } from '../../proof/rules/conics/euclid.js';
import { lastRange, sectionsRule } from '../../proof/rules/conics/sections.js';
import { completeSquares, isAnisotropicAt, isDefinite, type Squares } from '../../proof/rules/conics/squares.js';
import { changeRule } from '../../proof/rules/core/change.js';
import { supportOf } from '../../toolbox/factoring/factor-integer.js';
import { affineImages, extendedHessian, hessian, reduceLattice } from '../../toolbox/linear/lattices.js';
import { solveLinearMany } from '../../toolbox/linear/linear-algebra.js';
import { freshNames } from '../../toolbox/names.js';
import { primesOfLowRank } from '../../toolbox/quadrics/quadric-reductions.js';
import { type Context, type Method, type Outcome, solution } from '../method.js';
import { cylinderOf, solveCylinder } from './cylinder.js';
import { searchFibres } from './fibres.js';
import { localObstruction } from './local.js';
import { spinorObstruction } from './spinor.js';

/** An ellipsoid with so few slices is not searched. */
const FEW_SLICES = 30n;
const STEPS_PER_SLICE = 40;
/** More than the first round tries, so that the method `reciprocity` has its turn, with small symbols, first. */
const SECTIONS_BEFORE_SYMBOL = 60;

function onlyVertex(goal: Goal, squares: Squares, prime?: bigint): Outcome {
  const step = coneRule.step({ prime, primes: prime ? supportOf(prime) : [] });
  const vertex = vertexOf(squares);
  return { kind: 'proof', proof: { step, cases: [] }, points: solutionsAmong(goal, vertex ? [vertex] : []) };
}

const sliceCount = (squares: Squares): bigint => lastRange(squares).reduce((from, to) => to - from + 1n);

/** Slices an ellipsoid into at most `most` ellipsoids of fewer variables, in a reduced basis if that halves their number. */
function bySlices(goal: Goal, squares: Squares, most: bigint, context: Context): Outcome | undefined {
  const arity = goal.variables.length;
  const sliced = (ellipsoid: Goal): Outcome | undefined => context.apply(ellipsoid, sectionsRule.step({}));
  const reduction = reduceLattice(hessian(goal.equation, arity));
  if ('isotropic' in reduction) return undefined;
  const backward = affineImages(reduction.basis);
  const count = sliceCount(completeSquares(goal.equation.compose(backward), arity) as Squares);
  if (count > most) return undefined;
  if (sliceCount(squares) <= 2n * count + 2n) return sliced(goal);
  const forward = solveLinearMany(reduction.basis, unitVectors(arity)).map((dual) =>
    Polynomial.linear(dual?.numerators ?? []),
  );
  const variables = freshNames(goal.variables, arity);
  return context.apply(goal, changeRule.step({ variables, forward, backward, denominator: 1n }), sliced);
}

function bySearch(goal: Goal, primes: readonly bigint[], context: Context): Outcome | undefined {
  // A case of another method is mostly one to refute, so little is spent on looking for its solutions.
  // A section of a system has finitely many points, which are seldom integers once the planes grow.
  const isBrief = context.depth > 0 || (goal.equalities.length > 0 && context.round === 2);
  const most = context.round < 2 ? 40 : isBrief ? 200 : Infinity;
  let tried = 0;
  for (const point of searchFibres(goal, primes)) {
    if (point) return solution(point);
    context.noteUntilSolved(`no solution on ${++tried} plane sections`);
    if (tried >= most) break;
    const isDoubtful = tried === SECTIONS_BEFORE_SYMBOL && goal.variables.length === 3;
    const proof = isDoubtful && share(0.5, () => spinorObstruction(goal, context));
    if (proof) return { kind: 'proof', proof, points: [] };
  }
  return undefined;
}

function decideQuadric(goal: Goal, context: Context): Outcome | undefined {
  const arity = goal.variables.length;
  const matrix = extendedHessian(goal.equation, arity);
  const cylinder = cylinderOf(matrix);
  if (cylinder.rulings.length > 0) {
    const outcome = solveCylinder(goal, cylinder, context);
    return outcome ?? (context.want === 'one' && goal.conditions.length > 0 ? bySearch(goal, [], context) : undefined);
  }
  const squares = completeSquares(goal.equation, arity);
  const cone = squares?.constant === 0n ? squares : undefined;
  const ellipsoid = squares && isDefinite(squares.weights) ? squares : undefined;
  if (cone && ellipsoid) return onlyVertex(goal, cone);
  const primes: bigint[] = [];
  const local = share(0.5, (): Outcome | undefined => {
    for (const prime of primesOfLowRank(matrix)) {
      if (cone && isAnisotropicAt(cone.weights, prime)) return onlyVertex(goal, cone, prime);
      const proof = localObstruction(goal, prime);
      if (proof) return { kind: 'proof', proof, points: [] };
      primes.push(prime);
    }
    return undefined;
  });
  if (local) return local;
  if (!ellipsoid) return context.want === 'one' ? bySearch(goal, primes, context) : undefined;
  const isLarge = context.want === 'one' && sliceCount(ellipsoid) > FEW_SLICES;
  const slicingSteps = STEPS_PER_SLICE * Number(sliceCount(ellipsoid)) * (arity > 3 ? 1000 : 1);
  const found = isLarge
    ? within(Math.min(stepsLeft() / 3, 3 * slicingSteps), () => bySearch(goal, primes, context))
    : undefined;
  // A small ellipsoid is left to the method `inequality`, whose proof is one step.
  if (found || context.round < 2) return found;
  return bySlices(goal, ellipsoid, BigInt(Math.floor(Math.min(stepsLeft(), 4e6) / STEPS_PER_SLICE)), context);
}

export const quadric: Method = {
  name: 'quadric',
  summary: 'quadratic equations in three or more variables, by local conditions and plane sections',
  run: (goal, context) =>
    goal.equation.degree === 2 && goal.variables.length >= 3 ? decideQuadric(goal, context) : undefined,
};
