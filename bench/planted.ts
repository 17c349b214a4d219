// node bench/run.js planted [COUNT] [SEED]
// Soundness at scale: equations with a planted solution, given to the proof methods alone. None may be refuted, and
// none may have a proof that the checker rejects. The baseline is how many the searches solve at quick effort.
import { printEquation } from '../src/equation/print.js';
import { solve } from '../src/index.js';
import { plantedEquations } from '../test/samples.js';

const [count = 10_000, seed = 1] = process.argv.slice(2).map(Number);
const SHAPES = [
  { variables: 2, degree: 2, terms: 5, coefficient: 9, reach: 1000 },
  { variables: 2, degree: 3, terms: 5, reach: 12 },
  { variables: 2, degree: 4, terms: 4, coefficient: 2, reach: 4 },
  { variables: 3, degree: 2, terms: 7, reach: 20 },
  { variables: 3, degree: 3, terms: 5, coefficient: 2, reach: 4 },
  { variables: 3, degree: 4, terms: 4, coefficient: 1, reach: 3 },
  { variables: 4, degree: 3, terms: 6, coefficient: 2, reach: 3 },
  { variables: 3, degree: 3, terms: 5, reach: 300 },
];

const tally = { equations: 0, solvable: 0, unknown: 0, unsolvable: 0, faults: 0, solvedByQuickSearch: 0 };
for (const [i, shape] of SHAPES.entries()) {
  for (const goal of plantedEquations({ ...shape, seed: seed * 100 + i, count: Math.ceil(count / SHAPES.length) })) {
    const equation = printEquation(goal.equation, goal.variables);
    const record = solve(equation, { skip: ['search'] });
    const faults =
      record.verdict === 'unknown' ? record.tried.filter((entry) => /internal error|checker rejected/.test(entry)) : [];
    if (record.verdict === 'unsolvable' || faults.length > 0) console.log(equation, record.verdict, faults);
    tally.equations++;
    tally[record.verdict]++;
    tally.faults += faults.length;
    if (solve(equation, { effort: 'quick' }).verdict === 'solvable') tally.solvedByQuickSearch++;
  }
}
console.log(tally);
process.exitCode = tally.unsolvable + tally.faults > 0 ? 1 : 0;
