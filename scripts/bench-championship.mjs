// Plays champions of hill 42 against every championship entry, in both seats, on 42's reference VM.
//   node scripts/bench-championship.mjs REFERENCE_VM DATA_FOLDER CHAMPION...
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { assemble, exportWarrior, getHill } from '../dist/index.js';
import { median, scratchFolder } from './measure.mjs';
import { championshipEntries, playOnPeer } from './reference-vm.mjs';

// The reference VM can take more than ten minutes when both champions fork without end.
const LIMIT_SECONDS = 30;

const [peer, data, ...champions] = process.argv.slice(2);
if (champions.length === 0) {
  console.error('usage: node scripts/bench-championship.mjs REFERENCE_VM DATA_FOLDER CHAMPION...');
  process.exit(2);
}
const hill = getHill('42');
const entries = championshipEntries(join(data, 'corewar'));
const binary = join(scratchFolder(), 'champion.cor');

for (const champion of champions) {
  const warrior = assemble(hill, readFileSync(champion), champion);
  writeFileSync(binary, exportWarrior(hill, warrior, '.cor'));
  const duels = entries.flatMap((entry) => [
    { seat: 1, ...playOnPeer(peer, [binary, entry], LIMIT_SECONDS) },
    { seat: 2, ...playOnPeer(peer, [entry, binary], LIMIT_SECONDS) },
  ]);
  const wins = duels.filter(({ seat, winner }) => seat === winner).length;
  const unfinished = duels.filter(({ winner }) => winner === null).length;
  const seconds = duels.map((duel) => duel.seconds);
  console.log(
    `${champion} wins ${wins} of ${duels.length}, and ${unfinished} did not finish in ${LIMIT_SECONDS} s. The median duel took ${median(seconds).toFixed(2)} s, and the longest ${Math.max(...seconds).toFixed(1)} s.`,
  );
}
