// The answer to `--all` for a goal that has a solution: a proved finite list, an infinite set, or a partial list.
import { indices } from '../../algebra/integers.js';
import type { Point } from '../../algebra/polynomial.js';
import { within } from '../../algebra/work.js';
import { familiesOfParts } from '../../methods/descriptions/families.js';
import type { Labelled } from '../../methods/method.js';
import { allowedPart, withOwnParameters } from '../../methods/surfaces/allowed-part.js';
import type { Seeded } from '../../methods/surfaces/find-family.js';
import { membersOf, renumberFamily } from '../../methods/surfaces/members.js';
import type { SolutionDescription } from '../../proof/descriptions/description.js';
import type { Family } from '../../proof/families/infinitude.js';
import { type Goal, hasSideConditions, solutionsAmong } from '../../proof/goal.js';
import { comparePoints } from '../../toolbox/sieves/box-points.js';
import { type Arranged, decide, type Finding } from '../decide.js';
import { atRoot, type Engine } from '../engine.js';
import { inRounds } from '../rounds.js';
import { isObstruction, type Line, SET_SCHEDULE } from '../schedule.js';
import { type Described, describeAll, firstSolutions } from './described.js';
import { FIRST_FEW, listSolutions, NO_LISTING, partialList, sieveSolutions } from './listing.js';
import { onlyRestates } from './restating.js';

export interface SolutionSet extends Finding {
  readonly extent: 'finite' | 'infinite' | 'partial';
  readonly families?: readonly Family[];
  /** Families that hold every solution of the equation, with the primes from which the checker derives them again. */
  readonly general?: { readonly families: readonly Family[]; readonly primes: readonly bigint[] };
  readonly description?: SolutionDescription;
  /** Where a list is complete. An infinite set has it only if its smallest solutions were out of reach. */
  readonly searched?: string;
  /** Of all the solutions, beside a partial list. */
  readonly count?: bigint;
}

const SEEDS = 24;
/** Past this many solutions a count will do, unless the user asks for them all. */
const MOST_LISTED = 100_000;
/** A listing gets as many steps as the search for a family. */
const [, STEPS] = SET_SCHEDULE.family;
const STEPS_FOR_THE_FIRST = 1_000_000;
const STEPS_FOR_EACH_MORE = 2000;

const inOrder = (goal: Goal, points: readonly Point[]): Point[] => solutionsAmong(goal, points).sort(comparePoints);

/** One goal's way through the rounds. */
class SetSearch {
  private readonly goal: Goal;
  private readonly limit: number;
  private readonly isBrief: boolean;
  description?: Described;
  count?: bigint;
  private describedUpTo = -1;

  constructor(
    private readonly arranged: Arranged,
    private readonly engine: Engine,
    private readonly found: Finding,
  ) {
    this.goal = arranged.goal;
    this.limit = engine.options.limit ?? FIRST_FEW;
    this.isBrief = engine.options.extentOnly ?? false;
  }

  finite(round: number): SolutionSet | undefined {
    const admits = (method: Labelled): boolean => !isObstruction(method);
    const list = decide(this.arranged, this.engine, { ...atRoot(round, 'all'), admits });
    return list && { ...list, points: inOrder(this.goal, list.points), extent: 'finite' };
  }

  /** Whether the solutions are known to be too many for a list. */
  isCounted(round: number): boolean {
    if (!this.isBrief) this.count ??= this.engine.run(SET_SCHEDULE.count, this.goal, atRoot(round, 'all'));
    return this.count !== undefined && this.count > Math.max(MOST_LISTED, this.limit);
  }

  classical(round: number): SolutionSet | undefined {
    const { goal, found } = this;
    const count = this.isBrief ? 1 : Math.min(this.limit, FIRST_FEW);
    const set = this.engine.run(SET_SCHEDULE.classical, { goal, seeds: found.points, count }, atRoot(round, 'all'));
    const points = set?.general.first.length ? set.general.first : found.points;
    return set && { ...found, points, extent: 'infinite', ...set };
  }

  private familyOfParts(description: Described): Family | undefined {
    for (const candidate of familiesOfParts(description)) {
      const family = allowedPart(this.goal, candidate);
      if (family) return withOwnParameters(this.goal, family);
    }
    return undefined;
  }

  /** In the arranged variables, so that the outcome does not depend on their names. */
  private familyThrough(
    known: readonly Point[],
    round: number,
    line: Line<Seeded, Family> = SET_SCHEDULE.family,
  ): { family: Family; seeds: Point[] } | undefined {
    const { goal, branch } = this.arranged;
    const [order] = branch.lift(indices(goal.variables.length).map(BigInt)).map((positions) => positions.map(Number));
    const arrangedPoint = (point: Point): Point => order.map((_, j) => point[order.indexOf(j)]);
    const listed = line === SET_SCHEDULE.family ? listSolutions(branch.goal, STEPS[round] / 4, SEEDS).points : [];
    const seeds = inOrder(branch.goal, [...listed, ...known.map(arrangedPoint)]).slice(0, SEEDS);
    const family = this.engine.run(line, { goal: branch.goal, seeds, any: this.isBrief }, atRoot(round, 'all'));
    return family && { family: renumberFamily(family, order), seeds: seeds.map((seed) => order.map((j) => seed[j])) };
  }

