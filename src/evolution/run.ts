import { addAbortListener } from 'node:events';
import type { Evaluator } from '../battle/evaluator.ts';
import { addHoldoutScore } from './holdout.ts';
import type { Champion, Generation } from './records.ts';
import type { Search } from './search.ts';
import type { Task, TaskResult } from './tasks.ts';

export interface RunLimits {
  /** The last generation to breed, counted from the start of the run. */
  readonly generations?: number;
  /** Ends the run at once. The generation under way is dropped, so the run stays a prefix. */
  readonly stop?: AbortSignal;
  /** Ends the run like `stop`, but not before it has one generation to show. */
  readonly timeUp?: AbortSignal;
  /** That of the last stored generation, whose holdout score is not measured again. */
  readonly champion?: Pick<Champion, 'id' | 'holdout'>;
}

/** Resolves to undefined as soon as one of `signals` is aborted. */
async function unlessAborted<Value>(
  task: Promise<Value>,
  signals: readonly (AbortSignal | undefined)[],
): Promise<Value | undefined> {
  const { promise, resolve } = Promise.withResolvers<undefined>();
  if (signals.some((signal) => signal?.aborted)) resolve(undefined);
  using listeners = new DisposableStack();
  for (const signal of signals)
    if (signal) listeners.use(addAbortListener(signal, () => resolve(undefined)));
  return await Promise.race([promise, task]);
}

/**
 * A search as a stream of generations. While one is being looked at, the search's state is one to
 * resume from. It does not close the evaluator.
 */
export async function* generations(
  search: Search,
  evaluator: Evaluator<Task, TaskResult>,
  { generations: last = Infinity, stop, timeUp, champion }: RunLimits,
): AsyncGenerator<Generation> {
  const { state } = search;
  const begin = (task: Task): Promise<TaskResult> => {
    const result = evaluator.run(task);
    // A failure is thrown when its turn comes; one that is abandoned must not end the process.
    result.catch(() => {});
    return result;
  };

  const pending = state.generation <= last ? state.tasks.map(begin) : [];
  let previous = champion;
  while (state.generation <= last) {
    pending.push(...search.ask().map(begin));
    const result = await unlessAborted(pending[0], state.generation > 0 ? [stop, timeUp] : [stop]);
    if (!result) return;
    pending.shift();
    const generation = search.tell(result);
    if (!generation) continue;
    const scored = addHoldoutScore(search.context, evaluator, generation, previous);
    const complete = await unlessAborted(scored, [stop]);
    if (!complete) return;
    previous = complete.champion;
    yield complete;
  }
}
