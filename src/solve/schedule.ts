// The paper's unified algorithm. The solver goes down this table once for each round, and stops at the first answer.
// Quick effort is round 0, normal effort goes on to round 2, and deep effort to round 4. Subgoals take the same path.

import { arithmetic, forms } from '../methods/arithmetic/arithmetic.js';
import { paths } from '../methods/arithmetic/paths.js';
import { smallFactValues } from '../methods/arithmetic/small-values.js';
import { ascent } from '../methods/ascent/ascent.js';
import { biluHanrot } from '../methods/bilu-hanrot/bilu-hanrot.js';
import { bounded } from '../methods/bounded/bounded.js';
import { cofactors } from '../methods/bounded/cofactors.js';
import { brauerManin } from '../methods/brauer-manin/brauer-manin.js';
import { classicalSet } from '../methods/conics/classical-set.js';
import { conic } from '../methods/conics/conic.js';
import { primitive } from '../methods/conics/primitive.js';
import { quadric } from '../methods/conics/quadric.js';
import { combinations } from '../methods/consequences/combinations.js';
import { commonBase } from '../methods/consequences/common-base.js';
import { finiteImage } from '../methods/consequences/finite-image.js';
import { finiteSystem } from '../methods/consequences/finite-system.js';
import { cubicReciprocity } from '../methods/cubic-reciprocity/cubic-reciprocity.js';
import { conjugateComponents } from '../methods/curves/conjugate-components.js';
import { jacobian } from '../methods/curves/jacobian.js';
import { leadingLine } from '../methods/curves/leading-line.js';
import { mordell } from '../methods/curves/mordell.js';
import { normalisation } from '../methods/curves/normalisation.js';
import { rationalCurve } from '../methods/curves/rational-curve.js';
import { resultantDivisor } from '../methods/curves/resultant-divisor.js';
import { runge } from '../methods/curves/runge.js';
import { descriptions } from '../methods/descriptions/describe.js';
import { finiteOrbits } from '../methods/descriptions/jumps.js';
import { congruence } from '../methods/elementary/congruence.js';
import { linear } from '../methods/elementary/linear.js';
import { factors, product } from '../methods/elementary/product.js';
import { smallSearch } from '../methods/elementary/small-search.js';
import { systems } from '../methods/elementary/systems.js';
import { constant, oneVariable, unusedVariable } from '../methods/elementary/trivial.js';
import { twoMonomials } from '../methods/elementary/two-monomials.js';
import { comparedPowers } from '../methods/exponents/comparison.js';
import {
  exponentParity,
  exponentSieve,
  exponentSize,
  powerCurves,
  powerFactors,
  powersAsUnknowns,
  powersInOtherEquation,
} from '../methods/exponents/exponents.js';
import { lines } from '../methods/exponents/lines.js';
import { smallExponents } from '../methods/exponents/small-exponents.js';
import { pari } from '../methods/external/pari.js';
import { genusOne } from '../methods/genus-one/genus-one.js';
import { inequality } from '../methods/inequality/inequality.js';
import { vieta } from '../methods/inequality/vieta.js';
import { lattice, linearPart } from '../methods/lattice/lattice.js';
import type { Labelled, Method, Outcome } from '../methods/method.js';
import { normForm } from '../methods/norm-forms/norm-form.js';
import { projective } from '../methods/rational/curves/projective.js';
import { walk } from '../methods/rational/explore.js';
import { RATIONAL_METHODS } from '../methods/rational/labels.js';
import { exceptions, reciprocity } from '../methods/reciprocity/reciprocity.js';
import { compositeSubstitution } from '../methods/reductions/composite.js';
import { curvedShear } from '../methods/reductions/curved-shear.js';
import { monomialSubstitution, symmetricSubstitution } from '../methods/reductions/image.js';
import { shift } from '../methods/reductions/shift.js';
import { sieveBeforeSUnits, sUnits, sUnitsAtOnce, sUnitsByClasses } from '../methods/s-units/s-units.js';
import { sievedFibres } from '../methods/search/bundles/sieved-fibres.js';
import { conicFibres } from '../methods/search/conic-fibres.js';
import { cofactorSieve, divisorSieve } from '../methods/search/divisor-sieve.js';
import { curveSieve, fibreSearch } from '../methods/search/fibre-search.js';
import { normFibres } from '../methods/search/norm-fibres.js';
import { backtracking } from '../methods/search/systems/backtracking.js';
import { equalVariables } from '../methods/search/systems/equal-variables.js';
import { cuts } from '../methods/sizes/contradiction.js';
import { vietaWithParameter } from '../methods/sizes/parameter.js';
import { quotient } from '../methods/sizes/quotient.js';
import { sizes } from '../methods/sizes/sizes.js';
import { symmetry } from '../methods/sizes/symmetry.js';
import { counting } from '../methods/sums/counting.js';
import { meetAfterProofs, meetBeforeProofs, meetProof, meetSearch } from '../methods/sums/meet.js';
import { boundedSumsets, sumsets } from '../methods/sums/sumsets.js';
import { coprimeFactors } from '../methods/superelliptic/coprime-factors.js';
import { superelliptic } from '../methods/superelliptic/superelliptic.js';
import { families } from '../methods/surfaces/find-family.js';
import { surfaceCurves } from '../methods/surfaces/surface-curves.js';
import { thue } from '../methods/thue/thue.js';
import type { Goal } from '../proof/goal.js';

