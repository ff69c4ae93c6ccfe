// Plays the recorded two-player corpus duels of hill 42, or duels among the championship entries,
// here and on 42's reference VM.
// Run `npm run build` first. Both sides are measured in CPU time, compiler threads included.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { corewarHills } from '../dist/machines/corewar/hills.js';
import { championshipEntries, playOnPeer } from './reference-vm.mjs';

const USAGE =
  'usage: node scripts/bench-cor.mjs REFERENCE_VM DATA_FOLDER [--championship] [--sample ROWS]';

function recordedDuels(folder) {
  return readFileSync(join(folder, 'battles-42.jsonl'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line))
    .filter(({ kind, players }) => kind === 'corpus' && players.length === 2)
    .map(({ id, players }) => ({
      id,
      paths: players.map(({ file }) => join(folder, 'champions', file)),
    }));
}

/** Each entry against the one that is half the list further on. */
function championshipDuels(folder) {
  const entries = championshipEntries(folder);
  return entries.map((entry, at) => {
    const paths = [entry, entries[(at + (entries.length >> 1)) % entries.length]];
    return { id: paths.join(' against '), paths };
  });
}

function evenSample(duels, sample) {
  const length = Math.min(sample, duels.length);
  return Array.from({ length }, (_, index) => duels[Math.floor((index * duels.length) / length)]);
}

function cpuSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

function playHere(hill, simulator, { paths }) {
  const start = cpuSeconds();
  const fighters = paths.map((name) =>
    simulator.load(hill.files.read({ name, bytes: readFileSync(name) }).program),
  );
  const { standings, work } = simulator.playMatch(fighters, { rounds: 1, seed: 0 });
  const winner = standings.findIndex(({ wins }) => wins === 1) + 1;
  return { winner, work, seconds: cpuSeconds() - start };
}

const sum = (runs, field) => runs.reduce((total, run) => total + run[field], 0);

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { sample: { type: 'string', default: 'Infinity' }, championship: { type: 'boolean' } },
});
if (positionals.length !== 2 || !(Number(values.sample) >= 1)) {
  console.error(USAGE);
  process.exit(2);
}
const [peer, data] = positionals;
const duelsIn = values.championship ? championshipDuels : recordedDuels;
const duels = evenSample(duelsIn(join(data, 'corewar')), Number(values.sample));

const hill = corewarHills.find(({ name }) => name === '42');
const simulator = hill.createSimulator();
const ours = duels.map((duel) => playHere(hill, simulator, duel));
const wholeProcess = cpuSeconds();
const peakMegabytes = process.resourceUsage().maxRSS / 1024;
const theirs = duels.map((duel) => playOnPeer(peer, duel.paths));

const ratios = duels.map((_, at) => theirs[at].seconds / ours[at].seconds).sort((a, b) => a - b);
const disputed = duels.filter((_, at) => ours[at].winner !== theirs[at].winner);
const peerSeconds = sum(theirs, 'seconds');
console.log(`duels              ${duels.length}, of which ${disputed.length} with another winner`);
console.log(`reference VM       ${peerSeconds.toFixed(2)} s`);
console.log(`corebreeder        ${wholeProcess.toFixed(2)} s, the whole process`);
console.log(`total ratio        ${(peerSeconds / wholeProcess).toFixed(1)}`);
console.log(`median duel ratio  ${ratios[ratios.length >> 1].toFixed(1)}`);
console.log(`peak memory        ${peakMegabytes.toFixed(0)} MB`);
console.log(
  `unit of work       ${((sum(ours, 'seconds') / sum(ours, 'work')) * 1e9).toFixed(1)} ns`,
);
for (const { id } of disputed) console.error(`${id}: the winners differ`);
process.exitCode = disputed.length > 0 ? 1 : 0;
