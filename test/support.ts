import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { indices } from '../src/algebra/integers.js';
import { Polynomial } from '../src/algebra/polynomial.js';
import { unmetered, within } from '../src/algebra/work.js';
import { parseEquation } from '../src/equation/parse.js';
import { printEquation } from '../src/equation/print.js';
import type { Method, Outcome } from '../src/methods/method.js';
import { checkCertificate } from '../src/proof/checker.js';
import { parseGoal } from '../src/proof/claim.js';
import { type Goal, makeGoal, satisfies } from '../src/proof/goal.js';
import { Rejection } from '../src/proof/rejection.js';
import { writeCertificate } from '../src/proof/rule.js';
import { Engine } from '../src/solve/engine.js';
import { seededRandom } from '../src/toolbox/random.js';

export const NAMES = ['x', 'y', 'z', 't', 'u', 'v'];

/** The variables are in alphabetical order. */
export const goalOf = (text: string, ...where: string[]): Goal => parseGoal(text, { where });

export const polynomialOf = (text: string, names = NAMES): Polynomial => parseEquation(text, [], names).polynomial;

export const jsonLines = (text: string) =>
  text
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));

/** The rows of test/data/NAME.jsonl, or only those of some routes. */
export function corpus(name: string, ...routes: string[]) {
  const rows = jsonLines(readFileSync(new URL(`data/${name}.jsonl`, import.meta.url), 'utf8'));
  return rows.filter((row) => routes.length === 0 || routes.includes(row.route));
}

export function randomPolynomial(random, { variables = 3, degree = 3, terms = 5, coefficient = 3 } = {}): Polynomial {
  const term = () => {
    const exponents = indices(variables).map(() => 0);
    for (let k = 1 + random(degree); k > 0; k--) exponents[random(variables)]++;
    return Polynomial.term(BigInt((1 + random(coefficient)) * (random(2) ? 1 : -1)), exponents);
  };
  return Polynomial.sum(indices(terms).map(term));
}

/** Goals whose constant term is chosen so that `planted`, of coordinates up to `reach`, solves them. */
export function plantedEquations({
  seed = 1,
  count = 100,
  reach = 30,
  variables = 3,
  shape = undefined,
  ...sizes
} = {}) {
  const random = seededRandom(seed);
  return indices(count).map(() => {
    const body: Polynomial = shape ? shape(random) : randomPolynomial(random, { variables, ...sizes });
    const planted = indices(variables).map(() => BigInt(random(2 * reach + 1) - reach));
    return {
      ...makeGoal({ variables: NAMES.slice(0, variables), equation: body.sub(body.evaluate(planted)) }),
      planted,
    };
  });
}

/** The same equation with its variables permuted, their signs changed, and one of them shifted by up to 2. */
export function disguises(text: string, count = 3, seed = 1): string[] {
  const { polynomial, variables } = parseEquation(text);
  const random = seededRandom(seed + text.length);
  return indices(count).map(() => {
    const order = variables.map((_, i) => [random(1000), i]).sort((a, b) => a[0] - b[0]);
    const shifted = random(variables.length);
    const shift = (i) => (i === shifted ? [-2n, -1n, 1n, 2n][random(4)] : 0n);
    const images = order.map(([, j], i) =>
      Polynomial.variable(j)
        .mul(random(2) ? 1n : -1n)
        .add(shift(i)),
    );
    return printEquation(polynomial.compose(images).mul(random(2) ? 1n : -1n), variables);
  });
}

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

export const EXECUTABLE = new URL('../dist/dioph.js', import.meta.url).pathname;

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
