/** The run's side: hands tasks to whichever workers there are. */
import { randomUUID } from 'node:crypto';
import { Queue } from 'bullmq';
import { InputError } from '../../program/diagnostics.ts';
import type { Evaluator, Reply } from '../evaluator.ts';
import { type Client, duplicateClient } from './clients.ts';
import { Headcount } from './headcount.ts';
import { Link, type LinkOptions } from './link.ts';
import { type Answer, answersKey, type Order, PREFIX, queueName, setupKey } from './protocol.ts';

interface OpenTask<Task, Result> {
  readonly task: Task;
  readonly settle: (outcome: Reply<Result> | Error) => void;
}

const LISTEN_SECONDS = 5;
/** Lets a run that has a generation end by its own timer first, and covers one heartbeat. */
const DEADLINE_GRACE_MILLISECONDS = 2000;
/** The most tasks or answers in one round trip. */
const BATCH = 500;

/**
 * Redis is trusted to keep nothing. A task is remembered here until its answer comes, and is posted
 * again when Redis no longer has it. A result depends on its task alone, so a double does no harm.
 */
export class Coordinator<Task, Result> implements Evaluator<Task, Result> {
  readonly #id = randomUUID();
  readonly #setup: string;
  readonly #link: Link;
  readonly #headcount: Headcount;
  /** These two are created on first use, when the link has its final client. */
  #listener: Client | undefined;
  #queue: Queue<Order<Task>> | undefined;
  #deadlineTimer: NodeJS.Timeout | undefined;
  /** By job id, the oldest first. */
  readonly #open = new Map<string, OpenTask<Task, Result>>();
  #unposted: string[] = [];
  #tasksTaken = 0;
  /** Each post waits for the one before, which keeps the tasks in order. */
  #posting: Promise<void>;
  /** The oldest task, if Redis did not have it at the last beat. */
  #missing: string | undefined;
  #failure: Error | undefined;

