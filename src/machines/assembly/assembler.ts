import {
  type Instruction,
  type Operand,
  type Program,
  referenceOperand,
  type Warrior,
} from '../../program/ast.ts';
import { type Diagnostic, didYouMean, SourceError, type Warn } from '../../program/diagnostics.ts';
import { findUndecodableLines, NOT_UTF8_WARNING, readPlainText } from '../../program/saved-form.ts';
import { type SourceFile, stemOf } from '../../program/text.ts';
import { Lexer, type Position } from './lexer.ts';
import { OperandReader, quoted, StatementError } from './operand-reader.ts';
import type { Fault, Syntax } from './syntax.ts';

export const MOST_INSTRUCTIONS = 65_536;
const MOST_ERRORS = 100;
/** Looking for a near name among more labels than this would make errors slow. */
const MOST_LABELS_COMPARED = 200;
const HEADER = /^(name|author|note)(?:\s|$)/i;

/** The caller's own checks, beside those of the syntax. */
export interface Checks {
  readonly faults?: (program: Program) => Iterable<Fault>;
  /** What only earns a warning. */
  readonly doubts?: (program: Program) => Iterable<Fault>;
  readonly warn?: Warn;
  /** Is given each instruction's line, and the instruction that each label names. */
  readonly onPlaces?: (program: Program, lines: number[], labels: [string, number][]) => void;
}

/** Throws a SourceError with all that is wrong in the file. */
export function assemble(
  file: SourceFile,
  syntax: Syntax,
  { faults, doubts, warn, onPlaces }: Checks = {},
): Warrior {
  const lexer = new Lexer(readPlainText(file, warn), syntax.commentMarks, !syntax.freeForm);
  const assembler = new Assembler(file.name, lexer, syntax);
  const program = assembler.readProgram();
  assembler.refuse(syntax.faults?.(program) ?? []);
  assembler.refuse(faults?.(program) ?? []);
  onPlaces?.(program, assembler.lines, assembler.labels);
  const headers = lexer.comments.filter(({ text }) => HEADER.test(text));
  if (warn) {
    const undecodable = findUndecodableLines(file);
    for (const { line } of headers.filter(({ line }) => undecodable.has(line))) {
      warn({ file: file.name, line, message: NOT_UTF8_WARNING });
    }
    for (const doubt of doubts?.(program) ?? []) warn(assembler.diagnose(doubt));
  }
  const header = (key: string): string[] =>
    headers
      .filter(({ text }) => text.toLowerCase().startsWith(key))
      .map(({ text }) => text.slice(key.length).trim());
  return {
    name: header('name')[0] || stemOf(file.name),
    author: header('author')[0] || 'Anonymous',
    notes: header('note'),
    program,
  };
}

class Assembler {
  readonly #file: string;
  readonly #lexer: Lexer;
  readonly #syntax: Syntax;
  readonly #reader: OperandReader;
  readonly #instructions: Instruction[] = [];
  /** Where each instruction stands in the file. */
  readonly #positions: Position[] = [];
  readonly #labels = new Map<string, Position & { readonly index: number }>();
  readonly #attributes: Record<string, number> = {};
  readonly #errors: (Diagnostic & Position)[] = [];

  constructor(file: string, lexer: Lexer, syntax: Syntax) {
    this.#file = file;
    this.#lexer = lexer;
    this.#syntax = syntax;
    this.#reader = new OperandReader(lexer, syntax.reservedWords ?? []);
  }

  get lines(): number[] {
    return this.#positions.map(({ line }) => line);
  }

