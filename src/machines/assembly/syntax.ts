import type { Instruction, Operand, Program } from '../../program/ast.ts';
import type { OperandReader, Range } from './operand-reader.ts';

/** Something that stops a program from being encoded, and the instruction to blame. */
export interface Fault {
  readonly index: number;
  readonly message: string;
}

/** Writes a number as it is, and a reference as its label and offset. */
export type ShowOperand = (operand: Operand) => string;

/**
 * What one machine's assembly text has of its own. The rest is shared: `label:`, comments, optional
 * commas, and the header comments `name`, `author` and `note`, as in `;name Imp`.
 */
export interface Syntax {
  /** Single characters that start a comment; the first is the one to write. */
  readonly commentMarks: readonly string[];
  /** In lower case, with directives such as `.word`. */
  readonly mnemonics: readonly string[];
  /** Words in lower case that cannot be labels, such as the names of registers. */
  readonly reservedWords?: readonly string[];
  /** Line breaks only separate words, so instructions may span lines or share one. */
  readonly freeForm?: boolean;
  /** A line such as `.origin 100` sets the program's attribute of that name. */
  readonly attributes?: Readonly<Record<string, Range>>;
  /** Reads the operands that follow a lower-case mnemonic. Undefined if it is not a mnemonic. */
  parse(mnemonic: string, reader: OperandReader): Instruction | Instruction[] | undefined;
  /** One line that `parse` reads back. */
  print(instruction: Instruction, show: ShowOperand): string;
  /** The addresses that an instruction covers. Without it, no label may follow the last one. */
  sizeOf?(instruction: Instruction): number;
  /** What is wrong once the labels are known, such as a branch that cannot reach. */
  faults?(program: Program): Iterable<Fault>;
}
