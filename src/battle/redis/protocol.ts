/** What a run and its workers keep in Redis. All of it is data: a worker brings its own code. */
import type { Reply } from '../evaluator.ts';
import { type Client, getPrimaryNodes } from './clients.ts';

export const PREFIX = 'corebreeder';
export const ROSTER_KEY = `${PREFIX}:roster`;

/**
 * Each run has its own queue, so that a worker takes no task of a run that it cannot serve. The braces
 * are a hash tag: in a cluster they put all keys of the run in one slot, as BullMQ's scripts require.
 */
export function queueName(run: string): string {
  return `{run-${run}}`;
}

export function setupKey(run: string): string {
  return `${PREFIX}:${queueName(run)}:setup`;
}

/** A list of its own: BullMQ's event stream would keep each result. */
export function answersKey(run: string): string {
  return `${PREFIX}:${queueName(run)}:answers`;
}

export async function removeKeysOf(run: string, client: Client): Promise<void> {
  const match = `${PREFIX}:${queueName(run)}:*`;
  for (const node of getPrimaryNodes(client)) {
    for await (const keys of node.scanStream({ match, count: 1000 })) {
      if (keys.length > 0) await client.unlink(keys);
    }
  }
}

/** What a dead run leaves behind may go after this long. */
export const KEY_SECONDS = 60;

/** A BullMQ job's data. */
export interface Order<Task> {
  readonly task: Task;
}

export interface Answer<Result> {
  readonly jobId: string;
  readonly reply: Reply<Result>;
}

/** Why a worker cannot serve a run. */
export interface Fault {
  readonly cause: string;
  /** The task that crashed its threads, if it came to that. */
  readonly jobId?: string;
}

/** One process, as the others see it. */
export interface Peer {
  readonly role: 'run' | 'worker';
  readonly name: string;
  readonly version: string;
  readonly threads: number;
  /** A run's id. */
  readonly run?: string;
  /** A worker's, by the id of the run. */
  readonly faults?: Readonly<Record<string, Fault>>;
}
