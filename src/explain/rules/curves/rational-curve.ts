import { Polynomial } from '../../../algebra/polynomial.js';
import { contentBound, denominatorsOf, rationalCurveRule } from '../../../proof/rules/curves/rational-curve.js';
import { formula } from '../../document.js';
import { latexIn, nameLatex, polynomialLatex } from '../../math.js';
import { narrator } from '../../narrator.js';

export const RATIONAL_CURVE_NARRATOR = narrator(rationalCurveRule, {
  renews: (_node, _data, _variable, index) => index > 0,
  reason: (_node, data) =>
    `The curve has a rational parametrisation, whose denominator $${polynomialLatex(data.forms[2], data.names)}$ must divide $${contentBound(data)}$.`,
  tell(node, data, teller) {
    const { ratio, forms, multipliers, names } = data;
    const [apart, ...cases] = node.cases;
    const [U, V] = ratio.map((f) => latexIn(node, f));
    const [a, b] = names.map(nameLatex);
    const latex = (f: Polynomial): string => polynomialLatex(f, names);
    const Z = latex(forms[2]);
    const coordinates = node.goal.variables.map((name, i) => `(${Z}) ${nameLatex(name)} = ${latex(forms[i])}`);
    const identities = multipliers.map((row) => {
      const products = row.flatMap((f, j) => (f.isZero ? [] : [`(${latex(f)})(${latex(forms[j])})`]));
      return `${products.join(' + ')} = ${latex(Polynomial.combination(row, forms))}`;
    });
    const sign = forms[2].degree % 2 === 0 ? '' : ` Changing the signs of $${a}$ and $${b}$ makes it positive.`;
    return [
      `First let $${U} = 0$ and $${V} = 0$.`,
      ...teller.tell(apart),
      `Otherwise divide $${U}$ and $${V}$ by their greatest common divisor, and call the quotients $${a}$ and $${b}$. On the curve,`,
      formula(`${coordinates[0]},`),
      formula(`${coordinates[1]}.`),
      `So $${Z}$ divides both right sides, and with them`,
      formula(`${identities[0]},`),
      formula(`${identities[1]}.`),
      `As $${a}$ and $${b}$ are coprime, it divides $${contentBound(data)}$.${sign}`,
      ...teller.cases(
        cases,
        denominatorsOf(data).map((d) => `$${Z} = ${d}$`),
      ),
      'Only a solution that makes both coordinates integers counts.',
    ];
  },
});
