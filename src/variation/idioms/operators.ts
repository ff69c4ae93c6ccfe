/** Founders and insertions that are drawn from an idiom model. */
import type { Program } from '../../program/ast.ts';
import type { Workbench } from '../draw.ts';
import { splice } from '../edits.ts';
import { enteredAt } from '../shape-mutations.ts';
import { pickSite } from '../sites.ts';
import type { IdiomModel } from './model.ts';

const FOUNDER_LENGTH = { min: 4, max: 13 };
/** Many attempts favour code with many pointers, such as a scanner; few favour a replicator. */
const MAX_FOUNDER_ATTEMPTS = 16;
const MAX_BLOCK_LENGTH = 4;

export function drawIdiomaticProgram(idioms: IdiomModel, bench: Workbench): Program | undefined {
  const { set, random } = bench;
  const length = Math.min(
    set.maxInstructions,
    random.between(FOUNDER_LENGTH.min, FOUNDER_LENGTH.max),
  );
  const attemptCount = random.magnitude(MAX_FOUNDER_ATTEMPTS);
  const instructions = idioms.drawBlock(bench, { index: 0, length }, length, attemptCount);
  const start = set.movableStart && random.chance(0.3) ? random.below(Math.min(3, length)) : 0;
  const program = { instructions, start };
  return set.fits(program) ? program : undefined;
}

/** Inserts a short block that continues the code before it, or puts one in place of a few lines. */
export function insertIdiom(program: Program, bench: Workbench): Program | undefined {
  const { idioms, random } = bench;
  if (!idioms) return undefined;
  const { index, length } = pickSite(program, bench);
  const isReplacement = random.chance(0.5);
  const from = random.chance(0.15) ? program.start : index + (isReplacement ? 0 : random.below(2));
  const count = random.magnitude(MAX_BLOCK_LENGTH);
  const replacedCount = random.chance(0.6) ? count : random.between(1, 3);
  const removedCount = isReplacement ? Math.min(length - from, replacedCount) : 0;
  const site = { index: from, length: length - removedCount + count };
  const context = program.instructions.slice(0, from);
  const block = idioms.drawBlock(bench, { ...site, context }, count);
  return enteredAt(splice(program, from, removedCount, block), program, from, bench);
}
