import type { Polynomial } from '../../algebra/polynomial.js';
import { spend } from '../../algebra/work.js';
import { seededRandom } from '../../toolbox/random.js';

const RADIUS = 64;
const POINTS = 512;
const MOST_VARIABLES = 16;
const AT_ONCE = 16;

/** The coordinates of the points: a row for each variable, drawn when it is first needed. */
const coordinates: number[] = [];

function drawRows(count: number): void {
  while (coordinates.length < count * POINTS) {
    const random = seededRandom(coordinates.length);
    for (let i = 0; i < POINTS; i++) coordinates.push((random(2 * RADIUS) - RADIUS) | 0);
  }
}

/** A polynomial's values at scattered points. One list shows zeros modulo many moduli, far sooner than a search for each. */
export class SampleValues {
  private readonly values: number[] = [];
  /** For each term, its coefficient and then the rows of its variables, with multiplicity. Empty if values could round. */
  private readonly terms: number[][] = [];

  constructor({ terms, span, degree }: Polynomial) {
    spend(0.1 * terms.length);
    let height = 0;
    for (const { coefficient } of terms) height += Math.abs(Number(coefficient));
    if (span > MOST_VARIABLES || height * RADIUS ** degree >= 2 ** 52) return;
    drawRows(span);
    for (const { coefficient, monomial } of terms) {
      const term = [Number(coefficient)];
      for (let v = 0; v < monomial.length; v++) for (let k = 0; k < monomial[v]; k++) term.push(v * POINTS);
      this.terms.push(term);
    }
  }

  /** True if some value is a multiple of the modulus. False says nothing. */
  showsZeroModulo(modulus: number): boolean {
    if (this.terms.length === 0 || modulus > POINTS) return false;
    const { values } = this;
    const reciprocal = 1 / modulus;
    for (let from = 0; from < Math.min(POINTS, 5 * modulus); from += AT_ONCE) {
      if (from === values.length) this.extend();
      spend(0.002 * AT_ONCE);
      for (let i = from; i < from + AT_ONCE; i++)
        if (Math.floor(values[i] * reciprocal + 0.5) * modulus === values[i]) return true;
    }
    return false;
  }

  private extend(): void {
    const { terms, values } = this;
    spend(0.005 * AT_ONCE * terms.length);
    for (let point = values.length, end = point + AT_ONCE; point < end; point++) {
      let sum = 0;
      for (let t = 0; t < terms.length; t++) {
        const term = terms[t];
        let value = term[0];
        for (let k = 1; k < term.length; k++) value *= coordinates[term[k] + point];
        sum += value;
      }
      values.push(sum);
    }
  }
}
