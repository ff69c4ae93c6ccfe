import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { startRun } from '../../dist/index.js';
import { Random } from '../../src/battle/random.ts';
import { getHill } from '../../src/index.ts';
import { builtInDesigns } from '../../src/runs/inputs/designs.ts';
import { familiesOf } from '../../src/variation/designs/design.ts';
import { drawStarters } from '../../src/variation/designs/drawn-starters.ts';
import { sandbox } from '../support/cli.ts';

const hill = getHill('tiny');
const designs = builtInDesigns(hill);
const draw = (drawnStarters, seed) => drawStarters(hill, designs, drawnStarters, new Random(seed));
const box = sandbox();

test('as many are drawn as were asked for, all fit the hill, and the seed decides them', async () => {
  await fc.assert(
    fc.property(fc.integer({ min: 1, max: 12 }), fc.nat(), (count, seed) => {
      const drawn = draw(count, seed);
      expect(new Set(drawn.map(({ file }) => file)).size).toBe(count);
      for (const { program } of drawn) expect(hill.instructionSet.fits(program)).toBe(true);
      expect(draw(count, seed)).toEqual(drawn);
      expect(draw(count, seed + 1)).not.toEqual(drawn);
    }),
    { numRuns: 10 },
  );
});

test('every strategy of the designs is among them', () => {
  const strategies = designs.flatMap(familiesOf).map(({ name }) => name);
  expect(new Set(draw(200, 1).map(({ name }) => name))).toEqual(new Set(strategies));
});

async function announcementOf(options) {
  const notes = [];
  const onNote = (note) => notes.push(note);
  const search = { generationWork: 2e7, population: 2, randomPopulation: 2, ...options.search };
  const run = await startRun({ seed: 1, threads: 1, generations: 0, onNote, ...options, search });
  await run.finished;
  return notes.find((note) => note.startsWith('Run '));
}

test.each([
  [{ search: { drawnStarters: 9 } }, 'of 96 warriors and 9 starters'],
  [{}, 'benchmark of 96 warriors, and a league'],
  [{ designs: false, search: { drawnStarters: 9 } }, 'benchmark of 96 warriors, and a league'],
  [{ opponents: 'populations/tiny/starters' }, 'against 5 opponents'],
])('a run on tiny with %j is %s', async (options, rivals) => {
  const db = box.path('runs.db');
  expect(await announcementOf({ hill: 'tiny', db, ...options })).toContain(rivals);
});

test('a run from an earlier one keeps its drawn starters, and draws no more', async () => {
  const [from, db] = [box.path('first.db'), box.path('second.db')];
  await announcementOf({ hill: 'tiny', db: from, generations: 6, search: { drawnStarters: 3 } });
  expect(await announcementOf({ from, db })).toContain('of 96 warriors and 3 starters');
});
