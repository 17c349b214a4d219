// A question in words: how it became polynomial, and then its cases.

import { Polynomial } from '../../algebra/polynomial.js';
import { namesIn, partsOf, type Question, type Statement, type Term } from '../../equation/question.js';
import { spelling } from '../../proof/descriptions/naming.js';
import type { Form } from '../../proof/families/paths.js';
import { basesOf, type PowerLine } from '../../proof/families/power-lines.js';
import type { Goal } from '../../proof/goal.js';
import { type Answers, answersOf, type CheckedCase, type Limits } from '../../proof/questions/answers.js';
import type { CheckedQuestionRecord } from '../../proof/questions/question-record.js';
import { advanced, type Recurrence } from '../../proof/questions/recurrences.js';
import { isDefinition } from '../../proof/rules/arithmetic/bounds.js';
import type { SolveRecord } from '../../solve/record.js';
import { someCaseRestates } from '../../solve/sets/restating.js';
import { partLines } from '../descriptions/parts.js';
import { type Block, listed, type Prose, uncapitalised } from '../document.js';
import { familyProse } from '../families.js';
import { tellInfinite } from '../integer-record.js';
import { nameLatex, pointsLatex, tupleLatex } from '../math.js';
import { freeNames, indexedName } from '../naming/letters.js';
import { caseBlocks, type Teller, type Telling } from '../narrator.js';
import { goalProse, limitsProse, namesOf, powersLatex, shownVariables } from './power-latex.js';
import { questionLatex } from './question-latex.js';

const DEVICES: Readonly<Record<string, Prose>> = {
  quotient: 'A denominator is positive or negative, and is cleared.',
  abs: 'An absolute value is its argument or the negative of it.',
  mod: 'A remainder is the dividend less a multiple of the divisor.',
  div: 'A rounded quotient is a new integer that leaves a remainder in range.',
  ite: 'A choice is split by its test.',
  or: 'Each alternative is taken by itself.',
  multiple: 'A multiple is the divisor times a new integer; anything else leaves a remainder.',
  congruent: 'Congruent numbers differ by the modulus times a new integer.',
  'perfect-power':
    'A perfect power is that power of a new integer; anything else lies between two such powers, or below them.',
  'power-of': 'A power of a number has a new exponent; anything else lies between two such powers, or below them.',
  power: 'A negative exponent gives a reciprocal.',
  gcd: 'Two numbers are their gcd times coprime numbers.',
  lcm: 'Two numbers are their gcd times coprime numbers.',
  min: 'A least or greatest value is split by which is larger.',
  max: 'A least or greatest value is split by which is larger.',
  floor: 'A rounded value is a new integer within 1 of it.',
  ceil: 'A rounded value is a new integer within 1 of it.',
  sqrt: 'Square roots are removed by squaring, or because those of different squarefree numbers are linearly independent.',
  binomial: 'A binomial coefficient is written out.',
};

function devicesIn(nodes: readonly (Term | Statement)[], found = new Set<string>()): Set<string> {
  for (const node of nodes) {
    const isConstantRight = (node.kind === 'quotient' || node.kind === 'power') && namesIn([node.right]).size === 0;
    if (!isConstantRight)
      found.add(node.kind === 'is' ? node.property.kind : node.kind === 'call' ? node.name : node.kind);
    if (node.kind === 'is' && !node.holds) found.add('denial');
    devicesIn(partsOf(node), found);
  }
  return found;
}

function openingOf({ claim, cases }: CheckedQuestionRecord): Prose[] {
  const devices = devicesIn(claim.statements);
  const cleared: Prose[] = [];
  if (cases.every(({ negated }) => negated.length === 0)) devices.delete('power');
  if (cases.length === 1 && devices.delete('quotient')) cleared.push('Clear the denominators.');
  if (cases.every(({ goal }) => shownVariables(goal).length <= claim.variables.length)) devices.delete('gcd');
  // What follows the semicolon is about a property that fails.
  const said = (prose: Prose): Prose =>
    devices.has('denial') || devices.has('ite') ? prose : prose.replace(/;.*/, '.');
  return [...cleared, ...new Set([...devices].flatMap((kind) => DEVICES[kind] ?? []).map(said))];
}

