import { abs, gcd } from '../../algebra/integers.js';
import { Polynomial } from '../../algebra/polynomial.js';
import type { CheckedProof } from '../../proof/checker.js';
import { type NormFormData, normFormRule } from '../../proof/rules/norm-forms/norm-form.js';
import { formula, listed, type Prose } from '../document.js';
import { factorLatex, polynomialLatex } from '../math.js';
import { own, ownName } from '../naming/own-letters.js';
import { narrator } from '../narrator.js';
import { BY_MACHINE } from './by-machine.js';

/** Σ xᵢωᵢ, as a polynomial in the variables and θ over a denominator. */
function numberLatex(node: CheckedProof, { order, elements }: NormFormData): string {
  const { variables } = node.goal;
  const common = order.reduce((product, [denominator]) => product * denominator, 1n);
  const basis = order.map(([denominator, ...numerator]) =>
    Polynomial.fromCoefficients(numerator, variables.length).mul(common / denominator),
  );
  const sum = Polynomial.sum(elements.map((x, i) => Polynomial.combination(basis, x).mul(Polynomial.variable(i))));
  const [names, shared] = [[...variables, ownName('theta')], gcd(sum.content(), common)];
  return shared === common
    ? polynomialLatex(sum.over(shared), names)
    : `${factorLatex(sum.over(shared), names)}/${common / shared}`;
}

const fieldProse = ({ factor }: NormFormData): Prose =>
  `$${polynomialLatex(Polynomial.fromCoefficients(factor, 0), [ownName('theta')])} = 0$`;

export const normFormNarrator = narrator(normFormRule, {
  reason: (_node, data) =>
    `A solution would give a number of norm $${data.norm}$ in the field with ${fieldProse(data)}, which ${data.groups.length > 0 ? 'its units and class group rule' : 'the splitting of primes rules'} out.`,
  tell(node, data) {
    const { norm, support, groups } = data;
    const alpha = own`\\alpha`;
    const opening = [
      `Let ${fieldProse(data)}. The equation says that the algebraic integer`,
      formula(`${alpha} = ${numberLatex(node, data)}`),
      `has the norm $${norm}$, so it generates an ideal of norm $${abs(norm)}$.`,
    ];
    if (groups.length === 0)
      return [...opening, `The primes split in such a way that no such ideal can hold it${BY_MACHINE}.`];
    const primes = listed(groups.map(({ prime }) => `$${prime}$`));
    return [
      ...opening,
      own`Let $S$ be the prime ideals above $${support.join(', ')}$. Up to a known number, each such ideal is a product of these.`,
      own`The certificate has as many independent $S$-units as Dirichlet's theorem allows, so they give the valuations of all $S$-units modulo the powers of ${primes}.`,
      `None of those products has such valuations, with a norm of the right sign${BY_MACHINE}. So there is no such $${alpha}$.`,
    ];
  },
});
