import * as fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { getHill } from '../../../src/machines/registry.ts';
import { InputError } from '../../../src/program/diagnostics.ts';
import {
  battle,
  champion,
  corFile,
  FORK_BOMB,
  HILL_NAMES,
  LIVER,
  startRound,
  stepTo,
} from './support.ts';

// Short programs whose forks make crowds, and whose stores land on each other's code.
const near = fc.oneof(
  { weight: 8, arbitrary: fc.integer({ min: -24, max: 24 }) },
  { weight: 1, arbitrary: fc.constantFrom(-513, -511, 509, 511, 2048, 3072, -32768) },
);
const register = fc.constantFrom('r1', 'r2', 'r3');
const direct = near.map((value) => `%${value}`);
const word = fc
  .oneof(fc.constantFrom(0, 1, 2, -1, -2, 0x03700200, 0x01010101, 0x0c000009), fc.integer())
  .map((value) => `%${value}`);
const anyOf = (name, ...operands) =>
  fc
    .tuple(fc.constantFrom(...name.split(' ')), ...operands)
    .map(([opcode, ...rest]) => `${opcode} ${rest.join(', ')}`);
const source = fc.oneof(register, word, near);
const index = fc.oneof(register, direct, near);
const line = fc.oneof(
  { weight: 6, arbitrary: anyOf('st', register, fc.oneof(near, near, near, register)) },
  { weight: 2, arbitrary: anyOf('sti', register, index, fc.oneof(register, direct)) },
  { weight: 2, arbitrary: anyOf('ld lld', fc.oneof(word, near), register) },
  { weight: 2, arbitrary: anyOf('fork fork lfork zjmp', direct) },
  { weight: 2, arbitrary: fc.constant('st r1, 6 / live %0') },
  anyOf('and or xor', source, source, register),
  anyOf('add sub', register, register, register),
  anyOf('ldi lldi', index, fc.oneof(register, direct), register),
  anyOf('aff', register),
);
const doubling = fc.constantFrom(
  'fork %3',
  'fork %3',
  'fork %7 / st r1, r4',
  'fork %8 / st r2, r2 / .code 00',
);
const code = fc
  .tuple(word, fc.array(doubling, { maxLength: 5 }), fc.array(line, { minLength: 1, maxLength: 9 }))
  .map(([bomb, forks, lines]) =>
    [
      `ld ${bomb}, r2 / st r1, r3`,
      ...forks.map((fork) => `st r1, 6 / live %0 / ${fork}`),
      `loop: ${lines.join(' / ')}`,
      'ld %0, r16 / zjmp %:loop',
    ].join(' / '),
  );

function expectSameBattle(hill, warriors, cycles) {
  const round = stepTo(startRound(hill, warriors), cycles);
  expect(battle(hill, warriors, { dump: cycles })).toMatchObject({
    lastCycle: round.cycle,
    memory: round.dump().memory,
    winner: round.finished && round.survivors().length > 0 ? round.survivors()[0] + 1 : null,
  });
}

const RUNS = 40;

describe.each(HILL_NAMES)('on hill %s the fast path equals the plain engine', (name) => {
  const hill = getHill(name);

  test('for crowds that overwrite what they read', async () => {
    const champions = fc.array(code, { minLength: 2, maxLength: 3 });
    await fc.assert(
      fc.property(champions, (codes) => {
        expectSameBattle(
          hill,
          codes.map((each) => champion(name, each)),
          6500,
        );
      }),
      { numRuns: RUNS },
    );
  });

  test('for arbitrary bytes', async () => {
    const byte = fc.oneof(fc.nat(17), fc.constantFrom(0x54, 0x68, 0x70, 0x90, 0xd0), fc.nat(255));
    const bytes = fc.array(byte, { maxLength: 200, size: 'max' });
    await fc.assert(
      fc.property(fc.array(bytes, { minLength: 2, maxLength: 4 }), (codes) => {
        expectSameBattle(
          hill,
          codes.map((each) => hill.files.read(corFile(each))),
          6500,
        );
      }),
      { numRuns: RUNS },
    );
  });

  test('to the very last cycle', () => {
    const brood = 'st r1, 6 / live %0 / fork %4 / aff r1 / '.repeat(3);
    expectSameBattle(hill, [champion(name, brood + LIVER), champion(name, LIVER)], 1e6);
  });
});

describe('the simulator', () => {
  const hill = getHill('42');
  const simulator = hill.createSimulator();
  const load = (code) => simulator.load(champion('42', code).program);
  const [liver, bomb, mute] = [LIVER, FORK_BOMB, 'aff r1'].map(load);
  const wins = (fighters, options) =>
    simulator.playMatch(fighters, { seed: 0, ...options }).standings.map((each) => each.wins);

  test('rotates the seats, starting in the order given', () => {
    // Of two equals, player 1 moves last and so lives last.
    expect(wins([liver, liver], { rounds: 1 })).toEqual([1, 0]);
    expect(wins([liver, liver], { rounds: 1_000_001 })).toEqual([500_001, 500_000]);
    expect(wins([liver, liver], { rounds: 7, everyPlacement: true })).toEqual([1, 1]);
    expect([0, 1, 2].map((seat) => simulator.playGame([liver, liver], seat).points)).toEqual([
      3, 0, 3,
    ]);
    const twins = [champion('42', LIVER), champion('42', LIVER)];
    expect(startRound(hill, twins, 1).processes(0)).toEqual([2048]);
  });

  test('gives a loser more endurance the longer it lasts', () => {
    const brief = load('st r1, 6 / live %0 / ld %0, r2 / zjmp %0');
    const [never, once, always] = [mute, brief, liver].map(
      (loser) => simulator.playGame([loser, liver], 1).endurance,
    );
    expect(never).toBe(0);
    expect(once).toBeGreaterThan(never);
    expect(always).toBeGreaterThan(once);
    expect(always).toBeLessThan(1);
  });

  test('gives a game up exactly when its work passes the limit, and remembers nothing', () => {
    const game = simulator.playGame([bomb, liver], 0);
    expect(simulator.playGame([bomb, liver], 0, game.work - 1)).toBeUndefined();
    expect(simulator.playGame([bomb, liver], 0, 10_000)).toBeUndefined();
    expect(simulator.playGame([bomb, liver], 0, game.work)).toEqual(game);
  });

  test('plays a fork bomb of over a million processes to its end, or stops at the limit', () => {
    expect(wins([bomb, mute], { rounds: 1 })).toEqual([1, 0]);
    const limited = hill.withSettings({ maxProcesses: 1_000_000 }).createSimulator();
    const play = () => limited.playMatch([bomb, mute], { rounds: 1, seed: 0 });
    expect(play).toThrow(InputError);
    expect(play).toThrow('the limit of 1,000,000 processes');
    expect(limited.playGame([bomb, mute], 0, 1e9)).toBeUndefined();
    expect(limited.playGame([liver, mute], 0)).toEqual(simulator.playGame([liver, mute], 0));
  });

  test('refuses too many champions, or one that is too large', () => {
    expect(() => wins(new Array(5).fill(liver), { rounds: 1 })).toThrow('1 to 4 champions, not 5');
    expect(() => wins([liver, load('live %0 / '.repeat(137))], { rounds: 1 })).toThrow(
      'champion 2: the code is too large to fight: 685 bytes, over the limit of 682',
    );
  });
});
