// From candidates to a proof. Sampled signs suggest an obstruction, and the checker's own walk tests it. Each class that
// the walk shows to have been missed joins the samples, and the search for an obstruction starts again.
import { indices } from '../../algebra/integers.js';
import { spend, within } from '../../algebra/work.js';
import type { Goal } from '../../proof/goal.js';
import { unlessRejected } from '../../proof/rejection.js';
import { wholeSpace } from '../../proof/rules/p-adic/walk.js';
import { escapingClass, type WeightedSymbol } from '../../proof/rules/reciprocity/local.js';
import { excludedCases } from '../../proof/rules/reciprocity/real.js';
import { reciprocityRule, signsCanCancel, signVector, weighted } from '../../proof/rules/reciprocity/reciprocity.js';
import { badNumbers, type QuadraticSymbol } from '../../proof/rules/reciprocity/symbol.js';
import type { Outcome } from '../method.js';
import { type Candidate, primesOf } from './candidate.js';
import { completeSymbol } from './identities.js';
import { findObstruction, type SignTable } from './obstruction.js';
import type { Conclude } from './real-cases.js';
import { FinitePlace, localSamples } from './samples/finite.js';
import type { Place } from './samples/place.js';
import { isFar, RealPlace, realSamples } from './samples/real.js';
import { sampleField } from './samples/sample-field.js';
import type { Subject } from './subject.js';

/** Limits on one piece of work, in steps, so that one awkward symbol does not use up the method's budget. */
const IDENTITY_STEPS = 400_000;
const WALK_STEPS = 300_000;
const TRIES_PER_BATCH = 12;
const LARGEST_SMALL_PRIME = 13;
const LARGEST_PRIME = 200_000;

/** At each kind of place. On a curve of genus one the signs are characters of a group of order at most 8, so few will do. */
const SAMPLES = {
  genusOne: { two: 20, small: 10, large: 10, real: 80 },
  curve: { two: 48, small: 24, large: 14, real: 120 },
  surface: { two: 96, small: 48, large: 28, real: 300 },
};

const patternOf = (vector: number, length: number): string =>
  indices(length).reduce((pattern, bit) => pattern + ((vector >> bit) & 1 ? '-' : '+'), '');

/** The sets of candidates that are −1 together at some sample, as strings of signs in order. */
function sampledPatterns(place: Place, candidates: readonly Candidate[]): string[] {
  let classes = [{ pattern: '', samples: (1n << BigInt(place.samples.length)) - 1n }];
  for (const candidate of candidates) {
    const minus = place.signs(candidate);
    classes = classes
      .flatMap(({ pattern, samples }) => [
        { pattern: `${pattern}+`, samples: samples & ~minus },
        { pattern: `${pattern}-`, samples: samples & minus },
      ])
      .filter(({ samples }) => samples !== 0n);
  }
  return classes.map(({ pattern }) => pattern);
}

/** Products of candidates, by position, and the real samples at which they obstruct. */
interface Obstruction {
  readonly products: number[][];
  readonly real: RealPlace;
}

export class Prover {
  private pool: Candidate[] = [];
  private readonly symbols = new Map<Candidate, QuadraticSymbol | undefined>();
  private readonly places = new Map<number, FinitePlace>();
  /** At any other prime, a symbol is 1 unless the prime divides its constant. */
  private readonly badPrimes: Set<number>;
  private readonly counts: typeof SAMPLES.curve;
  private realPlaces: RealPlace[] | undefined;

  constructor(
    private readonly goal: Goal,
    private readonly subject: Subject,
    private readonly conclude: Conclude,
    badPrimes: readonly number[],
    isGenusOne = false,
  ) {
    this.badPrimes = new Set([2, 3, ...badPrimes]);
    this.counts = isGenusOne ? SAMPLES.genusOne : subject.isCurve ? SAMPLES.curve : SAMPLES.surface;
  }

  /** Adds candidates, and looks for a proof among all so far. */
  offer(candidates: readonly Candidate[]): Outcome | undefined {
    if (candidates.length === 0) return undefined;
    this.pool = this.pool.concat(candidates.filter(({ primes }) => primes.every((p) => p <= LARGEST_PRIME)));
    for (let tries = 0; tries < TRIES_PER_BATCH; tries++) {
      const found = this.singleSymbol() ?? this.obstruction();
      if (!found) return undefined;
      const members = [...new Set(found.products.flat())].sort((a, b) => a - b);
      const products = found.products.map((product) => product.map((i) => members.indexOf(i)));
      const proof = this.attempt(
        members.map((i) => this.pool[i]),
        products,
        found.real,
      );
      if (proof) return proof;
    }
    return undefined;
  }

  private placeAt(p: number): FinitePlace {
    let place = this.places.get(p);
    if (!place) {
      const { equation } = this.subject;
      const field = sampleField(p);
      const count = this.counts[p === 2 ? 'two' : p <= LARGEST_SMALL_PRIME ? 'small' : 'large'];
      const singular = this.badPrimes.has(p) || p <= LARGEST_SMALL_PRIME;
      place = new FinitePlace(field, localSamples(equation, field, wholeSpace(equation.span), count, singular));
      this.places.set(p, place);
    }
    return place;
  }

  /** All the real samples give the shortest proofs; the far ones alone give more. */
  private realChoices(): RealPlace[] {
    if (!this.realPlaces) {
      const samples = realSamples(this.goal, this.counts.real);
      const choices = [samples.slice(0, 200), samples.filter(isFar).slice(0, 100)];
      this.realPlaces = choices.filter((choice) => choice.length > 0).map((choice) => new RealPlace(choice));
    }
    return this.realPlaces;
  }

