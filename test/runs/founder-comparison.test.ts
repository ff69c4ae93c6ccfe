import { expect, test } from 'vitest';
// The built code: its threads cannot load TypeScript.
import { startRun } from '../../dist/index.js';
import {
  chooseResult,
  compareWithFounder,
  scoreWithinWork,
} from '../../dist/runs/founder-comparison.js';
import { withDatabase } from '../../dist/store/database.js';
import { RunReader } from '../../dist/store/run-reader.js';
import { job } from '../../src/battle/batch.ts';
import { assemble, getHill } from '../../src/index.ts';
import { specOf } from '../../src/machines/registry.ts';
import { sandbox } from '../support/cli.ts';

const box = sandbox();
const imp = box.path(box.write('imp.red', 'mov.i 0, 1\n'));
const options = {
  ...{ hill: 'nano', seed: 1, threads: 1, from: imp, opponents: imp },
  search: { generationWork: 2e6 },
};
const db = box.path('run.db');

test('a finished run has the comparison, and a stopped one has none', async () => {
  const result = await (await startRun({ ...options, db, generations: 0 })).finished;
  expect(result.founder).toMatchObject({ score: 100, margin: 0 });
  expect(result.founder.champion.score).toBe(result.latest.champion.score);
  const run = await startRun({ ...options, db: box.path('stopped.db'), time: '1h' });
  for await (const _ of run) run.stop();
  expect(await run.finished).toMatchObject({ state: 'stopped', founder: undefined });
});

test('a source is replaced only by a champion that beat it', () =>
  withDatabase(db, 'read', (database) => {
    const run = new RunReader(database);
    const choose = (score) =>
      chooseResult(run, 9, { id: 1, file: imp, score: 150, champion: { score } });
    expect([149, 150, 151].map(choose)).toEqual([1, 1, 9]);
  }));

test('a stop abandons it in silence, and a failure is a note', () =>
  withDatabase(db, 'read', async (database) => {
    const [run, stopping, notes] = [new RunReader(database), new AbortController(), []];
    const compare = (signal) => compareWithFounder(run, signal, (note) => notes.push(note));
    const comparison = compare(stopping.signal);
    stopping.abort();
    expect([await comparison, notes]).toEqual([undefined, []]);

    const setup = run.setup();
    run.setup = () => ({ ...setup, hill: { name: 'gone', settings: {} } });
    expect(await compare(new AbortController().signal)).toBeUndefined();
    expect(notes).toEqual([expect.stringMatching(/not compared with the best founder: .*gone/)]);
  }));

test('the matches are shortened to fit the work, and given up if one round does not', async () => {
  const hill = getHill('nano');
  const programs = ['add #4, 2\nmov 1, @1\njmp -2', 'jmp 0'].map(
    (source) => assemble(hill, source).program,
  );
  const play = job.prepare({ hill: specOf(hill), opponents: programs });
  const within = (maxWork) =>
    scoreWithinWork(async (candidates, schedule) => play({ candidates, schedule }), {
      hill,
      programs,
      opponents: programs,
      rounds: hill.placements,
      seed: 1,
      maxWork,
    });
  const [exact, capped] = [await within(1e9), await within(1e5)];
  expect(exact.map(({ margin }) => margin)).toEqual([0, 0]);
  for (const [at, { score, margin }] of capped.entries()) {
    // Twice the margin is four standard errors.
    expect(Math.abs(score - exact[at].score)).toBeLessThan(2 * margin);
  }
  expect(await within(1e5)).toEqual(capped);
  await expect(within(10)).rejects.toThrow('too much work');
});
