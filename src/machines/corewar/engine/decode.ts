import {
  DIRECT,
  isRegister,
  kindIn,
  LLDI,
  type OperandKind,
  type Operation,
  operandBytes,
  REGISTER,
} from '../operations.ts';
import type { Rules } from '../rules.ts';

export interface Argument {
  readonly kind: number;
  /** The number in the code: a register's, a direct value or an offset. */
  readonly written: number;
}

export interface Decoded {
  readonly operands: readonly Argument[];
  /** How far the process moves on. */
  readonly size: number;
  readonly fault: 'coding' | 'register' | undefined;
}

/** The bytes that a coding byte gives each operand, and whether the operation allows it. */
export function shapeOf(
  rules: Rules,
  { opcode, slots, directBytes }: Operation,
  coding: number,
): { widths: number[]; isLegal: boolean } {
  const direct = opcode === LLDI ? rules.lldiDirectBytes : directBytes;
  const hasStrayBits = (coding & (0xff >> (2 * slots.length))) !== 0;
  return {
    widths: slots.map((_, slot) => operandBytes(kindIn(coding, slot), direct)),
    isLegal:
      slots.every((kinds, slot) => kinds.includes(kindIn(coding, slot) as OperandKind)) &&
      !(hasStrayBits && rules.decodesAtFetch),
  };
}

/** Reads what follows an opcode, as the machine does. */
export function decode(
  rules: Rules,
  memory: Uint8Array,
  operation: Operation,
  pc: number,
): Decoded {
  let size = 1;
  const nextByte = (): number => memory[(pc + size++) % memory.length];
  const coding = operation.hasCodingByte ? nextByte() : DIRECT << 6;
  const { widths, isLegal } = shapeOf(rules, operation, coding);
  const operands = widths.map((width, slot) => {
    let written = 0;
    for (let index = 0; index < width; index++) {
      const byte = nextByte();
      written = (written << 8) | (index === 0 || rules.smearsSigns ? (byte << 24) >> 24 : byte);
    }
    return { kind: kindIn(coding, slot), written };
  });
  if (!isLegal) return { operands, size: rules.decodesAtFetch ? 2 : size, fault: 'coding' };
  const isBad = operands.some(({ kind, written }) => kind === REGISTER && !isRegister(written));
  return { operands, size, fault: isBad ? 'register' : undefined };
}
