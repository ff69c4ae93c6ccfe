import { once } from 'node:events';
import { existsSync, readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { suggestions } from '../../src/cli/completion.ts';
import { SEARCH_SETTING_NAMES } from '../../src/evolution/setup.ts';
import { spreadOf } from '../../src/runs/comparison.ts';
import { parseSearchSettings } from '../../src/runs/inputs/search-settings.ts';
import { parseSeeds } from '../../src/runs/inputs/seeds.ts';
import { projectPath, QUICK_SEARCH, sandbox } from '../support/cli.ts';
import { writeFolder } from '../support/stored-runs.ts';

const box = sandbox();
const evolve = ['evolve', box.write('quick.toml', QUICK_SEARCH), '--hill=nano', '--threads=1'];
const brief = [...evolve, '--generations', 0];

test('seeds are ranges and lists', async () => {
  expect(parseSeeds('7, 0..2,4..4')).toEqual([7, 0, 1, 2, 4]);
  await fc.assert(
    fc.property(fc.uniqueArray(fc.maxSafeNat(), { minLength: 1 }), (seeds) => {
      expect(parseSeeds(seeds.join(','))).toEqual(seeds);
    }),
  );
});

test.each([
  ['', 'write them as'],
  ['1-5', 'write them as'],
  ['5..1', 'runs backwards'],
  ['1..3,2', 'seed 2 comes twice'],
  ['0..100', 'the limit is 100'],
  ['9007199254740992', 'a seed is at most'],
])('--seeds %j is refused', (text, cause) => {
  expect(() => parseSeeds(text)).toThrow(cause);
});

test('a spread has the median of an odd or an even count', () => {
  expect(spreadOf([30, 10, 20])).toEqual({ median: 20, min: 10, max: 30, deviation: 10 });
  expect(spreadOf([100, 9, 20, 10]).median).toBe(15);
  expect([spreadOf([]), spreadOf([5])]).toEqual([undefined, { median: 5, min: 5, max: 5 }]);
});

test('each seed gives its own run, and -o the best of them', () => {
  const starters = projectPath('populations/nano/starters');
  const unseen = writeFolder(box, 'unseen', { 'loop.red': 'jmp 0' });
  const words = [...brief, '--opponents', starters, '--holdout', unseen];
  const lines = box.json(...words, '--seeds', '1..2,7', '-o', 'best.red');
  const report = lines.pop();
  const sorted = (score) => lines.map(score).sort((a, b) => a - b);
  const [min, median, max] = sorted(({ score }) => score);
  const best = lines.find(({ score }) => score === max);
  expect(report).toMatchObject({
    ...{ seeds: [1, 2, 7], runs: [1, 2, 3], isComparable: true, bestRun: best.run },
    score: { min, median, max },
    holdout: { median: sorted(({ holdout }) => holdout.score)[1] },
  });
  expect(readFileSync(box.path('best.red'), 'utf8').trimEnd()).toBe(best.source);
  const listCsvSeeds = (...flags) =>
    box
      .ok('history', '--csv', ...flags)
      .trim()
      .split('\n')
      .map((line) => line.split(',').at(-1));
  expect(listCsvSeeds()).toEqual(['seed', '1', '2', '7']);
  expect(listCsvSeeds('--run', 2)).toEqual(['seed', '2']);
  const [{ score, champion, rounds }] = box.json(...words, '--seed', 7);
  expect(listCsvSeeds()).toEqual(['seed', '7']);
  expect(lines[2]).toMatchObject({ seed: 7, score, champion, rounds });
});

test('self-play scores are said not to be comparable, and do not choose for -o', () => {
  const { stdout, stderr } = box.run(...brief, '--seeds', '1,2', '-o', 'self.red');
  expect(stdout).toMatch(/2 finished runs: median .*\nSelf-play scores are not comparable/);
  expect(stderr).toMatch(/Wrote self\.red: .* won a round robin/);
  expect(box.ok('history', '--csv').trim().split('\n')).toHaveLength(3);
});

test('Ctrl-C starts no further seed, and keeps the stopped run out of the median', async () => {
  const child = box.start(...evolve, '--time=1h', '--seeds=1..3', '--db=stopped.db', '--json');
  let [progress, output] = ['', ''];
  child.stdout.on('data', (text) => {
    output += text;
  });
  child.stderr.on('data', (text) => {
    progress += text;
    if (!child.killed && progress.includes('gen 0')) child.kill('SIGINT');
  });
  expect(await once(child, 'close')).toEqual([0, null]);
  const report = JSON.parse(output.trim().split('\n')[1]);
  expect(report).toEqual({
    seeds: [],
    runs: [],
    notStarted: [2, 3],
    isComparable: false,
    bestRun: 1,
  });
  expect(progress).toMatch(/resume --db stopped\.db --run 1 .*\n.*--seeds 2,3\n/);
});

test('--seed beside --seeds is refused before anything is made', () => {
  const { status, stderr } = box.run(...brief, '--seed=1', '--seeds=1..2', '--db=none.db');
  expect([status, stderr]).toEqual([2, expect.stringContaining('one of --seed and --seeds')]);
  expect(existsSync(box.path('none.db'))).toBe(false);
});

test('--search overrides the config, and is stored with the run', () => {
  box.ok(...brief, '--search=effort=9', '--search', 'effort=3', '--search=workLimit=1_000_000');
  expect(box.json('status').at(-1).settings).toMatchObject({
    search: { effort: 3, workLimit: 1_000_000, firstGames: 8 },
    rules: { coreSize: 80 },
    selfPlay: true,
    designs: expect.arrayContaining(['nano-shower']),
  });
});

test('--search takes every setting of [search], and the shell is told their names', () => {
  for (const name of SEARCH_SETTING_NAMES) {
    const value =
      {
        league: false,
        idioms: 'off',
        weights: { number: 0 },
        migration: 0.5,
        eliteShare: 0,
        randomShare: 1,
      }[name] ?? 2;
    const assignment = name === 'weights' ? 'weights.number=0' : `${name}=${value}`;
    expect(parseSearchSettings([assignment])).toEqual({ [name]: value });
  }
  expect(suggestions(['evolve', '--search', ''])).toContain('effort=');
});

test.each([
  ['efort=3', 'no setting "efort". Did you mean "effort"?'],
  ['coreSize=80', '--set changes the hill'],
  ['constructor=1', 'no setting "constructor"'],
  ['effort=0', '--search effort=0: expected a whole number from 1 to 100000'],
  ['effort=', 'expected a whole number'],
  ['effort=3\npatience=1', 'expected a whole number'],
  ['league=yes', 'expected true or false'],
  ['effort', 'takes NAME=VALUE'],
])('--search %j is refused', (assignment, cause) => {
  expect(() => parseSearchSettings([assignment])).toThrow(cause);
});
