// The rule `conic` in words. It retraces the checker's computation, stage by stage.

import { abs, compare, isSquare, jacobi, splitPower } from '../../../algebra/integers.js';
import { Polynomial } from '../../../algebra/polynomial.js';
import type { CheckedProof } from '../../../proof/checker.js';
import {
  contentOf,
  discriminantOf,
  type Form,
  reduceDefinite,
  reduceIndefinite,
} from '../../../proof/rules/conics/binary/forms.js';
import { axisBasis, type Conic, centred, conicOf, isLine } from '../../../proof/rules/conics/binary/normal-form.js';
import { conicPieces, type Piece, parabolaCongruence } from '../../../proof/rules/conics/binary/pieces.js';
import {
  type Obstacle,
  type PrimeSource,
  primesOrObstacle,
  type Representation,
  refineCongruence,
  refineEquation,
  unitCases,
} from '../../../proof/rules/conics/binary/sublattices.js';
import { curvePolynomials } from '../../../proof/rules/conics/conditions.js';
import { conicRule } from '../../../proof/rules/conics/conic.js';
import { formAt } from '../../../proof/rules/conics/inert.js';
import { type Block, formula, listed, type Prose } from '../../document.js';
import { found, latexIn, nameLatex, pointsLatex, polynomialLatex, tupleLatex } from '../../math.js';
import { freeNames } from '../../naming/letters.js';
import { ownName } from '../../naming/own-letters.js';
import { narrator, type Teller } from '../../narrator.js';
import { BY_MACHINE, byMachineIfLong } from '../by-machine.js';
import { cycleBlocks } from './cycle.js';

const MOST_FORMS = 4;
const [FIRST, SECOND] = [0, 1].map(Polynomial.variable);

/** What a finite search finds, as the end of a sentence. */
export function outcomeOf({ solutions, goal }: CheckedProof): Prose {
  const isExcluded = solutions.length === 0 && goal.conditions.length > 0;
  return `gives ${found(solutions, goal.variables)}${isExcluded ? ' that meets the conditions' : ''}`;
}

const formLatex = (form: Form, names: readonly string[]): string => polynomialLatex(formAt(form, FIRST, SECOND), names);

function factorisationLatex(n: bigint, primes: readonly bigint[]): string {
  const powers = primes.map((p) => [p, splitPower(n, p)[0]]).map(([p, k]) => (k === 1 ? `${p}` : `${p}^{${k}}`));
  return powers.length === 1 && abs(n) === primes[0] ? `${abs(n)}` : `${abs(n)} = ${powers.join(' \\cdot ')}`;
}

function obstacleProse(obstacle: Obstacle, { form, value }: Representation): Prose {
  const discriminant = discriminantOf(form);
  if ('prime' in obstacle) {
    const { prime } = obstacle;
    return prime > 2n && jacobi(discriminant, prime) === -1
      ? `But the prime $${prime}$ divides $${abs(value)}$ to the power $${splitPower(value, prime)[0]}$, which is impossible since the discriminant $${discriminant}$ is not a square modulo $${prime}$.`
      : `That is impossible modulo a power of $${prime}$.`;
  }
  const n = obstacle.cofactor;
  const factor = n === abs(value) ? 'The' : `Now $${n}$ divides $${abs(value)}$ and is prime to the cofactor, and the`;
  return `${factor} Jacobi symbol $(${discriminant} \\mid ${n})$ is $-1$. So some prime divides $${abs(value)}$ to an odd power and has the discriminant $${discriminant}$ as a non-residue, which is impossible.`;
}

/** How the side conditions cut the infinite families down. */
function familyBlocks(node: CheckedProof, pieces: readonly Piece[]): Block[] {
  const names = node.goal.variables;
  const [k] = freeNames(names, ['k']);
  const tuple = tupleLatex(names.map(nameLatex));
  const curves = pieces.flatMap((piece) =>
    piece.kind === 'curve' ? [tupleLatex(curvePolynomials(piece).map((f) => polynomialLatex(f, [k])))] : [],
  );
  const starts = pieces.flatMap((piece) => (piece.kind === 'orbit' ? [piece.start] : []));
  const shown =
    curves.length > MOST_FORMS
      ? `${curves.length} polynomial families`
      : `$${tuple} = ${curves.join(',\\ ')}$ with an integer $${nameLatex(k)}$`;
  const through = starts.length > MOST_FORMS ? '' : `, through $${pointsLatex(starts, names)}$`;
  const families =
    curves.length > 0
      ? shown
      : `${starts.length === 1 ? 'one orbit' : `${starts.length} orbits`} of an automorphism of the hyperbola${through}`;
  return [
    `The integer points are therefore ${families}.`,
    `Far enough out each condition keeps one sign along a family, and at every end one of them fails. The stretch in between ${outcomeOf(node)}.`,
  ];
}

function parabolaBlocks(node: CheckedProof, conic: Conic, source: PrimeSource): Block[] {
  const names = ['U', 'V'].map(ownName);
  const [u, v] = names.map(nameLatex);
  const [p, q, r, s] = axisBasis(conic);
  const congruence = parabolaCongruence(conic);
  const [across, along] = [Polynomial.linear([s, -q]), Polynomial.linear([-r, p])].map((f) => latexIn(node, f));
  const left = polynomialLatex(formAt(congruence.form, FIRST, Polynomial.ONE).add(SECOND.mul(congruence.value)), names);
  const pieces = [...conicPieces(conic, source)];
  const opening =
    congruence.value === 0n
      ? `With $${u} = ${across}$ the equation is $${left} = 0$.`
      : `With $${u} = ${across}$ and $${v} = ${along}$ the equation is $${left} = 0$, a congruence for $${u}$ modulo $${abs(congruence.value)}$.`;
  if (pieces.length > 0) return [opening, ...familyBlocks(node, pieces)];
  const found = congruence.value === 0n ? [] : primesOrObstacle(congruence, refineCongruence, source);
  return [opening, Array.isArray(found) ? 'This has no integer root.' : obstacleProse(found, congruence)];
}

