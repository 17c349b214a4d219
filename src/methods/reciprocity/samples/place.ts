// Solutions at one place, and the signs of candidates at them. Samples only suggest; the checker decides.
import type { Candidate } from '../candidate.js';

export type Sample = readonly number[];

const WORD = 30;

/** The number whose bit j is set if `isSet(j)`. */
export function bitsOf(count: number, isSet: (j: number) => boolean): bigint {
  let bits = 0n;
  for (let from = 0; from < count; from += WORD) {
    let word = 0;
    for (let j = Math.min(count, from + WORD) - 1; j >= from; j--) word = 2 * word + (isSet(j) ? 1 : 0);
    if (word !== 0) bits |= BigInt(word) << BigInt(from);
  }
  return bits;
}

/** Bit j of a candidate's signs is set if its symbol is −1 at sample j. */
export abstract class Place {
  private readonly known = new Map<Candidate, bigint>();

  constructor(readonly samples: readonly Sample[]) {}

  protected abstract minusSigns(candidate: Candidate): bigint;

  signs(candidate: Candidate): bigint {
    let signs = this.known.get(candidate);
    if (signs === undefined) {
      signs = this.minusSigns(candidate);
      this.known.set(candidate, signs);
    }
    return signs;
  }

  /** 0 if the symbol has both signs here. */
  commonSign(candidate: Candidate): number {
    const signs = this.signs(candidate);
    return signs === 0n ? 1 : signs + 1n === 1n << BigInt(this.samples.length) ? -1 : 0;
  }
}
