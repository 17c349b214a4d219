// Descent in a number field, for a curve c·yⁿ = f(x) that has points at every place but no rational point.

import type { Polynomial } from '../../../algebra/polynomial.js';
import { integerRoots } from '../../../algebra/roots.js';
import { stepsLeft } from '../../../algebra/work.js';
import type { RationalStep } from '../../../proof/rational/rule.js';
import { superellipticRule, withDenominator } from '../../../proof/rational/rules/superelliptic.js';
import { monicOf } from '../../../proof/rules/superelliptic/root-field.js';
import type { PowerShape } from '../../../proof/rules/superelliptic/superelliptic.js';
import { tryInTurn } from '../../in-turn.js';
import { fieldsOf, findDescent } from '../../superelliptic/descent.js';
import { planOf, shapesIn } from '../../superelliptic/shapes.js';

/** A field costs about this many steps for each unit of its Minkowski bound. */
const STEPS_FOR_THE_BOUND = 60;
const LARGEST_BOUND = 300_000;
const LARGEST_PRIME = 500;

const isForm = ({ value, exponent, arguments: given }: PowerShape): boolean =>
  given.length === 1 && (value.length - 1) % exponent === 0 && integerRoots(monicOf(value)).length === 0;

function refutation(shape: PowerShape): RationalStep | undefined {
  const [plan] = planOf(withDenominator(shape));
  const searches = plan && fieldsOf(plan, Math.min(stepsLeft() / STEPS_FOR_THE_BOUND, LARGEST_BOUND));
  const data = searches && findDescent(plan, searches, LARGEST_PRIME)?.data;
  return data && superellipticRule.step({ ...data, base: shape.base, arguments: shape.arguments });
}

/** For an equation in two variables, which `plane` has as v0 and v1. */
export function descentStep(equation: Polynomial, plane: Polynomial): RationalStep | undefined {
  const used = equation.variables();
  const placed = (f: Polynomial): Polynomial => f.renumber((i) => used[i]);
  const shapes = [1, 0].flatMap((y) => shapesIn(plane, y)).filter(isForm);
  return tryInTurn(shapes, (shape) =>
    refutation({ ...shape, base: placed(shape.base), arguments: shape.arguments.map(placed) }),
  );
}