function labelOf({ goal, negated }: CheckedCase): Prose {
  const names = negated.map((i) => nameLatex(goal.variables[i]));
  const lead = negated.length > 0 ? `With ${listed(names.map((n) => `$-${n}$ in the place of $${n}$`))}, ` : '';
  return lead + goalProse(goal);
}

/** Names the variables that a case without powers adds to the first `count`. */
function newIntegers({ goal }: CheckedCase, count: number): Prose {
  const names = goal.variables.slice(count).map((name) => `$${nameLatex(name)}$`);
  return `the new ${names.length > 1 ? 'integers' : 'integer'} ${listed(names)}`;
}

function lineProse(goal: Goal, { values, denominator }: PowerLine, shown: readonly string[]): Prose {
  const k = freeNames([...goal.variables, ...shown], ['kt'])[0];
  const powers = basesOf(goal).map((base, i) => ({ variable: i + 1, base, exponent: 0 }));
  const names = { variables: [k, ...powers.map(() => k)], powers };
  const entries = values.map((value) => {
    const whole = value.divide(denominator);
    return whole ? powersLatex(whole, names) : `\\frac{${powersLatex(value, names)}}{${denominator}}`;
  });
  return `$${tupleLatex(shown.map(nameLatex))} = ${tupleLatex(entries)}$ for all integers $${nameLatex(k)} \\ge 0$`;
}

/** The goal of a form, in which a parameter has the name of a variable only if it is that variable. */
function withClearParameters({ goal, images }: Form, variables: readonly string[]): Goal {
  const names = [...goal.variables];
  for (const [j, name] of goal.variables.entries()) {
    const i = variables.findIndex((other) => spelling(other) === spelling(name));
    if (i >= 0 && !images[i]?.equals(Polynomial.variable(j)))
      [names[j]] = freeNames([...variables, ...names], ['kjmnt']);
  }
  return { ...goal, variables: names };
}

function formProse(form: Form, variables: readonly string[]): Prose {
  const [{ images }, goal] = [form, withClearParameters(form, variables)];
  const shown = variables.slice(0, images.length);
  const entries = images.map((image) => powersLatex(image, namesOf(goal)));
  const free = shownVariables(goal).map((i) => nameLatex(goal.variables[i]));
  const limits = limitsProse(goal);
  const range =
    limits === `$${free[0]} \\ge 0$` && free.length === 1
      ? limits
      : `$${free.join(', ')}$${limits && ` with ${limits}`}`;
  return `$${tupleLatex(shown.map(nameLatex))} = ${tupleLatex(entries)}$ for all integers ${range}`;
}

/** Whether the theorem shows this family already. */
type IsStated = (line: Prose) => boolean;

/** Why a case with facts has infinitely many solutions, and why no others. */
function withFactsBlocks(entry: CheckedCase & { kind: 'lines' }, teller: Teller, isStated: IsStated): Block[] {
  const { goal, described, wider } = entry;
  const kept = shownVariables(goal);
  const shown = kept.map((i) => goal.variables[i]);
  const members = [
    ...entry.lines.map((line) => lineProse(goal, { ...line, values: kept.map((i) => line.values[i]) }, shown)),
    ...entry.paths.map((form) => formProse({ ...form, images: kept.map((i) => form.images[i]) }, shown)),
  ];
  const needsPrimes = entry.paths.some((form) => form.goal.facts.some(({ kind }) => kind === 'prime'));
  // Families of powers that a description derives are plainly infinite.
  if (described && goal.facts.every((fact) => fact.kind === 'power' || isDefinition(fact)))
    return teller.tell(described);
  const sentences = [
    members.length > 0 &&
      (members.every(isStated)
        ? 'Substitution shows that the stated values are solutions.'
        : `Substitution shows that these are solutions: ${members.join('; ')}.`),
    needsPrimes && 'By the theorem of Dirichlet on progressions, that number is prime infinitely often.',
    entry.hasAllLines && 'The powers are periodic modulo the divisor, and no other class of the exponent fits.',
    entry.orbits.length > 0 &&
      'Along the orbit, a common factor would divide a constant, and one period modulo that shows none.',
  ];
  const all = described ? ['Now take any solution.', ...teller.tell(described)] : [];
  const polynomial = wider && (entry.orbits.length > 0 || (entry.isExhaustive && !described));
  return [
    sentences.filter(Boolean).join(' '),
    ...all,
    ...(polynomial
      ? [
          'The rest is about the wider set in which nothing need be prime or coprime.',
          ...tellInfinite(wider, teller, isStated).proof,
        ]
      : []),
  ];
}

