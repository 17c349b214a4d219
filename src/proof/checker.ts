import { hold, OutOfMemory, roomLeft, withinMemory } from '../algebra/memory.js';
import type { Point } from '../algebra/polynomial.js';
import { OutOfSteps, spend, stepsSpent, unmetered, within } from '../algebra/work.js';
import { type Goal, heldPoint, isSameGoal, solutionsAmong } from './goal.js';
import { Rejection, reject } from './rejection.js';
import { type Branch, type Expansion, expandStep, type Rule, type Step } from './rule.js';
import * as rules from './rules/index.js';
import { type Logic, MAX_DEPTH, walkerOf } from './walker.js';

/** A record that needs more than this is rejected. They may only ever rise, so that old certificates stay valid. */
export const CHECKER_LIMITS = { steps: 13_000_000, bytes: 600_000_000, depth: MAX_DEPTH } as const;

/** A verified step, with everything that the checker derived for it. */
export interface CheckedProof {
  readonly goal: Goal;
  readonly step: Step;
  readonly branches: readonly Branch[];
  readonly cases: readonly CheckedProof[];
  /** Exactly the solutions of the goal. */
  readonly solutions: readonly Point[];
  /** What this step and those below it take on trust. */
  readonly trusts: readonly string[];
}

export const ALL_RULES: readonly Rule<unknown>[] = Object.values(rules);

export const FINITE_LISTS: Logic<Goal, Expansion, CheckedProof> = {
  rules: ALL_RULES,
  scope: '',
  stepsForANode: 2,
  expand: expandStep,
  conclude(goal, step, { branches = [], points = [], trusts = [] }, cases) {
    const candidates = points.slice();
    const trusted = trusts.slice();
    cases.forEach((checked, i) => {
      for (const point of checked.solutions)
        for (const image of branches[i].lift(point)) candidates.push(image === point ? image : heldPoint(image));
      for (const statement of checked.trusts) trusted.push(statement);
    });
    const solutions = solutionsAmong(goal, candidates);
    spend(0.2 * trusted.length);
    return { goal, step, branches, cases, solutions, trusts: [...new Set(trusted)] };
  },
};

/** Verifies a certificate on the current budget, with no guard of its own. */
export const checkSubproof = walkerOf(FINITE_LISTS);

interface Allowance {
  readonly steps: number;
  readonly bytes: number;
}

/** That of the check that is under way. */
let current: Allowance | undefined;

function allowed<T>(allowance: Allowance, check: () => T): T | undefined {
  current = allowance;
  try {
    return unmetered(() => within(allowance.steps, () => withinMemory(allowance.bytes, check)));
  } finally {
    current = undefined;
  }
}

const stepLimit = ({ steps }: Allowance): string => `checking takes more than the limit of ${steps} steps`;

function reasonOf(error: unknown, allowance: Allowance): string {
  if (error instanceof Rejection) return error.message;
  if (error instanceof OutOfSteps) return stepLimit(allowance);
  if (error instanceof OutOfMemory) return `checking takes more than the limit of ${allowance.bytes / 1e6} MB`;
  return `malformed: ${(error as Error).message}`;
}

/**
 * Runs a check under the checker's limits. Any failure at all comes out as a Rejection. A check within another shares
 * what that one has left, so a record gains nothing by holding many certificates.
 */
export function guarded<T extends object>(
  check: () => T,
  place: () => string = () => '',
  allowance: Allowance = current ?? CHECKER_LIMITS,
): T {
  try {
    return (current ? check() : allowed(allowance, check)) ?? reject(stepLimit(allowance));
  } catch (error) {
    return reject(`${place()}${reasonOf(error, allowance)}`);
  }
}

/** Verifies a certificate against a goal, or throws a Rejection that says where and why it fails. */
export function checkCertificate(goal: Goal, certificate: unknown): CheckedProof {
  const path: number[] = [];
  const place = (): string =>
    path.length ? `case ${path.slice(0, 20).join('.')}${path.length > 20 ? '…' : ''}: ` : '';
  return guarded(() => checkSubproof(goal, certificate, path), place);
}

/** A certificate that has been verified, and what that took of the limits. */
export interface CheckedCertificate {
  readonly certificate: unknown;
  readonly proof: CheckedProof;
  readonly steps: number;
  readonly bytes: number;
}

export const checkAndMeasure = (goal: Goal, certificate: unknown): CheckedCertificate =>
  guarded(() => {
    const [steps, room] = [stepsSpent(), roomLeft()];
    const proof = checkCertificate(goal, certificate);
    return { certificate, proof, steps: stepsSpent() - steps, bytes: room - roomLeft() };
  });

/** As `checkCertificate`, but an earlier check of this very certificate and goal stands for the work, and is charged again. */
export function checkUnlessDone(goal: Goal, certificate: unknown, earlier?: CheckedCertificate): CheckedProof {
  const isDone = earlier !== undefined && earlier.certificate === certificate && isSameGoal(earlier.proof.goal, goal);
  if (!isDone) return checkCertificate(goal, certificate);
  spend(earlier.steps);
  hold(earlier.bytes);
  return earlier.proof;
}
