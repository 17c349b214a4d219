import { expect, it } from 'vitest';
import { checkRecord } from '../../src/proof/check-record.js';
import { runScript } from '../../src/solve/smtlib.js';

const DECLARATIONS = '(set-logic QF_NIA)\n(declare-const x Int) (declare-fun y () Int) ; two unknowns\n';
const answers = (script) => [...runScript(script, {})].map((response) => response.text);

it('answers sat with a model', () => {
  const script = `${DECLARATIONS}(assert (and (= (+ (* x x) (* y y)) 25) (< x (- 3) 0 y))) (check-sat)`;
  const model = '(\n  (define-fun x () Int (- 4))\n  (define-fun y () Int 3)\n)';
  expect(answers(script)).toEqual(['sat', model]);
  expect(answers(`${script} (get-value (x (+ y 1))) (get-model) (exit)`)).toEqual([
    'sat',
    '((x (- 4)) ((+ y 1) 4))',
    model,
  ]);
});

it('answers unsat with a record that checks, whatever the names', () => {
  const script = `(declare-const |a b| Int) (declare-const sin Int) (define-fun two () Int 2)
    (assert (! (let ((s (* sin sin))) (= s (* two (^ |a b| 2)))) :named n)) (assert (not (= sin 0))) (check-sat) (get-model)`;
  const [first, second] = runScript(script, {});
  expect([first.text, second.text]).toEqual(['unsat', '(error "no model is available")']);
  expect(checkRecord(first.record)).toEqual({ accepted: true });
  const [named] = runScript('(declare-const width Int) (assert (= (* 2 width) 1))', {});
  expect(checkRecord(named.record)).toEqual({ accepted: true });
});

it('keeps a numeral apart from a symbol of the same digits', () => {
  expect(answers('(declare-const |5| Int) (assert (< |5| 5)) (check-sat)')[0]).toBe('sat');
});

it.each([
  ['(assert (or (= x 1) (= y 1)))', 'line 3, column 9: or is not supported'],
  ['(assert (= (mod x 2) 1))', 'mod is not supported'],
  ['(assert (forall ((z Int)) (= z x)))', 'forall is not supported'],
  ['(assert (not (and (= x 1) (= y 1))))', 'only on a single comparison'],
  ['(assert (= x 1.5))', 'the literal 1.5 is not supported'],
  ['(declare-const r Real)', 'the sort Real is not supported'],
  ['(declare-fun f (Int) Int)', 'functions with arguments are not supported'],
  ['(push 1)', 'the command push is not supported'],
  ['(assert (= z 1))', 'z is not declared'],
  ['(assert (= x 1)', 'line 3, column 1: unclosed bracket'],
  ['(assert (= (^ x 100000) 1))', 'degree limit'],
])('names what it cannot take: %s', (command, cause) => {
  expect(() => answers(DECLARATIONS + command)).toThrow(cause);
});
