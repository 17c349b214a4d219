// Fermat's descent in words.
import { abs, floorSqrt, gcd } from '../../../../algebra/integers.js';
import { Polynomial } from '../../../../algebra/polynomial.js';
import { type Block, type Case, listed, type Prose, table } from '../../../document.js';
import { factorLatex, type Names, nameLatex, polynomialLatex, tupleLatex } from '../../../math.js';
import { freeNames } from '../../../naming/letters.js';
import { ratioLatex } from '../../../rational/math.js';
import { byMachineIfLong } from '../../by-machine.js';
import { type EvenQuartic, quarticOf } from '../obstacles.js';
import { type Descent, nextOf, type Stage, type Substitution } from './descent.js';

/** For a solution, for the equation in d, and for the smaller solution. */
export type Letters = Record<'first' | 'middle' | 'smaller', Names> & { readonly d: string };

export function lettersBeside(variables: Names, avoided: Names = []): Letters {
  const names = freeNames(variables, ['ra', 'sb', 'tc', 'uU', 'vV', 'wW', 'pm', 'qn', 'de'], avoided);
  return { first: names.slice(0, 3), middle: names.slice(3, 6), smaller: names.slice(6, 8), d: nameLatex(names[8]) };
}

export const squareLatex = (quartic: EvenQuartic, names: Names): string =>
  `${polynomialLatex(quarticOf(quartic), names)} = ${nameLatex(names[2])}^{2}`;

export function fractionOf(top: Polynomial, bottom: Polynomial, names: Names): string {
  const common = gcd(top.content(), bottom.content());
  const [above, below] = [top.over(common), bottom.over(common)];
  const isPower = below.terms.length === 1 && below.leadingCoefficient === 1n && below.variables().length === 1;
  if (above.terms.length === 1 && isPower) return `${polynomialLatex(above, names)}/${polynomialLatex(below, names)}`;
  return ratioLatex({ top: above, bottom: below }, names);
}

const quotientLatex = ([x, y]: Names): string => `${nameLatex(x)}^{2}/${nameLatex(y)}^{2}`;

function substitutionProse({ ratio, back }: Substitution, next: number, letters: Letters): Prose {
  const [p, q] = letters.smaller.map(nameLatex);
  const [top, bottom] = ratio.map((f) => factorLatex(f, letters.middle));
  const value = fractionOf(quarticOf(back[0]), quarticOf(back[1]), letters.smaller);
  return `Put $${p} : ${q} = ${top} : ${bottom}$. Then $${quotientLatex(letters.first)} = ${value}$, and $(${p}, ${q})$ solves (${next + 1}).`;
}

function stageBlocks({ quartic, dual, divisors }: Stage, next: number, letters: Letters): Block[] {
  const { scale, a, b } = dual;
  const { first, middle, d } = letters;
  const [x, y, u, v] = [0, 1, 2, 3].map(Polynomial.variable);
  const below = y.mul(scale).pow(2);
  const even = x.pow(2).mul(2n).add(y.pow(2).mul(quartic[1]));
  const common = gcd(gcd(2n, quartic[1]), scale * scale);
  const odd = polynomialLatex(Polynomial.variable(2).mul(2n / common), first);
  const numbers = `\\frac{${polynomialLatex(even.over(common), first)} \\pm ${odd}}{${polynomialLatex(below.over(common), first)}}`;
  const sum = fractionOf(x.pow(2).mul(4n), below, first) + (a === 0n ? '' : ` ${a > 0n ? '-' : '+'} ${abs(a)}`);
  const [U, V, W] = middle.map(nameLatex);
  const mixed = a === 0n ? '' : ` ${a > 0n ? '+' : '-'} ${polynomialLatex(Polynomial.term(abs(a), [2, 2]), middle)}`;
  const general = `${d}${U}^{4}${mixed} ${b > 0n ? '+' : '-'} (${abs(b)}/${d})${V}^{4} = ${W}^{2}`;
  const root = fractionOf(x.mul(u).mul(v).mul(2n), y.mul(scale), [...first.slice(0, 2), ...middle]);
  const cases = divisors.map(({ d: value, outcome }): Case => {
    const equation = `$${squareLatex([value, a, b / value], middle)}$`;
    const label = `$${d} = ${value}$`;
    return typeof outcome === 'string'
      ? { label, blocks: [`Then ${equation}, which is impossible ${outcome}.`] }
      : { label: `${label}, so ${equation}`, blocks: [substitutionProse(outcome, next, letters)] };
  });
  const values = listed(
    divisors.map((entry) => `$${entry.d}$`),
    'or',
  );
  return [
    `The numbers $${numbers}$ have the product $${b}$ and the sum $${sum}$. So $${general}$, with $${W} = ${root}$. For one of the two, $${d}$ is ${values}.`,
    { kind: 'cases', cases },
  ];
}

/** Proves that equation (1) has only the solutions that its row lists. */
export function fermatBlocks(descent: Descent, letters: Letters): Block[] {
  const { stages, loss } = descent;
  const [[x, y, z], [u, v], [p, q]] = [letters.first, letters.middle, letters.smaller].map((all) => all.map(nameLatex));
  const { d } = letters;
  const rows = stages.map(({ quartic, solutions }, i) => [
    `(${i + 1})`,
    `$${squareLatex(quartic, letters.first)}$`,
    `$${solutions.map(tupleLatex).join(', ')}$`,
  ]);
  const bound = floorSqrt(loss);
  return [
    `We show by infinite descent that this table has all solutions with coprime $${x}, ${y} \\ge 0$.`,
    table(['', 'Equation', `$(${x}, ${y})$`], rows),
    `Suppose not, and take a missing one with $\\max(${x}, ${y})$ least. Then $${x}, ${y} > 0$. Completing the square gives two numbers with a constant product, one for each sign of $${z}$. Write one as $${d}${u}^{2}/${v}^{2}$, with $${d}$ squarefree and $${u}, ${v} > 0$ coprime. Their sum gives a new equation, in which $${d}$ divides that product: any other prime of $${d}$ would divide the left side to an odd power.`,
    {
      kind: 'cases',
      cases: stages.map((stage, i) => ({
        label: `Equation (${i + 1})`,
        blocks: stageBlocks(stage, nextOf(stages, stage), letters),
      })),
    },
    `Take $${p}, ${q} \\ge 0$ and coprime. In each fraction for $${quotientLatex(letters.first)}$, Euclid's algorithm combines the numerator and the denominator to multiples of $${p}^{6}$ and $${q}^{6}$. So little can cancel, and $\\max(${x}, ${y})^{2} \\ge \\max(${p}, ${q})^{4}/${loss}$. Hence $(${p}, ${q})$ is smaller than $(${x}, ${y})$, or else $${p}, ${q} \\le ${bound}$. Either way it is in the table, by our choice or by trial${byMachineIfLong(bound * bound)}. But then the fraction puts $(${x}, ${y})$ in the table too, a contradiction.`,
  ];
}
