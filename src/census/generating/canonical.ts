// A list of terms, sorted as in a polynomial, is canonical if no permutation of the variables gives a greater list.
// The test branches on terms, not on variables. Matching a term splits the variables into finer cells, within which
// they may still be permuted, and the best image of the next term has its exponents falling within each cell.
import type { SmallTerm } from './stem.js';

/** The image of each term, by position. */
export type TermPermutation = readonly number[];

// Room for the terms and the variables that a selection may have.
export const WIDTH = 32;
const HALVES = Float64Array.from({ length: 2 * WIDTH }, (_, i) => 2 ** -i);

// Row r holds, for each variable, the first position of its cell once r terms are matched. The rows of the terms as
// they stand come first, and those of the branch being searched follow.
const cells = new Uint8Array(2 * WIDTH * WIDTH);
const BRANCH = WIDTH * WIDTH;
const targets = new Float64Array(WIDTH);
const image = new Uint8Array(WIDTH);
const orbit = new Uint8Array(WIDTH);
const terms: SmallTerm[] = [];
let width = 0;
let count = 0;

/** The best image of a monomial as a binary fraction, in stars and bars: of one degree, the earlier is the greater. */
function bestImage({ monomial, support }: SmallTerm, row: number): number {
  let fraction = 0;
  for (let a = 0; a < support.length; a++) {
    const cell = cells[row + support[a]];
    const exponent = monomial[support[a]];
    let place = cell;
    for (let b = 0; b < support.length; b++) {
      const otherCell = cells[row + support[b]];
      const other = monomial[support[b]];
      if (otherCell < cell) place += other;
      else if (otherCell === cell && (other > exponent || (other === exponent && b < a))) place += other + 1;
    }
    fraction += HALVES[place] - HALVES[place + exponent];
  }
  return fraction;
}

/** Splits each cell by the term's exponents, the greatest first. */
function refine({ monomial, support }: SmallTerm, from: number, to: number): void {
  for (let v = 0; v < width; v++) {
    const cell = cells[from + v];
    const exponent = v < monomial.length ? monomial[v] : 0;
    let ahead = 0;
    for (let b = 0; b < support.length; b++) {
      if (cells[from + support[b]] === cell && monomial[support[b]] > exponent) ahead++;
    }
    cells[to + v] = cell + ahead;
  }
}

const WORSE = -1;
const SAME = 0;
const BETTER = 1;

/** How the best list that has term `chosen` at `level` compares with the list as it stands. */
function branch(level: number, chosen: number, row: number, used: number): number {
  const term = terms[chosen];
  const difference = bestImage(term, row) - targets[level] || term.coefficient - terms[level].coefficient;
  if (difference !== 0) return difference > 0 ? BETTER : WORSE;
  image[level] = chosen;
  const next = level + 1;
  if (next === count) return SAME;
  const refined = BRANCH + next * WIDTH;
  refine(term, row, refined);
  const taken = used | (1 << chosen);
  const { degree } = terms[next];
  for (let j = 0; j < count; j++) {
    if ((taken >> j) & 1 || terms[j].degree !== degree) continue;
    // After one automorphism the rest of this branch repeats a part of the search that is finished.
    const outcome = branch(next, j, refined, taken);
    if (outcome !== WORSE) return outcome;
  }
  return WORSE;
}

/**
 * Prepares to test extensions of a canonical list, in this many variables. Returns each variable's cell, which is
 * valid until the next call.
 */
export function setPrefix(prefix: readonly SmallTerm[], variables: number): Uint8Array {
  // Prefixes that follow each other mostly differ in their last term alone.
  let level = 0;
  while (variables === width && level < count - 1 && level < prefix.length && terms[level] === prefix[level]) level++;
  width = variables;
  count = prefix.length + 1;
  for (; level < prefix.length; level++) {
    terms[level] = prefix[level];
    targets[level] = bestImage(prefix[level], level * WIDTH);
    refine(prefix[level], level * WIDTH, (level + 1) * WIDTH);
  }
  return cells.subarray(prefix.length * WIDTH, prefix.length * WIDTH + variables);
}

/**
 * Generators of the automorphisms of the prefix with one more term, or undefined if that list is not canonical. The
 * term must come after the prefix, and its exponents must fall within each cell. The first `rigid` terms must be all
 * those above some degree, and have no automorphism of their own.
 */
export function automorphismsWith(term: SmallTerm, rigid: number): TermPermutation[] | undefined {
  const last = count - 1;
  terms[last] = term;
  if (rigid === last) return [];
  targets[last] = bestImage(term, last * WIDTH);
  for (let i = 0; i < count; i++) orbit[i] = i;
  const generators: TermPermutation[] = [];
  for (let level = last - 1; level >= rigid; level--) {
    for (let j = level + 1; j < count && terms[j].degree === terms[level].degree; j++) {
      if (orbit[j] !== j) continue;
      const outcome = branch(level, j, level * WIDTH, (1 << level) - 1);
      if (outcome === BETTER) return undefined;
      if (outcome === SAME) generators.push(takeAutomorphism(level));
    }
  }
  return generators;
}

/** The automorphism just found, which fixes the terms before `level`. Labels each orbit by its first term. */
function takeAutomorphism(level: number): TermPermutation {
  const permutation = new Array<number>(count);
  for (let i = 0; i < count; i++) {
    permutation[i] = i < level ? i : image[i];
    const low = Math.min(orbit[i], orbit[permutation[i]]);
    const high = Math.max(orbit[i], orbit[permutation[i]]);
    if (low !== high) for (let j = level; j < count; j++) if (orbit[j] === high) orbit[j] = low;
  }
  return permutation;
}
