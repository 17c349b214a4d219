import { abs } from '../../algebra/integers.js';
import { Polynomial } from '../../algebra/polynomial.js';
import type { Goal } from '../../proof/goal.js';
import type { DataOf } from '../../proof/rule.js';
import { badNumberOf, type Character, cubicCharactersRule, normOf } from '../../proof/rules/cubic/character.js';
import { discriminantOf } from '../../proof/rules/cubic/cubic-form.js';
import type { Place } from '../../proof/rules/cubic/places.js';
import { realBranches } from '../../proof/rules/cubic/real-branches.js';
import type { CurveFunction } from '../../proof/rules/cubic/residues.js';
import { realValues, symbolSumsRule, turningOf } from '../../proof/rules/cubic/symbol-sums.js';
import { type Block, formula, listed, type Prose, table } from '../document.js';
import { factorLatex, nameLatex, polynomialLatex, powerLatex, productLatex, tupleLatex } from '../math.js';
import { type Narrator, narrator, type Teller } from '../narrator.js';

type Names = readonly string[];

const signedSum = (terms: readonly (readonly [coefficient: bigint, factors: readonly string[]])[]): string =>
  terms
    .filter(([coefficient]) => coefficient !== 0n)
    .map(([c, factors]) => `${c < 0n ? '-' : '+'} ${productLatex([`${abs(c)}`, ...factors])}`)
    .join(' ')
    .replace(/^\+ /, '')
    .replace(/^- /, '-');

/** f as a factor with its sign taken out, for `signedSum`. */
function signedFactor(f: Polynomial, names: Names, ...others: string[]): [bigint, string[]] {
  const content = f.leadingCoefficient < 0n ? -f.content() : f.content();
  return [content, [factorLatex(f.divide(content) ?? f, names), ...others]];
}

const withSummand = (f: Polynomial, summand: string, names: Names): string =>
  f.isZero
    ? summand
    : `${polynomialLatex(f, names)} ${summand.startsWith('-') ? `- ${summand.slice(1)}` : `+ ${summand}`}`;

function entryLatex({ radicand, rational, irrational }: Character, names: Names): string {
  if (irrational.isZero) return polynomialLatex(rational, names);
  return withSummand(rational, signedSum([signedFactor(irrational, names, `\\sqrt{${radicand}}`)]), names);
}

function identityLatex(character: Character, names: Names): string {
  const { form, radicand, rational, irrational, cofactor, u, v } = character;
  const raised = (f: Polynomial, k: number): string => (k === 0 || f.equals(1n) ? '1' : powerLatex(f, k, names));
  const norm = signedSum([
    [1n, [raised(rational, 2)]],
    irrational.isConstant
      ? [normOf({ ...character, rational: Polynomial.ZERO }).constantTerm, []]
      : [-radicand, [raised(irrational, 2)]],
  ]);
  const left = radicand === 1n ? factorLatex(rational, names) : cofactor.equals(1n) ? norm : `(${norm})`;
  const right = signedSum(form.map((c, k) => [c, [raised(u, 3 - k), raised(v, k)]]));
  return `${signedSum([signedFactor(cofactor, names, left)]) || 0} = ${right}`;
}

const cubicLatex = ({ form }: Character): string =>
  polynomialLatex(Polynomial.fromCoefficients(form.toReversed(), 0), ['T']);

function describeCharacter(character: Character, name: string, names: Names): Block[] {
  const { radicand, form } = character;
  const field = radicand === 1n ? '\\mathbb{Q}' : `\\mathbb{Q}(\\sqrt{${radicand}})`;
  return [
    'At a solution',
    formula(`${identityLatex(character, names)}.`),
    `The cubic $${cubicLatex(character)}$ has discriminant $${discriminantOf(form)}$, so its splitting field is cyclic of degree $3$ over $${field}$. Let $${name}(p)$ be the norm residue symbol of $${entryLatex(character, names)}$ in this extension, written additively modulo $3$ and summed over the primes above $p$.`,
    ...(radicand === 1n ? ['Where that number is $0$, the inverse of its cofactor takes its place.'] : []),
  ];
}

const isVoid = (values: Place['values']): boolean => values.length === 1 && values[0].every((value) => value === 0);

const setLatex = (values: Place['values']): Prose =>
  listed(
    values.map((vector) => `$${tupleLatex(vector.map(String))}$`),
    'or',
  ) || 'none';

function valueTable(rows: readonly (readonly [Prose, Place['values']])[], symbols: readonly string[]): Block {
  return table(
    ['$p$', `$${tupleLatex(symbols.map((name) => `${name}(p)`))}$`],
    rows.map(([p, values]) => [p, setLatex(values)]),
  );
}

const symbolNames = (letter: string, count: number): string[] =>
  Array.from({ length: count }, (_, i) => (count === 1 ? letter : `${letter}_{${i + 1}}`));

