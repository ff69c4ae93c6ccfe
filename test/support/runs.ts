import { once } from 'node:events';
import { expect, onTestFinished } from 'vitest';
import { unpackState } from '../../src/store/checkpoint.ts';
import { connect } from '../../src/store/sqlite.ts';

/** Short generations, with islands that are reviewed at once. */
export const BRISK_RUN = `
hill = "smite"
seed = 5
designs = "off"
[search]
firstGames = 8
mostGames = 8
population = 4
randomPopulation = 4
effort = 4
patience = 1
generationWork = 2_000_000
`;

/** More generations than a test lets a run reach. */
export const ENDLESS = ['--generations', 1_000_000];

export function query(path, sql, ...values) {
  const database = connect(path, { readonly: true });
  try {
    return database.prepare(sql).all(...values);
  } finally {
    database.close();
  }
}

/** The last generation stored, or -1. */
export function reached(path, run = 1) {
  try {
    return query(path, 'SELECT max(number) AS n FROM generations WHERE run = ?', run)[0].n ?? -1;
  } catch {
    return -1;
  }
}

/** All of a run that must not depend on how it was played. */
export function history(path, run = 1) {
  const rows = (table) =>
    query(path, `SELECT * FROM ${table} WHERE run = ?`, run).map(({ run, ...row }) => row);
  return {
    warriors: rows('warriors'),
    results: rows('results'),
    lineups: rows('lineups'),
    checkpoint: rows('checkpoints').map(({ state }) => unpackState(state)),
    generations: rows('generations').map(({ seconds, cpu_seconds, ...row }) => row),
  };
}

export function expectSound(path) {
  expect(query(path, 'PRAGMA integrity_check')).toEqual([{ integrity_check: 'ok' }]);
  expect(query(path, 'PRAGMA foreign_key_check')).toEqual([]);
}

/** For a test that starts many processes, on a machine that may be busy. */
export const LONG = { timeout: 900_000 };

/** Patient enough for a busy machine: only a hang meets the limit. */
export const eventually = (read) => expect.poll(read, { timeout: 120_000, interval: 50 });

/** Follows a child process, and makes sure that it does not outlive the test. */
export function follow(child) {
  let output = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (text) => {
      output += text;
    });
  }
  const ended = once(child, 'close').then(([status, signal]) => status ?? signal);
  const stop = (signal) => {
    child.kill(signal);
    return ended;
  };
  onTestFinished(() => stop('SIGKILL'));
  return {
    child,
    ended,
    stop,
    output: () => output,
    says: (text) => eventually(() => output).toContain(text),
  };
}
