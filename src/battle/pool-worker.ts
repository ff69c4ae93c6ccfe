import { workerData } from 'piscina';
import { InputError } from '../program/diagnostics.ts';
import type { Job, Reply } from './job.ts';

export interface WorkerData {
  readonly module: string;
  readonly setup: unknown;
}

const { module, setup }: WorkerData = workerData;
let job: Job<unknown, unknown, unknown>;
let perform: ((task: unknown) => unknown) | undefined;

function refusalOf(error: unknown): Reply<never> {
  // What the job keeps between tasks may be half changed now.
  perform = undefined;
  if (error instanceof InputError) return { refusal: error.message };
  throw error;
}

/** A step of its own, so that a thread that cannot start is not taken for a task that crashes. */
export async function start(): Promise<Reply<null>> {
  try {
    ({ job } = await import(module));
    await job.load?.(setup);
    perform = job.prepare(setup);
    return { result: null };
  } catch (error) {
    return refusalOf(error);
  }
}

export default function runTask(task: unknown): Reply<unknown> {
  try {
    perform ??= job.prepare(setup);
    return { result: perform(task) };
  } catch (error) {
    return refusalOf(error);
  }
}
