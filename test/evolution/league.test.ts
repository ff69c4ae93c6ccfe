import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { performanceRating } from '../../src/battle/rating.ts';
import { assemble, getHill, score } from '../../src/index.ts';
import { unpackGenome } from '../../src/variation/genome.ts';
import { searchUpTo, setupOn } from '../support/search.ts';

const hill = getHill('nano');

describe('the rating', () => {
  test('is that of the opponents for an even result, and 400 more at odds of ten to one', () => {
    const seats = new Array(5000).fill(250);
    expect(performanceRating(hill, 0.5, seats)).toBe(250);
    expect(performanceRating(hill, 10 / 11, seats)).toBe(650);
  });

  test('is finite, rises with the wins, and moves with the opponents', async () => {
    const seats = fc.array(fc.integer({ min: -900, max: 900 }), { minLength: 1, maxLength: 20 });
    await fc.assert(
      fc.property(seats, fc.nat(900), fc.nat(500), (ratings, wins, shift) => {
        const rating = performanceRating(hill, wins / 1000, ratings);
        expect(performanceRating(hill, (wins + 100) / 1000, ratings)).toBeGreaterThan(rating);
        const shifted = ratings.map((each) => each + shift);
        const moved = performanceRating(hill, wins / 1000, shifted) - rating;
        expect(Math.abs(moved - shift)).toBeLessThanOrEqual(1);
      }),
    );
  });
});

describe('a run', () => {
  const lineupsOf = (all) => all.flatMap(({ lineups }) => lineups);
  const corpse = [{ ...assemble(hill, 'dat 0, 0'), file: 'corpse' }];

  test('with no opponents quotes its score against the starters alone, and rises in rating', async () => {
    const setup = setupOn(hill, { selfPlay: true });
    const all = await searchUpTo(40, setup);
    const { members } = lineupsOf(all).at(-1);
    expect(new Set(members.map(({ id }) => id)).size).toBe(members.length);
    expect(members.length).toBeGreaterThan(4);
    expect(all[40].champion.rating).toBeGreaterThan(all[0].champion.rating + 30);
    const { code, score: quoted } = all[40].champion;
    const starters = setup.opponents.map(({ program }) => program);
    expect((await score(hill, unpackGenome(code).program, starters)).score).toBe(quoted);
  });

  test('is joined by a league once its opponents are beaten, and still quotes its score against them', async () => {
    const all = await searchUpTo(12, setupOn(hill, { opponents: corpse }));
    expect(lineupsOf(all).at(-1).members.length).toBeGreaterThan(1);
    expect(all[12].champion).toMatchObject({ score: 300, rating: expect.any(Number) });
  });

  test('has no league against opponents that hold out, nor where it is turned off', async () => {
    expect(lineupsOf(await searchUpTo(4, setupOn(hill)))).toEqual([]);
    const setup = setupOn(hill, { opponents: corpse, search: { league: false } });
    expect(lineupsOf(await searchUpTo(4, setup))).toEqual([]);
  });
});
