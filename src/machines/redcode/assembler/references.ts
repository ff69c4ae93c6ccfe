/** Turns an imported warrior's numbers back into pointers, so that they outlive edits. */
import {
  type Instruction,
  numberOperand,
  type Operand,
  referenceOperand,
} from '../../../program/ast.ts';
import { wrap } from '../cell.ts';
import type { Completed, Field } from './dialect.ts';

/** The number nearest to zero that means the same in this core. */
export function signed(value: number, coreSize: number): number {
  const reduced = wrap(value, coreSize);
  return reduced > coreSize / 2 ? reduced - coreSize : reduced;
}

export function recoverReferences(code: readonly Completed[], coreSize: number): Instruction[] {
  const recover = ({ mode, value, anchor }: Field, index: number): Operand => {
    const address = (index + value) % coreSize;
    // An immediate is a count or a step unless its author wrote a label.
    const pointsInside = mode !== '#' && address < code.length;
    const labelled = anchor === undefined ? undefined : Math.min(anchor, code.length - 1);
    const target = labelled ?? (pointsInside ? address : index);
    // What counts from its own instruction needs no reference to stay right.
    if (target === index) return numberOperand(mode, signed(value, coreSize));
    return referenceOperand(mode, target, signed(address - target, coreSize));
  };
  return code.map(({ opcode, modifier, fields }, index) => ({
    opcode,
    modifier,
    operands: fields.map((field) => recover(field, index)),
  }));
}
