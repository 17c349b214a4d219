// How to share the variables among the four lists of a meeting in the middle, and what that will cost.
import { indices } from '../../algebra/integers.js';
import { smallPrimeFactors } from '../../algebra/residues.js';
import { allEquations, type Goal } from '../../proof/goal.js';
import { PAIR_STEPS } from '../../proof/rules/sums/matching.js';
import { type Box, ENTRY_STEPS, type Meeting, MOST_CLASSES, ordersOf } from '../../proof/rules/sums/meet.js';
import { separateGroups } from '../../proof/rules/sums/parts.js';

type Group = readonly number[];

/** So many pairs to a class keep the filter in the fastest cache, and so many to a run pay for starting it. */
const PAIRS_IN_A_CLASS = 5000;
const PAIRS_IN_A_RUN = 12;

/** The groups of variables that share no term, if none holds much more than half of them. */
export function groupsOf({ equation, equalities, variables: { length } }: Goal): Group[] | undefined {
  const groups = separateGroups([equation, ...equalities], length);
  return groups.length > 1 && groups.every((group) => 2 * group.length <= length + 1) ? groups : undefined;
}

export const widthsOf = (box: Box): number[] => box.map(([from, to]) => Number(to - from) + 1);

export const volumeOf = (variables: Group, widths: readonly number[]): number =>
  variables.reduce((product, i) => product * widths[i], 1);

/** Two shares of about equal volume, the smaller first. The groups come largest first. */
function halved(groups: readonly Group[], widths: readonly number[]): Group[][] {
  const shares = [0, 1].map(() => ({ groups: [] as Group[], bits: 0 }));
  for (const group of groups) {
    shares[0].groups.push(group);
    shares[0].bits += Math.log2(volumeOf(group, widths));
    shares.sort((a, b) => a.bits - b.bits);
  }
  return shares.map((share) => share.groups);
}

/** The stored side is the smaller, and each side starts with its shorter list. */
export function blocksFor(goal: Goal, groups: readonly Group[], box: Box): number[][] {
  const [widths, orders] = [widthsOf(box), ordersOf(goal, box)];
  const volume = (group: Group): number => volumeOf(group, widths);
  const falling = groups.toSorted((a, b) => volume(b) - volume(a));
  const blocks = halved(falling, widths).flatMap((side) => halved(side, widths));
  // An order halves a list that has both its variables. Groups of about one volume change places to that end.
  const within = (block: readonly Group[]): number => {
    const variables = block.flat();
    return orders.filter(({ greater, lesser }) => variables.includes(greater) && variables.includes(lesser)).length;
  };
  const places =
    orders.length > 0 && groups.length <= 16 ? blocks.flatMap((block) => block.map((_, i) => ({ block, i }))) : [];
  for (const p of places) {
    for (const q of places) {
      const [first, second] = [p.block[p.i], q.block[q.i]];
      if (p.block === q.block || Math.abs(Math.log2(volume(first) / volume(second))) > 0.3) continue;
      const before = within(p.block) + within(q.block);
      const gains = within(p.block.with(p.i, second)) + within(q.block.with(q.i, first)) > before;
      if (gains) [p.block[p.i], q.block[q.i]] = [second, first];
    }
  }
  return blocks.map((block) => block.flat().sort((i, j) => i - j));
}

/** Modulo a prime 2q + 1, powers of small odd degree take every value, and those of even degree half of them. */
function safePrimeFrom(least: number): number {
  const isPrime = (n: number): boolean => smallPrimeFactors(n).length === 1;
  let q = Math.max(5, Math.floor(least / 2));
  while (!isPrime(q) || !isPrime(2 * q + 1)) q++;
  return 2 * q + 1;
}

export interface Plan extends Meeting {
  /** Estimates: for making the lists, and for matching them. */
  readonly listSteps: number;
  readonly pairSteps: number;
}

export function planFor(goal: Goal, blocks: readonly Group[], box: Box): Plan {
  const [widths, orders] = [widthsOf(box), ordersOf(goal, box)];
  const [a, b, c, d] = blocks.map((block) => {
    const halvings = orders.filter(({ greater, lesser }) => block.includes(greater) && block.includes(lesser));
    return volumeOf(block, widths) / (1 + halvings.length);
  });
  const wanted = Math.min((a * b) / PAIRS_IN_A_CLASS, Math.max(b, d) / PAIRS_IN_A_RUN, MOST_CLASSES / 2);
  const classes = wanted < 4 ? 1 : safePrimeFrom(wanted);
  const isMixed = (block: Group): boolean =>
    allEquations(goal).some(({ terms }) =>
      terms.some(({ monomial }) => block.filter((i) => monomial[i] > 0).length > 1),
    );
  const entries = indices(4).map((k) => volumeOf(blocks[k], widths) * (isMixed(blocks[k]) ? 1 : ENTRY_STEPS));
  const dearness = (a * b) / classes > 2 ** 16 ? 3 : 1;
  const pairs = dearness * (PAIR_STEPS.stored * a * b + 1.3 * PAIR_STEPS.sought * c * d);
  return {
    blocks,
    classes,
    listSteps: [...entries, ...widths].reduce((sum, steps) => sum + steps, 20 * widths.length),
    pairSteps: pairs + PAIR_STEPS.run * classes * (a + c),
  };
}
