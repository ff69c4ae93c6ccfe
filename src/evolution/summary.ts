/** What a stored generation says of the active islands. */
import { skeletonOf, unpackGenome } from '../variation/genome.ts';
import type { Champion, Generation } from './records.ts';
import type { SearchContext } from './state.ts';
import { getIslandSize } from './tracks.ts';

const MAX_LISTED_ISLANDS = 6;

export function summarizeIslands(
  context: SearchContext,
  champion: Champion,
): Pick<Generation, 'median' | 'diversity' | 'islands'> {
  const populated = context.state.islands.filter(({ members }) => members.length > 0);
  const totalWork = populated.reduce((sum, { work }) => sum + work, 0);
  const reported = populated
    .toSorted((a, b) => b.work - a.work)
    .flatMap((island) => {
      if (!island.report) return [];
      const { games } = getIslandSize(context, island);
      const share = Math.round((1000 * island.work) / totalWork) / 1000;
      return { ...island.report, games, line: island.id, share };
    });
  const byScore = reported.toSorted((a, b) => b.score - a.score);
  const { score, margin } = byScore[byScore.length >> 1] ?? champion;
  const skeletons = populated.map(({ members }) =>
    skeletonOf(unpackGenome(members[0].code).program),
  );
  return {
    median: { score, margin },
    diversity: new Set(skeletons).size / Math.max(1, skeletons.length),
    islands: reported.slice(0, MAX_LISTED_ISLANDS),
  };
}
