import { expect, test } from 'vitest';
import { QUICK_SEARCH, sandbox } from '../support/cli.ts';
import { query } from '../support/runs.ts';
import { writeFolder } from '../support/stored-runs.ts';

const box = sandbox();
const quick = box.write('quick.toml', QUICK_SEARCH);
const evolve = ['evolve', quick, '--hill', 'nano', '--seed', 1, '--threads', 1];
const many = (count, source) =>
  Array.from({ length: count }, (_, at) => [`${source.length}-${at}.red`, source.replace('N', at)]);

test('--aim top weights the strong opponents, and a run from that run keeps its aim', () => {
  const files = [...many(20, 'jmp 0, N'), ...many(10, 'dat.f #0, #N')];
  writeFolder(box, 'hill', Object.fromEntries(files));
  const aimed = ['--opponents', 'hill', '--aim', 'top', '--generations', 1, '--db', 'aim.db'];
  expect(box.run(...evolve, ...aimed).stderr).toContain('the best 20 opponents count most');
  const [{ seats }] = query(box.path('aim.db'), 'SELECT seats FROM lineups WHERE id = 0');
  const opponents = query(box.path('aim.db'), 'SELECT program FROM inputs ORDER BY position');
  expect(JSON.parse(seats)).toEqual(opponents.map(({ program }) => (/JMP/.test(program) ? 2 : 1)));
  box.ok('replay', '--db', 'aim.db');

  box.ok(...evolve, '--from', 'aim.db', '--generations', 0, '--db', 'aim.db');
  const aims = box.json('status', '--db', 'aim.db').map(({ settings }) => settings.aim);
  expect(aims).toEqual(['top', 'top']);
});

test('--aim top needs opponents, and no other word will do', () => {
  expect(box.run(...evolve, '--aim', 'top').stderr).toContain('--opponents');
  expect(box.run(...evolve, '--aim', 'best').stderr).toContain('--aim takes all or top');
});

test('a league that joins beaten opponents says so, and the record still holds', () => {
  const flags = ['--opponents', box.write('corpse.red', 'dat 0, 0\n'), '--db', 'league.db'];
  expect(box.run(...evolve, ...flags, '--generations', 6).stderr).toContain('opponents are beaten');
  expect(box.ok('status', '--db', 'league.db')).toMatch(/holdout +rating/);
  box.ok('replay', '--db', 'league.db');
});

test('--borrow grafts code, and every export that has it names its author', () => {
  const shower = 'spl #-5, >20\nmov.i }0, >13\nmov.i >-39, {-6\nmov.i >11, {24\ndjn.f -3, {-25';
  writeFolder(box, 'theirs', { 'shower.red': `;name Shower\n;author A. Tester\n${shower}` });
  const flags = ['--borrow', 'theirs', '--designs', 'off', '--generations', 6, '--db', 'lent.db'];
  box.ok(...evolve, ...flags);
  const grafts = query(box.path('lent.db'), 'SELECT id FROM warriors WHERE donor IS NOT NULL');
  expect(grafts.length).toBeGreaterThan(0);
  const { id } = grafts.at(-1);
  expect(box.ok('export', id, '--db', 'lent.db')).toContain('"Shower" by A. Tester (shower.red)');
  expect(box.ok('lineage', id, '--db', 'lent.db')).toContain('code of "Shower" by A. Tester');
  box.ok('replay', id, '--db', 'lent.db');
});
