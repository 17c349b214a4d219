// Rows of residues modulo a number from 2 to 16, one to a byte. Exact for entries below the modulus.

const products = memory.data(256, 16);
let modulus: i32 = 2;

/** Sets the modulus, and returns the address of this many bytes, or 0 if there is no room. Their contents are arbitrary. */
export function reserve(bytes: i32, newModulus: i32): usize {
  modulus = newModulus;
  for (let i = 0; i < 256; i++) store<u8>(products + i, ((i >> 4) * (i & 15)) % modulus);
  const base = (__heap_base + 63) & ~63;
  const missing = i32((base + bytes + 0xffff) >> 16) - memory.size();
  return missing > 0 && memory.grow(missing) < 0 ? 0 : base;
}

function step(target: usize, source: usize, table: v128, moduli: v128): void {
  const sum = i8x16.add(v128.load(target), i8x16.swizzle(table, v128.load(source)));
  v128.store(target, i8x16.min_u(sum, i8x16.sub(sum, moduli)));
}

/** Adds a multiple of one row to another, or to itself. The length is a multiple of 32. */
export function addMultiple(target: usize, source: usize, length: usize, factor: i32): void {
  const table = v128.load(products + 16 * factor);
  const moduli = i8x16.splat(i8(modulus));
  for (let at: usize = 0; at < length; at += 32) {
    step(target + at, source + at, table, moduli);
    step(target + at + 16, source + at + 16, table, moduli);
  }
}

/** Clears a column in all the consecutive rows from `first` to `end` but the pivot, which has the entry 1 there. */
export function clearColumn(first: usize, end: usize, length: usize, pivot: usize, column: usize): void {
  for (let row = first; row < end; row += length) {
    const entry = i32(load<u8>(row + column));
    if (entry !== 0 && row !== pivot) addMultiple(row, pivot, length, modulus - entry);
  }
}
