import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { benchmark } from '../../src/battle/benchmark.ts';
import { Random } from '../../src/battle/random.ts';
import { assemble } from '../../src/index.ts';
import { measureLine } from '../../src/lineage/measurement/measure-line.ts';
import { selectCandidates, selectMilestones } from '../../src/lineage/measurement/milestones.ts';
import { getHill } from '../../src/machines/registry.ts';

describe('milestones', () => {
  test('the two jumps in thousands of noisy scores are candidates', () => {
    const random = new Random('noise');
    const scores = Array.from(
      { length: 3000 },
      (_, step) => 50 + 40 * (step >= 1234) + 70 * (step >= 2321) + random.below(41) - 20,
    );
    expect(selectCandidates(scores, 23, 8).slice(0, 2)).toEqual([2321, 1234]);
  });

  test('a gain that is small, insignificant or unconfirmed is drift, and a large loss is not', () => {
    const gains = [[0.9, 0], [3, 4], undefined, [5, 2], [-6, 2], [0, 0]];
    const estimates = gains.map((gain) => gain && { score: gain[0], margin: gain[1] });
    expect(selectMilestones([undefined, ...estimates])).toEqual([0, 4, 5, 6]);
  });

  test('are at most 16 distinct steps in order, from the first to the last', async () => {
    await fc.assert(
      fc.property(fc.array(fc.nat(30), { maxLength: 60, size: 'max' }), (scores) => {
        const steps = selectMilestones([
          undefined,
          ...scores.map((score) => ({ score, margin: 1 })),
        ]);
        expect(steps).toEqual([...new Set(steps)].sort((a, b) => a - b));
        expect(steps.length).toBeLessThanOrEqual(16);
        expect([steps[0], steps.at(-1)]).toEqual([0, scores.length]);
      }),
    );
  });
});

describe('a line that is too long to play every placement', () => {
  // Short games, and 1,582 placements.
  const hill = getHill('nano', { coreSize: 800, maxCycles: 300 });
  const toProgram = (text) => assemble(hill, `${text}\n`).program;
  const createBomber = (stride, tail = 'jmp -2') =>
    toProgram(`add #${stride}, 1\nmov 2, 9\n${tail}`);
  const opponents = [
    createBomber(47),
    toProgram('spl #0, 4\nmov 2, >-1\njmp -1'),
    toProgram('jmp 0'),
  ];
  // The first 30 die after a few bombs. Steps 40 and 41 have the same code.
  const programs = Array.from({ length: 60 }, (_, step) =>
    createBomber(101 + 6 * (step === 41 ? 40 : step), step < 30 ? 'djn -2, #9' : undefined),
  );
  const budget = { screening: 1e7, usual: 1e7, max: 2e7 };
  const measured = measureLine({ hill, opponents, programs }, { threads: 1, budget });

  test('has gains that add up, and finds the step that mattered', async () => {
    const { steps, rise } = await measured;
    const sum = (gains) => gains.reduce((total, gain) => total + (gain?.score ?? 0), 0);
    expect(sum(steps.map(({ gain }) => gain))).toBeCloseTo(rise.score);
    const milestones = steps.filter(({ isMilestone }) => isMilestone);
    expect(sum(milestones.flatMap(({ gain, foldedGain }) => [gain, foldedGain]))).toBeCloseTo(
      rise.score,
    );
    expect(steps[30].isMilestone).toBe(true);
    expect(Math.max(...milestones.slice(1).map(({ gain }) => gain.margin))).toBeLessThan(4);
    expect(steps[41].gain).toEqual({ score: 0, margin: 0 });
  });

  test('has intervals that cover the exact gains', async () => {
    const { steps } = await measured;
    const exact = await benchmark(hill, programs, opponents, {
      rounds: hill.placements,
      seed: 1,
      threads: 1,
    });
    const covered = steps
      .slice(1)
      .filter(
        ({ gain }, index) =>
          Math.abs(exact[index + 1].score - exact[index].score - gain.score) <= gain.margin,
      );
    expect(covered.length / (steps.length - 1)).toBeGreaterThanOrEqual(0.9);
    expect(steps.filter(({ gain }) => gain?.margin > 0).length).toBeGreaterThan(40);
  });
});

test('a game that exceeds a limit of the machine gives an error, and no score', async () => {
  const hill = getHill('42', { maxProcesses: 50 });
  const { program } = assemble(
    hill,
    '.name "a"\n.comment ""\nld %0, r2\nl: live %1\nfork %:l\nzjmp %:l\n',
  );
  const result = await measureLine(
    { hill, opponents: [program], programs: [program] },
    { threads: 1 },
  );
  expect(result).toEqual({ error: expect.stringContaining('processes') });
});
