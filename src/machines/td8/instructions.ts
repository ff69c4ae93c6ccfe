/** The course's encoding, and how often random code uses each instruction. */
import type { Instruction } from '../../program/ast.ts';
import type { Mode } from '../../program/instruction-set.ts';

export const ORIGIN = 0x4000;
export const MEMORY_BYTES = 0x10000;
/** One of the bytes outside the table, which stop the machine. */
export const INVALID_BYTE = 0xff;

export const REGISTER: Mode = { name: 'register', kind: 'register', min: 0, max: 3, weight: 1 };
export const BYTE: Mode = {
  name: 'byte',
  kind: 'number',
  min: 0,
  max: 0xff,
  weight: 1,
  notable: [1, INVALID_BYTE],
};
export const ADDRESS: Mode = { name: 'address', kind: 'address', min: 0, max: 0xffff, weight: 1 };

/** Random code mostly counts in r0 by a step in r1, so that its instructions work together. */
const COUNTER: Mode = { ...REGISTER, notable: [0] };
const STEP: Mode = { ...REGISTER, notable: [1] };
/** With no indirect addressing, a store moves only when another one patches its address bytes. */
const STORED_TO: Mode = { ...ADDRESS, offsets: [1, 2, 2], notable: [0x4100, 0x4200, 0x4300] };
const JUMPED_TO: Mode = { ...ADDRESS, notable: [ORIGIN], offsets: [0] };

export interface Operation {
  readonly name: string;
  /** The first byte, with its register fields at 0. They fill its low bits, source first. */
  readonly bits: number;
  /** In the order of the assembly text. */
  readonly slots: readonly Mode[];
  readonly size: number;
  /** For `jz`, when it is not taken. */
  readonly clockCycles: number;
  readonly weight: number;
}

export const OPERATIONS: readonly Operation[] = [
  { name: 'or', bits: 0x00, slots: [STEP, COUNTER], size: 1, clockCycles: 3, weight: 1 },
  { name: 'xor', bits: 0x10, slots: [STEP, COUNTER], size: 1, clockCycles: 3, weight: 1 },
  { name: 'and', bits: 0x20, slots: [STEP, COUNTER], size: 1, clockCycles: 3, weight: 0.5 },
  { name: 'not', bits: 0x30, slots: [STEP], size: 1, clockCycles: 3, weight: 4 },
  { name: 'add', bits: 0x40, slots: [STEP, COUNTER], size: 1, clockCycles: 3, weight: 7 },
  { name: 'sub', bits: 0x50, slots: [STEP, COUNTER], size: 1, clockCycles: 3, weight: 4 },
  { name: 'shl', bits: 0x60, slots: [COUNTER], size: 1, clockCycles: 3, weight: 0.5 },
  { name: 'shr', bits: 0x70, slots: [COUNTER], size: 1, clockCycles: 3, weight: 0.5 },
  { name: 'ld', bits: 0x80, slots: [ADDRESS, STEP], size: 3, clockCycles: 5, weight: 1 },
  { name: 'st', bits: 0xc0, slots: [COUNTER, STORED_TO], size: 3, clockCycles: 5, weight: 18 },
  { name: 'li', bits: 0xa0, slots: [BYTE, STEP], size: 2, clockCycles: 3, weight: 5 },
  { name: 'jmp', bits: 0x84, slots: [JUMPED_TO], size: 3, clockCycles: 5, weight: 8 },
  { name: 'jz', bits: 0x85, slots: [JUMPED_TO], size: 3, clockCycles: 4, weight: 1 },
];

/** A byte of data, which the assembler and the operators treat as an instruction. */
export const DATA: Operation = {
  name: '.byte',
  bits: 0,
  slots: [BYTE],
  size: 1,
  clockCycles: 0,
  weight: 0.2,
};

export const OPERATION_NAMED: Readonly<Record<string, Operation>> = Object.fromEntries(
  [...OPERATIONS, DATA].map((operation) => [operation.name, operation]),
);

export function registerCount({ slots }: Operation): number {
  return slots.filter(({ kind }) => kind === 'register').length;
}

function operationsByByte(): (Operation | undefined)[] {
  const table = new Array<Operation | undefined>(256).fill(undefined);
  for (const each of OPERATIONS.toReversed()) {
    table.fill(each, each.bits, each.bits + 4 ** registerCount(each));
  }
  return table;
}

/** By first byte; undefined outside the table. */
export const OPERATION_OF_BYTE: readonly (Operation | undefined)[] = operationsByByte();

export function sizeOf({ opcode }: Instruction): number {
  return OPERATION_NAMED[opcode].size;
}
