import type { Estimate, Tally } from '../battle/tally.ts';

export const RESULT_COLUMNS = ['score', 'margin', 'rounds', 'wins', 'ties', 'losses'] as const;

/** How a warrior fared, as commands print it. */
export type Result = Readonly<Record<(typeof RESULT_COLUMNS)[number], number>>;

export function resultOf({ score, margin }: Estimate, { rounds, wins, ties }: Tally): Result {
  return { score, margin, rounds, wins, ties, losses: rounds - wins - ties };
}
