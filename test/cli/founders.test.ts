import { copyFileSync, readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { projectPath, QUICK_SEARCH, sandbox } from '../support/cli.ts';
import { query } from '../support/runs.ts';
import { writeFolder } from '../support/stored-runs.ts';

const box = sandbox();
const evolve = ['evolve', box.write('quick.toml', QUICK_SEARCH), '--seed', 1, '--threads', 1];
const starters = projectPath('populations/nano/starters');
const nano = [...evolve, '--hill', 'nano', '--opponents', starters];
const inputs = (db, role) => query(box.path(db), 'SELECT * FROM inputs WHERE role = ?', role);

test('the starters stand in for designs on a hill that has none, unless told otherwise', () => {
  const smite = [...evolve, '--hill', 'smite', '--generations', 0, '--db', 'bare.db'];
  for (const flags of [[], ['--designs', 'off'], ['--from', 'random']]) box.ok(...smite, ...flags);
  const runs = box.json('status', '--db', 'bare.db');
  expect(runs.map(({ settings }) => settings.founders.length)).toEqual([5, 0, 0]);
});

describe('a run from a stored run', () => {
  beforeAll(() => {
    // Far stronger than the random code beside it, so that the archive is sure to hold one.
    const moves = 'mov.i }0, >13\nmov.i >-39, {-6\nmov.i >11, {24';
    box.write('mine.design', `spl.ba #{{any}}, @0\n${moves}\ndjn.f -3, {-25`);
    const flags = ['--set', 'maxCycles=700', '--designs', 'off', '--design', 'mine.design'];
    box.ok(...nano, ...flags, '--generations', 3, '--db', 'first.db');
    box.ok(...evolve, '--hill', 'smite', '--generations', 0, '--db', 'first.db');
  });
  const fromFirst = [...evolve, '--from', 'first.db', '--from-run', 1, '--generations', 3];

  test('takes its hill, opponents, archive and design values, and leads back into it', () => {
    const [first] = box.json('status', '--db', 'first.db', '--run', 1);
    const [second] = box.json(...fromFirst, '--db', 'second.db');
    expect(second.founder.score).toBe(first.champion.score);
    expect(second.founder.champion.score).toBe(second.score);
    expect(second.score).toBeGreaterThanOrEqual(first.champion.score);

    const rules = (db) => query(box.path(db), 'SELECT hill, hill_settings, designs FROM runs')[0];
    expect(rules('second.db')).toEqual(rules('first.db'));
    const founders = inputs('second.db', 'founder').map(({ ancestry }) => JSON.parse(ancestry));
    expect(founders.map(({ heritage }) => heritage.warrior)).toEqual(
      first.archive.map(({ id }) => id),
    );
    expect(founders.some(({ design }) => design?.name === 'mine')).toBe(true);

    const id = second.founder.id;
    const story = box.ok('lineage', id, '--db', 'second.db');
    expect(story).toContain(`A founder, from warrior ${first.champion.id} of run 1 in first.db`);
    expect(story).toMatch(/A founder, from (random code|the design mine)/);
    box.ok('replay', '--db', 'second.db');
  });

  test('may meet new opponents', () => {
    box.ok(...fromFirst, '--opponents', box.write('imp.red', 'mov.i 0, 1\n'), '--db', 'third.db');
    expect(inputs('third.db', 'opponent').map(({ file }) => file)).toEqual(['imp.red']);
  });

  test('may be of format 1', () => {
    copyFileSync(projectPath('test/fixtures/databases/format-1.sqlite'), box.path('old.db'));
    const [run] = box.json(...evolve, '--from', 'old.db', '--generations', 1, '--db', 'old.db');
    expect(run).toMatchObject({
      run: 3,
      founder: { file: expect.stringContaining('old.db, run 2') },
    });
    box.ok('replay', '--db', 'old.db');
  });

  test.each([
    [['--from', 'first.db', '--from-run', 9], 'there is no run 9'],
    [['--hill', 'nano', '--from-run', 1], '--from-run needs --from'],
    [['--from', 'first.db', '--from-run', 1, '--hill', '42'], 'first.db, run 1, warrior'],
  ])('%j is refused', (words, message) => {
    const { status, stderr } = box.run(...evolve, ...words, '--db', 'refused.db');
    expect(stderr).toContain(message);
    expect(status).not.toBe(0);
  });
});

describe("a run from someone's file", () => {
  const theirs = box.write('theirs.red', ';name Sitter\n;author Their Name\nspl #0, 3\njmp -1\n');
  beforeAll(() =>
    box.ok(...nano, '--from', theirs, '--generations', 3, '--db', 'theirs.db', '-o', 'bred.red'),
  );

  test('exports the unchanged code under its own name and author, and says so', () => {
    const source = box.ok('export', 1, '--db', 'theirs.db');
    expect(source).toContain(';name Sitter\n;author Their Name\n');
    expect(source).toContain('The unchanged code of "Sitter" by Their Name (theirs.red)');
    expect(source).not.toContain('Evolved');
  });

  test('credits it in a descendant, also through an export or a database that founds another run', () => {
    const credit = 'Descends from "Sitter" by Their Name (theirs.red)';
    expect(readFileSync(box.path('bred.red'), 'utf8')).toContain(credit);
    for (const from of ['bred.red', 'theirs.db']) {
      expect(box.ok(...nano, '--from', from, '--generations', 0, '--db', 'next.db')).toContain(
        credit,
      );
    }
  });
});

test('--opponents, --holdout and --from add up, and a holdout that overlaps is pointed out last', () => {
  const [a, b, c] = ['mov.i 0, 1', 'jmp 0', 'spl 0'].map((code, at) =>
    box.write(`${at}.red`, `${code}\n`),
  );
  const flags = [`--opponents=${a}`, `--opponents=${b}`, `--holdout=${b}`, `--holdout=${c}`];
  const more = [`--from=${a}`, `--from=${c}`, '--hill=nano', '--generations=0', '--db=sum.db'];
  const { stderr } = box.run(...evolve, ...flags, ...more);
  const files = ['opponent', 'holdout', 'founder'].map((role) =>
    inputs('sum.db', role).map(({ file }) => file),
  );
  expect(files).toEqual([
    [a, b],
    [b, c],
    [a, c],
  ]);
  expect(stderr).toMatch(/WARNING: 1 of the 2 holdout warriors are also opponents \(1\.red .*\n$/);
});

test('a folder that is mostly skipped is pointed out last, with the hill that fits', () => {
  const long = `;redcode-94nop\n${'mov 0, 1\n'.repeat(30)}`;
  const folder = writeFolder(box, 'big', { 'a.red': long, 'b.red': long, 'c.red': 'mov 0, 1' });
  const words = ['--hill=nano', '--opponents', folder, '--generations=0', '--db=big.db'];
  const { status, stderr } = box.run(...evolve, ...words);
  expect(stderr).toMatch(
    /WARNING: hill nano cannot read 2 of the 3 warriors in big; they fit --hill 94nop\.\n$/,
  );
  expect(status).toBe(0);
});
