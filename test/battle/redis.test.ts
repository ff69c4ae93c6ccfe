import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync } from 'node:fs';
import { connect, createServer } from 'node:net';
import { Redis } from 'ioredis';
import { expect, onTestFinished, test } from 'vitest';
import { freePort, startRedis } from '../../scripts/redis-server.mjs';
import { Coordinator } from '../../src/battle/redis/coordinator.ts';
import { serve } from '../../src/battle/redis/worker.ts';
import { InputError } from '../../src/program/diagnostics.ts';
import { sandbox } from '../support/cli.ts';
import { job } from '../support/frail-job.mjs';
import { requireFeature } from '../support/requirements.ts';
import { eventually } from '../support/runs.ts';

requireFeature('redis');

const box = sandbox();
const newFolder = () => mkdtempSync(box.path('tries-'));
const upTo = (count) => Array.from({ length: count }, (_, at) => at);

/** A Redis, with ways to put runs and workers on it. */
async function startServer(settings) {
  const port = await freePort();
  onTestFinished(await startRedis(port, '', settings));
  const url = new URL(`redis://127.0.0.1:${port}`);
  const redis = new Redis(url.href);
  onTestFinished(() => redis.disconnect());
  const keyOf = async (name) => {
    await eventually(() => redis.keys(`corebreeder:*:${name}`)).toHaveLength(1);
    return (await redis.keys(`corebreeder:*:${name}`))[0];
  };
  const linkWith = (news) => ({ url, version: '1', notify: (line) => news.push(line) });
  return {
    url,
    redis,
    keyOf,
    waiting: async () => (await redis.lrange(await keyOf('wait'), 0, -1)).reverse(),
    startRun(options = {}) {
      const [news, folder] = [[], newFolder()];
      const coordinator = new Coordinator(folder, { ...linkWith(news), ...options });
      onTestFinished(() => coordinator.close());
      const post = (tasks) => {
        const results = Promise.all(tasks.map((task) => coordinator.run(task)));
        results.catch(() => {});
        return results;
      };
      const says = (text) => eventually(() => news.join('\n')).toContain(text);
      return { coordinator, folder, news, post, says };
    },
    startWorker(options = {}, ownJob = job) {
      const stopping = new AbortController();
      const ended = serve(ownJob, {
        ...linkWith([]),
        threads: 1,
        stop: stopping.signal,
        ...options,
      });
      const stop = () => {
        stopping.abort();
        return ended;
      };
      onTestFinished(stop);
      return stop;
    },
  };
}

test('tasks are played in their order, once each, and a run leaves nothing behind', async () => {
  const { redis, startRun, startWorker } = await startServer();
  const { coordinator, folder } = startRun();
  const [values, answered] = [upTo(1200), []];
  const stop = startWorker();
  await Promise.all(values.map(async (value) => answered.push(await coordinator.run({ value }))));
  expect(answered).toEqual(values.map((value) => 2 * value));
  for (const value of values) expect(readFileSync(`${folder}/${value}`, 'utf8')).toBe('.');
  await stop();
  await coordinator.close();
  await eventually(() => redis.keys('*')).toEqual([]);
});

test('waiting costs the same number of commands, however many tasks are open', async () => {
  const { redis, startRun, waiting } = await startServer();
  startRun().post(upTo(3000).map((value) => ({ value })));
  await eventually(waiting).toHaveLength(3000);
  await redis.config('RESETSTAT');
  const calls = async (command) =>
    [...(await redis.info('commandstats')).matchAll(/cmdstat_(\S+):calls=(\d+)/g)]
      .filter(([, name]) => (command ? name === command : name !== 'info'))
      .reduce((sum, [, , count]) => sum + Number(count), 0);
  await eventually(() => calls('time')).toBeGreaterThan(2);
  expect((await calls()) / (await calls('time'))).toBeLessThan(15);
});

