import { spawnSync } from 'node:child_process';
import { expect } from 'vitest';
import { unmetered, within } from '../src/algebra/work.js';
import { printEquation } from '../src/equation/print.js';
import type { Method, Outcome } from '../src/methods/method.js';
import { checkCertificate } from '../src/proof/checker.js';
import { type Goal, satisfies } from '../src/proof/goal.js';
import { Rejection } from '../src/proof/rejection.js';
import { writeCertificate } from '../src/proof/rule.js';
import { Engine } from '../src/solve/engine.js';

export * from './samples.js';

/** Runs one method with the whole schedule for its subgoals. An error in any method fails the test. */
export function runMethod(
  method: Method,
  goal: Goal,
  { round = 2, want = 'one', steps = 3e6, ...options } = {},
): Outcome | undefined {
  const engine = new Engine(options);
  const outcome = unmetered(() =>
    within(steps, () => method.run(goal, engine.context({ round, depth: 0, want, without: [] }))),
  );
  expect([...engine.faults]).toEqual([]);
  return outcome;
}

/** Why the checker rejects a proof or certificate as a refutation; undefined if it accepts it. */
export function rejectionOf(goal: Goal, proof): string | undefined {
  try {
    const certificate = proof?.step ? JSON.parse(JSON.stringify(writeCertificate(proof))) : proof;
    return checkCertificate(goal, certificate).solutions.length > 0
      ? 'the certificate itself yields a solution'
      : undefined;
  } catch (error) {
    if (error instanceof Rejection) return error.message;
    throw error;
  }
}

/** For solvable goals: the method proposes no refutation and no false solution, and its lists hold the planted point. */
export function expectNeverRefutes(method: Method, goals, options = {}): void {
  expect(goals.length).toBeGreaterThan(0);
  for (const goal of goals) {
    const outcome = runMethod(method, goal, { round: 1, steps: 50_000, ...options });
    const equation = printEquation(goal.equation, goal.variables);
    if (outcome?.kind === 'solution') expect(satisfies(goal, outcome.point), equation).toBe(true);
    if (outcome?.kind === 'proof') expect(outcome.points.length, equation).toBeGreaterThan(0);
    if (outcome?.kind === 'proof' && goal.planted) expect(outcome.points, equation).toContainEqual(goal.planted);
  }
}

export const EXECUTABLE = new URL('../dist/dioph.cjs', import.meta.url).pathname;

/** Runs the built command line. */
export function dioph(args: string[], input?: string | Uint8Array) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [EXECUTABLE, ...args], {
    input,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  return { status, stdout, stderr };
}

/** Whether tests that need a program must be skipped. In CI they never are. */
export const lacks = (program: string): boolean =>
  !process.env.CI && spawnSync('sh', ['-c', `command -v ${program}`]).status !== 0;
