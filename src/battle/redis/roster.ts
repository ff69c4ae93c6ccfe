import { hostname } from 'node:os';
import type { Client } from './clients.ts';
import { KEY_SECONDS, type Peer, ROSTER_KEY, removeKeysOf } from './protocol.ts';

/** A peer that has been silent for this long is gone. */
const PEER_SECONDS = 10;

/** One process's entry in the list of all who use this Redis. */
export class Roster {
  readonly #getClient: () => Client;
  #self: Peer;
  #signed: string | undefined;
  #hasLeft = false;

  constructor(getClient: () => Client, self: Omit<Peer, 'name'>) {
    this.#getClient = getClient;
    this.#self = { ...self, name: `${hostname()} (process ${process.pid})` };
  }

  /** The others see it from the next signature on. */
  amend(change: Partial<Peer>): void {
    this.#self = { ...this.#self, ...change };
  }

  /** Gives everyone who has signed of late. */
  async sign(): Promise<Peer[]> {
    const client = this.#getClient();
    // The clocks of machines may disagree, so this reads that of the node that holds the roster.
    const now = Number(await client.eval("return redis.call('TIME')[1]", 1, ROSTER_KEY));
    if (this.#hasLeft) return [];
    const [before, entry] = [this.#signed, JSON.stringify(this.#self)];
    this.#signed = entry;
    const [, , present, dead] = await Promise.all([
      before !== undefined && before !== entry && client.zrem(ROSTER_KEY, before),
      client.zadd(ROSTER_KEY, now, entry),
      client.zrangebyscore(ROSTER_KEY, now - PEER_SECONDS, '+inf'),
      client.zrangebyscore(ROSTER_KEY, '-inf', now - KEY_SECONDS),
    ]);
    for (const each of dead) await this.#remove(each);
    return present.map((each) => JSON.parse(each));
  }

  async leave(): Promise<void> {
    this.#hasLeft = true;
    await this.#remove(this.#signed ?? JSON.stringify(this.#self));
  }

  /** The entry goes last, so that another process finishes what this one could not. */
  async #remove(entry: string): Promise<void> {
    const { run }: Peer = JSON.parse(entry);
    if (run !== undefined) await removeKeysOf(run, this.#getClient());
    await this.#getClient().zrem(ROSTER_KEY, entry);
  }
}