/**
 * `whole` keeps a method for the whole problem, and away from the cases that others leave. A line marked `all` runs only
 * where every solution is wanted, and one marked `one` only where a single solution will do. One marked `set` goes on
 * from a solution that another method has found, so `--only` does not leave it out.
 */
export type Scope = 'whole' | 'all' | 'one' | 'set';

export type Line<Input = Goal, Output = Outcome> = readonly [
  method: Method<Input, Output>,
  stepsByRound: readonly number[],
  scope?: Scope,
];

/** The method does not run in this round. */
const _ = 0;
/** The method limits itself, in proportion to the bounds N1 and N2. */
const OWN = Infinity;

// biome-ignore format: it is a table
export const SCHEDULE: readonly Line[] = [
  // round                 0    1    2    3    4
  // The elementary families.
  [constant,              [1e3, _,   _,   _,   _]],
  [oneVariable,           [2e4, 2e5, 3e6, 1e7, 5e7]],
  [unusedVariable,        [2e4, 2e5, 3e6, 1e7, 5e7]],
  [smallSearch,           [2e3, 5e3, _,   _,   _]],
  [lattice,               [5e4, 1e6, 1.2e7, 3e7, 1e8]],
  [backtracking,          [5e3, 6e5, 4e6, 2e7, 2e8], 'whole'],
  [systems,               [2e4, 2e5, 3e6, 1e7, 5e7]],
  [linear,                [2e4, 2e5, 3e6, 1e7, 5e7]],
  [congruence,            [5e3, 1e4, 5e5, _,   _]],
  [sumsets,               [3e3, 5e4, 1e6, _,   _]],
  [twoMonomials,          [2e4, 2e5, 3e6, 1e7, 5e7]],
  [smallExponents,        [2e5, 3e6, 2e7, 5e7, 2e8], 'whole'],
  [smallFactValues,       [2e4, 1e5, 6e5, 3e6, 1e7], 'whole'],
  [powersAsUnknowns,      [1e4, 1e5, 1e6, 4e6, 9e6]],
  [sieveBeforeSUnits,     [_,   2e5, _,   _,   _]],
  [sUnits,                [_,   4e6, _,   _,   _]],
  [powersInOtherEquation, [2e5, 3e6, 2e7, 5e7, 2e8]],
  [factors,               [2e4, 2e5, 3e6, 1e7, 5e7]],
  [product,               [2e4, 2e5, 3e6, 1e7, 5e7]],
  [meetBeforeProofs,      [_,   4e5, _,   _,   _], 'whole'],
  [meetSearch,            [_,   _,   4e6, 2e7, 2e8], 'whole'],
  [meetProof,             [_,   4e5, 6e6, 1.1e7, _]],
  [symmetry,              [3e4, 3e5, _,   _,   _], 'whole'],
  [inequality,            [2e3, _,   _,   _,   _]],
  [bounded,               [3e3, 2e5, 4e6, 1.1e7, _]], // The last stays within the checker's limit.
  [boundedSumsets,        [_,   2e5, 5e6, 1.1e7, _], 'whole'],
  [smallSearch,           [_,   _,   2e5, _,   _], 'whole'],

  // Several equations, quotients and roots.
  [commonBase,            [2e4, 5e5, 6e6, 2e7, _]],
  [combinations,          [1e5, 5e5, 3e6, 1e7, _]],
  [finiteSystem,          [6e5, _,   _,   _,   _], 'whole'],
  [finiteSystem,          [2e4, 2e6, 1e7, _,   4e7]],
  [cuts,                  [3e4, 2e5, _,   _,   _]],
  [sizes,                 [2e5, _,   _,   _,   _], 'whole'],
  [sizes,                 [2e4, 6e5, 4e6, 1e7, _]],
  [vietaWithParameter,    [_,   5e5, 2e6, 8e6, _]],
  [finiteImage,           [1e5, _,   _,   _,   _], 'whole'],
  [finiteImage,           [_,   6e5, 4e6, 2e7, _]],

  // Variable exponents.
  [comparedPowers,        [1e5, 5e5, _,   _,   _]],
  [exponentSieve,         [2e5, 3e6, 2e7, 5e7, 2e8]],
  [sUnitsAtOnce,          [8e5, _,   _,   _,   _], 'whole'],
  [sUnits,                [_,   _,   2e7, 5e7, _]],
  [powerFactors,          [1e5, 1.5e6, 1e7, 2.5e7, 1e8]],
  [exponentParity,        [1e5, 1.5e6, 1e7, 2.5e7, 1e8]],
  [sUnitsByClasses,       [_,   4e6, 2e7, 5e7, _]],
  [exponentSize,          [2e5, 3e6, 2e7, 5e7, 2e8]],
  [powerCurves,           [_,   3e6, 2e7, 5e7, 2e8]],
  [arithmetic,            [4e5, 2e6, 6e6, 3e7, 1e8], 'whole'],

  // Families with a complete theory.
  [conic,                 [3e3, 5e4, 5e6, _,   4e7]],
  [quadric,               [_,   2e4, 2e6, _,   4e7]],
  [primitive,             [2e3, 3e4, 1e6, _,   9e6]],
  [thue,                  [3e5, 2e6, 9e6, 3e7, 1e8]],
  [normForm,              [3e5, 2e6, 9e6, 3e7, 1e8]],
  [projective,            [_,   3e5, 5e6, _,   5e7]],
  [resultantDivisor,      [2e3, 5e4, 3e6, 9e6, _]],
  [conjugateComponents,   [_,   5e4, 3e6, 9e6, _]],
  [runge,                 [_,   5e4, 3e6, 9e6, _]],
  [normalisation,         [_,   5e4, 3e6, 9e6, _]],
  [genusOne,              [8e4, 3e5, 6e6, 3e7, _], 'all'],
  [mordell,               [_,   1e6, 9e6, 3e7, _], 'all'],

  // Searches that cost less than a failed proof.
  [curveSieve,            [5e2, _,   _,   _,   _]],
  [fibreSearch,           [2e3, _,   _,   _,   _]],
  [equalVariables,        [5e3, _,   _,   _,   _], 'whole'],
  [curveSieve,            [_,   _,   OWN, _,   _], 'whole'],

  // Obstructions. A short run of reciprocity settles most of what comes this far, for less than the sieve or a failed
  // descent, and its proofs are the shortest. A long run fails slowly, so it waits for the other symbols.
  [inequality,            [_,   3e4, 1e6, 5e6, 1e7]],
  [finiteOrbits,          [_,   3e5, 1e6, 5e6, 2e7]],
  [cofactors,             [_,   2e5, 3e6, 9e6, _], 'whole'],
  [reciprocity,           [_,   1e5, _,   _,   _]],
  [meetAfterProofs,       [_,   4e5, _,   _,   _], 'whole'],
  [vieta,                 [_,   8e4, 1e6, 5e6, 2e7]],
  [quotient,              [_,   8e5, 5e6, 1.1e7, _], 'whole'],
  [exceptions,            [_,   1.5e5, _, _,   _], 'all'],
  [genusOne,              [_,   3e5, 1e6, 3e7, _], 'one'],
  [curveSieve,            [_,   OWN, _,   _,   _], 'whole'],
  [mordell,               [_,   2e5, 9e6, 3e7, _], 'one'],
  [leadingLine,           [_,   5e4, 3e6, 9e6, _]],
  [jacobian,              [_,   5e4, 3e6, 9e6, _]],
  [rationalCurve,         [_,   1e6, 9e6, 3e7, _]],
  [cubicReciprocity,      [_,   5e4, 6e5, 5e6, _]],
  [superelliptic,         [_,   1e6, 9e6, 3e7, 1e8]],
  [coprimeFactors,        [_,   2e6, 9e6, 3e7, _]],
  [biluHanrot,            [_,   3e6, 3e7, 3e8, _], 'all'],
  [reciprocity,           [_,   _,   2e5, _,   _]],
  [brauerManin,           [_,   _,   2e6, 1.5e7, 1e8]],
  [genusOne,              [_,   _,   6e6, _,   _], 'one'],
  [biluHanrot,            [_,   _,   6e6, _,   _], 'one'], // Small fields cost less than the next line's failure.
  [reciprocity,           [_,   _,   4e6, 5e6, _]],
  [exceptions,            [_,   _,   _,   5e6, _], 'all'],
  [sievedFibres,          [_,   _,   _,   _,   OWN], 'whole'],
  [reciprocity,           [_,   _,   _,   _,   4e7]],

  // Where it applies it reaches further than any search, so at deep effort it does not wait for them.
  [biluHanrot,            [_,   _,   _,   3e8, _], 'one'],

  // Large solutions.
  [curveSieve,            [_,   _,   _,   OWN, OWN], 'whole'],
  [equalVariables,        [_,   1e5, 1e6, _,   _], 'whole'],
  [fibreSearch,           [_,   OWN, _,   _,   _], 'whole'],
  [ascent,                [_,   1.5e5, 2e6, 1e7, 4e7], 'whole'],
  [conicFibres,           [_,   OWN, OWN, OWN, OWN], 'whole'],
  [normFibres,            [_,   OWN, OWN, OWN, OWN], 'whole'],
  [divisorSieve,          [_,   OWN, OWN, OWN, OWN], 'whole'],
  [cofactorSieve,         [_,   _,   OWN, OWN, OWN], 'whole'],
  [sievedFibres,          [_,   _,   OWN, OWN, _], 'whole'],
  [fibreSearch,           [_,   _,   OWN, OWN, OWN], 'whole'],
  [surfaceCurves,         [_,   _,   5e6, _,   4e7], 'whole'],

  // A curve on which no search has found a point.
  [biluHanrot,            [_,   _,   3e7, _,   _], 'one'],

  // Reductions to another equation, which goes through this table in its turn.
  [linearPart,            [_,   2e5, 3e6, 1e7, _], 'whole'],
  [monomialSubstitution,  [_,   2e5, 4e6, 2e7, 6e7], 'whole'],
  [compositeSubstitution, [_,   1e6, 9e6, 2e7, 6e7], 'whole'],
  [symmetricSubstitution, [_,   2e5, 4e6, 2e7, 6e7], 'whole'],
  [curvedShear,           [_,   1e6, 9e6, 2e7, 6e7], 'whole'],
  [shift,                 [_,   2e5, 4e6, 2e7, 6e7], 'whole'],

  // Last, so that nothing is taken on trust that normal effort can prove.
  [pari,                  [_,   _,   2e7, _,   6e7], 'whole'],
];

