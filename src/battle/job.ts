/**
 * A kind of work that can be done anywhere. Its setup, tasks and results are plain JSON, and a
 * result depends on nothing but the setup and the task.
 */
export interface Job<Setup, Task, Result> {
  /** The URL of a module that exports this object as `job`, for other threads to import. */
  readonly module: string;
  /** Awaited on each thread before `prepare`, for code that the setup names. */
  load?(setup: Setup): Promise<void>;
  /** Called once per thread. What it builds is kept between tasks. */
  prepare(setup: Setup): (task: Task) => Result;
}

export interface Evaluator<Task, Result> {
  run(task: Task): Promise<Result>;
  /** Abandons the tasks that are under way. */
  close(): Promise<void>;
}

/** An error loses its class between threads or machines, so its message travels as data. */
export type Reply<Result> = { readonly result: Result } | { readonly refusal: string };

/** Told of trouble that the work outlives, such as a crashed thread, in a whole sentence. */
export type Notify = (news: string) => void;
