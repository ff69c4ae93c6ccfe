import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { openPool } from '../../src/battle/pool.ts';
import { sandbox } from '../support/cli.ts';
import { job } from '../support/frail-job.mjs';
import { copyInstallation } from '../support/installation.ts';

const box = sandbox();
const triesOf = (value) => readFileSync(box.path(String(value))).length;

function open(threads, timeoutSeconds) {
  const news = [];
  const notify = (line) => news.push(line);
  const pool = openPool(job, box.folder, threads, { notify, timeoutSeconds });
  onTestFinished(() => pool.close());
  return { pool, news };
}

test('a thread that dies or throws is replaced, and its task is played again', async () => {
  const { pool, news } = open(2);
  const tasks = [
    { value: 1, mishap: 'exit', times: 2 },
    { value: 2, mishap: 'throw', times: 1 },
    { value: 3 },
  ];
  expect(await Promise.all(tasks.map((task) => pool.run(task)))).toEqual([2, 4, 6]);
  expect([1, 2, 3].map(triesOf)).toEqual([3, 2, 1]);
  expect(news).toContain('A thread crashed (Error: a bug). Its task starts again.');
});

test('a task that always crashes is refused with the cause, and the pool lives on', async () => {
  const { pool } = open(1);
  await expect(pool.run({ value: 4, mishap: 'throw', times: 99 })).rejects.toMatchObject({
    name: 'InputError',
    message: 'the same task crashed its thread 3 times (Error: a bug)',
  });
  expect(await pool.run({ value: 5 })).toBe(10);
});

test('bad input is not tried again', async () => {
  const { pool } = open(1);
  await expect(pool.run({ value: 6, mishap: 'refuse', times: 99 })).rejects.toThrow('bad input');
  expect(triesOf(6)).toBe(1);
});

test('a thread that hangs is replaced, and the tasks behind it are done', async () => {
  const { pool, news } = open(1, 0.5);
  const tasks = [{ value: 7, mishap: 'hang', times: 1 }, { value: 8 }];
  expect(await Promise.all(tasks.map((task) => pool.run(task)))).toEqual([14, 16]);
  expect(news[0]).toContain('gave no answer');
});

test('a task that is only slow finishes, however short the first deadline', async () => {
  const { pool, news } = open(1, 0.005);
  expect(await pool.run({ value: 9, mishap: 'dawdle', times: 99 })).toBe(18);
  expect(news.length).toBeGreaterThan(3);
});

test('closing abandons the running task and the waiting ones', async () => {
  const { pool, news } = open(1);
  const tasks = [10, 11, 12].map((value) => pool.run({ value, mishap: 'hang', times: 99 }));
  const outcomes = Promise.allSettled(tasks);
  await pool.close();
  expect((await outcomes).map(({ status }) => status)).toEqual(Array(3).fill('rejected'));
  expect(news).toEqual([]);
});

test('tasks are played in their order, and one that is tried again comes first', async () => {
  const { pool } = open(1);
  const done = [];
  const tasks = [{ value: 13, mishap: 'exit', times: 1 }, { value: 14 }, { value: 15 }];
  await Promise.all(tasks.map(async (task) => done.push(await pool.run(task))));
  expect(done).toEqual([26, 28, 30]);
});

test.each([
  ['is missing', (path) => rmSync(path), 'Cannot find module'],
  ['exits', (path) => writeFileSync(path, 'process.exit(7)'), 'exited with code: 7'],
])('a thread whose program %s is an error, and not a slow task', async (name, damage, cause) => {
  const dist = (...parts) => box.path(name, 'dist', ...parts);
  copyInstallation(box.path(name));
  damage(dist('battle/pool-worker.js'));
  const pool = (await import(dist('battle/pool.js'))).openPool(job, box.folder, 2);
  onTestFinished(() => pool.close());
  for (const { reason } of await Promise.allSettled(
    [16, 17, 18].map((value) => pool.run({ value })),
  )) {
    expect(reason.message).toMatch(new RegExp(`^a thread cannot start .*${cause}`));
  }
});
