import { copyFileSync, readdirSync, rmSync } from 'node:fs';
import { expect, onTestFinished, test } from 'vitest';
import { projectPath, sandbox } from '../support/cli.ts';
import { BRISK_RUN } from '../support/runs.ts';
import { startViewer } from '../support/viewer.ts';

const box = sandbox();
const config = box.write('run.toml', BRISK_RUN);
const evolve = (db, ...flags) =>
  box.ok('evolve', config, '--db', db, '--generations', 0, '--threads', 1, ...flags);

test.each([
  ['current.db', () => evolve('current.db')],
  [
    'old.db',
    () => copyFileSync(projectPath('test/fixtures/databases/format-1.sqlite'), box.path('old.db')),
  ],
])('a viewer follows the deletion and replacement of %s', async (db, createDatabase) => {
  createDatabase();
  const viewer = await startViewer(box, '--db', db);
  onTestFinished(() => viewer.stop());
  const request = (path = '') => fetch(`${viewer.url}api/runs${path}`);
  const getMatchup = async () => (await request('/1/warriors/1/matchups/0')).json();
  const oldMatchup = await getMatchup();
  expect((await request()).status).toBe(200);
  expect(readdirSync(box.folder).filter((name) => name.startsWith(db))).toEqual([db]);

  rmSync(box.path(db));
  const response = await request();
  expect(response.status).toBe(404);
  expect(await response.text()).toContain('there is no such database');

  evolve(db, '--hill', 'td8', '--seed', 77);
  expect((await (await request()).json()).runs).toMatchObject([{ info: { seed: 77 } }]);
  expect(await getMatchup()).not.toEqual(oldMatchup);
});
