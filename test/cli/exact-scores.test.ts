import { mkdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { sandbox } from '../support/cli.ts';

const box = sandbox();
mkdirSync(box.path('class'));
const NANO = ['--hill', 'nano', '--threads', 1];
const bomber = box.write('bomber.red', ';assert 1\nadd #7, 1\nmov 2, 2\njmp -2\n');
const imp = box.write('class/a.red', ';assert 1\nmov 0, 1\n');
// It turns into an imp after a loss, so each round depends on the one before.
const learner = box.write('class/b.red', ';assert 1\nldp.ab #0, #0\njmn.b 0, -1\nmov 0, 1\n');

const marginsOf = ({ opponents }) =>
  Object.fromEntries(opponents.map(({ file, margin }) => [file, margin]));

test('every placement leaves a score to chance where a warrior reads p-space, and only there', () => {
  const rows = [1, 2, 3, 4].map(
    (seed) =>
      box.json('score', bomber, '--opponents', 'class', '--each', '--seed', seed, ...NANO)[0],
  );
  const scoresAgainst = (at) => new Set(rows.map(({ opponents }) => opponents[at].score));
  expect(scoresAgainst(0).size).toBe(1);
  expect(scoresAgainst(1).size).toBeGreaterThan(1);
  for (const row of rows) {
    const margins = marginsOf(row);
    expect(margins[imp]).toBe(0);
    expect(margins[learner]).toBeGreaterThan(1);
    expect(row.margin).toBeCloseTo(margins[learner] / 2, 1);
  }
});

test('a challenger that reads p-space has an interval against everyone', () => {
  const [row] = box.json('score', learner, '--opponents', 'class', '--each', ...NANO);
  expect(marginsOf(row)[imp]).toBeGreaterThan(0);
});

test('rank gives those matches an interval, in the challenge and among the opponents', () => {
  const [row] = box.json('rank', bomber, '--opponents', 'class', ...NANO);
  expect(marginsOf(row)[imp]).toBe(0);
  expect(marginsOf(row)[learner]).toBeGreaterThan(1);
  for (const { whole } of row.opponents) expect(whole.margin).toBeGreaterThan(0);
});

test('so does a tournament', () => {
  const zeros = (...files) => box.ok('tournament', ...files, '-P', ...NANO).match(/± 0\.0/g) ?? [];
  expect(zeros(bomber, imp)).toHaveLength(2);
  expect(zeros(bomber, imp, learner)).toHaveLength(0);
});
