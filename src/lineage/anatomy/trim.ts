/** Takes dead code out of a program, and keeps the result only if its score holds on fresh games. */
import { Random } from '../../battle/random.ts';
import type { Estimate } from '../../battle/tally.ts';
import type { Hill } from '../../machines/contract/hill.ts';
import type { Program } from '../../program/ast.ts';
import { splice } from '../../variation/edits.ts';
import { type CutTest, createDuelTest, createSampledTest, isLossWithin } from './cut-test.ts';
import { blankInstruction, isSameCode } from './knockouts.ts';
import {
  createSeries,
  getLoss,
  type Opposition,
  openOpposition,
  playOriginal,
  playVariant,
} from './series.ts';

/** The maximum cost of a trim in points per 100 rounds, at the upper end of its interval. */
const TRIM_TOLERANCE = 2;
const ROUNDS = { selection: 2000, confirmation: 5000 };
/** With no more placements than this, only the order of the players varies. */
const DUEL_PLACEMENTS = 2;

interface Cut {
  readonly program: Program;
  /** Indices in the original, in order. */
  readonly dropped: readonly number[];
  readonly blanked: readonly number[];
}

export interface Trim extends Cut {
  /** Of the last cut that was tried on fresh games. If nothing is cut, this is why. */
  readonly loss?: Estimate;
  readonly freshRounds: number;
}

/** Each cut is tested with those before it, as two instructions may each substitute for the other. */
async function cutDeadCode(
  hill: Hill,
  original: Program,
  mayDrop: boolean,
  isHarmless: CutTest,
  onStep: () => void,
): Promise<Cut> {
  let cut: Cut = { program: original, dropped: [], blanked: [] };
  const isAccepted = async (variant: Program): Promise<boolean> =>
    hill.instructionSet.fits(variant) &&
    !isSameCode(hill, cut.program, variant) &&
    isHarmless(variant);
  // From the end, so that the remaining indices stay valid.
  for (let index = original.instructions.length - 1; index >= 0; index--) {
    const { program } = cut;
    const shorter = mayDrop && program.instructions.length > 1 && splice(program, index, 1, []);
    const blanked = blankInstruction(hill, program, index);
    if (shorter && (await isAccepted(shorter)))
      cut = { ...cut, program: shorter, dropped: [index, ...cut.dropped] };
    else if (await isAccepted(blanked))
      cut = { ...cut, program: blanked, blanked: [index, ...cut.blanked] };
    onStep();
  }
  return cut;
}

export async function trimProgram(
  opposition: Opposition,
  program: Program,
  onProgress: (done: number, total: number) => void,
): Promise<Trim> {
  const { hill } = opposition;
  await using evaluator = await openOpposition(opposition);
  const random = new Random('trim');
  const selection = createSeries(opposition, program, random.seed(), ROUNDS.selection);
  const hasDuels = selection.isExact && hill.placements <= DUEL_PLACEMENTS;
  const createTest = hasDuels ? createDuelTest : createSampledTest;
  const isHarmless = await createTest(evaluator, program, selection);

  let result: Trim = { program, dropped: [], blanked: [], loss: undefined, freshRounds: 0 };
  let stepCount = 0;
  const onStep = (): void => onProgress(++stepCount, 2 * program.instructions.length);
  // Dropping moves code, which can cost what blanking does not, so blanks alone get a second pass.
  for (const mayDrop of [true, false]) {
    const cut = await cutDeadCode(hill, program, mayDrop, isHarmless, onStep);
    if (cut.program === program) break;
    const series = createSeries(opposition, program, random.seed(), ROUNDS.confirmation);
    const original = await playOriginal(evaluator, program, series);
    const variant = await playVariant(evaluator, cut.program, series);
    const loss = variant && getLoss(original, variant, series);
    result = { ...result, loss, freshRounds: original.tally.rounds };
    if (loss && isLossWithin(loss, TRIM_TOLERANCE)) return { ...result, ...cut };
    if (cut.dropped.length === 0) break;
  }
  return result;
}
