// How much sooner would a run get there on more threads? It makes a real run, notes what each task cost
// its worker and the coordinator, and plays those costs again on a virtual clock.
//   node scripts/bench-scaling.mjs --opponents DIR [--hill 94nop] [--cpu-time 1h] [--threads 2]
//     [--window-scale 1] [--db FILE]
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { openPool } from '../dist/battle/pool.js';
import { table } from '../dist/cli/output.js';
import { breed, isStoringDue } from '../dist/runs/breed.js';
import { formatDuration, parseDuration } from '../dist/runs/inputs/duration.js';
import { release } from '../dist/runs/inputs/package.js';
import { completeRequest } from '../dist/runs/request.js';
import { setupFrom } from '../dist/runs/setup.js';
import { withDatabase } from '../dist/store/database.js';
import { RunReader } from '../dist/store/run-reader.js';
import { RunWriter } from '../dist/store/run-writer.js';
import { scratchFolder } from './measure.mjs';
import { job, threadSeconds } from './timed-job.mjs';

const text = (fallback) => ({ type: 'string', default: fallback });
const { values: flags } = parseArgs({
  options: {
    ...{ hill: text('94nop'), opponents: text(), seed: text('1'), threads: text('2') },
    ...{
      'cpu-time': text('1h'),
      'window-scale': text('1'),
      db: text(join(scratchFolder(), 'scaling.db')),
    },
  },
});
const THREADS = [2, 8, 32, 64, 256, 1024];
const sum = (values) => values.reduce((a, b) => a + b, 0);

/**
 * Per task: the results told before it was planned, the run's work then, its worker's time, the
 * coordinator's time since the task before, and the time that a checkpoint took about then.
 */
async function timedRun(database, id, setup, state, isEnough) {
  const [tasks, stopping] = [[], new AbortController()];
  const pool = openPool(job, setup, Number(flags.threads));
  const writer = new RunWriter(database, id);
  let [before, checkpoint] = [threadSeconds(), 0];
  const evaluator = {
    close: () => pool.close(),
    async run(task) {
      const coordinator = threadSeconds() - before;
      before += coordinator;
      const told = tasks.length - state.tasks.indexOf(task);
      const cost = { told, work: state.work, coordinator, checkpoint };
      tasks.push(cost);
      const result = await pool.run(task);
      cost.worker = result.seconds;
      if (isEnough(tasks)) stopping.abort();
      return result;
    },
  };
  // Rows cost the same on any number of threads, but checkpoints come by the clock: so they are timed apart.
  const timedWriter = {
    end: (...rest) => writer.end(...rest),
    record(generations, ...rest) {
      writer.record(generations, ...rest);
      const start = threadSeconds();
      writer.record([], ...rest);
      checkpoint = threadSeconds() - start;
      before += 2 * checkpoint;
    },
  };
  const breeding = { setup, state, evaluator, limits: {}, isLocal: true, stop: stopping.signal };
  await breed(new RunReader(database, id), timedWriter, { ...breeding, onReport() {} });
  return tasks;
}

/**
 * Tasks go out in order to the thread that is free first. A thread also waits out the coordinator's
 * time for its task, and every thread waits out each checkpoint.
 */
function virtualSeconds(tasks, threads) {
  const free = new Array(threads).fill(0);
  const toldBy = [0];
  let [planned, stored, paused] = [0, 0, 0];
  for (const { told, worker, coordinator, checkpoint } of tasks) {
    planned = Math.max(planned, toldBy[told]) + coordinator;
    if (isStoringDue(1000 * (planned - stored), 1000 * checkpoint) && threads > 1) {
      [stored, paused] = [planned, paused + checkpoint];
    }
    const end = Math.max(planned, free.pop() + coordinator) + worker;
    free.splice(free.findLastIndex((time) => time > end) + 1, 0, end);
    toldBy.push(Math.max(toldBy.at(-1), end));
  }
  return toldBy.at(-1) + paused;
}

const { hill, opponents, db } = flags;
const search = { windowScale: Number(flags['window-scale']) };
const request = await completeRequest({ hill, opponents, seed: Number(flags.seed), search });
const setup = await setupFrom(request, { threads: 1, notify: console.error });
const budget = parseDuration(flags['cpu-time']);
const usedSeconds = () => sum(Object.values(process.cpuUsage())) / 1e6;
const create = (database) => RunWriter.create(database, setup, {}, release()).id;

const tasks = await withDatabase(db, 'create', async (database) => {
  const run = new RunReader(database, create(database));
  const isEnough = () => usedSeconds() > budget;
  const planned = await timedRun(database, run.info.id, setup, run.state(), isEnough);
  const played = planned.findIndex(({ worker }) => worker === undefined);
  return planned.slice(0, played);
});
console.log(
  `${formatDuration(usedSeconds())} of CPU time: ${tasks.length} tasks, ${Math.round(process.resourceUsage().maxRSS / 1000)} MB of memory at most, ${(statSync(db).size / 1e6).toFixed(1)} MB of database.`,
);
const speedUps = (tasksOf) => {
  const alone = virtualSeconds(tasksOf(), 1);
  return THREADS.map((threads) => (alone / virtualSeconds(tasksOf(), threads)).toFixed(1));
};
const header = ['CPU time', ...THREADS.map((threads) => `${threads} threads`)];
const measured = [1 / 64, 1 / 8, 1].map((share) => {
  const some = tasks.filter(({ work }) => work <= share * tasks.at(-1).work);
  return [formatDuration(sum(some.map(({ worker }) => worker))), ...speedUps(() => some)];
});
console.log(table(header, measured));
