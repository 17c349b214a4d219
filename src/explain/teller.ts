import type { CheckedProof } from '../proof/checker.js';
import { goalKey, symmetricKeys } from '../toolbox/symmetry.js';
import { type Block, listed, type Prose, type Section, table, uncapitalised } from './document.js';
import { inUse, type Renewal, withClearLetters } from './naming/letters.js';
import { amongVariables } from './naming/own-letters.js';
import { MOST_CASES_IN_TEXT, merged, type Narrator, type Teller } from './narrator.js';
import { casesBlock } from './rules/alike-cases.js';
import { NARRATORS_WITH_FACTS } from './rules/exponents/index.js';
import * as narrators from './rules/index.js';
import { allowed, NO_CASE_LEFT } from './rules/obvious.js';

const MOST_CASES_FOLDED = 200;

const ALL: readonly Narrator[] = Object.values(narrators).flat();
export const NARRATORS: ReadonlyMap<string, Narrator> = new Map(ALL.map((entry) => [entry.rule, entry]));

function narratorOf(node: CheckedProof): Narrator {
  const { name } = node.step.rule;
  const own = node.goal.facts.length > 0 ? NARRATORS_WITH_FACTS.find(({ rule }) => rule === name) : undefined;
  return (
    own ??
    NARRATORS.get(name) ?? {
      rule: name,
      reason: () => `The checker has verified this by the rule ${name}.`,
      labels: ({ cases }) => cases.map((_, i) => `Case ${i + 1}`),
    }
  );
}

const renews: Renewal = (node, variable, index) =>
  narratorOf(node).renews?.(node, node.step.data, variable, index) ?? false;

/** Groups the refuted cases without facts that are the same up to permuting the variables and changing their signs. */
function folded(nodes: readonly CheckedProof[], labels: readonly Prose[]): { node: CheckedProof; label: Prose }[] {
  const groups: { node: CheckedProof; label: Prose; twins: Prose[] }[] = [];
  const byKey = new Map<string, (typeof groups)[number]>();
  nodes.forEach((node, i) => {
    const mayFold =
      node.solutions.length === 0 &&
      node.goal.facts.length === 0 &&
      node.step.rule.name !== 'evaluate' &&
      nodes.length > 1 &&
      nodes.length <= MOST_CASES_FOLDED;
    const earlier = mayFold ? byKey.get(goalKey(node.goal)) : undefined;
    if (earlier) earlier.twins.push(labels[i]);
    else {
      groups.push({ node, label: labels[i], twins: [] });
      if (mayFold) for (const key of symmetricKeys(node.goal)) byKey.set(key, groups[groups.length - 1]);
    }
  });
  return groups.map(({ node, label, twins }) => ({
    node,
    label: twins.length > 0 ? `${label} (by symmetry also ${listed(twins.map(uncapitalised))})` : label,
  }));
}

const appendixName = (index: number): string => `Appendix ${index < 26 ? String.fromCharCode(65 + index) : index + 1}`;

export class ProofTeller implements Teller {
  readonly appendices: Section[] = [];
  private readonly appendixNames = new Map<string, Prose>();
  private readonly topics = new Set<string>();

  /** `stated` are the variables of the theorem. */
  constructor(private readonly stated: readonly string[] = []) {}

  lettered(node: CheckedProof, variables = node.goal.variables): CheckedProof {
    return withClearLetters(node, variables, this.stated, renews);
  }

  isNew(topic: string): boolean {
    return this.topics.size < this.topics.add(topic).size;
  }

  tell(given: CheckedProof): Block[] {
    const node = this.lettered(given);
    const { tell, labels } = narratorOf(node);
    return amongVariables(inUse(node.goal.variables), () => {
      if (tell) return tell(node, node.step.data, this);
      return [this.reason(node), ...(labels ? this.cases(node.cases, labels(node, node.step.data)) : [])];
    });
  }

  reason(given: CheckedProof): Prose {
    const node = this.lettered(given);
    return amongVariables(inUse(node.goal.variables), () => narratorOf(node).reason(node, node.step.data, this));
  }

  cases(nodes: readonly CheckedProof[], labels: readonly Prose[]): Block[] {
    const [kept, keptLabels] = allowed(nodes, labels);
    const told = this.eachCase(kept, keptLabels);
    if (kept.length === nodes.length) return told;
    return kept.length === 0
      ? [NO_CASE_LEFT]
      : [`The conditions allow only ${kept.length > 1 ? 'these cases' : 'one case'}.`, ...told];
  }

  private eachCase(nodes: readonly CheckedProof[], labels: readonly Prose[]): Block[] {
    const cases = merged(folded(nodes, labels).map(({ node, label }) => ({ label, blocks: this.tell(node) })));
    if (cases.length === 0) return [];
    if (cases.length <= MOST_CASES_IN_TEXT) return [casesBlock(cases)];
    const isBrief = cases.every(({ blocks }) => blocks.every((block) => typeof block === 'string'));
    const rows = isBrief ? cases.map(({ label, blocks }) => [label, blocks.join(' ')]) : [];
    const name = this.appendix('The cases', [isBrief ? table(['Case', 'Argument'], rows) : casesBlock(cases)]);
    const outcome = nodes.every((node) => node.solutions.length === 0)
      ? 'none has a solution'
      : 'each has finitely many solutions';
    return [`${name} goes through these ${nodes.length} cases: ${outcome}.`];
  }

  appendix(title: Prose, blocks: readonly Block[]): Prose {
    const key = JSON.stringify([title, blocks]);
    const earlier = this.appendixNames.get(key);
    if (earlier) return earlier;
    const name = appendixName(this.appendices.length);
    this.appendixNames.set(key, name);
    this.appendices.push({ title: `${name}. ${title}`, blocks });
    return name;
  }
}
