import { spawnSync } from 'node:child_process';
import { hash } from 'node:crypto';
import { chmodSync, copyFileSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { withClaim } from '../../src/store/claim.ts';
import { openDatabase, withDatabase } from '../../src/store/database.ts';
import { formatOf } from '../../src/store/migrate.ts';
import { MIGRATIONS } from '../../src/store/schema.ts';
import { MAIN, projectPath, sandbox } from '../support/cli.ts';
import { requireFeature } from '../support/requirements.ts';

const box = sandbox();
const getFixturePath = (format) => projectPath(`test/fixtures/databases/format-${format}.sqlite`);
const UPDATE_SEED = 'UPDATE runs SET seed = 4242';

function copyFixture(format = 1) {
  const path = join(mkdtempSync(box.path('case #?% ')), 'run.db');
  copyFileSync(getFixturePath(format), path);
  return path;
}

/** A database in the current format, whose seed of 4242 is in the state that `kind` names. */
function createDatabase(kind) {
  const [livePath, path] = [copyFixture(), copyFixture()];
  const database = openDatabase(livePath, 'write').exec(UPDATE_SEED);
  if (kind === 'closed') database.close();
  const suffixes = { closed: [''], crashed: ['', '-wal', '-shm'], 'no -shm': ['', '-wal'] }[kind];
  for (const suffix of suffixes) copyFileSync(livePath + suffix, path + suffix);
  database.close();
  return path;
}

/** The -shm file is a cache of the WAL, so only its presence counts. */
const hashFiles = (path) =>
  readdirSync(dirname(path)).map((name) => [
    name,
    name.endsWith('-shm') || hash('sha1', readFileSync(join(dirname(path), name))),
  ]);

/** Runs `script` in new namespaces, with the database's directory as $0 and `status` as "$@". */
function runStatus(unshareFlags, script, path) {
  const command = [process.execPath, MAIN, 'status', '--json', '--run', '1', '--db', path];
  const { status, stdout, stderr } = spawnSync(
    'unshare',
    [...unshareFlags, 'sh', '-ec', script, dirname(path), ...command],
    { encoding: 'utf8', env: { ...process.env, COREBREEDER_CACHE: box.path('.cache') } },
  );
  expect(status, stderr).toBe(0);
  return JSON.parse(stdout);
}

test.each(MIGRATIONS.map((_, index) => index + 1))(
  'format %i is read as the current one, and no file changes',
  async (format) => {
    const path = copyFixture(format);
    const expected = hashFiles(path);
    expect(await withDatabase(path, 'read', formatOf)).toBe(MIGRATIONS.length);
    for (const command of ['status', 'history', 'lineage', 'export']) box.ok(command, '--db', path);
    box.ok('copy', '--db', path, '-o', `copy-${format}.db`);
    expect(hashFiles(path)).toEqual(expected);
  },
);

test("a reader sees a crashed run's WAL, and does not checkpoint it", () => {
  const path = createDatabase('crashed');
  const expected = hashFiles(path);
  box.ok('copy', '--db', path, '-o', 'crashed.db');
  expect(box.json('status', '--db', 'crashed.db', '--run', 1)).toMatchObject([{ seed: 4242 }]);
  expect(hashFiles(path)).toEqual(expected);
});

test('a writer that ends while a reader is connected leaves all rows in the main file', async () => {
  const path = copyFixture();
  const reader = await withDatabase(path, 'write', (database) => {
    database.exec(UPDATE_SEED);
    return openDatabase(path, 'read');
  });
  reader.close();
  rmSync(`${path}-wal`, { force: true });
  expect(box.json('status', '--db', path, '--run', 1)).toMatchObject([{ seed: 4242 }]);
});

test('a database that is deleted while it is open is named as the cause', () => {
  const path = copyFixture();
  const database = openDatabase(path, 'write').exec(UPDATE_SEED);
  onTestFinished(() => database.close());
  rmSync(path);
  const { stderr } = box.run('evolve', '--hill=smite', '--generations=0', '--db', path);
  expect(stderr).toContain('another program still has a deleted database of this name open');
});

describe('without write access', () => {
  requireFeature('namespaces');
  const MOUNT_FLAGS = ['--map-root-user', '--mount'];

  describe.each(['closed', 'crashed', 'no -shm'])('to a database (%s)', (kind) => {
    // A user namespace without a mapping has no capabilities, so permissions apply to root too.
    test.each([
      ['a read-only mount', MOUNT_FLAGS, 'mount --bind -o ro "$0" "$0"; "$@"'],
      ['a read-only directory', ['--user'], 'chmod a-w "$0" "$0"/*; "$@"; chmod u+w "$0"'],
      ['read-only files', ['--user'], 'chmod a-w "$0"/*; "$@"'],
    ])('status reads %s and leaves no file', (_, flags, script) => {
      const path = createDatabase(kind);
      const expected = hashFiles(path);
      expect(runStatus(flags, script, path)).toMatchObject({ seed: 4242 });
      expect(hashFiles(path)).toEqual(expected);
    });

    test('status reads a full disk and leaves no file', () => {
      const script = `cd "$0"; mount -t tmpfs -o size=4m tmpfs "$0"; cp ./* "$0"
        cat /dev/zero >"$0/filler" || true
        before="$(ls "$0")"; "$@"; test "$before" = "$(ls "$0")"`;
      expect(runStatus(MOUNT_FLAGS, script, createDatabase(kind))).toMatchObject({ seed: 4242 });
    });
  });

  test('status sees the latest rows of a live run, and that it is running', async () => {
    const path = copyFixture();
    const status = await withDatabase(path, 'write', (database) =>
      withClaim(database, 1, async () => {
        database.exec(UPDATE_SEED);
        for (const suffix of ['', '-wal', '-shm', '-lock1']) chmodSync(path + suffix, 0o444);
        return runStatus(['--user'], '"$@"', path);
      }),
    );
    expect(status).toMatchObject({ seed: 4242, state: 'running' });
  });
});
