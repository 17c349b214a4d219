// The value of an unramified sum of symbols at the points of a cell.

import { indices, splitPower } from '../../../algebra/integers.js';
import type { Point } from '../../../algebra/polynomial.js';
import { cubeClassesAbove, cubicSymbol } from '../../../algebra/symbols/cubic-hilbert.js';
import { type Cyclotomic, isZero, plus, scaled } from '../../../algebra/symbols/cyclotomic.js';
import { valueAt } from '../../../algebra/symbols/cyclotomic-polynomial.js';
import type { LocalField } from '../../../algebra/symbols/hilbert-symbols.js';
import type { PowerClass } from '../../../algebra/symbols/power-classes.js';
import { quarticClassesAbove, quarticSymbolAbove } from '../../../algebra/symbols/quartic-hilbert.js';
import { spend } from '../../../algebra/work.js';
import type { LocalSymbol } from '../p-adic/places.js';
import { hilbertBit, squareDigits, unitClass } from '../p-adic/square-class.js';
import type { Cell } from '../p-adic/walk.js';
import { type CurveFunction, neighboursIn, type SymbolSum } from './residues.js';

type Coordinates = readonly number[];
export type Pairing = (left: Coordinates, right: Coordinates) => number;
/** The class of each function modulo ℓ-th powers, where it is known. */
export type Classes = readonly (Coordinates | undefined)[];

/** A completion of Q for ℓ = 2, of Q(ω) for ℓ = 3, or of Q(i) for ℓ = 4. */
export interface Completion {
  classOf(value: Cyclotomic): PowerClass;
  readonly symbol: Pairing;
}

export function completionsAbove(p: bigint, power: number): Completion[] {
  if (power === 3) return cubeClassesAbove(p).map((classOf) => ({ classOf, symbol: cubicSymbol }));
  if (power === 4) return quarticClassesAbove(p).map((classOf) => ({ classOf, symbol: quarticSymbolAbove(p) }));
  const [digits, pModFour] = [squareDigits(p), Number(p % 4n)];
  const packed = (coordinates: Coordinates): number =>
    (coordinates[0] & 1) | ((coordinates[1] & 1) << 1) | ((coordinates[2] & 1) << 2);
  const classOf = ([value]: Cyclotomic): PowerClass => {
    const [valuation, unit] = splitPower(value, p);
    const bits = unitClass(unit % (8n * p), p, digits);
    return { coordinates: [valuation, (bits >> 1) & 1, (bits >> 2) & 1], precision: valuation + digits };
  };
  return [{ classOf, symbol: (left, right) => hilbertBit(packed(left), packed(right), pModFour) as number }];
}

function functionAt({ slope, intercept }: CurveFunction, [x, y]: Point): Cyclotomic {
  return plus(scaled(valueAt(slope, x), y), valueAt(intercept, x));
}

/** What is known of a sum on some set of points. */
interface Knowledge {
  readonly classes: Classes;
  /** The functions whose class is not known. */
  readonly open: readonly number[];
  /** The total of the symbols between the others. */
  readonly total: number;
}

/** For each function, the positions of the classes in its residue, with their exponents. */
export interface Graph {
  readonly power: number;
  readonly neighbours: readonly (readonly (readonly [position: number, exponent: number])[])[];
}

export const graphOfSum = (sum: SymbolSum): Graph => ({ power: sum.power, neighbours: neighboursIn(sum) });

/** With twists, a function has a class for each, and these take consecutive positions. */
type Symbols = Pick<Completion, 'symbol'> & Partial<Pick<LocalField, 'stabiliser' | 'twistedClass'>>;

export class Evaluator {
  private readonly neighbours: Graph['neighbours'];
  private readonly power: number;
  private readonly twists: readonly number[];
  readonly nothing: Knowledge;

