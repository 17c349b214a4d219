// Why the families of a linear equation or a conic are all its solutions: by Bézout's identity, or by the least unit.

import { abs, floorSqrt, indices } from '../../../algebra/integers.js';
import { Polynomial } from '../../../algebra/polynomial.js';
import type { Family } from '../../../proof/families/infinitude.js';
import type { Goal } from '../../../proof/goal.js';
import { slopesOf } from '../../../proof/rules/conics/description.js';
import { splitByForm, unitVectors } from '../../../proof/rules/conics/euclid.js';
import { type Block, formula, inline, type Prose } from '../../document.js';
import { alphabetical, factorLatex, nameLatex, pointsLatex, polynomialLatex, productLatex } from '../../math.js';
import { clearParameters } from '../../naming/clear-names.js';
import { freeLetter } from '../../naming/letters.js';
import { own } from '../../naming/own-letters.js';
import { BY_MACHINE, byMachineIfLong } from '../by-machine.js';

const MOST_DIVISIONS_SHOWN = 8;
const LONGEST_PERIOD_SHOWN = 60;
const LONGEST_PERIOD = 5000;

const bracketed = (n: bigint): string => (n < 0n ? `(${n})` : `${n}`);

function divisions(first: bigint, second: bigint): string[] {
  const rows: string[] = [];
  for (
    let [a, b] = first > second ? [first, second] : [second, first];
    b > 1n && rows.length <= MOST_DIVISIONS_SHOWN;
    [a, b] = [b, a % b]
  )
    rows.push(`${a} = ${a / b} \\cdot ${b} + ${a % b}`);
  return rows;
}

/** The coefficients are coprime, since the equation is primitive and has a solution. */
function linearBlocks({ equation: given, variables }: Goal, family: Family & { kind: 'polynomial' }): Block[] {
  const order = alphabetical(variables).filter((i) => given.degreeIn(i) > 0);
  const equation = slopesOf(given, variables.length)[order[0]] < 0n ? given.neg() : given;
  const [slopes, target] = [slopesOf(equation, variables.length), -equation.constantTerm];
  const { pivot = [] } = splitByForm(unitVectors(variables.length), slopes);
  const sign = pivot.reduce((sum, entry, i) => sum + entry * slopes[i], 0n);
  const bezout = order.map((i) => `${bracketed(slopes[i])} \\cdot ${bracketed(sign * pivot[i])}`).join(' + ');
  const start = family.values.map((f) => f.constantTerm);
  const rows = order.length === 2 ? divisions(abs(slopes[order[0]]), abs(slopes[order[1]])) : [];
  const steps = rows.length > 0 && rows.length <= MOST_DIVISIONS_SHOWN ? `, with ${inline(rows)},` : '';
  const scaled = pivot.map((entry) => sign * entry * target);
  const smaller = scaled.join() === start.join() ? '' : ` Another is $${pointsLatex([start], variables)}$.`;
  const opening = [
    `For $${polynomialLatex(equation.add(target), variables)} = ${target}$, Euclid's algorithm${steps} gives Bézout's identity $${bezout} = 1$.`,
    `${target === 1n ? 'That' : `Times $${target}$, that`} is the solution $${pointsLatex([scaled], variables)}$.${smaller}`,
  ];
  if (variables.length !== 2 || order.length !== 2) {
    const directions = indices(family.parameters.length).map((j) =>
      family.values.map((f) => f.derivative(j).constantTerm),
    );
    return [
      ...opening,
      `Each step of the algorithm is an invertible change of the integer variables. After them the left side is one variable, and the others are free. So the differences of solutions are exactly the integer combinations of $${pointsLatex(directions, variables)}$.`,
    ];
  }
  const [x, y] = order;
  const [dx, dy] = order.map((i) => Polynomial.variable(i).sub(start[i]));
  const times = (c: bigint, f: Polynomial): string =>
    abs(c) === 1n ? polynomialLatex(f.mul(c), variables) : productLatex([`${c}`, factorLatex(f, variables)]);
  const parameters = clearParameters(family.parameters, variables);
  const multiple = (f: Polynomial, i: number): string =>
    `${polynomialLatex(f, variables)} = ${polynomialLatex(family.values[i].sub(start[i]), parameters)}`;
  return [
    ...opening,
    `Subtracting it turns the equation into $${times(slopes[x], dx)} = ${times(-slopes[y], dy)}$. As $${abs(slopes[x])}$ and $${abs(slopes[y])}$ are coprime, this holds exactly if $${multiple(dy, y)}$ and $${multiple(dx, x)}$ for an integer $${nameLatex(parameters[0])}$.`,
  ];
}

/** The continued fraction of √D to the end of its first period, and the convergent before the period's end. */
function expansionOf(D: bigint): { terms: bigint[]; convergent: [bigint, bigint] } | undefined {
  const root = floorSqrt(D);
  const terms = [root];
  let [m, d, p, q, earlierP, earlierQ] = [0n, 1n, root, 1n, 1n, 0n];
  while (terms.length <= LONGEST_PERIOD) {
    m = d * terms[terms.length - 1] - m;
    d = (D - m * m) / d;
    const term = (root + m) / d;
    terms.push(term);
    if (d === 1n) return { terms, convergent: [p, q] };
    [p, q, earlierP, earlierQ] = [term * p + earlierP, term * q + earlierQ, p, q];
  }
  return undefined;
}