function tailProse(tail: Recurrence, name: string): Prose {
  const { first, second, factor, constant } = tail;
  const later = advanced(advanced(tail));
  const terms = [first, second, later.first, later.second, '\\dots'].join(',\\allowbreak\\ ');
  const shift = constant === 0n ? '' : constant > 0n ? `, plus $${constant}$` : `, less $${-constant}$`;
  return `$${nameLatex(name)} = ${terms}$, where each term is $${factor}$ times the last, less the one before that${shift}`;
}

function answerLines(entry: CheckedCase, answers: Answers, { variables }: Question, teller: Teller): Prose[] {
  const limited = (lines: readonly Prose[], lead: Prose, limits: Limits): Prose[] => {
    const prose = goalProse({ ...entry.goal, equation: Polynomial.ZERO, ...limits });
    return lines.map((line) =>
      limits.equalities.length + limits.conditions.length + limits.facts.length > 0
        ? `${line}, ${lead} ${prose}`
        : line,
    );
  };
  switch (answers.kind) {
    case 'points':
      return [`$${pointsLatex(answers.points, variables)}$`];
    case 'line':
      return [lineProse(entry.goal, answers.line, variables)];
    case 'form':
      return [formProse(answers.form, variables)];
    case 'parts':
      return limited(partLines(answers.parts, variables), 'where', answers.limits);
    case 'families':
      return limited(
        answers.families.map((family) => familyProse(family, variables)),
        'where',
        answers.limits,
      );
    case 'sequences': {
      const { tails, singles } = answers.sequences;
      const points =
        singles.length > 0
          ? [
              `$${pointsLatex(
                singles.map((n) => [n]),
                variables,
              )}$`,
            ]
          : [];
      return limited(
        [...tails.map((tail) => tailProse(tail, variables[0])), ...points],
        'but only those with',
        answers.limits,
      );
    }
    case 'wider': {
      const verb = entry.goal.variables.length > variables.length + 1 ? 'are' : 'is';
      const given = `${newIntegers(entry, variables.length)} ${verb} given by ${labelOf(entry)}`;
      return (tellInfinite(answers.set, teller).set?.lines ?? []).map((line) => `${line}, where ${given}`);
    }
  }
}

/** A finite case in which each variable that changes its sign has a new letter, and its label. */
function toldCase(entry: CheckedCase, teller: Teller): { entry: CheckedCase; label: Prose } {
  if (entry.kind !== 'finite' || entry.negated.length === 0) return { entry, label: labelOf(entry) };
  const { goal, negated } = entry;
  const variables = [...goal.variables];
  for (const i of negated) variables[i] = indexedName(variables[i], goal.variables.concat(variables));
  const changes = negated.map((i) => `$${nameLatex(goal.variables[i])} = -${nameLatex(variables[i])}$`);
  const proof = teller.lettered(
    entry.proof,
    entry.proof.goal.variables.map((name) => variables[goal.variables.indexOf(name)] ?? name),
  );
  return { entry: { ...entry, proof }, label: `With ${listed(changes)}, ${goalProse({ ...goal, variables })}` };
}

function blocksOf(entry: CheckedCase, teller: Teller, isStated: IsStated): readonly Block[] {
  if (entry.kind === 'finite') return teller.tell(entry.proof);
  if (entry.kind === 'infinite') return tellInfinite(entry.set, teller, isStated).proof;
  if (entry.kind === 'open') return ['Nothing is claimed of this case.'];
  return withFactsBlocks(entry, teller, isStated);
}