test('a worker holds a spare task per thread, and hands all back in order as it leaves', async () => {
  const { redis, keyOf, startRun, startWorker, waiting } = await startServer();
  startRun().post(upTo(8).map((value) => ({ value, mishap: 'hang', times: value < 2 ? 0 : 9 })));
  const stop = startWorker({ threads: 1 });
  await eventually(waiting).toEqual([4, 5, 6, 7].map((at) => `task-${at}`));
  expect(await redis.llen(await keyOf('active'))).toBe(2);
  await stop();
  expect(await waiting()).toEqual([2, 3, 4, 5, 6, 7].map((at) => `task-${at}`));
});

test.each(['wait', 'task-1', 'setup', '*'])('a run goes on when Redis loses %s', async (name) => {
  const { redis, startRun, startWorker, waiting } = await startServer();
  const run = startRun();
  const results = run.post(upTo(3).map((value) => ({ value })));
  await eventually(waiting).toHaveLength(3);
  expect(await redis.del(await redis.keys(`corebreeder:*:${name}`))).toBeGreaterThan(0);
  startWorker();
  expect(await results).toEqual([0, 2, 4]);
  expect(run.news.join()).not.toMatch(/cannot serve|does not answer|maxmemory/);
});

test('lost tasks go back in front of the newer ones', async () => {
  const { redis, keyOf, startRun, waiting } = await startServer();
  startRun().post(upTo(4).map((value) => ({ value })));
  await eventually(waiting).toHaveLength(4);
  await redis.rpop(await keyOf('wait'), 2);
  await eventually(waiting).toEqual(upTo(4).map((at) => `task-${at}`));
});

test('a policy that evicts earns a warning', async () => {
  const { startRun } = await startServer({ 'maxmemory-policy': 'allkeys-lru' });
  await startRun().says('its maxmemory-policy is allkeys-lru. Set it to noeviction.');
});

test('what a dead run left is removed by the next process', async () => {
  const { redis, startWorker } = await startServer();
  await redis.zadd('corebreeder:roster', 1, JSON.stringify({ role: 'run', run: 'dead' }));
  await redis.mset('corebreeder:{run-dead}:setup', '{}', 'other', 'kept');
  startWorker();
  await eventually(async () => (await redis.keys('*')).sort()).toEqual([
    'corebreeder:roster',
    'other',
  ]);
});

test('a worker adopts a setup, and leaves to others only the run that it cannot adopt', async () => {
  const { startRun, startWorker } = await startServer();
  const [refused, adopted, local] = [startRun(), startRun(), newFolder()];
  startWorker({
    adopt(folder) {
      if (folder === refused.folder) throw new InputError('it lacks the module');
      return local;
    },
  });
  const results = refused.post([{ value: 1 }]);
  expect(await adopted.post([{ value: 2 }])).toEqual([4]);
  expect([adopted.folder, local].map((folder) => existsSync(`${folder}/2`))).toEqual([false, true]);
  await refused.says(`(process ${process.pid}) cannot serve this run: it lacks the module`);
  await refused.says('No worker that can serve this run is connected');
  startWorker({ threads: 2 });
  expect(await results).toEqual([2]);
  expect(adopted.news.join()).not.toContain('cannot serve');
});

test('a worker whose threads cannot start is named, and another takes its tasks', async () => {
  const { startRun, startWorker } = await startServer();
  const run = startRun();
  const results = run.post([{ value: 1 }, { value: 2 }]);
  startWorker({}, { module: `${job.module}.missing` });
  await run.says('cannot serve this run: a thread cannot start (Error');
  startWorker({ threads: 2 });
  expect(await results).toEqual([2, 4]);
});

test('a task that crashes one worker goes to the next, and one that crashes all is refused', async () => {
  const { startRun, startWorker } = await startServer();
  const [lucky, doomed] = [startRun(), startRun()];
  const result = lucky.post([{ value: 1, mishap: 'throw', times: 3 }]);
  const refusal = doomed.post([{ value: 1, mishap: 'throw', times: 99 }]);
  startWorker();
  const cause = 'the same task crashed its thread 3 times (Error: a bug)';
  for (const run of [lucky, doomed]) await run.says(`cannot serve this run: ${cause}`);
  startWorker({ threads: 2 });
  expect(await result).toEqual([2]);
  await expect(refusal).rejects.toThrow(cause);
});

