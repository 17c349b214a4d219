import { indices } from '../../algebra/integers.js';
import { Polynomial } from '../../algebra/polynomial.js';
import { ringOf } from '../../algebra/symbols/cyclotomic.js';
import type { Goal } from '../../proof/goal.js';
import type { DataOf, Rule } from '../../proof/rule.js';
import type { TwistedSum } from '../../proof/rules/brauer-manin/corestriction.js';
import { realBranches } from '../../proof/rules/brauer-manin/real-branches.js';
import type { CurveFunction, SymbolSum } from '../../proof/rules/brauer-manin/residues.js';
import {
  type AnySum,
  CORESTRICTED,
  cyclotomicSumsRule,
  type Kind,
  PLAIN,
  quarticSumsRule,
  realValues,
  symbolSumsRule,
  turningOf,
} from '../../proof/rules/brauer-manin/symbol-sums.js';
import { type Block, inline, listed } from '../document.js';
import { type Names, nameLatex } from '../math.js';
import { own } from '../naming/own-letters.js';
import { narrator, type Teller } from '../narrator.js';
import { isVoid, surdsLatex, symbolNames, valueTable } from './p-adic.js';

/** The words for the symbols of each order. */
const KINDS: Readonly<Record<number, { name: string; power: string }>> = {
  2: { name: 'quadratic', power: 'a square' },
  3: { name: 'cubic', power: 'a cube' },
  4: { name: 'quartic', power: 'a fourth power' },
  5: { name: 'quintic', power: 'a fifth power' },
  7: { name: 'septic', power: 'a seventh power' },
  8: { name: 'octic', power: 'an eighth power' },
  9: { name: 'nonic', power: 'a ninth power' },
};

const rootOfUnity = (power: number): string =>
  power === 3 ? own`\\omega` : power === 4 ? '\\sqrt{-1}' : `{${own`\\zeta`}_${power}}`;

function functionLatex({ slope, intercept }: CurveFunction, power: number, names: Names): string {
  const [rational, ...others] = indices(ringOf(power).degree).map((part) => {
    const [a, b] = [slope, intercept].map((f) =>
      Polynomial.fromCoefficients(
        f.map((c) => c[part] ?? 0n),
        0,
      ),
    );
    return a.mul(Polynomial.variable(1)).add(b);
  });
  const root = (k: number): string => `{${rootOfUnity(power)}}${k > 1 ? `^${k}` : ''}`;
  return surdsLatex(
    rational,
    others.map((f, k) => [f, root(k + 1)]),
    names,
  );
}

/** How a rule's sums are put into words. */
interface Wording<Sum extends AnySum> {
  readonly kind: Kind<Sum>;
  partners(sum: Sum): string[][];
  /** The sentence before the list of the partners. */
  symbols(power: number): string;
  /** Why the residues vanish, where the entries multiply to these powers. */
  residues(powers: string, subject: string): string;
}

const PLAIN_WORDS: Wording<SymbolSum> = {
  kind: PLAIN,
  partners: ({ functions }) => functions.map(({ partners }) => partners.map((j) => `${j + 1}`)),
  symbols: () => own`The symbols are the $(f_i, f_j)$ with these $j$ for each $i$.`,
  residues: (powers, subject) =>
    `On the zeros of each entry, the other entries that it meets multiply to ${powers}, if those that stand before it in a symbol are inverted; the certificate holds the roots. So ${subject}`,
};

