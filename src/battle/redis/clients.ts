/** Creates the ioredis client for a single server or for a cluster. */
import { isIP } from 'node:net';
import { Cluster, Redis, type RedisOptions } from 'ioredis';

export type Client = Redis | Cluster;

/** Longer than any blocking read, so only a dead connection reaches it. */
const SOCKET_TIMEOUT_MILLISECONDS = 30_000;

const getRetryDelay = (attempt: number): number => Math.min(100 * attempt, 1000);

export function createServerClient(url: URL): Redis {
  return new Redis(url.href, {
    maxRetriesPerRequest: null,
    retryStrategy: getRetryDelay,
    // After a failover, the host name may resolve to the new primary.
    reconnectOnError: ({ message }) => message.startsWith('READONLY'),
    socketTimeout: SOCKET_TIMEOUT_MILLISECONDS,
    tls: getTlsOptions(url),
  });
}

/** `seed` is a client of any one node. */
export function createClusterClient(seed: Redis): Cluster {
  const { host, port, username, password, tls, socketTimeout } = seed.options;
  return new Cluster([{ host, port }], {
    clusterRetryStrategy: getRetryDelay,
    // By default ioredis replaces the host name with an address, which no certificate matches.
    dnsLookup: (hostname, callback) => callback(null, hostname),
    redisOptions: { username, password, socketTimeout, tls, maxRetriesPerRequest: null },
  });
}

export function duplicateClient(client: Client): Client {
  return client instanceof Cluster ? client.duplicate() : client.duplicate();
}

/** The servers that hold keys. */
export function getPrimaryNodes(client: Client): Redis[] {
  return client instanceof Cluster ? client.nodes('master') : [client];
}

/** Node sends no server name (SNI) unless it is given one, and an address is not a name. */
function getTlsOptions({ protocol, hostname }: URL): RedisOptions['tls'] {
  if (protocol !== 'rediss:') return undefined;
  return hostname.startsWith('[') || isIP(hostname) ? {} : { servername: hostname };
}
