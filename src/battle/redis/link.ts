import { setTimeout as sleep } from 'node:timers/promises';
import type { Redis } from 'ioredis';
import { InputError } from '../../program/diagnostics.ts';
import type { Notify } from '../evaluator.ts';
import { type Client, createClusterClient, createServerClient } from './clients.ts';
import { classifyError, type RedisProblem } from './errors.ts';
import type { Peer } from './protocol.ts';
import { Roster } from './roster.ts';

export interface LinkOptions {
  readonly url: URL;
  /** Only processes of the same version work together. */
  readonly version: string;
  readonly notify: Notify;
}

const HEARTBEAT_MILLISECONDS = 1000;
/** The first version whose LPOP takes a count. */
const MIN_REDIS_VERSION = '6.2';

/** A process's connection to Redis, which outlives any outage. */
export class Link {
  readonly roster: Roster;
  /** The server, without the user and the password. */
  readonly address: string;
  /** Resolves once the server's version and mode are known. `client` is final from then on. */
  readonly ready: Promise<void>;
  /** Rejects on an error that no retry cures, such as a wrong password. */
  readonly failure: Promise<never>;
  readonly fail: (error: Error) => void;
  readonly #options: LinkOptions;
  readonly #closing = new AbortController();
  #client: Client;
  /** The kinds of problem that were reported since the last successful heartbeat. */
  readonly #problems = new Set<RedisProblem['kind']>();
  #hasWritten = false;
  #evictionPolicy = 'noeviction';

  constructor(options: LinkOptions, self: Omit<Peer, 'name' | 'version'>) {
    const { url, version } = options;
    this.#options = options;
    this.address = `${url.protocol}//${url.host}${url.pathname}`;

    const failure = Promise.withResolvers<never>();
    this.failure = failure.promise;
    this.failure.catch(() => {});
    this.fail = failure.reject;

    const ready = Promise.withResolvers<void>();
    this.ready = ready.promise;
    const seed = createServerClient(url).on('error', this.report);
    this.#client = seed;
    seed.on('ready', async () => {
      // A server may withhold INFO, which is no reason to refuse it.
      const info = await seed.info().catch(() => '');
      if (seed.status === 'ready' && this.isOpen && this.#applyServerInfo(seed, info)) {
        ready.resolve();
      }
    });
    this.roster = new Roster(() => this.#client, { ...self, version });
  }

  get client(): Client {
    return this.#client;
  }

  get isOpen(): boolean {
    return !this.#closing.signal.aborted;
  }

  /** Whether the last heartbeat succeeded, with no error since. */
  get isHealthy(): boolean {
    return this.#hasWritten && this.#problems.size === 0;
  }

  /** Handles every error of Redis and BullMQ, and reports each kind once per outage. */
  readonly report = (error: unknown): void => {
    if (!this.isOpen) return;
    const { kind, description, remedy } = classifyError(error, this.#options.url);
    const message = `Redis at ${this.address} ${description}`;
    if (kind === 'rejected') this.fail(new InputError(message));
    else if (remedy && !this.#hasWritten) this.fail(new InputError(`${message}; ${remedy}`));
    else if (!this.#problems.has(kind)) {
      this.#problems.add(kind);
      this.#options.notify(`${message}. Waiting for it.`);
    }
  };

  /** Calls `step` repeatedly from `ready` until the link is closed, with a delay after a failure. */
  async repeat(step: () => Promise<void>): Promise<void> {
    await this.ready;
    while (this.isOpen) {
      await step().catch((error) => {
        this.report(error);
        return this.#waitForHeartbeat();
      });
    }
  }

  /** Renews this process's roster entry once a second, and passes the live peers to `onHeartbeat`. */
  startHeartbeat(onHeartbeat: (peers: Peer[]) => Promise<void> | void): void {
    void this.repeat(async () => {
      const peers = await this.roster.sign();
      this.#hasWritten = true;
      if (!this.isOpen) return;
      await onHeartbeat(peers);
      if (this.#problems.size > 0) this.#options.notify(`Redis at ${this.address} is back.`);
      this.#problems.clear();
      await this.#waitForHeartbeat();
    });
  }

  /** Redis may be unreachable, so `cleanUp` has a timeout. */
  async close(cleanUp: () => Promise<unknown>): Promise<void> {
    this.#closing.abort();
    const timeout = sleep(HEARTBEAT_MILLISECONDS, undefined, { ref: false });
    await Promise.race([cleanUp().catch(this.report), timeout]);
    this.#client.disconnect();
  }

  /** `info` is the reply to INFO. Returns whether the server is usable. */
  #applyServerInfo(seed: Redis, info: string): boolean {
    const getField = (name: string): string | undefined =>
      new RegExp(`^${name}:(\\S+)`, 'm').exec(info)?.[1];
    const server = `Redis at ${this.address}`;
    const version = getField('redis_version') ?? MIN_REDIS_VERSION;
    if (version.localeCompare(MIN_REDIS_VERSION, 'en', { numeric: true }) < 0) {
      const message = `${server} is version ${version}, and ${MIN_REDIS_VERSION} or later is needed`;
      this.fail(new InputError(message));
      return false;
    }
    const policy = getField('maxmemory_policy') ?? this.#evictionPolicy;
    if (policy !== this.#evictionPolicy && policy !== 'noeviction') {
      this.#options.notify(
        `${server} may drop tasks when it is full, which delays a run: its maxmemory-policy is ${policy}. Set it to noeviction.`,
      );
    }
    this.#evictionPolicy = policy;
    if (getField('cluster_enabled') === '1') {
      this.#client = createClusterClient(seed).on('error', this.report);
      seed.disconnect();
    }
    return true;
  }

  #waitForHeartbeat(): Promise<void> {
    const { signal } = this.#closing;
    return sleep(HEARTBEAT_MILLISECONDS, undefined, { signal }).catch(() => {});
  }
}