  constructor(
    { power, neighbours }: Graph,
    private readonly field: Symbols,
  ) {
    [this.power, this.neighbours, this.twists] = [power, neighbours, field.stabiliser ?? [1]];
    const classes = indices(neighbours.length * this.twists.length).map(() => undefined);
    this.nothing = { classes, open: indices(neighbours.length), total: 0 };
  }

  /** Adds the classes that have become known. */
  refined(before: Knowledge, classOf: (index: number) => Coordinates | undefined): Knowledge {
    spend(0.3 + 0.002 * before.classes.length + 0.05 * before.open.length);
    const classes = before.classes.slice();
    let { total } = before;
    const { symbol, twistedClass = (same) => same } = this.field;
    const open = before.open.filter((i) => {
      const found = classOf(i);
      if (!found) return true;
      spend(0.3 * (this.twists.length - 1) + (found.length > 4 ? 0.1 : 0.03) * this.neighbours[i].length);
      for (const [j, exponent] of this.neighbours[i]) {
        const other = classes[j];
        if (other) total += exponent * symbol(found, other);
      }
      for (const [m, k] of this.twists.entries())
        classes[i * this.twists.length + m] = m === 0 ? found : twistedClass(found, k);
      return false;
    });
    return { classes, open, total: total % this.power };
  }

  /**
   * A function whose class is not known drops out if its residue is known to be an ℓ-th power, as it is near each zero.
   * At the zero itself the sum has the same value, by continuity.
   */
  value({ classes, open, total }: Knowledge): number | undefined {
    const dropsOut = (i: number): boolean => {
      spend(0.1 + 0.03 * this.neighbours[i].length);
      const residue: number[] = [];
      for (const [j, exponent] of this.neighbours[i]) {
        const known = classes[j];
        if (!known) return false;
        for (let k = 0; k < known.length; k++) residue[k] = (residue[k] ?? 0) + exponent * known[k];
      }
      return residue.every((coordinate) => coordinate % this.power === 0);
    };
    return open.every(dropsOut) ? total : undefined;
  }
}

function classOn(f: CurveFunction, { centre, depths }: Cell, { classOf }: Completion): Coordinates | undefined {
  const hasX = f.slope.length > 1 || f.intercept.length > 1;
  const precision = Math.min(hasX ? depths[0] : Infinity, f.slope.length > 0 ? depths[1] : Infinity);
  if (precision === 0) return undefined;
  const value = functionAt(f, centre);
  const found = isZero(value) ? undefined : classOf(value);
  return found && found.precision <= precision ? found.coordinates : undefined;
}

/** A cell inherits what is known on the one that it was cut from. */
export function valueOnCells(
  graph: Graph,
  functions: readonly CurveFunction[],
  completion: Completion & Symbols,
): LocalSymbol['valueOn'] {
  const evaluator = new Evaluator(graph, completion);
  // The walk is depth first, so the latest cell at each level is enough to remember.
  const latest: { cell: Cell; knowledge: Knowledge }[] = [];
  const knowledgeOn = (cell: Cell): Knowledge => {
    const level = cell.depths[0] + cell.depths[1];
    if (latest[level]?.cell === cell) return latest[level].knowledge;
    const before = cell.parent ? knowledgeOn(cell.parent) : evaluator.nothing;
    const knowledge = evaluator.refined(before, (i) => classOn(functions[i], cell, completion));
    latest[level] = { cell, knowledge };
    return knowledge;
  };
  return (cell) => evaluator.value(knowledgeOn(cell));
}

export function sumAt(sum: SymbolSum, p: bigint): LocalSymbol {
  const parts = completionsAbove(p, sum.power).map((completion) =>
    valueOnCells(graphOfSum(sum), sum.functions, completion),
  );
  const valueOn = (cell: Cell): number | undefined => {
    let total = 0;
    for (const part of parts) {
      const value = part(cell);
      if (value === undefined) return undefined;
      total += value;
    }
    return total % sum.power;
  };
  return { valueOn, variables: [0, 1] };
}
