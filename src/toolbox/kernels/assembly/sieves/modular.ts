/** 1.5·2^52. Adding it rounds a double below 2^51 to an integer, and leaves that integer in the low bits. */
const ROUNDER: f64 = 6755399441055744;

/**
 * A residue of N modulo m, below m in absolute value, from N modulo 2^64 and an estimate of N. The estimate only
 * chooses the quotient. It is good enough if N is a sum of at most 32 products of residues, and m ≤ 2^39.
 */
export function reduce(wrapped: i64, estimate: f64, m: i64, reciprocal: f64): i64 {
  return wrapped - (reinterpret<i64>(estimate * reciprocal + ROUNDER) - reinterpret<i64>(ROUNDER)) * m;
}

/** a·b + c modulo m, as in `reduce`. */
export function multiplyAdd(a: i64, b: i64, c: i64, m: i64, reciprocal: f64): i64 {
  return reduce(a * b + c, f64(a) * f64(b) + f64(c), m, reciprocal);
}

/** The remainder in [0, m). */
export function remainder(n: i64, m: i64): i64 {
  const rest = n % m;
  return rest + ((rest >> 63) & m);
}

/** The inverse in [0, m) of a unit modulo m. */
export function inverse(unit: i64, m: i64): i64 {
  let a = m;
  let b = remainder(unit, m);
  let s: i64 = 0;
  let t: i64 = 1;
  while (b > 1) {
    const quotient = a / b;
    const nextB = a - quotient * b;
    const nextT = s - quotient * t;
    a = b;
    b = nextB;
    s = t;
    t = nextT;
  }
  return t < 0 ? t + m : t;
}