  private setOf(family: Family, seeds: readonly Point[]): SolutionSet {
    const points = inOrder(this.goal, [...seeds, ...membersOf(family)]).slice(0, this.limit);
    return { ...this.found, points, extent: 'infinite', families: [family] };
  }

  /** Most surfaces of a census have a family through the one solution that is known. */
  glance(): SolutionSet | undefined {
    const plain = this.familyThrough(this.found.points, 0, SET_SCHEDULE.glance);
    return plain && this.setOf(plain.family, plain.seeds);
  }

  infinite(round: number, searches: boolean): SolutionSet | undefined {
    const { goal, found } = this;
    const steps = STEPS[round];
    const plain = searches ? this.familyThrough(found.points, round) : undefined;
    if (plain) return this.setOf(plain.family, plain.seeds);
    // A description finds the curves and the seeds that are too large for a search.
    const description = this.describe(round);
    if (!description) return undefined;
    const own = within(steps, () => this.familyOfParts(description));
    if (own) return this.setOf(own, found.points);
    if (round === 0) return undefined;
    const known = [...found.points, ...firstSolutions(goal, description, SEEDS, steps).points];
    const family = this.familyThrough(known, round)?.family;
    return family && this.setOf(family, known);
  }

  private describe(round: number): Described | undefined {
    if (round > this.describedUpTo) this.description ??= describeAll(this.goal, this.engine, round);
    this.describedUpTo = Math.max(round, this.describedUpTo);
    return this.description;
  }

  /** An infinite set, with a description if one is found, and with as many solutions as the user wants. */
  completed(set: SolutionSet, lastRound: number): SolutionSet | undefined {
    const { goal, limit } = this;
    const wantsMore = limit > FIRST_FEW;
    if (this.isBrief || (set.general && !wantsMore)) return undefined;
    // No description is known for a surface whose solutions only an ascent reaches.
    if (set.families?.[0].kind !== 'ascent') indices(lastRound + 1).some((round) => this.describe(round));
    if (!this.description && !wantsMore) return undefined;
    this.engine.announce('listing solutions');
    const first = firstSolutions(goal, this.description, limit, STEPS_FOR_THE_FIRST + STEPS_FOR_EACH_MORE * limit);
    if (!this.description) return { ...set, points: inOrder(goal, [...first.points, ...set.points]).slice(0, limit) };
    if (set.general) return first.points.length > set.points.length ? { ...set, points: first.points } : undefined;
    const isTelling = !onlyRestates(goal, this.description.parts);
    const described = { ...set, description: isTelling ? this.description.written : undefined };
    if (first.points.length > 0) return { ...described, points: first.points };
    return { ...described, searched: `${goal.variables.map((name) => `|${name}|`).join(', ')} <= ${first.bound}` };
  }

  partial(round: number): SolutionSet {
    const { goal, found, engine, isBrief } = this;
    engine.announce('listing solutions');
    const listing = isBrief ? listSolutions(goal, STEPS[round], FIRST_FEW) : sieveSolutions(goal, STEPS[round]);
    const limit = isBrief ? Infinity : engine.options.limit;
    const { points, region } = partialList(listing, found.points, goal.variables, limit);
    return { ...found, points, extent: 'partial', searched: region, count: this.count };
  }
}

/** Each set that it yields is better than the one before, so a timeout loses nothing that was found. */
export function* solutionSets(
  arranged: Arranged,
  engine: Engine,
  lastRound: number,
  found: Finding,
): Generator<SolutionSet> {
  const { goal } = arranged;
  const search = new SetSearch(arranged, engine, found);
  const isCurve = goal.variables.length - goal.equalities.length <= 2;
  const isBareConic = goal.variables.length === 2 && goal.equation.degree === 2 && !hasSideConditions(goal);
  const { extentOnly, timeout, limit } = engine.options;
  if (!extentOnly || timeout !== undefined) {
    const { points, region } = partialList(NO_LISTING, found.points, goal.variables, limit);
    yield { ...found, points, extent: 'partial', searched: region };
  }
  const plain = extentOnly && !isCurve ? search.glance() : undefined;
  if (plain) return yield plain;
  yield* inRounds(lastRound, function* (round) {
    const finite = () => search.finite(round);
    // On a curve a longer search for a family seldom finds more, so it waits until the curve's own theory has failed.
    const searches = !isCurve || round === 0 || round === lastRound;
    // A conic waits for its theory, which says more than one family.
    const infinite = () =>
      (isBareConic && round < lastRound) || search.count ? undefined : search.infinite(round, searches);
    // Most curves have finitely many points, and so has a description that holds no family. Most other goals do not.
    const seemsFinite = round === 0 || isCurve || search.description !== undefined;
    const set = search.classical(round) ?? (seemsFinite ? (finite() ?? infinite()) : (infinite() ?? finite()));
    if (set) {
      yield set;
      const better = set.extent === 'infinite' ? search.completed(set, lastRound) : undefined;
      if (better) yield better;
    } else if (search.isCounted(round)) {
      yield search.partial(0);
      return true;
    } else if (round === lastRound || (round === 0 && !extentOnly)) yield search.partial(extentOnly ? 0 : round);
    return set !== undefined;
  });
}
