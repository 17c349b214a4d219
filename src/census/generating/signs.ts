// The signs of k terms form the vector space F₂^k. Negating a variable adds the vector of the terms that are odd in
// it, so classes are the orbits of the terms' automorphisms on the quotient by those vectors.
import type { TermPermutation } from './canonical.js';
import type { Signings, SmallTerm } from './stem.js';

// By the position of its highest bit, a basis of the vectors that negating variables can add.
const basis = new Int32Array(32);
const oddTerms = new Int32Array(32);
let pivots = 0;

/** The least vector of a coset. */
function reduced(signs: number): number {
  let rest = signs;
  while (rest & pivots) rest ^= basis[31 - Math.clz32(rest & pivots)];
  return rest;
}

function findBasis(terms: readonly SmallTerm[], variables: number): void {
  for (let v = 0; v < variables; v++) oddTerms[v] = 0;
  for (let i = 0; i < terms.length; i++) {
    for (let { odd } = terms[i]; odd !== 0; odd &= odd - 1)
      oddTerms[31 - Math.clz32(odd & -odd)] |= 1 << (terms.length - 1 - i);
  }
  pivots = 0;
  for (let v = 0; v < variables; v++) {
    const vector = reduced(oddTerms[v]);
    if (vector === 0) continue;
    basis[31 - Math.clz32(vector)] = vector;
    pivots |= 1 << (31 - Math.clz32(vector));
  }
}

function permuted(signs: number, permutation: TermPermutation): number {
  const last = permutation.length - 1;
  let moved = 0;
  for (let rest = signs; rest !== 0; rest &= rest - 1) {
    moved |= 1 << (last - permutation[last - 31 + Math.clz32(rest & -rest)]);
  }
  return reduced(moved);
}

/** The least signs of each class that has these terms up to sign. */
export function signingsOf(
  terms: readonly SmallTerm[],
  variables: number,
  automorphisms: readonly TermPermutation[],
): Signings {
  findBasis(terms, variables);
  const all = (1 << terms.length) - 1;
  const free = all & ~pivots;
  const negation = reduced(all);
  const withConstant: number[] = [];
  const alone: number[] = [];
  const seen = automorphisms.length > 0 && free !== 0 ? new Set<number>() : undefined;
  let signs = 0;
  do {
    if (!seen?.has(signs)) {
      withConstant.push(signs);
      // The negated orbit is an earlier one exactly if it was met before this one is marked.
      if (seen ? !seen.has(signs ^ negation) : signs <= (signs ^ negation)) alone.push(signs);
      if (seen) markOrbit(signs, automorphisms, seen);
    }
    signs = (signs - free) & free;
  } while (signs !== 0);
  return { withConstant, alone };
}

function markOrbit(signs: number, automorphisms: readonly TermPermutation[], seen: Set<number>): void {
  const members = [signs];
  seen.add(signs);
  for (const member of members) {
    for (const automorphism of automorphisms) {
      const moved = permuted(member, automorphism);
      if (seen.has(moved)) continue;
      seen.add(moved);
      members.push(moved);
    }
  }
}
