/** Battles that take too long for one request. A page polls for their status. */
import { availableParallelism } from 'node:os';
import { traceLineage } from '../lineage/lineage.ts';
import { measureLineCached, readLine } from '../runs/line-measurement.ts';
import { Ranker } from '../runs/ranking/ranker.ts';
import type { RunReader } from '../store/run-reader.ts';
import type { MeasurementStatus, RankingStatus, TaskStatus } from './data.ts';

/** A single thread would be the server's own, and would stop it from answering. */
const THREADS = Math.max(2, availableParallelism());
/** The default of `rank`, so that the two share their cached matches. */
const RANKING_ROUNDS = 200;

type OnProgress = (done: number, total: number) => void;

/** Each task starts at its first request. It reads its run only during that request. */
export class BackgroundTasks {
  readonly #measurements = new Map<string, MeasurementStatus>();
  readonly #rankings = new Map<string, RankingStatus>();
  #isClosed = false;

  measureMainLine(run: RunReader, id: number): MeasurementStatus {
    return this.#getStatus(this.#measurements, `${getRunKey(run)} ${id}`, (onProgress) =>
      measureLineCached(readLine(run, traceLineage(run, id)), { threads: THREADS, onProgress }),
    );
  }

  /** Fills the ranking cache, from which `championPlaces` reads. */
  rankOpponents(run: RunReader): RankingStatus {
    return this.#getStatus(this.#rankings, getRunKey(run), async (onProgress) => {
      const warnings: string[] = [];
      await new Ranker(run.hill, run.setup().opponents, {
        rounds: RANKING_ROUNDS,
        threads: THREADS,
        notify: (warning) => warnings.push(warning),
        watch: (_, work) => work(onProgress),
      }).whole();
      return warnings.length > 0 ? { error: warnings.join('\n') } : { isRanked: true };
    });
  }

  /** Each task ends at its next report of progress. */
  close(): void {
    this.#isClosed = true;
  }

  #getStatus<Result>(
    statuses: Map<string, TaskStatus<Result>>,
    key: string,
    start: (onProgress: OnProgress) => Promise<TaskStatus<Result>>,
  ): TaskStatus<Result> {
    return statuses.getOrInsertComputed(key, () => {
      start((done, total) => {
        if (this.#isClosed) throw new Error('the viewer is closed');
        statuses.set(key, { progress: done / total });
      }).then(
        (result) => statuses.set(key, result),
        ({ message }) => statuses.set(key, { error: message }),
      );
      return { progress: 0 };
    });
  }
}

/** The start time tells the runs of different databases apart. */
function getRunKey({ info }: RunReader): string {
  return `${info.startedAt} ${info.id}`;
}
