/** The kinds of operand, by their two bits in the coding byte. */
export const REGISTER = 1;
export const DIRECT = 2;
export const INDIRECT = 3;
export type OperandKind = typeof REGISTER | typeof DIRECT | typeof INDIRECT;

export const REGISTER_COUNT = 16;
/** IDX_MOD: most offsets are reduced to their remainder by this, keeping the sign. */
export const REACH = 512;

export const LIVE = 1;
export const LD = 2;
export const ST = 3;
export const ADD = 4;
export const SUB = 5;
export const AND = 6;
export const OR = 7;
export const XOR = 8;
export const ZJMP = 9;
export const LDI = 10;
export const STI = 11;
export const FORK = 12;
export const LLD = 13;
export const LLDI = 14;
export const LFORK = 15;
export const AFF = 16;

export interface Operation {
  readonly opcode: number;
  readonly name: string;
  readonly cycles: number;
  /** The kinds that each operand may have. */
  readonly slots: readonly (readonly OperandKind[])[];
  readonly hasCodingByte: boolean;
  readonly directBytes: 2 | 4;
}

const KIND_OF_LETTER: Readonly<Record<string, OperandKind>> = {
  R: REGISTER,
  D: DIRECT,
  I: INDIRECT,
};

/** Slots from their usual notation, such as 'DI R'. */
export function slotsOf(notation: string): OperandKind[][] {
  return notation.split(' ').map((slot) => [...slot].map((letter) => KIND_OF_LETTER[letter]));
}

function operation(
  opcode: number,
  name: string,
  operands: string,
  cycles: number,
  directBytes: 2 | 4 = 4,
): Operation {
  const hasCodingByte = operands !== 'D';
  return { opcode, name, cycles, slots: slotsOf(operands), hasCodingByte, directBytes };
}

/** The table that both schools' assemblers follow, in the order of the opcodes. */
export const OPERATIONS: readonly Operation[] = [
  operation(LIVE, 'live', 'D', 10),
  operation(LD, 'ld', 'DI R', 5),
  operation(ST, 'st', 'R RI', 5),
  operation(ADD, 'add', 'R R R', 10),
  operation(SUB, 'sub', 'R R R', 10),
  operation(AND, 'and', 'RDI RDI R', 6),
  operation(OR, 'or', 'RDI RDI R', 6),
  operation(XOR, 'xor', 'RDI RDI R', 6),
  operation(ZJMP, 'zjmp', 'D', 20, 2),
  operation(LDI, 'ldi', 'RDI RD R', 25, 2),
  operation(STI, 'sti', 'R RDI RD', 25, 2),
  operation(FORK, 'fork', 'D', 800, 2),
  operation(LLD, 'lld', 'DI R', 10),
  operation(LLDI, 'lldi', 'RDI RD R', 50, 2),
  operation(LFORK, 'lfork', 'D', 1000, 2),
  operation(AFF, 'aff', 'R', 2),
];

export const OPERATION_NAMED: ReadonlyMap<string, Operation> = new Map(
  OPERATIONS.map((each) => [each.name, each]),
);

/** `and %1, %2, r3`, in bytes. */
export const LONGEST_INSTRUCTION = 11;

export function isOpcode(byte: number): boolean {
  return byte >= LIVE && byte <= AFF;
}

export function isRegister(value: number): boolean {
  return value >= 1 && value <= REGISTER_COUNT;
}

/** The bits of a coding byte that belong to one operand: a kind, or 0 for none. */
export function kindIn(coding: number, slot: number): number {
  return (coding >> (6 - 2 * slot)) & 3;
}

export function operandBytes(kind: number, directBytes: number): number {
  if (kind === DIRECT) return directBytes;
  return kind === INDIRECT ? 2 : kind;
}
