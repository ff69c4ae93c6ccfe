import type { Evaluator, Job } from './job.ts';

export type * from './job.ts';

export function inProcess<Setup, Task, Result>(
  job: Job<Setup, Task, Result>,
  setup: Setup,
): Evaluator<Task, Result> {
  const perform = job.prepare(setup);
  return { run: async (task) => perform(task), close: async () => {} };
}

/** Works in this thread when one is enough, which spares the start of a pool. */
export async function openEvaluator<Setup, Task, Result>(
  job: Job<Setup, Task, Result>,
  setup: Setup,
  threads: number,
): Promise<Evaluator<Task, Result>> {
  if (threads <= 1) {
    await job.load?.(setup);
    return inProcess(job, setup);
  }
  const { openPool } = await import('./pool.ts');
  return openPool(job, setup, threads);
}
