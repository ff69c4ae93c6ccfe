import type { Instruction, Operand, Program } from '../program/ast.ts';
import { formOf, type Mode, modeAccepts } from '../program/instruction-set.ts';
import type { Site, Workbench } from './draw.ts';

export interface OperandSite extends Site {
  readonly slot: number;
  readonly operand: Operand;
  readonly mode: Mode;
  /** All the modes that the slot allows. */
  readonly modes: readonly Mode[];
}

const ATTEMPTS = 8;

export function isSameOperand(a: Operand, b: Operand): boolean {
  if (a.mode !== b.mode) return false;
  if (a.kind !== 'reference') return b.kind !== 'reference' && a.value === b.value;
  return b.kind === 'reference' && a.target === b.target && a.offset === b.offset;
}

export function sameInstruction(a: Instruction, b: Instruction): boolean {
  return (
    a.opcode === b.opcode &&
    a.modifier === b.modifier &&
    a.operands.length === b.operands.length &&
    a.operands.every((operand, slot) => isSameOperand(operand, b.operands[slot]))
  );
}

/** The middle of a run of one opcode is nearly always padding, where a change is wasted. */
function isPadding({ instructions }: Program, index: number): boolean {
  if (index < 3 || index + 3 >= instructions.length) return false;
  const { opcode } = instructions[index];
  return instructions.slice(index - 3, index + 4).every((each) => each.opcode === opcode);
}

export function pickSite(
  program: Program,
  { random, editable }: Pick<Workbench, 'random' | 'editable'>,
): Site {
  const { length } = program.instructions;
  const draw = (): number =>
    editable ? Math.min(length - 1, random.pick(editable)) : random.below(length);
  let index = draw();
  for (let tries = 1; tries < ATTEMPTS && isPadding(program, index); tries++) index = draw();
  return { index, length, context: program.instructions };
}

function getOperandSite(
  { instructions }: Program,
  { set }: Workbench,
  index: number,
  slot: number,
): OperandSite | undefined {
  const operand = instructions[index].operands[slot];
  const modes = formOf(set, instructions[index])?.slots[slot];
  const mode = modes?.find((each) => modeAccepts(each, operand));
  const { length } = instructions;
  return modes && mode && { index, length, context: instructions, slot, operand, mode, modes };
}

/** Some operand that suits the caller, or undefined if a few tries find none. */
export function pickOperand(
  program: Program,
  bench: Workbench,
  suits: (site: OperandSite) => boolean = () => true,
): OperandSite | undefined {
  for (let tries = 0; tries < ATTEMPTS; tries++) {
    const { index } = pickSite(program, bench);
    const slot = bench.random.below(program.instructions[index].operands.length);
    const site = getOperandSite(program, bench, index, slot);
    if (site && suits(site)) return site;
  }
  return undefined;
}

export function findOperands(
  program: Program,
  bench: Workbench,
  predicate: (operand: Operand) => boolean,
): OperandSite[] {
  return program.instructions.flatMap(({ operands }, index) =>
    operands.flatMap(
      (operand, slot) => (predicate(operand) && getOperandSite(program, bench, index, slot)) || [],
    ),
  );
}
