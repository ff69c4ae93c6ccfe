import { copyFileSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { withClaim } from '../../src/store/claim.ts';
import { openDatabase, withDatabase } from '../../src/store/database.ts';
import { formatOf, migrate } from '../../src/store/migrate.ts';
import { MIGRATIONS } from '../../src/store/schema.ts';
import { connect } from '../../src/store/sqlite.ts';
import { sandbox } from '../support/cli.ts';
import { expectSound, query } from '../support/runs.ts';

const box = sandbox();

/** One of our databases, with a table to fill. */
function made(name, sql = '') {
  const database = openDatabase(box.path(name), 'create');
  database.exec(`CREATE TABLE filler (bytes); INSERT INTO filler VALUES (1); ${sql}`).close();
  return box.path(name);
}

const fill = (database) => database.exec('INSERT INTO filler VALUES (randomblob(500000))');
const patch = (path, change) => writeFileSync(path, change(readFileSync(path)));
const filesOf = (name) => readdirSync(box.folder).filter((file) => file.startsWith(name));

describe.each(['read', 'write', 'create'])('to %s', (access) => {
  function expectRefusedUntouched(name, cause) {
    const content = () =>
      filesOf(name)
        .filter((file) => !file.endsWith('-shm'))
        .map((file) => [file, readFileSync(box.path(file), 'hex')]);
    const before = content();
    expect(() => openDatabase(box.path(name), access)).toThrow(`${box.path(name)}: ${cause}`);
    expect(content()).toEqual(before);
  }

  test('a newer database is refused untouched', () => {
    made(`newer-${access}.db`, 'PRAGMA user_version = 999');
    expectRefusedUntouched(`newer-${access}.db`, 'a newer corebreeder made this database');
  });

  test('so is one whose writer was killed, with its log', () => {
    const live = openDatabase(box.path(`live-${access}.db`), 'create');
    live.pragma('user_version = 999');
    for (const end of ['', '-wal']) copyFileSync(live.name + end, box.path(`${access}.db${end}`));
    live.close();
    expectRefusedUntouched(`${access}.db`, 'a newer corebreeder made this database');
  });

  test("a text or another program's database is refused untouched", () => {
    connect(box.path(`other-${access}.db`))
      .exec('CREATE TABLE runs (miles)')
      .close();
    expectRefusedUntouched(`other-${access}.db`, 'this is not a corebreeder database');
    expectRefusedUntouched(box.write('notes.txt', 'Dear diary'), 'this is not a corebreeder');
  });
});

describe('a fault of the file is told in plain words', () => {
  test('a full disk, after which the database is sound', async () => {
    const path = made('full.db');
    const work = withDatabase(path, 'write', (database) => {
      database.pragma('max_page_count = 50');
      fill(database);
    });
    await expect(work).rejects.toThrow(`${path}: the disk is full`);
    expectSound(path);
    expect(query(path, 'SELECT * FROM filler')).toEqual([{ bytes: 1 }]);
  });

  test.each([
    ['cut short', (bytes) => bytes.subarray(0, 9000)],
    ['overwritten', (bytes) => bytes.fill(0x55, 4096)],
  ])('a file that was %s', async (name, damage) => {
    const path = made(`${name}.db`);
    patch(path, damage);
    const work = withDatabase(path, 'read', (db) => db.prepare('SELECT * FROM filler').all());
    await expect(work).rejects.toThrow(`${path}: the database is damaged`);
  });

  test("another program's lock, which does not stop readers", async () => {
    const path = made('locked.db');
    const other = connect(path).exec('BEGIN EXCLUSIVE');
    const work = withDatabase(path, 'write', (database) => {
      database.pragma('busy_timeout = 0');
      fill(database);
    });
    await expect(work).rejects.toThrow(`${path}: another program keeps the database locked`);
    expect(await withDatabase(path, 'read', formatOf)).toBe(MIGRATIONS.length);
    other.close();
  });

  test('a read-only database', async () => {
    const path = made('read-only.db');
    // Permissions do not bind root, but SQLite never writes a file whose write version is above 2.
    patch(path, (bytes) => bytes.fill(3, 18, 19));
    await expect(withDatabase(path, 'write', fill)).rejects.toThrow(/: the database .* read-only/);
  });

  test('a directory, a missing directory and an empty file', () => {
    expect(() => openDatabase(box.folder, 'create')).toThrow('It must be a file');
    expect(() => openDatabase(box.path('no/x.db'), 'create')).toThrow('there is no such directory');
    const empty = box.path(box.write('empty.db', ''));
    expect(() => openDatabase(empty, 'write')).toThrow('there are no runs yet');
  });
});

test('the log grows only while a reader holds it back, and shrinks again', async () => {
  const path = made('log.db');
  await withDatabase(path, 'write', (database) => {
    const megabytesAfter = (writes) => {
      for (let count = 0; count < writes; count++) fill(database);
      return statSync(`${path}-wal`).size / 2 ** 20;
    };
    expect(megabytesAfter(25)).toBeLessThanOrEqual(8);
    const reader = connect(path).exec('BEGIN; SELECT count(*) FROM filler');
    expect(megabytesAfter(25)).toBeGreaterThan(8);
    reader.close();
    expect(megabytesAfter(3)).toBeLessThanOrEqual(8);
  });
});

test('a claim holds for one run, and ends with its work, also when that fails', async () => {
  const path = made('claimed.db');
  const claim = (run, work) => withDatabase(path, 'write', (db) => withClaim(db, run, work));
  const succeed = async () => 'done';
  await claim(1, async () => {
    await expect(claim(1, succeed)).rejects.toThrow(`written by process ${process.pid}`);
    expect(await claim(2, succeed)).toBe('done');
  });
  await expect(claim(1, () => Promise.reject(new Error('a bug')))).rejects.toThrow('a bug');
  expect(await claim(1, succeed)).toBe('done');
  expect(filesOf('claimed')).toEqual(['claimed.db']);
});

describe('migration', () => {
  const steps = [
    'CREATE TABLE notes (n); INSERT INTO notes VALUES (1)',
    'UPDATE notes SET n = n + 1',
    'UPDATE notes SET n = n * 10',
  ];
  const note = (database) => database.prepare('SELECT n FROM notes').pluck().get();

  test.each([0, 1, 2, 3])('takes each missing step once, in order, from format %i', (format) => {
    const database = connect(':memory:');
    migrate(database, steps.slice(0, format));
    migrate(database, steps);
    expect([formatOf(database, steps), note(database)]).toEqual([3, 20]);
  });

  test('leaves the database as it was if any step fails', () => {
    const database = connect(':memory:');
    migrate(database, steps.slice(0, 1));
    expect(() => migrate(database, [...steps, 'DROP TABLE missing'])).toThrow('no such table');
    expect([formatOf(database, steps), note(database)]).toEqual([1, 1]);
  });
});
