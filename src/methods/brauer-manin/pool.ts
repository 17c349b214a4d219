// The choice of the functions whose symbols are searched, and of the pairs of them.

import { bitLength, indices } from '../../algebra/integers.js';
import type { Polynomial } from '../../algebra/polynomial.js';
import { remainder } from '../../algebra/residues.js';
import { ringOf, wildPrime } from '../../algebra/symbols/cyclotomic.js';
import { spend } from '../../algebra/work.js';
import { Zeros } from '../../proof/rules/brauer-manin/residues.js';
import { constantLead } from '../../proof/rules/brauer-manin/symbol-sums.js';
import { ComplexZeros } from './complex-zeros.js';
import { functionOf, type Imaged, isOwnConjugate, type Line, Meetings, SHAPES, shapeOf, smallest } from './lines.js';
import { ReducedCurve } from './reduced-curve.js';
import { type Field, fieldOf, LARGE_PRIME, type Small } from './small-numbers.js';
import { MOST_ZEROS } from './small-primes.js';

export interface Size {
  readonly power: number;
  /** Conjugates count as one. */
  readonly lines: number;
  readonly parabolas: number;
  readonly hyperbolas: number;
  /** The bound on the norms of primes in a smooth value. */
  readonly smoothness: number;
  /** How many more of each are looked through for those that single primes need. */
  readonly reserve: number;
  /** Modulo a prime of at most this norm, the zeros of those may have degree 2. */
  readonly pairedUpTo: number;
  /** The primes that may be entries of symbols. */
  readonly primes: readonly number[];
}

/** The image under ζ ↦ ζᵏ of the function at a position. */
export type Conjugate = readonly [index: number, twist: number];

export interface Member {
  readonly line: Line;
  /** The coefficients of r(t). Constants have none. */
  readonly modulus: readonly Small[];
  /** Whether it is a multiple of one of its conjugates. */
  readonly isSymmetric: boolean;
  /** The earlier functions that it may form a symbol with. */
  readonly partners: readonly Conjugate[];
}

const CANDIDATES_PER_LINE = 4;
const JUDGES = 100;
/** A point of at least this norm modulo a prime lies on few functions. */
const RARE = 25;
/** The conjugates of one function differ as partners only by a few conditions, which the first functions meet. */
const EARLY = 80;
/** The partners that a function may have, and that a late one must have, as shares of the rank of its residues. */
const MOST_PARTNERS = 1.35;
const LEAST_PARTNERS = 0.9;
const LARGEST_COEFFICIENT = 2 ** 30;

function constantsOf(field: Field, primes: readonly number[]): Line[] {
  const number = (position: number, value: number): Small =>
    indices(field.degree).map((i) => (i === position ? value : 0));
  // The conjugates of 1 − ζ give the units of infinite order.
  const values = [
    field.degree === 1 ? [-1] : number(1, 1),
    ...[...new Set([wildPrime(field.power), ...primes])].map((p) => field.primeAbove(p)),
  ];
  return values.map((value) => [number(0, 0), number(0, 0), value, number(0, 0), number(0, 0)]);
}

/** True only if the image modulo a large prime keeps its degree and has simple roots. */
function isSquarefree(field: Field, modulus: readonly Small[]): boolean {
  const p = LARGE_PRIME;
  spend(0.03 * modulus.length ** 2);
  let f = modulus.map((c) => field.largeImage(c));
  let g = f.slice(1).map((c, k) => (c * (k + 1)) % p);
  if (f.at(-1) === 0) return false;
  // Euclid's algorithm, with multiples in place of inverses.
  for (; g.length > 1; [f, g] = [g, f]) {
    const lead = g[g.length - 1];
    while (f.length >= g.length || f.at(-1) === 0) {
      const [shift, top] = [f.length - g.length, f.pop() as number];
      for (let k = 0; k < f.length && top !== 0; k++)
        f[k] = remainder(f[k] * lead - (k < shift ? 0 : top * g[k - shift]), p);
    }
  }
  return g.length === 1;
}

/** r(t), if it has simple roots, and no content but the primes of the leading coefficient, which are bad in any case. */
function usableModulus(equation: Polynomial, field: Field, line: Line): Small[] | undefined {
  const zeros = new Zeros(ringOf(field.power), equation, functionOf(line));
  const { modulus, badNumber } = zeros;
  if (modulus.length < 2 || modulus.length > MOST_ZEROS + 1) return undefined;
  if ((constantLead(equation) ?? 1n) ** BigInt(bitLength(badNumber)) % badNumber !== 0n) return undefined;
  const small = modulus.map((c) => c.slice(0, field.degree).map(Number));
  return small.flat().every((c) => Math.abs(c) < LARGEST_COEFFICIENT) && isSquarefree(field, small) ? small : undefined;
}

interface Candidate extends Imaged {
  readonly line: Line;
  /** Only for a conic. */
  readonly modulus?: readonly Small[];
}

class Pool {
  readonly members: Member[];
  private readonly meetings: Meetings;
  private readonly constants: readonly Conjugate[];
  private readonly conjugates: { name: Conjugate; images: Float64Array; shape: number }[] = [];
  private readonly present = new Set<Line>();
  /** About the rank of the residues on a function. */
  private readonly rank: number;

  constructor(
    private readonly equation: Polynomial,
    private readonly field: Field,
    { smoothness, primes }: Size,
    /** Norms of points modulo primes. Few functions pass through such a point, so all their smooth pairs are needed. */
    private readonly rare: readonly number[],
  ) {
    this.meetings = new Meetings(equation, field, smoothness, primes);
    this.rank = this.meetings.idealCount + 4 * field.degree + 4;
    this.members = constantsOf(field, primes).map((line) => ({ line, modulus: [], isSymmetric: false, partners: [] }));
    this.constants = this.members.flatMap(({ line }, i) => {
      const isRational = line[2].slice(1).every((c) => c === 0);
      return (isRational || i === 0 ? [1] : field.twists).map((k): Conjugate => [i, k]);
    });
  }

