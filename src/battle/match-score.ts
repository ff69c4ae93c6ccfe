/** Scores of whole matches, some of which may leave nothing to chance. */
import type { Hill } from '../machines/contract/hill.ts';
import type { Program } from '../program/ast.ts';
import { coversEveryPlacement } from './field.ts';
import { type Estimate, estimate, type Tally, totalOf } from './tally.ts';

export interface MatchTally extends Tally {
  readonly isExact: boolean;
}

/** With a memory between rounds, even a match of every placement depends on their order. */
export function isExactMatch(hill: Hill, rounds: number, players: readonly Program[]): boolean {
  return coversEveryPlacement(hill, rounds) && !players.some((each) => hill.remembers?.(each));
}

export function matchScore(match: MatchTally): Estimate {
  return estimate(match, match.isExact);
}

/** Every round counts the same. The interval comes of the matches that were left to chance. */
export function pooledScore(matches: readonly MatchTally[]): Estimate {
  const total = totalOf(matches);
  const sampled = totalOf(matches.filter(({ isExact }) => !isExact));
  const margin = sampled.rounds && estimate(sampled).margin * (sampled.rounds / total.rounds);
  return { score: estimate(total).score, margin };
}

/** Every match counts the same, however many rounds it had. */
export function meanScore(matches: readonly MatchTally[]): Estimate {
  let [sum, squaredMargins] = [0, 0];
  for (const { score, margin } of matches.map(matchScore)) {
    sum += score;
    squaredMargins += margin ** 2;
  }
  return { score: sum / matches.length, margin: Math.sqrt(squaredMargins) / matches.length };
}
