/** The result of playing a main line on fresh games. Steps are indexed from the founder, at 0. */
import type { Estimate } from '../../battle/tally.ts';

export interface MeasuredStep extends Estimate {
  /** This score minus the previous step's, as a paired difference. The founder has none. */
  readonly gain?: Estimate;
  readonly isMilestone: boolean;
  /** Of a milestone: the total gain of the steps between it and the previous milestone, if any. */
  readonly foldedGain?: Estimate;
}

export interface Measurement {
  readonly steps: readonly MeasuredStep[];
  /** From the founder to the last step. It equals the sum of the gains. */
  readonly rise: Estimate;
  readonly opponentCount: number;
  /** Played by each milestone and its parent. */
  readonly roundCount: number;
}

/** A game exceeded a limit of the machine, so the line has no scores. */
export interface MeasurementFailure {
  readonly error: string;
}

export type MeasurementResult = Measurement | MeasurementFailure;

/** The estimates that one way of playing a line gives. */
export interface LineScores {
  readonly roundCount: number;
  getScore(step: number): Estimate;
  getGain(from: number, to: number): Estimate;
  /** Whether the step played all `roundCount` rounds. */
  isConfirmed(step: number): boolean;
}

export function formatGain({ score, margin }: Estimate): string {
  const digits = Math.abs(score).toFixed(1);
  const sign = score < 0 && Number(digits) > 0 ? '-' : '+';
  return `${sign}${digits} ± ${margin.toFixed(1)}`;
}
