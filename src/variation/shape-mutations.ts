/** Operators that add, remove and move instructions. Each gives undefined if it cannot apply. */
import { type Program, referenceOperand } from '../program/ast.ts';
import { formsOf } from '../program/instruction-set.ts';
import { drawInstruction, drawOperand, type Workbench } from './draw.ts';
import { type Block, duplicate, graft, reorder, splice, withInstruction } from './edits.ts';
import { pickSite, sameInstruction } from './sites.ts';

const LONGEST_BLOCK = 8;

function pickBlock(program: Program, bench: Workbench, longest = LONGEST_BLOCK): Block {
  const { index: from, length } = pickSite(program, bench);
  return { program, from, to: from + bench.random.magnitude(Math.min(longest, length - from)) };
}

/** Drops random instructions until the program is short enough, so a full one can still grow. */
function trimmed(program: Program, { set, random }: Workbench): Program {
  let short = program;
  while (short.instructions.length > set.maxInstructions) {
    short = splice(short, random.below(short.instructions.length), 1, []);
  }
  return short;
}

/**
 * Where size is counted in bytes, a full program has no room for a longer instruction. So it gives up
 * one of a run of like ones, such as a wall of stores, or else any that its parent had too.
 */
export function makeRoom(child: Program, parent: Program, bench: Workbench): Program | undefined {
  const { set, random, editable } = bench;
  if (child.instructions.length > set.maxInstructions) return undefined;
  let program = child;
  for (let dropped = 0; dropped < LONGEST_BLOCK; dropped++) {
    const { instructions } = program;
    const old = (editable ?? [...instructions.keys()]).filter(
      (at) =>
        at < instructions.length &&
        parent.instructions.some((each) => sameInstruction(each, instructions[at])),
    );
    const repeated = old.filter((at) => instructions[at].opcode === instructions[at + 1]?.opcode);
    const spare = repeated.length > 0 && random.chance(0.7) ? repeated : old;
    if (spare.length === 0) return undefined;
    program = splice(program, random.pick(spare), 1, []);
    if (set.fits(program)) return program;
  }
  return undefined;
}

/** Code put just before the entry point runs first half of the time. */
export function enteredAt(child: Program, parent: Program, at: number, bench: Workbench): Program {
  const runsFirst = at === parent.start && (!bench.set.movableStart || bench.random.chance(0.5));
  return trimmed(runsFirst ? { ...child, start: at } : child, bench);
}

export function insertInstruction(program: Program, bench: Workbench): Program {
  const { index, length } = pickSite(program, bench);
  const at = index + bench.random.below(2);
  // The room is made first, so that the new instruction borrows addresses as they will be.
  const grown = splice(program, at, 0, [program.instructions[index]]);
  const site = { index: at, length: length + 1, context: grown.instructions };
  return enteredAt(withInstruction(grown, at, drawInstruction(bench, site)), program, at, bench);
}

export function deleteBlock(program: Program, bench: Workbench): Program | undefined {
  const { from, to } = pickBlock(program, bench, bench.random.chance(0.7) ? 1 : LONGEST_BLOCK);
  return to - from < program.instructions.length ? splice(program, from, to - from, []) : undefined;
}

export function swapInstructions(program: Program, bench: Workbench): Program | undefined {
  const { index, length } = pickSite(program, bench);
  if (length < 2) return undefined;
  const other = (index + bench.random.magnitude(length - 1)) % length;
  const order = [...program.instructions.keys()].with(index, other).with(other, index);
  return reorder(program, order);
}

export function copyBlock(program: Program, bench: Workbench): Program {
  const { random } = bench;
  const block = pickBlock(program, bench);
  const anywhere = random.below(program.instructions.length + 1);
  const at = random.chance(0.6) ? random.pick([block.from, block.to]) : anywhere;
  const child = random.chance(0.5)
    ? duplicate(program, at, block.from, block.to)
    : graft(program, at, 0, block);
  return enteredAt(child, program, at, bench);
}

export function moveStart(program: Program, bench: Workbench): Program | undefined {
  return bench.set.movableStart ? { ...program, start: pickSite(program, bench).index } : undefined;
}

/** Takes a block of the mate: in the same place as it had there, or anywhere. */
export function crossover(program: Program, bench: Workbench, mate: Program): Program {
  const { set, random } = bench;
  const { length } = program.instructions;
  const block = pickBlock(mate, { set, random }, random.chance(0.7) ? LONGEST_BLOCK : Infinity);
  const at = random.chance(0.5) ? Math.min(block.from, length) : random.below(length + 1);
  const replaced = random.chance(0.7) ? Math.min(block.to - block.from, length - at) : 0;
  return enteredAt(graft(program, at, replaced, block), program, at, bench);
}

/** Appends the mate's whole code, and starts it with a fork just before the program's own entry point. */
export function join(program: Program, bench: Workbench, mate: Program): Program | undefined {
  const { set } = bench;
  const { instructions, start } = program;
  const block = { program: mate, from: 0, to: mate.instructions.length };
  const length = instructions.length + block.to + 1;
  const forms = formsOf(set, set.forkOpcode ?? '');
  if (forms.length === 0 || length > set.maxInstructions) return undefined;
  const { opcode, modifier, slots } = getHeaviest(forms);
  const operands = slots.map((modes, slot) =>
    slot === 0
      ? referenceOperand(getHeaviest(modes).name, instructions.length + 1 + mate.start, 0)
      : drawOperand(bench, bench.random.weighted(modes), { index: start, length }),
  );
  const both = graft(program, instructions.length, 0, block);
  return { ...splice(both, start, 0, [{ opcode, modifier, operands }]), start };
}

function getHeaviest<Item extends { readonly weight: number }>(items: readonly Item[]): Item {
  return items.reduce((best, next) => (next.weight > best.weight ? next : best));
}
