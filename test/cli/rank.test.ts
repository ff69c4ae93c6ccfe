import { cpSync, readdirSync, readFileSync, renameSync, rmSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { ordinal } from '../../src/cli/places.ts';
import { projectPath, QUICK_SEARCH, sandbox } from '../support/cli.ts';
import { corpusPath, describeCorpus } from '../support/corpus.ts';

const box = sandbox();
const nano = ['--hill', 'nano', '--threads', 1];
const rank = (folder = 'hill') => ['rank', 'best.red', 'dead.red', '--opponents', folder, ...nano];
const cached = () => readdirSync(box.path('.cache')).map((name) => `.cache/${name}`);
const forget = () => rmSync(box.path('.cache'), { recursive: true, force: true });

beforeAll(() => {
  cpSync(projectPath('populations/nano/starters'), box.path('hill'), { recursive: true });
  cpSync(projectPath('populations/nano/champion.red'), box.path('best.red'));
  box.write('hill/sitter.red', ';name =1+1\njmp 0\n');
  box.write('dead.red', ';name @dead\ndat 0, 0\n');
});

test('the scores are those of a tournament and of score, and the places follow', () => {
  const [best, dead] = box.json(...rank(), '--size', 3);
  const [{ ranking }] = box.json('tournament', 'hill', '-P', ...nano);
  expect(best.opponents.map(({ file, whole }) => [file, whole.score])).toEqual(
    ranking.map(({ file, score }) => [file, expect.closeTo(score)]),
  );
  const [scored] = box.json('score', 'best.red', '--opponents', 'hill', '--each', ...nano);
  expect(best).toMatchObject({ score: expect.closeTo(scored.score), wins: scored.wins });
  for (const { file, wins, ties, losses } of scored.opponents) {
    expect(best.opponents.find((each) => each.file === file)).toMatchObject({ wins, ties, losses });
  }
  expect(best.place).toBe(1 + ranking.filter(({ score }) => score > scored.score).length);

  const top = best.opponents.filter((each) => each.top).sort((a, b) => a.top.place - b.top.place);
  const [among] = box.json('tournament', ...top.map(({ file }) => file), '-P', ...nano);
  expect(top.map((each) => each.top.score)).toEqual(
    among.ranking.map(({ score }) => expect.closeTo(score)),
  );
  expect(best.top.score).toBeCloseTo(top.reduce((sum, { score }) => sum + score, 0) / 3);
  expect(best.pushedOff.file).toBe(top[2].file);
  expect(dead).toMatchObject({ place: 7, top: { place: 4 }, pushedOff: { file: 'dead.red' } });
});

test('the text marks the challenger, and says who leaves', () => {
  const full = box.ok(...rank(), '--size', 6);
  expect(full).toMatch(/\n> +7 +0\.0 ± 0\.0 +0 +0 +852 +@dead +dead\.red\n/);
  expect(full).toMatch(/It pushes ".*" \(hill.*\) off a hill of 6\.[\s\S]*It does not get onto/);
  expect(box.ok(...rank(), '--size', 7)).toContain('A hill of 7 has room');
  expect([1, 2, 3, 11, 22, 113].map(ordinal).join(' ')).toBe('1st 2nd 3rd 11th 22nd 113th');
});

test('CSV has a row for each match, and no formula', () => {
  const text = box.ok(...rank(), '--csv');
  expect(text.trim().split('\n')).toHaveLength(1 + 2 * 6);
  expect(text).toMatch(/\ndead\.red,'@dead,7,0,7,0,,hill.sitter\.red,'=1\+1,.*,142,0,0,142\n/);
});

test('the cache goes by the code, the rules and the rounds, and not by the paths', () => {
  forget();
  const scores = (...words) => box.json(...words)[0].opponents.map(({ whole }) => whole);
  const first = scores(...rank(), '--rounds', 10);
  const getInodes = () => cached().map((name) => statSync(box.path(name)).ino);
  const inodes = getInodes();
  cpSync(box.path('hill'), box.path('moved'), { recursive: true });
  renameSync(box.path('moved/sitter.red'), box.path('moved/a.red'));
  expect(scores(...rank('moved'), '--rounds', 10)).toEqual(first);
  expect(getInodes()).toEqual(inodes);

  box.ok(...rank(), '--rounds', 12);
  box.ok(...rank(), '--rounds', 10, '--set', 'maxCycles=100');
  box.write('moved/a.red', 'jmp 0, 1\n');
  box.ok(...rank('moved'), '--rounds', 10);
  expect(cached()).toHaveLength(4 * inodes.length);
});

test('a damaged or unwritable cache, or more threads, change no result', () => {
  forget();
  const words = [...rank(), '--rounds', 10, '--json'];
  const expected = box.ok(...words);
  const [matches, rankings] = cached();
  const readCached = (name) => readFileSync(box.path(name));
  const intact = readCached(matches);
  for (const damage of [(bytes) => bytes.subarray(0, 40), (bytes) => bytes.fill(7, 90, 92)]) {
    for (const name of [matches, rankings]) box.write(name, damage(readCached(name)));
    expect(box.ok(...words)).toBe(expected);
    expect(readCached(matches).equals(intact)).toBe(true);
  }
  forget();
  box.write('.cache', 'a file in the way');
  const { stdout, stderr } = box.run(...words, '--threads', 2);
  expect([stdout, stderr]).toEqual([expected, expect.stringContaining('cannot be kept')]);
  forget();
});

test('a known ranking needs no matches, and another size reuses them', () => {
  forget();
  const words = [...rank(), '--rounds', 10, '--json', '--size'];
  const expected = box.ok(...words, 3);
  const [matches] = cached();
  rmSync(box.path(matches));
  expect(box.ok(...words, 3)).toBe(expected);
  expect(cached()).not.toContain(matches);

  forget();
  box.ok(...words, 4);
  const { ino } = statSync(box.path(matches));
  expect(box.ok(...words, 3)).toBe(expected);
  expect(statSync(box.path(matches)).ino).toBe(ino);
});

test("evolve and status give the champion's place once the opponents are ranked", () => {
  forget();
  const evolve = ['evolve', box.write('quick.toml', QUICK_SEARCH), ...nano, '--generations', 0];
  const against = [...evolve, '--seed', 1, '--opponents', 'hill', '-o', 'bred.red'];
  expect(box.json(...against)[0]).not.toHaveProperty('place');
  const [{ place }] = box.json('rank', 'bred.red', '--opponents', 'hill', ...nano);
  expect(box.ok('status')).toContain(`places ${ordinal(place)} among the opponents.`);
  expect(box.json('resume', '--threads', 1)).toMatchObject([{ place }]);

  box.ok('rank', 'bred.red', ...nano);
  const [selfPlay] = box.json(...evolve, '--seed', 1, '--holdout', 'hill', '-o', 'bred.red');
  const [ranked] = box.json('rank', 'bred.red', '--opponents', 'hill', ...nano);
  expect([selfPlay.place, selfPlay.holdoutPlace]).toEqual([undefined, ranked.place]);
  expect(box.json('status')).toMatchObject([{ place }, { holdoutPlace: ranked.place }]);
});

test.each([
  [['--opponents', 'best.red', '--hill', 'nano'], 1, 'at least two opponents'],
  [['--hill', '94m'], 2, 'made of duels'],
  [['--size', 1], 2, '--size must be a whole number from 2'],
])('%j is refused', (words, status, cause) => {
  expect(box.run('rank', 'dead.red', ...words)).toMatchObject({
    status,
    stderr: expect.stringContaining(cause),
  });
});

describeCorpus('the recorded ranking of nano', () => {
  test('has the same top, and the same scores within its noise', () => {
    const recorded = JSON.parse(readFileSync(corpusPath('redcode/hills.json'), 'utf8')).nano;
    const [{ opponents }] = box.json(...rank(corpusPath('redcode/warriors/nano/test')));
    for (const table of ['whole', 'top']) {
      const members = opponents.filter((each) => each[table]);
      expect(members).toHaveLength(Object.keys(recorded[table]).length);
      // Ours are exact, and each recorded one is good to about 3 points.
      for (const { file, [table]: own } of members) {
        expect(Math.abs(own.score - recorded[table][basename(file)]), file).toBeLessThan(9);
      }
    }
  });
});