/** These refute a whole goal or nothing, so they are of no use once a solution is known. */
export const isObstruction = (method: Labelled): boolean =>
  [reciprocity, cubicReciprocity, brauerManin].some((other) => other === method);

/** With `all`, for a goal that has a solution: the ways to show that it has infinitely many, and to describe them. */
// biome-ignore format: it is a table
export const SET_SCHEDULE = {
  // round                       0      1      2      3       4
  glance:      [families,       [2500,  _,     _,     _,      _],   'set'],
  classical:   [classicalSet,   [2e5,   8e5,   6e6,   2e7,    8e7], 'set'],
  family:      [families,       [5e4,   2e5,   1.5e6, 5e6,    2e7], 'set'],
  lines:       [lines,          [5e4,   7.5e5, 5e6,   1.25e7, 5e7], 'set'],
  paths:       [paths,          [1e5,   5e5,   2e6,   8e6,    3e7], 'set'],
  forms:       [forms,          [3e5,   1e6,   2e6,   8e6,    3e7], 'set'],
  count:       [counting,       [3e5,   2e6,   1.1e7, _,      _],   'set'],
  description: [descriptions,   [1.5e5, 6e5,   2e6,   8e6,    3e7], 'set'],
} as const;

/** Over the rationals a round is one walk through the cases, on these steps. Its methods have a table of their own. */
export const RATIONAL_WALK = [walk, [3e5, _, 8e6, _, 8e7], 'set'] as const;

const NAMED = [...SCHEDULE, ...Object.values(SET_SCHEDULE)]
  .map(([method]): Labelled => method)
  .concat(RATIONAL_METHODS);

/** One for each name, in the order of their first attempt. */
export const METHODS = NAMED.filter((method, i) => NAMED.findIndex(({ name }) => name === method.name) === i);
