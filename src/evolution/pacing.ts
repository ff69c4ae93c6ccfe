/**
 * How much is under way at once. Task n is planned from exactly the results up to n - W, and W and the
 * size of a task follow from the work done so far, so the number of threads changes nothing.
 */
import type { SearchContext } from './state.ts';

/** Roughly what a thread does in a second. It sets the scale, and no clock is ever read. */
export const SECOND = 200_000_000;
/** The share of the run's work that goes to repeated trials of the archive's entries. */
export const TRIAL_SHARE = 0.06;
/** The smallest shard plays about this many times the games of one child that finishes its race. */
export const MIN_SHARD_SCHEDULES = 3;
/** An island can end one generation per window at most, so a wide window slows a young run's climb. */
const WINDOW = { min: 4, perSecond: 1.6, plateau: 32, perRootSecond: 3.2, max: 4096 };
/** Tasks grow too, so that the coordinator can feed ever more threads. */
const TASK = { minWork: 0.01 * SECOND, growsFrom: 120 * SECOND, exponent: 0.5 };
/** Short generations first, so that a run shows something at once. Later they grow with the tasks. */
const GENERATION = { increment: 0.3 * SECOND, usualWork: 1.5 * SECOND, minTaskCount: 6 };

/** W: the most tasks that are under way, and so the most threads that can be busy. */
export function getWindowSize({ setup, state }: SearchContext): number {
  const seconds = state.work / SECOND;
  const early = Math.min(WINDOW.plateau, WINDOW.min + WINDOW.perSecond * seconds);
  const size =
    setup.search.windowScale * Math.max(early, WINDOW.perRootSecond * Math.sqrt(seconds));
  return Math.floor(Math.min(WINDOW.max, Math.max(WINDOW.min, size)));
}

/** Short tasks would fill the window behind a long one, so none aims at less than the smallest shard. */
export function getTaskWork({ setup, state: { work, rounds } }: SearchContext): number {
  const { firstGames, generationWork } = setup.search;
  const shardWork = (MIN_SHARD_SCHEDULES * firstGames * work) / Math.max(1, rounds);
  const growth = Math.max(1, work / TASK.growsFrom) ** TASK.exponent;
  const grown = Math.max(TASK.minWork, shardWork) * growth;
  return Math.ceil(Math.min(grown, generationWork / GENERATION.minTaskCount));
}

export function getGenerationWork(context: SearchContext): number {
  const { generation } = context.state;
  const usual = Math.min(GENERATION.usualWork, GENERATION.increment * (generation + 1));
  const min = GENERATION.minTaskCount * getTaskWork(context);
  return Math.min(context.setup.search.generationWork, Math.max(usual, min));
}
