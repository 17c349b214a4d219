// The two rules that go through the binary quartics of an elliptic curve.

import { Polynomial } from '../../../algebra/polynomial.js';
import type { CheckedProof } from '../../../proof/checker.js';
import type { DataOf } from '../../../proof/rule.js';
import { agreesModulo, mordellRule, type Weierstrass, weierstrassOf } from '../../../proof/rules/curves/mordell.js';
import {
  binaryForm,
  hessian,
  type Quartic,
  quarticsWithInvariants,
} from '../../../proof/rules/curves/quartic-forms.js';
import {
  isNegativeDefinite,
  isSquareModulo,
  rankZeroRule,
  torsionAbscissae,
} from '../../../proof/rules/curves/rank-zero.js';
import { hasRationalZero } from '../../../proof/rules/curves/real-line.js';
import { type Block, formula, type Prose, table } from '../../document.js';
import { latexIn, polynomialLatex, powerLatex, systemProse } from '../../math.js';
import { own, ownName } from '../../naming/own-letters.js';
import { narrator, type Teller } from '../../narrator.js';
import { BY_MACHINE, MOST_ENTRIES_SHOWN, shown } from '../by-machine.js';
import { signedFactor, signedSum } from '../p-adic.js';

/** The list of reduction theory, with a row of remarks on each form. */
function listBlocks(
  forms: readonly Quartic[],
  header: Prose[],
  row: (form: Quartic) => Prose[],
  teller: Teller,
): Block[] {
  const search = `Reduction theory bounds the coefficients of such a form, after a unimodular change of its variables. A search within the bounds${BY_MACHINE}`;
  if (forms.length === 0) return [`${search} finds none.`];
  const finding = `${search} finds ${forms.length === 1 ? 'one form' : `${forms.length} forms`}`;
  if (forms.length > MOST_ENTRIES_SHOWN) return [`${finding}.`];
  // A row is long, so that few fit into the text.
  return shown(finding, 'The quartic forms', [table(header, forms.map(row))], 2 * forms.length, teller);
}

/** The coefficients of Mordell's quartic at a point of the curve, those of u⁴ first. */
export function quarticAtPoint(curve: Polynomial, y: number): Polynomial[] {
  const x = 1 - y;
  const [c, b, a] = curve.coefficientsIn(y);
  const [mixed, cubic] = [b.derivative(x), a.mul(c.leadingCoefficient)];
  const bend = a.mul(c.derivative(x).derivative(x)).over(2n);
  return [
    Polynomial.ONE,
    mixed.mul(2n),
    mixed.pow(2).add(bend.mul(2n)),
    mixed
      .mul(bend)
      .mul(2n)
      .sub(cubic.mul(curve.derivative(y)).mul(4n)),
    bend.pow(2).sub(cubic.mul(a).mul(curve.derivative(x)).mul(4n)),
  ];
}

function mordellOpening(
  { goal }: CheckedProof,
  { variable, names }: DataOf<typeof mordellRule>,
  model: Weierstrass,
): Block[] {
  const pair = names.map((_, i) => polynomialLatex(Polynomial.variable(i), names)).join(', ');
  const level = polynomialLatex(model.level, goal.variables);
  const power = (i: number, k: number): string => (k === 0 ? '1' : powerLatex(Polynomial.variable(i), k, names));
  const terms = quarticAtPoint(goal.equation, variable).map((coefficient, k) =>
    signedFactor(coefficient, goal.variables, power(0, 4 - k), power(1, k)),
  );
  return [
    "We use Mordell's reduction. At an integer point of the curve, the quartic form",
    formula(signedSum(terms)),
    own`in $${pair}$ has the invariants $I = ${model.I}$ and $J = ${model.J}$. At $(1, 0)$ it is $1$, and its Hessian is $${level}$. So each equivalent form $G$, with its Hessian $H$, has integers $${pair}$ with`,
    formula(own`G(${pair}) = 1, \\qquad H(${pair}) = ${level}.`),
  ];
}

