// node bench/run.js peers [SECONDS [EVERY [CORPUS [SOLVERS]]]]
// Runs dioph, z3, cvc5 and SymPy, or those named with commas, on the decided rows of test/data/CORPUS.jsonl, or on every
// EVERY-th of them. The corpus is the paper's by default. Each row gets a fresh process and the same limit of wall clock,
// start-up included. A solution counts if it satisfies the row, and "no solution" if the corpus agrees; dioph's must also
// pass the checker. The peers get fractions cleared, and SymPy takes only single equations without conditions.
// Whole SECONDS written as `2cpu` limit the time of the processor instead, which a busy machine disturbs less.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { cpus } from 'node:os';
import type { Polynomial } from '../src/algebra/polynomial.js';
import { printPolynomial } from '../src/equation/print.js';
import { parseGoal, parseQuestion } from '../src/input/parse.js';
import { checkRecord } from '../src/proof/check-record.js';
import type { Domain } from '../src/proof/claim.js';
import { type Goal, hasSideConditions, polynomialsOf, satisfies } from '../src/proof/goal.js';
import { casesOf } from '../src/proof/questions/cases.js';
import { domainGoal } from '../src/proof/questions/question-record.js';

interface Row {
  equation: string;
  route: string;
  over?: Domain;
  verdict: 'solvable' | 'unsolvable' | 'open';
}

type Answer = bigint[] | 'none' | 'unknown' | 'rejected';
type Outcome = 'right' | 'wrong' | 'unconfirmed' | 'unknown';

interface Solver {
  name: string;
  command: string;
  versionArguments: string[];
  arguments(row: Row): string[];
  /** Undefined if it cannot take the row. */
  input(goal: Goal, row: Row): string | undefined;
  read(output: string, goal: Goal): Answer;
}

const isByCpu = /^\d+cpu$/.test(process.argv[2] ?? '');
const [seconds = 10, every = 1] = process.argv
  .slice(2, 4)
  .map((text) => Number(isByCpu ? text.replace('cpu', '') : text));
const wallSeconds = isByCpu ? 30 * seconds : seconds;
const [corpus = 'paper', chosen] = process.argv.slice(4);
if (!(seconds > 0 && Number.isInteger(every) && every > 0))
  throw new Error('usage: peers [SECONDS [EVERY [CORPUS [SOLVERS]]]]');

function goalOf({ equation, over }: Row): Goal {
  const question = parseQuestion(equation, { over });
  if (question.system) return parseGoal(equation, { over });
  const [only, another] = casesOf(question, domainGoal(question, over));
  if (!only || another || only.goal.facts.length > 0) throw new Error(`${equation} is not one polynomial system`);
  return only.goal;
}

function smtTerm(polynomial: Polynomial, variables: readonly string[]): string {
  const terms = polynomial.terms.map(({ coefficient, monomial }) => {
    const number = coefficient < 0n ? `(- ${-coefficient})` : `${coefficient}`;
    const factors = monomial.flatMap((exponent, i) => Array<string>(exponent).fill(variables[i]));
    return factors.length > 0 ? `(* ${number} ${factors.join(' ')})` : number;
  });
  return `(+ 0 ${terms.join(' ')})`;
}

function smtLib(goal: Goal): string {
  const { variables, equalities } = goal;
  return [
    '(set-option :produce-models true)',
    `(set-logic ${polynomialsOf(goal).every((p) => p.degree <= 1) ? 'QF_LIA' : 'QF_NIA'})`,
    ...variables.map((name) => `(declare-const ${name} Int)`),
    ...polynomialsOf(goal).map(
      (p, i) => `(assert (${i <= equalities.length ? '=' : '>='} ${smtTerm(p, variables)} 0))`,
    ),
    '(check-sat)',
    `(get-value (${variables.join(' ')}))\n`,
  ].join('\n');
}

