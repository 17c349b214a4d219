// Square classes of p-adic numbers as bits, of which some may be unknown. The Hilbert symbol is a bilinear form in them
// (Serre, A Course in Arithmetic, III.1.2).
import { jacobi } from '../../../algebra/integers.js';

const ODD_VALUATION = 1;
/** The unit is not a square mod p; for p = 2, it is ±3 mod 8. */
export const NON_RESIDUE = 2;
/** Only for p = 2: the unit is 3 mod 4. */
const THREE_MOD_FOUR = 4;
/** A class keeps its unknown bits this much further up. */
const UNKNOWN_SHIFT = 3;

/** The class of a number that may be anything, zero included. */
export const ANY_CLASS = 7 << UNKNOWN_SHIFT;

/** The class of an odd number known only modulo 2^digits. */
export function dyadicUnitClass(modEight: number, digits: number): number {
  const bits = (modEight === 3 || modEight === 5 ? NON_RESIDUE : 0) | (modEight & 2 ? THREE_MOD_FOUR : 0);
  const unknown = (digits < 3 ? NON_RESIDUE : 0) | (digits < 2 ? THREE_MOD_FOUR : 0);
  return (bits & ~unknown) | (unknown << UNKNOWN_SHIFT);
}

/** The digits of a p-adic unit that fix its square class. */
export const squareDigits = (p: bigint): number => (p === 2n ? 3 : 1);

/** The class of a unit known modulo p^digits, for digits ≥ 1. */
export function unitClass(unit: bigint, p: bigint, digits: number): number {
  if (p === 2n) return dyadicUnitClass(Number(unit & 7n), digits);
  return jacobi(unit, p) === 1 ? 0 : NON_RESIDUE;
}

/** The terms of the bilinear form that are 1, one bit each. The last of them is present unless p ≡ 1 mod 4. */
function terms(a: number, b: number, pModFour: number): number {
  const last = pModFour === 2 ? a & b & THREE_MOD_FOUR : pModFour === 3 ? (a & b & ODD_VALUATION) << 2 : 0;
  return (a & (b >> 1) & 1) | (((a >> 1) & b & 1) * 2) | last;
}

/** 0 if the Hilbert symbol is 1 whatever the unknown bits are, 1 if it is −1, and otherwise undefined. */
export function hilbertBit(a: number, b: number, pModFour: number): number | undefined {
  const unknownA = a >> UNKNOWN_SHIFT;
  const unknownB = b >> UNKNOWN_SHIFT;
  if (terms(unknownA, b | unknownB, pModFour) | terms(a, unknownB, pModFour)) return undefined;
  const present = terms(a, b, pModFour);
  return (present ^ (present >> 1) ^ (present >> 2)) & 1;
}
