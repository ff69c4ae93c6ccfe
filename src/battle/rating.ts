/**
 * An Elo performance rating. The run's own opponents stand at 0, and a member keeps the rating that
 * it joined with, so the scale stays where it is as the league grows stronger.
 */

import type { Hill } from '../machines/contract/hill.ts';
import { scoreTableOf } from '../machines/parts/score-table.ts';
import type { Tally } from './tally.ts';

/** So many points more make a warrior ten times as likely to win. */
const SCALE = 400;
const REACH = 10 * SCALE;

/** The part of the rounds that went to the warrior. In a duel a tie is half of one. */
export function shareOf(hill: Hill, { rounds, wins, ties, points }: Tally): number {
  if (hill.players === 2) return (wins + ties / 2) / rounds;
  return points / rounds / Math.max(1, ...scoreTableOf(hill, hill.players));
}

/** The rating at which `share` of the rounds is the expected one against seats of these ratings. */
export function performanceRating(hill: Hill, share: number, seats: readonly number[]): number {
  if (seats.length === 0) throw new RangeError('performanceRating needs at least one seat');
  const rivals = hill.players - 1;
  // One imagined even match keeps a clean sweep finite.
  const earned = (share * seats.length + 1 / hill.players) / (seats.length + 1);
  const expected = (rating: number): number =>
    seats.reduce((sum, seat) => sum + 1 / (1 + rivals * 10 ** ((seat - rating) / SCALE)), 0) /
    seats.length;
  let [low, high] = [Math.min(...seats) - REACH, Math.max(...seats) + REACH];
  while (high - low > 0.01) {
    const middle = (low + high) / 2;
    if (expected(middle) < earned) low = middle;
    else high = middle;
  }
  return Math.round(low) + 0;
}
