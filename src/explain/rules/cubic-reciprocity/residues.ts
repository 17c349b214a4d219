// The residues of the entries that fix the values of cubic characters at one prime.
import { mod, power } from '../../../algebra/integers.js';
import { Polynomial } from '../../../algebra/polynomial.js';
import type { Goal } from '../../../proof/goal.js';
import type { Character } from '../../../proof/rules/cubic-reciprocity/character-format.js';
import { characterAt } from '../../../proof/rules/cubic-reciprocity/local-character.js';
import { MAX_DEPTH, precisionOf } from '../../../proof/rules/p-adic/cells.js';
import { type LocalSymbol, type Place, walkValues } from '../../../proof/rules/p-adic/places.js';
import type { Cell } from '../../../proof/rules/p-adic/walk.js';
import { listed, type Prose } from '../../document.js';
import { tupleLatex } from '../../math.js';
import { signedSum } from '../p-adic.js';

/** What a character's entry and cofactor are called. */
export interface Letters {
  readonly entry: string;
  readonly cofactor: string;
}

/** The weakest congruences, for the entry and if need be the cofactor, that hold on a cell and fix the value there. */
function congruencesOn(character: Character, p: bigint, letters: Letters): (cell: Cell) => string[] {
  const { radicand, rational, irrational, cofactor } = character;
  const parts = [rational, irrational, cofactor];
  const precisions = parts.map((f) => precisionOf(f, p));
  // The same character, as a function of the three numbers themselves.
  const [first, second, third] = [0, 1, 2].map(Polynomial.variable);
  const plain = { ...character, rational: first, irrational: radicand === 1n ? irrational : second, cofactor: third };
  const { valueOn } = characterAt(plain, p) as LocalSymbol;
  return (cell) => {
    const centre = parts.map((f) => f.evaluate(cell.centre));
    const [known0, known1, ofCofactor] = precisions.map((precision) => Math.min(MAX_DEPTH, precision(cell)));
    const fixes = (k: number, j: number): boolean => valueOn({ ...cell, centre, depths: [k, k, j] }) !== undefined;
    let [k, j] = [Math.min(known0, known1), ofCofactor];
    while (j > 0 && fixes(k, j - 1)) j--;
    while (k > 0 && fixes(k - 1, j)) k--;
    const [m, n] = [power(p, k), power(p, j)];
    const entry = signedSum([
      [mod(centre[0], m), []],
      [mod(centre[1], m), [`\\sqrt{${radicand}}`]],
    ]);
    return [
      ...(k > 0 ? [`${letters.entry} \\equiv ${entry || 0} \\pmod{${m}}`] : []),
      ...(j > 0 ? [`${letters.cofactor} \\equiv ${mod(centre[2], n)} \\pmod{${n}}`] : []),
    ];
  };
}

/** Rows of congruences and values that cover the p-adic solutions. None if every character is 0 whatever its entry. */
export function residueRows(
  goal: Goal,
  characters: readonly (Character | undefined)[],
  { prime, values }: Place,
  letters: readonly Letters[],
): Prose[][] {
  const symbols = characters.map((character) => character && characterAt(character, prime));
  const describers = characters.flatMap((character, i) =>
    character && symbols[i] ? [congruencesOn(character, prime, letters[i])] : [],
  );
  if (describers.length === 0) return [];
  const allowed = new Set(values.map((vector) => vector.join()));
  const rows = new Map<Prose, Prose>();
  walkValues(goal, prime, symbols, (vector, cell) => {
    if (!allowed.has(vector.join())) return false;
    const congruences = describers.flatMap((describe) => describe(cell)).map((latex) => `$${latex}$`);
    rows.set(listed(congruences), `$${tupleLatex(vector.map(String))}$`);
    return true;
  });
  const sorted = [...rows].sort(([a], [b]) => (a < b ? -1 : 1));
  return sorted.map(([congruences, vector]) => [`$${prime}$`, congruences, vector]);
}
