import { exponentOf } from '../algebra/monomial.js';
import { smallGcd } from '../algebra/residues.js';
import { base64 } from '../toolbox/kernels/generated/census-box.js';
import { lazyKernel } from '../toolbox/kernels/load.js';
import { seededRandom } from '../toolbox/random.js';
import type { SmallTerm, Stem } from './generating/stem.js';

/** A census only counts the classes that have a solution in this box. */
export const BOX = {
  definition: 'every |x| <= radius[n], for an equation in n variables; past the end of the list, the origin',
  radius: [0, 100, 100, 15, 8, 4, 3, 3, 2, 2, 1, 1, 1, 1, 1],
} as const;

export const boxRadius = (variables: number): number => BOX.radius[variables] ?? 0;

interface Kernel {
  memory: WebAssembly.Memory;
  probesAddress: WebAssembly.Global;
  exponentsAddress: WebAssembly.Global;
  wantedAddress: WebAssembly.Global;
  setTerm(term: number, coefficient: number, span: number, radius: number): void;
  probe(terms: number, signs: number, largest: number, step: number): number;
  scan(variables: number, radius: number, largest: number, wanted: number): number;
}

const EXPONENTS_IN_A_ROW = 16;
const PROBES = 128;

/** A number that divides every value of a stem, so that other constants need no search. */
function fixedDivisor(terms: readonly SmallTerm[]): number {
  let content = 0;
  for (let i = 0; i < terms.length && content !== 1; i++) content = smallGcd(Math.abs(terms[i].coefficient), content);
  // Modulo 2, terms in the same variables are equal.
  for (let i = 0; i < terms.length; i++) {
    let sum = 0;
    for (let j = 0; j < terms.length; j++) if (terms[j].occurring === terms[i].occurring) sum += terms[j].coefficient;
    if (sum % (2 * content) !== 0) return content;
  }
  return 2 * content;
}

/** Whether on some axis the stem is just ±x. */
function takesEveryValue(terms: readonly SmallTerm[]): boolean {
  let linear = 0;
  let others = 0;
  for (let i = 0; i < terms.length; i++) {
    const { coefficient, degree, support, occurring } = terms[i];
    if (degree === 1 && Math.abs(coefficient) === 1) linear |= occurring;
    else if (support.length === 1) others |= occurring;
  }
  return (linear & ~others) !== 0;
}

/** Settles all the constant terms of a stem together: first at a few scattered points, then on the whole box. */
export class BoxSearch {
  /** The kernel keeps the terms of the last stem, so each search has its own. */
  private readonly kernel = lazyKernel<Kernel>(base64)();
  private readonly exponents = new Uint8Array(this.kernel.memory.buffer, this.kernel.exponentsAddress.value);
  /** All zero between calls. */
  private readonly wanted = new Uint8Array(this.kernel.memory.buffer, this.kernel.wantedAddress.value);
  private readonly loaded: SmallTerm[] = [];
  private loadedReach = 0;

  constructor() {
    const coordinates = new Int16Array(this.kernel.memory.buffer, this.kernel.probesAddress.value);
    const random = seededRandom(1);
    for (let i = 0; i < EXPONENTS_IN_A_ROW * PROBES; i++) {
      // Small values are likelier near the origin, so the first probes stay closer to it.
      const extent = i % PROBES < PROBES / 3 ? 1 : 2;
      coordinates[i] = random(2 * extent + 1) - extent;
    }
  }

  /** Reports each signing and each constant from 1 to `largest` with which the stem has no zero in the box, in order. */
  forEachMissed(
    { terms, variables }: Stem,
    signings: readonly number[],
    largest: number,
    report: (signs: number, constant: number) => void,
  ): void {
    const { kernel, wanted } = this;
    const radius = boxRadius(variables);
    if (largest <= radius && takesEveryValue(terms)) return;
    const step = radius === 0 ? largest + 1 : fixedDivisor(terms);
    if (step <= largest) this.load(terms, Math.min(radius, 2));
    for (let i = 0; i < signings.length; i++) {
      let left = step > largest ? 0 : kernel.probe(terms.length, signings[i], largest, step);
      if (left > 0 && radius >= 4) left = kernel.scan(variables, Math.floor(Math.sqrt(radius)), largest, left);
      if (left > 0) left = kernel.scan(variables, radius, largest, left);
      if (left === 0 && step === 1) continue;
      for (let constant = 1; constant <= largest; constant++) {
        if (wanted[constant] || constant % step !== 0) report(signings[i], constant);
        wanted[constant] = 0;
      }
    }
  }

  /** Stems that follow each other mostly differ in their last term alone. */
  private load(terms: readonly SmallTerm[], reach: number): void {
    const { loaded, exponents } = this;
    if (reach !== this.loadedReach) loaded.length = 0;
    this.loadedReach = reach;
    for (let i = 0; i < terms.length; i++) {
      const { coefficient, monomial } = terms[i];
      if (i < loaded.length && loaded[i] === terms[i]) continue;
      loaded[i] = terms[i];
      for (let v = 0; v < EXPONENTS_IN_A_ROW; v++) exponents[i * EXPONENTS_IN_A_ROW + v] = exponentOf(monomial, v);
      this.kernel.setTerm(i, coefficient, monomial.length, reach);
    }
  }
}
