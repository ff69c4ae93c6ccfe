// How well does a run use two threads? Plays the same generations on one and on two.
//   node scripts/bench-threads.mjs [--hill nano] [--generations 6] [-- MORE FLAGS OF evolve]
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { corebreeder, generationsOf, sampleDuring, scratchFolder } from './measure.mjs';

const { values, positionals: more } = parseArgs({
  allowPositionals: true,
  options: {
    hill: { type: 'string', default: 'nano' },
    generations: { type: 'string', default: '6' },
  },
});

const [rates, laterRates] = [[], []];
for (const threads of [1, 2]) {
  const db = join(scratchFolder(), 'threads.db');
  const flags = ['--hill', values.hill, '--generations', values.generations, '--threads', threads];
  const samples = await sampleDuring(
    corebreeder('evolve', '--db', db, '--seed', 1, ...flags, ...more),
    200,
  );
  const generations = await generationsOf(db);
  const { rounds, seconds, champion } = generations.at(-1);
  const middle = generations[generations.length >> 1];
  laterRates.push((rounds - middle.rounds) / (seconds - middle.seconds));
  const megabytes = Math.max(...samples.map(({ memory }) => memory)) / 1e6;
  rates.push(rounds / seconds);
  console.log(
    `${threads}: ${Math.round(rounds / seconds)} rounds/s for ${seconds.toFixed(1)} s, ${Math.round(megabytes)} MB, champion ${champion}`,
  );
}
// At first V8 compiles a lot, which one thread leaves to the idle core.
const [whole, later] = [rates, laterRates].map(([one, two]) => (two / one).toFixed(2));
console.log(
  `Two threads play ${whole} times the rounds per second of one, and ${later} times in the second half.`,
);
