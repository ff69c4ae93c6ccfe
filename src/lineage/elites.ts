/** A stored run's archive: the best warrior of each strategy. */
import type { Estimate } from '../battle/tally.ts';
import { type Evidence, getScore } from '../evolution/evidence.ts';
import type { RunReader } from '../store/run-reader.ts';
import { scoreOf } from './scores.ts';

const EXTERNAL_ELITE_COUNT = 20;

export interface Elite extends Estimate {
  readonly id: number;
  /** Against the run's own opponents. A run of format 1 has none. */
  readonly evidence?: Evidence;
}

/**
 * The champion, and then the others from the best down. A run of format 1 gives its islands' best,
 * an external run its best candidates, and a copy of the champions only the last.
 */
export function elitesOf(run: RunReader): Elite[] {
  const champion = run.latestGeneration()?.champion;
  if (!champion) return [];
  if (run.isExternal) {
    return run.getBestCandidateIds(EXTERNAL_ELITE_COUNT).map((id) => {
      const { score, margin } = scoreOf(run, id);
      return { id, score, margin };
    });
  }
  const { entries = [] } = run.state()?.archive ?? {};
  const others = entries
    .filter(({ id, isElite }) => isElite && id !== champion.id)
    .map(({ id, own: evidence }) => {
      const { score, margin } = evidence ? getScore(evidence) : scoreOf(run, id);
      return { id, score, margin, evidence };
    });
  const evidence = entries.find(({ id }) => id === champion.id)?.own;
  return [{ ...champion, evidence }, ...others];
}
