// The walk through the p-adic integer solutions of an equation. They are covered by cells, in which each variable is
// fixed modulo its own power of p. A cell closes when the equation has no zero on it, or when a rule is content with
// what it knows there. Any other cell is cut by the next digits of some variables.
import type { Point, Polynomial } from '../../../algebra/polynomial.js';
import { spend } from '../../../algebra/work.js';
import { Restriction } from './restriction.js';

/** The points centre + moduli·u. */
export interface ResidueClass {
  readonly centre: Point;
  readonly moduli: readonly bigint[];
}

export interface Cell extends ResidueClass {
  /** The moduli are p to these powers. */
  readonly depths: readonly number[];
  readonly equation: Restriction;
  /** The cell that this one was cut from. */
  readonly parent?: Cell;
}

export const wholeSpace = (dimension: number): ResidueClass => ({
  centre: new Array<bigint>(dimension).fill(0n),
  moduli: new Array<bigint>(dimension).fill(1n),
});

export const wholeCell = (equation: Polynomial, dimension: number, p: bigint): Cell => ({
  depths: new Array<number>(dimension).fill(0),
  equation: Restriction.of(equation, p),
  ...wholeSpace(dimension),
});

export interface Cut {
  readonly variables: readonly number[];
  /** Offers next digits, by variable, until `visit` returns true. It may pass over a part only if that part closes. */
  forEachPart(visit: (digits: readonly number[]) => boolean): void;
}

/** What a rule asks of the solutions at one prime. `Known` is what it carries from a cell down to the cell's parts. */
export interface Inquiry<Known> {
  readonly p: bigint;
  /** `open` gives up. */
  inspect(cell: Cell, known: Known): 'closed' | 'open' | Cut;
  refine(known: Known, variables: readonly number[], digits: readonly number[]): Known;
}

function partOf(cell: Cell, p: bigint, variables: readonly number[], digits: readonly number[]): Cell {
  spend(1 + 0.2 * cell.centre.length);
  const [centre, moduli, depths] = [cell.centre.slice(), cell.moduli.slice(), cell.depths.slice()];
  for (const i of variables) {
    centre[i] += moduli[i] * BigInt(digits[i]);
    moduli[i] *= p;
    depths[i]++;
  }
  return { centre, moduli, depths, equation: cell.equation.refine(variables, digits), parent: cell };
}

/** A cell within the parts of a cut that stays open; undefined if they all close. */
export function openCellInCut<Known>(inquiry: Inquiry<Known>, cell: Cell, known: Known, cut: Cut): Cell | undefined {
  const { variables } = cut;
  let found: Cell | undefined;
  cut.forEachPart((digits) => {
    found = openCell(inquiry, partOf(cell, inquiry.p, variables, digits), inquiry.refine(known, variables, digits));
    return found !== undefined;
  });
  return found;
}

/** A cell within the given one that stays open; undefined if each of its solutions lies in a closed cell. */
export function openCell<Known>(inquiry: Inquiry<Known>, cell: Cell, known: Known): Cell | undefined {
  const finding = inquiry.inspect(cell, known);
  if (finding === 'closed') return undefined;
  return finding === 'open' ? cell : openCellInCut(inquiry, cell, known, finding);
}
