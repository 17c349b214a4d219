import { abs, indices, splitPower } from '../../algebra/integers.js';
import type { Polynomial } from '../../algebra/polynomial.js';
import { ResidueFunction } from '../../algebra/residues.js';
import type { CheckedProof } from '../../proof/checker.js';
import type { Goal } from '../../proof/goal.js';
import type { DataOf } from '../../proof/rule.js';
import { ANY_CLASS, hilbertBit, unitClass } from '../../proof/rules/p-adic/square-class.js';
import { excludedCases } from '../../proof/rules/reciprocity/real.js';
import { productsOf, reciprocityRule, signVector, weighted } from '../../proof/rules/reciprocity/reciprocity.js';
import type { Combination, NormIdentity, QuadraticSymbol } from '../../proof/rules/reciprocity/symbol.js';
import { withPositiveLead } from '../../toolbox/polynomials/polynomial-gcd.js';
import { type Block, formula, inline, listed, type Prose, table } from '../document.js';
import {
  conditionLatex,
  factorLatex,
  type Names,
  polynomialLatex,
  powerLatex,
  productLatex,
  tupleLatex,
} from '../math.js';
import { own } from '../naming/own-letters.js';
import { narrator, type Teller } from '../narrator.js';
import { BY_MACHINE } from './by-machine.js';

type Data = DataOf<typeof reciprocityRule>;

const MOST_IDENTITIES_IN_TEXT = 4;
const LONGEST_COMBINATION_IN_TEXT = 60;
const MOST_POINTS_ENUMERATED = 300_000;
const MOST_RESIDUES_LISTED = 32;
const LONGEST_REASONS_IN_TEXT = 400;

const symbolLatex = ({ A, B }: QuadraticSymbol, names: Names, place = own`p`): string =>
  `(${polynomialLatex(A, names)}, ${polynomialLatex(B, names)})_{${place}}`;

const productsLatex = (data: Data, names: Names, place = own`p`): string[] =>
  productsOf(data).map((product) => product.map((i) => symbolLatex(data.symbols[i], names, place)).join(' ') || '1');

/** A·T = U² − B·V², with the sign of T moved in front. */
function identityLatex(A: Polynomial, B: Polynomial, { T, U, V }: NormIdentity, names: Names): string {
  const sign = T.leadingCoefficient < 0n ? -1n : 1n;
  const content = T.content() || 1n;
  const rest = T.mapCoefficients((c) => (sign * c) / content);
  const left = (sign < 0n ? '-' : '') + productLatex([`${content}`, factorLatex(A, names), factorLatex(rest, names)]);
  const square = (f: Polynomial): string => (f.equals(1n) ? '1' : f.isZero ? '0' : powerLatex(f, 2, names));
  if (V.isZero) return `${left} = ${square(U)}`;
  const isNegative = B.leadingCoefficient < 0n;
  const multiple = productLatex([factorLatex(isNegative ? B.neg() : B, names), square(V)]);
  return `${left} = ${square(U)} ${isNegative ? '+' : '-'} ${multiple}`;
}

function combinationLatex(members: readonly Polynomial[], { N, cofactors }: Combination, names: Names): string {
  const summands = members.flatMap((member, i) => {
    if (cofactors[i].isZero) return [];
    const factor = withPositiveLead(cofactors[i]);
    const product = [factor, member].filter((f) => !f.equals(1n)).map((f) => factorLatex(f, names));
    return `${factor === cofactors[i] ? '+' : '-'} ${product.join(product[1]?.startsWith('(') ? '' : ' \\cdot ') || 1}`;
  });
  return `${summands.join(' ').replace(/^\+ /, '') || '0'} = ${N}`;
}

/** The identities that keep the common divisors small, except where a constant V does that in plain sight. */
function combinations({ A, B, norm, swapped, coprime }: QuadraticSymbol, names: Names): string[] {
  const of = (entry: Polynomial, identity?: NormIdentity): string[] =>
    !identity || identity.V.equals(abs(identity.N))
      ? []
      : [combinationLatex([entry, identity.T, identity.U, identity.V], identity, names)];
  return [...of(A, norm), ...of(B, swapped), ...(coprime ? [combinationLatex([A, B], coprime, names)] : [])];
}

