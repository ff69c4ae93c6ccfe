import { spawnSync } from 'node:child_process';
import { readdirSync, watch } from 'node:fs';
import { hostname } from 'node:os';
import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { MAIN, sandbox } from '../support/cli.ts';
import {
  BRISK_RUN,
  ENDLESS,
  eventually,
  expectSound,
  follow,
  history,
  LONG,
  query,
  reached,
} from '../support/runs.ts';

const box = sandbox();
const config = box.write('run.toml', BRISK_RUN);
const on = (db) => ['--db', db, '--threads', 1];

function unbroken(name, generations) {
  box.ok('evolve', config, '--db', name, '--generations', generations, '--threads', 2);
  return history(box.path(name));
}

function hasRun(path) {
  try {
    return query(path, 'SELECT id FROM runs').length > 0;
  } catch {
    return false;
  }
}

test('a run that is killed at 20 seeded moments ends as the unbroken run does', LONG, async () => {
  // Moments count the run's writes, so that they fall in and around them on any machine.
  const moment = fc.record({ writes: fc.integer({ min: 1, max: 40 }), delay: fc.nat(20) });
  const path = box.path('killed.db');
  let [hasBegun, finishedAt] = [false, 0];
  for (const [at, { writes, delay }] of (
    await fc.sample(fc.noBias(moment), { numRuns: 20 })
  ).entries()) {
    hasBegun ||= hasRun(path);
    // On a busy machine every kill might come before the first generation.
    if (at === 10) {
      finishedAt = reached(path) + 2;
      box.ok('resume', ...on(path), '--generations', finishedAt);
    }
    const words = hasBegun ? ['resume'] : ['evolve', config];
    let seen = 0;
    const watcher = watch(box.folder, () => {
      if (++seen !== writes) return;
      if (delay < 10) run.stop('SIGKILL');
      else setTimeout(() => run.stop('SIGKILL'), 3 * delay);
    });
    const run = follow(box.start(...words, ...on(path), ...ENDLESS));
    const end = await run.ended;
    watcher.close();
    expect(end, run.output()).toBe('SIGKILL');
  }
  expect(reached(path)).toBeGreaterThan(0);
  const [{ state }] = box.json('status', '--db', path);
  expect(state).toBe(reached(path) > finishedAt ? 'stopped' : 'finished');

  const generations = reached(path) + 2;
  box.ok('resume', ...on(path), '--generations', generations);
  expect(readdirSync(box.folder).filter((name) => name.startsWith('killed.db-'))).toEqual([]);
  expectSound(path);
  expect(history(path)).toEqual(unbroken('unbroken.db', generations));
});

test('a disk that takes no more ends the run clearly, and the run goes on later', () => {
  const words = [MAIN, 'evolve', config, ...on('full.db'), ...ENDLESS].map(String);
  const { status, stderr } = spawnSync(
    'bash',
    ['-c', 'ulimit -f 600 && exec "$@"', '-', process.execPath, ...words],
    { cwd: box.folder, encoding: 'utf8' },
  );
  expect(stderr).toMatch(/corebreeder: full\.db: .*the disk may be full.*\n$/);
  expect(status).toBe(1);
  const path = box.path('full.db');
  expectSound(path);
  expect(reached(path)).toBeGreaterThanOrEqual(0);

  const generations = reached(path) + 1;
  box.ok('resume', ...on(path), '--generations', generations);
  expect(history(path)).toEqual(unbroken('roomy.db', generations));
});

describe('while a run is being written', () => {
  test(
    'a second writer is refused by name; readers, copies and other runs work',
    LONG,
    async () => {
      const path = box.path('busy.db');
      const writer = follow(box.start('evolve', config, ...on(path), ...ENDLESS));
      await eventually(() => reached(path)).toBeGreaterThan(0);

      const second = box.run('resume', ...on(path), ...ENDLESS);
      expect(second.stderr).toContain(
        `run 1 is being written by process ${writer.child.pid} on ${hostname()}`,
      );
      expect(second.status).toBe(1);

      expect(box.json('status', '--db', path)[0].state).toBe('running');
      expect(box.json('status', '--db', path)[0].generation).toBeGreaterThan(0);
      box.ok('copy', '--db', path, '-o', 'snapshot.db');
      box.ok('evolve', config, ...on(path), '--generations', 1);
      expect(reached(path, 2)).toBe(1);

      // With no terminal, as under nohup, a hang-up does not concern it.
      writer.child.kill('SIGHUP');
      const before = reached(path);
      await eventually(() => reached(path)).toBeGreaterThan(before + 1);
      expect(await writer.stop('SIGINT')).toBe(0);
      expect(writer.output()).toContain('To go on: corebreeder resume');

      expectSound(box.path('snapshot.db'));
      box.ok('resume', ...on('snapshot.db'), '--generations', reached(path));
      expect(history(box.path('snapshot.db'))).toEqual(history(path));
    },
  );
});