test("bad input is the task's fault, and not the worker's", async () => {
  const { startRun, startWorker } = await startServer();
  const run = startRun();
  startWorker();
  await expect(run.post([{ value: 1, mishap: 'refuse', times: 9 }])).rejects.toThrow('bad input');
  expect(await run.post([{ value: 2 }])).toEqual([4]);
});

test('a cluster of three nodes serves runs through any node, and keeps none of their keys', async () => {
  const nodes = [];
  for (const index of upTo(3)) {
    const busPort = await freePort();
    const settings = { 'cluster-enabled': 'yes', 'cluster-port': busPort, dir: newFolder() };
    const node = await startServer(settings);
    const firstSlot = 5462 * index;
    await node.redis.cluster('ADDSLOTSRANGE', firstSlot, Math.min(firstSlot + 5461, 16_383));
    await node.redis.cluster('SET-CONFIG-EPOCH', index + 1);
    await nodes[0]?.redis.cluster('MEET', '127.0.0.1', node.url.port, busPort);
    nodes.push(node);
  }
  for (const { redis } of nodes) await eventually(() => redis.cluster('INFO')).toMatch(/state:ok/);

  const runs = nodes.map(({ startRun }) => startRun());
  const stop = nodes[1].startWorker();
  for (const run of runs) {
    expect(await run.post(upTo(20).map((value) => ({ value })))).toEqual(
      upTo(20).map((n) => 2 * n),
    );
    expect(run.news.join()).not.toMatch(/Redis at/);
  }
  await stop();
  for (const { coordinator } of runs) await coordinator.close();
  for (const { redis } of nodes) await eventually(() => redis.keys('*')).toEqual([]);
});

test('a full server is reported as out of memory, and the run continues once it has room', async () => {
  const { redis, startRun, startWorker } = await startServer({ maxmemory: 1 });
  const run = startRun();
  const results = run.post([{ value: 1 }]);
  await run.says('is out of memory (OOM');
  await redis.config('SET', 'maxmemory', 0);
  startWorker();
  expect(await results).toEqual([2]);
  expect(run.news.join()).not.toContain('does not answer');
});

test('a replica is fatal at the start, and is waited for after a failover', async () => {
  const { redis, startRun, startWorker } = await startServer();
  const established = startRun();
  await established.says('No worker is connected');
  const primary = await startServer();
  await redis.replicaof('127.0.0.1', primary.url.port);
  await expect(startRun().post([{ value: 1 }])).rejects.toThrow(
    /is a read-only replica \(READONLY.*the URL of the primary/,
  );
  await established.says('is a read-only replica');
  await redis.replicaof('NO', 'ONE');
  startWorker();
  expect(await established.post([{ value: 2 }])).toEqual([4]);
});

/** A proxy for the server at `url` that rewrites its replies. Returns the proxy's URL. */
async function startProxy(url, rewriteReply) {
  const proxy = createServer((client) => {
    const server = connect(url.port, url.hostname).setEncoding('latin1');
    client.on('error', () => server.destroy()).pipe(server);
    server.on('error', () => client.destroy());
    server.on('data', (reply) => client.write(rewriteReply(reply), 'latin1'));
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void proxy.close());
  return new URL(`redis://127.0.0.1:${proxy.address().port}`);
}

test.each([
  [
    'is version 6.0.9, and 6.2 or later is needed',
    // The padding keeps the length of the reply.
    (reply) => reply.replace(/(?<=redis_version:)\S+/, ({ length }) => '6.0.9'.padEnd(length)),
  ],
  ['refused us: CROSSSLOT', (reply) => reply.replace(/^:\d+/gm, '-CROSSSLOT Keys in request')],
])('a run fails if the server %s', async (message, rewriteReply) => {
  const { url, startRun } = await startServer();
  const run = startRun({ url: await startProxy(url, rewriteReply) });
  await expect(run.post([{ value: 1 }])).rejects.toThrow(message);
  expect(run.news.join()).not.toContain('does not answer');
});
