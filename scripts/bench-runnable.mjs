// Does a run have work for all its threads? Counts the workers that run or wait only for a core.
//   node scripts/bench-runnable.mjs [--threads 32] [--time 2m] [--after 2m] [-- MORE FLAGS OF evolve]
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { parseDuration } from '../dist/runs/inputs/duration.js';
import { busiestThreadsOf, corebreeder, median, sampleDuring, scratchFolder } from './measure.mjs';

const text = (fallback) => ({ type: 'string', default: fallback });
const { values: flags, positionals: more } = parseArgs({
  allowPositionals: true,
  options: { hill: text('94nop'), threads: text('32'), time: text('2m'), after: text('2m') },
});

const { after, ...passedOn } = flags;
const words = Object.entries(passedOn).flatMap(([name, value]) => [`--${name}`, value]);
const db = join(scratchFolder(), 'runnable.db');
const run = corebreeder('evolve', '--db', db, '--seed', 1, ...words, ...more);
const all = await sampleDuring(run, 250, () => ({
  runnable: busiestThreadsOf(run.child, Number(flags.threads)).filter((each) => each.isRunnable)
    .length,
}));

const samples = all.filter(
  ({ cpu, at }) => cpu >= parseDuration(after) && at <= parseDuration(flags.time),
);
if (samples.length < 2) throw new Error(`the run ended before it had used ${after} of CPU time`);
const counts = samples.map(({ runnable }) => runnable);
const mean = counts.reduce((a, b) => a + b) / counts.length;
const [first, last] = [samples[0], samples.at(-1)];
const cores = (last.cpu - first.cpu) / (last.at - first.at);
console.log(
  `After ${after} of CPU time, ${mean.toFixed(1)} of ${flags.threads} threads were runnable (median ${median(counts)} of ${counts.length} samples), and ${cores.toFixed(2)} cores busy.`,
);
