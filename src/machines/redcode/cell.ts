import type { Operand, Program } from '../../program/ast.ts';
import { InputError } from '../../program/diagnostics.ts';

// biome-ignore format: one row per kind of instruction
export const OPCODES = [
  'DAT', 'MOV',
  'ADD', 'SUB', 'MUL', 'DIV', 'MOD',
  'JMP', 'JMZ', 'JMN', 'DJN', 'SPL',
  'SLT', 'CMP', 'SEQ', 'SNE',
  'NOP', 'LDP', 'STP',
] as const;
export const MODIFIERS = ['F', 'A', 'B', 'AB', 'BA', 'X', 'I'] as const;
export const MODES = ['$', '#', '*', '@', '{', '<', '}', '>'] as const;

export type Opcode = (typeof OPCODES)[number];
export type Modifier = (typeof MODIFIERS)[number];
export type AddressMode = (typeof MODES)[number];

/** All of an instruction but its numbers. Running code copies words and never makes a new one. */
export interface Word {
  readonly opcode: Opcode;
  readonly modifier: Modifier;
  readonly aMode: AddressMode;
  readonly bMode: AddressMode;
}

/** An instruction as the core holds it: both numbers are in 0..coreSize-1. */
export interface Cell extends Word {
  readonly a: number;
  readonly b: number;
}

export function wrap(value: number, coreSize: number): number {
  if (value >= 0 && value < coreSize) return Math.abs(value); // never -0
  const remainder = value % coreSize;
  return remainder < 0 ? remainder + coreSize : Math.abs(remainder);
}

/** The number that an operand of the instruction at `index` stands for. */
export function operandValue(operand: Operand, index: number, coreSize: number): number {
  const value =
    operand.kind === 'reference' ? operand.target - index + operand.offset : operand.value;
  return wrap(value, coreSize);
}

/** The cells of a legal Redcode program. */
export function encode(program: Program, coreSize: number): Cell[] {
  return program.instructions.map(({ opcode, modifier, operands: [a, b] }, index) => ({
    opcode: opcode as Opcode,
    modifier: modifier as Modifier,
    aMode: a.mode as AddressMode,
    bMode: b.mode as AddressMode,
    a: operandValue(a, index, coreSize),
    b: operandValue(b, index, coreSize),
  }));
}

export function formatCell({ opcode, modifier, aMode, a, bMode, b }: Cell): string {
  return `${opcode}.${modifier} ${aMode}${a}, ${bMode}${b}`;
}

const CELL_TEXT =
  /^\s*([A-Z]+)\.([A-Z]+)\s*(\S)\s*([-+]?\d{1,15})\s*,\s*(\S)\s*([-+]?\d{1,15})\s*$/;

/** Reads what `formatCell` writes, in any case and with signed numbers. */
export function parseCell(text: string, coreSize: number): Cell {
  const parts: readonly string[] = CELL_TEXT.exec(text.toUpperCase()) ?? [];
  const opcode = OPCODES.find((each) => each === parts[1]);
  const modifier = MODIFIERS.find((each) => each === parts[2]);
  const aMode = MODES.find((each) => each === parts[3]);
  const bMode = MODES.find((each) => each === parts[5]);
  if (!opcode || !modifier || !aMode || !bMode) {
    throw new InputError(`"${text}" is not an instruction written in full, such as MOV.I $0, $1`);
  }
  const [a, b] = [wrap(Number(parts[4]), coreSize), wrap(Number(parts[6]), coreSize)];
  return { opcode, modifier, aMode, bMode, a, b };
}
