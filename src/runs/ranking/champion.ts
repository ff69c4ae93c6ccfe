/** Where a run's champion stands, from the scores that the run recorded. No battle is played. */
import { placeAmong } from '../../battle/ranking.ts';
import type { Hill } from '../../machines/contract/hill.ts';
import type { Warrior } from '../../program/ast.ts';
import type { RunReader } from '../../store/run-reader.ts';
import type { Places } from '../reports.ts';
import { RankingCache } from './cache.ts';

function cachedPlace(hill: Hill, opponents: readonly Warrior[], score: number): number | undefined {
  const cache = new RankingCache(hill, opponents);
  for (const rounds of cache.getRankedRounds()) {
    const ranking = cache.read('rankings', rounds)?.get(opponents.length);
    if (ranking) return placeAmong(ranking, score);
  }
  return undefined;
}

export function championPlaces(run: RunReader): Places {
  const latest = run.latestGeneration();
  if (!latest) return {};
  const { opponents, holdout, selfPlay, seats } = run.setup();
  return {
    // A ranking holds neither a league nor weights.
    place: selfPlay || seats ? undefined : cachedPlace(run.hill, opponents, latest.champion.score),
    holdoutPlace: latest.holdout && cachedPlace(run.hill, holdout, latest.holdout.score),
  };
}
