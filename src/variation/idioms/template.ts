/** A template is an instruction without its far constants, which belong to one warrior's tuning. */
import {
  type Instruction,
  numberOperand,
  type Operand,
  type Program,
  referenceOperand,
  registerOperand,
} from '../../program/ast.ts';
import {
  formOf,
  type InstructionSet,
  type Mode,
  modeAccepts,
} from '../../program/instruction-set.ts';
import { drawNumber, type Site, type Workbench, wrapInto } from '../draw.ts';

/** 'equal' and 'near' relate a far constant to the far constant of the previous operand. */
type OperandValue =
  | { readonly kind: 'register' | 'number'; readonly value: number }
  | { readonly kind: 'local'; readonly value: number; readonly offset: number }
  | { readonly kind: 'far' | 'equal' | 'near'; readonly scale?: number };

export interface TemplateOperand {
  readonly mode: Mode;
  readonly value: OperandValue;
  /** The opcode that a local operand points at in the corpus. */
  readonly referent?: string;
}

export interface Template {
  /** Equal for equal templates. */
  readonly key: string;
  /** Equal for templates that differ only in their modifier, far modes, and longer local distances. */
  readonly outline: string;
  readonly opcode: string;
  readonly modifier: string;
  readonly operands: readonly TemplateOperand[];
}

/** Consecutive instructions. Undefined stands for one that has no template. */
export type Sequence = readonly (Template | undefined)[];

/** The largest distance or number that a template keeps. */
export const LOCAL_RANGE = 8;
/** An outline tells no longer distance from this one. */
export const OUTLINE_RANGE = 2;
/** Below this multiple of the root of the memory size, a far constant is a count or a gap, and keeps its scale. */
const SMALL_CONSTANT_FACTOR = 0.75;
/** The largest difference of two far constants that count as related. */
const NEAR_RANGE = 12;
/** This many equal instructions in a row, with no operand but 0, are padding. */
const MIN_PADDING_LENGTH = 3;

/** Where addresses count bytes, a mode lists its `offsets`; elsewhere they count instructions. */
function countsInstructions(mode: Mode): boolean {
  return mode.kind === 'address' && !mode.offsets;
}

function getNumber(operand: Operand, mode: Mode, index: number): number {
  if (operand.kind !== 'reference') return operand.value;
  return wrapInto(mode, operand.target - index + operand.offset);
}

function classifyOperand(operand: Operand, mode: Mode, index: number): OperandValue {
  if (operand.kind === 'register') return { kind: 'register', value: operand.value };
  if (operand.kind === 'reference' && !countsInstructions(mode)) {
    const [value, { offset }] = [operand.target - index, operand];
    const isLocal = Math.max(Math.abs(value), Math.abs(offset)) <= LOCAL_RANGE;
    return isLocal ? { kind: 'local', value, offset } : { kind: 'far' };
  }
  const value = getNumber(operand, mode, index);
  if (Math.abs(value) > LOCAL_RANGE && !mode.notable?.includes(value))
    return { kind: 'far', scale: value };
  return countsInstructions(mode) && value !== 0
    ? { kind: 'local', value, offset: 0 }
    : { kind: 'number', value };
}

function getOutline({ mode, value }: TemplateOperand): string {
  if (!('value' in value)) return ' far';
  if (value.kind === 'register') return ' register';
  return ` ${mode.name}${Math.max(-OUTLINE_RANGE, Math.min(OUTLINE_RANGE, value.value))}`;
}

/** Undefined for an instruction that variation must not invent on this hill. */
export function getTemplate(
  set: InstructionSet,
  instruction: Instruction,
  index: number,
): Template | undefined {
  const form = formOf(set, instruction);
  if (!form?.weight) return undefined;
  const { opcode, modifier } = instruction;
  let key = form.ignoresModifier ? opcode : `${opcode}.${modifier}`;
  let previousFar: number | undefined;
  const operands = instruction.operands.map((operand, slot) => {
    const mode = form.slots[slot].find((each) => modeAccepts(each, operand)) as Mode;
    let value = classifyOperand(operand, mode, index);
    const far = value.kind === 'far' ? getNumber(operand, mode, index) : undefined;
    if (far !== undefined && previousFar !== undefined) {
      const difference = Math.abs(far - previousFar);
      if (difference <= NEAR_RANGE) value = { kind: difference === 0 ? 'equal' : 'near' };
    }
    previousFar = far;
    key += ` ${mode.name}${'value' in value ? Object.values(value).join(':') : value.kind}`;
    return { mode, value };
  });
  return { key, outline: opcode + operands.map(getOutline), opcode, modifier, operands };
}

/** The templates of a program, with undefined in place of padding. */
export function getTemplates(set: InstructionSet, program: Program): Sequence {
  const templates = program.instructions.map((each, index) => getTemplate(set, each, index));
  const isZero = ({ value }: TemplateOperand): boolean =>
    value.kind === 'number' && value.value === 0;
  for (let from = 0, to = 0; from < templates.length; from = to) {
    while (to < templates.length && templates[to]?.key === templates[from]?.key) to++;
    if (to - from >= MIN_PADDING_LENGTH && templates[from]?.operands.every(isZero)) {
      templates.fill(undefined, from, to);
    }
  }
  return templates;
}

function drawFarNumber(bench: Workbench, mode: Mode, scale = Infinity): number {
  const isSmall = Math.abs(scale) < SMALL_CONSTANT_FACTOR * Math.sqrt(bench.set.memorySize);
  if (isSmall) return Math.round(scale * 2 ** (2 * bench.random.fraction() - 1));
  return countsInstructions(mode)
    ? bench.random.between(mode.min, mode.max)
    : drawNumber(bench, mode);
}

/** An instruction with this template at `site`. Its far constants are drawn afresh. */
export function instantiateTemplate(
  { opcode, modifier, operands }: Template,
  bench: Workbench,
  { index, length }: Site,
): Instruction {
  let far = 0;
  const instantiateOperand = ({ mode, value }: TemplateOperand): Operand => {
    if (value.kind === 'register') return registerOperand(mode.name, value.value);
    if (value.kind === 'number') return numberOperand(mode.name, value.value);
    if (value.kind === 'local') {
      const target = Math.max(0, Math.min(length - 1, index + value.value));
      const offset = countsInstructions(mode) ? index + value.value - target : value.offset;
      return referenceOperand(mode.name, target, offset);
    }
    if (value.kind === 'far') far = drawFarNumber(bench, mode, value.scale);
    if (value.kind === 'near') far += bench.random.between(-NEAR_RANGE, NEAR_RANGE);
    return numberOperand(mode.name, wrapInto(mode, far));
  };
  return { opcode, modifier, operands: operands.map(instantiateOperand) };
}