function goodPrimes({ symbols, places }: Data, names: Names, teller: Teller): Block[] {
  const identities = symbols.flatMap(({ A, B, norm, swapped }) => [
    formula(identityLatex(A, B, norm, names)),
    ...(swapped ? [formula(identityLatex(B, A, swapped, names))] : []),
  ]);
  const blocks: Block[] =
    identities.length <= MOST_IDENTITIES_IN_TEXT
      ? ['The equation gives', ...identities]
      : [
          `The equation gives the ${identities.length} identities of ${teller.appendix('Norm identities', identities)}.`,
        ];
  const bad = own`$p \\ne ${places.map(({ prime }) => prime).join(', ')}$`;
  const [{ A, B }] = symbols;
  const units = symbols.flatMap((symbol) => combinations(symbol, names));
  const subject = listed(symbols.map((symbol) => `$${symbolLatex(symbol, names)}$`));
  const conclusion = `the Hilbert symbol${symbols.length > 1 ? 's' : ''} ${subject} ${symbols.length > 1 ? 'are' : 'is'} $1$`;
  if (identities.length === 1 && units.length === 0) {
    const [a, d] = [A, B].map((f) => `$${polynomialLatex(f, names)}$`);
    return [
      ...blocks,
      `So ${d} is a square modulo every prime ${bad} that divides ${a}, and ${conclusion} for ${bad}.`,
    ];
  }
  const form = own`${identities.length > 1 ? 'Each is' : 'This is'} of the form $A T = U^{2} - B V^{2}$.`;
  if (units.length === 0) {
    return [
      ...blocks,
      own`${form} So $B$ is a square modulo every prime ${bad} that divides $A$, and ${conclusion} for ${bad}.`,
    ];
  }
  const isShort = units.join().length <= LONGEST_COMBINATION_IN_TEXT;
  const because = isShort
    ? inline(units)
    : `of the identities in ${teller.appendix('Combinations that hold at every solution', units.map(formula))}`;
  const both = symbols.some(({ swapped }) => swapped) ? own`both $A$ and $B$, or ` : '';
  return [
    ...blocks,
    own`${form} No prime ${bad} divides ${both}all of $A, T, U, V$, because ${because}.`,
    own`So those modulo which $B$ is not a square divide $A$ to an even power, and ${conclusion} for ${bad}.`,
    own`Where $A = 0$, read $T$ in its place, or $1$ if $T = 0$ too.`,
  ];
}

interface DecidingResidues {
  readonly modulus: number;
  /** The residues of the first entries, with the signs of the products there. */
  readonly rows: readonly (readonly [residues: readonly number[], pattern: string])[];
}

/** Where each second entry is constant, the few residues of the first modulo a power of p that already show the signs. */
function decidingResidues(
  { equation }: Goal,
  data: Data,
  { prime: p, signs }: Data['places'][number],
): DecidingResidues | undefined {
  const { symbols } = data;
  if (symbols.some(({ B }) => !B.isConstant)) return undefined;
  const classOf = (n: bigint, digits: number): number => {
    if (n === 0n) return ANY_CLASS;
    const [valuation, unit] = splitPower(n, p);
    return unitClass(unit, p, digits - valuation) | (valuation & 1);
  };
  const patternOf = (residues: readonly number[], k: number): string | undefined => {
    const bits = symbols.map(({ B }, i) =>
      hilbertBit(classOf(BigInt(residues[i]), k), classOf(B.constantTerm, Infinity), Number(p % 4n)),
    );
    if (bits.includes(undefined)) return undefined;
    return productsOf(data)
      .map((product) => '+-'[product.filter((i) => bits[i] === 1).length % 2])
      .join('');
  };
  const dimension = Math.max(equation.span, ...symbols.map(({ A }) => A.span));
  for (let k = 1, m = Number(p); m ** dimension <= MOST_POINTS_ENUMERATED; k++, m *= Number(p)) {
    const [zero, ...entries] = [equation, ...symbols.map(({ A }) => A)].map((f) => new ResidueFunction(f, m));
    const [rows, point] = [new Map<string, [number[], string]>(), indices(dimension)];
    let isDecided = true;
    for (let code = 0; code < m ** dimension && isDecided; code++) {
      for (let i = 0, rest = code; i < dimension; i++, rest = Math.floor(rest / m)) point[i] = rest % m;
      if (zero.at(point) !== 0) continue;
      const residues = entries.map((entry) => entry.at(point));
      if (rows.has(residues.join())) continue;
      const pattern = patternOf(residues, k);
      isDecided = pattern !== undefined && signs.includes(pattern);
      rows.set(residues.join(), [residues, pattern ?? '']);
    }
    if (!isDecided) continue;
    const sorted = [...rows.values()].sort(([a], [b]) => a.map((r, i) => r - b[i]).find(Boolean) ?? 0);
    return rows.size > 0 && rows.size <= MOST_RESIDUES_LISTED ? { modulus: m, rows: sorted } : undefined;
  }
  return undefined;
}

/** Why the signs at a prime are as listed. */
function localReason(goal: Goal, data: Data, place: Data['places'][number]): Prose {
  const found = decidingResidues(goal, data, place);
  if (!found)
    return own`For $p = ${place.prime}$ the signs come from the residue classes of the solutions modulo powers of $p$${BY_MACHINE}.`;
  const entries = tupleLatex(data.symbols.map(({ A }) => polynomialLatex(A, goal.variables)));
  const groups = [...new Set(found.rows.map(([, pattern]) => pattern))].map((pattern) => {
    const residues = found.rows.flatMap(([row, other]) => (other === pattern ? [tupleLatex(row.map(String))] : []));
    return `$${entries} \\equiv ${residues.join(',\\allowbreak\\ ')}$, with the sign ${signsLatex([pattern])}`;
  });
  return `Modulo $${found.modulus}$ the equation leaves only ${groups.join('; and ')}.`;
}

