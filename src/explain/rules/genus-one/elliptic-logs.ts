import { ascending, gcd } from '../../../algebra/integers.js';
import { Polynomial } from '../../../algebra/polynomial.js';
import type { CheckedProof } from '../../../proof/checker.js';
import { type EllipticLogsData, ellipticLogsRule, heightBounds } from '../../../proof/rules/genus-one/elliptic-logs.js';
import { GRAM_SCALE, type MordellWeilGroup, verifyGroup } from '../../../proof/rules/genus-one/group/verify.js';
import { HeightProblem } from '../../../proof/rules/genus-one/linear-form.js';
import { type Block, formula, inline, listed, type Prose } from '../../document.js';
import { nameLatex, nameOf, polynomialLatex } from '../../math.js';
import { freeNames } from '../../naming/letters.js';
import { own } from '../../naming/own-letters.js';
import { narrator, type Teller } from '../../narrator.js';
import { ratioLatex } from '../../rational/math.js';
import { BY_MACHINE } from '../by-machine.js';
import { groupBlocks, weierstrassLatex } from './group.js';

const LONGEST_IN_TEXT = 160;
const MOST_VALUES_LISTED = 24;

/** Names for the coordinates of the elliptic curve that do not look like those of the goal. */
const coordinateNames = ({ goal }: CheckedProof): string[] => freeNames(goal.variables, ['X', 'Y']);

function heightLatex(bound: bigint): string {
  const digits = `${bound / BigInt(GRAM_SCALE) + 1n}`;
  return digits.length > 6 ? `10^{${digits.length}}` : digits;
}

function mapBlocks(node: CheckedProof, { map, relation, variable }: EllipticLogsData, teller: Teller): Block[] {
  const { variables } = node.goal;
  const { curve, x, y, z } = map;
  const latex = (f: Polynomial): string => polynomialLatex(f, variables);
  const over = (f: Polynomial, power: number): string => {
    if (!z.isConstant) return `\\frac{${latex(f)}}{${power > 1 ? `(${latex(z)})^{${power}}` : latex(z)}}`;
    const bottom = z.constantTerm ** BigInt(power);
    const common = gcd(f.content(), bottom);
    return ratioLatex({ top: f.over(common), bottom: Polynomial.constant(bottom / common) }, variables);
  };
  const names = coordinateNames(node);
  const [X, Y] = names.map(nameLatex);
  const ordinate = Polynomial.linear([curve.a1, 2n], curve.a3);
  // Either sign will do, since the point may be replaced by its negative.
  const [left, right] = [ordinate, y.leadingCoefficient < 0n ? y.neg() : y].map(
    (f) => f.divide(gcd(ordinate.content(), y.content())) ?? f,
  );
  const assignments = [`${X} = ${over(x, 1)}`, `${polynomialLatex(left, names)} = ${over(right, 2)}`];
  const definitions = [formula(`${assignments[0]},`), formula(`${assignments[1]}.`)];
  const t = variables[variable];
  const identity = formula(`${polynomialLatex(relation, [names[0], t])} = 0.`);
  const isShort = [x, y, z, relation].map(latex).join('').length <= LONGEST_IN_TEXT;
  const opening = own`A solution${z.isConstant ? '' : ` with $${isShort ? latex(z) : own`\\zeta`} \\ne 0$`} gives a rational point $P = (${X}, ${Y})$ of the elliptic curve`;
  const equation = formula(own`E:\\ ${weierstrassLatex(curve, names)},`);
  const related = `Then $${X}$ and $${nameLatex(t)}$ satisfy`;
  const isPlain = z.isConstant && x.variables().join() === `${variable}`;
  const isItself = isPlain && curve.a1 === 0n && [x, right].every((f) => f.terms.length === 1 && f.degree === 1);
  if (isShort && isItself)
    return [own`${opening} $E:\\ ${weierstrassLatex(curve, names)}$, by ${inline(assignments)}.`];
  if (isShort) return [opening, equation, 'by', ...definitions, ...(isPlain ? [] : [related, identity])];
  const denominator = z.isConstant ? [] : [formula(own`\\zeta = ${latex(z)},`)];
  const appendix = teller.appendix('The map to the elliptic curve', [
    ...denominator,
    ...definitions,
    related,
    identity,
  ]);
  return [opening, equation, `by the formulas of ${appendix}, which also ties $${X}$ to $${nameLatex(t)}$.`];
}

function boundProse(
  t: string,
  { map, relation, poles, reductions }: EllipticLogsData,
  group: MordellWeilGroup,
  teller: Teller,
): Prose {
  const problem = new HeightProblem(map.curve, group, relation, poles);
  const { bounds, phases } = heightBounds(problem, reductions);
  const [first, ...later] = bounds.map((bound) => `$${heightLatex(bound)}$`);
  if (phases.targets.length === 0)
    return own`At real points $${t}$ is bounded, so where it is an integer the canonical height of $P$ is below about ${first}.`;
  const lowered = later.length === 0 ? '' : ` Lattice reduction lowers this to about ${listed(later, 'and then')}.`;
  if (!teller.isNew('elliptic logarithms'))
    return own`Here David's theorem bounds the canonical height of $P$ by about ${first}.${lowered}`;
  return own`If $${t}$ is a large integer, $P$ is close to its limit along a branch at infinity, and a linear form in the elliptic logarithms of that limit and the generators is very small. David's theorem then bounds the canonical height of $P$ by about ${first}.${lowered}`;
}

function outcomeProse({ solutions }: CheckedProof, variable: number, t: string): Prose {
  const values = ascending(solutions.map((point) => point[variable]));
  if (values.length === 0) return 'none gives a solution';
  return values.length > MOST_VALUES_LISTED
    ? `there are solutions for just ${values.length} values of $${t}$`
    : `every solution has $${t} = ${values.join(',\\allowbreak\\ ')}$`;
}

export const ellipticLogsNarrator = narrator(ellipticLogsRule, {
  reason(node, { map, group }) {
    const rank = group.generators.length;
    const opening = `The curve maps to the elliptic curve $${weierstrassLatex(map.curve, coordinateNames(node))}$ of rank $${rank}$`;
    return rank === 0
      ? `${opening}, whose few rational points are tried.`
      : `${opening}. Elliptic logarithms bound the points that could be integral, and those are tried.`;
  },
  tell(node, data, teller) {
    const { map, variable } = data;
    const t = nameOf(node, variable);
    const group = verifyGroup(map.curve, data.group);
    const outcome = outcomeProse(node, variable, t);
    const [exceptional] = node.cases;
    const X = nameLatex(coordinateNames(node)[0]);
    const otherwise = exceptional ? 'Now suppose that the denominator does not vanish. ' : '';
    return [
      ...mapBlocks(node, data, teller),
      ...groupBlocks(map.curve, group, node.goal.variables, coordinateNames(node)),
      ...(exceptional ? [`First let the denominator of $${X}$ vanish.`, ...teller.tell(exceptional)] : []),
      group.generators.length === 0
        ? own`${otherwise}Trying each point of $E$ shows that ${outcome}.`
        : `${otherwise}${boundProse(t, data, group, teller)} Trying each point below that height${BY_MACHINE} shows that ${outcome}.`,
    ];
  },
});
