import {
  type Instruction,
  numberOperand,
  type Operand,
  type Program,
  referenceOperand,
  registerOperand,
} from '../../program/ast.ts';
import { mapOperands, resolveReferences } from '../assembly/layout.ts';
import type { Fault } from '../assembly/syntax.ts';
import {
  DATA,
  fieldBits,
  OPERATION_NAMED,
  type Operation,
  operationOf,
  RELATIVE,
  readField,
} from './instructions.ts';

/** The number that an operand of the instruction at `index` stands for. */
function numberOf(operand: Operand, index: number): number {
  if (operand.kind !== 'reference') return operand.value;
  return operand.target + operand.offset - (operand.mode === RELATIVE ? index : 0);
}

export function resolve(program: Program): Program {
  return resolveReferences(program, numberOf);
}

/** The references whose numbers do not fit in their fields. */
export function unreachableLabels({ instructions }: Program): Fault[] {
  const faults: Fault[] = [];
  instructions.forEach(({ opcode, operands }, index) => {
    operands.forEach((operand, slot) => {
      if (operand.kind !== 'reference') return;
      const { min, max } = OPERATION_NAMED[opcode].fields[slot];
      const value = numberOf(operand, index);
      if (value >= min && value <= max) return;
      faults.push({ index, message: `the label gives ${value}, out of range ${min}..${max}` });
    });
  });
  return faults;
}

function wordOf({ opcode, operands }: Instruction, index: number): number {
  const { bits, fields } = OPERATION_NAMED[opcode];
  return fields.reduce(
    (word, field, slot) => word | fieldBits(numberOf(operands[slot], index), field),
    bits,
  );
}

export function encode({ instructions }: Program): Int32Array {
  return new Int32Array(instructions.map(wordOf));
}

function instructionOf({ name, fields }: Operation, word: number): Instruction {
  const operands = fields.map((field) =>
    (field.kind === 'register' ? registerOperand : numberOperand)(
      field.name,
      readField(word, field),
    ),
  );
  return { opcode: name, modifier: '', operands };
}

/** The instruction that a word runs as; data if it is invalid. */
export function decodeWord(word: number): Instruction {
  return instructionOf(operationOf(word) ?? DATA, word);
}

/** Turns each branch that lands inside the program into a reference. */
export function recoverReferences(program: Program): Program {
  return mapOperands(program, (operand, _, index) => {
    if (operand.kind !== 'number' || operand.mode !== RELATIVE) return operand;
    const target = index + operand.value;
    return target in program.instructions ? referenceOperand(RELATIVE, target) : operand;
  });
}

/** Any words decode. An ignored field has no place in the text, so only data keeps it. */
export function decode(words: Int32Array): Program {
  const instructions = Array.from(words, (word) => {
    const instruction = decodeWord(word);
    return wordOf(instruction, 0) === word ? instruction : instructionOf(DATA, word);
  });
  return recoverReferences({ instructions, start: 0 });
}
