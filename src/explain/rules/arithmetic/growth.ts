// Where the lower bounds come from that the rule `relax` gives to powers and factorials.
import { bitLength, factorial, gcd, indices, integersBetween, min, power } from '../../../algebra/integers.js';
import { Polynomial } from '../../../algebra/polynomial.js';
import type { CheckedProof } from '../../../proof/checker.js';
import type { PolynomialFact } from '../../../proof/facts.js';
import type { Goal } from '../../../proof/goal.js';
import { isDefinition } from '../../../proof/rules/arithmetic/bounds.js';
import { Draft } from '../../../proof/rules/arithmetic/draft.js';
import type { View } from '../../../proof/rules/arithmetic/relax.js';
import { powersOf } from '../../../proof/rules/exponents/powers.js';
import { inline, type Prose } from '../../document.js';
import { productLatex } from '../../math.js';
import { own } from '../../naming/own-letters.js';
import { atomLatex, definitionLatex, type Names, namesOf, powersLatex } from '../../questions/power-latex.js';

const MOST_TERMS_SHOWN = 4;

const shortened = (terms: readonly string[], dots: string): readonly string[] =>
  terms.length > MOST_TERMS_SHOWN ? [...terms.slice(0, 2), dots, terms[terms.length - 1]] : terms;

function factorialProse(fact: PolynomialFact, least: bigint, degree: number, names: Names): Prose {
  const [n, j] = [fact.terms[1], min(least, BigInt(degree))];
  const factors = integersBetween(0n, j - 1n).map((i) => atomLatex(n.sub(i), names));
  const bound = productLatex([`${factorial(least - j)}`, ...shortened(factors, ' \\cdots ')]);
  const why = j > 0n ? `keeping the largest ${j > 1n ? `${j} factors` : 'factor'} gives` : 'we have';
  return `As $${powersLatex(n, names)} \\ge ${least}$, ${why} $${definitionLatex(fact, 1, names)} \\ge ${bound}$.`;
}

function powerProse(
  fact: PolynomialFact,
  [base, least]: readonly bigint[],
  j: bigint,
  degree: number,
  names: Names,
): Prose {
  const [, a, e] = fact.terms;
  const given = [
    ...(a.isConstant ? [] : [`${powersLatex(a, names)} \\ge ${base}`]),
    `${powersLatex(e, names)} \\ge ${least}`,
  ];
  const factor = a.pow(Number(j)).mul(power(base, Number(least - j)));
  const opening = `As ${inline(given)}, we have $${definitionLatex(fact, 1, names)} \\ge `;
  const twice = 2n * BigInt(bitLength(base) - 1);
  if (degree === 0 || twice === 0n) return `${opening}${powersLatex(factor, names)}$.`;
  const excess = e.sub(least);
  const rest = `${base}^{${powersLatex(excess, names)}}`;
  const rate = gcd(twice, 3n) === 3n ? `${twice / 3n}` : `\\frac{${twice}}{3}`;
  const t = own`\\lambda`;
  const series = indices(degree + 1).map((i) => (i === 0 ? '1' : i === 1 ? t : `${t}^{${i}}/${factorial(BigInt(i))}`));
  return `${opening}${productLatex([(factor.terms.length > 1 ? atomLatex : powersLatex)(factor, names), rest])}$. Since $\\log ${base} > ${rate}$, the exponential series gives $${rest} \\ge ${shortened(series, '\\dots').join(' + ')}$ for $${t} = ${productLatex([rate, atomLatex(excess, names)])}$.`;
}

/** For each power or factorial that the conditions of `used` bound. */
export function growthProse({ goal, cases: [wider] }: CheckedProof, view: View, used: Goal): Prose[] {
  const { facts, bounds } = new Draft(goal);
  const names = namesOf(goal);
  const isKept = (p: Polynomial): boolean => p.variables().every((x) => view.kept.includes(x));
  const isIn = (g: Polynomial, { terms: [w] }: PolynomialFact): boolean =>
    w.variables().some((x) => g.degreeIn(view.kept.indexOf(x)) > 0);
  const staysPower = (fact: PolynomialFact): boolean =>
    powersOf(wider.goal).some(({ variable }) => isIn(Polynomial.variable(variable), fact));
  const bounded = facts.filter(
    (fact) =>
      isDefinition(fact) && isKept(fact.terms[0]) && !staysPower(fact) && used.conditions.some((g) => isIn(g, fact)),
  );
  const each = bounded.flatMap((fact) => {
    const operands = bounds.leastOperands(fact);
    const degree = isKept(fact.terms[fact.terms.length - 1]) ? view.inExponent : 0;
    if (fact.kind === 'factorial') return degree > 0 ? [factorialProse(fact, operands[1], degree, names)] : [];
    const j = isKept(fact.terms[1]) && !fact.terms[1].isConstant ? min(operands[1], BigInt(view.inBase)) : 0n;
    return degree > 0 || j > 0n ? [powerProse(fact, operands, j, degree, names)] : [];
  });
  const areCompared = (kind: string): boolean =>
    used.conditions.some((g) => bounded.filter((fact) => fact.kind === kind && isIn(g, fact)).length > 1);
  return [
    ...each,
    ...(areCompared('factorial') ? ['A factorial is at least its last factor times any earlier one.'] : []),
    ...(areCompared('raised')
      ? ['The ratio of a larger to a smaller power with the same exponent grows with that exponent.']
      : []),
  ];
}
