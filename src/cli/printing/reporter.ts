import type { InputError } from '../../equation/errors.js';
import { asTyped } from '../../explain/claim.js';
import { type ProofFormat, proofDocument, writeProof } from '../../explain/explain.js';
import { proofLatex, proofsDocument } from '../../explain/formats/latex.js';
import { summarise } from '../../explain/summary.js';
import type { Run } from '../../explain/unknown.js';
import type { TypedQuestion } from '../../input/parse.js';
import type { Line } from '../../runtime/text-input.js';
import type { SolveRecord } from '../../solve/record.js';
import type { Response } from '../../solve/smtlib.js';
import type { CoqProofs } from '../coq/proofs.js';
import { markedMessage } from './input-error.js';
import { EXIT, print, warn } from './output.js';

export interface ReportFlags extends Run {
  readonly file?: string;
  readonly json?: boolean;
  readonly proof?: ProofFormat | 'coq';
}

/** Prints the answers of `solve` as the flags ask, and keeps track of the exit status. */
export class Reporter {
  private readonly theorems: string[] = [];
  private readonly notes = new Set<string>();

  constructor(
    private readonly flags: ReportFlags,
    private readonly coq?: CoqProofs,
  ) {}

  /** Whether proofs are written out for people. */
  get writesProofs(): boolean {
    return this.flags.proof === 'text' || this.flags.proof === 'latex';
  }

  async record(record: SolveRecord, question?: TypedQuestion): Promise<void> {
    const { json, proof, file } = this.flags;
    if (record.verdict === 'unknown') process.exitCode ??= EXIT.unknown;
    if (proof === 'coq') return this.coq?.add(record, question);
    if (json && !proof) return print(JSON.stringify(record));
    const occasion = { typed: question && asTyped(question), run: this.flags };
    if (!proof) return print(summarise(record, occasion));
    const document = proofDocument(record, occasion);
    if (json) return print(JSON.stringify({ ...record, proof: writeProof(document, proof) }));
    if (proof === 'text') return print(writeProof(document, proof) + (file ? '\n' : ''));
    this.theorems.push(proofLatex(document));
  }

  /** With --json or --proof, each check-sat gives its record, and only errors are told besides. */
  async response({ text, record, error }: Response): Promise<void> {
    const { json, proof } = this.flags;
    if (error) process.exitCode = EXIT.badInput;
    if (text === 'unknown') process.exitCode ??= EXIT.unknown;
    if (!json && !proof) return print(text);
    if (record) return this.record(record);
    if (error) warn(error.message);
    else if (text === 'unknown')
      warn('check-sat is unknown, since an assertion could not be read, or the value of (/ a 0) matters');
  }

  /** A convention that the reading followed. Each is told once. */
  note(text: string): void {
    if (!this.notes.has(text)) warn(text);
    this.notes.add(text);
  }

  async badLine({ number, text }: Line, error: InputError): Promise<void> {
    process.exitCode = EXIT.badInput;
    if (this.flags.json) await print(JSON.stringify({ line: number, input: text, error: error.message }));
    else warn((this.flags.file === undefined ? '' : `line ${number}, `) + markedMessage(error));
  }

  /** The proofs in LaTeX make one document. */
  async finish(): Promise<void> {
    await this.coq?.finish();
    if (this.theorems.length > 0) await print(proofsDocument(this.theorems));
  }
}
