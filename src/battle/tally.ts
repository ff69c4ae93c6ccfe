import type { Standing } from '../machines/contract/simulator.ts';
import { type ScoreTable, usualScoreTable } from '../machines/parts/score-table.ts';
import { survivorPoints } from '../machines/parts/standings.ts';

/** The sum of one warrior's rounds. All of it is whole numbers, so it can be checked exactly. */
export interface Tally {
  readonly rounds: number;
  readonly wins: number;
  readonly ties: number;
  readonly points: number;
  /** The sum of each round's points squared, for the interval. */
  readonly squares: number;
}

/** Points per 100 rounds. The true value is within `margin` of it 95 times in 100. */
export interface Estimate {
  readonly score: number;
  readonly margin: number;
}

export const NO_ROUNDS: Tally = { rounds: 0, wins: 0, ties: 0, points: 0, squares: 0 };

export function addTallies(a: Tally, b: Tally): Tally {
  return {
    rounds: a.rounds + b.rounds,
    wins: a.wins + b.wins,
    ties: a.ties + b.ties,
    points: a.points + b.points,
    squares: a.squares + b.squares,
  };
}

export function totalOf(tallies: readonly Tally[]): Tally {
  return tallies.reduce(addTallies, NO_ROUNDS);
}

/** `table` is the one that the standing was scored by. */
export function tallyOf(
  { wins, ties, losses, score, survived }: Standing,
  table: ScoreTable = usualScoreTable(survived.length),
): Tally {
  const squares = survived.reduce((sum, rounds, index) => sum + rounds * table[index] ** 2, 0);
  return { rounds: wins + ties + losses, wins, ties, points: score, squares };
}

export const Z_95 = 1.96;

/** `exact` says that every possible round was played, which leaves nothing to chance. */
export function estimate({ rounds, points, squares }: Tally, exact = false): Estimate {
  const mean = points / rounds;
  // One imagined win and one loss keep a few equal rounds from looking certain.
  const win = survivorPoints(2, 1);
  const variance = (squares + win ** 2) / (rounds + 2) - ((points + win) / (rounds + 2)) ** 2;
  return { score: 100 * mean, margin: exact ? 0 : 100 * Z_95 * Math.sqrt(variance / rounds) };
}

export function formatEstimate({ score, margin }: Estimate): string {
  return `${score.toFixed(1)} ± ${margin.toFixed(1)}`;
}
