// The rules for primes, coprime numbers, powers and factorials, in words.

import { Polynomial } from '../../../algebra/polynomial.js';
import type { CheckedProof } from '../../../proof/checker.js';
import { allEquations } from '../../../proof/goal.js';
import { solvedRule } from '../../../proof/questions/forms.js';
import type { Rule } from '../../../proof/rule.js';
import {
  classesRule,
  orderExponentsRule,
  replaceRule,
  simplifyRule,
  valuesRule,
  zeroProductRule,
} from '../../../proof/rules/arithmetic/cases.js';
import { factCongruenceRule } from '../../../proof/rules/arithmetic/congruence.js';
import { termBeside } from '../../../proof/rules/arithmetic/define.js';
import { Draft } from '../../../proof/rules/arithmetic/draft.js';
import {
  coprimeDividesRule,
  coprimePowersRule,
  equalPowersRule,
  powerDividesRule,
  primeDividesRule,
  primeFactorsRule,
  primePowerOf,
  rootDividesRule,
} from '../../../proof/rules/arithmetic/euclid.js';
import { relaxRule, type View } from '../../../proof/rules/arithmetic/relax.js';
import {
  factorialDividesRule,
  fermatRule,
  leastPrimeRule,
  legendreRule,
  liftedMultiple,
  liftingRule,
  orderMultiple,
} from '../../../proof/rules/arithmetic/valuations.js';
import { uniqueFactorisationRule } from '../../../proof/rules/s-units/factorisation.js';
import { type Block, listed, type Prose } from '../../document.js';
import { nameLatex, productLatex } from '../../math.js';
import { caseBlocks, type Narrator, narrator, type Teller } from '../../narrator.js';
import {
  atomLatex,
  definitionLatex,
  equationsProse,
  goalProse,
  namesOf,
  newsProse,
  powerEquation,
  powersLatex,
  shownVariables,
  valuesProse,
} from '../../questions/power-latex.js';
import { neededBy, occursIn } from '../obvious.js';
import { growthProse } from './growth.js';

/** Writes the polynomials of one goal. */
interface Pen {
  plain(p: Polynomial): string;
  bracketed(p: Polynomial): string;
  product(...factors: Polynomial[]): string;
  equation(index: number): Polynomial;
}

function penOf({ goal }: CheckedProof): Pen {
  const names = namesOf(goal);
  const plain = (p: Polynomial): string => powersLatex(p, names);
  const factor = (p: Polynomial): string =>
    p.terms.length > 1 || p.leadingCoefficient < 0n ? `(${plain(p)})` : plain(p);
  return {
    plain,
    bracketed: (p) => atomLatex(p, names),
    product: (...factors) => productLatex(factors.map(factor)),
    equation: (index) => allEquations(goal)[index],
  };
}

/** What a case puts in the place of variables of its parent. */
function substitutions(node: CheckedProof, index: number): Prose[] {
  const { goal, images = [] } = node.branches[index];
  return shownVariables(node.goal).flatMap((x) => {
    const [name, image] = [nameLatex(node.goal.variables[x]), powersLatex(images[x], namesOf(goal))];
    return name === image ? [] : [`$${name} = ${image}$`];
  });
}

const isPoint = ({ goal, step }: CheckedProof): boolean => goal.variables.length === 0 && step.rule.name === 'evaluate';

/** The cases from `first` on. Those that are single solutions are named together. */
function tellCases(node: CheckedProof, teller: Teller, first = 0, alone: Prose = 'Then'): Block[] {
  const all = node.cases.map((part, index) => ({ part, index })).slice(first);
  if (all.length === 0)
    return first > 0 && node.cases[0].solutions.length === 0 ? [] : ['The other statements rule that out.'];
  const points = all.filter(({ part }) => isPoint(part)).flatMap(({ index }) => node.branches[index].lift([]));
  const found =
    points.length > 0 && shownVariables(node.goal).length > 0 ? [`This gives ${valuesProse(points, node.goal)}.`] : [];
  const cases = all
    .filter(({ part }) => !isPoint(part))
    .map(({ part, index }) => {
      const put = listed(substitutions(node, index));
      const rest = newsProse(part.goal, node.goal) || (put ? '' : goalProse(part.goal).replace(/^Any/, 'any'));
      return { put, rest, blocks: teller.tell(part) };
    });
  if (cases.length === 1) {
    const [{ put, rest, blocks }] = cases;
    const lead = found.length > 0 ? 'Otherwise' : alone;
    return [...found, `${lead} ${[put, rest].filter(Boolean).join(', which leaves ')}.`, ...blocks];
  }
  const labelled = cases.map(({ put, rest, blocks }) => ({
    label: put || rest,
    blocks: put && rest ? [`This leaves ${rest}.`, ...blocks] : blocks,
  }));
  return [...found, ...(cases.length > 0 ? caseBlocks(labelled, teller) : [])];
}