  get labels(): [name: string, index: number][] {
    return Array.from(this.#labels, ([name, { index }]) => [name, index]);
  }

  readProgram(): Program {
    while (this.#lexer.current.kind !== 'end') {
      if (this.#lexer.current.kind === 'newline') this.#lexer.take();
      else if (this.#atDefinition()) this.#defineLabel();
      else this.#readOrSkipStatement();
    }
    this.#checkLabelUses();
    if (this.#errors.length === 0 && this.#instructions.length === 0) {
      this.#report({ line: 1, column: 1 }, 'the file holds no instructions');
    }
    this.#throwIfWrong();
    const instructions = this.#instructions.map((instruction) => ({
      ...instruction,
      operands: instruction.operands.map((operand) => this.#resolve(operand)),
    }));
    const attributes = this.#attributes;
    return { instructions, start: 0, ...(Object.keys(attributes).length > 0 && { attributes }) };
  }

  refuse(faults: Iterable<Fault>): void {
    for (const { index, message } of faults) this.#report(this.#positions[index], message);
    this.#throwIfWrong();
  }

  diagnose({ index, message }: Fault): Diagnostic {
    const { line, column } = this.#positions[index];
    return { file: this.#file, line, column, message };
  }

  #report({ line, column }: Position, message: string): void {
    this.#errors.push({ file: this.#file, line, column, message });
    if (this.#errors.length < MOST_ERRORS - 1) return;
    const giveUp = { file: this.#file, message: 'too many errors; the rest was not checked' };
    throw new SourceError([...this.#errors, giveUp]);
  }

  #throwIfWrong(): void {
    if (this.#errors.length === 0) return;
    throw new SourceError(this.#errors.sort((a, b) => a.line - b.line || a.column - b.column));
  }

  #atDefinition(): boolean {
    return this.#lexer.current.kind === 'word' && this.#lexer.following.text === ':';
  }

  #defineLabel(): void {
    const isAllowed = this.#reader.atLabel;
    const label = this.#lexer.take();
    this.#lexer.take();
    const earlier = this.#labels.get(label.text);
    if (!isAllowed) this.#report(label, `${quoted(label.text)} cannot be a label`);
    else if (earlier) {
      this.#report(label, `label ${quoted(label.text)} is already defined on line ${earlier.line}`);
    } else {
      const { line, column } = label;
      this.#labels.set(label.text, { line, column, index: this.#instructions.length });
    }
  }

  #readOrSkipStatement(): void {
    const start = this.#lexer.current;
    try {
      for (const instruction of this.#readStatement()) {
        this.#instructions.push(instruction);
        this.#positions.push(start);
      }
      if (!this.#syntax.freeForm && !this.#reader.atEnd) {
        this.#reader.failExpecting('the end of the line');
      }
    } catch (error) {
      if (!(error instanceof StatementError)) throw error;
      this.#report(error.position, error.message);
      while (!this.#reader.atEnd && !this.#atFreeStatement(error.position)) this.#lexer.take();
    }
    if (this.#instructions.length > MOST_INSTRUCTIONS) {
      this.#report(start, `the program is over the limit of ${MOST_INSTRUCTIONS} instructions`);
      this.#throwIfWrong();
    }
  }

  /** Where no line break ends a statement, this guesses where the one after an error begins. */
  #atFreeStatement(error: Position): boolean {
    if (!this.#syntax.freeForm) return false;
    if (this.#reader.atLabel && this.#lexer.current.line > error.line) return true;
    const word = this.#lexer.current.text.toLowerCase();
    return this.#atDefinition() || this.#syntax.mnemonics.includes(word);
  }

  #readStatement(): Instruction[] {
    const word = this.#lexer.take();
    const mnemonic = word.text.toLowerCase();
    if (word.kind !== 'word') {
      return this.#reader.fail(`expected an instruction, found ${quoted(word.text)}`, word);
    }
    const { attributes = {}, mnemonics } = this.#syntax;
    const attribute = mnemonic.slice(1);
    if (mnemonic.startsWith('.') && Object.hasOwn(attributes, attribute)) {
      if (attribute in this.#attributes) this.#reader.fail(`${mnemonic} is given twice`, word);
      this.#attributes[attribute] = this.#reader.number(attributes[attribute]);
      return [];
    }
    const parsed = this.#syntax.parse(mnemonic, this.#reader);
    if (parsed) return [parsed].flat();
    const hint = didYouMean(mnemonic, mnemonics);
    return this.#reader.fail(`unknown instruction ${quoted(word.text)}.${hint}`, word);
  }

  #checkLabelUses(): void {
    const names = [...this.#labels.keys()].slice(0, MOST_LABELS_COMPARED);
    // A statement that was skipped may be the one that the last label names.
    const endIsUnnamed = !this.#syntax.sizeOf && this.#errors.length === 0;
    for (const use of this.#reader.labelUses) {
      const label = this.#labels.get(use.text);
      if (!label) {
        this.#report(use, `unknown label ${quoted(use.text)}.${didYouMean(use.text, names)}`);
      } else if (endIsUnnamed && label.index === this.#instructions.length) {
        this.#report(use, `label ${quoted(use.text)} has no instruction after it`);
      }
    }
  }

  #resolve(operand: Operand): Operand {
    if (operand.kind !== 'reference') return operand;
    const index = this.#labels.get(this.#reader.labelUses[operand.target].text)?.index ?? 0;
    if (index < this.#instructions.length) return { ...operand, target: index };
    const lastSize = this.#syntax.sizeOf?.(this.#instructions[index - 1]) ?? 0;
    return referenceOperand(operand.mode, index - 1, operand.offset + lastSize);
  }
}
