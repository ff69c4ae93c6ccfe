// Times a whole `battle` process against a Node that does nothing, in turns.
//   node scripts/bench-battle.mjs [--repeats N] [-- the words of a battle]
import { spawnSync } from 'node:child_process';
import { parseArgs } from 'node:util';
import { packagePath } from '../dist/runs/inputs/package.js';

const { values, positionals } = parseArgs({
  options: { repeats: { type: 'string', default: '60' } },
  allowPositionals: true,
});
const starter = (name) => packagePath('populations/94/starters', name);
const duel = ['-b', '-r', '10', starter('bomber.red'), starter('scanner.red')];
const words = positionals.length > 0 ? positionals : duel;

function milliseconds(command) {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, command, { encoding: 'utf8' });
  if (status !== 0) throw new Error(stderr);
  return performance.now() - start;
}

const pairs = Array.from({ length: Number(values.repeats) }, () => [
  milliseconds(['-e', '0']),
  milliseconds([packagePath('dist/cli/bin.cjs'), 'battle', ...words]),
]);
const [idle, battle] = [0, 1].map((side) => pairs.map((pair) => pair[side]).sort((a, b) => a - b));
for (const [name, at] of Object.entries({ fastest: 0, median: pairs.length >> 1 })) {
  const times = `${battle[at].toFixed(0)} ms against ${idle[at].toFixed(0)} ms`;
  console.log(`${name}: ${(battle[at] / idle[at]).toFixed(2)} times, ${times}`);
}
