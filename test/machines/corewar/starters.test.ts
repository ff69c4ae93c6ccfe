import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { getHill } from '../../../src/machines/registry.ts';
import { champion, HILL_NAMES, LIVER, startRound, stepTo } from './support.ts';

function starter(hillName, name) {
  const bytes = readFileSync(`populations/42/starters/${name}`);
  return getHill(hillName).files.read({ name, bytes }, { warn: (it) => expect.fail(it.message) });
}

test.each(HILL_NAMES)('the starters of %s outlive a rival that lives only once', (hillName) => {
  const simulator = getHill(hillName).createSimulator();
  const rival = simulator.load(
    champion(hillName, 'st r1, 6 / live %0 / ld %0, r2 / zjmp %0').program,
  );
  const names = readdirSync('populations/42/starters');
  expect(names.length).toBeGreaterThanOrEqual(4);
  for (const name of names) {
    const fighters = [simulator.load(starter(hillName, name).program), rival];
    expect(
      [0, 1].map((seat) => simulator.playGame(fighters, seat).points),
      name,
    ).toEqual([3, 3]);
  }
});

test.each(HILL_NAMES)('the walker moves through the memory of %s', (hillName) => {
  const warriors = [starter(hillName, 'walker.s'), champion(hillName, LIVER)];
  const round = stepTo(startRound(getHill(hillName), warriors), 7000);
  expect(round.processes(0)[0]).toBeGreaterThan(3 * 320);
  expect(round.describe(14 + 3 * 320).text).toBe('st r1, 6');
});