function proofOf(
  record: SolveRecord,
  checked: CheckedQuestionRecord,
  teller: Teller,
  stated: readonly Prose[],
): Block[] {
  const isPartial = record.verdict === 'solvable' && record.extent === 'infinite' && !record.exhaustive;
  const cases = checked.cases.filter(({ kind }) => !isPartial || kind === 'infinite' || kind === 'lines');
  const opening = openingOf(checked);
  if (cases.length === 0) return [...opening, 'In each case, the signs or the bounds contradict each other.'];
  // With several cases, a reader must see which family belongs to which.
  const isStated: IsStated = (line) => cases.length === 1 && stated.some((other) => other.startsWith(line));
  if (cases.length === 1) {
    const [only] = cases;
    const count = checked.claim.variables.length;
    const isWider = only.goal.facts.length === 0 && only.goal.variables.length > count;
    const lead = `${isPartial ? 'One case' : 'The question'}${isWider ? `, with ${newIntegers(only, count)},` : ''} is this`;
    const { entry, label } = toldCase(only, teller);
    return [...opening, `${lead}: ${uncapitalised(label)}.`, ...blocksOf(entry, teller, isStated)];
  }
  const labelled = cases
    .map((entry) => toldCase(entry, teller))
    .map(({ entry, label }) => ({ label, blocks: blocksOf(entry, teller, isStated) }));
  return [
    ...opening,
    `${isPartial ? 'Among the cases are these' : 'These cases are not plainly impossible'}.`,
    ...caseBlocks(labelled, teller),
  ];
}

function reasonFor({ cases }: CheckedQuestionRecord, teller: Teller): Prose {
  const [first] = cases;
  if (first?.kind !== 'finite') return 'In each of its cases, the signs or the bounds contradict each other.';
  const lead = cases.length > 1 ? `It splits into ${cases.length} cases. The first is` : 'It comes to';
  return `${lead} ${labelOf(first).replace(/^With/, 'this: with')}. ${teller.reason(first.proof)}`;
}

const isDescribed = (entry: CheckedCase): boolean => entry.kind === 'infinite' && entry.isExhaustive;

/** Where no whole description is stated, the families are all that the theorem and its proof need. */
function withFamiliesOnly(checked: CheckedQuestionRecord): CheckedQuestionRecord {
  const cases = checked.cases.map((entry) =>
    entry.kind === 'infinite'
      ? { ...entry, isExhaustive: false, set: { goal: entry.set.goal, families: entry.set.families } }
      : entry,
  );
  return { ...checked, cases, answers: cases.map((entry) => answersOf(entry, checked.claim, false)) };
}

export function tellQuestion(record: SolveRecord, checked: CheckedQuestionRecord, teller: Teller): Telling {
  const subject = `$${questionLatex(checked.claim.statements)}$`;
  if (record.verdict === 'unknown' || (record.verdict === 'solvable' && (record.extent ?? 'partial') === 'partial'))
    return { subject, proof: [] };
  const isInfinite = record.verdict === 'solvable' && record.extent === 'infinite';
  if (isInfinite && (record.exhaustive ? someCaseRestates(checked) : checked.cases.some(isDescribed)))
    return tellQuestion({ ...record, exhaustive: undefined }, withFamiliesOnly(checked), teller);
  const isExhaustive = isInfinite && record.exhaustive !== undefined;
  const lines = checked.answers.flatMap((all, i) =>
    all.flatMap((answers) => answerLines(checked.cases[i], answers, checked.claim, teller)),
  );
  return {
    subject,
    ...(isInfinite
      ? { set: { lead: isExhaustive ? 'They are exactly these' : 'Among them are these', lines: [...new Set(lines)] } }
      : { reason: reasonFor(checked, teller) }),
    // A summary asks only for the reason, and the whole proof can be long.
    get proof() {
      return proofOf(record, checked, teller, isInfinite ? lines : []);
    },
  };
}
