// CPU time and peak memory of every command on one thread, with a small input and a large one.
//   node scripts/bench-commands.mjs [--directory DIR] [COMMAND...]
// It needs GNU time and redis-server. With --directory, later calls reuse the runs that `evolve` made.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { parseArgs } from 'node:util';
import { Random } from '../dist/battle/random.js';
import { table } from '../dist/cli/output.js';
import { packagePath } from '../dist/runs/inputs/package.js';
import { median, scratchFolder } from './measure.mjs';
import { freePort, startRedis } from './redis-server.mjs';

/** The large size is ten times the usual one. */
const SIZES = {
  small: { opponents: 10, entrants: 10, candidates: 10, length: 10, rounds: 10, seconds: 3 },
  large: {
    opponents: 720,
    entrants: 200,
    candidates: 1000,
    length: 1000,
    rounds: 2000,
    seconds: 300,
  },
};
const REPEAT_BELOW_SECONDS = 2;
const REDIS_PASSWORD = 'benchmark';

const { values: flags, positionals: selectedNames } = parseArgs({
  allowPositionals: true,
  options: { directory: { type: 'string' } },
});
const getStarter = (hill, name) => packagePath('populations', hill, 'starters', name);
const [BOMBER, SCANNER] = ['bomber.red', 'scanner.red'].map((name) => getStarter('94', name));

function drawBomber(random) {
  const [a, b, c, d, e] = Array.from({ length: 5 }, () => random.below(80));
  return `;assert 1\nspl #${a}, <${b}\nmov.i 3, }${c}\nadd.f -2, -1\ndjn.f -2, {${d}\ndat <1, <${e}\n`;
}

function writeInputs(directory, size) {
  const random = new Random('bench-commands');
  const write = (name, text) => writeFileSync(join(directory, name), text);
  const counts = { opponents: size.opponents, entrants: size.entrants, few: SIZES.small.opponents };
  for (const [name, count] of Object.entries(counts)) {
    mkdirSync(join(directory, name), { recursive: true });
    for (let index = 0; index < count; index++) write(`${name}/${index}.red`, drawBomber(random));
  }
  write('warrior.red', drawBomber(random));
  write('long.red', `;assert 1\n${'mov.i 0, 1\n'.repeat(size.length)}`);
  const formatCandidate = (_, id) => `${JSON.stringify({ id, source: drawBomber(random) })}\n`;
  write('candidates.jsonl', Array.from({ length: size.candidates }, formatCandidate).join(''));
}

/** `interact` gets the running command's stdout, and the command is interrupted when it returns. */
async function measureCommand(directory, words, { input = '', interact } = {}) {
  const command = [process.execPath, packagePath('dist/cli/bin.cjs'), ...words.map(String)];
  const child = spawn('time', ['-f', '%U %S %M', ...command], {
    cwd: directory,
    env: { ...process.env, COREBREEDER_CACHE: join(directory, 'cache') },
    detached: interact !== undefined,
  });
  let log = '';
  child.stderr.on('data', (text) => {
    log += text;
  });
  const closed = once(child, 'close');
  child.stdin.end(input);
  await interact?.(child.stdout).finally(() => process.kill(-child.pid, 'SIGINT'));
  child.stdout.resume();
  const [status] = await closed;
  if (status !== 0) throw new Error(`corebreeder ${words[0]} failed:\n${log}`);
  const [user, system, kibibytes] = log.trim().split(/\s+/).slice(-3).map(Number);
  return { seconds: user + system, megabytes: kibibytes / 1024 };
}

async function fetchFirstPage(stdout) {
  const [line] = await once(createInterface(stdout), 'line');
  await (await fetch(JSON.parse(line).url)).text();
}

function getCases(directory, size) {
  const measure = (words, options) => measureCommand(directory, words, options);
  const remove = (name) => rmSync(join(directory, name), { recursive: true, force: true });
  const nano = ['--hill=nano', '--threads=1'];
  const contest = ['warrior.red', ...nano, '--opponents=opponents'];
  const search = ['evolve', ...nano, '--seed=1'];
  const files = Array.from({ length: size.opponents }, (_, index) => `opponents/${index}.red`);
  return {
    hills: () => measure(['hills']),
    assemble: () => measure(['assemble', '--hill=nano', ...files]),
    disassemble: () =>
      measure(['disassemble', '--hill=94', `--set=maxLength=${size.length}`, 'long.red']),
    run: () =>
      measure([
        'run',
        '--hill=94',
        'long.red',
        '--set=maxLength=1000',
        `--set=maxCycles=${10_000 * size.length}`,
        '--steps',
        10_000 * size.length,
      ]),
    battle: () => measure(['battle', '-b', '-r', size.rounds, BOMBER, SCANNER]),
    score: () => measure(['score', ...contest]),
    'rank, first': () => {
      remove('cache');
      return measure(['rank', ...contest]);
    },
    'rank, later': () => measure(['rank', ...contest]),
    tournament: () => measure(['tournament', 'entrants', ...nano]),
    evaluate: () =>
      measure(['evaluate', ...nano, '--opponents=few'], {
        input: readFileSync(join(directory, 'candidates.jsonl')),
      }),
    tune: () => measure(['tune', ...contest, '--generations=1']),
    evolve: () => {
      remove('corebreeder.db');
      return measure([...search, `--time=${size.seconds}s`]);
    },
    copy: () => measure(['copy', '--force', '-o', 'copy.db']),
    resume: () => measure(['resume', '--db=copy.db', '--threads=1', '--time=3s']),
    status: () => measure(['status']),
    history: () => measure(['history']),
    lineage: () => measure(['lineage', '--threads=1']),
    replay: () => measure(['replay', '--threads=1']),
    explain: () => measure(['explain', '--threads=1']),
    export: () => measure(['export', '--threads=1']),
    'export --trim': () => measure(['export', '--trim', '--threads=1']),
    view: () => measure(['view', '--json'], { interact: fetchFirstPage }),
    async worker() {
      const port = await freePort();
      const stopRedis = await startRedis(port, REDIS_PASSWORD);
      const redis = `--redis=redis://:${REDIS_PASSWORD}@127.0.0.1:${port}`;
      const words = ['evolve', '--hill=nano', '--seed=1', '--db=remote.db', redis];
      const interact = () => measure([...words, `--time=${Math.min(size.seconds, 30)}s`]);
      return measure(['worker', redis, '--threads=1'], { interact }).finally(stopRedis);
    },
  };
}

/** The median of three for a short command. `lineage` stores what it measures, so it runs once. */
async function measureCase(name, measure) {
  const runs = [await measure()];
  if (runs[0].seconds < REPEAT_BELOW_SECONDS && name !== 'lineage') {
    runs.push(await measure(), await measure());
  }
  const [seconds, megabytes] = ['seconds', 'megabytes'].map((key) =>
    median(runs.map((run) => run[key])),
  );
  return [seconds.toFixed(2), megabytes.toFixed(0)];
}

const root = flags.directory ?? scratchFolder();
const rows = new Map();
for (const [sizeName, size] of Object.entries(SIZES)) {
  const directory = join(root, sizeName);
  writeInputs(directory, size);
  for (const [name, measure] of Object.entries(getCases(directory, size))) {
    if (selectedNames.length > 0 && !selectedNames.includes(name.match(/\w+/)[0])) continue;
    const figures = await measureCase(name, measure);
    console.error(`${name}, ${sizeName}: ${figures[0]} s, ${figures[1]} MB`);
    rows.getOrInsert(name, [name]).push(...figures);
  }
}
console.log(table(['command', 'small: s', 'MB', 'large: s', 'MB'], [...rows.values()]));
