import * as fc from 'fast-check';
import { numberOperand, referenceOperand } from '../../../src/program/ast.ts';

/** Any legal instructions, whatever their priors. The program may not fit or encode. */
export function programs(hill, maxLength = 12) {
  const operandIn = ([mode]) => {
    const number = fc.integer(mode).map((value) => numberOperand(mode.name, value));
    const label = fc
      .tuple(fc.nat(maxLength), fc.constantFrom(0, 0, 0, 4, -8, 1, 60))
      .map(([target, offset]) => referenceOperand(mode.name, target, offset));
    return mode.kind === 'address' ? fc.oneof(number, label) : number;
  };
  const instruction = fc
    .constantFrom(...hill.instructionSet.forms)
    .chain(({ opcode, modifier, slots }) =>
      fc.tuple(...slots.map(operandIn)).map((operands) => ({ opcode, modifier, operands })),
    );
  return fc.array(instruction, { minLength: 1, maxLength }).map((all) => ({
    start: 0,
    instructions: all.map((each) => ({
      ...each,
      operands: each.operands.map((operand) =>
        operand.kind === 'reference'
          ? { ...operand, target: operand.target % all.length }
          : operand,
      ),
    })),
  }));
}

/** Bytes that are often valid code on one of the machines. */
export const images = fc.array(
  fc.oneof(
    fc.nat(255),
    fc.nat(31),
    fc.nat(31).map((n) => 8 * n),
    fc.constantFrom(0, 0, 0, 0xff, 0x40, 0x81),
  ),
  { minLength: 1, maxLength: 96, size: 'max' },
);

export const rawProgram = (bytes) => ({
  start: 0,
  instructions: bytes.map((byte) => ({
    opcode: '.byte',
    modifier: '',
    operands: [numberOperand('value', byte)],
  })),
});
