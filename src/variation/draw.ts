import type { Random } from '../battle/random.ts';
import {
  type Instruction,
  numberOperand,
  type Operand,
  type Program,
  referenceOperand,
  registerOperand,
} from '../program/ast.ts';
import type { InstructionSet, Mode } from '../program/instruction-set.ts';

/** What every operator works with. */
export interface Workbench {
  readonly set: InstructionSet;
  readonly random: Random;
  /** The places that are worth changing, where not all are. */
  readonly editable?: readonly number[];
  readonly idioms?: BlockModel;
}

export interface BlockModel {
  /** `count` instructions from `site` on, which continue the instructions of `site.context`. */
  drawBlock(bench: Workbench, site: Site, count: number): Instruction[];
}

/** The place of an instruction in a program, so that its references have something to mean. */
export interface Site {
  readonly index: number;
  readonly length: number;
  /** The code around it, whose addresses a new operand may borrow. */
  readonly context?: readonly Instruction[];
}

const SMALL = 4;
const LONGEST_RANDOM_PROGRAM = 10;

export function wrapInto({ min, max }: Pick<Mode, 'min' | 'max'>, value: number): number {
  // Adding 0 turns -0, which does not survive JSON, into 0.
  if (value >= min && value <= max) return value + 0;
  const span = max - min + 1;
  return Math.min(max, min + ((((value - min) % span) + span) % span));
}

export function drawNumber({ set, random }: Workbench, mode: Mode): number {
  if (mode.notable?.length && random.chance(0.35)) return random.pick(mode.notable);
  const { memorySize } = set;
  const kind = random.fraction();
  if (kind < 0.2) return random.between(-SMALL, SMALL);
  if (kind < 0.35) return random.sign() * random.magnitude(memorySize / 2);
  // A step just off a simple fraction of memory covers it evenly.
  if (kind < 0.42) return Math.round(memorySize / random.between(2, 9)) + random.between(-2, 2);
  const isWide = mode.max - mode.min > 2 * memorySize;
  if (isWide && kind < 0.9) return random.between(-memorySize >> 1, memorySize >> 1);
  return random.between(mode.min, mode.max);
}

/** Code uses few registers, so that what one instruction writes another reads. */
function drawRegister(random: Random, mode: Mode): number {
  if (mode.notable?.length && random.chance(0.8)) return random.pick(mode.notable);
  return mode.min + random.magnitude(mode.max - mode.min + 1) - 1;
}

/** Code mostly points at its close neighbours, and more often backwards. */
const NEAR = [-1, -1, -1, -1, 0, 0, 0, 1, 1, -2, -2, 2, -3, 3, -4];
const BORROW_CHANCE = 0.2;

function drawReference(random: Random, mode: Mode, { index, length }: Site): Operand {
  const wanted = random.chance(0.8)
    ? index + random.pick(NEAR)
    : random.between(-SMALL, length + 1);
  const target = Math.max(0, Math.min(length - 1, wanted));
  return referenceOperand(
    mode.name,
    target,
    mode.offsets ? random.pick(mode.offsets) : wanted - target,
  );
}

/** An address that names the same cell from `site` as `model` does from its own instruction. */
function sameCell(model: Operand, modelIndex: number, mode: Mode, site: Site): Operand {
  if (model.kind === 'reference') return { ...model, mode: mode.name };
  return numberOperand(mode.name, wrapInto(mode, model.value + modelIndex - site.index));
}

/** Pointers work in pairs: one instruction moves what another reads, or starts what another copies. */
function borrowAddress(random: Random, mode: Mode, site: Site): Operand | undefined {
  const { context = [] } = site;
  const index = Math.min(context.length - 1, site.index + random.pick(NEAR));
  const model = context[index] && random.pick(context[index].operands);
  const isUsable =
    model?.kind === 'number' || (model?.kind === 'reference' && model.target < site.length);
  return isUsable ? sameCell(model, index, mode, site) : undefined;
}

export function drawOperand(bench: Workbench, mode: Mode, site: Site): Operand {
  const { random } = bench;
  if (mode.kind === 'register') return registerOperand(mode.name, drawRegister(random, mode));
  if (mode.kind === 'address') {
    const borrowed = random.chance(BORROW_CHANCE) && borrowAddress(random, mode, site);
    if (borrowed) return borrowed;
    if (random.chance(0.5)) return drawReference(random, mode, site);
  }
  return numberOperand(mode.name, wrapInto(mode, drawNumber(bench, mode)));
}

/** Two operands often use the two pointers of one cell, and step them alike. */
function pairedWith(previous: Operand, modes: readonly Mode[], drawn: Mode, site: Site): Operand {
  const mode = modes.find(({ counterpart }) => counterpart === previous.mode) ?? drawn;
  return sameCell(previous, site.index, mode, site);
}

export function drawInstruction(bench: Workbench, site: Site): Instruction {
  const { random, set } = bench;
  const { opcode, modifier, slots } = random.weighted(set.forms);
  const operands: Operand[] = [];
  for (const modes of slots) {
    const [mode, previous] = [random.weighted(modes), operands.at(-1)];
    const isPaired =
      previous?.kind === 'reference' && mode.kind === 'address' && random.chance(BORROW_CHANCE);
    operands.push(
      isPaired ? pairedWith(previous, modes, mode, site) : drawOperand(bench, mode, site),
    );
  }
  return { opcode, modifier, operands };
}

/** A short legal program: short ones climb fastest. */
export function drawProgram(bench: Workbench): Program {
  const longest = Math.min(bench.set.maxInstructions, LONGEST_RANDOM_PROGRAM);
  for (;;) {
    const length = bench.random.chance(0.05) ? 1 : bench.random.between(longest >> 1 || 1, longest);
    const instructions = Array.from({ length }, (_, index) =>
      drawInstruction(bench, { index, length }),
    );
    const program = { instructions, start: 0 };
    if (bench.set.fits(program)) return program;
  }
}
