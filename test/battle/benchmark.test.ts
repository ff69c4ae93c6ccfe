import { expect, test } from 'vitest';
import { getThreadCount } from '../../src/battle/benchmark.ts';
import { getHill } from '../../src/index.ts';
import { WarriorReader } from '../../src/runs/inputs/warriors.ts';

test.each([
  ['nano', 72, 1],
  ['nano', 7200, 8],
  ['94', 72, 8],
  ['42', 5, 5],
])('hill %s with %i matches uses %i of 8 threads', (name, matchCount, expected) => {
  const hill = getHill(name);
  const [{ program }] = new WarriorReader(hill, () => {}).starters();
  const options = { rounds: 200, seed: 1, threads: 8 };
  expect(getThreadCount(hill, matchCount, program, options)).toBe(expected);
});
