import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { MAIN, projectPath, sandbox } from '../support/cli.ts';
import { requireFeature } from '../support/requirements.ts';
import { BRISK_RUN, ENDLESS, eventually, expectSound, follow, reached } from '../support/runs.ts';

requireFeature('python');

const box = sandbox();
const config = box.write('run.toml', BRISK_RUN);

async function onTerminal(flags, ...words) {
  const line = [
    projectPath('test/support/terminal.py'),
    ...flags,
    process.execPath,
    MAIN,
    ...words,
  ];
  const terminal = follow(spawn('python3', line.map(String), { cwd: box.folder }));
  await terminal.says('process ');
  const pid = Number(/process (\d+)/.exec(terminal.output())[1]);
  onTestFinished(() => {
    if (terminal.child.exitCode === null) process.kill(pid, 'SIGKILL');
  });
  return {
    ...terminal,
    interrupt: () => process.kill(pid, 'SIGINT'),
    close() {
      terminal.child.stdin.end();
      return terminal.says('closed\n');
    },
    status: () => terminal.ended.then(() => Number(/status (-?\d+)\n/.exec(terminal.output())[1])),
  };
}

test('closing the terminal stops a run cleanly, and its champion is written', async () => {
  const path = box.path('front.db');
  const run = await onTerminal(
    [],
    'evolve',
    config,
    '--db',
    path,
    '--threads',
    1,
    '-o',
    'best.smt',
    ...ENDLESS,
  );
  await eventually(() => reached(path)).toBeGreaterThan(0);
  await run.close();
  expect(await run.status()).toBe(0);
  expectSound(path);
  expect(readFileSync(box.path('best.smt'), 'utf8')).toBe(box.ok('export', '--db', path));
});

test('under a nohup that leaves the input on the terminal, a run goes on and ends well', async () => {
  const path = box.path('night.db');
  const run = await onTerminal(
    ['--nohup'],
    'evolve',
    config,
    '--db',
    path,
    '--threads',
    1,
    ...ENDLESS,
  );
  await eventually(() => reached(path)).toBeGreaterThan(0);
  await run.close();
  const before = reached(path);
  await eventually(() => reached(path)).toBeGreaterThan(before + 2);
  run.interrupt();
  expect(await run.status()).toBe(0);
});

test('so does any other command', async () => {
  const viewer = await onTerminal(['--nohup'], 'view');
  await viewer.says('Open this address');
  await viewer.close();
  expect((await fetch(/http:\S+/.exec(viewer.output())[0])).status).toBe(200);
  viewer.interrupt();
  expect(await viewer.status()).toBe(0);
});
