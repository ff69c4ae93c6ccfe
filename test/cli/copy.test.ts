import { cpSync, readFileSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { copyDatabase as copyOpenDatabase } from '../../src/store/copy.ts';
import { openDatabase, withDatabase } from '../../src/store/database.ts';
import { projectPath, sandbox } from '../support/cli.ts';
import { BRISK_RUN, expectSound, history, query } from '../support/runs.ts';

const box = sandbox();
const source = box.path('corebreeder.db');
const column = (path, sql) => query(path, sql).map((row) => Object.values(row)[0]);
const copyDatabase = (from, to, options) =>
  withDatabase(from, 'read', (database) => copyOpenDatabase(database, to, options));

beforeAll(() => {
  const config = box.write('run.toml', BRISK_RUN);
  box.ok('evolve', config, '--generations', 0, '--threads', 1);
  box.ok('evolve', config, '--generations', 12, '--threads', 1);
});

test('a copy holds every run, or the one that is named', async () => {
  const [all, one] = [box.path('all.db'), box.path('one.db')];
  await copyDatabase(source, all, {});
  for (const run of [1, 2]) expect(history(all, run)).toEqual(history(source, run));
  await copyDatabase(source, one, { run: 2 });
  expect(column(one, 'SELECT id FROM runs')).toEqual([2]);
  expect(history(one, 2)).toEqual(history(source, 2));
  expectSound(one);
});

test('a copy of the champions has their lineage, replays, and does not resume', () => {
  box.ok('copy', '--champions', '-o', 'best.db');
  const best = box.path('best.db');
  expectSound(best);
  const kept = column(best, 'SELECT id FROM warriors WHERE run = 2');
  expect(kept.length).toBeLessThan(history(source, 2).warriors.length);
  expect(kept).toEqual(
    expect.arrayContaining(history(source, 2).generations.map((row) => row.champion)),
  );

  expect(box.json('lineage', '--db', best)).toEqual(box.json('lineage'));
  const [replay] = box.json('replay', '--db', best, '--threads', 1);
  expect(replay).toMatchObject({ holds: true, isDerivable: true });
  expect(box.run('resume', '--db', best).stderr).toContain('a copy of its champions alone');
});

test('of a long run it keeps each crowning, the end, and enough for a chart', async () => {
  const [long, best] = [box.path('long.db'), box.path('long-best.db')];
  await copyDatabase(source, long, { run: 1 });
  openDatabase(long, 'write')
    .exec(`
      WITH RECURSIVE counter (n) AS (SELECT 1 UNION SELECT n + 1 FROM counter WHERE n < 1001)
      INSERT INTO generations
      SELECT 1, n, n, n, 2, iif(n < 333, champion, 999), 0, 0, NULL, NULL, 0, 0, 0, '[]', n, NULL
      FROM counter, (SELECT champion FROM generations)`)
    .close();
  await copyDatabase(long, best, { champions: true });
  const numbers = column(best, 'SELECT number FROM generations');
  expect(numbers.filter((number) => number % 8 !== 0)).toEqual([333, 1001]);
  expect(numbers).toHaveLength(128);
});

test('a copy replaces a file only when forced, and never its own source', () => {
  const target = box.write('precious.db', 'precious');
  expect(box.run('copy', '-o', target).stderr).toContain('this file exists; --force replaces it');
  expect(readFileSync(box.path(target), 'utf8')).toBe('precious');
  box.ok('copy', '-o', target, '--force');
  expectSound(box.path(target));
  expect(box.run('copy', '-o', source, '--force').stderr).toContain('the database being copied');
});

test('a copy of the champions holds no absolute path, and keeps same-named founders apart', () => {
  const founders = ['fuse', 'sweeper'].map((name) => {
    cpSync(projectPath(`populations/smite/starters/${name}.smt`), box.path(name, 'mine.smt'));
    return box.path(name, 'mine.smt');
  });
  const design = box.path(box.write('own.design', readFileSync(founders[0])));
  box.ok(
    ...['evolve', 'run.toml', '--db', 'paths.db', '--generations', 0, '--threads', 1],
    ...[...founders, source].flatMap((path) => ['--from', path]),
    ...['--opponents', founders[0], '--holdout', founders[1], '--design', design],
  );
  box.ok('copy', '--db', 'paths.db', '--champions', '-o', 'shared.db');
  const readBytes = (name) => readFileSync(box.path(name), 'latin1');
  expect(readBytes('paths.db').includes(box.folder)).toBe(true);
  expect(readBytes('shared.db').includes(box.folder)).toBe(false);
  const files = column(box.path('shared.db'), "SELECT file FROM inputs WHERE role = 'founder'");
  expect(files).toEqual(expect.arrayContaining(['mine.smt', '2/mine.smt']));
  expect(box.json('replay', '--db', 'shared.db', '--threads', 1)).toMatchObject([{ holds: true }]);
});
