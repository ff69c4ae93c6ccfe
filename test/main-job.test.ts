// CI runs this on every supported Node.js.
import { expect, onTestFinished, test } from 'vitest';
import { projectPath, sandbox } from './support/cli.ts';
import { ENDLESS, eventually, follow, LONG, reached } from './support/runs.ts';
import { startViewer } from './support/viewer.ts';

const box = sandbox();
const POLLS = 200;

test('a run is watched, stopped, resumed, replayed and exported', LONG, async () => {
  const opponents = ['--opponents', projectPath('populations/nano/starters')];
  const run = follow(
    box.start('evolve', '--hill', 'nano', ...opponents, '--threads', 2, '--seed', 1, ...ENDLESS),
  );
  const database = box.path('corebreeder.db');
  await eventually(() => reached(database)).toBeGreaterThan(0);
  const viewer = await startViewer(box);
  onTestFinished(() => viewer.stop());
  const get = async (path) => {
    // While a command blocks this process, the server would time out a kept connection.
    const response = await fetch(viewer.url + path, { headers: { connection: 'close' } });
    const text = await response.text();
    expect(response.status, text).toBe(200);
    return text;
  };
  expect(await get('')).toContain('<script');
  await get('api/runs/1/overview');
  expect(await run.stop('SIGINT')).toBe(0);

  const generation = reached(database) + 1;
  const [result] = box.json('resume', '--generations', generation);
  expect(result.generation).toBe(generation);
  for (let poll = 0; poll < POLLS; poll++) await get('api/runs/1/overview');
  await get(`api/runs/1/warriors/${result.champion}/family`);
  expect(await viewer.stop()).toBe(0);

  box.ok('replay');
  box.ok('export', '-o', 'best.red');
  const [{ score, margin }] = box.json('score', '--hill', 'nano', 'best.red', ...opponents);
  expect(Math.abs(score - result.score)).toBeLessThan(margin + result.margin + 0.01);
});
