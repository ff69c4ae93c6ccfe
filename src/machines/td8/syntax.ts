import { numberOperand, type Operand, registerOperand } from '../../program/ast.ts';
import type { Mode } from '../../program/instruction-set.ts';
import { lengthFault } from '../assembly/layout.ts';
import type { OperandReader } from '../assembly/operand-reader.ts';
import { showOperand } from '../assembly/printer.ts';
import type { Syntax } from '../assembly/syntax.ts';
import { dataByte, decodeFirst, layoutOf } from './encoding.ts';
import {
  ADDRESS,
  BYTE,
  DATA,
  MEMORY_BYTES,
  OPERATION_NAMED,
  ORIGIN,
  sizeOf,
} from './instructions.ts';

const REGISTER_NAMES = ['r0', 'r1', 'r2', 'r3'];

/** From the origin to the end of memory. */
export const LONGEST_IMAGE = MEMORY_BYTES - ORIGIN;

export function showAddress(address: number): string {
  return `0x${address.toString(16).padStart(4, '0')}`;
}

function readByte(reader: OperandReader): number {
  return reader.number({ min: -128, max: BYTE.max }) & BYTE.max;
}

function readOperand(reader: OperandReader, mode: Mode): Operand {
  if (mode === BYTE) return numberOperand(mode.name, readByte(reader));
  if (mode.kind === 'register') {
    return registerOperand(mode.name, reader.oneOf(REGISTER_NAMES, 'a register, r0 to r3'));
  }
  reader.accept('@');
  return reader.address(mode);
}

export const syntax: Syntax = {
  commentMarks: ['#'],
  mnemonics: Object.keys(OPERATION_NAMED),
  reservedWords: REGISTER_NAMES,
  parse(opcode, reader) {
    if (!Object.hasOwn(OPERATION_NAMED, opcode)) return undefined;
    if (opcode === DATA.name) return reader.list(() => dataByte(readByte(reader)));
    const operands = OPERATION_NAMED[opcode].slots.map((mode) => readOperand(reader, mode));
    return { opcode, modifier: '', operands };
  },
  print({ opcode, operands }, show) {
    const texts = operands.map((operand) => {
      if (operand.kind === 'register') return REGISTER_NAMES[operand.value];
      const isRawAddress = operand.kind === 'number' && operand.mode === ADDRESS.name;
      return isRawAddress ? showAddress(operand.value) : show(operand);
    });
    return `${opcode} ${texts.join(', ')}`;
  },
  sizeOf,
  faults(program) {
    const fault = lengthFault(layoutOf(program), LONGEST_IMAGE, 'bytes');
    return fault ? [fault] : [];
  },
};

/** The instruction at an address. Its bytes may wrap round the end of memory. */
export function describeAt(memory: Uint8Array, address: number): { text: string; size: number } {
  const instruction = decodeFirst([0, 1, 2].map((at) => memory[(address + at) % memory.length]));
  return { text: syntax.print(instruction, showOperand), size: sizeOf(instruction) };
}
