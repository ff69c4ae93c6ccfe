import { expect, test } from 'vitest';
import { scoreOf } from '../../src/lineage/scores.ts';
import { getHill } from '../../src/machines/registry.ts';

const trialOf = (wins) => ({
  kind: 'trial',
  lineup: 1,
  count: 100,
  tally: { rounds: 100, wins, ties: 0, points: 3 * wins, squares: 9 * wins },
});
const run = {
  hill: getHill('94nop'),
  isSelfPlay: true,
  results: () => [trialOf(40), trialOf(60)],
  latestGeneration: () => ({ champion: { id: 7, score: 180, margin: 29 } }),
};

test('an ancestor has the score of all its trials', () => {
  expect(scoreOf(run, 6)).toMatchObject({ score: 150, lineup: 1 });
});

test('the champion has the score that the run shows, without the challenge that it failed', () => {
  expect(scoreOf(run, 7)).toEqual({ score: 180, margin: 29, lineup: 1 });
});

test('where warriors learn, an ancestor has the score of its longest matches', () => {
  const results = () => [{ ...trialOf(90), count: 8 }, trialOf(40), trialOf(60)];
  expect(scoreOf({ ...run, results, hasMemory: true }, 6).score).toBe(150);
  expect(scoreOf({ ...run, results, hasMemory: false }, 6).score).toBe(190);
});
