// A system with finitely many complex solutions has a consequence in one variable, whose integer roots are the cases.
import { allEquations } from '../../proof/goal.js';
import { idealRule } from '../../proof/rules/consequences/ideal.js';
import { rootsRule } from '../../proof/rules/core/roots.js';
import { eliminant, groebnerBasis, isZeroDimensional } from '../../toolbox/polynomials/groebner.js';
import type { Method, Settle } from '../method.js';

export const finiteSystem: Method = {
  name: 'finite-system',
  summary: 'a system with finitely many complex solutions, by a Gröbner basis',
  run(goal, context) {
    if (goal.equalities.length === 0) return undefined;
    const equations = allEquations(goal).filter((e) => !e.isZero);
    const used = [...new Set(equations.flatMap((e) => e.variables()))];
    if (equations.length < used.length || equations.some((e) => e.variables().length < 2)) return undefined;
    const basis = groebnerBasis(equations);
    if (!isZeroDimensional(basis, used)) return undefined;
    const consequence = eliminant(basis, Math.max(...used));
    // Each root leaves a system of the same kind.
    const again: Settle = (part, _, want) =>
      (want === context.want ? finiteSystem.run(part, context) : undefined) ?? context.solve(part, { want });
    const byRoots: Settle = (part, _, want) =>
      part.equation.isConstant ? context.solve(part, { want }) : context.apply(part, rootsRule.step({}), again);
    return consequence && context.apply(goal, idealRule.step({ pairs: basis.pairs, consequence }), byRoots);
  },
};
