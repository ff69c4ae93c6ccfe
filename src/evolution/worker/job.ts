/** The work that a thread does for a run. */
import { evaluateBatch } from '../../battle/batch.ts';
import type { Job } from '../../battle/evaluator.ts';
import { isExactMatch } from '../../battle/match-score.ts';
import type { Tally } from '../../battle/tally.ts';
import { loadModules, totalWorth, type Worths } from '../modules.ts';
import type { RunSetup } from '../setup.ts';
import type { Task, TaskResult, TrialResult, TrialTask } from '../tasks.ts';
import { WorkerContext } from './context.ts';
import { runBreedTask } from './race.ts';

/** The sum of squared deviations from a match's mean: of its points, or of a module's fitness. */
function getScatter(match: Tally, worths?: Worths): number {
  if (!worths) return match.squares - match.points ** 2 / match.rounds;
  return Math.max(0, totalWorth(worths, match, 2) - totalWorth(worths, match) ** 2 / match.rounds);
}

/** A trial is stratified by opponent, so only the variance within each match counts. */
function getSumVariance(match: Tally, worths?: Worths): number {
  return (getScatter(match, worths) * match.rounds) / Math.max(1, match.rounds - 1);
}

function runTrialTask(context: WorkerContext, task: TrialTask): TrialResult {
  const { opponents, schedule } = task;
  const field = opponents === 'holdout' ? context.holdout : context.getField(opponents);
  const { program } = context.getGenome(task.code);
  const [result] = evaluateBatch(field, [field.load(program)], schedule);
  if ('error' in result) return { work: result.work, rounds: 0 };
  const { tally, points, matchTallies, work } = result;
  const worths = context.breeding.extensions.worths?.(program);
  const evidence = {
    tally,
    points,
    sum: context.sumFitness(program, result),
    variance: matchTallies.reduce((sum, match) => sum + getSumVariance(match, worths), 0),
    scatter: matchTallies.reduce((sum, match) => sum + getScatter(match), 0),
    freedom: tally.rounds - matchTallies.length,
    isExact: isExactMatch(field.hill, schedule.rounds, [program, ...field.opponents]),
  };
  return { work, rounds: tally.rounds, evidence };
}

export const job: Job<RunSetup, Task, TaskResult> = {
  module: import.meta.url,
  load: ({ modules }) => loadModules(modules),
  prepare(setup) {
    const context = new WorkerContext(setup);
    return (task) =>
      task.kind === 'breed' ? runBreedTask(context, task) : runTrialTask(context, task);
  },
};
