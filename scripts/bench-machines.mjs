// Instructions per second in battles, for every machine, beside the Redcode kernel in the same run.
//   node scripts/bench-machines.mjs
// Each hill plays a round robin of its starters. The plain engine counts the instructions once.
import { table } from '../dist/cli/output.js';
import { getHill } from '../dist/machines/registry.js';
import { WarriorReader } from '../dist/runs/inputs/warriors.js';
import { median } from './measure.mjs';

const HILLS = [
  '94nop',
  '84',
  '86',
  '88x',
  '94m',
  'dcorewars',
  'smite',
  'mit-2019',
  'mit-2020',
  'lame',
  'td8',
];
const MATCH = { rounds: 2, seed: 1984 };
const PASSES = 4;
const PASS_MILLISECONDS = 400;

function countInstructions(hill, programs) {
  let instructions = 0;
  for (let index = 0; index < MATCH.rounds; index++) {
    const round = hill.startRound(programs, MATCH, index);
    for (; !round.finished; round.step()) instructions += round.survivors().length;
  }
  return instructions;
}

function contestant(name) {
  const hill = getHill(name);
  const starters = new WarriorReader(hill, console.error).starters().map(({ program }) => program);
  const tables = starters.flatMap((first, at) =>
    hill.players > 2
      ? [Array.from({ length: hill.players }, (_, seat) => starters[(at + seat) % starters.length])]
      : starters.slice(at + 1).map((second) => [first, second]),
  );
  const instructions = tables.reduce((sum, programs) => sum + countInstructions(hill, programs), 0);
  const simulator = hill.createSimulator();
  const loaded = tables.map((programs) => programs.map((program) => simulator.load(program)));
  const rate = () => {
    const started = performance.now();
    let played = 0;
    while (performance.now() - started < PASS_MILLISECONDS) {
      for (const fighters of loaded) simulator.playMatch(fighters, MATCH);
      played += instructions;
    }
    return (1000 * played) / (performance.now() - started);
  };
  return { name, rate, rates: [] };
}

// The hills take turns, so that noise falls on all alike. The first pass only warms them up.
const contestants = HILLS.map(contestant);
for (let pass = 0; pass < PASSES; pass++)
  for (const { rate, rates } of contestants) rates.push(rate());
const rates = contestants.map(({ rates }) => median(rates.slice(1)));
const rows = HILLS.map((name, at) => [
  name,
  (rates[at] / 1e6).toFixed(0),
  (rates[at] / rates[0]).toFixed(2),
]);
console.log(table(['hill', 'million instructions/s', 'share of 94nop'], rows));
