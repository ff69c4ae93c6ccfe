import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import {
  gamePlacement,
  matchPlacements,
  nextSeed,
  SEED_MODULUS,
} from '../../src/machines/parts/placement.ts';

const NANO = { size: 80, distance: 5 };
const seed = fc.integer({ min: 0, max: SEED_MODULUS - 1 });

it("is Park and Miller's generator", async () => {
  let state = 1;
  for (let draw = 0; draw < 10_000; draw++) state = nextSeed(state);
  expect(state).toBe(1_043_618_065);
  await fc.assert(
    fc.property(
      seed,
      (from) => nextSeed(from) === Number((BigInt(from) * 16807n) % BigInt(SEED_MODULUS)),
    ),
  );
});

it('keeps the warriors apart, however crowded the ring', async () => {
  const crowd = fc.record({
    warriors: fc.integer({ min: 2, max: 36 }),
    distance: fc.integer({ min: 1, max: 9 }),
    spare: fc.nat(50),
  });
  await fc.assert(
    fc.property(crowd, seed, ({ warriors, distance, spare }, from) => {
      const ring = { size: warriors * distance + spare, distance };
      const placements = [
        gamePlacement(ring, warriors, from),
        ...matchPlacements(ring, warriors, { rounds: 3, seed: from }),
      ];
      for (const { positions } of placements) {
        const inOrder = [...positions.toSorted((a, b) => a - b), ring.size];
        expect(positions[0]).toBe(0);
        expect(
          Math.min(...positions.map((_, at) => inOrder[at + 1] - inOrder[at])),
        ).toBeGreaterThanOrEqual(distance);
      }
    }),
  );
});

it('deals every duel once before it deals any again', async () => {
  await fc.assert(
    fc.property(seed, (from) => {
      const deal = (options) =>
        [...matchPlacements(NANO, 2, { seed: from, ...options })].map((each) =>
          JSON.stringify(each),
        );
      const twice = deal({ rounds: 284, shuffled: true });
      expect(deal({ rounds: 1, everyPlacement: true })).toEqual(twice.slice(0, 142));
      expect([new Set(twice.slice(0, 142)).size, new Set(twice.slice(142)).size]).toEqual([
        142, 142,
      ]);
    }),
    { numRuns: 20 },
  );
});
