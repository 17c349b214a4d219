// Runs the schedule on a goal, round by round, and remembers what became of each subgoal.
import { spend, Timeout, within } from '../algebra/work.js';
import { applyStep } from '../methods/apply.js';
import { smallSearch } from '../methods/elementary/small-search.js';
import type { Bounds, Context, Labelled, Outcome } from '../methods/method.js';
import { guarded } from '../proof/checker.js';
import { factsKey, strangerTo } from '../proof/facts.js';
import { type Goal, satisfies } from '../proof/goal.js';
import { Rejection } from '../proof/rejection.js';
import { DEFAULT_BOUNDS, isNamedIn, LAST_ROUND, type MapTasks, type SolveOptions } from './options.js';
import { isObstruction, type Line, METHODS, SCHEDULE, type Scope } from './schedule.js';

const MAX_DEPTH = 40;
const STEPS_FOR_A_GLANCE = 2000;

/** Where a goal stands in the search. */
export interface Position {
  readonly round: number;
  readonly depth: number;
  readonly want: Context['want'];
  readonly without: readonly string[];
  readonly marks?: readonly string[];
  /** The user's own equation, as opposed to a case or a restatement of it. */
  readonly isRoot?: boolean;
  /** Narrows the schedule for this goal, and not for its subgoals. */
  readonly admits?: (method: Labelled) => boolean;
}

interface Memory {
  outcome?: Outcome;
  /** The first round that has not yet failed. */
  nextRound: number;
  isOpen: boolean;
  hasSmallSolution?: boolean;
}

/** What became of a method on the user's equation. One that has none of these did not apply. */
interface Attempt {
  /** In its own words. */
  reach?: string;
  isUntilSolved?: boolean;
  hadCases?: boolean;
  isCutShort?: boolean;
}

/** A context that the methods of one round use in turn, since most turn the goal down for less than it costs to make. */
interface Seat {
  readonly context: Context;
  attempt: Attempt;
}

const linesOf = (attempts: Iterable<[string, Attempt]>): string[] =>
  [...attempts].flatMap(([method, { reach, hadCases, isCutShort }]) => {
    const told = reach ?? (isCutShort ? 'stopped before its end' : hadCases && 'it left a case open');
    return told ? [`${method}: ${told}`] : [];
  });

/** However small a method's budget, it may go over the terms of the equation a few times. */
const STEPS_FOR_A_TERM = 10;

const inThisThread: MapTasks = function* (task, inputs) {
  for (const input of inputs) yield task.run(input);
};

function keyOf(
  { variables, equation, equalities, conditions, facts }: Goal,
  { want, without, marks, depth }: Position,
): string {
  const sides = [equalities, conditions].map((group) => group.map((p) => p.key()).join(';'));
  if (facts.length > 0) sides.push(factsKey(facts), `${marks}`);
  return `${want}|${without}|${depth === 0}|${variables.length}|${equation.key()}|${sides.join('|')}`;
}

/** By round, the lines for a goal without facts. Most goals are such, and most lines are not for them. */
const polynomialLines: (readonly Line[])[] = [];

function linesFor({ facts }: Goal, round: number): readonly Line[] {
  if (facts.length > 0)
    return SCHEDULE.filter((line) => line[1][round] && line[0].carries && !strangerTo(line[0].carries, facts));
  polynomialLines[round] ??= SCHEDULE.filter(([method, steps]) => steps[round] && !method.needsFacts);
  return polynomialLines[round];
}

export class Engine {
  /** Errors inside methods. They can cost an answer, but never make a wrong one. */
  readonly faults = new Set<string>();
  private readonly attempts = new Map<string, Attempt>();
  private readonly memory = new Map<string, Memory>();
  private readonly bounds: Bounds;
  /** The method that is at the user's equation, or else other work, and the latest note from it or its cases. */
  private doing: { what: string; round?: number; note?: string } = { what: 'starting' };
  readonly lastRound: number;

  /** `emptyRadius` is that of a box in which the caller has found no solution of the equation itself. */
  constructor(
    readonly options: SolveOptions,
    private readonly emptyRadius?: number,
  ) {
    this.bounds = { ...DEFAULT_BOUNDS, ...options.bounds };
    this.lastRound = LAST_ROUND[options.effort ?? 'normal'];
  }

  /** Each method that applied to the user's equation, with how far it went; then the faults. */
  tried(): string[] {
    return [...linesOf(this.attempts), ...this.faults];
  }

  /** The same for a list that is not known to be complete. */
  triedForList(): string[] {
    const searches = METHODS.filter(({ role }) => role === 'search').map(({ name }) => name);
    const telling = [...this.attempts].filter(
      ([method, { isUntilSolved }]) => !searches.includes(method) && !isUntilSolved,
    );
    return [...linesOf(telling), ...this.faults];
  }

  /** Once a solution is found, how far the methods went without one says nothing. */
  forgetAttempts(): void {
    this.attempts.clear();
  }

  /** What the solver is at, in a line. */
  get activity(): string {
    const { what, round, note } = this.doing;
    const work = round === undefined ? what : `trying ${what}, round ${round + 1} of ${this.lastRound + 1}`;
    return note ? `${work}; so far: ${note}` : work;
  }

  /** What each method of one round proposes for a goal, in the order of the schedule. */
  *proposals(goal: Goal, position: Position): Generator<{ method: string; outcome: Outcome }> {
    const [lines, seat] = [linesFor(goal, position.round), this.seatAt(position)];
    for (let i = 0; i < lines.length; i++) {
      const line = lines[i];
      const outcome = this.run(line, goal, position, STEPS_FOR_A_TERM * goal.equation.terms.length, seat);
      if (outcome?.kind === 'solution' && (position.want === 'all' || !satisfies(goal, outcome.point))) continue;
      if (outcome) yield { method: line[0].name, outcome };
    }
  }

