import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { concatResults, evaluateBatch, splitRange } from '../../src/battle/batch.ts';
import { Field } from '../../src/battle/field.ts';
import { assemble, getHill } from '../../src/index.ts';

const hill = getHill('nano');
const [imp, corpse, bomber] = ['mov 0, 1', 'dat 0, 0', 'mov 3, <-2\njmp -1'].map(
  (source) => assemble(hill, source).program,
);
const field = new Field(hill, hill.createSimulator(), [imp, corpse, bomber]);
const candidates = [imp, bomber].map((program) => field.load(program));

test('a match schedule gives the points against each opponent', () => {
  const schedule = { kind: 'matches', seed: 1, from: 0, to: 2, rounds: 4 };
  const [result] = evaluateBatch(field, candidates, schedule);
  expect(result.points).toEqual([4, 12]);
  expect(result.tally).toEqual({ rounds: 8, wins: 4, ties: 4, points: 16, squares: 40 });
});

test('two ranges of a schedule add up to the whole', async () => {
  const schedules = fc.record({
    kind: fc.constantFrom('games', 'matches'),
    seed: fc.integer({ min: 1, max: 1000 }),
    rounds: fc.constantFrom(1, 3),
  });
  await fc.assert(
    fc.property(schedules, fc.integer({ min: 0, max: 3 }), (schedule, split) => {
      const play = (from, to) => evaluateBatch(field, candidates, { ...schedule, from, to })[1];
      const { endurance, ...expected } = play(0, 3);
      expect(concatResults(play(0, split), play(split, 3))).toEqual({
        ...expected,
        endurance: expect.closeTo(endurance),
      });
    }),
  );
});

test('splitRange covers the range once', () => {
  expect(splitRange(2, 9, 3)).toEqual([
    [2, 4],
    [4, 6],
    [6, 9],
  ]);
  expect(splitRange(0, 2, 5)).toHaveLength(2);
});
