import { compare, integersBetween } from '../../../algebra/integers.js';
import { type Point, Polynomial } from '../../../algebra/polynomial.js';
import type { CheckedProof } from '../../../proof/checker.js';
import { coordinates } from '../../../proof/goal.js';
import type { DataOf } from '../../../proof/rule.js';
import { conicOf } from '../../../proof/rules/conics/binary/normal-form.js';
import { coneRule, vertexOf } from '../../../proof/rules/conics/cone.js';
import { ellipseRows, ellipseRule } from '../../../proof/rules/conics/ellipse.js';
import { formAt, inertRule, solveCongruences } from '../../../proof/rules/conics/inert.js';
import { primitiveRule } from '../../../proof/rules/conics/primitive.js';
import { lastRange, sectionsRule } from '../../../proof/rules/conics/sections.js';
import { completeSquares, type Squares } from '../../../proof/rules/conics/squares.js';
import { type Block, formula, listed, type Prose } from '../../document.js';
import { type Names, nameLatex, pointsLatex, polynomialLatex, powerLatex, systemProse } from '../../math.js';
import { own, ownName } from '../../naming/own-letters.js';
import { narrator } from '../../narrator.js';
import { byMachineIfLong } from '../by-machine.js';
import { leaving } from '../core/index.js';
import { signedSum } from '../p-adic.js';
import { CONIC_NARRATOR, outcomeOf } from './binary-conic.js';

/** Σ weights[i]·bases[i]², with the bases in brackets. */
const squaresLatex = (weights: readonly bigint[], bases: readonly Polynomial[], names: Names): string =>
  signedSum(weights.map((weight, i) => [weight, [powerLatex(bases[i], 2, names)]]));

function completed({ goal }: CheckedProof): { squares: Squares; latex: string; isPlain: boolean } {
  const squares = completeSquares(goal.equation, goal.variables.length) as Squares;
  const sign = squares.weights[0] < 0n ? -1n : 1n;
  const weights = squares.weights.map((weight) => sign * weight);
  const latex = `${squaresLatex(weights, squares.bases, goal.variables)} = ${-sign * squares.constant}`;
  return { squares: { ...squares, weights }, latex, isPlain: squares.bases.every((base) => base.terms.length === 1) };
}

function anisotropyReason([a, b, c, d]: readonly bigint[], prime: bigint): Prose {
  if (b === undefined) return 'it is a single square';
  if (c === undefined) return `$${-a * b}$ is not a square there`;
  const symbol = `the Hilbert symbol $(${-a * c}, ${-b * c})_{${prime}}$ is $-1$`;
  return d === undefined ? symbol : `its determinant is a square there and ${symbol}`;
}

function onlyPoint(node: CheckedProof, point: Point): Prose {
  const latex = `$${pointsLatex([point], node.goal.variables)}$`;
  return node.solutions.length > 0
    ? `the only solution is ${latex}`
    : `only ${latex} is left, which the conditions exclude`;
}

const coneNarrator = narrator(coneRule, {
  reason: (_node, { prime }) =>
    `The equation is a quadratic form that has no ${prime ? `$${prime}$-adic` : 'real'} zero but the trivial one.`,
  tell(node, { prime }) {
    const { squares, latex, isPlain } = completed(node);
    const vertex = vertexOf(squares);
    const why = prime
      ? `Over the $${prime}$-adic numbers this form has only the trivial zero, because ${anisotropyReason(squares.weights, prime)}.`
      : 'The coefficients are all positive.';
    const end = vertex
      ? `, and ${onlyPoint(node, vertex)}`
      : ', but the one point where they do is not an integer point';
    return [
      ...(isPlain ? [] : ['Completing the squares gives', formula(latex)]),
      `${why} So all the squares vanish${end}.`,
    ];
  },
});

const LONGEST_CHAIN_IN_TEXT = 4;

function inertStep(node: CheckedProof): Block[] {
  const { prime, a, b, c, u, v } = node.step.data as DataOf<typeof inertRule>;
  const names = node.goal.variables;
  const modulo = `Modulo $${prime}$ the equation`;
  if (u.isConstant && v.isConstant) return [`${modulo} says that $${a} \\equiv 0$, which is false.`];
  const [first, second] = [u, v].map((f) => polynomialLatex(f, names));
  const form = polynomialLatex(
    formAt([a, b, c], Polynomial.variable(0), v.isConstant ? v : Polynomial.variable(1)),
    ['U', 'V'].map(ownName),
  );
  const why = prime === 2n ? '' : `, since $${b * b - 4n * a * c}$ is not a square modulo $${prime}$`;
  const argument = v.isZero
    ? `${modulo} is $${squaresLatex([a], [u], names)} \\equiv 0$, so $${prime}$ divides $${first}$.`
    : v.isConstant
      ? own`${modulo} is $${form} \\equiv 0$ with $U = ${first}$. This has no root${why}.`
      : own`${modulo} is $${form} \\equiv 0$ with $U = ${first}$ and $V = ${second}$. That forces $U \\equiv V \\equiv 0$${why}.`;
  const images = solveCongruences([u, v], names.length, prime);
  if (!images) return v.isConstant ? [argument] : [argument, 'These two congruences contradict each other.'];
  const changes = coordinates(node.goal).flatMap((x, i) =>
    images[i].equals(x)
      ? []
      : [`$${nameLatex(names[i])} = ${polynomialLatex(images[i], node.cases[0].goal.variables)}$`],
  );
  return [argument, `Write ${listed(changes)} and cancel, which leaves ${systemProse(node.cases[0].goal)}.`];
}