  context(position: Position): Context {
    return this.seatAt(position).context;
  }

  private seatAt(position: Position): Seat {
    const { round, depth, want, marks = [] } = position;
    const solve: Context['solve'] = (goal, options = {}) => {
      seat.attempt.hadCases = true;
      const without = options.without
        ? [...new Set([...position.without, ...options.without])].sort()
        : position.without;
      return this.solveSubgoal(goal, {
        round: options.round ?? round,
        depth: options.restates ? depth : depth + 1,
        want: options.want ?? want,
        without,
        marks: options.marks ? [...marks, ...options.marks] : marks,
      });
    };
    const apply: Context['apply'] = (
      goal,
      step,
      settle = (subgoal, _index, wanted) => solve(subgoal, { want: wanted }),
    ) => applyStep(goal, step, want, settle);
    const noting =
      (isUntilSolved: boolean) =>
      (reach: string): void => {
        seat.attempt.reach = reach;
        seat.attempt.isUntilSolved = isUntilSolved;
        this.doing.note = position.isRoot ? reach : `in a case, ${reach}`;
      };
    const { pari, mapTasks = inThisThread } = this.options;
    const emptyRadius = position.isRoot ? this.emptyRadius : undefined;
    const context: Context = {
      round,
      depth,
      want,
      marks,
      bounds: this.bounds,
      emptyRadius,
      pari,
      solve,
      apply,
      map: mapTasks,
      note: noting(false),
      noteUntilSolved: noting(true),
    };
    const seat: Seat = { context, attempt: {} };
    return seat;
  }

  allows(method: Labelled, { depth, want, without, isRoot, admits }: Position, scope?: Scope): boolean {
    const { only, skip } = this.options;
    if ((want === 'all' && method.role === 'search') || admits?.(method) === false) return false;
    if (scope === (want === 'all' ? 'one' : 'all')) return false;
    if ((without.length > 0 && isNamedIn(method, without)) || (skip && isNamedIn(method, skip))) return false;
    return isRoot ? !only || scope === 'set' || isNamedIn(method, only) : depth === 0 || scope !== 'whole';
  }

  /** Says how far a method went, where it has no context to say so in. */
  note(method: string, reach: string): void {
    this.attempts.set(method, { reach });
    this.doing = { what: method, round: this.doing.round, note: reach };
  }

  /** Names work that no method of the schedule does. */
  announce(what: string): void {
    this.doing = { what };
  }

  /** Runs the method of a line, if the options allow it, on its steps for the round. */
  run<Input, Output>(
    { 0: method, 1: stepsByRound, 2: scope }: Line<Input, Output>,
    input: Input,
    position: Position,
    leastSteps = 0,
    seat = this.seatAt(position),
  ): Output | undefined {
    const { isRoot, round } = position;
    if (!stepsByRound[round] || !this.allows(method, position, scope)) return undefined;
    const attempt = (isRoot && this.attempts.get(method.name)) || {};
    if (isRoot) {
      this.options.onAttempt?.(method.name, round);
      this.attempts.set(method.name, attempt);
      this.doing = { what: method.name, round };
    }
    seat.attempt = attempt;
    attempt.isCutShort = true;
    try {
      return within(Math.max(stepsByRound[round], leastSteps), () => {
        const output = method.run(input, seat.context);
        attempt.isCutShort = false;
        return output;
      });
    } catch (error) {
      if (!(error instanceof Error) || error instanceof Timeout) throw error;
      this.faults.add(`${method.name}: internal error: ${error.message}`);
      return undefined;
    }
  }

  /** What the checker makes of a method's work; undefined, with the reason among the faults, if it rejects that. */
  checked<T extends object>(method: string, check: () => T): T | undefined {
    const { doing } = this;
    this.doing = { what: `checking the work of ${method}` };
    try {
      return guarded(check);
    } catch (error) {
      if (!(error instanceof Rejection)) throw error;
      this.faults.add(`${method}: the checker rejected its proof: ${error.message}`);
      return undefined;
    } finally {
      this.doing = doing;
    }
  }

  private hasSmallSolution(goal: Goal, position: Position): boolean {
    const context = { ...this.context({ ...position, round: 0 }), note: () => {} };
    const outcome = within(STEPS_FOR_A_GLANCE, () => smallSearch.run(goal, context));
    return outcome?.kind === 'solution' && satisfies(goal, outcome.point);
  }

  private solveSubgoal(goal: Goal, position: Position): Outcome | undefined {
    spend(5);
    if (position.depth > MAX_DEPTH) return undefined;
    const key = keyOf(goal, position);
    const memory = this.memory.get(key) ?? { nextRound: 0, isOpen: false };
    // Meeting a goal again inside its own proof is a circle.
    if (memory.isOpen) return undefined;
    this.memory.set(key, memory);
    memory.isOpen = true;
    // No search runs where every solution is wanted, so nothing has yet shown whether an obstruction can exist.
    const admits = (method: Labelled): boolean => {
      if (position.want === 'one' || !isObstruction(method)) return true;
      memory.hasSmallSolution ??= this.hasSmallSolution(goal, position);
      return !memory.hasSmallSolution;
    };
    try {
      for (; !memory.outcome && memory.nextRound <= position.round; memory.nextRound++) {
        memory.outcome = this.proposals(goal, { ...position, round: memory.nextRound, admits }).next().value?.outcome;
      }
      return memory.outcome;
    } finally {
      memory.isOpen = false;
    }
  }
}

/** The position of the user's own equation, or of a case of the user's question. */
export const atRoot = (round: number, want: Context['want']): Position => ({
  round,
  depth: 0,
  want,
  without: [],
  isRoot: true,
});
