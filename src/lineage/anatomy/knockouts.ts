/** What instructions are worth: the score that is lost when they are blanked. */
import { type Estimate, estimate } from '../../battle/tally.ts';
import type { Hill } from '../../machines/contract/hill.ts';
import type { Program } from '../../program/ast.ts';
import { withInstruction } from '../../variation/edits.ts';
import {
  getLoss,
  getMarginLoss,
  type Opposition,
  openOpposition,
  playOriginal,
  playVariant,
  type Series,
} from './series.ts';

/** A loss, or why there is none to measure. `marginLoss` is set where the machine has margins. */
export type Knockout =
  | { readonly loss: Estimate; readonly marginLoss?: number }
  | { readonly untested: 'already blank' | 'does not fit' | 'past the work limit' };

export interface Explanation extends Estimate {
  /** One per group of instructions. */
  readonly knockouts: readonly Knockout[];
}

export function blankInstruction(
  { instructionSet }: Hill,
  program: Program,
  index: number,
): Program {
  return withInstruction(program, index, instructionSet.blank(program.instructions[index]));
}

export function isSameCode({ files }: Hill, a: Program, b: Program): boolean {
  return JSON.stringify(files.image(a)) === JSON.stringify(files.image(b));
}

/** Each of `groups` holds the indices of instructions that are blanked together. */
export async function measureKnockouts(
  opposition: Opposition,
  program: Program,
  groups: readonly (readonly number[])[],
  series: Series,
  onProgress: (done: number, total: number) => void,
): Promise<Explanation> {
  const { hill } = opposition;
  await using evaluator = await openOpposition(opposition);
  const original = await playOriginal(evaluator, program, series);
  const knockOut = async (indices: readonly number[]): Promise<Knockout> => {
    const variant = indices.reduce((code, index) => blankInstruction(hill, code, index), program);
    if (!hill.instructionSet.fits(variant)) return { untested: 'does not fit' };
    if (isSameCode(hill, program, variant)) return { untested: 'already blank' };
    const evaluation = await playVariant(evaluator, variant, series);
    if (!evaluation) return { untested: 'past the work limit' };
    return {
      loss: getLoss(original, evaluation, series),
      ...(original.margin > 0 && { marginLoss: getMarginLoss(original, evaluation) }),
    };
  };

  const knockouts: Knockout[] = [];
  for (const indices of groups) onProgress(knockouts.push(await knockOut(indices)), groups.length);
  return { ...estimate(original.tally, series.isExact), knockouts };
}
