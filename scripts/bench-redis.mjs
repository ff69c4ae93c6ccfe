// What does Redis cost? Plays the same run on the local pool and on a worker, by turns.
//   node scripts/bench-redis.mjs [--hill 94nop] [--threads 2] [--generations 30] [--pairs 3]
//                                [-- MORE FLAGS OF evolve]
import { deepStrictEqual } from 'node:assert';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { corebreeder, generationsOf, median, sampleDuring, scratchFolder } from './measure.mjs';
import { freePort, startRedis } from './redis-server.mjs';

const { values: flags, positionals: more } = parseArgs({
  allowPositionals: true,
  options: {
    hill: { type: 'string', default: '94nop' },
    threads: { type: 'string', default: '2' },
    generations: { type: 'string', default: '30' },
    pairs: { type: 'string', default: '3' },
  },
});
const folder = scratchFolder();

/** The clock starts after the founders, when every process is up. */
async function measure(name, ...where) {
  const path = join(folder, `${name}.db`);
  const words = ['--hill', flags.hill, '--generations', flags.generations, '--seed', 1];
  const run = corebreeder('evolve', '--db', path, ...words, ...where, ...more);
  const samples = await sampleDuring(run, 100);
  const rows = await generationsOf(path);
  // Its share is that of the second half, when the tasks have grown to their size.
  const [middle, end] = [samples[samples.length >> 1], samples.at(-1)];
  return {
    seconds: rows.at(-1).seconds - rows[0].seconds,
    share: (end.cpu - middle.cpu) / (end.at - middle.at),
    lineage: rows.map(({ warriors, champion }) => [warriors, champion]),
  };
}

const port = await freePort();
const url = `redis://127.0.0.1:${port}`;
const killRedis = await startRedis(port);
process.on('exit', killRedis);
const pairs = [];
for (let pair = 0; pair < Number(flags.pairs); pair++) {
  const local = await measure(`local-${pair}`, '--threads', flags.threads);
  // A new worker each time, so that it starts as cold as the local pool.
  const worker = corebreeder('worker', '--redis', url, '--threads', flags.threads);
  const remote = await measure(`redis-${pair}`, '--redis', url);
  worker.child.kill();
  await worker.ended;
  deepStrictEqual(remote.lineage, local.lineage);
  console.log(`local ${local.seconds.toFixed(1)} s, through Redis ${remote.seconds.toFixed(1)} s`);
  pairs.push({ cost: remote.seconds / local.seconds - 1, share: remote.share });
}
await killRedis();

const [cost, share] = ['cost', 'share'].map((key) => median(pairs.map((pair) => pair[key])));
console.log(`Redis costs ${(100 * cost).toFixed(1)}% on ${flags.hill}; the target is 10% at most.`);
console.log(
  `Feeding ${flags.threads} threads, the coordinator takes ${(100 * share).toFixed(1)}% of a core.`,
);
console.log(
  `So it can feed about ${Math.floor(flags.threads / share)} threads with tasks of this size.`,
);
if (cost > 0.1) process.exitCode = 1;
