import {
  type Instruction,
  numberOperand,
  type Operand,
  type Program,
  registerOperand,
} from '../../program/ast.ts';
import { Layout, mapOperands, resolveReferences } from '../assembly/layout.ts';
import {
  ADDRESS,
  BYTE,
  DATA,
  OPERATION_NAMED,
  OPERATION_OF_BYTE,
  ORIGIN,
  registerCount,
  sizeOf,
} from './instructions.ts';

export function layoutOf({ instructions }: Program): Layout {
  return new Layout(instructions, sizeOf, ORIGIN);
}

export function resolve(program: Program): Program {
  const layout = layoutOf(program);
  return resolveReferences(program, (reference) => layout.addressOf(reference) & ADDRESS.max);
}

/** The bytes that load at the origin. */
export function encode(program: Program): Uint8Array {
  const layout = layoutOf(program);
  const bytes: number[] = [];
  for (const { opcode, operands } of program.instructions) {
    const operation = OPERATION_NAMED[opcode];
    const first = bytes.length;
    if (operation !== DATA) bytes.push(operation.bits);
    let registers = 0;
    for (const operand of operands) {
      const value = operand.kind === 'reference' ? layout.addressOf(operand) : operand.value;
      if (operand.kind === 'register') registers = (registers << 2) | value;
      else if (operand.mode === ADDRESS.name) bytes.push(value >> 8, value);
      else bytes.push(value);
    }
    bytes[first] |= registers;
  }
  return Uint8Array.from(bytes);
}

export function dataByte(value: number): Instruction {
  return { opcode: DATA.name, modifier: '', operands: [numberOperand(BYTE.name, value)] };
}

/** The instruction that these bytes begin with; data if they are invalid or cut short. */
export function decodeFirst(bytes: ArrayLike<number>): Instruction {
  const operation = OPERATION_OF_BYTE[bytes[0]];
  if (!operation || operation.size > bytes.length) return dataByte(bytes[0]);
  let registersLeft = registerCount(operation);
  const operands = operation.slots.map((mode): Operand => {
    if (mode.kind !== 'register') {
      return numberOperand(mode.name, mode === BYTE ? bytes[1] : (bytes[1] << 8) | bytes[2]);
    }
    registersLeft--;
    return registerOperand(mode.name, (bytes[0] >> (2 * registersLeft)) & 3);
  });
  return { opcode: operation.name, modifier: '', operands };
}

/** Any bytes decode. An address inside them becomes a reference. */
export function decode(bytes: Uint8Array): Program {
  const instructions: Instruction[] = [];
  for (let at = 0; at < bytes.length;) {
    const instruction = decodeFirst(bytes.subarray(at));
    instructions.push(instruction);
    at += sizeOf(instruction);
  }
  const program = { instructions, start: 0 };
  const layout = layoutOf(program);
  return mapOperands(program, (operand) => {
    const isAddress = operand.kind === 'number' && operand.mode === ADDRESS.name;
    return (isAddress && layout.referenceTo(operand.mode, operand.value)) || operand;
  });
}
