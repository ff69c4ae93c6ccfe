// The search's job, with the CPU time of each task in its result. It reads /proc, so it needs Linux.
import { readFileSync } from 'node:fs';
import { job as search } from '../dist/evolution/worker/job.js';

/** The CPU time that this thread has used, in seconds. */
export function threadSeconds() {
  // The kernel brings the figure up to date when it is asked for the process's.
  process.cpuUsage();
  return Number.parseInt(readFileSync('/proc/thread-self/schedstat', 'latin1'), 10) / 1e9;
}

export const job = {
  module: import.meta.url,
  load: search.load,
  prepare(setup) {
    const perform = search.prepare(setup);
    let before = threadSeconds();
    return (task) => {
      const result = perform(task);
      // Since the last task, so that the thread's cost of messages counts too.
      const seconds = threadSeconds() - before;
      before += seconds;
      return { ...result, seconds };
    };
  },
};
