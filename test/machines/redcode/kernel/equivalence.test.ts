import * as fc from 'fast-check';
import { expect, it } from 'vitest';
import { formatCell, MODES, MODIFIERS, OPCODES } from '../../../../src/machines/redcode/cell.ts';
import { PlainSimulator } from '../../../../src/machines/redcode/engine/plain-simulator.ts';
import { blankCell } from '../../../../src/machines/redcode/engine/setup.ts';
import { WORD_COUNT, wordAt } from '../../../../src/machines/redcode/engine/words.ts';
import { KernelSimulator } from '../../../../src/machines/redcode/kernel/simulator.ts';
import { EMPTY_CELL, redcodeRules } from '../../../../src/machines/redcode/rules.ts';
import {
  COMPILE_ONCE,
  kernelCore,
  playPrograms,
  programOf,
} from '../../../support/redcode-cases.ts';

const oneOf = (values) => fc.constantFrom(...values);
const upTo = (min, max) => fc.noBias(fc.integer({ min, max }));
const number = fc.oneof(upTo(-3, 3), upTo(-3, 3), upTo(0, 99_999));
const cell = fc
  .record({
    // Extra weight for what keeps a round going.
    opcode: oneOf([...OPCODES, 'SPL', 'SPL', 'SPL', 'MOV', 'MOV', 'JMP', 'DJN']),
    modifier: oneOf([...MODIFIERS, 'I', 'I']),
    aMode: oneOf(MODES),
    bMode: oneOf(MODES),
    a: number,
    b: number,
  })
  .map(formatCell);
const hardy = oneOf([
  'SPL.B #0, }2',
  'SPL.B #0, $0',
  'MOV.I #3, $1',
  'MOV.I $-1, >-1',
  'JMP.B $-2, <5',
]);
const warrior = fc.record({
  lines: fc.array(fc.oneof(cell, hardy), { minLength: 1, maxLength: 6 }),
  start: upTo(0, 5),
  pin: fc.option(upTo(0, 2), { nil: undefined }),
});
const limit = fc.option(upTo(1, 60), { nil: undefined, freq: 2 });
const battle = fc
  .record({
    warriors: fc.oneof(
      fc.tuple(warrior, warrior),
      fc.array(warrior, { minLength: 1, maxLength: 8 }),
    ),
    // The cells widen past 8192, and the queues' entries past 8190.
    coreSize: fc.oneof({ arbitrary: upTo(60, 130), weight: 7 }, oneOf([8190, 8191, 8192, 8193])),
    maxProcesses: oneOf([1, 2, 7, 64, 700]),
    maxCycles: fc.oneof({ arbitrary: upTo(1, 700), weight: 9 }, fc.constant(20_000)),
    pspaceSize: upTo(1, 9),
    limits: fc.option(fc.record({ readLimit: limit, writeLimit: limit }), { freq: 2 }),
    initialInstruction: fc.oneof(oneOf([EMPTY_CELL, EMPTY_CELL, 'NONE', 'RANDOM']), cell),
    separation: oneOf([0, 0, 0, 7]),
    seed: upTo(0, 2 ** 31 - 2),
  })
  .map(({ warriors, limits, seed, ...given }) => {
    const { coreSize } = given;
    const { readLimit = coreSize, writeLimit = coreSize } = limits ?? {};
    const rules = redcodeRules({ ...given, readLimit, writeLimit, maxLength: 6 });
    const programs = warriors.map(({ lines, start, pin }) =>
      programOf(lines, coreSize, { start: start % lines.length, pin }),
    );
    return { rules, programs, seed };
  });

/** Few handlers and free compiling: the two kinds of handler mix, and change between rounds. */
const RESTLESS = { reviewEvery: 2000, maxHandlers: 4, handlerPrice: 0, firstHandlerPrice: 0 };

