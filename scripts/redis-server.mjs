// A Redis of our own on loopback, for the tests and the benchmark. It stores nothing on disk.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';

export async function freePort() {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address();
  await once(server.close(), 'close');
  return port;
}

/** Resolves, once the server listens, to a function that kills it. */
export function startRedis(port, password = '', more = {}) {
  const settings = { bind: '127.0.0.1', port, requirepass: password, save: '', dir: tmpdir() };
  const flags = Object.entries({ ...settings, ...more }).flatMap(([name, value]) => [
    `--${name}`,
    String(value),
  ]);
  const server = spawn('redis-server', flags, { stdio: ['ignore', 'pipe', 'inherit'] });
  const closed = new Promise((resolve) => server.on('close', resolve));
  const kill = () => {
    server.kill('SIGKILL');
    return closed;
  };
  return new Promise((resolve, reject) => {
    let log = '';
    server.stdout.on('data', (text) => {
      log += text;
      if (log.includes('Ready to accept connections')) resolve(kill);
    });
    server.on('error', () => reject(new Error('Install redis-server first.')));
    closed.then(() => reject(new Error(`redis-server did not start:\n${log}`)));
  });
}
