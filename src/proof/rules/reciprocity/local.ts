// The walk through the residue classes of the p-adic solutions. A class closes when the equation has no zero on it, or
// when every symbol is constant on it and their signs are allowed. Any other class is split by the next digits.
import { indices } from '../../../algebra/integers.js';
import type { Polynomial } from '../../../algebra/polynomial.js';
import { spend } from '../../../algebra/work.js';
import { PrimeField } from './prime-field.js';
import { Restriction } from './restriction.js';
import { ANY_CLASS, hilbertBit, NON_RESIDUE } from './square-class.js';
import { badLoci, badNumbers, type QuadraticSymbol } from './symbol.js';
import { forEachZero, Reduction } from './zeros.js';

const MAX_DEPTH = 60;

/** A symbol, and the bits of the sign vector that it flips when it is −1. */
export interface WeightedSymbol {
  readonly symbol: QuadraticSymbol;
  readonly flips: number;
}

/** The points centre + moduli·u. */
export interface ResidueClass {
  readonly centre: readonly bigint[];
  readonly moduli: readonly bigint[];
}

export const wholeSpace = (dimension: number): ResidueClass => ({
  centre: indices(dimension).map(() => 0n),
  moduli: indices(dimension).map(() => 1n),
});

/** A symbol not yet known on a class. Its entries are A, B, T and, if B is not constant, the T of the swapped identity. */
interface OpenSymbol {
  readonly entries: readonly Restriction[];
  readonly flips: number;
}

interface Node extends ResidueClass {
  readonly equation: Restriction;
  readonly open: readonly OpenSymbol[];
  readonly signs: number;
  readonly depth: number;
}

/** A·T is a norm from Q(√B), so T may stand for A; likewise with the entries exchanged. */
const symbolBit = (classes: readonly number[], pModFour: number): number | undefined =>
  hilbertBit(classes[0], classes[1], pModFour) ??
  hilbertBit(classes[2], classes[1], pModFour) ??
  (classes.length > 3 ? hilbertBit(classes[0], classes[3], pModFour) : undefined);

class Walk {
  private readonly pModFour: number;
  private primeField: PrimeField | undefined;
  failure: ResidueClass | undefined;

  constructor(
    private readonly p: bigint,
    private readonly allowed: ReadonlySet<number>,
  ) {
    this.pModFour = Number(p % 4n);
  }

  get field(): PrimeField {
    this.primeField ??= new PrimeField(this.p);
    return this.primeField;
  }

  /** Moves the symbols that are constant on the class into its signs. */
  settled(node: Node): Node {
    let { signs } = node;
    const open = node.open.filter(({ entries, flips }) => {
      const classes = entries.map((entry) => entry.squareClass());
      const bit = symbolBit(classes, this.pModFour);
      if (bit === 1) signs ^= flips;
      return bit === undefined;
    });
    return { ...node, open, signs };
  }

  /** Whether the class fails to close. */
  fails(node: Node): boolean {
    if (node.open.length === 0 && this.allowed.has(node.signs)) return false;
    const { field } = this;
    const equation = node.equation.reduction;
    if (equation.degree === 0) return false;
    // By Hensel's lemma a class on which the equation is linear mod p has a point, so splitting it cannot help.
    if (node.depth === MAX_DEPTH || (node.open.length === 0 && equation.degree === 1)) {
      this.failure = node;
      return true;
    }
    const leading = node.open.flatMap(({ entries }) => entries.flatMap((entry) => entry.leadingVariables()));
    const variables = [...new Set([...equation.variables, ...leading])];
    forEachZero(field, [equation], variables, (digits) => {
      return !this.closesAtOnce(node, digits) && this.failsBelow(node, variables, digits);
    });
    return this.failure !== undefined;
  }

  /** For odd p, a value that is not zero mod p has a known class, and no substitution is needed to see it. */
  private closesAtOnce(node: Node, digits: readonly number[]): boolean {
    if (this.p === 2n) return false;
    const { squareRoots } = this.field;
    let { signs } = node;
    for (const { entries, flips } of node.open) {
      const classes = entries.map(({ reduction, valuation }) => {
        spend(0.03 + reduction.cost);
        const value = reduction.at(digits);
        return value === 0 ? ANY_CLASS : (valuation & 1) | (squareRoots[value] < 0 ? NON_RESIDUE : 0);
      });
      const bit = symbolBit(classes, this.pModFour);
      if (bit === undefined) return false;
      if (bit === 1) signs ^= flips;
    }
    return this.allowed.has(signs);
  }

  failsBelow(node: Node, variables: readonly number[], digits: readonly number[]): boolean {
    spend(3 + 2 * node.open.length + 0.2 * node.centre.length);
    const [centre, moduli] = [node.centre.slice(), node.moduli.slice()];
    for (const i of variables) {
      centre[i] += moduli[i] * BigInt(digits[i]);
      moduli[i] *= this.p;
    }
    const refine = (f: Restriction): Restriction => f.refine(variables, digits);
    const open = node.open.map(({ entries, flips }) => ({ entries: entries.map(refine), flips }));
    const equation = refine(node.equation);
    return this.fails(this.settled({ centre, moduli, equation, open, signs: node.signs, depth: node.depth + 1 }));
  }
}

/** A class on which the signs may leave the allowed set; undefined if they stay in it at every p-adic solution. */
export function escapingClass(
  equation: Polynomial,
  dimension: number,
  symbols: readonly WeightedSymbol[],
  p: bigint,
  allowed: ReadonlySet<number>,
): ResidueClass | undefined {
  spend(1 + symbols.length);
  const bad = symbols.filter(({ symbol }) => p === 2n || badNumbers(symbol).some((n) => n % p === 0n));
  const open = bad.map(({ symbol: { A, B, norm, swapped }, flips }) => ({
    entries: [A, B, norm.T, ...(swapped ? [swapped.T] : [])].map((f) => Restriction.of(f, p)),
    flips,
  }));
  const walk = new Walk(p, allowed);
  const root = walk.settled({
    ...wholeSpace(dimension),
    equation: Restriction.of(equation, p),
    open,
    signs: 0,
    depth: 0,
  });
  const isRamified = p === 2n || bad.some(({ symbol: { B } }) => B.isConstant && B.constantTerm % p === 0n);
  if (isRamified || root.open.length === 0 || !allowed.has(0)) walk.fails(root);
  else {
    // Off the bad loci every symbol is 1, which is allowed. They are far smaller than the set of all solutions mod p.
    for (const locus of bad.flatMap(({ symbol }) => badLoci(symbol))) {
      const system = [...locus, equation].map((f) => new Reduction(f.terms, walk.field.p));
      const variables = [...new Set(system.flatMap((f) => f.variables))];
      if (!walk.failure) forEachZero(walk.field, system, variables, (at) => walk.failsBelow(root, variables, at));
    }
  }
  return walk.failure;
}
