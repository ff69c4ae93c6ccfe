/** Tests whether a cut is harmless. Most cuts are not, so it stops at the first significant loss. */
import { type BatchEvaluator, concatEvaluations, type Evaluation } from '../../battle/batch.ts';
import type { Estimate } from '../../battle/tally.ts';
import type { Program } from '../../program/ast.ts';
import { getLoss, getMarginLoss, playOriginal, playVariant, type Series } from './series.ts';

/** Stricter than the final tolerance, which the cuts would otherwise use up. */
const LOSS_TOLERANCE = 1;
/** The margin of a win, in percent, that one duel may lose. */
const MARGIN_TOLERANCE = 1;
/** The ends of the rungs, as fractions of a series. */
const RUNG_ENDS = [1 / 32, 1 / 8, 1];
/** Dead code cannot make a duel this many times longer. */
const MAX_WORK_RATIO = 3;

export type CutTest = (variant: Program) => Promise<boolean>;

/** The interval of `loss` reaches down to 0, and stays within `tolerance`. */
export function isLossWithin({ score, margin }: Estimate, tolerance: number): boolean {
  return score <= margin && score + margin <= tolerance;
}

/** For games with chance in them: a variant plays growing prefixes of `series`. */
export async function createSampledTest(
  evaluator: BatchEvaluator,
  program: Program,
  series: Series,
): Promise<CutTest> {
  const ends = [...new Set(RUNG_ENDS.map((fraction) => Math.ceil(fraction * series.to)))];
  const rungs = ends.map((to, index) => ({ ...series, from: ends[index - 1] ?? 0, to }));
  const original = await playOriginal(evaluator, program, series);
  return async (variant) => {
    let played: Evaluation | undefined;
    for (const rung of rungs) {
      const evaluation = await playVariant(evaluator, variant, rung);
      if (!evaluation) return false;
      played = played ? concatEvaluations(played, evaluation) : evaluation;
      const isLast = rung.to === series.to;
      const loss = getLoss(original, played, { ...series, isExact: series.isExact && isLast });
      if (!isLossWithin(loss, isLast ? LOSS_TOLERANCE : Infinity)) return false;
    }
    return true;
  };
}

/** For deterministic duels: a variant must do as well as `program` in each one. */
export async function createDuelTest(
  evaluator: BatchEvaluator,
  program: Program,
  series: Series,
): Promise<CutTest> {
  const duels: { schedule: Series; original: Evaluation }[] = [];
  for (let from = 0; from < series.to; from++) {
    const schedule = { ...series, from, to: from + 1 };
    const original = await playOriginal(evaluator, program, schedule);
    const workLimit = Math.min(series.workLimit ?? Infinity, MAX_WORK_RATIO * original.work);
    // A lost duel cannot get worse.
    if (original.tally.points > 0) duels.push({ schedule: { ...schedule, workLimit }, original });
  }
  duels.sort((a, b) => a.original.work - b.original.work);
  return async (variant) => {
    for (const [index, { schedule, original }] of duels.entries()) {
      const evaluation = await playVariant(evaluator, variant, schedule);
      const isAsGood =
        evaluation &&
        evaluation.tally.points >= original.tally.points &&
        getMarginLoss(original, evaluation) <= MARGIN_TOLERANCE;
      if (isAsGood) continue;
      // The duel that rejects one cut is likely to reject the next.
      duels.unshift(...duels.splice(index, 1));
      return false;
    }
    return duels.length > 0;
  };
}