  constructor(setup: unknown, options: LinkOptions) {
    const link = new Link(options, { role: 'run', run: this.#id, threads: 0 });
    this.#setup = JSON.stringify(setup);
    this.#link = link;
    this.#headcount = new Headcount(this.#id, options, link.address);
    this.#posting = link.ready.then(() => this.#postSetup()).catch(link.report);
    link.failure.catch((error) => this.#abandon(error));
    void link.repeat(() => this.#takeAnswers());
    link.startHeartbeat(async (peers) => {
      const fatalTask = this.#headcount.take(peers);
      if (fatalTask) this.#settle(fatalTask.jobId, { refusal: fatalTask.cause });
      if (!(await link.client.exists(setupKey(this.#id)))) await this.#postSetup();
      await this.#checkOldest();
    });
  }

  /** After `seconds`, the open tasks fail as soon as no worker is reachable. */
  limitWaitForWorkers(seconds: number): void {
    const deadline = performance.now() + 1000 * seconds + DEADLINE_GRACE_MILLISECONDS;
    this.#deadlineTimer = setInterval(() => {
      const isServed = this.#link.isHealthy && this.#headcount.hasWorker;
      if (isServed || performance.now() < deadline) return;
      const message = `the time ran out before the first generation, with no worker on ${this.#link.address}; start "corebreeder worker", and resume the run`;
      this.#abandon(new InputError(message));
    }, DEADLINE_GRACE_MILLISECONDS / 4).unref();
  }

  async run(task: Task): Promise<Result> {
    if (this.#failure) throw this.#failure;
    const jobId = `task-${this.#tasksTaken++}`;
    const outcome = await new Promise<Reply<Result> | Error>((settle) => {
      this.#open.set(jobId, { task, settle });
      if (this.#unposted.push(jobId) === 1) setImmediate(() => this.#flush());
    });
    if (outcome instanceof Error) throw outcome;
    if ('refusal' in outcome) throw new InputError(outcome.refusal);
    return outcome.result;
  }

  async close(): Promise<void> {
    clearInterval(this.#deadlineTimer);
    this.#abandon(new Error('the coordinator is closed'));
    await this.#link.close(() => this.#posting.then(() => this.#link.roster.leave()));
    this.#listener?.disconnect();
  }

  #settle(jobId: string, outcome: Reply<Result> | Error): void {
    this.#open.get(jobId)?.settle(outcome);
    this.#open.delete(jobId);
  }

  #abandon(reason: Error): void {
    this.#failure ??= reason;
    for (const jobId of this.#open.keys()) this.#settle(jobId, reason);
  }

  #getQueue(): Queue<Order<Task>> {
    this.#queue ??= new Queue<Order<Task>>(queueName(this.#id), {
      connection: this.#link.client,
      prefix: PREFIX,
      skipVersionCheck: true,
      streams: { events: { maxLen: 100 } },
      defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
    }).on('error', this.#link.report);
    return this.#queue;
  }

  async #postSetup(): Promise<void> {
    if (this.#link.isOpen) await this.#link.client.set(setupKey(this.#id), this.#setup);
  }

  #flush(): void {
    const jobIds = this.#unposted;
    this.#unposted = [];
    this.#inTurn(() => this.#post(jobIds, false));
  }

  #inTurn(step: () => Promise<void>): void {
    this.#posting = this.#posting.then(step).catch(this.#link.report);
  }

  async #post(jobIds: readonly string[], atFront: boolean): Promise<void> {
    for (let from = 0; from < jobIds.length; from += BATCH) {
      const jobs = jobIds.slice(from, from + BATCH).flatMap((jobId) => {
        const open = this.#open.get(jobId);
        const opts = { jobId, lifo: atFront };
        return open ? [{ name: 'task', data: { task: open.task }, opts }] : [];
      });
      if (jobs.length > 0) await this.#getQueue().addBulk(jobs);
    }
  }

  async #takeAnswers(): Promise<void> {
    const key = answersKey(this.#id);
    this.#listener ??= duplicateClient(this.#link.client).on('error', this.#link.report);
    const [first, more] = await Promise.all([
      this.#listener.blpop(key, LISTEN_SECONDS),
      this.#listener.lpop(key, BATCH),
    ]);
    for (const text of [...(first?.slice(1) ?? []), ...(more ?? [])]) {
      const { jobId, reply }: Answer<Result> = JSON.parse(text);
      this.#settle(jobId, reply);
    }
  }

  /** Any task that is lost becomes the oldest in the end, so only that one needs watching. */
  async #checkOldest(): Promise<void> {
    await this.#posting;
    const [oldest] = this.#open.keys();
    const isMissing = oldest !== undefined && !(await this.#isQueued(oldest));
    // The first time, its answer may just be on its way.
    const isLost = isMissing && oldest === this.#missing && this.#open.has(oldest);
    this.#missing = isMissing && !isLost ? oldest : undefined;
    if (isLost) this.#inTurn(() => this.#restoreLosses());
  }

  async #isQueued(jobId: string): Promise<boolean> {
    // BullMQ takes tasks from a list's end, so a search from there is short.
    const find = (list: string): Promise<number | null> =>
      this.#link.client.lpos(this.#getQueue().toKey(list), jobId, 'RANK', -1);
    return (await Promise.all(['wait', 'active'].map(find))).some((place) => place !== null);
  }

  async #restoreLosses(): Promise<void> {
    const { client } = this.#link;
    const candidates = [...this.#open.keys()];
    const read = (list: string): Promise<string[]> =>
      client.lrange(this.#getQueue().toKey(list), 0, -1);
    const queued = new Set((await Promise.all(['wait', 'active'].map(read))).flat());
    const lost = candidates.filter((jobId) => !queued.has(jobId));
    // BullMQ ignores a job whose record it still has.
    if (lost.length > 0) await client.unlink(lost.map((jobId) => this.#getQueue().toKey(jobId)));
    await this.#post(lost.reverse(), true);
  }
}
