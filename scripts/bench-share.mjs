// How much of the cores' time does `evolve` spend inside the simulators?
//   node scripts/bench-share.mjs [--hill nano] [--time 1m] [--threads 2] [-- MORE FLAGS OF evolve]
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { table } from '../dist/cli/output.js';
import { busiestThreadsOf, corebreederUnder, sampleDuring, scratchFolder } from './measure.mjs';

/** The methods by which the search enters a simulator. */
const ENTRIES = new Set(['load', 'playGame', 'playMatch']);
/** At 5 ms the profiler itself takes over 2% of the cores. */
const SAMPLE_MICROSECONDS = 20_000;
const SHOWN = 12;

const { values: flags, positionals: more } = parseArgs({
  allowPositionals: true,
  options: {
    hill: { type: 'string', default: 'nano' },
    time: { type: 'string', default: '1m' },
    threads: { type: 'string', default: '2' },
  },
});

/** Adds a thread's samples to the counts, by function outside the simulators. Idle ones are left out. */
function count(nodes, counts) {
  const byId = new Map(nodes.map((node) => [node.id, node]));
  const visit = ({ callFrame: { functionName, url }, hitCount = 0, children = [] }, wasInside) => {
    const isInside = wasInside || ENTRIES.has(functionName) || url.startsWith('wasm:');
    const name = isInside ? 'simulators' : `${functionName} ${url.split('/').at(-1)}`;
    if (functionName !== '(idle)') counts.set(name, (counts.get(name) ?? 0) + hitCount);
    for (const child of children) visit(byId.get(child), isInside);
  };
  visit(nodes[0], false);
}

const folder = scratchFolder();
const words = Object.entries(flags).flatMap(([name, value]) => [`--${name}`, value]);
const run = corebreederUnder(
  ['--cpu-prof', `--cpu-prof-dir=${folder}`, `--cpu-prof-interval=${SAMPLE_MICROSECONDS}`],
  ['evolve', '--db', join(folder, 'share.db'), '--seed', 1, ...words, ...more],
);
const threads = Number(flags.threads);
const samples = await sampleDuring(run, 250, () => ({
  workers: busiestThreadsOf(run.child, threads),
}));

// A profile cannot see a thread wait for a core, so the workers' time comes from the system.
const ofWorkers = ({ workers }) => workers.reduce((sum, { seconds }) => sum + seconds, 0);
const last = samples.reduce((most, each) => (ofWorkers(each) > ofWorkers(most) ? each : most));
const busy = ofWorkers(last) / (threads * last.at);

const counts = new Map();
for (const name of readdirSync(folder)) {
  // The second number from the end is the thread's, and the main thread's is 0.
  if (/\.[1-9]\d*\.\d+\.cpuprofile$/.test(name)) {
    count(JSON.parse(readFileSync(join(folder, name))).nodes, counts);
  }
}
const total = [...counts.values()].reduce((sum, hits) => sum + hits, 0);
if (total === 0) throw new Error('the workers left no profile: use --threads 2 or more');
const percent = (share) => `${(100 * share).toFixed(1)}%`;
const rows = [...counts]
  .sort((a, b) => b[1] - a[1])
  .slice(0, SHOWN)
  .map(([name, hits]) => [percent((busy * hits) / total), name]);
console.log(table(['share', 'of all cores'], [...rows, [percent(1 - busy), 'not in a worker']]));
