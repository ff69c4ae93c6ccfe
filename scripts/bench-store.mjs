#!/usr/bin/env node
/**
 * Times `status`, `lineage` and the viewer's first page on two databases that differ a hundredfold
 * in size and hold equally long lineages. It fails if the larger takes over twice as long.
 * Build first, then: node scripts/bench-store.mjs
 */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { connect } from '../dist/store/sqlite.js';

const MAIN = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));
const SIZES = [10_000, 1_000_000];
const WARRIORS_PER_GENERATION = 25;
const LINEAGE_STEPS = 2000;
const REPEATS = 5;
const WORST_RATIO = 2;

function corebreeder(...words) {
  execFileSync(process.execPath, [MAIN, ...words], { stdio: 'pipe', maxBuffer: 2 ** 28 });
}

/**
 * Grows a real run's founders into `size` warriors by copying their rows. The champion's ancestors
 * are spread evenly over the table, so that no two of them share a page of the larger file.
 */
function build(path, size) {
  const opponent = join(dirname(path), 'imp.red');
  writeFileSync(opponent, 'mov.i #0, 1\n');
  const flags = ['--hill=nano', '--generations=0', '--seed=1', '--threads=1'];
  corebreeder('evolve', ...flags, '--opponents', opponent, '--db', path);
  const database = connect(path);
  const founders = database.prepare('SELECT max(id) FROM warriors').pluck().get();
  const stride = size / LINEAGE_STEPS;
  const counting = (from, to) =>
    `WITH RECURSIVE numbers(n) AS (SELECT ${from} UNION ALL SELECT n + 1 FROM numbers WHERE n < ${to})`;
  const newcomers = counting(founders + 1, size);
  const generation = `1 + (n - 1) / ${WARRIORS_PER_GENERATION}`;
  const original = `1 + n % ${founders}`;
  database.pragma('journal_mode = OFF');
  database.exec(`
    ${newcomers} INSERT INTO warriors (run, id, generation, island, stream, parent, operators, program)
    SELECT run, n, ${generation}, island, n, max(1, n - ${stride}), 'number', program
    FROM numbers CROSS JOIN warriors ON run = 1 AND id = ${original};

    ${newcomers} INSERT INTO results
    SELECT run, n, ${generation}, kind, seed, lineup, count, rounds, wins, ties, points, squares, fitness
    FROM numbers CROSS JOIN results ON run = 1 AND warrior = ${original} AND kind = 'birth';

    ${counting(1, size / WARRIORS_PER_GENERATION)} INSERT INTO generations
    SELECT run, n, n, n * rounds, n * ${WARRIORS_PER_GENERATION}, n * ${WARRIORS_PER_GENERATION},
      score, margin, holdout_score, holdout_margin, median_score, median_margin, diversity, islands, n
    FROM numbers CROSS JOIN generations ON run = 1 AND number = 0;
  `);
  database.close();
}

/** Starts `view`, and fetches the page with the data that it first asks for. */
async function firstPage(path) {
  const server = spawn(process.execPath, [MAIN, 'view', '--db', path, '--port', '0', '--json']);
  const closed = once(server, 'close');
  try {
    const [line] = await Promise.race([once(server.stdout, 'data'), closed]);
    const { url } = JSON.parse(line);
    for (const part of ['/', '/api/runs/1/overview', '/api/runs/1/opposition']) {
      const response = await fetch(new URL(part, url));
      if (!response.ok) throw new Error(`${part}: ${await response.text()}`);
      await response.arrayBuffer();
    }
  } finally {
    server.kill();
    await closed;
  }
}

const TASKS = {
  status: (path) => corebreeder('status', '--db', path),
  lineage: (path) => corebreeder('lineage', '--db', path),
  'first page': firstPage,
};

/** The median milliseconds per database. They take turns, so that a busy spell slows both. */
async function medianTimes(task, paths) {
  const times = paths.map(() => []);
  for (let repeat = 0; repeat < REPEATS; repeat++) {
    for (const [at, path] of paths.entries()) {
      const start = performance.now();
      await task(path);
      times[at].push(performance.now() - start);
    }
  }
  return times.map((own) => own.sort((a, b) => a - b)[REPEATS >> 1]);
}

const folder = mkdtempSync(join(tmpdir(), 'corebreeder-bench-'));
try {
  const paths = SIZES.map((size) => {
    const path = join(folder, `${size}.db`);
    build(path, size);
    console.log(`${size} warriors: ${(statSync(path).size / 1e6).toFixed(0)} MB`);
    return path;
  });
  for (const [name, task] of Object.entries(TASKS)) {
    const [small, large] = await medianTimes(task, paths);
    const ratio = large / small;
    console.log(
      `${name}: ${small.toFixed(0)} ms, ${large.toFixed(0)} ms, ratio ${ratio.toFixed(2)}`,
    );
    if (ratio > WORST_RATIO) process.exitCode = 1;
  }
} finally {
  rmSync(folder, { recursive: true, force: true });
}
