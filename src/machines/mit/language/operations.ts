/** Between the AST, whose numbers are small, and operations, whose numbers are whole words. */
import {
  type Instruction,
  numberOperand,
  type Program,
  referenceOperand,
} from '../../../program/ast.ts';
import type { WordFormat } from '../core/word.ts';
import type { Dialect, Encoding, Operation, Value } from './dialect.ts';

/** These machines have no addressing modes, so every operand has this one. */
export const MODE = 'value';

/** The modifier of an instruction whose number is cut into 32-bit operands, lowest first. */
export const WIDE = 'wide';
export const LIMB_BYTES = 4;
const LIMB_BITS = 8 * LIMB_BYTES;

export const POKES = ['poke', 'pokeb'] as const;

export function labelOf(target: number): Value {
  return referenceOperand(MODE, target);
}

export function toInstruction({ name, value }: Operation, word: WordFormat): Instruction {
  if (value === undefined) return { opcode: name, modifier: '', operands: [] };
  if (typeof value !== 'bigint') return { opcode: name, modifier: '', operands: [value] };
  const isWide = BigInt.asIntN(LIMB_BITS, value) !== value;
  const operands = Array.from({ length: isWide ? word.bytes / LIMB_BYTES : 1 }, (_, limb) =>
    numberOperand(MODE, Number(BigInt.asIntN(LIMB_BITS, value >> BigInt(LIMB_BITS * limb)))),
  );
  return { opcode: name, modifier: isWide ? WIDE : '', operands };
}

export function toProgram(operations: readonly Operation[], word: WordFormat): Program {
  return { instructions: operations.map((each) => toInstruction(each, word)), start: 0 };
}

export function operandOf({ operands }: Instruction): Value | undefined {
  let value: bigint | undefined;
  for (const operand of operands.toReversed()) {
    if (operand.kind === 'reference') return operand;
    const limb = BigInt(operand.value);
    value =
      value === undefined ? limb : (value << BigInt(LIMB_BITS)) | BigInt.asUintN(LIMB_BITS, limb);
  }
  return value;
}

/** Spells a shorthand out. */
function operationsOf(instruction: Instruction, dialect: Dialect): Operation[] {
  const { opcode: name } = instruction;
  const value = operandOf(instruction);
  if (value === undefined || name.startsWith('.') || Object.hasOwn(dialect.operands, name)) {
    return [{ name, value }];
  }
  if (name === 'poke' || name === 'pokeb') {
    return [dialect.push(value), dialect.push(1n), { name: 'dup' }, ...dialect.stores[name]];
  }
  return [dialect.push(value), { name }];
}

export function encodeProgram(program: Program, dialect: Dialect, word: WordFormat): Encoding {
  const operations = program.instructions.map((each) => operationsOf(each, dialect));
  const encoding = dialect.encode(operations, word);
  const index = encoding.ends.findIndex((end) => end >= 2 ** word.bits);
  if (index < 0) return encoding;
  const message = `the program is too long for ${word.bytes}-byte words to count its bytes`;
  return { ...encoding, faults: [...encoding.faults, { index, message }] };
}

export function alignUp(address: number, word: WordFormat): number {
  return Math.ceil(address / word.bytes) * word.bytes;
}
