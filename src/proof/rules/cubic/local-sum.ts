// The value of an unramified sum of symbols at the points of a cell.
import { type CubeClass, cubeClassesAbove, cubicSymbol } from '../../../algebra/cubic-hilbert.js';
import { type Eisenstein, isZero, plus, times } from '../../../algebra/eisenstein.js';
import { valueAt } from '../../../algebra/eisenstein-polynomial.js';
import { splitPower } from '../../../algebra/integers.js';
import type { Point } from '../../../algebra/polynomial.js';
import { spend } from '../../../algebra/work.js';
import { hilbertBit, unitClass } from '../reciprocity/square-class.js';
import type { Cell } from './cells.js';
import type { LocalSymbol } from './places.js';
import { type CurveFunction, neighboursIn, type SymbolSum } from './residues.js';

type Coordinates = readonly number[];
export type Pairing = (left: Coordinates, right: Coordinates) => number;
/** The class of each function modulo ℓ-th powers, where it is known. */
export type Classes = readonly (Coordinates | undefined)[];

/** A completion of Q for ℓ = 2, or of Q(ω) for ℓ = 3. */
export interface Completion {
  classOf(value: Eisenstein): CubeClass;
  readonly symbol: Pairing;
}

export function completionsAbove(p: bigint, power: number): Completion[] {
  if (power === 3) return cubeClassesAbove(p).map((classOf) => ({ classOf, symbol: cubicSymbol }));
  const [digits, pModFour] = [p === 2n ? 3 : 1, Number(p % 4n)];
  const packed = (coordinates: Coordinates): number =>
    (coordinates[0] & 1) | ((coordinates[1] & 1) << 1) | ((coordinates[2] & 1) << 2);
  const classOf = ([value]: Eisenstein): CubeClass => {
    const [valuation, unit] = splitPower(value, p);
    const bits = unitClass(unit % (8n * p), p, digits);
    return { coordinates: [valuation, (bits >> 1) & 1, (bits >> 2) & 1], precision: valuation + digits };
  };
  return [{ classOf, symbol: (left, right) => hilbertBit(packed(left), packed(right), pModFour) as number }];
}

export const functionAt = ({ slope, intercept }: CurveFunction, [x, y]: Point): Eisenstein =>
  plus(times(valueAt(slope, x), [y, 0n]), valueAt(intercept, x));

/**
 * The sum as a function of the classes. A function whose class is not known drops out if its residue is known to be
 * an ℓ-th power, as it is near each zero. At the zero itself the sum has the same value, by continuity.
 */
export function evaluatorOf(sum: SymbolSum): (classes: Classes, symbol: Pairing) => number | undefined {
  const { power, functions } = sum;
  const neighbours = neighboursIn(sum);
  const size = functions.reduce((count, { partners }) => count + partners.length + 1, 0);
  const dropsOut = (classes: Classes, i: number): boolean => {
    spend(0.05 * neighbours[i].length);
    const residue = [0, 0, 0, 0];
    for (const [j, exponent] of neighbours[i]) {
      const known = classes[j];
      if (!known) return false;
      for (let k = 0; k < known.length; k++) residue[k] += exponent * known[k];
    }
    return residue.every((coordinate) => coordinate % power === 0);
  };
  return (classes, symbol) => {
    spend(0.01 * classes.length);
    if (!classes.every((known, i) => known || dropsOut(classes, i))) return undefined;
    spend(0.012 * size);
    let value = 0;
    for (const [i, left] of classes.entries()) {
      if (!left) continue;
      for (const j of functions[i].partners) {
        const right = classes[j];
        if (right) value += symbol(left, right);
      }
    }
    return value % power;
  };
}

/** The classes of the functions on a cell. Those known on a larger cell are inherited. */
function classesOn(functions: readonly CurveFunction[], { classOf }: Completion): (cell: Cell) => Classes {
  const remembered = new WeakMap<Cell, Classes>();
  const classesOf = (cell: Cell): Classes => {
    const known = remembered.get(cell);
    if (known) return known;
    const inherited = cell.parent ? classesOf(cell.parent) : [];
    const [xDepth, yDepth] = cell.depths;
    spend(0.02 * functions.length);
    const classes = functions.map((f, i) => {
      if (inherited[i]) return inherited[i];
      const hasX = f.slope.length > 1 || f.intercept.length > 1;
      const precision = Math.min(hasX ? xDepth : Infinity, f.slope.length > 0 ? yDepth : Infinity);
      if (precision === 0) return undefined;
      const value = functionAt(f, cell.centre);
      const found = isZero(value) ? undefined : classOf(value);
      return found && found.precision <= precision ? found.coordinates : undefined;
    });
    remembered.set(cell, classes);
    return classes;
  };
  return classesOf;
}

export function sumAt(sum: SymbolSum, p: bigint): LocalSymbol {
  const evaluate = evaluatorOf(sum);
  const parts = completionsAbove(p, sum.power).map((completion) => {
    const classesOf = classesOn(sum.functions, completion);
    return (cell: Cell) => evaluate(classesOf(cell), completion.symbol);
  });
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
