import { copyFileSync, existsSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { projectPath, sandbox } from '../support/cli.ts';
import { breedOnNano, writeFolder } from '../support/stored-runs.ts';

const box = sandbox();
const text = (path) => readFileSync(box.path(path), 'utf8');

/** For tables in which no cell is quoted. */
function csvRows(...words) {
  const [header, ...rows] = box
    .ok(...words, '--csv')
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  return rows.map((cells) => Object.fromEntries(cells.map((cell, at) => [header[at], cell])));
}

beforeAll(() => {
  writeFolder(box, 'unseen', { 'loop.red': 'jmp 0' });
  breedOnNano(box, '--holdout=unseen');
});

test('history ends where status stands, in every form', () => {
  const [{ champion, holdout, rounds, cpuSeconds, settings }] = box.json('status');
  expect(settings).toMatchObject({ holdout: ['unseen/loop.red'], designs: [], selfPlay: false });
  const generations = box.json('history');
  expect(generations.map(({ generation }) => generation)).toEqual([0, 1, 2, 3, 4]);
  expect(generations[4]).toMatchObject({ run: 1, champion, holdout, rounds, cpuSeconds });
  const last = csvRows('history')[4];
  expect(last).toMatchObject({ score: `${champion.score}`, holdoutScore: `${holdout.score}` });
  expect(csvRows('status')).toMatchObject([{ ...last, state: 'finished', effort: '4' }]);
  expect(box.ok('history')).toMatch(/^generation +time +CPU .* holdout +median\n(.*\n){5}$/);
});

test('a run of format 1 has a history and settings, but no CPU time', () => {
  copyFileSync(projectPath('test/fixtures/databases/format-1.sqlite'), box.path('old.db'));
  for (const { run, generation, champion, settings } of box.json('status', '--db=old.db')) {
    const generations = box.json('history', '--db=old.db', '--run', run);
    expect(generations).toHaveLength(generation + 1);
    expect(generations.at(-1).champion).toEqual(champion);
    expect(settings.search.firstGames).toBeGreaterThan(0);
  }
  expect(box.ok('history', '--db=old.db')).not.toContain('CPU');
  expect(csvRows('history', '--db=old.db')[0].cpuSeconds).toBe('');
  expect(box.json('export', '--db=old.db', '--top=1', '-o', 'old')).toHaveLength(1);
});

test("a founder's name is no formula in status, and its credit stays in --top", () => {
  // It wins every round in one line, so no child can take its place.
  box.write('theirs.red', ';name =SUM(1)\n;author Them\njmp 0\n');
  box.write('dead.red', 'dat 0, 0\n');
  const flags = [
    '--hill=nano',
    '--generations=0',
    '--seed=1',
    '--threads=1',
    '--db=from.db',
    '--search=league=false',
  ];
  box.ok('evolve', 'quick.toml', ...flags, '--from=theirs.red', '--opponents=dead.red');
  expect(csvRows('status', '--db=from.db')[0].name).toBe("'=SUM(1)");
  const [{ file }] = box.json('export', '--db=from.db', '--top=1', '-o', 'credited');
  expect(text(file)).toContain('"=SUM(1)" by Them (theirs.red)');
});

test('export --top writes the elites, best first, each as export alone would', () => {
  const [{ archive }] = box.json('status');
  const written = box.json('export', '--top', 2, '-o', 'best/');
  expect(written.map(({ id }) => id)).toEqual(archive.slice(0, 2).map(({ id }) => id));
  expect(readdirSync(box.path('best'))).toEqual(
    written.map(({ id }, at) => `0${at + 1}-run1-warrior${id}.red`),
  );
  for (const { id, file } of written) expect(text(file)).toBe(box.ok('export', id));

  const { stderr } = box.run('export', '--top', 99, '-o', 'all', '--name', 'Mine');
  const files = readdirSync(box.path('all')).map((name) => `all/${name}`);
  expect(stderr).toContain(`has only ${files.length} different warriors`);
  const images = box
    .json('assemble', '--hill=nano', ...files)
    .map(({ start, code }) => [start, code].join());
  expect(new Set(images).size).toBe(files.length);
  expect(text(files[1])).toContain(';name Mine 2\n');
});

test('export --top writes nothing if one of its files is a database or an opponent', () => {
  const [first, second] = box.json('export', '--top', 2, '-o', 'kept').map(({ file }) => file);
  const again = (...flags) => box.run('export', '--top', 2, '-o', 'kept', ...flags).stderr;
  rmSync(box.path(first));
  expect(again('--trim', '--opponents=kept')).toContain(`${second}: this is one of the opponents`);
  copyFileSync(box.path('corebreeder.db'), box.path(second));
  expect(again()).toContain(`${second}: this file belongs to a database`);
  expect(existsSync(box.path(first))).toBe(false);
});

test.each([
  [['-o', 'corebreeder.db'], 'belongs to a database'],
  [['-o', 'corebreeder.db-journal/'], 'belongs to a database'],
  [['-o', 'quick.toml'], 'a folder is needed'],
  [[], 'needs -o'],
  [['1', '-o', 'x'], "one of --top and a warrior's id"],
])('export --top with %j is refused', (words, cause) => {
  expect(box.run('export', '--top', 2, ...words).stderr).toContain(cause);
});