const TWISTED_WORDS: Wording<TwistedSum> = {
  kind: CORESTRICTED,
  partners: ({ power, functions }) =>
    functions.map(({ partners }) => partners.map(([j, k, e]) => (power === 2 ? `${j + 1}` : `(${j + 1}, ${k}, ${e})`))),
  symbols: (power) =>
    power === 2
      ? PLAIN_WORDS.symbols(power)
      : own`The symbols are the $(f_i, \\sigma_k f_j)$, each taken $e$ times, with these $(j, k, e)$ for each $i$. Here $\\sigma_k$ raises $${rootOfUnity(power)}$ to the power $k$.`,
  residues: (powers, subject) =>
    own`A symbol $(f, \\sigma_k g)$ taken $e$ times gives the factor $(\\sigma_k g)^e$ on the zeros of $f$, and $(\\sigma_k^{-1} f)^{-ke}$ on those of $g$. On the zeros of each entry these factors multiply to ${powers}; the certificate holds the roots. So the corestriction to $\\mathbb{Q}$ of ${subject}`,
};

type Data<Sum> = Omit<DataOf<typeof symbolSumsRule>, 'sums'> & { readonly sums: readonly Sum[] };

function tellSums<Sum extends AnySum>(words: Wording<Sum>, goal: Goal, data: Data<Sum>, teller: Teller): Block[] {
  const { sums, turning, places } = data;
  const symbols = symbolNames(own`\\alpha`, sums.length);
  const descriptions = sums.map((sum, k) => {
    const { power, functions } = sum;
    const entries = functions.map((f, i) => own`$f_{${i + 1}} = ${functionLatex(f, power, goal.variables)}$`);
    const partners = words.partners(sum);
    const pairs = partners.flatMap((list, i) => (list.length > 0 ? [`${i + 1}: ${list.join(', ')}`] : []));
    const appendix = teller.appendix(`The sum $${symbols[k]}$`, [
      `The entries are ${listed(entries)}.`,
      `${words.symbols(power)} ${pairs.join('; ')}.`,
    ]);
    const { name } = KINDS[power];
    const kind = `${name} Hilbert symbols${power > 2 ? ` over $\\mathbb{Q}(${rootOfUnity(power)})$` : ''}`;
    return `Let $${symbols[k]}$ be the sum of the ${partners.flat().length} ${kind} in ${appendix}, with values modulo $${power}$.`;
  });
  const real = realValues(words.kind, sums, realBranches(goal.equation, turningOf(goal.equation, turning)).points);
  const rows = [['$\\infty$', real] as const, ...places.map(({ prime, values }) => [`$${prime}$`, values] as const)];
  const [x] = goal.variables.map(nameLatex);
  const powers = listed([...new Set(sums.map(({ power }) => KINDS[power].power))], 'or');
  const bad = inline(data.primes);
  return [
    ...descriptions,
    'What follows is a computation that only a machine can follow; the checker repeats all of it.',
    `${words.residues(powers, sums.length === 1 ? 'the sum' : 'each sum')} is a class in the Brauer group of the curve, which is smooth. It vanishes at a prime where the point and the entries have good reduction, and so at all but ${bad}.`,
    `At the other primes, going through the residue classes of the solutions gives $0$ or the values below. The real values are those on the branches of the curve; at the few integers $${x}$ next to a turning point, the solutions are found by direct search.`,
    valueTable(
      rows.filter(([, values]) => !isVoid(values)),
      symbols,
    ),
    'By the reciprocity law the values at all places add up to $0$, but no choice from the table does.',
  ];
}

const narratorOf = <Sum extends AnySum>(rule: Rule<Data<Sum>>, words: Wording<Sum>) =>
  narrator(rule, {
    reason(_node, { sums }) {
      const kinds = listed([...new Set(sums.map(({ power }) => KINDS[power].name))]);
      return `Sums of ${kinds} Hilbert symbols give a Brauer–Manin obstruction: their local values cannot add up to $0$.`;
    },
    tell: ({ goal }, data, teller) => tellSums(words, goal, data, teller),
  });

export const BRAUER_MANIN_NARRATORS = [
  narratorOf(symbolSumsRule, PLAIN_WORDS),
  narratorOf(quarticSumsRule, PLAIN_WORDS),
  narratorOf(cyclotomicSumsRule, TWISTED_WORDS),
];
