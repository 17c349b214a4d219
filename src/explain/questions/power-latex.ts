// The polynomials of a goal with powers, in which each power is written as one: 3^{x} - 2^{2y}.
import { indices } from '../../algebra/integers.js';
import { exponentOf } from '../../algebra/monomial.js';
import { type Point, Polynomial } from '../../algebra/polynomial.js';
import type { PolynomialFact, Power } from '../../proof/facts.js';
import { allEquations, type Goal } from '../../proof/goal.js';
import { asVariable, isDefinition } from '../../proof/rules/arithmetic/bounds.js';
import { powersOf } from '../../proof/rules/exponents/powers.js';
import { listed, type Prose } from '../document.js';
import { nameLatex, pointsLatex, polynomialLatex, strongestOf } from '../math.js';
import { signedSum } from '../rules/p-adic.js';

/** What it takes to read a polynomial. */
export interface Names {
  readonly variables: readonly string[];
  readonly powers: readonly Omit<Power, 'kind'>[];
  /** Powers and factorials, each written in the place of the variable that is its value. */
  readonly definitions?: readonly PolynomialFact[];
}

const polynomialFactsOf = ({ facts }: Goal): PolynomialFact[] => facts.filter((fact) => fact.kind !== 'power');

export function namesOf(goal: Goal): Names {
  const all = polynomialFactsOf(goal).filter((fact) => isDefinition(fact) && asVariable(fact.terms[0]) !== undefined);
  const isFirst = (fact: PolynomialFact): boolean =>
    fact === all.find(({ terms }) => terms[0].equals(fact.terms[0])) &&
    fact.terms.slice(1).every((p) => p.degreeIn(fact.terms[0].span - 1) <= 0);
  return { variables: goal.variables, powers: powersOf(goal), definitions: all.filter(isFirst) };
}

const isDefined = (x: number, { powers, definitions = [] }: Names): boolean =>
  powers.some(({ variable }) => variable === x) || definitions.some(({ terms }) => terms[0].span === x + 1);

/** In brackets, unless it is a number or a letter. */
export function atomLatex(p: Polynomial, names: Names): string {
  const latex = powersLatex(p, names);
  return /^(?:\d+|[A-Za-z](?:_\{\w+\})?)$/.test(latex) ? latex : `(${latex})`;
}

/** The k-th power of what a fact defines. */
export function definitionLatex(fact: PolynomialFact, k: number, names: Names): string {
  const inner = { ...names, definitions: names.definitions?.filter((other) => other !== fact) };
  const first = atomLatex(fact.terms[1], inner);
  if (fact.kind === 'raised') return `${first}^{${powersLatex(fact.terms[2].mul(BigInt(k)), inner)}}`;
  return k > 1 ? `(${first}!)^{${k}}` : `${first}!`;
}

export function powersLatex(polynomial: Polynomial, names: Names): string {
  const { variables, powers, definitions = [] } = names;
  if (powers.length + definitions.length === 0) return polynomialLatex(polynomial, variables);
  const terms = polynomial.terms.map(({ coefficient, monomial }): [bigint, string[]] => {
    const raised = powers.flatMap(({ variable, base, exponent }) => {
      const k = exponentOf(monomial, variable);
      return k > 0 ? [`${base}^{${k > 1 ? k : ''}${nameLatex(variables[exponent])}}`] : [];
    });
    const rest = monomial.map((k, i) => (isDefined(i, names) ? 0 : k));
    const defined = definitions.flatMap((fact) => {
      const k = exponentOf(monomial, fact.terms[0].span - 1);
      return k > 0 ? [definitionLatex(fact, k, names).replace(/!$/, '!\\,')] : [];
    });
    const plain = polynomialLatex(Polynomial.term(1n, rest), variables);
    // Without a dot, t·t^d would read as one name.
    const repeatsBase = /^[A-Za-z]/.test(defined[0] ?? '') && plain.endsWith(defined[0][0]);
    return [coefficient, [...raised, repeatsBase ? `${plain} \\cdot ` : plain, ...defined]];
  });
  return signedSum(terms).replace(/!\\,(?=$| [+-])/g, '!') || '0';
}

/** `polynomial relation 0`, with no negative term. */
function balancedLatex(polynomial: Polynomial, names: Names, relation: '=' | '\\ge'): string {
  const left = polynomial.mapCoefficients((c) => (c > 0n ? c : 0n));
  const sides = [left, left.sub(polynomial)].map((side) => powersLatex(side, names));
  return left.isConstant ? `${sides[1]} ${relation === '=' ? '=' : '\\le'} ${sides[0]}` : sides.join(` ${relation} `);
}

export const powerEquation = (equation: Polynomial, goal: Goal): Prose =>
  `$${balancedLatex(equation, namesOf(goal), '=')}$`;

function factProse(fact: PolynomialFact, names: Names): Prose {
  const terms = fact.terms.map((p) => powersLatex(p, names));
  if (isDefinition(fact)) return `$${terms[0]} = ${definitionLatex(fact, 1, names)}$`;
  if (fact.kind === 'coprime') return `$\\mathrm{gcd}(${terms.join(', ')}) = 1$`;
  return `$${terms[0]}$ ${fact.kind === 'prime' ? 'prime' : 'not prime'}`;
}

/** Its conditions and facts, without the bounds that a fact or another bound makes plain. */
function limitsOf(goal: Goal): Prose[] {
  const [names, facts] = [namesOf(goal), polynomialFactsOf(goal)];
  const isPlain = (g: Polynomial): boolean =>
    facts.some(
      (fact) =>
        (fact.kind === 'prime' || isDefinition(fact)) && g.equals(fact.terms[0].sub(isDefinition(fact) ? 1n : 2n)),
    );
  return [
    ...strongestOf(goal.conditions)
      .filter((g) => !isPlain(g))
      .map((g) => `$${balancedLatex(g, names, '\\ge')}$`),
    ...facts.filter((fact) => !names.definitions?.includes(fact)).map((fact) => factProse(fact, names)),
  ];
}

export const limitsProse = (goal: Goal): Prose => listed(limitsOf(goal));

export const equationsProse = (goal: Goal): Prose =>
  listed(
    allEquations(goal)
      .filter((e) => !e.isZero)
      .map((e) => powerEquation(e, goal)),
  );

export const goalProse = (goal: Goal): Prose =>
  [equationsProse(goal), limitsProse(goal)].filter(Boolean).join(' with ') || 'Any values';

/** What a case says that its parent does not, or nothing. */
export function newsProse(goal: Goal, parent: Goal): Prose {
  const statementsOf = (of: Goal): Prose[] => [
    ...allEquations(of)
      .filter((e) => !e.isZero)
      .map((e) => powerEquation(e, of)),
    ...limitsOf(of),
  ];
  const keyOf = (prose: Prose): string =>
    prose.includes(' = ') ? prose.slice(1, -1).split(' = ').sort().join() : prose;
  const known = new Set(statementsOf(parent).map(keyOf));
  return listed(statementsOf(goal).filter((prose) => !known.has(keyOf(prose))));
}

/** The variables that are not written as powers or factorials. */
export const shownVariables = (goal: Goal): number[] =>
  indices(goal.variables.length).filter((i) => !isDefined(i, namesOf(goal)));

/** "(n, x) = (3, 1), (4, 3)", without the powers. */
export function valuesProse(points: readonly Point[], goal: Goal): Prose {
  const shown = shownVariables(goal);
  return `$${pointsLatex(
    points.map((point) => shown.map((i) => point[i])),
    shown.map((i) => goal.variables[i]),
  )}$`;
}
