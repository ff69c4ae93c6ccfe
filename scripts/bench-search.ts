// Compares configurations of the search, and prints the table of docs/search.md.
//   node scripts/bench-search.ts --hill tiny --warriors DIR --generations 40 [--seeds 1,2,3,4,5]
//     [--cpu-time 1m,10m] [--part train|test] [--rounds 200] [--build DIR] [--keep DIR] [NAME...]
// DIR/HILL has train/ and test/. Each NAME is a key of CONFIGURATIONS, or settings as JSON.
// --generations gives every run equal work. --build measures another built checkout.
import { mkdtempDisposableSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { parseArgs } from 'node:util';
import type { Program, RunSummary, StartOptions } from '../src/index.ts';
import { parseDuration } from '../src/runs/inputs/duration.ts';

const RANDOM: StartOptions = { from: 'random', designs: 'off' };
const CONFIGURATIONS: Record<string, StartOptions> = {
  default: {},
  'no opponents': { opponents: undefined },
  'no idioms': { search: { idioms: 'off' } },
  'no migration': { search: { migration: 0 } },
  'no elite islands': { search: { eliteShare: 0 } },
  'no random islands': { search: { randomShare: 0 } },
  'no join or embed': { search: { weights: { join: 0, embed: 0 } } },
  'no opponents, no league': { opponents: undefined, search: { league: false } },
  random: RANDOM,
  'random, no elite islands': { ...RANDOM, search: { eliteShare: 0 } },
  'random, no idioms': { ...RANDOM, search: { idioms: 'off' } },
};

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    hill: { type: 'string', default: 'tiny' },
    warriors: { type: 'string', default: '.' },
    generations: { type: 'string' },
    'cpu-time': { type: 'string', default: '1m' },
    seeds: { type: 'string', default: '1,2,3,4,5' },
    part: { type: 'string', default: 'train' },
    rounds: { type: 'string', default: '200' },
    build: { type: 'string', default: join(import.meta.dirname, '..') },
    keep: { type: 'string' },
  },
});
const library: typeof import('../src/index.ts') = await import(
  pathToFileURL(resolve(flags.build, 'dist/index.js')).href
);
const hill = library.getHill(flags.hill);
const limits = (flags.generations ?? flags['cpu-time']).split(',');

function readPrograms(part: string): Program[] {
  const directory = join(flags.warriors, hill.name, part);
  return readdirSync(directory).map(
    (file) => library.assemble(hill, readFileSync(join(directory, file)), file).program,
  );
}

/** Makes one run on one thread, and returns its summary at each of the limits. */
async function evolve(options: StartOptions): Promise<RunSummary[]> {
  using directory = mkdtempDisposableSync(join(tmpdir(), 'corebreeder-'));
  const db = join(directory.path, 'run.db');
  const opponents = join(flags.warriors, hill.name, 'train');
  const startUsage = process.cpuUsage();
  const isReached = (limit: string, generation: number): boolean => {
    const { user, system } = process.cpuUsage(startUsage);
    return flags.generations
      ? generation >= Number(limit)
      : (user + system) / 1e6 >= parseDuration(limit);
  };
  const run = await library.startRun({
    ...{ hill: hill.name, opponents, db, threads: 1, time: '500h' },
    ...options,
  });
  const summaries: RunSummary[] = [];
  for await (const { generation } of run) {
    while (summaries.length < limits.length && isReached(limits[summaries.length], generation)) {
      summaries.push(await library.readRun({ db }));
    }
    if (summaries.length === limits.length) run.stop();
  }
  await run.finished;
  return summaries;
}

const scoredAgainst = readPrograms(flags.part);
console.log(`| ${hill.name} | limit | score on ${flags.part}, by seed | median | mean |`);
console.log('| --- | --- | --- | --- | --- |');
for (const name of positionals.length > 0 ? positionals : ['default']) {
  const scores = limits.map((): number[] => []);
  for (const seed of flags.seeds.split(',').map(Number)) {
    const summaries = await evolve({ ...(CONFIGURATIONS[name] ?? JSON.parse(name)), seed });
    for (const [index, { champion }] of summaries.entries()) {
      if (!champion) throw new Error(`seed ${seed} has no champion at ${limits[index]}`);
      const rounds = Number(flags.rounds);
      const { score } = await library.score(hill, champion.program, scoredAgainst, { rounds });
      scores[index].push(score);
      const file = `${hill.name}-${name.replace(/\W+/g, '-')}-${limits[index]}-${seed}${hill.files.extension}`;
      if (flags.keep) writeFileSync(join(flags.keep, file), library.exportWarrior(hill, champion));
    }
  }
  for (const [index, row] of scores.entries()) {
    const median = row.toSorted((a, b) => a - b)[row.length >> 1];
    const mean = row.reduce((sum, score) => sum + score) / row.length;
    const cells = [
      row.map((score) => score.toFixed(1)).join(', '),
      median.toFixed(1),
      mean.toFixed(1),
    ];
    console.log(`| ${name} | ${limits[index]} | ${cells.join(' | ')} |`);
  }
}
