import { describe, expect, it } from 'vitest';
import { documentText } from '../../src/explain/formats/text.js';
import { ProofTeller } from '../../src/explain/teller.js';
import { parseGoal } from '../../src/input/parse.js';
import { decideConic } from '../../src/methods/conics/conic.js';
import { primitive } from '../../src/methods/conics/primitive.js';
import { quadric } from '../../src/methods/conics/quadric.js';
import { checkCertificate } from '../../src/proof/checker.js';
import { withConditions } from '../../src/proof/goal.js';
import { writeCertificate } from '../../src/proof/rule.js';
import { seededRandom } from '../../src/toolbox/random.js';
import { affineForm, randomConic } from '../methods/conics/samples.js';
import { runMethod } from '../support.js';

function told(goal, { proof }): string {
  const [teller, node] = [new ProofTeller(), checkCertificate(goal, writeCertificate(proof))];
  const blocks = teller.tell(node);
  const text = documentText({ statement: teller.reason(node), isTheorem: true, proof: blocks, appendices: [] });
  return text.replace(/\s+/g, ' ');
}

describe('proofs about quadratic equations in words', () => {
  it('tells every kind of conic', () => {
    const random = seededRandom(1);
    for (let i = 0; i < 300; i++) {
      const goal = withConditions(randomConic(random), affineForm(random, 2, 3), affineForm(random, 2, 3));
      const outcome = decideConic(goal, 'all');
      if (outcome) expect(told(goal, outcome)).toMatch(/^(?!.*(?:undefined|NaN|\$|\\)).*(?:conic|ellipse)/);
    }
  });

  it.each([
    ['x^2 + y^2 = 3*z^2', quadric, 'Hilbert symbol'],
    ['x^2 + y^2 = 21 + 49*z^2 + 49*z*t', quadric, '-4 is not a square modulo 7'],
    ['x^2 + y^2 + 10*z^2 = 3', quadric, 'sum of squares'],
    ['x^3 + 2*y^3 + 4*z^3 = 0', primitive, 'modulo 2^3'],
  ])('tells %s', (equation, method, phrase) => {
    const goal = parseGoal(equation, { over: 'nonzero' });
    expect(told(goal, runMethod(method, goal))).toContain(phrase);
  });
});
