import { expect, test } from 'vitest';
import { Random } from '../../src/battle/random.ts';
import { estimate, tallyOf } from '../../src/battle/tally.ts';

const duels = (wins, ties, losses) =>
  tallyOf({ wins, ties, losses, score: 3 * wins + ties, survived: [wins, ties] });

test('a score is points per 100 rounds, and exact when every round was played', () => {
  expect(estimate(duels(5, 3, 2), true)).toEqual({ score: 180, margin: 0 });
});

test('a few equal rounds do not look certain', () => {
  expect(estimate(duels(4, 0, 0)).margin).toBeGreaterThan(100);
});

test('the interval holds the true score about 95 times in 100', () => {
  const random = new Random('coverage');
  const hits = Array.from({ length: 2000 }).filter(() => {
    const counts = [0, 0, 0];
    for (let round = 0; round < 200; round++) counts[random.below(3)]++;
    const { score, margin } = estimate(duels(...counts));
    return Math.abs(score - 400 / 3) <= margin;
  });
  expect(hits.length / 2000).toBeCloseTo(0.95, 1.4);
});
