import { expect, test } from 'vitest';
// The built library: its threads cannot load TypeScript.
import { readRun, resumeRun, startRun } from '../../dist/index.js';
import { planCheck } from '../../src/runs/tuning.ts';
import { sandbox } from '../support/cli.ts';

const box = sandbox();
const options = { hill: 'nano', seed: 1, threads: 1, search: { generationWork: 8e6 } };

test('a program starts a run, follows it, stops it, resumes it and reads it', async () => {
  const db = box.path('run.db');
  const notes = [];
  const run = await startRun({ ...options, db, time: '1h', onNote: (note) => notes.push(note) });
  const reports = [];
  for await (const report of run) {
    if (reports.push(report) > 1) continue;
    expect((await readRun({ db })).state).toBe('running');
    run.stop();
  }
  const stopped = await run.finished;
  expect(stopped).toMatchObject({ id: 1, state: 'stopped', latest: reports.at(-1) });
  expect(notes).toEqual([expect.stringContaining('Run 1 on hill nano')]);

  const resumed = await resumeRun({ db, threads: 1, generations: reports.length + 1 });
  for await (const report of resumed) reports.push(report);
  const { history, state, champion, archive } = await readRun({ db, run: 1 });
  expect(history).toEqual(reports);
  expect(history.map(({ generation }) => generation)).toEqual([...reports.keys()]);
  expect(state).toBe('finished');
  expect(archive[0]).toEqual({ ...history.at(-1).champion, program: champion.program });
});

test('a signal stops a run', async () => {
  const run = await startRun({
    ...options,
    db: box.path('signal.db'),
    signal: AbortSignal.abort(),
  });
  expect(await run.finished).toMatchObject({ state: 'stopped', latest: undefined, archive: [] });
});

test.each([
  [
    () => startRun({ hill: 'nano', generation: 1 }),
    'no option "generation". Did you mean "generations"?',
  ],
  [() => startRun({ hill: 'nano', search: { efort: 1 } }), 'no option "search.efort"'],
  [() => startRun({ hill: 'nano', time: 'soon' }), '"soon" is not a time'],
  [() => resumeRun({ seed: 1 }), 'resumeRun: there is no option "seed"'],
  [() => resumeRun({ db: box.path('none.db') }), 'there is no such database'],
  [() => readRun({ run: 0 }), 'readRun: run: expected a whole number'],
])('bad options are refused: %#', async (call, message) => {
  await expect(call()).rejects.toThrow(message);
});

test("tune's closing check shrinks to fit its time on a slow machine", () => {
  expect(planCheck(0.0001, 100, 25).rounds).toBe(40);
  expect(planCheck(0.005, 100, 25)).toEqual({ rounds: 5, seconds: 5 });
  expect(planCheck(0.005, 100).rounds).toBe(40);
});