export const MORDELL_NARRATOR = narrator(mordellRule, {
  reason: ({ cases }) =>
    `By Mordell's reduction, an integer point comes from a quartic Thue equation with given invariants${cases.length === 0 ? ', and congruences exclude all of them' : ', and each of those is settled'}.`,
  tell(node, data, teller) {
    const { variable, names, moduli } = data;
    const { equation } = node.goal;
    const model = weierstrassOf(equation, variable) as Weierstrass;
    const row = (quartic: Quartic): Prose[] => {
      const form = binaryForm(quartic);
      const modulus = moduli.find((m) => !agreesModulo(equation, model, form, m));
      const fate = modulus === undefined ? 'is left' : `fails modulo $${modulus}$`;
      return [...[form, hessian(form)].map((f) => `$${polynomialLatex(f, names)}$`), fate];
    };
    const forms = quarticsWithInvariants(model.I, model.J);
    const opening = [
      ...mordellOpening(node, data, model),
      ...listBlocks(forms, [own`$G$`, own`$H$`, 'The form'], row, teller),
    ];
    if (forms.length === 0) return opening;
    const failure = 'the two equations and the curve have no common solution';
    if (node.cases.length === 0) return [...opening, `For each form, ${failure} modulo some number.`];
    const isLost = node.solutions.length === 0 && node.cases.some((child) => child.solutions.length > 0);
    return [
      ...opening,
      node.cases.length < forms.length ? `Where a form fails, ${failure} to that modulus.` : '',
      own`It remains to solve $G = 1$ for the forms that are left.`,
      ...teller.cases(
        node.cases,
        node.cases.map((child) => systemProse(child.goal)),
      ),
      isLost ? own`The values of $H$ at these solutions give no solution of the problem.` : '',
    ];
  },
});

const jacobianLatex = (c4: bigint, c6: bigint): string =>
  own`Y^{2} = ${polynomialLatex(Polynomial.fromCoefficients([-54n * c6, -27n * c4, 0n, 1n], 0), [ownName('X')])}`;

function descentBlocks({ c4, c6, moduli }: DataOf<typeof rankZeroRule>, teller: Teller): Block[] {
  const fate = (g: Quartic): Prose => {
    if (hasRationalZero(g)) return 'has a rational root';
    if (isNegativeDefinite(g)) return 'is negative definite';
    return `is no square modulo $${moduli.find((m) => !isSquareModulo(g, m))}$`;
  };
  const row = (g: Quartic): Prose[] => [`$${polynomialLatex(binaryForm(g), ['U', 'V'].map(ownName))}$`, fate(g)];
  return [
    own`A rational point that is not twice another would give an integral quartic form $G$ with the invariants $I = ${c4}$ and $J = ${2n * c6}$, which has no rational root and takes a square value at coprime integers (Birch and Swinnerton-Dyer; Cremona, Fisher and Stoll).`,
    ...listBlocks(quarticsWithInvariants(c4, 2n * c6), [own`$G$`, 'The form'], row, teller),
    "None qualifies. So every rational point is twice another, and by Mordell's theorem the curve has rank $0$.",
  ];
}

export const RANK_ZERO_NARRATOR = narrator(rankZeroRule, {
  reason: (_node, { c4, c6 }) =>
    `The curve maps to the elliptic curve $${jacobianLatex(c4, c6)}$, which has rank $0$ by a $2$-descent.`,
  tell(node, data, teller) {
    const { c4, c6, x, y, z } = data;
    const latex = (f: Polynomial): string => latexIn(node, f);
    const definitions = [formula(own`\\xi = ${latex(x)},`), formula(own`\\eta = ${latex(y)}.`)];
    const appendix = teller.appendix('The map to the elliptic curve', definitions);
    const abscissae = torsionAbscissae(c4, c6);
    const torsion = abscissae.length === 0 ? 'there is none' : own`they have $X = ${abscissae.join(', ')}$`;
    const labels = [own`$\\zeta = 0$`, ...abscissae.map((X) => own`$X = ${X}$`)];
    return [
      own`Put $\\zeta = ${latex(z)}$. With the polynomials $\\xi$ and $\\eta$ of ${appendix}, a solution with $\\zeta \\ne 0$ gives a rational point $(X, Y) = (\\xi/\\zeta^{2}, \\eta/\\zeta^{3})$ of the elliptic curve`,
      formula(`${jacobianLatex(c4, c6)}.`),
      ...descentBlocks(data, teller),
      `By the theorem of Nagell and Lutz its affine rational points are integral and bounded, and a search${BY_MACHINE} shows that ${torsion}.`,
      ...(abscissae.length === 0
        ? [own`So $\\zeta = 0$.`, ...teller.tell(node.cases[0])]
        : teller.cases(node.cases, labels)),
    ];
  },
});
