/** A program as compact JSON: a fifth of the size of the AST's own, which a night's run needs. */
import {
  numberOperand,
  type Operand,
  type Program,
  referenceOperand,
  registerOperand,
} from './ast.ts';

/** A number, `[register]`, or `[target, offset]`. */
type PackedValue = number | number[];
type PackedInstruction = [opcode: string, modifier: string, ...operands: (string | PackedValue)[]];
type PackedProgram = [start: number, code: PackedInstruction[], attributes?: Program['attributes']];

function packValue(operand: Operand): PackedValue {
  if (operand.kind === 'reference') return [operand.target, operand.offset];
  return operand.kind === 'register' ? [operand.value] : operand.value;
}

function unpackOperand(mode: string, value: PackedValue): Operand {
  if (typeof value === 'number') return numberOperand(mode, value);
  return value.length === 1
    ? registerOperand(mode, value[0])
    : referenceOperand(mode, value[0], value[1]);
}

export function packProgram({ start, instructions, attributes }: Program): string {
  const code = instructions.map(
    ({ opcode, modifier, operands }): PackedInstruction => [
      opcode,
      modifier,
      ...operands.flatMap((operand) => [operand.mode, packValue(operand)]),
    ],
  );
  return JSON.stringify(attributes ? [start, code, attributes] : [start, code]);
}

export function unpackProgram(text: string): Program {
  const [start, code, attributes]: PackedProgram = JSON.parse(text);
  const instructions = code.map(([opcode, modifier, ...rest]) => ({
    opcode,
    modifier,
    operands: Array.from({ length: rest.length / 2 }, (_, slot) =>
      unpackOperand(rest[2 * slot] as string, rest[2 * slot + 1] as PackedValue),
    ),
  }));
  return attributes ? { instructions, start, attributes } : { instructions, start };
}
