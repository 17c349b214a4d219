// A binary form with no rational zero vanishes at integers A, B only if A = B = 0. This settles curves that split
// over a number field: some ratio A/B is an irrational constant on each of their components.
import { polynomial } from '../../codec.js';
import { withEqualities } from '../../goal.js';
import { demand } from '../../rejection.js';
import { defineRule, demandOver, sameVariables } from '../../rule.js';
import { demandVanishes } from './plane.js';
import { hasRationalZero } from './real-line.js';

const shape = { form: polynomial, first: polynomial, second: polynomial };

/** form(first, second) is a multiple of the equation. One case, with the equalities first = 0 and second = 0. */
export const anisotropicRule = defineRule('anisotropic', shape, (goal, { form, first, second }) => {
  demandOver(goal, first, second);
  const { degree } = form;
  demand(form.span <= 2 && form.isHomogeneous && degree > 0, 'the form must be homogeneous in v0 and v1');
  demand(
    form.degreeIn(0) === degree && !hasRationalZero(form.substitute(1, 1n).toDense()),
    'the form has a rational zero',
  );
  demandVanishes(goal, form.compose([first, second]), 'the vanishing of the form');
  return { branches: [sameVariables(withEqualities(goal, first, second))] };
});
