// Over the rationals too, a new variable is named like none above it, even one that a step has eliminated.
import { Polynomial } from '../../algebra/polynomial.js';
import { spelling } from '../../proof/descriptions/naming.js';
import { imageRule } from '../../proof/rational/checker.js';
import type { CheckedRationalProof } from '../../proof/rational/rule.js';
import { changeRule } from '../../proof/rational/rules/maps.js';
import { dataOf } from '../../proof/rule.js';
import type { Names } from '../math.js';
import { indexedName } from '../naming/letters.js';
import { variablesInScope } from '../naming/own-letters.js';

type Node = CheckedRationalProof;

function lettered(node: Node, variables: Names, above: Names): Node {
  const taken = [...above, ...variables];
  const { step, goal, expansion } = node;
  const kept = (name: string): string => variables[goal.variables.indexOf(name)] ?? name;
  const map = dataOf(step, changeRule) ?? dataOf(step, imageRule);
  const used = [...taken];
  const added = map?.variables.map((name, j) => {
    const [{ top, bottom }, i] = [map.forward[j], goal.variables.indexOf(name)];
    if (i >= 0 && top.equals(bottom.mul(Polynomial.variable(i)))) return variables[i];
    const isFree = !used.some((other) => spelling(other) === spelling(name));
    used.push(isFree ? name : indexedName(name, [...used, ...map.variables]));
    return used[used.length - 1];
  });
  const cases = node.cases.map((next, i) =>
    lettered(next, added && i === 0 && step.rule === changeRule ? added : next.goal.variables.map(kept), taken),
  );
  const branches = expansion.branches?.map((branch, i) => ({
    ...branch,
    goal: { ...branch.goal, variables: cases[i].goal.variables },
  }));
  const inner = expansion.inner && added ? lettered(expansion.inner, added, taken) : expansion.inner;
  return {
    ...node,
    goal: { ...goal, variables },
    step: map ? { ...step, data: { ...map, variables: added } } : step,
    expansion: { ...expansion, branches, inner },
    cases,
  };
}

export const withClearRationalLetters = (node: Node): Node => lettered(node, node.goal.variables, variablesInScope());
