/** Carries a stored run on: the search, its evaluator and the database, put together. */
import type { Evaluator, Notify } from '../battle/evaluator.ts';
import { openPool } from '../battle/pool.ts';
import type { Generation } from '../evolution/records.ts';
import { generations } from '../evolution/run.ts';
import type { RunSetup } from '../evolution/setup.ts';
import type { SearchState } from '../evolution/state.ts';
import type { Task, TaskResult } from '../evolution/tasks.ts';
import { job } from '../evolution/worker/job.ts';
import type { Timing } from '../store/rows.ts';
import type { RunReader } from '../store/run-reader.ts';
import type { RunWriter } from '../store/run-writer.ts';
import { JournalledSearch } from './journalled-search.ts';
import { linkOptions } from './redis-options.ts';
import type { Limits, RunReport } from './reports.ts';
import { reportOf } from './summary.ts';

export interface Breeding {
  readonly setup: RunSetup;
  readonly state: SearchState;
  readonly limits: Limits;
  /** It is closed at the end. */
  readonly evaluator: Evaluator<Task, TaskResult>;
  /** Whether this process plays the battles, so that its CPU time is the run's. */
  readonly isLocal: boolean;
  readonly stop: AbortSignal;
  readonly onReport: (report: RunReport) => void;
}

/** Storing holds up the search, so it gets this share of the time, but never waits longer than this. */
const STORING = { share: 0.02, mostMilliseconds: 10_000 };

export function isStoringDue(millisecondsSince: number, millisecondsTaken: number): boolean {
  return millisecondsSince >= Math.min(STORING.mostMilliseconds, millisecondsTaken / STORING.share);
}

export async function openWorkers(
  setup: RunSetup,
  threads: number,
  redis: URL | undefined,
  notify: Notify,
): Promise<Evaluator<Task, TaskResult>> {
  if (!redis) return openPool(job, setup, threads, { notify });
  const { Coordinator } = await import('../battle/redis/coordinator.ts');
  const modules = setup.modules?.map(({ name, hash }) => ({ name, hash }));
  return new Coordinator({ ...setup, modules }, linkOptions(redis, notify));
}

/** Goes on from the time that the run had taken before. */
function startClock(run: RunReader, isLocal: boolean): () => Timing {
  const [started, usage] = [performance.now(), process.cpuUsage()];
  const { seconds } = run.progress();
  const { cpuSeconds } = run.latestGeneration() ?? { cpuSeconds: 0 };
  return () => {
    const { user, system } = process.cpuUsage(usage);
    return {
      seconds: seconds + (performance.now() - started) / 1000,
      cpuSeconds:
        isLocal && cpuSeconds !== undefined ? cpuSeconds + (user + system) / 1e6 : undefined,
    };
  };
}

export async function breed(run: RunReader, writer: RunWriter, breeding: Breeding): Promise<void> {
  const { setup, state, limits, evaluator, stop, onReport } = breeding;
  const clock = startClock(run, breeding.isLocal);
  const deadline = clock().seconds + (limits.seconds ?? 0);
  const timeUp =
    limits.seconds === undefined
      ? undefined
      : AbortSignal.timeout(Math.ceil(1000 * limits.seconds));
  const isSpent = limits.seconds === 0 && state.generation > 0;
  const last = isSpent ? -1 : limits.generations;
  const unstored: (Generation & Timing)[] = [];
  let stored = { at: 0, taken: 0 };
  const store = (reached: SearchState): void => {
    const began = performance.now();
    writer.record(unstored, reached, clock().seconds);
    stored = { at: began, taken: performance.now() - began };
    for (const row of unstored.splice(0)) {
      const { holdout, rating } = row.champion;
      onReport(reportOf({ ...row, holdout, rating }));
    }
  };
  const latest = run.latestGeneration();
  const champion = latest && { id: latest.champion.id, holdout: latest.holdout };
  try {
    const search = new JournalledSearch(setup, state);
    for await (const each of generations(search, evaluator, {
      generations: last,
      stop,
      timeUp,
      champion,
    })) {
      unstored.push({ ...each, ...clock() });
      const isDue = isStoringDue(performance.now() - stored.at, stored.taken);
      if (each.number !== last && !isDue) continue;
      store(state);
      search.clearJournal();
    }
    const checkpoint = unstored.length > 0 && run.state();
    if (checkpoint) store(search.getStateAfter(unstored[unstored.length - 1].number, checkpoint));
  } finally {
    await evaluator.close();
  }
  writer.end(Math.max(clock().seconds, timeUp?.aborted ? deadline : 0), !stop.aborted);
}
