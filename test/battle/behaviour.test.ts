import { expect, test } from 'vitest';
import { job } from '../../src/battle/behaviour.ts';
import { assemble, getHill, hillNames } from '../../src/index.ts';
import { specOf } from '../../src/machines/registry.ts';
import { WarriorReader } from '../../src/runs/inputs/warriors.ts';

const nano = getHill('nano');
const measure = (hill, program, opponents) =>
  job.prepare({ hill: specOf(hill), opponents, seed: 1 })(program).behaviour;
const measureOnNano = (source, ...opponents) => {
  const [program, ...others] = [source, ...opponents].map((text) => assemble(nano, text).program);
  return measure(nano, program, others);
};

test.each([
  ['dat 0, 0', { cyclesSurvived: 1, processesSpawned: 0, memoryTouched: 1 }],
  ['jmp 0', { cyclesSurvived: 800, processesSpawned: 0, memoryTouched: 1 }],
  ['spl 1\nspl 1\njmp 0', { cyclesSurvived: 800, processesSpawned: 3, memoryTouched: 3 }],
  ['mov 2, 3\njmp 0', { cyclesSurvived: 800, processesSpawned: 0, memoryTouched: 4 }],
])('%j is measured apart from an opponent that spawns and writes', (source, expected) => {
  expect(measureOnNano(source, 'spl 1\nmov 2, 3\njmp 0')).toEqual(expected);
});

test('the values are means over the opponents', () => {
  expect(measureOnNano('jmp 0', 'jmp 0', 'nop 0\ndat 0, 0').cyclesSurvived).toBe((800 + 2) / 2);
});

test.each(hillNames)('a starter of hill %s has a behaviour', (name) => {
  const hill = getHill(name);
  const [{ program }] = new WarriorReader(hill, () => {}).starters();
  const { cyclesSurvived, memoryTouched } = measure(hill, program, [program]);
  expect(cyclesSurvived).toBeGreaterThan(0);
  expect(memoryTouched).toBeGreaterThan(0);
});