/** The equation as x² − Dy² = N. */
function pellShape({ equation }: Goal): { x: number; y: number; D: bigint; N: bigint } | undefined {
  for (const [x, y] of [
    [0, 1],
    [1, 0],
  ]) {
    for (const f of [equation, equation.neg()]) {
      const rest = Polynomial.variable(x).pow(2).add(f.constantTerm).sub(f).divide(Polynomial.variable(y).pow(2));
      const D = rest?.isConstant ? rest.constantTerm : 0n;
      if (D > 0n && floorSqrt(D) ** 2n !== D && f.constantTerm !== 0n) return { x, y, D, N: -f.constantTerm };
    }
  }
  return undefined;
}

function pellBlocks(goal: Goal, families: readonly Family[]): Block[] | undefined {
  const shape = pellShape(goal);
  const expansion = shape && expansionOf(shape.D);
  if (!shape || !expansion) return;
  const [{ D, N }, { terms, convergent }] = [shape, expansion];
  const [[p, q], isOdd] = [convergent, terms.length % 2 === 0];
  const [a, b] = isOdd ? [p * p + D * q * q, 2n * p * q] : [p, q];
  const isByUnit = (family: Family): boolean =>
    family.kind === 'orbit' && family.map[shape.x].derivative(shape.x).equals(a);
  if (!families.every(isByUnit)) return;
  const [x, y] = [shape.x, shape.y].map((i) => nameLatex(goal.variables[i]));
  const [root, unit, k] = [`\\sqrt{${D}}`, own`\\varepsilon`, freeLetter(goal.variables, 'knm')];
  const surd = (c: bigint, d: bigint): string => `${c} + ${d === 1n ? '' : d}${root}`;
  const [first, ...period] = terms;
  const number = `${x} + ${y}${root}`;
  const starts = families.flatMap((family) => (family.kind === 'orbit' ? [family.start] : []));
  const bound = floorSqrt((abs(N) * (a + 1n)) / (2n * D));
  const reduction =
    N === 1n
      ? `Given a solution, multiply $${number}$ by the $\\pm ${unit}^{${k}}$ that brings it into $[1, ${unit})$. The norm is still $1$, and $${unit}$ is least, so the product is $1$. Hence the solutions are exactly those with $${number} = \\pm ${unit}^{${k}}$ for an integer $${k}$.`
      : `Given a solution, multiply $${number}$ by the $\\pm ${unit}^{${k}}$ that brings it within a factor $\\sqrt{${unit}}$ of $\\sqrt{${abs(N)}}$. The same then holds for the size of its conjugate, which gives $|${y}| \\le ${bound}$. Up to a power of $${unit}$, each solution in that range is one of $${pointsLatex(starts, goal.variables)}$${byMachineIfLong(bound)}.`;
  return [
    ...(period.length <= LONGEST_PERIOD_SHOWN
      ? [
          `The continued fraction of $${root}$ is`,
          formula(`[${first};\\ ${period.join(',\\allowbreak\\ ')},\\ \\dots],`),
          `with the period ${period.length}.`,
        ]
      : [`The continued fraction of $${root}$ has the period ${period.length}${BY_MACHINE}.`]),
    `Its convergent before the end of the period is $${p}/${q}$, and $${p}^{2} - ${D} \\cdot ${q}^{2} = ${isOdd ? -1 : 1}$.`,
    `By Lagrange's theorem on Pell's equation, the least unit above $1$ of norm $1$ in $\\mathbb{Z}[${root}]$ is`,
    formula(`${unit} = ${isOdd ? `(${surd(p, q)})^{2} = ` : ''}${surd(a, b)}.`),
    `The solutions are the numbers $${number}$ of norm $${N}$. Multiplying by $${unit}$ or its inverse keeps the norm, and so takes solutions to solutions.`,
    reduction,
  ];
}

function conicProse({ equation }: Goal): Prose {
  const [a, b, c] = [[2], [1, 1], [0, 2]].map((monomial) => equation.coefficient(monomial));
  const discriminant = b * b - 4n * a * c;
  const opening = `The terms of degree two have the discriminant $${discriminant}$`;
  if (discriminant === 0n)
    return `${opening}, so they are a multiple of the square of a linear form. Solving for that form, or trying its residues, gives these families and no others${BY_MACHINE}.`;
  if (discriminant < 0n || floorSqrt(discriminant) ** 2n === discriminant)
    return `${opening}, and the conic is a pair of lines. Euclid's algorithm gives the integer points on each${BY_MACHINE}.`;
  return `${opening}, which is not a square. So units of norm $1$ in $\\mathbb{Q}(\\sqrt{${discriminant}})$ give linear maps that keep them, and the solutions fall into finitely many orbits. Gauss's reduction of binary quadratic forms finds one solution in each${BY_MACHINE}.`;
}

/** For the families that the checker has found to hold every solution of the equation, whatever the conditions. */
export function classicalBlocks(goal: Goal, families: readonly Family[]): Block[] {
  const [first] = families;
  if (goal.equation.degree === 1 && first.kind === 'polynomial') return linearBlocks(goal, first);
  return pellBlocks(goal, families) ?? [conicProse(goal)];
}
