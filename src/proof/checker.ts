import type { Point } from '../algebra/polynomial.js';
import { spend, unmetered, within } from '../algebra/work.js';
import { isObject } from './codec.js';
import { type Goal, solutionsAmong } from './goal.js';
import { demand, Rejection, reject } from './rejection.js';
import { type Branch, expandStep, type Step } from './rule.js';
import { RULES } from './rules/index.js';

/** A certificate that needs more than this is rejected. Both may only ever rise, so that old certificates stay valid. */
export const CHECKER_LIMITS = { steps: 10_000_000, depth: 400 } as const;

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

function checkNode(goal: Goal, json: unknown, path: number[]): CheckedProof {
  spend(2);
  demand(path.length <= CHECKER_LIMITS.depth, `the proof is more than ${CHECKER_LIMITS.depth} steps deep`);
  demand(isObject(json) && typeof json.rule === 'string', 'a step must be an object that names its rule');
  const rule = RULES.get(json.rule) ?? reject(`there is no rule ${JSON.stringify(json.rule.slice(0, 40))}`);
  const step = rule.step(rule.codec.read(json, rule.name));
  const { branches, points, trusts } = expandStep(goal, step);
  const given = json.cases ?? [];
  demand(Array.isArray(given), `${rule.name}.cases must be a list`);
  demand(given.length === branches.length, `${rule.name} leaves ${branches.length} cases, not ${given.length}`);
  const cases = branches.map((branch, i) => {
    path.push(i + 1);
    const checked = checkNode(branch.goal, given[i], path);
    path.pop();
    return checked;
  });
  const lifted = cases.flatMap((checked, i) => checked.solutions.flatMap((point) => branches[i].lift(point)));
  const solutions = solutionsAmong(goal, [...points, ...lifted]);
  return {
    goal,
    step,
    branches,
    cases,
    solutions,
    trusts: [...new Set(trusts.concat(cases.flatMap((c) => c.trusts)))],
  };
}

/** Runs a check under the checker's limits. Any failure at all comes out as a Rejection. */
export function guarded<T extends object>(check: () => T, place: () => string = () => ''): T {
  try {
    const limit = CHECKER_LIMITS.steps;
    return unmetered(() => within(limit, check)) ?? reject(`checking takes more than the limit of ${limit} steps`);
  } catch (error) {
    const reason = error instanceof Rejection ? error.message : `malformed: ${(error as Error).message}`;
    return reject(`${place()}${reason}`);
  }
}

/** Verifies a certificate against a goal, or throws a Rejection that says where and why it fails. */
export function checkCertificate(goal: Goal, certificate: unknown): CheckedProof {
  const path: number[] = [];
  const place = (): string =>
    path.length ? `case ${path.slice(0, 20).join('.')}${path.length > 20 ? '…' : ''}: ` : '';
  return guarded(() => checkNode(goal, certificate, path), place);
}