/** The equations form = ±1 that remain, in reduced form. */
function unitProse(central: Representation, primes: bigint[], units: readonly Representation[]): Prose {
  const reduce = discriminantOf(central.form) < 0n ? reduceDefinite : reduceIndefinite;
  const equations = [
    ...new Set(units.map((unit) => `$${formLatex(reduce(unit).form, ['X', 'Y'].map(ownName))} = ${unit.value}$`)),
  ];
  const left =
    equations.length > MOST_FORMS
      ? `${units.length} equations in which a form is $\\pm 1$${byMachineIfLong(units.length)}`
      : `, after reduction, ${listed(equations, 'or')}`;
  return `Each prime of $${factorisationLatex(central.value, primes)}$ confines the solutions to at most two sublattices, on which it cancels. That leaves${equations.length > MOST_FORMS ? ' ' : ''}${left}.`;
}

function centralBlocks(node: CheckedProof, conic: Conic, source: PrimeSource, teller: Teller): Block[] {
  const central = centred(conic);
  const { form, value, centre, denominator, basis } = central;
  const [width, shear, , height] = basis;
  const second = Polynomial.linear([0n, denominator / height], -centre[1] / height);
  const first = Polynomial.linear([denominator], -centre[0]).sub(second.mul(shear)).over(width);
  const isPlain = first.equals(FIRST) && second.equals(SECOND);
  const names = isPlain ? node.goal.variables : ['U', 'V'].map(ownName);
  const definitions = [first, second].map((f, i) => `$${nameLatex(names[i])} = ${latexIn(node, f)}$`);
  const discriminant = discriminantOf(form);
  const blocks: Block[] = [
    isPlain ? 'The equation is' : `With ${listed(definitions)} the equation is`,
    formula(`${formLatex(form, names)} = ${value}`),
    `The quadratic form has discriminant $${discriminant}$.`,
  ];
  const pieces = [...conicPieces(conic, source)];
  const ending = pieces.some((piece) => piece.kind !== 'point') ? familyBlocks(node, pieces) : undefined;
  if (value === 0n) {
    const zeros = isSquare(discriminant)
      ? 'It vanishes on two lines'
      : 'That is no square, so it vanishes only at the centre';
    return [...blocks, ...(ending ? [`${zeros}.`, ...ending] : [`${zeros}, which ${outcomeOf(node)}.`])];
  }
  if (contentOf(form) !== 1n)
    return [...blocks, `Its values are multiples of $${contentOf(form)}$, and $${value}$ is not.`];
  if (discriminant < 0n && form[0] * value < 0n)
    return [...blocks, `It is definite, and $${value}$ has the wrong sign.`];
  const primes = primesOrObstacle(central, refineEquation, source);
  if (!Array.isArray(primes)) return [...blocks, obstacleProse(primes, central)];
  if (isSquare(discriminant)) {
    return [
      ...blocks,
      `That is a square, so the form is a product of two linear factors, and going through the divisors of $${factorisationLatex(value, primes)}$ ${outcomeOf(node)}.`,
    ];
  }
  const units = [...unitCases(central, primes, refineEquation)];
  if (primes.length > 0) blocks.push(unitProse(central, primes, units));
  if (discriminant < 0n) {
    return [
      ...blocks,
      `A reduced definite form can be $\\pm 1$ only where both variables are $0$ or $\\pm 1$. Trying those ${outcomeOf(node)}.`,
    ];
  }
  const cycle = cycleBlocks(units, teller);
  if (!cycle.isMet) return [...blocks, ...cycle.blocks, 'So there is no solution.'];
  const residues = `Whether the old variables are integers is a congruence modulo $${denominator}$, which is periodic in the power of the unit.`;
  const outcome = denominator > 1n ? `Going through one period${BY_MACHINE}` : 'That';
  return [
    ...blocks,
    ...cycle.blocks,
    denominator > 1n ? residues : '',
    ...(ending ?? [`${outcome} ${outcomeOf(node)}.`]),
  ];
}

export const CONIC_NARRATOR = narrator(conicRule, {
  reason(node) {
    const conic = conicOf(node.goal.equation);
    if (isLine(conic)) return `The curve is a line, and Euclid's algorithm ${outcomeOf(node)}.`;
    const discriminant = discriminantOf(conic.form);
    const tool = discriminant === 0n ? 'solving one quadratic congruence' : 'the reduction of binary quadratic forms';
    return `The curve is a conic, and ${tool} ${outcomeOf(node)}.`;
  },
  tell(node, { primes }, teller) {
    const conic = conicOf(node.goal.equation);
    const line = isLine(conic) ? [...conicPieces(conic, () => [])] : undefined;
    if (line?.length === 0) return ['The gcd of the coefficients does not divide the constant term.'];
    if (line) return ["Euclid's algorithm solves this linear equation.", ...familyBlocks(node, line)];
    const blocks = discriminantOf(conic.form) === 0n ? parabolaBlocks : centralBlocks;
    return blocks(node, conic, () => primes.toSorted(compare), teller);
  },
});
