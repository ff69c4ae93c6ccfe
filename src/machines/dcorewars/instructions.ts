/** The 45 instructions. A word's fields: op 31-26, rs 25-21, rt 20-16, rd 15-11, shamt 10-6, funct 5-0. */
import type { Mode } from '../../program/instruction-set.ts';
import { SIGNED_WORD } from '../assembly/words.ts';

/** An operand's place in the word. Its range gives its width and its sign. */
export interface Field extends Mode {
  readonly shift: number;
}

function register(shift: number, notable: readonly number[]): Field {
  return { name: 'register', kind: 'register', min: 0, max: 31, weight: 1, notable, shift };
}

function number(name: string, kind: Mode['kind'], min: number, max: number, shift = 0): Field {
  return { name, kind, min, max, weight: 1, shift };
}

/** Random code keeps to few registers, and seldom writes to $0. */
const READ = [0, 1, 1, 1, 2, 2];
const WRITTEN = [1, 1, 2];

const RS = register(21, READ);
const RT = register(16, READ);
const TO_RS = register(21, WRITTEN);
const TO_RT = register(16, WRITTEN);
const TO_RD = register(11, WRITTEN);
const SHAMT = number('number', 'number', 0, 31, 6);
const SIGNED = number('number', 'number', -0x8000, 0x7fff);
/** The notable masks keep an address inside a memory of that size. */
const UNSIGNED = { ...number('number', 'number', 0, 0xffff), notable: [0x1fff, 0x1fff, 0x0fff] };
/** A label here stands for its distance from the program's first instruction. */
const DISPLACEMENT = number('number', 'address', -0x8000, 0x7fff);
/** A label here stands for its distance from this instruction. */
export const RELATIVE = 'relative';
const LOOPS = [-2, -3, -4];
const OFFSET = { ...number(RELATIVE, 'address', -0x8000, 0x7fff), notable: LOOPS };
const TARGET = { ...number(RELATIVE, 'address', -(2 ** 25), 2 ** 25 - 1), notable: LOOPS };

export interface Operation<Name extends string = string> {
  readonly name: Name;
  /** The word, with every operand at 0. */
  readonly bits: number;
  /** In the order of the assembly text. */
  readonly fields: readonly Field[];
  /** How often random code uses it. */
  readonly weight: number;
}

const op = (code: number, rt = 0): number => (code << 26) | (rt << 16);
const funct = (code: number): number => code;

function define<Name extends string>(
  name: Name,
  bits: number,
  weight: number,
  ...fields: Field[]
): Operation<Name> {
  return { name, bits, fields, weight };
}

export const OPERATIONS = [
  define('add', funct(32), 3, TO_RD, RS, RT),
  define('addu', funct(33), 0, TO_RD, RS, RT),
  define('sub', funct(34), 1.5, TO_RD, RS, RT),
  define('subu', funct(35), 0, TO_RD, RS, RT),
  define('and', funct(36), 0.3, TO_RD, RS, RT),
  define('or', funct(37), 0.3, TO_RD, RS, RT),
  define('xor', funct(38), 0.5, TO_RD, RS, RT),
  define('nor', funct(39), 0.2, TO_RD, RS, RT),
  define('slt', funct(42), 0.2, TO_RD, RS, RT),
  define('sltu', funct(43), 0, TO_RD, RS, RT),
  define('sll', funct(0), 0.3, TO_RD, RT, SHAMT),
  define('srl', funct(2), 0.3, TO_RD, RT, SHAMT),
  define('sra', funct(3), 0.1, TO_RD, RT, SHAMT),
  define('sllv', funct(4), 0.05, TO_RD, RT, RS),
  define('srlv', funct(6), 0.05, TO_RD, RT, RS),
  define('srav', funct(7), 0.05, TO_RD, RT, RS),
  define('mult', funct(24), 0.1, RS, RT),
  define('divu', funct(27), 0.1, RS, RT),
  define('mfhi', funct(16), 0.1, TO_RD),
  define('mflo', funct(18), 0.1, TO_RD),
  define('jr', funct(8), 1, RS),
  define('mfpc', funct(19), 6, TO_RS),
  define('syscall', funct(12), 0.5),
  define('hlt', funct(13), 0.1),
  define('bltz', op(1, 0), 0.5, RS, OFFSET),
  define('bgez', op(1, 1), 2, RS, OFFSET),
  define('blez', op(6), 0.5, RS, OFFSET),
  define('bgtz', op(7), 3, RS, OFFSET),
  define('beq', op(4), 1, RS, RT, OFFSET),
  define('bne', op(5), 3, RS, RT, OFFSET),
  define('j', op(2), 8, TARGET),
  define('addi', op(8), 14, TO_RT, RS, DISPLACEMENT),
  define('addiu', op(9), 0, TO_RT, RS, DISPLACEMENT),
  define('slti', op(10), 0.2, TO_RT, RS, SIGNED),
  define('sltiu', op(11), 0, TO_RT, RS, SIGNED),
  define('andi', op(12), 4, TO_RT, RS, UNSIGNED),
  define('ori', op(13), 0.5, TO_RT, RS, UNSIGNED),
  define('xori', op(14), 1, TO_RT, RS, UNSIGNED),
  define('lw', op(35), 1, TO_RT, DISPLACEMENT, RS),
  define('sw', op(43), 18, RT, DISPLACEMENT, RS),
  define('frk', op(32), 1.5, RT),
  define('rfrk', op(34), 0, RT),
  define('open', op(36), 0, TO_RT),
  define('rsw', op(37), 0, RS, RT),
  define('close', op(33), 0),
] as const;

export type OperationName = (typeof OPERATIONS)[number]['name'];

/** A word of data. The original assembler has no such thing, so random code never uses it. */
export const DATA = define(
  '.word',
  0,
  0,
  number('number', 'number', SIGNED_WORD.min, SIGNED_WORD.max),
);

export const OPERATION_NAMED: Readonly<Record<string, Operation>> = Object.fromEntries(
  [...OPERATIONS, DATA].map((operation) => [operation.name, operation]),
);

/** What every cell holds at first. */
export const HLT = OPERATION_NAMED.hlt.bits;

const OPERATION_WITH_BITS = new Map(OPERATIONS.map((operation) => [operation.bits, operation]));

/** Undefined for an invalid word. The fields that an operation does not use are ignored. */
export function operationOf(word: number): Operation<OperationName> | undefined {
  const code = word >>> 26;
  if (code === 0) return OPERATION_WITH_BITS.get(funct(word & 63));
  return OPERATION_WITH_BITS.get(op(code, code === 1 ? (word >> 16) & 31 : 0));
}

export function readField(word: number, { min, max, shift }: Field): number {
  const value = ((word >>> shift) & (max - min)) >>> 0;
  return value > max ? value - (max - min + 1) : value;
}

export function fieldBits(value: number, { min, max, shift }: Field): number {
  return (value & (max - min)) << shift;
}
