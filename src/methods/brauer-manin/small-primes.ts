// Logarithms, and the roots of a polynomial, modulo a small odd prime.

import { spend } from '../../algebra/work.js';
import { base64 } from '../../toolbox/kernels/generated/small-roots.js';
import { lazyKernel } from '../../toolbox/kernels/load.js';

/** A prime at which a function with more zeros splits completely is too rare. */
export const MOST_ZEROS = 7;
/** The limit of the kernel. Twelve squares of a prime below it fit in 31 bits. */
export const PRIME_LIMIT = 9000;
/** The tables of all the primes below this take 2 MB. */
const LARGEST_KEPT = 2500;

interface Kernel {
  readonly memory: WebAssembly.Memory;
  readonly words: WebAssembly.Global;
  roots(p: number): number;
}

const kernel = lazyKernel<Kernel>(base64);
let words: Int32Array | undefined;

/** The distinct roots, ascending, of a polynomial of degree up to `MOST_ZEROS`, whose coefficients are residues. */
export function smallRoots(f: readonly number[], p: number): number[] {
  const { memory, roots } = kernel();
  words ??= new Int32Array(memory.buffer, kernel().words.value, MOST_ZEROS + 1);
  spend(0.1 + 0.0002 * f.length * p);
  for (let k = 0; k <= MOST_ZEROS; k++) words[k] = k < f.length ? f[k] : 0;
  const found: number[] = [];
  for (let k = 0, count = roots(p); k < count; k++) found.push(words[k]);
  return found;
}

export interface Logarithms {
  /** The powers of a primitive root. */
  readonly cycle: Uint16Array;
  readonly logarithms: Uint16Array;
}

const kept = new Map<number, Logarithms>();

/** The charge does not depend on earlier calls. */
export function logarithmsModulo(p: number): Logarithms {
  spend(p > LARGEST_KEPT ? 0.03 * p : 0.1);
  const known = kept.get(p);
  if (known) return known;
  const table = { cycle: new Uint16Array(p - 1), logarithms: new Uint16Array(p) };
  for (let root = 2, order = 0; order < p - 1; root++) {
    order = 0;
    for (let n = 1; n !== 1 || order === 0; n = (n * root) % p) {
      table.cycle[order] = n;
      table.logarithms[n] = order++;
    }
  }
  if (p <= LARGEST_KEPT) kept.set(p, table);
  return table;
}
