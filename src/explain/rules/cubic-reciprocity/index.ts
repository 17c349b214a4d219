import { Polynomial } from '../../../algebra/polynomial.js';
import type { Goal } from '../../../proof/goal.js';
import type { DataOf } from '../../../proof/rule.js';
import { badNumberOf, cubicCharactersRule, normOf } from '../../../proof/rules/cubic-reciprocity/character.js';
import type { Character } from '../../../proof/rules/cubic-reciprocity/character-format.js';
import { discriminantOf } from '../../../proof/rules/cubic-reciprocity/cubic-form.js';
import { type Block, formula, inline, listed, table } from '../../document.js';
import { factorLatex, type Names, polynomialLatex, powerLatex } from '../../math.js';
import { own, ownName } from '../../naming/own-letters.js';
import { narrator, type Teller } from '../../narrator.js';
import { BY_MACHINE, MOST_ENTRIES_SHOWN, shown } from '../by-machine.js';
import { isVoid, signedFactor, signedSum, surdLatex, symbolNames, valueTable } from '../p-adic.js';
import { type Letters, residueRows } from './residues.js';

const entryLatex = ({ radicand, rational, irrational }: Character, names: Names): string =>
  surdLatex(rational, irrational, `\\sqrt{${radicand}}`, names);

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
  polynomialLatex(Polynomial.fromCoefficients(form.toReversed(), 0), [ownName('T')]);

function describeCharacter(character: Character, name: string, letters: Letters, names: Names): Block[] {
  const { radicand, form, cofactor } = character;
  const field = radicand === 1n ? '\\mathbb{Q}' : `\\mathbb{Q}(\\sqrt{${radicand}})`;
  return [
    'At a solution',
    formula(`${identityLatex(character, names)}.`),
    own`The cubic $${cubicLatex(character)}$ has discriminant $${discriminantOf(form)}$, so its splitting field is cyclic of degree $3$ over $${field}$. Let $${name}(p)$ be the norm residue symbol of $${letters.entry} = ${entryLatex(character, names)}$ in this extension, written additively modulo $3$ and summed over the primes above $p$.`,
    ...(cofactor.equals(1n) && radicand !== 1n
      ? []
      : [`Its cofactor in the identity is $${letters.cofactor} = ${polynomialLatex(cofactor, names)}$.`]),
    ...(radicand === 1n ? [`Where $${letters.entry} = 0$, read $${form[0]}/${letters.cofactor}$ for it.`] : []),
  ];
}

type Data = DataOf<typeof cubicCharactersRule>;

function residueBlocks(goal: Goal, { characters, places }: Data, letters: readonly Letters[], teller: Teller): Block[] {
  const numbers = characters.map((character) => badNumberOf(goal, character));
  const atPrimes = places.map((place) => {
    const present = characters.map((character, i) => (numbers[i] % place.prime === 0n ? character : undefined));
    return { prime: place.prime, rows: residueRows(goal, present, place, letters) };
  });
  const rows = atPrimes.flatMap((entry) => (entry.rows.length <= MOST_ENTRIES_SHOWN ? entry.rows : []));
  const long = atPrimes.filter((entry) => entry.rows.length > MOST_ENTRIES_SHOWN).map(({ prime }) => `$${prime}$`);
  const opening = own`At each remaining prime the symbol is either $0$ for every number, or fixed by residues. Modulo powers of $p$, the equation leaves only certain residues`;
  const listing = table([own`$p$`, 'Residues', 'Value'], rows);
  return [
    ...(rows.length > 0 ? shown(opening, 'The residues', [listing], rows.length, teller) : []),
    long.length > 0 ? `At ${listed(long)} the residues that fix the symbol are too many to list${BY_MACHINE}.` : '',
  ];
}

function tellCharacters(goal: Goal, data: Data, teller: Teller): Block[] {
  const { characters, primes, places } = data;
  const cofactors = symbolNames(own`\\tau`, characters.length);
  const letters = symbolNames(own`\\alpha`, characters.length).map((entry, i) => ({ entry, cofactor: cofactors[i] }));
  const symbols = symbolNames(own`\\chi`, characters.length);
  const numbers = characters.map((character) => badNumberOf(goal, character));
  const bad = primes.filter((p) => numbers.some((n) => n % p === 0n));
  const active = places.filter((place) => !isVoid(place.values));
  const idle = bad.filter((p) => !active.some(({ prime }) => prime === p));
  return [
    ...characters.flatMap((character, i) => describeCharacter(character, symbols[i], letters[i], goal.variables)),
    `At a prime other than ${inline(bad)} the symbol is $0$: by the identity, a prime factor of the number either gives the cubic a root, and then splits completely, or occurs to a power divisible by $3$.`,
    ...residueBlocks(goal, data, letters, teller),
    `So the value is ${idle.length > 0 ? `$0$ at ${inline(idle)} too, and otherwise ` : ''}one of these.`,
    valueTable(
      active.map(({ prime, values }) => [`$${prime}$`, values]),
      symbols,
    ),
    "By Artin's reciprocity law the values at all primes add up to $0$, but no choice from the table does.",
  ];
}

export const CUBIC_RECIPROCITY_NARRATORS = [
  narrator(cubicCharactersRule, {
    reason({ goal }, { characters }) {
      const entries = listed(characters.map((character) => `$${entryLatex(character, goal.variables)}$`));
      const cubics = listed([...new Set(characters.map((character) => `$${cubicLatex(character)}$`))]);
      return `The prime factors of ${entries} are restricted by the cubic ${cubics}, and by cubic reciprocity the residues of a solution do not allow that.`;
    },
    tell: ({ goal }, data, teller) => tellCharacters(goal, data, teller),
  }),
];
