// The roots of a polynomial modulo an odd prime below 9000, by Horner's rule at eight residues at once.
// A product a·t loses p times the rounded a·⌊2^15·t/p⌋/2^15, which leaves less than 1.3·p, so every sum stays in an i16.

const LENGTH = 8;

/** Eight words: the coefficients on entry, as residues and lowest first, and the roots on return. */
export const words: usize = memory.data(4 * LENGTH, 16);
const coefficients = memory.data(16 * LENGTH, 16);

/** The number of distinct roots, which come ascending. The zero polynomial counts as having none. */
export function roots(p: i32): i32 {
  let degree = 0;
  for (let k = 0; k < LENGTH; k++) {
    const coefficient = load<i32>(words + 4 * k);
    v128.store(coefficients + 16 * k, i16x8.splat(i16(coefficient)));
    if (coefficient !== 0) degree = k;
  }
  if (degree === 0) return 0;
  const modulus = i16x8.splat(i16(p));
  const reciprocal = i16x8.splat(i16((32768 + (p >> 1)) / p));
  const unit = i32x4.splat(i32.MAX_VALUE / p);
  const stride = i32x4.shl(unit, 3);
  let low = i32x4.mul(unit, i32x4(0, 1, 2, 3));
  let high = i32x4.mul(unit, i32x4(4, 5, 6, 7));
  let t = i16x8(0, 1, 2, 3, 4, 5, 6, 7);
  let count = 0;
  for (let first = 0; first < p; first += 8) {
    const ratio = i16x8.narrow_i32x4_s(i32x4.shr_u(low, 16), i32x4.shr_u(high, 16));
    let value = v128.load(coefficients + 16 * degree);
    for (let k = degree - 1; k >= 0; k--) {
      const sum = i16x8.add(i16x8.mul(value, t), v128.load(coefficients + 16 * k));
      value = i16x8.sub(sum, i16x8.mul(i16x8.q15mulr_sat_s(value, ratio), modulus));
    }
    const zeros = i16x8.eq(value, i16x8.mul(i16x8.q15mulr_sat_s(value, reciprocal), modulus));
    for (let rest = i16x8.bitmask(zeros); rest !== 0; rest &= rest - 1) {
      if (first + ctz(rest) < p) store<i32>(words + 4 * count++, first + ctz(rest));
    }
    t = i16x8.add(t, i16x8.splat(8));
    low = i32x4.add(low, stride);
    high = i32x4.add(high, stride);
  }
  return count;
}