function signsLatex(patterns: readonly string[]): Prose {
  const tuples = patterns.map((pattern) => [...pattern].map((sign) => (sign === '+' ? '1' : '-1')));
  return (
    listed(
      tuples.map((signs) => (signs.length === 1 ? `$${signs[0]}$` : `$(${signs.join(', ')})$`)),
      'or',
    ) || 'none'
  );
}

/** The real signs of the products. */
function realPatterns(data: Data): string[] {
  const products = productsOf(data);
  const flips = weighted(data.symbols, products).map((entry) => entry.flips);
  const vectors = new Set(data.real.map((pattern) => signVector(pattern, flips)));
  return [...vectors].map((vector) => products.map((_, bit) => ((vector >> bit) & 1 ? '-' : '+')).join(''));
}

function badPrimes(goal: Goal, data: Data, teller: Teller): Block[] {
  const { symbols, places } = data;
  const products = productsLatex(data, goal.variables);
  const walk = own`the residue classes of the solutions modulo powers of $p$`;
  if (symbols.length > 1 || products.length !== 1 || data.products || places.some(({ signs }) => signs.length !== 1)) {
    const what = products.length > 1 ? `signs of ${inline(products)} are` : `sign of $${products[0] ?? 1}$ is`;
    const rows = [
      ...places.map(({ prime, signs }) => [`$${prime}$`, signsLatex(signs)]),
      ['$\\infty$', signsLatex(realPatterns(data))],
    ];
    const reasons = places.map((place) => localReason(goal, data, place));
    const isLong = reasons.join().length > LONGEST_REASONS_IN_TEXT;
    return [
      `At the other places the ${what} as follows.`,
      table([own`$p$`, 'Sign'], rows),
      ...(isLong ? [`For the primes, see ${teller.appendix('The signs at the primes', reasons)}.`] : reasons),
    ];
  }
  const [symbol] = symbols;
  return places.map((place) => {
    const { prime, signs } = place;
    const value = `$${symbolLatex(symbol, goal.variables, `${prime}`)} = ${signs[0] === '+' ? 1 : -1}$`;
    const found = decidingResidues(goal, data, place);
    if (!found) return own`For $p = ${prime}$, ${walk} all give ${value}${BY_MACHINE}.`;
    const residues = found.rows.map(([[residue]]) => residue).join(', ');
    const congruence = `${polynomialLatex(symbol.A, goal.variables)} \\equiv ${residues}`;
    return `Modulo $${found.modulus}$ the equation leaves only $${congruence}$, so ${value}.`;
  });
}

function realPlace(node: CheckedProof, data: Data, teller: Teller): Block[] {
  const names = node.goal.variables;
  if (node.cases.length === 0) {
    const isPositive = data.symbols.every(({ B }) => B.isConstant && B.constantTerm > 0n);
    return isPositive ? ['A symbol with a positive entry is $1$ at the real place.'] : [];
  }
  const shown = (conditions: readonly Polynomial[]): Prose[] =>
    conditions.filter((g) => !g.isConstant || g.constantTerm < 0n).map((g) => `$${conditionLatex(g, names)}$`);
  const labels = excludedCases(data.symbols, data.real).map(
    (conditions) => listed(shown(conditions)) || 'Any solution',
  );
  const patterns = realPatterns(data);
  const claim =
    data.symbols.length === 1 && patterns.length === 1 && !data.products
      ? `At the real place $${symbolLatex(data.symbols[0], names, '\\infty')}$ is ${signsLatex(patterns)}, since`
      : 'At the real place a symbol is $-1$ when both its entries are negative, and';
  if (labels.length > 1)
    return [`${claim} other signs lead to one of these cases.`, ...teller.cases(node.cases, labels)];
  return [`${claim} otherwise ${labels[0]}.`, ...teller.tell(node.cases[0])];
}

export const RECIPROCITY_NARRATORS = [
  narrator(reciprocityRule, {
    reason({ goal }, data) {
      const products = inline(productsLatex(data, goal.variables));
      const failure = productsOf(data).length > 1 ? 'cannot all multiply to $1$' : 'would multiply to $-1$';
      return own`The Hilbert symbols ${products} ${failure} over all places $p$, against quadratic reciprocity.`;
    },
    tell(node, data, teller) {
      const isJoint = productsOf(data).length > 1;
      return [
        ...goodPrimes(data, node.goal.variables, teller),
        ...badPrimes(node.goal, data, teller),
        ...realPlace(node, data, teller),
        isJoint
          ? "No choice of signs makes every product over all places $1$, which contradicts Hilbert's reciprocity law."
          : "The product over all places is therefore $-1$, but Hilbert's reciprocity law says that it is $1$.",
      ];
    },
  }),
];
