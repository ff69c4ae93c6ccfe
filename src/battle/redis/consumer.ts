import { type Job as QueueJob, WaitingError, Worker } from 'bullmq';
import { InputError } from '../../program/diagnostics.ts';
import type { Evaluator, Reply } from '../evaluator.ts';
import { CrashError, StartError } from '../pool.ts';
import type { Link } from './link.ts';
import {
  type Answer,
  answersKey,
  type Fault,
  KEY_SECONDS,
  type Order,
  PREFIX,
  queueName,
} from './protocol.ts';

/** A worker renews its hold on a task; once a dead one's has lapsed, another takes the task. */
const HOLD = { lockDuration: 8000, lockRenewTime: 2000, stalledInterval: 1000 };

interface ConsumerOptions<Task, Result> {
  readonly run: string;
  readonly link: Link;
  /** It is closed with the consumer. */
  readonly evaluator: Evaluator<Task, Result>;
  readonly threads: number;
  /** Told when this machine, and not the task, may be to blame. It must close the consumer. */
  readonly onFault: (fault: Fault) => void;
}

/** Takes the tasks of one run from its queue, and answers them. */
export class Consumer<Task, Result> {
  readonly #options: ConsumerOptions<Task, Result>;
  readonly #worker: Worker<Order<Task>>;
  /** The oldest first. */
  readonly #held = new Set<QueueJob>();
  #isClosed = false;

  constructor(options: ConsumerOptions<Task, Result>) {
    const { run, link, threads } = options;
    this.#options = options;
    this.#worker = new Worker<Order<Task>>(queueName(run), (job) => this.#process(job), {
      connection: link.client,
      prefix: PREFIX,
      concurrency: threads,
      skipVersionCheck: true,
      runRetryDelay: 1000,
      drainDelay: 1,
      ...HOLD,
    }).on('error', (error) => {
      // BullMQ also complains of a lost hold or job, which only means that the task is played twice.
      const isHarmless = /lock|missing key|not in the active state/i.test(error.message);
      if (!isHarmless && !this.#isClosed) link.report(error);
    });
  }

  /** Puts the tasks that it holds back at the front of the queue. */
  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.all([
      ...[...this.#held].reverse().map((job) => this.#handBack(job)),
      this.#worker.close(true),
      this.#options.evaluator.close(),
    ]);
  }

  async #process(job: QueueJob<Order<Task>>): Promise<void> {
    // Redis has lost the job's record. The throw drops the job, and its run posts it again.
    if (!('task' in job.data)) throw new Error('the task is gone');
    this.#held.add(job);
    const reply = this.#isClosed ? undefined : await this.#play(job);
    if (!reply || this.#isClosed) {
      await this.#handBack(job);
      throw new WaitingError();
    }
    this.#held.delete(job);
    await this.#answer({ jobId: String(job.id), reply });
  }

  async #play({ id, data }: QueueJob<Order<Task>>): Promise<Reply<Result> | undefined> {
    const { evaluator, onFault } = this.#options;
    try {
      return { result: await evaluator.run(data.task) };
    } catch (error) {
      if (this.#isClosed) return undefined;
      if (error instanceof CrashError) onFault({ cause: error.message, jobId: id });
      else if (error instanceof StartError) onFault({ cause: error.message });
      else if (error instanceof InputError) return { refusal: error.message };
      else onFault({ cause: String(error) });
      return undefined;
    }
  }

  async #answer(answer: Answer<Result>): Promise<void> {
    const { run, link, threads } = this.#options;
    const key = answersKey(run);
    const [backlog] = await Promise.all([
      link.client.llen(this.#worker.toKey('wait')),
      link.client.rpush(key, JSON.stringify(answer)),
      link.client.expire(key, KEY_SECONDS),
    ]);
    // A spare task per thread hides the round trip. Without a backlog, it would idle another worker.
    this.#worker.concurrency = threads + Math.min(threads, backlog);
  }

  /** If this fails, the hold lapses and the task goes back all the same. */
  async #handBack(job: QueueJob): Promise<void> {
    if (this.#held.delete(job)) await job.moveToWait(job.token).catch(() => {});
  }
}
