import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { appendFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { connect } from 'node:net';
import { pipeline } from 'node:stream';
import { createServer } from 'node:tls';
import { Redis } from 'ioredis';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { freePort, startRedis } from '../../scripts/redis-server.mjs';
import { sandbox } from '../support/cli.ts';
import { copyInstallation } from '../support/installation.ts';
import { requireFeature } from '../support/requirements.ts';
import { BRISK_RUN, ENDLESS, eventually, follow, history, LONG, reached } from '../support/runs.ts';
import { MODULE } from '../support/user-module.ts';

requireFeature('redis');

const PASSWORD = 'swordfish';
const box = sandbox();
/** Workers run where the run's files are not. */
const elsewhere = sandbox();
const config = box.write('run.toml', BRISK_RUN);

async function server(port) {
  const kill = await startRedis(port, PASSWORD);
  onTestFinished(kill);
  return kill;
}

const urlOf = (port, password = PASSWORD) => `redis://:${password}@127.0.0.1:${port}`;
const startWorker = (url) => follow(elsewhere.start('worker', '--redis', url, '--threads', 1));

/** Another machine's installation. */
function install(name) {
  const main = copyInstallation(elsewhere.path(name));
  return {
    path: (file) => elsewhere.path(name, 'dist', file),
    startWorker: (url) =>
      follow(spawn(process.execPath, [main, 'worker', '--redis', url, '--threads', '1'])),
  };
}

async function freshUrl() {
  const port = await freePort();
  await server(port);
  return urlOf(port);
}

const startRun = (db, url) =>
  follow(box.start('evolve', config, '--db', db, '--redis', url, '--generations', 1));

test('workers and Redis come and go, and the run is the local one', LONG, async () => {
  const port = await freePort();
  const [url, path] = [urlOf(port), box.path('spread.db')];
  const goesOn = () => {
    const before = reached(path);
    return eventually(() => reached(path)).toBeGreaterThan(before + 2);
  };

  const run = follow(box.start('evolve', config, '--db', path, '--redis', url, ...ENDLESS));
  await run.says(`Redis at redis://127.0.0.1:${port} does not answer`);
  const killRedis = await server(port);
  await run.says('No worker is connected');

  // The first worker is alone until it dies, so a task that is active then is its own.
  const doomed = startWorker(url);
  const observer = new Redis(url);
  await goesOn();
  const [active] = await observer.keys('corebreeder:*:meta');
  await eventually(async () => {
    doomed.child.kill('SIGCONT');
    await observer.ping();
    doomed.child.kill('SIGSTOP');
    return observer.llen(active.replace(/meta$/, 'active'));
  }).toBeGreaterThan(0);
  observer.disconnect();
  await doomed.stop('SIGKILL');
  const survivor = startWorker(url);
  await goesOn();

  await killRedis();
  await survivor.says('does not answer');
  await server(port);
  await goesOn();
  expect(await run.stop('SIGINT')).toBe(0);

  const generations = reached(path) + 1;
  const resumed = follow(
    box.start('resume', '--db', path, '--redis', url, '--generations', generations),
  );
  expect(await resumed.ended).toBe(0);
  expect(await survivor.stop('SIGTERM')).toBe(0);

  box.ok('evolve', config, '--db', 'local.db', '--generations', generations);
  expect(history(path)).toEqual(history(box.path('local.db')));
  const stored = readdirSync(box.folder).map((name) => readFileSync(box.path(name), 'latin1'));
  const printed = [run, resumed, doomed, survivor].map(({ output }) => output());
  for (const text of [...stored, ...printed]) expect(text).not.toContain(PASSWORD);
});

test('a worker whose code differs is refused, and both sides say so', async () => {
  const port = await freePort();
  const killRedis = await server(port);
  const run = follow(box.start('evolve', config, '--db', 'alone.db', '--redis', urlOf(port)));
  await run.says('No worker is connected');

  const copy = install('stranger');
  appendFileSync(copy.path('battle/random.js'), '// another build\n');
  const stranger = copy.startWorker(urlOf(port));
  expect(await stranger.ended).toBe(1);
  expect(stranger.output()).toMatch(/is version \S+, and this worker is \S+; install the same/);
  await run.says(`(process ${stranger.child.pid}): it is version`);
  expect(reached(box.path('alone.db'))).toBe(-1);

  await killRedis();
  await run.says('does not answer');
  expect(await run.stop('SIGINT')).toBe(0);
});

test('a worker that is updated in place plays nothing, and both sides say so', async () => {
  const [url, copy] = [await freshUrl(), install('updated')];
  const worker = copy.startWorker(url);
  await worker.says('Waiting for tasks');
  appendFileSync(copy.path('battle/random.js'), '// another build\n');
  const run = startRun('updated.db', url);
  expect(await worker.ended).toBe(1);
  expect(worker.output()).toMatch(/its files have changed from version .*; start it again\n$/);
  await run.says(`(process ${worker.child.pid}) cannot serve this run: its files have changed`);
  expect(reached(box.path('updated.db'))).toBe(-1);
});

test('a worker with a broken installation is named, and a healthy one does its tasks', async () => {
  const [url, copy] = [await freshUrl(), install('broken')];
  const worker = copy.startWorker(url);
  await worker.says('Waiting for tasks');
  rmSync(elsewhere.path('broken/node_modules'));
  const run = startRun('broken.db', url);
  await run.says(`(process ${worker.child.pid}) cannot serve this run: a thread cannot start`);
  startWorker(url);
  expect(await run.ended).toBe(0);
  expect(reached(box.path('broken.db'))).toBe(1);
});

test('a build with CRLF line ends is the same version', async () => {
  const [url, copy] = [await freshUrl(), install('crlf')];
  for (const name of readdirSync(copy.path('.'), { recursive: true })) {
    if (!name.endsWith('.js')) continue;
    writeFileSync(copy.path(name), readFileSync(copy.path(name), 'utf8').replaceAll('\n', '\r\n'));
  }
  const worker = copy.startWorker(url);
  expect(await Promise.race([startRun('crlf.db', url).ended, worker.ended])).toBe(0);
});

/** A host that ends TLS in front of a Redis, with a certificate that it signed itself. */
async function tlsHost() {
  const [key, cert] = [box.path('key.pem'), box.path('cert.pem')];
  const request =
    'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -subj /CN=localhost';
  execFileSync('openssl', [...request.split(' '), '-keyout', key, '-out', cert], { stdio: 'pipe' });
  const [port, names] = [await freePort(), []];
  await server(port);
  const host = createServer({ key: readFileSync(key), cert: readFileSync(cert) }, (socket) => {
    names.push(socket.servername);
    pipeline(socket, connect(port, '127.0.0.1'), socket, () => {});
  });
  await once(host.listen(0, 'localhost'), 'listening');
  onTestFinished(() => void host.close());
  return { cert, names, url: `rediss://:${PASSWORD}@localhost:${host.address().port}` };
}

describe('TLS', () => {
  requireFeature('openssl');

  test('every TLS connection names its host', async () => {
    const { cert, names, url } = await tlsHost();
    vi.stubEnv('NODE_EXTRA_CA_CERTS', cert);
    onTestFinished(() => void vi.unstubAllEnvs());
    startWorker(url);
    expect(await startRun('tls.db', url).ended).toBe(0);
    expect(new Set(names)).toEqual(new Set(['localhost']));
  });

  test('a refused certificate ends a run and a worker, and is called that', async () => {
    const { url } = await tlsHost();
    for (const each of [startRun('untrusted.db', url), startWorker(url)]) {
      expect(await each.ended).toBe(1);
      expect(each.output()).toMatch(
        /certificate that is refused \(self.signed.*NODE_EXTRA_CA_CERTS/,
      );
      expect(each.output()).not.toContain('does not answer');
    }
  });
});

test('--time ends a run that has no worker or no server', async () => {
  const urls = [await freshUrl(), urlOf(await freePort())];
  const runs = urls.map((url, index) =>
    follow(box.start('evolve', config, '--db', `idle-${index}.db`, '--redis', url, '--time', '1s')),
  );
  for (const run of runs) {
    expect(await run.ended).toBe(1);
    expect(run.output()).toContain('the time ran out before the first generation, with no worker');
  }
});

test('a wrong password ends a run and a worker, and is not printed', async () => {
  const port = await freePort();
  await server(port);
  const url = urlOf(port, 'halibut');
  const run = follow(box.start('evolve', config, '--db', 'barred.db', '--redis', url));
  for (const each of [run, startWorker(url)]) {
    expect(await each.ended).toBe(1);
    expect(each.output()).toMatch(/refused us: WRONGPASS.*\n$/);
    expect(each.output()).not.toContain('halibut');
  }
});

test.each([
  ['--redis', `redis://:${PASSWORD}#1@127.0.0.1`],
  ['--redis', 'redis://127.0.0.1:1', urlOf(1)],
])('a mistyped command does not print the password: %s %s', (...words) => {
  const { status, stderr } = box.run('worker', ...words);
  expect(status).toBe(2);
  expect(stderr).not.toContain(PASSWORD);
});

test("a run's module works on the workers that were given it, and on no other", LONG, async () => {
  const url = await freshUrl();
  const words = [
    'evolve',
    '--hill=nano',
    '--seed=1',
    '--generations=0',
    '--module',
    box.write('mine.mjs', MODULE),
  ];
  const run = follow(box.start(...words, '--db', 'module.db', '--redis', url));
  startWorker(url);
  await run.says('the run uses the module mine.mjs');
  expect(reached(box.path('module.db'))).toBe(-1);

  follow(
    elsewhere.start('worker', '--redis', url, '--module', elsewhere.write('copy.mjs', MODULE)),
  );
  expect(await run.ended, run.output()).toBe(0);
  box.ok(...words, '--db', 'module-local.db');
  expect(history(box.path('module.db'))).toEqual(history(box.path('module-local.db')));
});
