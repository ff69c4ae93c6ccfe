import { describe, expect, test } from 'vitest';
import { hillOf, programOf } from '../mit/support.ts';

// SMite stands in for any machine: it has a fast engine for 4-byte words, and none for 8.
const IDLE = 'wait: branch wait';
const dyingAfter = (passes) => `${'nop / '.repeat(passes)}halt`;

function loaded(hill, sources) {
  const simulator = hill.createSimulator();
  return [simulator, sources.map((source) => simulator.load(programOf(hill, source)))];
}

function game(hill, sources, placement) {
  const [simulator, fighters] = loaded(hill, sources);
  return simulator.playGame(fighters, placement);
}

const start = (hill, sources, index = 0) =>
  hill.startRound(
    sources.map((source) => programOf(hill, source)),
    { rounds: 2, seed: 100 },
    index,
  );

describe.each([4, 8])('with %i-byte words', (wordBytes) => {
  const hill = hillOf('smite', { wordBytes, cycles: 50 });

  test('a win is 3 points, a tie 1, and a loss as much endurance as it lasted', () => {
    for (const placement of [0, 1]) {
      expect(game(hill, [IDLE, dyingAfter(10)], placement)).toMatchObject({
        points: 3,
        endurance: 1,
      });
      expect(game(hill, [IDLE, IDLE], placement)).toMatchObject({ points: 1, endurance: 1 });
      expect(game(hill, [dyingAfter(10), IDLE], placement)).toMatchObject({
        points: 0,
        endurance: 0.2,
      });
      expect(game(hill, [dyingAfter(49), IDLE], placement).points).toBe(0);
      expect(game(hill, [dyingAfter(50), IDLE], placement).points).toBe(1);
    }
  });

  test('work is the passes and a charge for the set-up', () => {
    const setUp = game(hill, ['halt', IDLE], 0).work;
    expect(setUp).toBeGreaterThan(0);
    expect(game(hill, [IDLE, IDLE], 0).work).toBe(setUp + 100);
  });

  test('the first move alternates', () => {
    const [simulator, fighters] = loaded(hill, ['halt', 'halt']);
    const { standings } = simulator.playMatch(fighters, { rounds: 3, seed: 1 });
    expect(standings.map(({ wins }) => wins)).toEqual([1, 2]);
  });

  test('each warrior sees its own code at 0, and addresses wrap', () => {
    const round = start(hill, [`push 9 / storeb -1 / ${IDLE}`, `push 8 / storeb -1 / ${IDLE}`]);
    const second = (64 + 100) * wordBytes;
    expect([round.processes(0), round.processes(1)]).toEqual([[0], [second]]);
    expect(round.lastWriter.slice(second - 1, second + 6)).toEqual(
      Int8Array.of(-1, 1, 1, 1, 1, 1, -1),
    );
    for (let cycle = 0; cycle < 3; cycle++) round.step();
    const memory = Buffer.from(round.dump().memory, 'hex');
    expect([memory.at(-1), memory[second - 1]]).toEqual([9, 8]);
    expect([round.lastWriter.at(-1), round.lastWriter[second - 1]]).toEqual([0, 1]);
    expect(round.describe(second)).toEqual({ text: 'push 8', size: 1 });
  });
});

test.each([
  ['smite', 'nop', 'extra'],
  ['mit-2019', 'next', 'ext'],
  ['mit-2020', 'next', 'trap 1'],
])('on %s, empty memory and a host call are fatal', (name, idle, hostCall) => {
  for (const source of [idle, hostCall]) {
    const round = start(hillOf(name), [source]);
    while (!round.finished) round.step();
    expect(round.survivors()).toEqual([]);
    expect(round.cycle).toBeLessThan(4);
  }
});

test('a stack holds 256 items', () => {
  const hill = hillOf('smite', { cycles: 9 });
  expect(game(hill, [`set_stack_depth 255 / ${IDLE}`, IDLE], 0).points).toBe(1);
  expect(game(hill, [`set_stack_depth 256 / ${IDLE}`, IDLE], 0).points).toBe(0);
});

test('three warriors share the points among the survivors', () => {
  const hill = hillOf('smite', { cycles: 9 });
  expect(game(hill, [IDLE, 'halt', IDLE], 5).points).toBe(4);
  expect(game(hill, [IDLE, 'halt', 'halt'], 5).points).toBe(8);
});

test('a match of every placement plays each once', () => {
  const hill = hillOf('smite', { coreSize: 16, cycles: 5 });
  const [simulator, fighters] = loaded(hill, ['halt', 'halt']);
  const result = simulator.playMatch(fighters, { rounds: 1, seed: 1, everyPlacement: true });
  expect([hill.placements, result.rounds, result.standings[0].wins]).toEqual([30, 30, 15]);
});

test('what cannot be played is refused', () => {
  const hill = hillOf('smite');
  expect(() => game(hill, Array(17).fill(IDLE), 0)).toThrow('from 1 to 16 warriors, not 17');
  expect(() => loaded(hill, [dyingAfter(256)])).toThrow("65 words is over the hill's limit of 64");
  expect(() => start(hill, [IDLE, IDLE], 2)).toThrow('a match of 2 rounds has no round 3');
});

test('the length limit follows the ring, and the distance the limit', () => {
  expect(hillOf('smite', { coreSize: 256 }).settings).toMatchObject({
    maxLength: 16,
    distance: 16,
  });
  expect(hillOf('smite', { maxLength: 99 }).settings).toMatchObject({ distance: 99 });
  expect(hillOf('smite', { coreSize: 256, distance: 50 }).settings).toMatchObject({ distance: 50 });
});

test.each([
  [{ coreSize: 1000 }, 'a power of two'],
  [{ distance: 10 }, 'at least maxLength'],
  [{ distance: 513 }, 'do not fit'],
  [{ cycle: 5 }, 'Did you mean "cycles"?'],
  [{ wordBytes: 2, coreSize: 65_536 }, 'cannot address'],
])('the settings %j are refused', (settings, message) => {
  expect(() => hillOf('smite', settings)).toThrow(message);
});

test.each([
  ['mit-2019', 'lit 5 / not / branch', 'lit; not; branch'],
  ['mit-2020', 'pushi 5 / not / jump -1', 'pushi 5; not; jump -1'],
])('on %s, a round describes whole words', (name, source, text) => {
  const round = start(hillOf(name), [source]);
  round.step();
  expect(round.processes(0)).toEqual([0]);
  expect(round.describe(0)).toEqual({ text, size: 4 });
  expect(round.describe(101)).toEqual({ text: `.word ${0x07070707}`, size: 3 });
});
