// Plays one round robin here and on 42mars or pMARS, whole process against whole process.
// Run `npm run build` first. CPU time counts every thread, the JavaScript engine's compilers too.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { loadFile } from '../dist/machines/redcode/load-file.js';
import { getHill } from '../dist/machines/registry.js';
import { packagePath } from '../dist/runs/inputs/package.js';
import { median, scratchFolder } from './measure.mjs';

const USAGE = `usage: node scripts/bench-redcode.mjs PEER FOLDER --hill H
         [--seconds 7 | --rounds N] [--skip 0] [--repeats 5]
PEER is the binary of 42mars or of pMARS. Ten warriors are taken at even steps through FOLDER,
after skipping some. The rounds are chosen to take the peer about that many seconds.`;

const WARRIORS = 10;

/** Node cannot read a child's CPU time, but the shell's `time` can. */
function timed(command) {
  const script = 'TIMEFORMAT="%3R %3U %3S"; time "$@"';
  const { status, stdout, stderr } = spawnSync(
    'bash',
    ['-c', script, 'bash', ...command.map(String)],
    {
      encoding: 'utf8',
      env: { ...process.env, LC_ALL: 'C' },
    },
  );
  if (status !== 0) throw new Error(`${command.join(' ')} failed:\n${stderr}`);
  const [wall, user, system] = stderr.trim().split(/\s+/).slice(-3).map(Number);
  return { stdout, wall, cpu: user + system };
}

function pickWarriors(folder, skip) {
  const names = readdirSync(folder)
    .filter((name) => name.endsWith('.red'))
    .sort()
    .slice(skip);
  if (names.length < 2) throw new Error(`${folder} has too few .red files`);
  const length = Math.min(WARRIORS, names.length);
  return Array.from({ length }, (_, at) =>
    join(folder, names[Math.floor((at * names.length) / length)]),
  );
}

/** The peer starts once per match, so it gets assembled warriors and is not charged for macros. */
function writeLoadFiles(hill, files, rounds, folder) {
  return files.map((name, at) => {
    const { program } = hill.files.read({ name, bytes: readFileSync(name) }, { rounds });
    const pin = program.attributes?.pin === undefined ? [] : [`PIN ${program.attributes.pin}`];
    const path = join(folder, `${at}.rc`);
    writeFileSync(
      path,
      [';assert 1', ...pin, ...loadFile(program, { ...hill.settings, icws88: false }), ''].join(
        '\n',
      ),
    );
    return path;
  });
}

function playOnPeer({ peer, hill, files, position, scratch }, rounds) {
  const { coreSize, maxProcesses, maxCycles, maxLength, distance } = hill.settings;
  const flags = ['-s', coreSize, '-p', maxProcesses, '-c', maxCycles, '-d', distance];
  const command = [peer, ...flags, '-l', maxLength, '-r', rounds, '-F', position, '-bk'];
  const paths = writeLoadFiles(hill, files, rounds, scratch);
  const total = { wall: 0, cpu: 0, results: new Map() };
  for (let a = 0; a < files.length; a++) {
    for (let b = a + 1; b < files.length; b++) {
      const { stdout, wall, cpu } = timed([...command, paths[a], paths[b]]);
      const [winsA, ties, winsB] = stdout.trim().split(/\s+/).map(Number);
      total.results.set(`${files[a]} ${files[b]}`, [winsA, winsB, ties]);
      total.wall += wall;
      total.cpu += cpu;
    }
  }
  return total;
}

function playHere({ hill, files, position }, rounds) {
  const flags = ['--hill', hill.name, '--rounds', rounds, '-F', position, '--threads', 1, '--json'];
  const { stdout, wall, cpu } = timed([
    process.execPath,
    packagePath('dist/cli/bin.cjs'),
    'tournament',
    ...files,
    ...flags,
  ]);
  const { matches } = JSON.parse(stdout);
  return {
    wall,
    cpu,
    results: new Map(matches.map((match) => [match.files.join(' '), [...match.wins, match.ties]])),
  };
}

function roundsThatTake(bench, seconds) {
  for (let rounds = 4; ; rounds *= 4) {
    const { cpu } = playOnPeer(bench, rounds);
    if (cpu > seconds / 12) return Math.ceil((rounds * seconds) / cpu);
  }
}

function disputedPairs(ours, theirs) {
  // pMARS counts in 16 bits.
  const asCounted = (counts) => String(Int16Array.from(counts ?? []));
  return [...theirs.results]
    .filter(([pair, counts]) => asCounted(counts) !== asCounted(ours.results.get(pair)))
    .map(([pair]) => pair);
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    hill: { type: 'string' },
    rounds: { type: 'string' },
    seconds: { type: 'string', default: '7' },
    skip: { type: 'string', default: '0' },
    repeats: { type: 'string', default: '5' },
  },
});
if (positionals.length !== 2 || !values.hill || !(Number(values.repeats) >= 1)) {
  console.error(USAGE);
  process.exit(2);
}
const [peer, folder] = positionals;
const hill = getHill(values.hill);
const bench = {
  peer,
  hill,
  files: pickWarriors(folder, Number(values.skip)),
  position: hill.settings.coreSize >> 1,
  scratch: scratchFolder(),
};
const rounds = Number(values.rounds ?? roundsThatTake(bench, Number(values.seconds)));
const runs = Array.from({ length: Number(values.repeats) }, () => ({
  theirs: playOnPeer(bench, rounds),
  ours: playHere(bench, rounds),
}));

const disputed = new Set(runs.flatMap(({ ours, theirs }) => disputedPairs(ours, theirs)));
const matches = runs[0].theirs.results.size;
console.log(
  `${hill.name}: ${matches} matches of ${rounds} rounds, of which ${disputed.size} with other results`,
);
for (const clock of ['wall', 'cpu']) {
  const [theirs, ours] = ['theirs', 'ours'].map((side) =>
    median(runs.map((run) => run[side][clock])).toFixed(2),
  );
  const ratio = median(runs.map((run) => run.theirs[clock] / run.ours[clock])).toFixed(2);
  console.log(`${clock.padEnd(4)}  peer ${theirs} s, corebreeder ${ours} s, ratio ${ratio}`);
}
for (const pair of disputed) console.error(`${pair}: the results differ`);
process.exitCode = disputed.size > 0 ? 1 : 0;