it('gives the results and the core of the interpreter, whatever is compiled', async () => {
  const seen = { cores: 0, earlyTies: 0 };
  await fc.assert(
    fc.property(battle, oneOf([COMPILE_ONCE, RESTLESS]), ({ rules, programs, seed }, policy) => {
      const [plain, fast] = [new PlainSimulator(rules), new KernelSimulator(rules, policy)];
      const play = (simulator) => {
        const fighters = programs.map((program) => simulator.load(program));
        const game = simulator.playGame(fighters, seed);
        return { game, ...simulator.playMatch(fighters, { rounds: 3, seed }) };
      };
      const [expected, actual] = [play(plain), play(fast)];
      expect(actual.standings).toEqual(expected.standings);
      expect({ ...actual.game, work: 0 }).toEqual({ ...expected.game, work: 0 });
      expect(actual.work).toBeLessThanOrEqual(expected.work);
      expect(play(fast)).toEqual(actual);
      if (actual.work < expected.work) {
        seen.earlyTies++;
        return;
      }
      const fighters = programs.map((program) => plain.load(program));
      const last = plain.startRound(fighters, { rounds: 3, seed }, 2);
      last.finish();
      expect(kernelCore(fast, rules.coreSize, formatCell(blankCell(rules)))).toEqual(
        last.dump().core,
      );
      seen.cores++;
    }),
    { numRuns: 250 },
  );
  expect(seen.cores).toBeGreaterThan(100);
  expect(seen.earlyTies).toBeGreaterThan(5);
});

it('plays every placement to the totals of the interpreter', async () => {
  const rules = redcodeRules({ coreSize: 40, maxLength: 6, maxCycles: 150, maxProcesses: 20 });
  const simulators = [new PlainSimulator(rules), new KernelSimulator(rules, COMPILE_ONCE)];
  await fc.assert(
    fc.property(warrior, warrior, upTo(0, 1000), (one, other, seed) => {
      const programs = [one, other].map(({ lines }) => programOf(lines, rules.coreSize));
      const [expected, actual] = simulators.map((simulator) =>
        playPrograms(simulator, programs, { rounds: 1, seed, everyPlacement: true }),
      );
      expect({ ...actual, work: 0 }).toEqual({ ...expected, work: 0 });
    }),
    { numRuns: 40 },
  );
});

it.each([PlainSimulator, KernelSimulator])('a melee game ends with its first warrior', (Engine) => {
  const rules = redcodeRules({ coreSize: 80, maxLength: 5, maxCycles: 10_000 });
  const simulator = new Engine(rules);
  const [dead, idle] = ['DAT.F $0, $0', 'JMP.B $0, $0'].map((line) =>
    simulator.load(programOf([line], rules.coreSize)),
  );
  const lost = simulator.playGame([dead, idle, idle], 0);
  expect(lost).toMatchObject({ points: 0, endurance: 0 });
  expect(lost.work).toBeLessThan(100);
  expect(simulator.playGame([idle, dead, idle], 0)).toMatchObject({ points: 4, endurance: 1 });
});

it.each([
  ['no limits', {}],
  ['limits', { readLimit: 8, writeLimit: 4 }],
])('runs every word as the interpreter does, with %s', async (_, limits) => {
  const rules = redcodeRules({
    coreSize: 16,
    maxLength: 8,
    maxCycles: 3,
    initialInstruction: 'NONE',
    ...limits,
  });
  const match = { rounds: 1, seed: 1 };
  const draws = await fc.sample(fc.array(upTo(-2, 3), { minLength: 12, maxLength: 12 }), {
    numRuns: WORD_COUNT,
  });
  // Each cell after the word changes itself when it runs, so the core shows where processes went.
  const programs = draws.map((numbers, word) => {
    const cells = [0, 1, 2, 3, 4, 5].map((at) => ({
      ...(at === 2 ? wordAt(word) : { opcode: 'ADD', modifier: 'X', aMode: '#', bMode: '#' }),
      a: numbers[2 * at],
      b: numbers[2 * at + 1],
    }));
    return programOf(cells.map(formatCell), rules.coreSize, { start: 2 });
  });
  const plain = new PlainSimulator(rules);
  const generic = new KernelSimulator(rules, { ...COMPILE_ONCE, reviewEvery: Infinity });
  const batchSize = WORD_COUNT / OPCODES.length;
  for (let first = 0; first < WORD_COUNT; first += batchSize) {
    const batch = programs.slice(first, first + batchSize);
    const compiled = new KernelSimulator(rules, COMPILE_ONCE);
    compiled.playMatch(batch.map((program) => compiled.load(program)).slice(0, 1), match);
    for (const program of batch) {
      const round = plain.startRound([plain.load(program)], match, 0);
      round.finish();
      const expected = JSON.stringify([round.survivors().length, round.dump().core]);
      for (const simulator of [generic, compiled]) {
        const { wins } = playPrograms(simulator, [program], match).standings[0];
        expect(JSON.stringify([wins, kernelCore(simulator, rules.coreSize)])).toBe(expected);
      }
    }
  }
});