  private candidate(line: Line): Candidate | undefined {
    const images = this.field.images(line);
    if (shapeOf(line) === 'line') return { line, images, r: this.meetings.alongLine(images), isLine: true };
    const modulus = usableModulus(this.equation, this.field, line);
    if (!modulus) return undefined;
    const r = this.field.images(modulus);
    if (shapeOf(line) === 'parabola') return { line, images, modulus, r, isLine: false };
    return {
      line,
      images,
      modulus,
      r,
      isLine: false,
      zeros: new ComplexZeros(images, r, Number(constantLead(this.equation))),
    };
  }

  /** Three lines through a point give only Steinberg's relation, so each meeting is taken with the conjugates of one. */
  private partnersOf(candidate: Candidate): Conjugate[] {
    const shape = SHAPES.indexOf(shapeOf(candidate.line));
    const { conjugates, meetings } = this;
    const [found, partners] = [new Map<number, number>(), [] as Conjugate[]];
    for (let k = 0; k < conjugates.length; k++) {
      const hasEnough = found.size >= MOST_PARTNERS * this.rank;
      if (hasEnough && this.rare.length === 0) break;
      if (k % 64 === 0) spend(64 * meetings.cost);
      const key = conjugates[k].shape <= shape ? meetings.smooth(candidate, conjugates[k].images) : undefined;
      if (key === undefined || (hasEnough && !this.rare.some((q) => meetings.norm % q === 0))) continue;
      const { name } = conjugates[k];
      if (!found.has(key)) found.set(key, name[0]);
      else if (found.get(key) !== name[0] || this.members.length > EARLY) continue;
      partners.push(name);
    }
    return partners;
  }

  private admit(candidate: Candidate, leastPartners: number): boolean {
    const { field, members } = this;
    const { line } = candidate;
    const partners = this.partnersOf(candidate);
    const modulus =
      partners.length >= leastPartners && (candidate.modulus ?? usableModulus(this.equation, field, line));
    if (!modulus) return false;
    for (const k of field.twists)
      this.conjugates.push({
        name: [members.length, k],
        images: field.images(line, k),
        shape: SHAPES.indexOf(shapeOf(line)),
      });
    members.push({
      line,
      modulus,
      isSymmetric: isOwnConjugate(field, line),
      partners: [...partners, ...this.constants],
    });
    this.present.add(line);
    return true;
  }

  /** Adds those that meet the most of the judges smoothly. */
  addBest(lines: readonly Line[], judges: readonly Line[], count: number): void {
    const { field, meetings, members } = this;
    const others = judges.slice(0, JUDGES).flatMap((line) => field.twists.map((k) => field.images(line, k)));
    const scored = lines.flatMap((line) => {
      const candidate = this.candidate(line);
      spend(others.length * meetings.cost);
      if (!candidate) return [];
      const keys = new Set<number>();
      for (let k = 0; k < others.length; k++) {
        const key = meetings.smooth(candidate, others[k]);
        if (key !== undefined) keys.add(key);
      }
      return [{ candidate, score: keys.size }];
    });
    const full = members.length + count;
    for (const { candidate } of scored.sort((a, b) => b.score - a.score))
      if (members.length < full) this.admit(candidate, 0);
  }

  /** Adds those that the curves modulo primes lack, if they have enough partners for a residue. */
  addSplit(lines: readonly Line[], curves: readonly ReducedCurve[]): void {
    let wanting = curves.filter(({ isFull }) => !isFull);
    for (const line of lines) {
      if (this.present.has(line) || !wanting.some((curve) => curve.lacks(line))) continue;
      const candidate = this.candidate(line);
      if (!candidate || !this.admit(candidate, LEAST_PARTNERS * this.rank)) continue;
      for (const curve of wanting) curve.take(line);
      wanting = wanting.filter(({ isFull }) => !isFull);
    }
  }
}

/** The constants, then of each shape the best functions and those that single primes need. */
export function poolOf(equation: Polynomial, size: Size): readonly Member[] {
  const field = fieldOf(size.power);
  const tame = size.reserve > 0 ? size.primes.filter((p) => size.power % p !== 0) : [];
  const reach = (p: number): number => (field.primeNorm(p) <= size.pairedUpTo ? 2 : 1);
  const pool = new Pool(
    equation,
    field,
    size,
    tame.map((p) => field.primeNorm(p) ** reach(p)).filter((q) => q >= RARE),
  );
  const first = pool.members.length;
  const lines = smallest(field, 'line', CANDIDATES_PER_LINE * size.lines);
  pool.addBest(lines, lines, size.lines);
  const best = pool.members.slice(first).map(({ line }) => line);
  const curves = tame.map((p) => new ReducedCurve(equation, field, p, reach(p)));
  const takeAll = (from: number): void => {
    for (const { line } of pool.members.slice(from)) for (const curve of curves) curve.take(line);
  };
  takeAll(first);
  pool.addSplit(smallest(field, 'line', size.reserve), curves);
  for (const [shape, wanted] of [
    ['parabola', size.parabolas],
    ['hyperbola', size.hyperbolas],
  ] as const) {
    if (wanted === 0) continue;
    const count = pool.members.length;
    pool.addBest(smallest(field, shape, CANDIDATES_PER_LINE * wanted), best, wanted);
    takeAll(count);
    pool.addSplit(smallest(field, shape, size.reserve), curves);
  }
  return pool.members;
}
