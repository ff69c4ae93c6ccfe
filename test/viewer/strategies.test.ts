import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { layOutMarks, MARK_SIZE } from '../../src/viewer/pages/run/mark-layout.ts';
import { strategiesOf } from '../../src/viewer/strategies.ts';

const distance = (a, b) => Math.hypot(...a.map((each, at) => each - b[at]));

/** A stored run with these elites, each given by its points per round against three opponents. */
function runWith(...elites) {
  const entries = elites.map((each, at) => {
    const points = each?.map((mean) => 100 * mean);
    const tally = { rounds: 300, points: points?.reduce((sum, more) => sum + more), squares: 0 };
    return { id: at + 1, isElite: true, own: each && { points, tally, isExact: true } };
  });
  return {
    latestGeneration: () => ({ champion: { id: 1, score: 200, margin: 0 } }),
    state: () => ({ archive: { entries } }),
    setup: () => ({
      opponents: [{ name: 'Paper\n' }, { name: '', file: 'stone.red' }, { name: 'Scissors' }],
    }),
    warrior: () => ({ genome: { program: { instructions: [] } } }),
  };
}

test('elites that beat the same opponents lie together, whatever their strength', () => {
  const { strategies, axes } = strategiesOf(runWith([3, 1, 2], [2, 0, 1], [0, 2, 1]));
  const [strong, weak, other] = strategies.map(({ place }) => place.x);
  expect(weak).toBeCloseTo(strong);
  expect(strong - other).toBeCloseTo(100 * Math.sqrt(8 / 3));
  expect(axes).toEqual([{ low: ['stone'], high: ['Paper'], share: expect.closeTo(1) }]);
  expect(strategies.map(({ bestAgainst }) => bestAgainst)).toEqual([
    ['Paper'],
    ['Paper'],
    ['stone'],
  ]);
});

test('three elites keep their distances on the map', async () => {
  const results = fc.array(fc.nat(3), { minLength: 3, maxLength: 3 });
  const center = (row) => row.map((value) => value - (row[0] + row[1] + row[2]) / 3);
  await fc.assert(
    fc.property(fc.tuple(results, results, results), (rows) => {
      const points = strategiesOf(runWith(...rows)).strategies.map(({ place }) => [
        place.x,
        place.y,
      ]);
      for (const index of [1, 2]) {
        const expected = (100 / Math.sqrt(3)) * distance(center(rows[0]), center(rows[index]));
        expect(distance(points[0], points[index])).toBeCloseTo(expected, 3);
      }
    }),
  );
});

test('an elite with no trial has no place, and one alone has no axes', () => {
  const { strategies, axes } = strategiesOf(runWith(undefined, [1, 1, 3]));
  expect(strategies.map(({ place }) => place)).toEqual([undefined, { x: 0, y: 0 }]);
  expect(strategies[1].bestAgainst).toEqual(['Scissors']);
  expect(axes).toEqual([]);
});

test("a full archive's marks stay in a phone's box, and none covers another", async () => {
  const points = fc.array(fc.record({ x: fc.nat(3), y: fc.nat(40) }), {
    maxLength: 25,
    size: 'max',
  });
  await fc.assert(
    fc.property(points, (given) => {
      const marks = layOutMarks(given, 340, 260).map(({ x, y }) => [x, y]);
      const gaps = marks.flatMap(([x, y], at) => [
        2 * Math.min(x, y, 340 - x, 260 - y),
        ...marks.slice(0, at).map((other) => distance(other, [x, y])),
      ]);
      expect(Math.min(...gaps)).toBeGreaterThan(MARK_SIZE - 1e-6);
    }),
    { numRuns: 30 },
  );
});
