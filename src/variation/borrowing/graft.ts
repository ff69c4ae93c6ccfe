/** Takes working code from someone else's warrior. */
import type { Instruction, Program } from '../../program/ast.ts';
import type { Workbench } from '../draw.ts';
import { type Block, graft, splice, transplant } from '../edits.ts';
import { pickSite } from '../sites.ts';

const WHOLE_PART_CHANCE = 0.3;
const LONGEST_BLOCK = 12;
/** So many lines in a row that are all the same are padding. */
const LEAST_PADDING = 2;

export function graftFrom(program: Program, bench: Workbench, donor: Program): Program | undefined {
  const child = bench.random.chance(WHOLE_PART_CHANCE)
    ? swapPart(program, bench, donor)
    : homologous(program, bench, donor);
  return child && withoutExcessPadding(child, bench);
}

/** Code that begins as the parent's does is likely to do the same job, in another way. */
function homologous(program: Program, bench: Workbench, donor: Program): Program | undefined {
  const { random } = bench;
  const { index: at, length } = pickSite(program, bench);
  const isAlike = (from: number, step: number): boolean =>
    donor.instructions[from + step]?.opcode === program.instructions[at + step]?.opcode;
  const starts = [...donor.instructions.keys()].filter(
    (from) => isAlike(from, 0) && isAlike(from, 1),
  );
  if (starts.length === 0) return undefined;
  const from = random.pick(starts);
  const count = random.magnitude(Math.min(LONGEST_BLOCK, donor.instructions.length - from));
  const replaced = random.chance(0.8) ? count : count + random.between(-2, 2);
  const block = { program: donor, from, to: from + count };
  return graft(program, at, Math.max(0, Math.min(replaced, length - at)), block);
}

/** One of the donor's parts takes the place of one of the parent's, or runs before them all. */
function swapPart(program: Program, { random }: Workbench, donor: Program): Program | undefined {
  const [own, offered] = [partsOf(program), partsOf(donor)];
  if (own.length === 0 || offered.length === 0) return undefined;
  const entered = (parts: readonly Block[]): Block | undefined =>
    parts.find(({ program: { start }, from, to }) => start >= from && start < to);
  // What runs first, as a quick-scan does, is best swapped for its like.
  const isOpening = random.chance(0.6);
  const part = (isOpening ? entered(offered) : undefined) ?? random.pick(offered);
  const place = (isOpening ? entered(own) : undefined) ?? random.pick(own);
  const isAdded = isOpening && (own.length === 1 || random.chance(0.2));
  const [at, count] = isAdded
    ? [program.instructions.length, 0]
    : [place.from, place.to - place.from];
  const exit = (isAdded ? undefined : exitOf(place)) ?? program.start;
  const child = transplant(program, at, count, part, exit);
  const runsFirst = part === entered(offered) && (isAdded || place === entered(own));
  return runsFirst ? { ...child, start: at + donor.start - part.from } : child;
}

/** Where the part hands on to other code: the last instruction outside it that it names exactly. */
function exitOf({ program, from, to }: Block): number | undefined {
  return program.instructions
    .slice(from, to)
    .flatMap(({ operands }) => operands)
    .flatMap((operand) =>
      operand.kind === 'reference' && operand.offset === 0 ? operand.target : [],
    )
    .findLast((target) => target < from || target >= to);
}

function paddingOf({ instructions }: Program): boolean[] {
  const isPlain = ({ operands }: Instruction, at: number): boolean =>
    operands.every((each) => (each.kind === 'reference' ? each.target === at : each.value === 0));
  const plain = instructions.map(isPlain);
  const isRun = (from: number): boolean =>
    from >= 0 && plain.slice(from, from + LEAST_PADDING).filter(Boolean).length === LEAST_PADDING;
  return plain.map((_, at) => isRun(at) || isRun(at - 1));
}

/** The stretches of code between padding. */
function partsOf(program: Program): Block[] {
  const padding = paddingOf(program);
  return padding.flatMap((isPadding, from) => {
    if (isPadding || padding[from - 1] === false) return [];
    const next = padding.indexOf(true, from);
    return { program, from, to: next < 0 ? padding.length : next };
  });
}

function withoutExcessPadding(program: Program, { set, random }: Workbench): Program | undefined {
  let short = program;
  while (short.instructions.length > set.maxInstructions) {
    const spare = paddingOf(short).flatMap((isPadding, at) => (isPadding ? at : []));
    if (spare.length === 0) return undefined;
    short = splice(short, random.pick(spare), 1, []);
  }
  return short;
}
