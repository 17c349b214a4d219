// What is known of one case of a question, and the ways to learn more.
import type { Point } from '../../algebra/polynomial.js';
import { within } from '../../algebra/work.js';
import { pathWithin } from '../../methods/arithmetic/paths.js';
import { smallValues } from '../../methods/arithmetic/small-values.js';
import { smallSolutions } from '../../methods/exponents/small-exponents.js';
import type { Context, Labelled } from '../../methods/method.js';
import { isObject, type Json, list } from '../../proof/codec.js';
import { deriveDescription } from '../../proof/descriptions/description.js';
import { strangerTo } from '../../proof/facts.js';
import { keepsCoprime, path } from '../../proof/families/paths.js';
import { powerLine } from '../../proof/families/power-lines.js';
import { distinctPoints, hasSideConditions } from '../../proof/goal.js';
import type { Case } from '../../proof/questions/cases.js';
import type { Certificate } from '../../proof/rule.js';
import { writeCertificate } from '../../proof/rule.js';
import { comparePoints } from '../../toolbox/sieves/box-points.js';
import { type Arranged, arrange, decide, type Finding } from '../decide.js';
import type { Engine, Position } from '../engine.js';
import { atRoot } from '../engine.js';
import { inRounds } from '../rounds.js';
import { SET_SCHEDULE } from '../schedule.js';
import { solutionSets } from '../sets/all-solutions.js';
import { writeSet } from '../sets/set-record.js';
import { named } from '../write-record.js';

/** By round, the steps for listing the solutions with small exponents. */
const LISTING_STEPS = [2e5, 3e6, 2e7, 5e7, 2e8];
/** The same for a goal with other facts. */
const VALUE_STEPS = [2e4, 1.5e5, 1e6, 4e6, 2e7];
const MOST_LISTED = 1000;
const FEWEST_OF_A_FAMILY = 4;

export class CaseState {
  points: readonly Point[] = [];
  method = '';
  trusts: readonly string[] = [];
  /** Present once the points are all the solutions, or there are infinitely many. */
  entry?: Certificate;
  /** The search for all its solutions has begun. */
  isPursued = false;
  private arrangement?: Arranged;
  private failedRound = -1;

  constructor(
    readonly derived: Case,
    private readonly engine: Engine,
  ) {}

  get isFinite(): boolean {
    return this.entry !== undefined && !this.isInfinite;
  }

  get isInfinite(): boolean {
    return this.entry?.rule === 'infinite';
  }

  private get arranged(): Arranged {
    this.arrangement ??= arrange(this.derived.goal);
    return this.arrangement;
  }

  private learn({ method, points, certificate, trusts }: Finding): void {
    [this.method, this.points, this.entry, this.trusts] = [method, points, certificate, trusts];
  }

  /** Looks for one solution, or a proof that there is none; or for a proof that lists them all. */
  decide(round: number, want: Context['want'] = 'one', onlySearches = false): void {
    if (want === 'one' && round <= this.failedRound) return;
    const admits = ({ role }: Labelled): boolean => !onlySearches || role === 'search';
    const finding = decide(this.arranged, this.engine, { ...atRoot(round, want), admits });
    if (finding) this.learn(finding);
    else if (want === 'one') this.failedRound = round;
  }

  get isDescribed(): boolean {
    const { exhaustive, description, wider } = this.entry ?? { rule: '' };
    return this.isInfinite && !!(exhaustive ?? description ?? (isObject(wider) && wider.exhaustive));
  }

  /** The goal without its facts may have a family in which they hold, and a description. */
  private widened(round: number): Certificate | undefined {
    const { goal } = this.derived;
    if (strangerTo(['prime', 'nonprime', 'coprime'], goal.facts)) return undefined;
    const wider = { ...goal, facts: [] };
    const found = { method: this.method, points: this.points, trusts: [] };
    const set = [...solutionSets(arrange(wider), this.engine, round, found)].at(-1);
    if (set?.extent !== 'infinite') return undefined;
    const { families = [], exhaustive } = writeSet(set, goal.variables, hasSideConditions(wider));
    const entry = { rule: 'infinite', ...this.entry, wider: { families, exhaustive } as Json };
    if (this.isInfinite) return exhaustive && entry;
    if (set.families?.some((family) => keepsCoprime(goal, family))) return entry;
    const settings = within(LISTING_STEPS[0], () => {
      const parts = set.description ? deriveDescription(wider, set.description.proof).parts : [];
      return pathWithin(goal, [...(set.families ?? []), ...parts]);
    });
    return settings && { ...entry, paths: list(path).write([settings]) };
  }

  private showInfinite(position: Position): Certificate | undefined {
    const seeded = { goal: this.derived.goal, seeds: this.points };
    const found = strangerTo(['power'], seeded.goal.facts)
      ? undefined
      : this.engine.run(SET_SCHEDULE.lines, seeded, position);
    if (found)
      return {
        rule: 'infinite',
        lines: list(powerLine).write(found.lines),
        ...(found.isExhaustive && { exhaustive: true }),
      };
    const settings = this.engine.run(SET_SCHEDULE.paths, seeded, position);
    return settings && { rule: 'infinite', paths: list(path).write([settings]) };
  }

  private *roundWithFacts(round: number): Generator<void, boolean> {
    const [{ goal }, position] = [this.derived, atRoot(round, 'all')];
    if (!this.entry) {
      const points = strangerTo(['power'], goal.facts)
        ? smallValues(goal, VALUE_STEPS[round], MOST_LISTED)
        : (within(LISTING_STEPS[round], () => smallSolutions(goal, this.engine.context(position))) ?? []);
      const known = distinctPoints([...this.points, ...points]).sort(comparePoints);
      this.learn({ method: 'small-search', points: known, trusts: [] });
      this.entry = this.showInfinite(position);
      if (!this.entry) this.decide(round, 'all');
      yield;
    }
    if (this.isFinite || this.isDescribed) return true;
    const proof = this.isInfinite ? this.engine.run(SET_SCHEDULE.forms, goal, position) : undefined;
    const isWorthWidening = round <= 1 && (this.isInfinite || this.points.length >= FEWEST_OF_A_FAMILY);
    const better = proof
      ? { rule: 'infinite', ...this.entry, description: writeCertificate(proof) }
      : isWorthWidening && this.widened(round);
    if (better) {
      this.entry = better;
      yield;
    }
    return this.isDescribed || (this.isInfinite && round >= 1);
  }

  /** For a case that has a solution: goes on towards all of them, and pauses whenever it has learnt something. */
  *complete(lastRound: number): Generator<void> {
    const { variables, facts } = this.derived.goal;
    this.isPursued = true;
    if (facts.length > 0) return void (yield* inRounds(lastRound, (round) => this.roundWithFacts(round)));
    const found = { method: this.method, points: this.points, trusts: [] };
    for (const set of solutionSets(this.arranged, this.engine, lastRound, found)) {
      const { families, exhaustive } = writeSet(set, variables, hasSideConditions(this.derived.goal));
      const solution = named(set.points[0], variables);
      const infinite = { rule: 'infinite', solution, families: families as Json, exhaustive: exhaustive as Json };
      this.learn({ ...set, certificate: set.extent === 'infinite' ? infinite : set.certificate });
      yield;
    }
  }
}
