// The paper's equations from end to end: verdict, certificate, and the proof in words.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import { printEquation } from '../../src/equation/print.js';
import { explain, proofDocument } from '../../src/explain/explain.js';
import { latexDocument, proofLatex } from '../../src/explain/formats/latex.js';
import { checkRecord } from '../../src/proof/check-record.js';
import { solve } from '../../src/solve/solve.js';
import { corpus, goalOf, lacks, plantedEquations } from '../support.js';

const FOR_DEEP_EFFORT = ['by-hand', 'open-in-paper', 'deep-search', 'out-of-reach'];
const rows = corpus('paper').filter((row) => !FOR_DEEP_EFFORT.includes(row.route) && !row.note?.startsWith('Expected'));
const records = new Map();
const recordOf = (equation) => records.get(equation) ?? records.set(equation, solve(equation)).get(equation);

it.each(rows)('finds $equation $verdict', ({ equation, verdict }) => {
  const record = recordOf(equation);
  expect(record.verdict).toBe(verdict);
  expect(checkRecord(JSON.parse(JSON.stringify(record)), { strict: true })).toEqual({ accepted: true });
  expect(explain(record)).toMatch(/^Theorem\. [^\\{}$]*$/);
  expect(explain(record)).not.toMatch(/undefined|NaN|\[object/);
});

it('refutes no planted solution, with the searches turned off', () => {
  for (const goal of [2, 3, 4].flatMap((variables) =>
    plantedEquations({ seed: variables, variables, count: 15, terms: 4, reach: 200 }),
  )) {
    const record = solve(printEquation(goal.equation, goal.variables), { skip: ['search'], effort: 'quick' });
    expect(record.verdict, record.equation).not.toBe('unsolvable');
  }
});

it('answers alike whatever the names, their order, the sign, and what came before', () => {
  const inner = ({ certificate }) => (certificate?.rule === 'arrange' ? certificate.cases[0].rule : certificate?.rule);
  for (const { equation } of rows.filter((_, i) => i % 6 === 0)) {
    const [goal, first] = [goalOf(equation), recordOf(equation)];
    const second = solve(printEquation(goal.equation.neg(), ['q', 'c', 'k', 'a']));
    const values = (record) => Object.values(record.solution ?? {}).sort();
    expect([second.verdict, second.method, inner(second), values(second)], equation).toEqual([
      first.verdict,
      first.method,
      inner(first),
      values(first),
    ]);
    expect(solve(equation)).toEqual(first);
  }
});

describe.skipIf(lacks('pdflatex'))('in LaTeX', () => {
  function compiled(source) {
    const cwd = mkdtempSync(join(tmpdir(), 'dioph-'));
    writeFileSync(join(cwd, 'proof.tex'), source);
    const { status, stdout } = spawnSync('pdflatex', ['-halt-on-error', '-no-shell-escape', 'proof.tex'], {
      cwd,
      encoding: 'utf8',
      input: '',
    });
    expect(status, stdout.slice(-1500)).toBe(0);
    return readFileSync(join(cwd, 'proof.log'), 'utf8');
  }

  it('every proof compiles, whatever text the record holds', () => {
    const hostile = {
      format: 1,
      equation: 'x_1 = a_b_c',
      variables: ['x_1', 'a_b_c'],
      verdict: 'unknown',
      tried: ['\\input{x} $ % & # _ ^ ~ é 漢'],
    };
    const others = ['x^2 - 2y^2 = 7', 'α^2 + x_1^2 = 25', '0 = 0'].map((equation) => solve(equation, { all: true }));
    const all = [...rows.map((row) => recordOf(row.equation)), ...others, hostile];
    expect(compiled(latexDocument(all.map((record) => proofLatex(proofDocument(record)))))).toMatch('Output written');
  });

  it('the first hard equation takes half a page', () => {
    const log = compiled(
      explain(solve('y(x^2 - y) = z^2 + 1'), 'latex').replace(
        '\\end{document}',
        '\\par\\typeout{used \\the\\pagetotal\\space of \\the\\textheight}\\end{document}',
      ),
    );
    const [, used, height] = /used ([\d.]+)pt of ([\d.]+)pt/.exec(log).map(Number);
    expect(log).toMatch('(1 page');
    expect(used).toBeLessThan(height / 2);
  });
});
