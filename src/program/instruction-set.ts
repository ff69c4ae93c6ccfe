import type { Instruction, Operand, Program } from './ast.ts';

/** One way to fill an operand slot. */
export interface Mode {
  readonly name: string;
  /** An 'address' holds a number or a reference; the other kinds hold only their own. */
  readonly kind: 'register' | 'number' | 'address';
  /** The inclusive range of a literal. */
  readonly min: number;
  readonly max: number;
  /** The prior: how often random code uses this mode, relative to the slot's others. */
  readonly weight: number;
  /** Values that mean something special here and are worth drawing often. */
  readonly notable?: readonly number[];
  /** The offsets to draw for a reference, where code points into instructions and not at them. */
  readonly offsets?: readonly number[];
  /** Where a cell holds two pointers: the mode that uses the other one in the same way. */
  readonly counterpart?: string;
}

/**
 * A legal shape of instruction: any choice of one mode per slot is allowed. An opcode whose slots
 * restrict each other has several forms.
 */
export interface Form {
  readonly opcode: string;
  readonly modifier: string;
  readonly slots: readonly (readonly Mode[])[];
  /** Whether it executes alike under every modifier. */
  readonly ignoresModifier?: boolean;
  /** The prior, relative to the other forms. With 0 it is read and kept, but never invented. */
  readonly weight: number;
}

/** All that the variation operators know about a machine. */
export interface InstructionSet {
  readonly forms: readonly Form[];
  /** The table before the `banned` setting narrowed it. An opponent may still use all of that. */
  readonly unrestricted?: InstructionSet;
  /** The number of addresses in the battle's memory: the scale of a useful step. */
  readonly memorySize: number;
  /** No legal program has more instructions than this. */
  readonly maxInstructions: number;
  /** False where execution begins at a place that the machine decides. */
  readonly movableStart: boolean;
  /** The opcode that starts a second process at its first operand, where there is one. */
  readonly forkOpcode?: string;
  /** Whether a program of legal instructions encodes within the hill's limits, and has none that is banned. */
  fits(program: Program): boolean;
  /** A stand-in that does as little as possible and, where it can, takes the same room. */
  blank(instruction: Instruction): Instruction;
}

export function modeAccepts(mode: Mode, operand: Operand): boolean {
  if (mode.name !== operand.mode) return false;
  if (operand.kind === 'reference') return mode.kind === 'address';
  if ((operand.kind === 'register') !== (mode.kind === 'register')) return false;
  return Number.isInteger(operand.value) && operand.value >= mode.min && operand.value <= mode.max;
}

const formsByOpcode = new WeakMap<InstructionSet, Map<string, Form[]>>();

export function formsOf(set: InstructionSet, opcode: string): readonly Form[] {
  let index = formsByOpcode.get(set);
  if (!index) {
    index = new Map();
    for (const form of set.forms) index.set(form.opcode, [...(index.get(form.opcode) ?? []), form]);
    formsByOpcode.set(set, index);
  }
  return index.get(opcode) ?? [];
}

/** The form that an instruction has, or undefined if the machine lacks it. It may be banned. */
export function formOf(set: InstructionSet, instruction: Instruction): Form | undefined {
  const { opcode, modifier, operands } = instruction;
  const found = formsOf(set, opcode).find(
    (form) =>
      form.modifier === modifier &&
      form.slots.length === operands.length &&
      form.slots.every((modes, slot) => modes.some((mode) => modeAccepts(mode, operands[slot]))),
  );
  return found ?? (set.unrestricted && formOf(set.unrestricted, instruction));
}

export function isLegal(set: InstructionSet, program: Program): boolean {
  const { instructions, start } = program;
  const inside = (index: number): boolean => index >= 0 && index < instructions.length;
  return (
    inside(start) &&
    instructions.length <= set.maxInstructions &&
    instructions.every(
      (instruction) =>
        formOf(set, instruction) !== undefined &&
        instruction.operands.every((each) => each.kind !== 'reference' || inside(each.target)),
    ) &&
    set.fits(program)
  );
}