const inertNarrator = narrator(inertRule, {
  renews: ({ goal }, { prime, u, v }, variable) =>
    !solveCongruences([u, v], goal.variables.length, prime)?.[variable].equals(Polynomial.variable(variable)),
  reason: (node, { prime }, teller) =>
    node.cases.length > 0 && !isLocal(node)
      ? `${inertStep(node).at(-1)} ${teller.reason(node.cases[0])}`
      : `There is no solution modulo ${node.cases.length > 0 ? 'a power of ' : ''}$${prime}$.`,
  tell(node, _data, teller) {
    const chain = [node];
    for (let [next] = node.cases; next?.step.rule.name === inertRule.name; [next] = next.cases) chain.push(next);
    const rest = chain[chain.length - 1].cases;
    if (chain.length <= LONGEST_CHAIN_IN_TEXT)
      return [...chain.flatMap(inertStep), ...rest.flatMap((child) => teller.tell(child))];
    const appendix = teller.appendix('Cancelling further primes', chain.slice(1).flatMap(inertStep));
    const end = rest.length === 0 ? 'end in a contradiction' : `leave ${systemProse(rest[0].goal)}`;
    return [
      ...inertStep(node),
      `${chain.length - 1} more such steps, in ${appendix}, ${end}.`,
      ...rest.flatMap((child) => teller.tell(child)),
    ];
  },
});

const isLocal = (node: CheckedProof): boolean => node.step.rule.name === inertRule.name && node.cases.every(isLocal);

const ellipseNarrator = narrator(ellipseRule, {
  reason: (node) => `The curve is an ellipse, and a search of its few rows ${outcomeOf(node)}.`,
  tell(node) {
    const { basis, from, to } = ellipseRows(conicOf(node.goal.equation));
    const row = Polynomial.linear([-basis[2], basis[0]]);
    const flip = row.leadingCoefficient < 0n ? -1n : 1n;
    const [low, high] = [flip * from, flip * to].sort(compare);
    const s = polynomialLatex(row.mul(flip), node.goal.variables);
    if (from > to) return [`The curve is an ellipse with no real point at which $${s}$ is an integer.`];
    return [
      `The curve is an ellipse. The equation is quadratic on each line where $${s}$ is constant, and has real roots there only for $${low} \\le ${s} \\le ${high}$.`,
      `Solving it for each of these values${byMachineIfLong(to - from)} ${outcomeOf(node)}.`,
    ];
  },
});

const sectionsNarrator = narrator(sectionsRule, {
  reason: (node) =>
    `The equation is an ellipsoid, which leaves ${node.cases.length} values of $${nameLatex(node.goal.variables.at(-1) ?? '')}$.`,
  tell(node, _data, teller) {
    const { latex } = completed(node);
    const [from, to] = lastRange(completeSquares(node.goal.equation, node.goal.variables.length) as Squares);
    const x = nameLatex(node.goal.variables.at(-1) ?? '');
    const labels = integersBetween(from, to).map((value, i) => `$${x} = ${value}$${leaving(node.cases[i])}`);
    const bound =
      from > to
        ? `No integer $${x}$ keeps the last term within the right side.`
        : `The last term cannot exceed the right side, so $${from} \\le ${x} \\le ${to}$.`;
    return ['As a sum of squares, the equation is', formula(latex), bound, ...teller.cases(node.cases, labels)];
  },
});

const primitiveNarrator = narrator(primitiveRule, {
  reason: (_node, { prime, exponent }) =>
    `The equation is homogeneous and has no primitive solution modulo $${prime}${exponent > 1 ? `^{${exponent}}` : ''}$.`,
  tell: (node, { prime, exponent }) => [
    `The equation is homogeneous, so a solution other than $0$, divided by its gcd, gives one in which some variable is prime to $${prime}$.`,
    `A check of the residues${byMachineIfLong(Number(prime) ** (exponent * (node.goal.variables.length - 1)))} shows that there is no such solution modulo $${prime}${exponent > 1 ? `^{${exponent}}` : ''}$.`,
    `So ${onlyPoint(
      node,
      node.goal.variables.map(() => 0n),
    )}.`,
  ],
});

export const CONICS_NARRATORS = [
  CONIC_NARRATOR,
  ellipseNarrator,
  sectionsNarrator,
  inertNarrator,
  coneNarrator,
  primitiveNarrator,
];
