/** A trial is one match against each opponent, on fresh placements. Trials alone rank the archive. */
import { splitRange } from '../battle/batch.ts';
import { Random } from '../battle/random.ts';
import { getUpperBound, isCurrent, updateArchive, updateFitness } from './archive.ts';
import {
  extendEvidence,
  getFitness,
  getRoundsPerOpponent,
  getScore,
  poolEvidence,
} from './evidence.ts';
import { getRating } from './league.ts';
import { byMemberSeat, firstLineup, seatCount } from './lineup.ts';
import { getTaskWork, SECOND, TRIAL_SHARE } from './pacing.ts';
import type { Lineup, PendingRows } from './records.ts';
import type { Entry, SearchContext } from './state.ts';
import type { Task, TrialResult, TrialTask } from './tasks.ts';

/** A first trial is long enough to tell strategies apart. */
export const FIRST_TRIAL = { rounds: 600, minEach: 2, maxEach: 64 };
/** Against warriors that read p-space a score depends on the match's length, so all have this one. */
const ROUNDS_WITH_MEMORY = 32;
/** Every placement is played at once if the whole trial, or later if each match, takes no more. */
const MAX_EXACT_WORK = 0.25 * SECOND;

/** The rounds per opponent of the entry's next trial. Each trial adds half to its evidence. */
export function getTrialRounds(
  context: SearchContext,
  entry: Pick<Entry, 'roundWork' | 'own' | 'trialCount' | 'trialRounds'>,
  opponentCount: number,
): number {
  const { hill, roundsPerGame } = context;
  const { roundWork, own, trialCount, trialRounds = FIRST_TRIAL.rounds } = entry;
  if (roundsPerGame > 1) {
    return Math.min(hill.placements, Math.max(roundsPerGame, ROUNDS_WITH_MEMORY));
  }
  const { minEach, maxEach } = FIRST_TRIAL;
  const first = Math.max(minEach, Math.min(maxEach, Math.ceil(trialRounds / opponentCount)));
  const played = own && trialCount > 0 ? getRoundsPerOpponent(own) : 0;
  const maxRounds = getTaskWork(context) / roundWork;
  const rounds = Math.max(first, Math.ceil(Math.min(played / 2, maxRounds)));
  const matchWork = hill.placements * roundWork;
  const coversAll =
    matchWork * opponentCount <= MAX_EXACT_WORK ||
    (played + rounds >= hill.placements && matchWork <= MAX_EXACT_WORK);
  return coversAll ? hill.placements : Math.min(hill.placements, rounds);
}

/** A new nominee or else, within the archive's share, the entry whose fitness may be highest. */
function chooseEntry(context: SearchContext): Entry | undefined {
  const { archive, work } = context.state;
  const idle = archive.entries.filter(({ isOnTrial }) => !isOnTrial);
  const newcomer = idle.find(({ trialCount }) => trialCount === 0);
  if (newcomer || archive.work > TRIAL_SHARE * work) return newcomer;
  const incumbent = archive.entries.find(({ id }) => id === archive.champion?.id);
  if (incumbent && !incumbent.isOnTrial && !isCurrent(context, incumbent)) return incumbent;
  return idle
    .filter((entry) => entry.error > 0 || !isCurrent(context, entry))
    .filter((entry) => getUpperBound(entry) >= (incumbent?.fitness ?? -Infinity))
    .sort((a, b) => getUpperBound(b) - getUpperBound(a))
    .at(0);
}

function queueTrial(context: SearchContext, entry: Entry): void {
  const { setup, state } = context;
  const { archive, lineup } = state;
  const ownCount = seatCount(setup, firstLineup(setup));
  const totalCount = seatCount(setup, lineup);
  const hasExactScore = entry.trialCount > 0 && !!entry.own?.isExact;
  const rounds = getTrialRounds(context, entry, totalCount);
  // The nth trials of all entries have the same placements, so that their luck is alike.
  const seed = new Random(setup.seed, 'trial', entry.trialCount).seed();
  const queueMatches = (opponents: Lineup, first: number, end: number): void => {
    const work = (end - first) * rounds * entry.roundWork;
    // First trials are part of the islands' race, and do not wait for the archive's share.
    if (entry.trialCount > 0) archive.work += work;
    for (const [from, to] of splitRange(first, end, work / getTaskWork(context))) {
      const schedule = { kind: 'matches', seed, from, to, rounds } as const;
      archive.queue.push({
        kind: 'trial',
        warrior: entry.id,
        code: entry.code,
        opponents,
        schedule,
      });
    }
  };
  if (!hasExactScore) queueMatches(firstLineup(setup), 0, ownCount);
  const memberCount = byMemberSeat(lineup.members, lineup).length;
  if (memberCount > 0) queueMatches(lineup, totalCount - memberCount, totalCount);
  entry.isOnTrial = true;
}

/** The next task of the archive, if any entry needs a trial. */
export function askTrial(context: SearchContext): TrialTask | undefined {
  const { queue } = context.state.archive;
  const entry = queue.length === 0 && chooseEntry(context);
  if (entry) queueTrial(context, entry);
  return queue.shift();
}

/** Results come in the order of their tasks, so only one trial is ever partly told. */
export function tellTrial(
  context: SearchContext,
  task: TrialTask,
  { evidence, work }: TrialResult,
  rows: PendingRows,
): void {
  const { state } = context;
  const { archive } = state;
  const { partial } = archive;
  const lineup = task.opponents as Lineup;
  const part = lineup.id === 0 ? 'own' : 'league';
  if (evidence) partial[part] = extendEvidence(partial[part], evidence);
  else partial.hasFailed = true;
  partial.work = (partial.work ?? 0) + work;
  const isSameTrial = (other: Task): boolean =>
    other.kind === 'trial' && other.warrior === task.warrior;
  if (state.tasks.some(isSameTrial) || archive.queue.some(isSameTrial)) return;

  archive.partial = {};
  const entry = archive.entries.find(({ id }) => id === task.warrior) as Entry;
  const island = state.islands.find(({ nominee }) => nominee === entry.id);
  const { own, league } = partial;
  entry.isOnTrial = false;
  if (partial.hasFailed) archive.entries = archive.entries.filter((other) => other !== entry);
  else {
    if (own) {
      const { seed, rounds: count } = task.schedule;
      const outcome = { lineup: 0, seed, count, tally: own.tally, fitness: getFitness(own) };
      rows.results.push({ ...outcome, warrior: entry.id, kind: 'trial' });
      if (island && !entry.own) island.report = { best: entry.id, ...getScore(own) };
      entry.own = poolEvidence(entry.trialCount > 0 ? entry.own : undefined, own);
    }
    if (league && lineup.id === state.lineup.id) entry.league = poolEvidence(entry.league, league);
    entry.roundWork = partial.work / ((own?.tally.rounds ?? 0) + (league?.tally.rounds ?? 0));
    entry.trialCount++;
    entry.rating = getRating(context, entry);
    if (isCurrent(context, entry) || entry.trialCount === 1) updateFitness(context, entry);
    if (island) island.fitness = entry.fitness;
  }
  updateArchive(context);
}
