import type { Hill } from '../machines/contract/hill.ts';
import type { MatchOptions, Standing } from '../machines/contract/simulator.ts';
import { scoreTableOf } from '../machines/parts/score-table.ts';
import type { Program } from '../program/ast.ts';
import { isExactMatch, type MatchTally, pooledScore } from './match-score.ts';
import { type Pair, pairsOf, playMatches } from './matches.ts';
import { type Estimate, type Tally, tallyOf, totalOf } from './tally.ts';

export interface TournamentResult {
  /** Best first. */
  readonly ranking: readonly (Estimate & { readonly entrant: number; readonly total: Tally })[];
  readonly matches: readonly { readonly pair: Pair; readonly standings: readonly Standing[] }[];
}

/** A round robin: every two programs play the same match. */
export async function tournament(
  hill: Hill,
  programs: readonly Program[],
  match: MatchOptions,
  threads: number,
): Promise<TournamentResult> {
  const pairs = pairsOf([...programs.keys()]);
  const pairings = pairs.map((pair) => ({ pair, match }));
  const results = new Array<readonly Standing[]>(pairs.length);
  await playMatches({ hill, programs, threads }, pairings, (at, standings) => {
    results[at] = standings;
  });
  const matches = pairs.map((pair, at) => ({ pair, standings: results[at] }));

  const table = scoreTableOf(hill, 2);
  const tallies = programs.map((): MatchTally[] => []);
  for (const { pair, standings } of matches) {
    const players = pair.map((entrant) => programs[entrant]);
    const isExact = !!match.everyPlacement && isExactMatch(hill, hill.placements, players);
    for (const seat of [0, 1])
      tallies[pair[seat]].push({ ...tallyOf(standings[seat], table), isExact });
  }
  const ranking = tallies
    .map((own, entrant) => ({ entrant, total: totalOf(own), ...pooledScore(own) }))
    .sort((a, b) => b.score - a.score);
  return { ranking, matches };
}
