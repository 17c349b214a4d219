import type { Point } from '../algebra/polynomial.js';
import type { FactKind } from '../proof/facts.js';
import type { Goal } from '../proof/goal.js';
import type { Proof, Step } from '../proof/rule.js';

/** What a method proposes. Nothing here is believed until the checker has accepted it. */
export type Outcome =
  | { readonly kind: 'solution'; readonly point: Point }
  /** The goal's solutions are exactly `points`. With none, this refutes the goal. */
  | { readonly kind: 'proof'; readonly proof: Proof; readonly points: readonly Point[] };

/** The bounds of the paper's unified algorithm, under its names. */
export interface Bounds {
  /** The box of the first search. */
  readonly N0: number;
  /** The reach of the search for large solutions. */
  readonly N1: number;
  /** The largest value fixed in a conic fibre. */
  readonly N2: number;
  /** The largest a in "product = a", when a does not follow from the equation. */
  readonly A: number;
  /** The largest modulus. */
  readonly M: number;
  /** The largest constant added to a completed square. */
  readonly B: number;
  /** The largest shift or shear. */
  readonly S: number;
}

/** A pure function that another thread can run by name. Its input and output must survive structured cloning. */
export interface Task<Input, Output> {
  readonly name: string;
  run(input: Input): Output;
}

/** Runs a GP script and returns what it printed, or says why it could not. */
export type Pari = (script: string, seconds: number) => { readonly output: string } | { readonly failure: string };

export interface SubgoalOptions {
  /** The last round to run; by default the caller's. */
  readonly round?: number;
  readonly want?: Context['want'];
  /** Methods to leave out for this subgoal and those below it. */
  readonly without?: readonly string[];
  /** What has been done on the way, for `Context.marks` here and below. */
  readonly marks?: readonly string[];
  /** The subgoal is the whole problem in other variables, and deserves as much effort as the caller's goal. */
  readonly restates?: boolean;
}

/**
 * A method's budget is ambient (`spend`, `within` and `stepsLeft` in algebra/work): it is stopped when its steps run
 * out, and its subgoals are paid from the same steps.
 */
export interface Context {
  /** How hard to try: 0 is quick effort, 1 and 2 are normal, 3 and 4 are deep. */
  readonly round: number;
  /** 0 for the user's equation, and one more for each level of subgoal. */
  readonly depth: number;
  /** With 'all', a single solution is no answer: only a proof counts, whatever its points. */
  readonly want: 'one' | 'all';
  /** What methods have noted on the way to a goal with facts, so as not to do it again below. */
  readonly marks: readonly string[];
  readonly bounds: Bounds;
  /** The goal is known to have no solution with every |x| at most this. */
  readonly emptyRadius?: number;
  /** Set by `brauer-manin`, for the later methods of this round, once all its pools have failed on the goal. */
  havePoolsFailed?: boolean;
  /** Present only if the user allows PARI. */
  readonly pari?: Pari;
  /** Runs the schedule on a subgoal. Results are remembered. */
  solve(goal: Goal, options?: SubgoalOptions): Outcome | undefined;
  /**
   * Verifies a step, settles each of its cases (with `solve`, unless `settle` is given) and joins the results.
   * Undefined if the checker rejects the step or a case stays open.
   */
  apply(goal: Goal, step: Step, settle?: Settle): Outcome | undefined;
  /** The outputs in order, computed on all cores where there are several. Each is charged as it is taken. */
  map<Input, Output>(task: Task<Input, Output>, inputs: Iterable<Input>): Iterable<Output>;
  /** Says how far this method went, for the `tried` list of an unknown record. The last note stands. */
  note(reach: string): void;
  /** The same for a note that is of no use once a solution is known, such as that no obstruction was found. */
  noteUntilSolved(reach: string): void;
}

/** Settles one case. It is asked again with want = 'all' if the solution that it gave does not lift to the parent. */
export type Settle = (subgoal: Goal, index: number, want: Context['want']) => Outcome | undefined;

/** What users see of a method. Several that share a name are one to them. */
export interface Labelled {
  readonly name: string;
  /** One line for `dioph methods`. */
  readonly summary: string;
  /** 'proof' by default. A search only finds solutions: `--skip search` turns it off, as does wanting them all. */
  readonly role?: 'search' | 'proof';
}

/** The defaults are those of the methods that decide a goal over the integers. */
export interface Method<Input = Goal, Output = Outcome, Surroundings = Context> extends Labelled {
  /** The kinds of fact that it can work with. It does not see a goal that has any other. */
  readonly carries?: readonly FactKind[];
  /** It sees only goals that have a fact. */
  readonly needsFacts?: boolean;
  run(input: Input, context: Surroundings): Output | undefined;
}

export const solution = (point: Point): Outcome => ({ kind: 'solution', point });

/** A refutation by a step whose cases are all refuted, for a method that has no need to run the rule first. */
export const refutation = (step: Step, ...cases: Proof[]): Outcome => ({
  kind: 'proof',
  proof: { step, cases },
  points: [],
});

/** The proof, if the outcome shows that there is no solution. */
export const refutingProof = (outcome: Outcome | undefined): Proof | undefined =>
  outcome?.kind === 'proof' && outcome.points.length === 0 ? outcome.proof : undefined;

/** The first answer for any of the items. */
export function firstOf<T, Result>(items: Iterable<T>, attempt: (item: T) => Result | undefined): Result | undefined {
  for (const item of items) {
    const result = attempt(item);
    if (result) return result;
  }
  return undefined;
}

/** Settles the first case by what is known of it already, and solves the others. */
export const firstKnown =
  (known: Outcome, context: Context): Settle =>
  (subgoal, index, want) =>
    index === 0 ? known : context.solve(subgoal, { want });
