import { copyFileSync, mkdirSync } from 'node:fs';
import { withDatabase } from '../../src/store/database.ts';
import { RunReader } from '../../src/store/run-reader.ts';
import { connect } from '../../src/store/sqlite.ts';
import { QUICK_SEARCH } from './cli.ts';

/** A name that would do harm if a page, a graph, a query or a terminal took it for more than text. */
export const HOSTILE_NAME = `<img src=x onerror=alert(1)>"\\N&lt;'); DROP TABLE runs;--\x1b[2J\x9b1m\nend`;

const NANO_OPPONENTS = {
  'imp.red': 'mov.i #0, 1',
  'bomber.red': 'loop add #7, 1\nmov 2, 9\njmp loop',
  'clear.red': 'spl #0, 4\nloop mov 2, >-1\njmp loop',
};

export function writeFolder(box, folder, files) {
  mkdirSync(box.path(folder));
  for (const [name, text] of Object.entries(files)) box.write(`${folder}/${name}`, `${text}\n`);
  return folder;
}

/** Fills the sandbox's database with four generations against its new folder `opponents`. */
export function breedOnNano(box, ...flags) {
  const config = box.write('quick.toml', QUICK_SEARCH);
  const opponents = writeFolder(box, 'opponents', NANO_OPPONENTS);
  const usual = ['--hill=nano', '--designs=off', '--generations=4', '--seed=1', '--threads=1'];
  box.ok('evolve', config, '--opponents', opponents, ...usual, ...flags);
}

export function readRun(path, use) {
  return withDatabase(path, 'read', (database) => use(new RunReader(database)));
}

let copies = 0;

/** The path of a copy of the sandbox's database, changed by some SQL. */
export function alteredCopy(box, sql, ...values) {
  const path = box.path(`altered-${++copies}.db`);
  copyFileSync(box.path('corebreeder.db'), path);
  const database = connect(path);
  try {
    const { changes } = database.prepare(sql).run(...values);
    if (changes === 0) throw new Error(`no row was changed by ${sql}`);
  } finally {
    database.close();
  }
  return path;
}
