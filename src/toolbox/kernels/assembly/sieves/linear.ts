// F = a(u, v)·w + b(u, v) has a root modulo almost every prime, so no sieve helps: this tests whether a divides b.
// The host has shown that a and b stay below 2^63, so they are exact however the sums wrap on the way.
import { report, stopped, work } from './host';
import { coefficientOf, exponentOf, termCount } from './residues';

/** The coefficients of b and of a in v, interleaved, for degrees below 64. */
const ROW = memory.data(64 * 16, 16);

/** Fills the row for one u, and returns its degree. */
function fillRow(u: i64): i32 {
  let degree = 0;
  memory.fill(ROW, 0, 64 * 16);
  for (let term = 0; term < termCount; term++) {
    const address = ROW + 16 * exponentOf(term, 1) + 8 * exponentOf(term, 2);
    store<i64>(address, load<i64>(address) + coefficientOf(term, 0) * u ** i64(exponentOf(term, 0)));
    degree = max(degree, exponentOf(term, 1));
  }
  work(30 + 10 * termCount);
  return degree;
}

export function scanLinear(firstU: f64, lastU: f64, firstV: f64, lastV: f64): void {
  const last = i64(lastV);
  for (let u = i64(firstU); u <= i64(lastU) && !stopped; u++) {
    const degree = fillRow(u);
    for (let v = i64(firstV); v <= last && !stopped; v++) {
      let a: i64 = 0;
      let b: i64 = 0;
      for (let k = degree; k >= 0; k--) {
        b = b * v + load<i64>(ROW + 16 * k);
        a = a * v + load<i64>(ROW + 16 * k, 8);
      }
      work(3 + degree);
      if ((a === 0 ? b : b % a) === 0) report(u, v, false);
    }
  }
}
