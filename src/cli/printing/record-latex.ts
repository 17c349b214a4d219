// Records as a LaTeX table, ruled like those in the paper.

import { literal } from '../../explain/document.js';
import { latexDocument, proseLatex } from '../../explain/formats/latex.js';
import { pointsLatex, polynomialLatex } from '../../explain/math.js';
import { parseEquation } from '../../input/parse.js';
import type { SolveRecord } from '../../solve/record.js';
import { extentOf } from './record-rows.js';

// Fixed widths let long equations and solutions wrap, and settle the table in one pass.
const COLUMNS = [0.05, 0.44, 0.13, 0.26].map((share) => String.raw`p{${share}\textwidth}`).join('|');

function latexRow(record: SolveRecord): string {
  const { polynomial, variables } = parseEquation(record.equation, [], record.variables);
  let remark = '';
  if (record.verdict === 'unsolvable') remark = literal(record.method);
  else if (record.verdict === 'unknown') remark = record.decidable?.length ? 'decidable' : '';
  else if (variables.length > 0)
    remark = `$${pointsLatex([variables.map((name) => BigInt(record.solution[name]))], variables)}$`;
  if (extentOf(record)) remark += `; ${extentOf(record)}`;
  if (record.trusts.length > 0) remark += ' (on trust)';
  const cells = [`$${record.size}$`, `$${polynomialLatex(polynomial, variables)} = 0$`, record.verdict, remark];
  return String.raw`${cells.map((cell) => String.raw`\raggedright ${proseLatex(cell)}`).join(' & ')} \tabularnewline \hline`;
}

export const latexTable = (records: readonly SolveRecord[]): string =>
  latexDocument([
    String.raw`\renewcommand{\arraystretch}{1.2}`,
    String.raw`\begin{longtable}{|${COLUMNS}|}`,
    String.raw`\hline $H$ & Equation & Verdict & Method or solution \\ \hline\hline \endhead`,
    ...(records.length > 0 ? records.map(latexRow) : [String.raw`& None & & \\ \hline`]),
    String.raw`\end{longtable}`,
  ]);
