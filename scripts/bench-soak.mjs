// Does a long run stay flat? Compares it at a tenth of its time and at its end, and projects its size.
//   node scripts/bench-soak.mjs [--time 30m] [--hill nano] [--threads 2] [-- MORE FLAGS OF evolve]
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { table } from '../dist/cli/output.js';
import { parseDuration } from '../dist/runs/inputs/duration.js';
import { corebreeder, generationsOf, median, sampleDuring, scratchFolder } from './measure.mjs';

const TARGET = { drift: 0.2, gigabytes: 2 };
const { values: flags, positionals: more } = parseArgs({
  allowPositionals: true,
  options: {
    time: { type: 'string', default: '30m' },
    hill: { type: 'string', default: 'nano' },
    threads: { type: 'string', default: '2' },
  },
});
const seconds = parseDuration(flags.time);
const path = join(scratchFolder(), 'soak.db');
const sizeOf = (file) => statSync(file, { throwIfNoEntry: false })?.size ?? 0;

const words = Object.entries(flags).flatMap(([name, value]) => [`--${name}`, value]);
const run = corebreeder('evolve', '--db', path, '--seed', 1, ...words, ...more);
const samples = await sampleDuring(run, 250, () => ({ wal: sizeOf(`${path}-wal`) }));
const generations = await generationsOf(path);

const cpuAt = (second) => (samples.find(({ at }) => at >= second) ?? samples.at(-1)).cpu;

/** The fifteenth of the run that ends at this time: of 30 minutes, the two before it. */
function windowBefore(end) {
  const start = end - seconds / 15;
  const inside = samples.filter(({ at }) => at > start && at <= end);
  // Whole generations that cover the window, and so at least one.
  const last =
    generations.find((row) => row.number > 0 && row.seconds >= end) ?? generations.at(-1);
  const first =
    generations.findLast((row) => row.seconds <= start && row !== last) ?? generations[0];
  return {
    end,
    generation: last.number,
    warriors: last.warriors,
    memory: median(inside.map(({ memory }) => memory)),
    wal: Math.max(...inside.map(({ wal }) => wal)),
    perGeneration: (last.seconds - first.seconds) / (last.number - first.number),
    // On a shared machine only this one shows the run's own drift.
    cpuPerGeneration: (cpuAt(last.seconds) - cpuAt(first.seconds)) / (last.number - first.number),
  };
}

const windows = Array.from({ length: 10 }, (_, tenth) =>
  windowBefore(((tenth + 1) * seconds) / 10),
);
const megabytes = (bytes) => (bytes / 1e6).toFixed(1);
const rows = windows.map(
  ({ end, generation, warriors, memory, wal, perGeneration, cpuPerGeneration }) => [
    Math.round(end),
    generation,
    warriors,
    megabytes(memory),
    megabytes(wal),
    perGeneration.toFixed(3),
    cpuPerGeneration.toFixed(3),
  ],
);
console.log(
  table(
    ['second', 'generation', 'warriors', 'memory MB', 'WAL MB', 's/generation', 'CPU s/generation'],
    rows,
  ),
);

const growth = (key) => windows[9][key] / windows[0][key] - 1;
const percent = (share) => `${share > 0 ? '+' : ''}${(100 * share).toFixed(1)}%`;
const gigabytes = (sizeOf(path) / 1e9) * ((2 * 36_000) / samples.at(-1).cpu);
console.log(
  `\nFrom the first row to the last: memory ${percent(growth('memory'))}, time per generation ${percent(growth('perGeneration'))} (CPU ${percent(growth('cpuPerGeneration'))}).`,
);
console.log(
  `The database has ${megabytes(sizeOf(path))} MB; at this rate ten hours of two full cores make ${gigabytes.toFixed(2)} GB.`,
);
const isFlat = ['memory', 'perGeneration'].every((key) => growth(key) <= TARGET.drift);
if (!isFlat || gigabytes >= TARGET.gigabytes) {
  console.log(
    `That misses the target: ${percent(TARGET.drift)} at most, and under ${TARGET.gigabytes} GB.`,
  );
  process.exitCode = 1;
}
