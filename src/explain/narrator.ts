// A narrator puts one rule into words. It works from the checked proof, so it says only what the checker verified.
import type { CheckedProof } from '../proof/checker.js';
import type { Rule } from '../proof/rule.js';
import type { Block, Prose } from './document.js';

export interface Teller {
  /** The proof of a case. */
  tell(node: CheckedProof): Block[];
  /** The main idea of a proof, in one sentence. */
  reason(node: CheckedProof): Prose;
  /**
   * Several cases under their labels. Those that repeat an earlier one up to symmetry are folded into it, and a long
   * list goes to an appendix.
   */
  cases(nodes: readonly CheckedProof[], labels: readonly Prose[]): Block[];
  /** Moves blocks out of the way, and returns the name to refer to them by, such as "Appendix A". */
  appendix(title: Prose, blocks: readonly Block[]): Prose;
}

export interface Narration<Data> {
  /** One sentence, for the plain output of `solve`. */
  reason(node: CheckedProof, data: Data, teller: Teller): Prose;
  /** The whole argument for the node's goal, which the reader already knows. By default, the reason. */
  tell?(node: CheckedProof, data: Data, teller: Teller): Block[];
}

export interface Narrator extends Narration<unknown> {
  readonly rule: string;
}

export const narrator = <Data>(rule: Rule<Data>, narration: Narration<Data>): Narrator => ({
  rule: rule.name,
  ...narration,
});
