import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { prunePedigree, recordWarrior } from '../../src/evolution/pedigree.ts';
import { getRungEnds, selectSurvivors } from '../../src/evolution/selection.ts';

test('each rung has three times the games of the one before', () => {
  expect(getRungEnds(78, 6)).toEqual([6, 24, 78]);
  expect(getRungEnds(80, 18)).toEqual([2, 8, 26, 80]);
});

test('rungs rise strictly, and end at the game count', async () => {
  await fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 1e6 }),
      fc.integer({ min: 1, max: 100 }),
      (games, childrenPerMember) => {
        const ends = getRungEnds(games, childrenPerMember);
        expect(ends.at(-1)).toBe(games);
        expect(ends.every((end, index) => end > (ends[index - 1] ?? 0))).toBe(true);
      },
    ),
  );
});

test('survivors are the fittest with distinct code, less the cost of their length', () => {
  const create = (hash, mean, length) => ({ hash, length, sum: 10 * mean, weight: 10 });
  const pool = [create(1, 2, 9), create(1, 3, 9), create(2, 1.95, 3), create(3, 1, 1)];
  const select = (penalty) => selectSurvivors(pool, 2, penalty);
  expect(select(0)).toEqual([pool[0], pool[2]]);
  expect(select(0.01)).toEqual([pool[2], pool[0]]);
});

test('a nominee is stored with its ancestors alone, parents first and each once', () => {
  const birth = (...parentKeys) => ({ code: '', recipe: {}, outcome: {}, parentKeys });
  const pedigree = { 0: birth(), 1: birth(), 2: birth(0, -7), 3: birth(2), 4: birth(3, 1) };
  const rows = { nextId: 10, births: [], results: [] };
  expect(recordWarrior(pedigree, 0, 3, rows)).toBe(12);
  expect(Object.keys(prunePedigree(pedigree, [4]))).toEqual(['1', '3', '4']);
  expect(recordWarrior(pedigree, 0, 4, rows)).toBe(14);
  expect(rows.births.map(({ id, parent, mate }) => [id, parent, mate])).toEqual([
    [10, undefined, undefined],
    [11, 10, 7],
    [12, 11, undefined],
    [13, undefined, undefined],
    [14, 12, 13],
  ]);
});
