import { extname } from 'node:path';
import pLimit, { type LimitFunction } from 'p-limit';
import { Piscina } from 'piscina';
import { InputError } from '../program/diagnostics.ts';
import type { Evaluator, Job, Notify, Reply } from './job.ts';
import type { WorkerData } from './pool-worker.ts';

export interface PoolOptions {
  readonly notify?: Notify;
  /** No task counts as hung before it has run this long. */
  readonly timeoutSeconds?: number;
  /** Called when a thread has loaded its code. It throws an InputError to refuse that code. */
  readonly checkCode?: () => void;
}

/** No thread can load and prepare the job, whatever the task. */
export class StartError extends InputError {}
/** A task has crashed every thread that it was given. */
export class CrashError extends InputError {}

const MAX_CRASHES = 3;
const TIMEOUT = { initialSeconds: 300, slowestTaskFactor: 10, backoffFactor: 4 };
const MAX_TIMER_MILLISECONDS = 2 ** 31 - 1;
/** A .ts file when this module runs from source, and a .js file in the build. */
const WORKER_URL = new URL(`./pool-worker${extname(import.meta.filename)}`, import.meta.url);

/**
 * Does a job's tasks in their order on up to `threads` threads, each of which prepares the job once.
 * A thread that crashes or hangs is replaced, and its task is played again before any other.
 */
export function openPool<Setup, Task, Result>(
  job: Job<Setup, Task, Result>,
  setup: Setup,
  threads: number,
  options: PoolOptions = {},
): Evaluator<Task, Result> {
  return new Pool({ module: job.module, setup }, threads, options);
}

/**
 * Each thread is a Piscina of its own, and is dropped whole at its first failure. Piscina tells a task
 * that its first thread failed to start, but leaves the task queued when a replacement does.
 */
type Thread = Piscina<unknown, Reply<unknown>>;

class Pool<Task, Result> implements Evaluator<Task, Result> {
  readonly #workerData: WorkerData;
  readonly #options: PoolOptions;
  /** Tasks wait here rather than in Piscina, so that a deadline counts only the time spent running. */
  readonly #limit: LimitFunction;
  readonly #threads = new Set<Thread>();
  #idle: Thread[] = [];
  #timeoutSeconds: number;
  #isClosed = false;

  constructor(workerData: WorkerData, threads: number, options: PoolOptions) {
    this.#workerData = workerData;
    this.#options = options;
    this.#limit = pLimit(threads);
    this.#timeoutSeconds = options.timeoutSeconds ?? TIMEOUT.initialSeconds;
  }

  async run(task: Task): Promise<Result> {
    const reply = await this.#limit(() => this.#runWithRetry(task));
    if ('refusal' in reply) throw new InputError(reply.refusal);
    return reply.result;
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.all(Array.from(this.#threads, (thread) => this.#destroyThread(thread)));
  }

  /** A slow task looks just like a hung one, so a missed deadline only ever earns a longer one. */
  async #runWithRetry(task: Task): Promise<Reply<Result>> {
    const { notify } = this.#options;
    let [crashes, seconds] = [0, this.#timeoutSeconds];
    while (!this.#isClosed) {
      const deadline = new AbortController();
      const timer = setTimeout(
        () => deadline.abort(),
        Math.min(1000 * seconds, MAX_TIMER_MILLISECONDS),
      );
      let thread: Thread | undefined;
      try {
        thread = this.#idle.pop() ?? (await this.#startThread(deadline.signal));
        return await this.#runOnThread(thread, task, deadline.signal);
      } catch (error) {
        if (thread) void this.#destroyThread(thread);
        if (this.#isClosed) break;
        if (error instanceof InputError) throw new StartError(error.message);
        if (deadline.signal.aborted) {
          notify?.(`A thread gave no answer in ${Math.ceil(seconds)}s. Its task starts again.`);
          seconds *= TIMEOUT.backoffFactor;
        } else if (++crashes < MAX_CRASHES) {
          notify?.(`A thread crashed (${error}). Its task starts again.`);
        } else if (thread) {
          throw new CrashError(`the same task crashed its thread ${crashes} times (${error})`);
        } else throw new StartError(`a thread cannot start (${error})`);
      } finally {
        clearTimeout(timer);
      }
    }
    throw new Error('the pool is closed');
  }

  async #startThread(signal: AbortSignal): Promise<Thread> {
    const thread: Thread = new Piscina({
      filename: WORKER_URL.href,
      minThreads: 1,
      maxThreads: 1,
      recordTiming: false,
      workerData: this.#workerData,
    });
    this.#threads.add(thread);
    thread.on('workerDestroy', () => queueMicrotask(() => this.#destroyThread(thread)));
    thread.on('error', (error) => {
      if (this.#threads.has(thread)) this.#options.notify?.(`An idle thread crashed (${error}).`);
    });
    try {
      const reply = await thread.run(null, { name: 'start', signal });
      this.#options.checkCode?.();
      if ('refusal' in reply) throw new InputError(reply.refusal);
      return thread;
    } catch (error) {
      void this.#destroyThread(thread);
      throw error;
    }
  }

  async #runOnThread(thread: Thread, task: Task, signal: AbortSignal): Promise<Reply<Result>> {
    if (!this.#threads.has(thread)) throw new Error('the thread has ended');
    const started = performance.now();
    const reply = await thread.run(task, { signal });
    const taken = (performance.now() - started) / 1000;
    this.#timeoutSeconds = Math.max(this.#timeoutSeconds, TIMEOUT.slowestTaskFactor * taken);
    if (this.#threads.has(thread)) this.#idle.push(thread);
    return reply as Reply<Result>;
  }

  async #destroyThread(thread: Thread): Promise<void> {
    if (!this.#threads.delete(thread)) return;
    this.#idle = this.#idle.filter((other) => other !== thread);
    await thread.destroy();
  }
}