/** One sentence for the step, and then its cases. */
const stating = <Data>(rule: Rule<Data>, sentence: (data: Data, pen: Pen, node: CheckedProof) => Prose): Narrator =>
  narrator(rule, {
    reason: (node, data) => sentence(data, penOf(node), node),
    tell: (node, data, teller) => [sentence(data, penOf(node), node), ...tellCases(node, teller)],
  });

const outline = ({ goal }: CheckedProof): string =>
  allEquations(goal)
    .map((e) => `${e.terms.length} ${e.degree}`)
    .join();

/** The idea of a case, after the substitution that introduces its letters. */
function reasonOfCase(node: CheckedProof, index: number, teller: Teller): Prose {
  const part = node.cases[index];
  const isNew = shownVariables(part.goal).some((x) => !node.goal.variables.includes(part.goal.variables[x]));
  const put = isNew ? listed(substitutions(node, index)) : '';
  return `${put && `Put ${put}. `}${teller.reason(part)}`;
}

/** A step that is no idea of its own. */
const passing = <Data>(rule: Rule<Data>): Narrator =>
  narrator(rule, {
    reason: (node, _data, teller) =>
      node.cases.length > 0 ? reasonOfCase(node, 0, teller) : 'Its statements contradict each other.',
    tell(node, _data, teller) {
      const [next] = node.cases;
      if (!next) return ['Simplifying these statements gives a contradiction.'];
      const isAlike = substitutions(node, 0).length === 0 && outline(next) === outline(node);
      return isAlike ? teller.tell(next) : tellCases(node, teller);
    },
  });

function binomialLatex(
  { a, b, n, plus }: { a: Polynomial; b: bigint; n: Polynomial; plus: boolean },
  pen: Pen,
): string {
  return `${pen.bracketed(a)}^{${pen.plain(n)}} ${plus ? '+' : '-'} ${b === 1n ? 1 : `${b}^{${pen.plain(n)}}`}`;
}

function relaxedProse(node: CheckedProof, view: View, used = node.cases[0].goal): Prose {
  const {
    goal,
    cases: [wider],
  } = node;
  const names = namesOf(goal);
  const forgotten = (names.definitions ?? []).flatMap((fact) => {
    const name = goal.variables[fact.terms[0].span - 1];
    const position = wider.goal.variables.indexOf(name);
    const isUnknown = position >= 0 && shownVariables(wider.goal).includes(position) && occursIn(used, position);
    return isUnknown ? [`$${nameLatex(name)} = ${definitionLatex(fact, 1, names)}$`] : [];
  });
  const put = forgotten.length > 0 ? `Put ${listed(forgotten)}. ` : '';
  const growth = growthProse(node, view, used).map((sentence) => `${sentence} `);
  return `${put}${growth.join('')}${growth.length > 0 ? 'Now use' : 'Use'} only ${goalProse(used)}.`;
}

