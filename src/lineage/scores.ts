/** What the stored results say of a warrior's strength. */
import { coversEveryPlacement } from '../battle/field.ts';
import { possibleGames } from '../battle/schedule.ts';
import { type Estimate, estimate, totalOf } from '../battle/tally.ts';
import { InputError } from '../program/diagnostics.ts';
import type { StoredResult } from '../store/rows.ts';
import type { RunReader } from '../store/run-reader.ts';

export interface Score extends Estimate {
  /** Scores against different lineups, as in self-play, cannot be compared. */
  readonly lineup: number;
}

export function isMatches({ kind }: StoredResult): boolean {
  return kind === 'trial' || kind === 'holdout';
}

/** With p-space, even a result of every placement depends on the order of its rounds. */
function isExactResult(run: RunReader, result: StoredResult): boolean {
  const { warrior, count, lineup, tally } = result;
  const coversAll = isMatches(result)
    ? coversEveryPlacement(run.hill, count)
    : count === tally.rounds && count === possibleGames(run.hill, run.opponentCount(lineup));
  return (
    coversAll &&
    !run.hasPspaceOpponent &&
    !run.hill.remembers?.(run.warrior(warrior).genome.program)
  );
}

/**
 * Its trials against the latest lineup that it met, or else the games that it was born on. The
 * champion has the score that the run shows, which leaves out challenges that failed.
 */
export function scoreOf(run: RunReader, id: number): Score {
  const results = run.results(id);
  const trials = results.filter(({ kind }) => kind === 'trial');
  if (trials.length === 0) {
    const birth = results.find(({ kind }) => kind === 'birth');
    if (birth) return { ...estimate(birth.tally, isExactResult(run, birth)), lineup: birth.lineup };
    throw new InputError(`${run.rowName('results', { warrior: id })}: its birth is missing`);
  }
  // Only in self-play of formats 1 and 2 does a league have a part in a score.
  const { generation } = trials[trials.length - 1];
  const latest = trials.filter((trial) => trial.generation === generation);
  const lineup = run.isSelfPlay ? Math.max(...latest.map((trial) => trial.lineup)) : 0;
  const champion = run.latestGeneration()?.champion;
  if (champion?.id === id) return { score: champion.score, margin: champion.margin, lineup };
  const met = trials.filter((trial) => trial.lineup === lineup);
  const longest = met.reduce((most, { count }) => Math.max(most, count), 0);
  const comparable = run.hasMemory ? met.filter(({ count }) => count === longest) : met;
  const exact = comparable.find((trial) => isExactResult(run, trial));
  const tally = exact?.tally ?? totalOf(comparable.map((trial) => trial.tally));
  return { ...estimate(tally, exact !== undefined), lineup };
}
