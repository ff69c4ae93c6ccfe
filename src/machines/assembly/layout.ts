import {
  type Instruction,
  numberOperand,
  type Operand,
  type Program,
  type Reference,
  referenceOperand,
} from '../../program/ast.ts';
import type { Fault } from './syntax.ts';

/** Where each instruction lies, on a machine where no size depends on an address. */
export class Layout {
  /** One more than there are instructions: the last is the address after the program. */
  readonly starts: readonly number[];

  constructor(
    instructions: readonly Instruction[],
    sizeOf: (instruction: Instruction) => number,
    origin = 0,
  ) {
    const starts = [origin];
    for (const each of instructions) starts.push(starts[starts.length - 1] + sizeOf(each));
    this.starts = starts;
  }

  get end(): number {
    return this.starts[this.starts.length - 1];
  }

  addressOf({ target, offset }: Reference): number {
    return this.starts[target] + offset;
  }

  /** The first instruction that reaches past this address; the count of them if none does. */
  indexAt(address: number): number {
    let [low, high] = [0, this.starts.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.starts[middle + 1] > address) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /** Undefined for an address outside the program. */
  referenceTo(mode: string, address: number): Reference | undefined {
    if (address < this.starts[0] || address >= this.end) return undefined;
    const index = this.indexAt(address);
    return referenceOperand(mode, index, address - this.starts[index]);
  }
}

export function mapOperands(
  program: Program,
  change: (operand: Operand, instruction: Instruction, index: number) => Operand,
): Program {
  const instructions = program.instructions.map((instruction, index) => ({
    opcode: instruction.opcode,
    modifier: instruction.modifier,
    operands: instruction.operands.map((operand) => change(operand, instruction, index)),
  }));
  return { ...program, instructions };
}

/** The program with each reference replaced by the number that the machine stores for it. */
export function resolveReferences(
  program: Program,
  numberFor: (reference: Reference, index: number) => number,
): Program {
  return mapOperands(program, (operand, _, index) =>
    operand.kind === 'reference' ? numberOperand(operand.mode, numberFor(operand, index)) : operand,
  );
}

/** The first instruction that ends more than `limit` addresses into the program, as a fault. */
export function lengthFault(layout: Layout, limit: number, unit: string): Fault | undefined {
  const [origin] = layout.starts;
  const length = layout.end - origin;
  if (length <= limit) return undefined;
  const message = `the program takes ${length} ${unit}, over the limit of ${limit}`;
  return { index: layout.indexAt(origin + limit), message };
}
