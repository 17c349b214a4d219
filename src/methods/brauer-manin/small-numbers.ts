// Small integers of the field of the symbols, and their complex images. All arithmetic here is in doubles.
import { indices } from '../../algebra/integers.js';
import { remainder, valueModulo } from '../../algebra/residues.js';
import { type Cyclotomic, ringOf, twistsOf, zetasModulo } from '../../algebra/symbols/cyclotomic.js';
import { spend, unmetered } from '../../algebra/work.js';

/** The coefficients of 1, ζ, ζ², …. */
export type Small = readonly number[];

export const exactly = (s: Small): Cyclotomic => (s.length === 1 ? [BigInt(s[0]), 0n] : s.map(BigInt));

export const imageModulo = (s: Small, zeta: number, p: number): number => remainder(valueModulo(s, zeta, p), p);

/** It is 1 modulo every order, and products of its residues are exact. */
export const LARGE_PRIME = 33_541_201;

export interface Sized {
  readonly value: Small;
  /** The mean square of the absolute values of its images, which is an integer over the degree. */
  readonly height: number;
  readonly norm: number;
  /** The least absolute value of an image. */
  readonly least: number;
}

export class Field {
  readonly twists: readonly number[];
  readonly degree: number;
  /** One for each pair of conjugate embeddings, or the real one. */
  readonly places: number;
  private readonly cosines: readonly number[];
  private readonly sines: readonly number[];
  private readonly largeZeta: number;
  private readonly boxes = new Map<number, Sized[]>();

  constructor(readonly power: number) {
    this.twists = twistsOf(power);
    this.degree = this.twists.length;
    this.places = Math.ceil(this.degree / 2);
    this.largeZeta = Number(unmetered(() => zetasModulo(ringOf(power), BigInt(LARGE_PRIME)))[0]);
    // Rounding hides the last bit, in which engines may differ.
    [this.cosines, this.sines] = [Math.cos, Math.sin].map((f) =>
      indices(power).map((k) => Math.round(f((2 * Math.PI * k) / power) * 2 ** 50) / 2 ** 50),
    );
  }

  /** At each place, the real and imaginary parts of each of the numbers under ζ ↦ ζᵏ. */
  images(numbers: readonly Small[], k = 1): Float64Array {
    const { power, places, twists, cosines, sines } = this;
    const images = new Float64Array(2 * places * numbers.length);
    spend(0.2 + 0.005 * images.length * this.degree);
    for (let place = 0, at = 0; place < places; place++) {
      for (const s of numbers) {
        for (let i = 0; i < s.length; i++) {
          images[at] += s[i] * cosines[(i * k * twists[place]) % power];
          images[at + 1] += s[i] * sines[(i * k * twists[place]) % power];
        }
        at += 2;
      }
    }
    return images;
  }

  /** The image modulo a prime above `LARGE_PRIME`. */
  largeImage(s: Small): number {
    return imageModulo(s, this.largeZeta, LARGE_PRIME);
  }

  /** The absolute norm, from the product of the squared absolute values at the places. */
  normFrom(squares: number): number {
    return Math.round(this.degree === 1 ? Math.sqrt(squares) : squares);
  }

  sized(value: Small): Sized {
    const images = this.images([value]);
    const squares = indices(this.places).map((i) => images[2 * i] ** 2 + images[2 * i + 1] ** 2);
    const height = Math.round((this.degree * squares.reduce((a, b) => a + b)) / this.places) / this.degree;
    return {
      value,
      height,
      norm: this.normFrom(squares.reduce((a, b) => a * b)),
      least: Math.sqrt(Math.min(...squares)),
    };
  }

  /** The numbers whose coefficients are at most `reach`, by rising height. */
  box(reach: number): readonly Sized[] {
    const side = 2 * reach + 1;
    const numberAt = (code: number): Small =>
      indices(this.degree).map((i) => reach - (Math.floor(code / side ** i) % side));
    const box =
      this.boxes.get(reach) ??
      unmetered(() => indices(side ** this.degree).map((code) => this.sized(numberAt(code)))).sort(
        (s, t) => s.height - t.height,
      );
    this.boxes.set(reach, box);
    return box;
  }

  /** The norm of a prime above p. */
  primeNorm(p: number): number {
    let norm = p;
    while (this.power % p !== 0 && norm % this.power !== 1) norm *= p;
    return norm;
  }

  /** A generator of a prime above a small p. Every field here has class number 1. */
  primeAbove(p: number): Small {
    const norm = this.primeNorm(p);
    if (norm === p ** this.degree) return indices(this.degree).map((i) => (i === 0 ? p : 0));
    for (let reach = 1; ; reach++) {
      const prime = this.box(reach).find((s) => s.norm === norm);
      if (prime) return prime.value;
    }
  }
}

const fields = new Map<number, Field>();

export function fieldOf(power: number): Field {
  const field = fields.get(power) ?? new Field(power);
  fields.set(power, field);
  return field;
}
