import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { assemble } from '../../src/index.ts';
import { measureKnockouts } from '../../src/lineage/anatomy/knockouts.ts';
import { pairedLoss } from '../../src/lineage/anatomy/paired-loss.ts';
import { createSeries } from '../../src/lineage/anatomy/series.ts';
import { listSource } from '../../src/lineage/anatomy/source-listing.ts';
import { trimProgram } from '../../src/lineage/anatomy/trim.ts';
import { getHill } from '../../src/machines/registry.ts';

const hill = getHill('tiny', { maxCycles: 300 });
const programOf = (source) => assemble(hill, source).program;
const quiet = () => {};
/** An opponent that never writes, so that only a warrior's own code decides its games. */
const opposition = { hill, opponents: [programOf('jmp 0')], workLimit: 1e9, threads: 1 };
function explainSource(source, groups) {
  const program = programOf(source);
  const series = createSeries(opposition, program, 1, 2000);
  return measureKnockouts(opposition, program, groups, series, quiet);
}
const trimmed = (source) => trimProgram(opposition, programOf(source), quiet);

describe('a paired loss', () => {
  test('has the interval of the differences, not of the scores', () => {
    const original = Array.from({ length: 100 }, (_, at) => (at % 2 ? 3 : 1));
    const { score, margin } = pairedLoss(
      original,
      original.map((points) => points - 1),
      { isExact: false },
    );
    expect(score).toBe(100);
    expect(margin).toBeCloseTo((100 * 1.96 * 3) / 100);
  });

  test('changes only its sign when the two change places', async () => {
    const points = fc.constantFrom(0, 1, 3);
    await fc.assert(
      fc.property(fc.array(fc.tuple(points, points), { minLength: 2 }), (bouts) => {
        const [a, b] = [0, 1].map((side) => bouts.map((bout) => bout[side]));
        const [one, other] = [
          pairedLoss(a, b, { isExact: false }),
          pairedLoss(b, a, { isExact: false }),
        ];
        expect(one.score).toBeCloseTo(-other.score);
        expect(one.margin).toBeCloseTo(other.margin);
        expect(one.margin).toBeGreaterThan(0);
      }),
    );
  });
});

describe('explain', () => {
  test('tells live code from dead', async () => {
    expect(await explainSource('jmp 0\nmul 3, 4\nnop.f 0, 0', [[0], [1], [2]])).toEqual({
      score: 100,
      margin: 0,
      knockouts: [
        { loss: { score: 100, margin: 0 } },
        { loss: { score: 0, margin: 0 } },
        { untested: 'already blank' },
      ],
    });
  });
});

describe('a listing', () => {
  test('has the labels and expressions of the source, and a stage per paragraph', () => {
    const source = 'step equ 4\ntop: add #step, 1 ; aim\n jmp top\n\n for 2\n dat 1, 2\n rof\n';
    expect(listSource(hill, programOf(source), source)).toMatchObject([
      { line: 2, label: 'top', source: 'add #step, 1', stage: 'top' },
      { line: 3, source: 'jmp top', stage: 'top' },
      { source: 'DAT.F $1, $2', stage: 'line 6' },
      { source: 'DAT.F $1, $2', stage: 'line 6' },
    ]);
  });
});

describe('trim', () => {
  test('drops dead code, and mends the references over it', async () => {
    const { program, dropped, blanked } = await trimmed(
      'top jmp last\nmul 3, 4\nlast jmp top\ndiv 1, 2',
    );
    expect(hill.files.list(program)).toEqual(hill.files.list(programOf('jmp 0')));
    expect([dropped, blanked]).toEqual([[0, 1, 3], []]);
  });

  test('leaves a program with no dead code as it is', async () => {
    expect(await trimmed('jmp 0')).toMatchObject({ dropped: [], blanked: [], loss: undefined });
  });

  test('keeps code that pays only from the second round of a match', async () => {
    // It sits out the first round, and clears the core in the later ones.
    const source = 'ldp.ab #0, 1\nseq #-1, #0\njmp loop\njmp 0\nloop mov 9, <-9\njmp loop';
    const { program } = await trimmed(source);
    expect(hill.files.list(program).join()).toContain('MOV');
    const { score, margin, knockouts } = await explainSource(source, [[4]]);
    expect(score).toBeGreaterThan(120);
    expect(margin).toBeGreaterThan(0);
    expect(knockouts[0].loss.score).toBeGreaterThan(20);
  });

  test('keeps what a deterministic duel needs, and drops the rest', async () => {
    const duelHill = getHill('42');
    const read = (code) => assemble(duelHill, `.name "a"\n.comment ""\n${code}\n`).program;
    const program = read('sti r1, %:on, %1\nld %0, r2\non: live %1\nzjmp %:on\naff r1');
    const opponents = [read('sti r1, %:on, %1\nld %0, r2\non: live %1\nidle: zjmp %:idle')];
    const duels = { hill: duelHill, opponents, workLimit: 1e9, threads: 1 };
    expect(await trimProgram(duels, program, quiet)).toMatchObject({
      ...{ dropped: expect.arrayContaining([4]), loss: { score: 0, margin: 0 } },
      program: {
        instructions: expect.arrayContaining([expect.objectContaining({ opcode: 'live' })]),
      },
    });
  });
});
