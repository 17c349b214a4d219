// Pairs (p, root of R modulo p) in ascending order of p < 2^31. The table grows at the end of memory.
import { forEachPrime, ROOTS, rootCount } from './prime-roots';

export const ROOT_TABLE = (__heap_base + 7) & ~7;
export let rootTableEnd = ROOT_TABLE;
/** The table is complete up to here, even after the host has thrown. */
let reach: i64 = 1;

export function clearRootTable(): void {
  rootTableEnd = ROOT_TABLE;
  reach = 1;
}

function append(prime: i64): void {
  if (rootTableEnd + 8 * rootCount > usize(memory.size()) << 16) memory.grow(16 + memory.size() / 4);
  for (let i = 0; i < rootCount; i++, rootTableEnd += 8) {
    store<i32>(rootTableEnd, i32(prime));
    store<i32>(rootTableEnd, load<i32>(ROOTS + 8 * i), 4);
  }
  reach = prime;
}

export function extendRootTable(bound: f64): void {
  forEachPrime(reach + 1, i64(bound), append);
  reach = max(reach, i64(bound));
}