export const ARITHMETIC_NARRATORS: readonly Narrator[] = [
  passing(simplifyRule),
  passing(replaceRule),
  stating(
    uniqueFactorisationRule,
    ({ equation }, pen, { goal }) =>
      `In ${powerEquation(pen.equation(equation), goal)}, each prime has the same exponent on both sides.`,
  ),
  narrator(valuesRule, {
    reason(node, { on, from, to }, teller) {
      const [g, last] = [penOf(node).plain(on), node.cases.at(-1)];
      const split =
        from > to
          ? `It splits by whether $${g} \\ge ${from}$.`
          : `The values $${from} \\le ${g} \\le ${to}$ are settled by themselves.`;
      return last && !isPoint(last)
        ? `${split} In the last case: ${reasonOfCase(node, node.cases.length - 1, teller)}`
        : split;
    },
    tell(node, { on, from, to }, teller) {
      const g = penOf(node).plain(on);
      const split =
        from > to
          ? `Split by whether $${g} \\ge ${from}$.`
          : `Take ${from === to ? `$${g} = ${from}$` : `each value $${from} \\le ${g} \\le ${to}$`} by itself.`;
      const isThinned = node.cases.filter((part) => !isPoint(part)).length > 1 && node.cases.length <= to - from + 1n;
      const note = isThinned ? ['The other statements rule out what is not listed.'] : [];
      return [split, ...note, ...tellCases(node, teller, 0, 'The other statements allow only')];
    },
  }),
  stating(
    classesRule,
    ({ variable, modulus }, pen) => `Split by $${pen.plain(Polynomial.variable(variable))}$ modulo ${modulus}.`,
  ),
  stating(
    zeroProductRule,
    ({ factors }, pen) =>
      `The equation factors, so ${factors.map(({ factor }) => `$${pen.plain(factor)} = 0$`).join(' or ')}.`,
  ),
  stating(
    orderExponentsRule,
    ({ base, left, right }, pen) =>
      `Compare the exponents $${pen.plain(left)}$ and $${pen.plain(right)}$ of $${pen.plain(base)}$: the smaller power divides the larger.`,
  ),
  narrator(relaxRule, {
    reason: (node, view, teller) => `${relaxedProse(node, view)} ${teller.reason(node.cases[0])}`,
    tell: (node, view, teller) => [
      relaxedProse(node, view, neededBy(node.cases[0])),
      ...teller.tell(node.cases[0]),
      ...(node.cases[0].solutions.length > 0 ? ['Now the other statements must hold too.'] : []),
      ...tellCases(node, teller, 1),
    ],
  }),
  narrator(factCongruenceRule, {
    reason({ goal }, { modulus, primes }) {
      const names = primes.map((p) => `$${powersLatex(p, namesOf(goal))}$`);
      const unless = names.length > 0 ? ` unless ${names.join(' or ')} divides ${modulus}` : '';
      return `Modulo ${modulus}, ${equationsProse(goal) || 'this'} is impossible${unless}.`;
    },
    tell: (node, { primes }, teller) => [teller.reason(node), ...(primes.length > 0 ? tellCases(node, teller) : [])],
  }),
  stating(primeDividesRule, ({ prime, factors }, pen) => {
    const product = productLatex(
      factors.map(({ factor, exponent }) =>
        exponent > 1 ? `${pen.bracketed(factor)}^{${exponent}}` : pen.product(factor),
      ),
    );
    return `The prime $${pen.plain(prime)}$ divides $${product}$, and so it divides a factor.`;
  }),
  stating(
    coprimeDividesRule,
    ({ divisor, left, right }, pen) =>
      `$${pen.plain(divisor)}$ divides $${pen.product(left, right)}$ and is prime to $${pen.plain(right)}$, so it divides $${pen.plain(left)}$.`,
  ),
  stating(powerDividesRule, ({ divisor, left, right, multipliers }, pen) => {
    const c = left.mul(multipliers[0]).add(right.mul(multipliers[1])).content();
    return `The prime power $${pen.plain(divisor)}$ divides $${pen.product(left, right)}$. The gcd of these factors divides ${c}, so it divides ${c > 1n ? `${c} times ` : ''}one of them.`;
  }),
  stating(
    rootDividesRule,
    ({ divisor, root, exponent }, pen) =>
      `Since $${pen.bracketed(divisor)}^{${exponent}}$ divides $${pen.bracketed(root)}^{${exponent}}$, $${pen.plain(divisor)}$ divides $${pen.plain(root)}$.`,
  ),
  stating(primeFactorsRule, ({ equation, left, right }, pen) =>
    equation === undefined
      ? `Since $${pen.product(left, right)}$ is prime, one factor is $\\pm 1$.`
      : `Since $${pen.product(left, right)} = ${pen.plain(termBeside(pen.equation(equation), left.mul(right)))}$, each factor is made of the primes of the right side.`,
  ),
  stating(
    coprimePowersRule,
    ({ left, right, root, exponent }, pen) =>
      `The coprime factors of $${pen.product(left, right)}$ make up a constant times $${pen.bracketed(root)}^{${exponent}}$, so each is such a power but for a divisor of the constant.`,
  ),
  stating(
    equalPowersRule,
    ({ equation, bases }, pen, { goal }) =>
      `Since ${powerEquation(pen.equation(equation), goal)}, both ${listed(bases.map((a) => `$${pen.plain(a)}$`))} are powers of one number, with coprime exponents.`,
  ),
  stating(liftingRule, (data, pen, { goal }) => {
    const draft = new Draft(goal);
    const multiple = liftedMultiple(draft, primePowerOf(draft, data.divisor).prime, data);
    return `The prime power $${pen.plain(data.divisor)}$ divides $${binomialLatex(data, pen)}$. By the lemma on lifting the exponent, it divides $${pen.plain(multiple)}$.`;
  }),
  stating(
    leastPrimeRule,
    (data, pen) =>
      `$${pen.plain(data.divisor)}$ divides $${binomialLatex(data, pen)}$. If it has a least prime, an order modulo that prime divides both the prime less 1 and a number prime to that, so the prime divides ${orderMultiple(data)}.`,
  ),
  stating(
    fermatRule,
    ({ base, exponent, prime, reduced }, pen) =>
      `By the little theorem of Fermat, $${pen.bracketed(base)}^{${pen.plain(exponent)}} \\equiv ${reduced.equals(1n) ? pen.plain(base) : `${pen.bracketed(base)}^{${pen.plain(reduced)}}`} \\pmod{${pen.plain(prime)}}$.`,
  ),
  stating(
    factorialDividesRule,
    ({ n, divisor, whole }, pen) =>
      `Since $1 \\le ${pen.plain(divisor)} \\le ${pen.plain(n)}$, $${whole ? `${pen.bracketed(divisor)}!` : pen.plain(divisor)}$ divides $${pen.bracketed(n)}!$.`,
  ),
  stating(legendreRule, ({ divisor, n }, pen, { goal }) => {
    const { prime, exponent } = primePowerOf(new Draft(goal), divisor);
    return `The prime power $${pen.plain(divisor)}$ divides $${pen.bracketed(n)}!$, so the formula of Legendre gives $${pen.plain(prime.sub(1n).mul(exponent))} \\le ${pen.plain(n)}$.`;
  }),
  narrator(solvedRule, { reason: () => 'No equation is left, so all such values give solutions.' }),
];
