import { readFileSync } from 'node:fs';
import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluateBatch } from '../../../src/battle/batch.ts';
import { Random } from '../../../src/battle/random.ts';
import { WorkerContext } from '../../../src/evolution/worker/context.ts';
import { assemble, getHill } from '../../../src/index.ts';
import { makeChild } from '../../../src/variation/operators.ts';
import { QUICK_SEARCH, sandbox } from '../../support/cli.ts';
import { setupOn } from '../../support/search.ts';

const hill = getHill('42');
const programOf = (code) => assemble(hill, `.name "x"\n.comment ""\n${code}\n`).program;
const LOOP = 'st r1, :beat + 1\nld %0, r2\nbeat: live %0\nzjmp %:beat';

test('a win counts for more the sooner the loser falls silent, and the fewer processes it takes', () => {
  const simulator = hill.createSimulator();
  const game = (...sources) =>
    simulator.playGame(
      sources.map(programOf).map((each) => simulator.load(each)),
      0,
    );
  const [mute, brief] = ['ld %0, r2', 'ld %0, r2\nst r1, 6\nlive %0\nzjmp %0'];
  const swarm = `ld %0, r2\n${'st r1, 6\nlive %0\nfork %3\n'.repeat(15)}${LOOP}`;
  const [early, late, crowded] = [game(LOOP, mute), game(LOOP, brief), game(swarm, mute)];
  expect([early, late, crowded].map(({ points }) => points)).toEqual([3, 3, 3]);
  expect(early.margin).toBe(1);
  expect(late.margin).toBeLessThan(0.95);
  expect(crowded.margin).toBeLessThan(0.95);
});

const opponents = [{ file: 'mute.s', name: 'mute', author: '', program: programOf('ld %0, r2') }];
const createContext = (selfPlay) => new WorkerContext(setupOn(hill, { opponents, selfPlay }));

test('against opponents a margin orders wins, and never outweighs a point', async () => {
  const context = createContext(false);
  const margins = fc.double({ min: 0, max: 0.9, noNaN: true });
  const getFitness = (points, margin) =>
    context.sumFitness(programOf(LOOP), { tally: { points }, margin, endurance: 0 });
  await fc.assert(
    fc.property(fc.integer({ min: 1, max: 800 }), margins, (points, margin) => {
      expect(getFitness(points, margin + 0.1)).toBeGreaterThan(getFitness(points, margin));
      expect(getFitness(points, margin)).toBeCloseTo(points, 2);
    }),
  );
});

test('in self-play the widest margin doubles the fitness of a win, but not its points', () => {
  const [against, alone] = [false, true].map((selfPlay) => {
    const context = createContext(selfPlay);
    const field = context.getField({ id: 0, members: [] });
    const schedule = { kind: 'games', seed: 1, from: 0, to: 1, rounds: 1 };
    const [result] = evaluateBatch(field, [field.load(programOf(LOOP))], schedule);
    return { tally: result.tally, sum: context.sumFitness(programOf(LOOP), result) };
  });
  expect(against.sum).toBeCloseTo(3, 2);
  expect(alone.sum).toBe(6);
  expect(alone.tally).toEqual(against.tally);
});

test('a champion of full size makes room for what is inserted', async () => {
  const parent = { program: programOf(`${LOOP}\n${'st r2, 300\n'.repeat(132)}`) };
  expect(hill.files.image(parent.program).hex).toHaveLength(2 * 680);
  await fc.assert(
    fc.property(fc.nat(), (seed) => {
      const child = makeChild({ parent, operators: ['insert'] }, { hill }, new Random(seed));
      expect(hill.instructionSet.fits(child.program)).toBe(true);
    }),
  );
});

const box = sandbox();

test('an exported source says what each stage does, and takes a comment', () => {
  const run = ['--hill', '42', '--seed', 1, '--threads', 1, '--generations', 0];
  box.ok(
    'evolve',
    box.write('quick.toml', QUICK_SEARCH),
    ...run,
    '--comment',
    'For the finals',
    '-o',
    'first.s',
  );
  const source = readFileSync(box.path('first.s'), 'utf8');
  expect(source).toContain('.comment "For the finals"');
  expect(source).toMatch(/^# (A founder|Evolved)/);
  expect(source).toMatch(/^# back-wall: Keeps rewriting/m);

  box.ok('export', '--comment', 'Mine', '-o', 'second.cor');
  const [written, binary] = ['first.s', 'second.cor'].map((file) =>
    assemble(hill, readFileSync(box.path(file)), file),
  );
  expect(binary.notes).toEqual(['Mine']);
  expect(hill.files.image(binary.program)).toEqual(hill.files.image(written.program));
});
