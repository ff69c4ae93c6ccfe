import type { Instruction, Operand, Program } from '../../../program/ast.ts';
import { referenceOperand } from '../../../program/ast.ts';
import { dataByte, literal, MODE } from '../instruction-set.ts';
import {
  DIRECT,
  isOpcode,
  isRegister,
  kindIn,
  type OperandKind,
  operandBytes,
  REACH,
  REGISTER,
} from '../operations.ts';
import type { Rules } from '../rules.ts';
import { addressesOf, sizeOf } from './encode.ts';

/** The instruction that starts here, if it encodes back to the same; else one data byte. */
export function instructionAt(rules: Rules, bytes: Uint8Array, start: number): Instruction {
  const opcode = bytes[start];
  if (!isOpcode(opcode)) return dataByte(opcode);
  const operation = rules.operations[opcode - 1];
  const coding = operation.hasCodingByte ? bytes[start + 1] : DIRECT << 6;
  if ((coding & (0xff >> (2 * operation.slots.length))) !== 0) return dataByte(opcode);
  const operands: Operand[] = [];
  let at = start + (operation.hasCodingByte ? 2 : 1);
  for (let slot = 0; slot < operation.slots.length; slot++) {
    const kind = kindIn(coding, slot) as OperandKind;
    const end = at + operandBytes(kind, operation.directBytes);
    if (!operation.slots[slot].includes(kind) || end > bytes.length) return dataByte(opcode);
    let value = 0;
    while (at < end) value = (value << 8) | bytes[at++];
    if (kind === REGISTER && !isRegister(value)) return dataByte(opcode);
    operands.push(literal(operation, kind, value));
  }
  return { opcode: operation.name, modifier: '', operands };
}

export function disassemble(rules: Rules, code: Uint8Array): Program {
  const instructions: Instruction[] = [];
  for (let at = 0; at < code.length; at += sizeOf(instructions[instructions.length - 1])) {
    instructions.push(instructionAt(rules, code, at));
  }
  return withReferences(instructions);
}

const LONG_RANGE = new Set(['lld', 'lldi', 'lfork']);

/** Turns each offset that lands in the program's own code into a reference. */
export function withReferences(instructions: readonly Instruction[]): Program {
  const addresses = addressesOf(instructions);
  const indexAt = new Int32Array(addresses[instructions.length]);
  for (const index of instructions.keys())
    indexAt.fill(index, addresses[index], addresses[index + 1]);
  const linked = instructions.map((instruction, index) => {
    const { opcode, modifier, operands } = instruction;
    const base = baseOffset(operands);
    const link = (operand: Operand): Operand => {
      if (operand.kind !== 'number' || (operand.mode !== MODE.indirect && operand !== base))
        return operand;
      const address = addresses[index] + operand.value;
      const isInReach = Math.abs(operand.value) < REACH || LONG_RANGE.has(opcode);
      if (!isInReach || address < 0 || address >= indexAt.length) return operand;
      const target = indexAt[address];
      return referenceOperand(operand.mode, target, address - addresses[target]);
    };
    return { opcode, modifier, operands: operands.map(link) };
  });
  return { instructions: linked, start: 0 };
}

/** Of two offsets that are added, one is the address: the label if there is one, or the larger. */
function baseOffset(operands: readonly Operand[]): Operand | undefined {
  const weight = (operand: Operand): number =>
    operand.kind === 'reference' ? Infinity : Math.abs(operand.value);
  const [first, second] = operands.filter(({ mode }) => mode === MODE.offset);
  return second && weight(second) > weight(first) ? second : first;
}
