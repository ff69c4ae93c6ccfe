/** Changes to a program's shape that keep every reference pointing where it did. */
import {
  type Instruction,
  type Operand,
  type Program,
  type Reference,
  referenceOperand,
} from '../program/ast.ts';

function mapReferences(instruction: Instruction, change: (old: Reference) => Operand): Instruction {
  if (instruction.operands.every((operand) => operand.kind !== 'reference')) return instruction;
  const operands = instruction.operands.map((old) =>
    old.kind === 'reference' ? change(old) : old,
  );
  return { opcode: instruction.opcode, modifier: instruction.modifier, operands };
}

function retarget(instruction: Instruction, moved: (index: number) => number): Instruction {
  return mapReferences(instruction, (old) =>
    referenceOperand(old.mode, moved(old.target), old.offset),
  );
}

/** Spreading an object and `Array.with` are both slow, and every child passes through here. */
function withCode({ attributes }: Program, instructions: Instruction[], start: number): Program {
  return attributes ? { instructions, start, attributes } : { instructions, start };
}

function replaced<Item>(items: readonly Item[], index: number, next: Item): Item[] {
  const copy = items.slice();
  copy[index] = next;
  return copy;
}

export function withInstruction(program: Program, index: number, next: Instruction): Program {
  return withCode(program, replaced(program.instructions, index, next), program.start);
}

export function withOperand(program: Program, index: number, slot: number, next: Operand): Program {
  const { opcode, modifier, operands } = program.instructions[index];
  return withInstruction(program, index, {
    opcode,
    modifier,
    operands: replaced(operands, slot, next),
  });
}

/**
 * Replaces `count` instructions at `at` by a block whose references already count in the result.
 * What pointed into the removed part points at whatever takes its place.
 */
export function splice(
  program: Program,
  at: number,
  count: number,
  block: readonly Instruction[],
): Program {
  const last = program.instructions.length - count + block.length - 1;
  const moved = (index: number): number => {
    if (index >= at + count) return index - count + block.length;
    return Math.min(index, at + block.length, last);
  };
  const kept = program.instructions.map((instruction) => retarget(instruction, moved));
  kept.splice(at, count, ...block);
  return withCode(program, kept, moved(program.start));
}

/** `order` lists every old index once, in the new order. The entry point keeps its position. */
export function reorder(program: Program, order: readonly number[]): Program {
  const moved = (index: number): number => order.indexOf(index);
  const instructions = order.map((index) => retarget(program.instructions[index], moved));
  return withCode(program, instructions, program.start);
}

/** Instructions `from` up to `to` of a program. */
export interface Block {
  readonly program: Program;
  readonly from: number;
  readonly to: number;
}

/** Puts a copy of a block in place of `count` instructions. Its references keep their distances. */
export function graft(program: Program, at: number, count: number, block: Block): Program {
  const last = program.instructions.length - count + (block.to - block.from) - 1;
  const copy = block.program.instructions.slice(block.from, block.to).map((instruction) =>
    mapReferences(instruction, (old) => {
      const wanted = old.target - block.from + at;
      const target = Math.max(0, Math.min(last, wanted));
      return referenceOperand(old.mode, target, old.offset + wanted - target);
    }),
  );
  return splice(program, at, count, copy);
}

/** As `graft`, but what the block pointed at outside itself is now the program's line `exit`. */
export function transplant(
  program: Program,
  at: number,
  count: number,
  { program: source, from, to }: Block,
  exit: number,
): Program {
  const outside = exit >= at + count ? exit - count + to - from : Math.min(exit, at);
  const moved = (index: number): number =>
    index >= from && index < to ? index - from + at : outside;
  const copy = source.instructions.slice(from, to).map((each) => retarget(each, moved));
  return splice(program, at, count, copy);
}

/** Inserts a copy of the program's own block. What it pointed at outside itself, it still does. */
export function duplicate(program: Program, at: number, from: number, to: number): Program {
  const moved = (index: number): number => {
    if (index >= from && index < to) return index - from + at;
    return index >= at ? index + to - from : index;
  };
  const copy = program.instructions.slice(from, to).map((each) => retarget(each, moved));
  return splice(program, at, 0, copy);
}