function tellCharacters(goal: Goal, { characters, primes, places }: DataOf<typeof cubicCharactersRule>): Block[] {
  const symbols = symbolNames('\\chi', characters.length);
  const numbers = characters.map((character) => badNumberOf(goal, character));
  const bad = primes.filter((p) => numbers.some((n) => n % p === 0n));
  const active = places.filter((place) => !isVoid(place.values));
  const idle = bad.filter((p) => !active.some(({ prime }) => prime === p));
  const primeList = (list: readonly bigint[]): Prose => listed(list.map((p) => `$${p}$`));
  return [
    ...characters.flatMap((character, i) => describeCharacter(character, symbols[i], goal.variables)),
    `At a prime other than ${primeList(bad)} the symbol is $0$: by the identity, a prime factor of the number either gives the cubic a root, and then splits completely, or occurs to a power divisible by $3$.`,
    `Going through the residue classes of the solutions gives ${idle.length > 0 ? `$0$ at ${primeList(idle)} too, and ` : ''}only these values.`,
    valueTable(
      active.map(({ prime, values }) => [`$${prime}$`, values]),
      symbols,
    ),
    "By Artin's reciprocity law the values at all primes add up to $0$, but no choice from the table does.",
  ];
}

function functionLatex({ slope, intercept }: CurveFunction, names: Names): string {
  const [rational, omega] = [0, 1].map((part) => {
    const [a, b] = [slope, intercept].map((f) =>
      Polynomial.fromCoefficients(
        f.map((c) => c[part]),
        0,
      ),
    );
    return a.mul(Polynomial.variable(1)).add(b);
  });
  if (omega.isZero) return polynomialLatex(rational, names);
  return withSummand(rational, signedSum([signedFactor(omega, names, '{\\omega}')]), names);
}

function tellSums(goal: Goal, data: DataOf<typeof symbolSumsRule>, teller: Teller): Block[] {
  const { sums, turning, places } = data;
  const symbols = symbolNames('\\alpha', sums.length);
  const descriptions = sums.map(({ power, functions }, k) => {
    const entries = functions.map((f, i) => `$f_{${i + 1}} = ${functionLatex(f, goal.variables)}$`);
    const pairs = functions.flatMap(({ partners }, i) =>
      partners.length > 0 ? [`${i + 1}: ${partners.map((j) => j + 1).join(', ')}`] : [],
    );
    const appendix = teller.appendix(`The sum $${symbols[k]}$`, [
      `The entries are ${listed(entries)}.`,
      `The symbols are the $(f_i, f_j)$ with these $j$ for each $i$. ${pairs.join('; ')}.`,
    ]);
    const count = functions.reduce((total, { partners }) => total + partners.length, 0);
    const kind = power === 2 ? 'quadratic Hilbert symbols' : 'cubic Hilbert symbols over $\\mathbb{Q}(\\omega)$';
    return `Let $${symbols[k]}$ be the sum of the ${count} ${kind} in ${appendix}, with values modulo $${power}$.`;
  });
  const real = realValues(sums, realBranches(goal.equation, turningOf(goal.equation, turning)).points);
  const rows = [['$\\infty$', real] as const, ...places.map(({ prime, values }) => [`$${prime}$`, values] as const)];
  const [x] = goal.variables.map(nameLatex);
  return [
    ...descriptions,
    `On the zeros of each entry, the other entries that it meets multiply to a square or a cube, as the case may be; the certificate holds the roots. So ${sums.length === 1 ? 'the sum' : 'each sum'} is a class in the Brauer group of the curve, which is smooth. It vanishes at a prime where the point and the entries have good reduction.`,
    `At the other primes, going through the residue classes of the solutions gives $0$ or the values below. The real values are those on the branches of the curve; at the few integers $${x}$ next to a turning point, the solutions are found by direct search.`,
    valueTable(
      rows.filter(([, values]) => !isVoid(values)),
      symbols,
    ),
    'By the reciprocity law the values at all places add up to $0$, but no choice from the table does.',
  ];
}

export const CUBIC_NARRATORS: readonly Narrator[] = [
  narrator(cubicCharactersRule, {
    reason({ goal }, { characters }) {
      const entries = listed(characters.map((character) => `$${entryLatex(character, goal.variables)}$`));
      const cubics = listed([...new Set(characters.map((character) => `$${cubicLatex(character)}$`))]);
      return `The prime factors of ${entries} are restricted by the cubic ${cubics}, and by cubic reciprocity the residues of a solution do not allow that.`;
    },
    tell: ({ goal }, data) => tellCharacters(goal, data),
  }),
  narrator(symbolSumsRule, {
    reason(_node, { sums }) {
      const kinds = listed([...new Set(sums.map(({ power }) => (power === 2 ? 'quadratic' : 'cubic')))]);
      return `Sums of ${kinds} Hilbert symbols give a Brauer–Manin obstruction: their local values cannot add up to $0$.`;
    },
    tell: ({ goal }, data, teller) => tellSums(goal, data, teller),
  }),
];