function readSmt(output: string, { variables }: Goal): Answer {
  if (output.startsWith('unsat')) return 'none';
  const values = [...output.matchAll(/\(\w+\s+(\(-\s+)?(\d+)/g)].map(([, minus, n]) =>
    minus ? -BigInt(n) : BigInt(n),
  );
  return output.startsWith('sat') && values.length === variables.length ? values : 'unknown';
}

// SymPy gives families of solutions. One that yields no integer point at small parameters is not held against it.
const SYMPY = `
import sys, sympy
names, text = sys.stdin.read().split(';')
variables = sympy.symbols(names.split(), integer=True)
polynomial = sympy.sympify(text, locals={str(v): v for v in variables})
families = sympy.diophantine(polynomial, syms=variables)
points = [[e.subs({p: k for p in e.free_symbols}) for e in sympy.Tuple(*f)] for f in families for k in (0, 1)]
whole = [point for point in points if all(e.is_Integer for e in point)]
print(*(whole[0] if whole else ['unknown' if families else 'none']))
`;

const SOLVERS: Solver[] = [
  {
    name: 'dioph',
    command: process.execPath,
    versionArguments: ['dist/dioph.cjs', '--version'],
    arguments: ({ over = 'integers' }) =>
      `dist/dioph.cjs solve --file - --json --effort deep --timeout ${wallSeconds} --over ${over}`.split(' '),
    input: (_, { equation }) => `${equation}\n`,
    read(output, { variables }) {
      const record = JSON.parse(output);
      if (record.verdict === 'solvable') return variables.map((name) => BigInt(record.solution[name]));
      if (record.verdict !== 'unsolvable') return 'unknown';
      return checkRecord(record, { strict: true }).accepted ? 'none' : 'rejected';
    },
  },
  {
    name: 'z3',
    command: 'z3',
    versionArguments: ['--version'],
    arguments: () => ['-in'],
    input: smtLib,
    read: readSmt,
  },
  {
    name: 'cvc5',
    command: 'cvc5',
    versionArguments: ['--version'],
    arguments: () => ['--lang=smt2'],
    input: smtLib,
    read: readSmt,
  },
  {
    name: 'SymPy',
    command: '/usr/bin/python3',
    versionArguments: ['-c', 'import sympy; print(sympy.__version__)'],
    arguments: () => ['-c', SYMPY],
    input: (goal) =>
      hasSideConditions(goal)
        ? undefined
        : `${goal.variables.join(' ')};${printPolynomial(goal.equation, goal.variables)}`,
    read(output) {
      const text = output.trim();
      return text === 'none' || text === 'unknown' ? text : text.split(' ').map(BigInt);
    },
  },
];

function outcomeOf(solver: Solver, row: Row): Outcome {
  const goal = goalOf(row);
  const input = solver.input(goal, row);
  if (input === undefined) return 'unknown';
  const limit = isByCpu ? ['sh', '-c', `ulimit -t ${seconds}; exec "$@"`, 'sh'] : [];
  const [command, ...rest] = [...limit, solver.command, ...solver.arguments(row)];
  const { stdout, error, signal } = spawnSync(command, rest, {
    input,
    encoding: 'utf8',
    timeout: Math.ceil(1000 * wallSeconds),
    killSignal: 'SIGKILL',
    maxBuffer: 2 ** 28,
  });
  const answer = error || signal || stdout === '' ? 'unknown' : solver.read(stdout, goal);
  if (answer === 'unknown') return answer;
  if (answer === 'rejected') return 'wrong';
  if (answer !== 'none') return satisfies(goal, answer) ? 'right' : 'wrong';
  return ({ unsolvable: 'right', solvable: 'wrong', open: 'unconfirmed' } as const)[row.verdict];
}

function cell(outcomes: readonly Outcome[]): string {
  const count = (wanted: Outcome): number => outcomes.filter((outcome) => outcome === wanted).length;
  const doubts = (['wrong', 'unconfirmed'] as const).filter(count).map((kind) => `${count(kind)} ${kind}`);
  return doubts.length > 0 ? `${count('right')} (${doubts.join(', ')})` : `${count('right')}`;
}

const installed = SOLVERS.filter(({ name }) => chosen?.split(',').includes(name) ?? true).flatMap((solver) => {
  const { stdout, status } = spawnSync(solver.command, solver.versionArguments, { encoding: 'utf8' });
  if (status === 0) return [{ ...solver, version: /\d+(\.\d+)+/.exec(stdout)?.[0] }];
  console.error(`${solver.name} is not installed, and is left out`);
  return [];
});
const rows: Row[] = readFileSync(`test/data/${corpus}.jsonl`, 'utf8')
  .trim()
  .split('\n')
  .filter((line) => JSON.parse(line).verdict !== 'open')
  .filter((_, i) => i % every === 0)
  .map((line) => JSON.parse(line));

const results = rows.map((row, i) => {
  const outcomes = installed.map((solver) => outcomeOf(solver, row));
  const report = outcomes.map((outcome, j) => `${installed[j].name} ${outcome}`).join(', ');
  console.error(`${i + 1}/${rows.length} ${row.equation}: ${report}`);
  return { route: row.route, outcomes };
});

console.log(
  `Right answers within ${seconds} s${isByCpu ? ' of CPU' : ''} each, on ${cpus().length} × ${cpus()[0].model}\n`,
);
console.log(`| Route | Equations | ${installed.map((s) => `${s.name} ${s.version}`).join(' | ')} |`);
console.log(`|---|${'--:|'.repeat(installed.length + 1)}`);
for (const route of [...new Set(rows.map((row) => row.route)), undefined]) {
  const some = results.filter((result) => result.route === (route ?? result.route));
  const cells = installed.map((_, j) => cell(some.map(({ outcomes }) => outcomes[j])));
  console.log(`| ${route ?? '**All**'} | ${some.length} | ${cells.join(' | ')} |`);
}
const missed = results.filter(({ outcomes }) => outcomes[0] !== 'right' && outcomes.includes('right'));
console.log(`\nRows that another decides and ${installed[0].name} does not: ${missed.length}`);