  /** Most proofs have one symbol, and most candidates fail at the first places, so the other primes need no samples. */
  private singleSymbol(): Obstruction | undefined {
    const [real] = this.realChoices();
    const obstructs = (candidate: Candidate): boolean => {
      let product = real.commonSign(candidate);
      for (const p of this.badPrimes) if (product !== 0) product *= this.placeAt(p).commonSign(candidate);
      for (const p of candidate.primes)
        if (product !== 0 && !this.badPrimes.has(p)) product *= this.placeAt(p).commonSign(candidate);
      return product < 0;
    };
    spend(0.1 * this.pool.length);
    const position = real ? this.pool.findIndex(obstructs) : -1;
    return position < 0 ? undefined : { products: [[position]], real };
  }

  private obstruction(): Obstruction | undefined {
    const { pool, badPrimes } = this;
    const tableOf = (place: Place, isSmall: boolean, matters: (candidate: Candidate) => boolean): SignTable => ({
      samples: place.samples.length,
      signs: pool.map((candidate) => (matters(candidate) ? place.signs(candidate) : 0n)),
      isSmall,
    });
    const primes = new Set([...badPrimes, ...pool.flatMap((candidate) => candidate.primes)]);
    const finite = [...primes].map((p) => {
      const isBad = badPrimes.has(p);
      return tableOf(this.placeAt(p), isBad || p <= LARGEST_SMALL_PRIME, ({ primes }) => isBad || primes.includes(p));
    });
    const choices = this.realChoices().map((real) => ({ real, table: tableOf(real, true, () => true) }));
    // Whatever obstructs at all the real samples also does at the last choice, so that one is asked first.
    let found: Obstruction | undefined;
    for (const { real, table } of choices.reverse()) {
      const products = findObstruction([table, ...finite]);
      if (!products) break;
      if (!found || products.flat().length <= found.products.flat().length) found = { products, real };
    }
    return found;
  }

  private discard(candidate: Candidate): undefined {
    this.pool = this.pool.filter((other) => other !== candidate);
    return undefined;
  }

  private symbolOf(candidate: Candidate): QuadraticSymbol | undefined {
    if (!this.symbols.has(candidate)) {
      const { subject } = this;
      const complete = (): QuadraticSymbol | undefined => {
        const symbol = completeSymbol(subject.equation, candidate, (f) => subject.zerosOf(f));
        return symbol &&
          badNumbers(symbol)
            .flatMap(primesOf)
            .every((p) => p <= LARGEST_PRIME)
          ? symbol
          : undefined;
      };
      this.symbols.set(candidate, within(IDENTITY_STEPS, complete));
    }
    return this.symbols.get(candidate);
  }

  /** The sign vectors at p, if the samples hold them all. Otherwise the samples grow, or a candidate is discarded. */
  private confirmedSigns(
    p: number,
    chosen: readonly Candidate[],
    entries: readonly WeightedSymbol[],
  ): Set<number> | undefined {
    const { equation } = this.subject;
    const flips = entries.map((entry) => entry.flips);
    const vectorsAt = (place: Place): Set<number> =>
      new Set(sampledPatterns(place, chosen).map((pattern) => signVector(pattern, flips)));
    const isSampled = this.badPrimes.has(p) || chosen.some(({ primes }) => primes.includes(p));
    const allowed = isSampled ? vectorsAt(this.placeAt(p)) : new Set([0]);
    const walk = () =>
      unlessRejected(() => ({ escaping: escapingClass(equation, equation.span, entries, BigInt(p), allowed) }));
    const result = within(WALK_STEPS, walk);
    if (result && !result.escaping) return allowed;
    if (result?.escaping) {
      this.badPrimes.add(p);
      const { field, samples } = this.placeAt(p);
      const place = new FinitePlace(field, [...samples, ...localSamples(equation, field, result.escaping, 6, false)]);
      this.places.set(p, place);
      if ([...vectorsAt(place)].some((vector) => !allowed.has(vector))) return undefined;
    }
    return this.discard(chosen[chosen.length - 1]);
  }

  private attempt(chosen: readonly Candidate[], products: number[][], realPlace: RealPlace): Outcome | undefined {
    const symbols: QuadraticSymbol[] = [];
    for (const candidate of chosen) {
      const symbol = this.symbolOf(candidate);
      if (!symbol) return this.discard(candidate);
      symbols.push(symbol);
    }
    const entries = weighted(symbols, products);
    const places: { prime: bigint; signs: string[] }[] = [];
    const signSets: Set<number>[] = [];
    for (const p of [...new Set([2, ...symbols.flatMap(badNumbers).flatMap(primesOf)])].sort((a, b) => a - b)) {
      const vectors = this.confirmedSigns(p, chosen, entries);
      if (!vectors) return undefined;
      signSets.push(vectors);
      places.push({ prime: BigInt(p), signs: [...vectors].map((vector) => patternOf(vector, products.length)).sort() });
    }
    const real = sampledPatterns(realPlace, chosen);
    // A sample that was too coarse can suggest a sign at a prime where the identities show that there is none.
    const flips = entries.map((entry) => entry.flips);
    signSets.push(new Set(real.map((pattern) => signVector(pattern, flips))));
    if (signsCanCancel(signSets)) return this.discard(chosen[chosen.length - 1]);
    const isEachAlone = products.every((product, i) => product.length === 1 && product[0] === i);
    const step = reciprocityRule.step({ symbols, products: isEachAlone ? undefined : products, places, real });
    return this.conclude(this.goal, step, excludedCases(symbols, real)) ?? this.discard(chosen[chosen.length - 1]);
  }
}
