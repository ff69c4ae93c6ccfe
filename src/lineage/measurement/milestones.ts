/** Selects the steps of a main line that changed its score most. */
import type { Estimate } from '../../battle/tally.ts';

/** Besides the first and the last step. */
const MAX_MILESTONES = 14;
/** In points. A smaller gain is drift, even where it is exact. */
const MIN_GAIN = 1;
/** Screening scores are averaged over enough steps to bring their margin down to this. */
const WINDOW_MARGIN = 6;
const MAX_WINDOW = 16;

const getMean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

/**
 * Up to `count` steps at which noisy `scores` shift most, as the difference between the means of
 * the windows on either side. `margin` is that of one score.
 */
export function selectCandidates(
  scores: readonly number[],
  margin: number,
  count: number,
): number[] {
  const window = Math.min(MAX_WINDOW, Math.max(1, Math.round((margin / WINDOW_MARGIN) ** 2)));
  const shifts = scores.slice(1).map((_, index) => {
    const step = index + 1;
    const [before, after] = [
      scores.slice(Math.max(0, step - window), step),
      scores.slice(step, step + window),
    ];
    // A window that an end of the line truncates is noisier, and is weighted down.
    const weight = Math.sqrt((before.length * after.length) / (before.length + after.length));
    return { step, size: weight * Math.abs(getMean(after) - getMean(before)) };
  });
  const candidates: number[] = [];
  for (const { step, size } of shifts.sort((a, b) => b.size - a.size)) {
    if (size === 0 || candidates.length === count) break;
    if (candidates.every((other) => Math.abs(other - step) >= window)) candidates.push(step);
  }
  return candidates;
}

/** In order: both ends, and the largest significant gains and losses. A step without a gain is skipped. */
export function selectMilestones(gains: readonly (Estimate | undefined)[]): number[] {
  const lastStep = gains.length - 1;
  const significant = gains
    .flatMap((gain, step) => {
      const size = Math.abs(gain?.score ?? 0);
      return gain && size >= MIN_GAIN && size > gain.margin && step < lastStep
        ? { step, size }
        : [];
    })
    .sort((a, b) => b.size - a.size)
    .slice(0, MAX_MILESTONES);
  return [...new Set([0, lastStep, ...significant.map(({ step }) => step)])].sort((a, b) => a - b);
}
