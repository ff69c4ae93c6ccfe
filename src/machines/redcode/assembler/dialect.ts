import { OPCODES } from '../cell.ts';
import type { Token } from './tokens.ts';

/** An operand once its expression is worked out. */
export interface Field {
  /** '$' where the source wrote none. */
  readonly mode: string;
  /** In 0..coreSize-1. */
  readonly value: number;
  /** The instruction whose label the value counts from, as in `loop+2`. */
  readonly anchor?: number;
}

/** An instruction as it was written, with one field or more. */
export interface Written {
  readonly opcode: Token;
  readonly modifier?: Token;
  readonly fields: readonly Field[];
}

export interface Completed {
  readonly opcode: string;
  readonly modifier: string;
  readonly fields: readonly Field[];
}

/** The opcodes and directives of every Redcode, so that another hill's can be told from a label. */
export const ALL_KEYWORDS: ReadonlySet<string> = new Set([
  ...OPCODES,
  ...['JMG', 'XCH', 'PCT', 'EQU', 'FOR', 'ROF', 'ORG', 'END', 'PIN', 'SPACE'],
]);

export function isKeyword({ opcodes, directives }: Dialect, { keyword }: Token): boolean {
  return opcodes.includes(keyword) || directives.includes(keyword);
}

/** What sets one Redcode apart from the others. */
export interface Dialect {
  readonly coreSize: number;
  readonly maxLength: number;
  readonly opcodes: readonly string[];
  /** Those of EQU, FOR, ROF, ORG, END, PIN and SPACE that it has. */
  readonly directives: readonly string[];
  readonly modes: readonly string[];
  /** The symbols that an expression may hold, where that is not all of them. */
  readonly operators?: string;
  readonly constants: Readonly<Record<string, number>>;
  /** When white space parts two operands. As a 'fallback', only if they make no sense as one. */
  readonly spacedOperands: 'never' | 'fallback' | 'always';
  /**
   * Whether pMARS is the reference. Then an undefined letter is a register, two numbers in a row
   * are one, a line that defines a label again is left out, and what pMARS would refuse or read
   * differently gets a warning.
   */
  readonly followsPmars: boolean;
  tokenize(code: string, line: number): Token[];
  /** Why this ORG, END or PIN cannot be used here, if it cannot. */
  refusal(directive: string, hasOperand: boolean): string | undefined;
  /** Fills in what the source may leave out. Throws a Fault for an illegal instruction. */
  complete(written: Written): Completed;
}
