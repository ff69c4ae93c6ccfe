/** An instruction's word is one byte: its opcode, then its A mode and its B mode in two bits each. */

// The first nine opcodes and the modes have their numbers of 1984.
export const DAT = 0;
export const MOV = 1;
export const ADD = 2;
export const SUB = 3;
export const JMP = 4;
export const JMZ = 5;
/** Written JMG in 1984: with no negative numbers, "greater than zero" is "not zero". */
export const JMN = 6;
export const DJN = 7;
export const CMP = 8;
export const SPL = 9;
export const SLT = 10;
export const XCH = 11;
export const PCT = 12;

export const IMMEDIATE = 0;
export const DIRECT = 1;
export const INDIRECT = 2;
export const DECREMENT = 3;

/** By their numbers. */
export const MODES = ['#', '$', '@', '<'];

export const wordOf = (opcode: number, aMode: number, bMode: number): number =>
  (opcode << 4) | (aMode << 2) | bMode;
export const opcodeOf = (word: number): number => word >> 4;
export const aModeOf = (word: number): number => (word >> 2) & 3;
export const bModeOf = (word: number): number => word & 3;

/** A program as the core holds it. */
export interface Code {
  readonly words: Uint8Array;
  readonly aFields: Uint16Array;
  readonly bFields: Uint16Array;
  readonly start: number;
}
