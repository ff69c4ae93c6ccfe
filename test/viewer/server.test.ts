import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { overviewOf } from '../../src/viewer/gather.ts';
import { QUICK_SEARCH, sandbox } from '../support/cli.ts';
import { startViewer } from '../support/viewer.ts';
import { BOMBER } from './warriors.ts';

const box = sandbox();
let viewer: Awaited<ReturnType<typeof startViewer>>;
let stored: Buffer;

beforeAll(async () => {
  box.ok(
    ...['evolve', box.write('quick.toml', QUICK_SEARCH), '--hill', 'nano', '--seed', 1],
    ...['--opponents', box.write('foe.red', BOMBER), '--generations', 2, '--threads', 1],
  );
  stored = readFileSync(box.path('corebreeder.db'));
  viewer = await startViewer(box);
});
afterAll(() => viewer?.stop());

/** Unlike `fetch`, this sends the path and the Host header as they are given. */
function ask(path, options = {}) {
  return new Promise((resolve, reject) => {
    request(viewer.url, { path, ...options }, async (response) =>
      resolve({ status: response.statusCode, body: await text(response) }),
    )
      .on('error', reject)
      .end();
  });
}

test('it serves on the loopback address, by either of its names', async () => {
  expect(viewer.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/$/);
  expect((await ask('/')).body).toContain('<title>corebreeder</title>');
  expect((await ask('/', { headers: { host: 'localhost:8080' } })).status).toBe(200);
});

test.each(['other.test', '127.0.0.1.other.test', 'localhost.other.test:80'])(
  'it refuses the Host header %s',
  async (host) => {
    for (const path of ['/', '/api/runs/1/overview']) {
      expect((await ask(path, { headers: { host } })).status).toBe(403);
    }
  },
);

test.each(['/corebreeder.db', '/quick.toml', '/../quick.toml', '/%2e%2e/server.js', '/page.js'])(
  'it serves no file at %s',
  async (path) => expect([400, 404]).toContain((await ask(path)).status),
);

test.each([
  ['/api/runs/9/overview', 'there is no run 9'],
  ['/api/runs/9/strategies', 'there is no run 9'],
  ['/api/runs/1/warriors/99999/descent', 'has no warrior 99999'],
  ['/api/runs/1/warriors/99999/family', 'has no warrior 99999'],
  ['/api/runs/1/warriors/1/matchups/99', 'has no opponent 99'],
])('it says what is missing at %s', async (path, cause) => {
  expect(await ask(path)).toEqual({ status: 404, body: expect.stringContaining(cause) });
});

test('a busy port and a bad warrior are refused', () => {
  const { port } = new URL(viewer.url);
  expect(box.run('view', '--port', port)).toMatchObject({
    status: 1,
    stderr: expect.stringContaining(`port ${port} cannot be opened: it is in use`),
  });
  expect(box.run('view', box.write('bad.red', 'jmp 0\nmov nowhere, 1\n'))).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('bad.red:2'),
  });
});

test('it only reads, and ends cleanly on Ctrl-C', async () => {
  expect((await ask('/api/runs/1/overview', { method: 'POST' })).status).toBe(404);
  expect(await viewer.stop()).toBe(0);
  expect(readFileSync(box.path('corebreeder.db')).equals(stored)).toBe(true);
});

test.each([0, 1, 128, 129, 1_000_000])('%i generations take few look-ups', (last) => {
  const run = {
    hill: {},
    progress: () => ({}),
    totals: () => ({}),
    latestGeneration: () => ({ number: last }),
    generation: (number) => ({ number }),
  };
  const numbers = overviewOf(run, []).generations.map(({ number }) => number);
  expect([numbers[0], numbers.at(-1)]).toEqual([0, last]);
  expect(new Set(numbers).size).toBe(numbers.length);
  expect(numbers.length).toBeLessThanOrEqual(129);
  expect(numbers.length).toBeGreaterThan(Math.min(last, 64));
});
