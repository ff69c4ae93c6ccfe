import type { Instruction, Operand, Program } from '../../../program/ast.ts';
import { InputError } from '../../../program/diagnostics.ts';
import { DATA, kindOf } from '../instruction-set.ts';
import { OPERATION_NAMED, type Operation, operandBytes } from '../operations.ts';

export function operationOf({ opcode }: Instruction): Operation {
  const operation = OPERATION_NAMED.get(opcode);
  if (!operation) throw new InputError(`this machine has no instruction "${opcode}"`);
  return operation;
}

export function sizeOf(instruction: Instruction): number {
  if (instruction.opcode === DATA) return 1;
  const { hasCodingByte, directBytes } = operationOf(instruction);
  let size = hasCodingByte ? 2 : 1;
  for (const operand of instruction.operands) size += operandBytes(kindOf(operand), directBytes);
  return size;
}

export function codeSize({ instructions }: Program): number {
  return instructions.reduce((bytes, each) => bytes + sizeOf(each), 0);
}

/** The address of each instruction, and then that of the end. */
export function addressesOf(instructions: readonly Instruction[]): number[] {
  const addresses = [0];
  let address = 0;
  for (const instruction of instructions) {
    address += sizeOf(instruction);
    addresses.push(address);
  }
  return addresses;
}

/** The number that an operand of the instruction at `index` is written as. */
export function resolve(operand: Operand, index: number, addresses: readonly number[]): number {
  if (operand.kind !== 'reference') return operand.value;
  return addresses[operand.target] + operand.offset - addresses[index];
}

export function encode({ instructions }: Pick<Program, 'instructions'>): Uint8Array {
  const addresses = addressesOf(instructions);
  const code = new Uint8Array(addresses[instructions.length]);
  instructions.forEach((instruction, index) => {
    const { operands } = instruction;
    const start = addresses[index];
    if (instruction.opcode === DATA) {
      code[start] = resolve(operands[0], index, addresses);
      return;
    }
    const { opcode, hasCodingByte, directBytes } = operationOf(instruction);
    code[start] = opcode;
    let at = start + (hasCodingByte ? 2 : 1);
    operands.forEach((operand, slot) => {
      const kind = kindOf(operand);
      const value = resolve(operand, index, addresses);
      if (hasCodingByte) code[start + 1] |= kind << (6 - 2 * slot);
      for (let byte = operandBytes(kind, directBytes) - 1; byte >= 0; byte--) {
        code[at++] = value >> (8 * byte);
      }
    });
  });
  return code;
}
