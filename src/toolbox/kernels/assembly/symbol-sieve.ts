// The sieve for symbols (g + c, d). Given the coefficients of g, it tests 64 constants c against a list of d at once:
// d must be a square modulo every prime at which g + c has a transversal zero on the equation.
//
// The caller fills the memory that `reserve` returns, and passes these addresses:
//   primes    for each prime four words: p, its number of blocks of 8 points, and the addresses of its two tables.
//             Points: for each block and basis polynomial, 8 values and 8 slopes as i16 of absolute value ≤ p/2.
//             Constants: at index r + p, the u64 mask of the c with p | r + c; zero at index 0.
//   allowed   for each group of 8 primes and each of the 256 patterns of hits, the d that survive, in `width` vectors.
//   sets      for each c, the d that have survived.
// The sum of |coefficient|·p/2 must stay below 2^14, so that one rounded quotient leaves a remainder in (−p, p).

const MAX_BASIS = 64;
const LOW_BITS: u64 = u64.MAX_VALUE / 255;
const GATHER: u64 = (u64(0x01020408) << 32) | 0x10204080;
const offsets = memory.data(4 * MAX_BASIS);
const multipliers = memory.data(16 * MAX_BASIS, 16);
const hitBytes = memory.data(64, 8);
const lanes = memory.data(16, 16);

/** Earlier contents are lost. */
export function reserve(bytes: i32): usize {
  const base = (__heap_base + 15) & ~15;
  const missing = i32((base + bytes + 0xffff) >> 16) - memory.size();
  if (missing > 0) memory.grow(missing);
  return base;
}

function reduced(values: v128, p: v128, reciprocal: v128): v128 {
  return i16x8.sub(values, i16x8.mul(i16x8.q15mulr_sat_s(values, reciprocal), p));
}

/** The constants c for which g + c has a transversal zero modulo one prime. */
function hits(prime: usize, terms: i32, basisSize: i32): u64 {
  const p = load<i32>(prime);
  const points = load<usize>(prime, 8);
  const end = points + 32 * basisSize * load<i32>(prime, 4);
  const constants = load<usize>(prime, 12);
  const modulus = i16x8.splat(i16(p));
  const reciprocal = i16x8.splat(i16((32768 + (p >> 1)) / p));
  const zero = i16x8.splat(0);
  let found: u64 = 0;
  for (let block = points; block < end; block += 32 * basisSize) {
    let values = zero;
    let slopes = zero;
    for (let t = 0; t < terms; t += 2) {
      const first = block + load<i32>(offsets + 4 * t);
      const second = block + load<i32>(offsets + 4 * t, 4);
      const a = v128.load(multipliers + 16 * t);
      const b = v128.load(multipliers + 16 * t, 16);
      values = i16x8.add(values, i16x8.add(i16x8.mul(a, v128.load(first)), i16x8.mul(b, v128.load(second))));
      slopes = i16x8.add(slopes, i16x8.add(i16x8.mul(a, v128.load(first, 16)), i16x8.mul(b, v128.load(second, 16))));
    }
    const index = i16x8.shl(i16x8.add(reduced(values, modulus, reciprocal), modulus), 3);
    v128.store(lanes, v128.andnot(index, i16x8.eq(reduced(slopes, modulus, reciprocal), zero)));
    found |= load<u64>(constants + load<u16>(lanes)) | load<u64>(constants + load<u16>(lanes, 2));
    found |= load<u64>(constants + load<u16>(lanes, 4)) | load<u64>(constants + load<u16>(lanes, 6));
    found |= load<u64>(constants + load<u16>(lanes, 8)) | load<u64>(constants + load<u16>(lanes, 10));
    found |= load<u64>(constants + load<u16>(lanes, 12)) | load<u64>(constants + load<u16>(lanes, 14));
  }
  return found;
}

/** The mask of the constants for which some d survives every prime. */
export function sieve(
  coefficients: usize,
  basisSize: i32,
  primes: usize,
  groups: i32,
  allowed: usize,
  width: i32,
  sets: usize,
): u64 {
  let terms = 0;
  for (let m = 0; m < basisSize; m++) {
    const coefficient = load<i16>(coefficients + 2 * m);
    if (coefficient === 0) continue;
    store<i32>(offsets + 4 * terms, 32 * m);
    v128.store(multipliers + 16 * terms++, i16x8.splat(coefficient));
  }
  // Terms are taken two at a time, so an odd one has 0 for company.
  store<i32>(offsets + 4 * terms, 0);
  v128.store(multipliers + 16 * terms, i16x8.splat(0));
  const rowBytes = 16 * width;
  let alive: u64 = u64.MAX_VALUE;
  for (let group = 0; group < groups && alive !== 0; group++) {
    for (let k = 0; k < 8; k++) {
      const found = hits(primes + 16 * (8 * group + k), terms, basisSize);
      for (let byte = 0; byte < 8; byte++) store<u8>(hitBytes + 8 * byte + k, u8(found >> (8 * byte)));
    }
    for (let rest = alive; rest !== 0; rest &= rest - 1) {
      const c = ctz(rest);
      // The product gathers one bit of each of 8 bytes into the top byte.
      const spread = (load<u64>(hitBytes + (usize(c) & 56)) >> (c & 7)) & LOW_BITS;
      const row = allowed + (256 * group + i32((spread * GATHER) >> 56)) * rowBytes;
      const set = sets + i32(c) * rowBytes;
      const before = group === 0 ? row : set;
      let any = i16x8.splat(0);
      for (let w = 0; w < rowBytes; w += 16) {
        const left = v128.and(v128.load(before + w), v128.load(row + w));
        v128.store(set + w, left);
        any = v128.or(any, left);
      }
      if (!v128.any_true(any)) alive ^= u64(1) << c;
    }
  }
  return alive;
}
