import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Field } from '../../src/battle/field.ts';
import { Schedule } from '../../src/battle/schedule.ts';
import { totalOf } from '../../src/battle/tally.ts';
import { getHill } from '../../src/machines/registry.ts';
import { starters } from '../support/programs.ts';

const nano = getHill('nano');

test('a schedule meets every opponent before any twice, and repeats no game', async () => {
  await fc.assert(
    fc.property(fc.integer({ min: 1, max: 30 }), fc.nat(), (opponents, seed) => {
      const schedule = new Schedule(nano, opponents, seed, opponents * 142);
      expect(new Set(schedule.opponent.slice(0, opponents)).size).toBe(opponents);
      const games = schedule.opponent.map((each, game) => each * 142 + schedule.placement[game]);
      expect(new Set(games).size).toBe(opponents * 142);
    }),
    { numRuns: 30 },
  );
});

test('the order of games never changes, since stored results depend on it', () => {
  const { opponent, placement } = new Schedule(nano, 5, 1984, 7);
  expect([[...opponent], [...placement]]).toMatchInlineSnapshot(`
    [
      [
        2,
        0,
        3,
        1,
        4,
        2,
        0,
      ],
      [
        42,
        77,
        118,
        3,
        70,
        131,
        24,
      ],
    ]
  `);
});

test('all single games add up to the matches of every placement', () => {
  const programs = starters(nano).map(({ program }) => program);
  const field = new Field(nano, nano.createSimulator(), programs);
  const schedule = new Schedule(nano, field.size, 3, field.size * 142);
  const fighter = field.load(programs[0]);
  const points = Array.from(
    schedule.opponent,
    (_, game) => field.play(fighter, schedule, game).points,
  );
  const matches = programs.map((_, opponent) => field.playMatch(fighter, opponent, 142, 9));
  expect(field.tallyPoints(points)).toEqual(totalOf(matches));
});
