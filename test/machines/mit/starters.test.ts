import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { isLegal } from '../../../src/program/instruction-set.ts';
import { hillOf, NAMES } from './support.ts';

function startersOn(hill) {
  const folder = new URL(`../../../populations/${hill.name}/starters/`, import.meta.url);
  const warriors = readdirSync(folder).map((name) =>
    hill.files.read({ name, bytes: readFileSync(new URL(name, folder)) }),
  );
  return Object.fromEntries(warriors.map(({ name, program }) => [name, program]));
}

function standing(hill, one, other, rounds) {
  const [starters, simulator] = [startersOn(hill), hill.createSimulator()];
  const fighters = [one, other].map((name) => simulator.load(starters[name]));
  return simulator.playMatch(fighters, { rounds, seed: 1 }).standings[0];
}

describe.each(NAMES)('the starters of %s', (name) => {
  const hill = hillOf(name);

  test('are legal', () => {
    const starters = Object.values(startersOn(hill));
    expect(starters.map((each) => isLegal(hill.instructionSet, each))).toEqual(Array(5).fill(true));
  });

  test('form a slope: the idler outlasts the fuse, and the sweeper kills the idler', () => {
    expect(standing(hill, 'Idler', 'Fuse', 20).wins).toBe(20);
    expect(standing(hill, 'Sweeper', 'Idler', 20).wins).toBe(20);
  });

  test('fight on wide words too', () => {
    const wide = hill.withSettings({ wordBytes: 8, coreSize: 64, maxLength: 16 });
    expect(standing(wide, 'Sweeper', 'Idler', 4).wins).toBe(4);
  });
});
