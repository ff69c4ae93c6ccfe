import { copyFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { DEFAULT_SEARCH } from '../../src/evolution/setup.ts';
import { replay } from '../../src/lineage/replay/replay.ts';
import { getHill } from '../../src/machines/registry.ts';
import { withDatabase } from '../../src/store/database.ts';
import { RunReader } from '../../src/store/run-reader.ts';
import { RunWriter } from '../../src/store/run-writer.ts';
import { MIGRATIONS } from '../../src/store/schema.ts';
import { projectPath, sandbox } from '../support/cli.ts';
import { expectSound, reached } from '../support/runs.ts';
import { setupOn } from '../support/search.ts';

const fixture = (...name) => projectPath('test/fixtures/databases', ...name);
const fixtures = readdirSync(fixture()).filter((name) => name.endsWith('.sqlite'));
const box = sandbox();

test('the present format has a fixture, which scripts/make-fixture.mjs writes', () => {
  expect(fixtures).toContain(`format-${MIGRATIONS.length}.sqlite`);
});

describe.each(fixtures)('%s', (name) => {
  const runs = JSON.parse(readFileSync(fixture(name.replace(/sqlite$/, 'json')), 'utf8'));

  test('opens and copies where it cannot be written', () => {
    const path = box.path(`read-only-${name}`);
    // Permissions do not bind root, but SQLite never writes a file whose write version is above 2.
    writeFileSync(path, readFileSync(fixture(name)).fill(3, 18, 19));
    box.ok('copy', '--db', path, '-o', `copy-${name}`);
    for (const db of [path, `copy-${name}`]) {
      expect(box.json('status', '--db', db)).toMatchObject(runs.map(({ status }) => status));
    }
  });

  test.each(runs)(
    'opens whole, replays and resumes on $status.hill',
    async ({ status, lineage }) => {
      const path = box.path(`${status.run}-${name}`);
      copyFileSync(fixture(name), path);
      const flags = ['--db', path, '--run', status.run];
      expect(box.json('status', ...flags)).toMatchObject([status]);
      expect(box.json('lineage', ...flags)).toMatchObject(lineage);

      await withDatabase(path, 'read', async (database) => {
        const run = new RunReader(database, status.run);
        for (let id = 1; id <= status.warriors; id++) {
          expect(run.hill.files.list(run.warrior(id).genome.program)).not.toEqual([]);
          expect(run.results(id)[0].kind).toBe('birth');
        }
        expect([...run.generations()]).toHaveLength(status.generation + 1);
        expect(
          (await replay(run, status.champion.id, { threads: 1, progress() {} })).differences,
        ).toEqual([]);
      });

      box.ok('resume', ...flags, '--threads', 1, '--generations', status.generation + 1);
      expect(reached(path, status.run)).toBe(status.generation + 1);
      box.ok('replay', ...flags, '--threads', 1);
      box.ok('replay', status.champion.id, ...flags, '--threads', 1);
      expectSound(path);
    },
  );
});

describe('the database that release 0.1.0 wrote', () => {
  const runsOf = (name, read) => {
    copyFileSync(fixture(name), box.path(name));
    return withDatabase(box.path(name), 'read', (database) =>
      Promise.all([1, 2].map((id) => read(new RunReader(database, id)))),
    );
  };

  test('replays its battles, and says that its operators were of another version', async () => {
    const replays = await runsOf('release-0.1.0.sqlite', (run) =>
      replay(run, run.championId(), { threads: 1, progress() {} }),
    );
    for (const { warriors, isDerivable, checked, differences } of replays) {
      expect(warriors).toBeGreaterThan(1);
      expect(checked.results).toBeGreaterThanOrEqual(warriors);
      expect([isDerivable, differences]).toEqual([false, []]);
    }
  });

  test('loses the ceiling that was its default, but a chosen one stays', async () => {
    const ceiling = (run) => run.setup().search.mostGames;
    const { mostGames } = DEFAULT_SEARCH;
    expect(await runsOf('release-0.1.0.sqlite', ceiling)).toEqual([mostGames, mostGames]);
    expect(await runsOf('format-1.sqlite', ceiling)).toEqual([16, 16]);
    const chosen = setupOn(getHill('smite'), { search: { mostGames: 4096 } });
    await withDatabase(box.path('chosen.db'), 'create', async (database) => {
      RunWriter.create(database, chosen, {}, '0.1.0');
      expect(ceiling(new RunReader(database))).toBe(4096);
    });
  });
});
