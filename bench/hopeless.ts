// node bench/run.js hopeless [OLD_DIOPH_JS]
// How long `--all` takes to give up at normal effort, in a fresh process on one thread, perhaps beside an older build.
// The inputs are not random: one or two of each kind that stays partial. Several were the slowest
// of their kinds in a profile, and the solver was tuned with all of them in view.
import { timedRun } from './processes/timed.js';

const INPUTS: [text: string, over?: string][] = [
  ['z^2 + y^2 z + x^3 - 2 = 0'],
  ['x^3 + y^3 + z^3 = 3'],
  ['x^3 + y^3 + z^3 = 114'],
  ['x^4 + y^4 = z^4 + xyz + 1'],
  ['y^2 = x^7 - x + 1'],
  ['x^2 + y^3 = z^5 + 1, x + y^2 = w^3 + z'],
  ['a^2 + b^2 = d^2, a^2 + c^2 = e^2, b^2 + c^2 = f^2, a^2 + b^2 + c^2 = g^2', 'positive'],
  ['a^6 + b^6 + c^6 + d^6 + e^6 = f^6', 'positive'],
  ['n! + 1 = m^2', 'positive'],
  ['2^n - 1 is prime', 'positive'],
  ['2^x + 3^y + 5^z = w^2', 'positive'],
  ['2^k = (a + b^2)(b + a^2)', 'positive'],
  ['m | 9^abs(m-n) + 3^abs(m-n) + 1, n | 9^abs(m-n) + 3^abs(m-n) + 1', 'positive'],
];

function cellsOf(program: string, text: string, over: string): string[] {
  const { output, cpu, megabytes } = timedRun(program, [
    'solve',
    text,
    '--all',
    '--over',
    over,
    '--threads',
    '1',
    '--json',
  ]);
  const { extent, solutions } = output.startsWith('{') ? JSON.parse(output) : { extent: undefined, solutions: [] };
  return extent ? [`${extent}, ${solutions.length}`, cpu.toFixed(1), megabytes.toFixed(0)] : ['refused', '', ''];
}

const programs = ['dist/dioph.cjs', ...process.argv.slice(2, 3)];
const row = (cells: readonly string[]): void => console.log(`| ${cells.join(' | ')} |`);
row(['Input', ...programs.flatMap((_, i) => [i === 0 ? 'Solutions' : 'Older build', 'CPU seconds', 'MB'])]);
row(['---', ...programs.flatMap(() => ['---', '--:', '--:'])]);
for (const [text, over = 'integers'] of INPUTS)
  row([`\`${text.replaceAll('|', '\\|')}\``, ...programs.flatMap((program) => cellsOf(program, text, over))]);
