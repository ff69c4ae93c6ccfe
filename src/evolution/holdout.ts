/** Scores a champion against the holdout. It happens outside the search, and so cannot steer it. */
import { splitRange } from '../battle/batch.ts';
import type { Evaluator } from '../battle/evaluator.ts';
import { Random } from '../battle/random.ts';
import { type Evidence, extendEvidence, getFitness, getScore } from './evidence.ts';
import { getTaskWork } from './pacing.ts';
import type { Champion, Generation } from './records.ts';
import type { SearchContext } from './state.ts';
import type { Task, TaskResult, TrialResult } from './tasks.ts';
import { getTrialRounds } from './trials.ts';

const MIN_HOLDOUT_ROUNDS = 2000;

/** A match that exceeds the machine's limits leaves the champion with no holdout score. */
export async function addHoldoutScore(
  context: SearchContext,
  evaluator: Evaluator<Task, TaskResult>,
  generation: Generation,
  previous: Pick<Champion, 'id' | 'holdout'> | undefined,
): Promise<Generation> {
  const { setup, hill, state } = context;
  const { champion, results } = generation;
  const opponentCount = setup.holdout.length;
  if (opponentCount === 0) return generation;
  if (previous?.id === champion.id) {
    return { ...generation, champion: { ...champion, holdout: previous.holdout } };
  }
  const roundWork = state.work / state.rounds;
  const trialRounds = getTrialRounds(context, { roundWork, trialCount: 0 }, opponentCount);
  const minRounds = Math.ceil(MIN_HOLDOUT_ROUNDS / opponentCount);
  const rounds = Math.min(hill.placements, Math.max(trialRounds, minRounds));
  const seed = new Random(setup.seed, 'holdout').seed();
  const taskCount = (opponentCount * rounds * roundWork) / getTaskWork(context);
  const parts = await Promise.all(
    splitRange(0, opponentCount, taskCount).map(async ([from, to]) => {
      const schedule = { kind: 'matches', seed, from, to, rounds } as const;
      const { id: warrior, code } = champion;
      const task = { kind: 'trial', warrior, code, opponents: 'holdout', schedule } as const;
      return ((await evaluator.run(task)) as TrialResult).evidence;
    }),
  );
  if (parts.includes(undefined)) return generation;
  const evidence = (parts as Evidence[]).reduce(extendEvidence);
  const { tally } = evidence;
  const outcome = { lineup: 0, seed, count: rounds, tally, fitness: getFitness(evidence) };
  return {
    ...generation,
    champion: { ...champion, holdout: getScore(evidence) },
    results: [...results, { ...outcome, warrior: champion.id, kind: 'holdout' }],
  };
}
