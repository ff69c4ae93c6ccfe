import type { LinkOptions } from './link.ts';
import type { Fault, Peer } from './protocol.ts';

/** Tells a run's user who works for it, who cannot and why, whenever that changes. */
export class Headcount {
  readonly #run: string;
  readonly #options: LinkOptions;
  readonly #address: string;
  #told: string[] = [];
  /** Whether the last call of `take` found a worker that can serve the run. */
  hasWorker = false;

  constructor(run: string, options: LinkOptions, address: string) {
    this.#run = run;
    this.#options = options;
    this.#address = address;
  }

  /** Gives the task, if there is one, that has crashed several workers and left none. */
  take(peers: readonly Peer[]): Required<Fault> | undefined {
    const workers = peers.filter(({ role }) => role === 'worker');
    const fit = workers.filter((worker) => this.#objectionTo(worker) === undefined);
    const threads = fit.reduce((sum, worker) => sum + worker.threads, 0);
    const none = workers.length > 0 ? 'No worker that can serve this run' : 'No worker';
    const lines = [
      ...workers.flatMap((worker) => this.#objectionTo(worker) ?? []).sort(),
      fit.length > 0
        ? `Workers: ${fit.length}. Their threads: ${threads}.`
        : `${none} is connected to ${this.#address}. Waiting for "corebreeder worker".`,
    ];
    const news = lines.filter((line) => !this.#told.includes(line));
    if (news.length > 0) this.#options.notify(news.join('\n'));
    this.#told = lines;
    this.hasWorker = fit.length > 0;
    if (this.hasWorker) return undefined;

    // A crash on one machine may be that machine's fault, and another may yet come.
    const crashed = new Set<string>();
    for (const { jobId, cause } of workers.flatMap(({ faults }) => faults?.[this.#run] ?? [])) {
      if (jobId === undefined) continue;
      if (crashed.has(jobId)) return { jobId, cause };
      crashed.add(jobId);
    }
    return undefined;
  }

  #objectionTo({ name, version, faults }: Peer): string | undefined {
    const own = this.#options.version;
    if (version !== own) return `Refused ${name}: it is version ${version}, not ${own}.`;
    const fault = faults?.[this.#run];
    return fault && `Worker ${name} cannot serve this run: ${fault.cause}`;
  }
}
