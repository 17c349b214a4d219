// One letter means one thing, from the theorem down to any case. Rules reuse names freely, since a checker goes by
// position, so a proof gets its letters here before it is told. Cases side by side may introduce the same letter.
import { Polynomial } from '../../algebra/polynomial.js';
import { unusedName } from '../../equation/names.js';
import type { CheckedProof } from '../../proof/checker.js';
import { spelling } from '../../proof/descriptions/naming.js';
import { freshNames } from '../../toolbox/names.js';
import { type Names, nameLatex } from '../math.js';
import { variablesInScope } from './own-letters.js';

/** Whether a case gives the name of this variable of the step's goal to something else. */
export type Renewal = (node: CheckedProof, variable: number, index: number) => boolean;

/** For the variables of each goal that has its letters: these and all that the steps above it have introduced. */
const IN_USE = new WeakMap<Names, Names>();

export const inUse = (variables: Names): Names => [...(IN_USE.get(variables) ?? variables), ...variablesInScope()];

/** Names for what a narrator introduces beside the variables of a goal. */
export const newNames = (variables: Names, count: number, avoided: Iterable<string> = []): string[] =>
  freshNames([...inUse(variables), ...avoided], count);

/** In LaTeX: the first of the customary letters that is free beside the variables of a goal, or else one with an index. */
export const freeLetter = (variables: Names, letters: string): string =>
  nameLatex(unusedName(inUse(variables).map(spelling), letters));

/** The same for several names at once, each with its customary letters. */
export function freeNames(variables: Names, choices: readonly string[], avoided: Names = []): string[] {
  const taken = [...inUse(variables), ...avoided].map(spelling);
  for (const letters of choices) taken.push(unusedName(taken, letters));
  return taken.slice(taken.length - choices.length);
}

/** The letter of a name, with the first index that is free. */
export function indexedName(name: string, taken: Names): string {
  const stem = spelling(name).replace(/_.*/, '');
  const spellings = new Set(taken.map(spelling));
  let index = 1;
  while (spellings.has(`${stem}_${index}`)) index++;
  return `${stem}_${index}`;
}

function namesOfCase(node: CheckedProof, index: number, names: Names, renews: Renewal): Names {
  const { goal, images } = node.branches[index];
  const taken = [...inUse(names)];
  const own = goal.variables.map((name, j) => {
    const i = node.goal.variables.indexOf(name);
    if (i >= 0 && (images?.[i] ? images[i].equals(Polynomial.variable(j)) : !renews(node, i, index))) return names[i];
    const isFree = !taken.some((other) => spelling(other) === spelling(name));
    taken.push(isFree ? name : indexedName(name, [...taken, ...goal.variables]));
    return taken[taken.length - 1];
  });
  IN_USE.set(own, taken);
  return own;
}

/** The fields in which rules keep the names of their new variables. */
const NAMING_FIELDS = ['name', 'names', 'variables'];

function renamedData(node: CheckedProof, variables: Names, cases: readonly CheckedProof[]): unknown {
  const renamed = (name: unknown): unknown => {
    if (Array.isArray(name)) return name.map(renamed);
    if (typeof name !== 'string') return name;
    const kept = variables[node.goal.variables.indexOf(name)];
    const below = cases.map(({ goal }, i) => goal.variables[node.cases[i].goal.variables.indexOf(name)]);
    return below.find((other) => other !== undefined && other !== kept) ?? kept ?? name;
  };
  const fields = Object.entries(node.step.data as object);
  return Object.fromEntries(fields.map(([key, value]) => [key, NAMING_FIELDS.includes(key) ? renamed(value) : value]));
}

function lettered(node: CheckedProof, variables: Names, renews: Renewal): CheckedProof {
  const cases = node.cases.map((part, i) => lettered(part, namesOfCase(node, i, variables, renews), renews));
  const branches = node.branches.map((branch, i) => ({ ...branch, goal: cases[i].goal }));
  const step = { ...node.step, data: renamedData(node, variables, cases) };
  return { ...node, goal: { ...node.goal, variables }, step, branches, cases };
}

/** The same proof, in which no new variable is named like one above it, or like one of the theorem. */
export function withClearLetters(node: CheckedProof, given: Names, stated: Names, renews: Renewal): CheckedProof {
  if (IN_USE.has(node.goal.variables)) return node;
  const variables = [...given];
  IN_USE.set(variables, [...variablesInScope(), ...stated, ...variables]);
  return lettered(node, variables, renews);
}
