// Thue equations, by Baker's method. A form with a factor is left to `product`, whose cases may come back here.
import { Imprecise } from '../../algebra/balls/ball.js';
import { rootEnclosures } from '../../algebra/balls/root-enclosures.js';
import type { Point } from '../../algebra/polynomial.js';
import { type Goal, solutionsAmong } from '../../proof/goal.js';
import { factorOver } from '../../proof/primes.js';
import { Rejection } from '../../proof/rejection.js';
import { type Form, type Sublattice, thueEquationOf, unitLattices } from '../../proof/rules/thue/forms.js';
import { rootsOn, smallSolutions } from '../../proof/rules/thue/small-solutions.js';
import { MAX_THUE_DEGREE, type ThueData, thueRule } from '../../proof/rules/thue/thue.js';
import { primeCertificate } from '../../toolbox/factoring/factor-integer.js';
import type { KnownRoots } from '../../toolbox/number-fields/geometry.js';
import { comparePoints } from '../../toolbox/sieves/box-points.js';
import { applyStep } from '../apply.js';
import { type Context, type Method, type Outcome, solution } from '../method.js';
import { bitsLost, type FieldData, findFieldData, thueCertificate } from './certificate.js';
import { rootsOfSmallCubic, smallCubicField } from './cubic-field.js';
import { centringStep, isThueCurve, reducingStep } from './recognise.js';
import { reduceForm } from './reduce-form.js';

/** Solutions of a reduced form up to this size are looked for before the field is. */
const BITS_SEARCHED = 64;

/** The solutions on some lattices whose denominators have at most so many bits. Undefined if the precision fails. */
export function convergentSolutions(form: Form, lattices: readonly Sublattice[], bits: number): Point[] | undefined {
  try {
    const roots = rootEnclosures(form, 4 * bits + bitsLost(lattices));
    const bounds = roots.real.map(() => bits);
    return lattices.flatMap((lattice) => smallSolutions(lattice, rootsOn(roots, lattice.form, lattice.basis), bounds));
  } catch (error) {
    if (error instanceof Rejection || error instanceof Imprecise) return undefined;
    throw error;
  }
}

function solveReduced(goal: Goal, want: Context['want'], note: Context['note']): Outcome | undefined {
  const equation = thueEquationOf(goal);
  const kind = `a Thue equation of degree ${goal.equation.degree}`;
  note(`${kind}, whose right side was not factored`);
  const primes = primeCertificate(equation.value);
  const factorisation = factorOver(equation.value, primes);
  note(`${kind}, whose right side has too many sublattices`);
  const lattices = unitLattices(equation, factorisation).map(reduceForm);
  const proof = (data: ThueData, points: Point[]): Outcome => ({
    kind: 'proof',
    proof: { step: thueRule.step(data), cases: [] },
    points,
  });
  if (lattices.length === 0) return proof({ primes, precision: 64, lattices: [] }, []);
  const likely = (want === 'one' && convergentSolutions(equation.form, lattices, BITS_SEARCHED)) || [];
  const [small] = solutionsAmong(goal, likely).sort(comparePoints);
  if (small) return solution(small);
  const hasRealRoot = goal.equation.degree % 2 === 1 || rootEnclosures(equation.form, 32).real.length > 0;
  note(`${kind}, but the units of its field were not found`);
  const ofValue = factorisation.map(([p]) => p);
  const certified = (field?: FieldData, known?: KnownRoots): ReturnType<typeof thueCertificate> => {
    if (hasRealRoot && !field) return undefined;
    note(`${kind}, but its bound was not reduced on all of ${lattices.length} sublattices`);
    return thueCertificate(equation.form, primes, lattices, field, known);
  };
  const known = rootsOfSmallCubic(equation, lattices);
  const solved =
    (known && certified(smallCubicField(equation.form, known, lattices), known)) ??
    certified(hasRealRoot ? findFieldData(equation.form, ofValue, lattices) : undefined);
  if (!solved) return undefined;
  const points = solutionsAmong(goal, solved.points).sort(comparePoints);
  return want === 'one' && points.length > 0 ? solution(points[0]) : proof(solved.data, points);
}

function solveThueCurve(goal: Goal, want: Context['want'], note: Context['note']): Outcome | undefined {
  const step = centringStep(goal) ?? reducingStep(goal);
  if (!step) return solveReduced(goal, want, note);
  return applyStep(goal, step, want, (changed, _index, wanted) => solveThueCurve(changed, wanted, note));
}

export const thue: Method = {
  name: 'thue',
  summary: "Thue equations F(x, y) = m, by Baker's method",
  run(goal, { want, note }) {
    const { variables, equation } = goal;
    if (variables.length !== 2 || equation.degree < 3 || equation.degree > MAX_THUE_DEGREE) return undefined;
    return isThueCurve(equation) ? solveThueCurve(goal, want, note) : undefined;
  },
};
