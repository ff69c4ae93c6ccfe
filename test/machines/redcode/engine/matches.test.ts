import { describe, expect, it } from 'vitest';
import { placementCount, startRound } from '../../../../src/machines/redcode/engine/index.ts';
import { setupWork } from '../../../../src/machines/redcode/engine/setup.ts';
import { MAX_CORE_SIZE, redcodeRules } from '../../../../src/machines/redcode/rules.ts';
import { InputError } from '../../../../src/program/diagnostics.ts';
import { ENGINES, playPrograms, programOf } from '../../../support/redcode-cases.ts';

const SMALL = { coreSize: 400, maxLength: 10, maxCycles: 50 };
const IDLER = 'JMP.B $0, $0';
const diesOnTurn = (turn) =>
  [...new Array(turn - 1).fill('NOP.F $0, $0'), 'DAT.F $0, $0'].join(' | ');

/** Each warrior is a source, or a source and its PIN. */
function setUp(warriors, changes) {
  const rules = redcodeRules({ ...SMALL, ...changes });
  const programs = warriors
    .map((warrior) => [warrior].flat())
    .map(([source, pin]) => programOf(source.split(' | '), rules.coreSize, { pin }));
  return { rules, programs };
}

describe.each(ENGINES)('on %s', (_, create) => {
  function losses(warriors, { rounds = 1, ...changes } = {}) {
    const { rules, programs } = setUp(warriors, changes);
    const { standings } = playPrograms(create(rules), programs, { rounds, seed: 77 });
    return standings.map((standing) => standing.losses);
  }

  it('plays a warrior alone until it dies or the cycles end', () => {
    expect(losses([diesOnTurn(5)], { maxCycles: 5 })).toEqual([1]);
    expect(losses([diesOnTurn(5)], { maxCycles: 4 })).toEqual([0]);
  });

  it('lets the warriors take turns to move first', () => {
    expect(losses([diesOnTurn(1), diesOnTurn(1)], { rounds: 5 })).toEqual([3, 2]);
  });

  it('takes one more turn from a melee for each death, as pMARS does', () => {
    const [early, late] = [diesOnTurn(1), diesOnTurn(5)];
    expect(losses([early, late, IDLER], { maxCycles: 5 })).toEqual([1, 1, 0]);
    expect(losses([early, IDLER, late], { maxCycles: 5 })).toEqual([1, 0, 0]);
    expect(losses([early, early, late, IDLER], { maxCycles: 5 })).toEqual([1, 1, 0, 0]);
  });

  it('tells a warrior its last result in p-space cell 0', () => {
    const diesUnlessItLost = 'LDP.AB #0, #0 | JMZ.B $0, $-1';
    expect(losses([diesUnlessItLost, IDLER], { rounds: 5 })).toEqual([3, 0]);
  });

  it('shares p-space by PIN, and PIN 0 with later warriors that have none, as pMARS does', () => {
    const writer = 'STP.AB #5, #1 | JMP.B $0, $0';
    const diesIfWritten = 'NOP.F $0, $0 | LDP.AB #1, #0 | JMZ.B $0, $-1';
    expect(
      losses([
        [writer, 7],
        [diesIfWritten, 7],
      ]),
    ).toEqual([0, 1]);
    expect(
      losses([
        [writer, 7],
        [diesIfWritten, 8],
      ]),
    ).toEqual([0, 0]);
    expect(losses([writer, diesIfWritten])).toEqual([0, 0]);
    expect(losses([[writer, 0], diesIfWritten])).toEqual([0, 1]);
    expect(losses([writer, [diesIfWritten, 0]])).toEqual([0, 0]);
  });

  it('plays a certain tie to its end when it may still write to p-space', () => {
    const storesLate = 'LDP.AB #1, #0 | DJN.B $0, #300 | STP.AB #9, #1 | JMP.B $0, $0';
    const { rules, programs } = setUp([storesLate, IDLER], {
      maxCycles: 400,
      initialInstruction: IDLER,
    });
    const { work } = playPrograms(create(rules), programs, { rounds: 1, seed: 1 });
    expect(work).toBe(setupWork(rules) + 800);
  });

  it('fills the core with the initial instruction', () => {
    expect(losses(['NOP.F $0, $0', IDLER], { initialInstruction: IDLER })).toEqual([0, 0]);
  });

  it('keeps the core between rounds if asked, but not between matches', () => {
    const diesIfMarked = 'JMN.B $3, $-1 | MOV.AB #1, $-2 | JMP.B $0, $0';
    const { rules, programs } = setUp([diesIfMarked, IDLER], { initialInstruction: 'NONE' });
    const simulator = create(rules);
    const play = () =>
      playPrograms(simulator, programs, { rounds: 3, seed: 1 }).standings[0].losses;
    expect([play(), play()]).toEqual([2, 2]);
  });

  it('places the warriors at a fixed separation', () => {
    const sniper = 'MOV.I $2, $123 | JMP.B $0, $0';
    expect(losses([sniper, IDLER], { rounds: 4, separation: 123 })).toEqual([0, 4]);
  });

  it('plays in the largest core', () => {
    const sniper = `MOV.I $2, $${MAX_CORE_SIZE - 10} | JMP.B $0, $0`;
    const rules = { coreSize: MAX_CORE_SIZE, separation: MAX_CORE_SIZE - 10, rounds: 2 };
    expect(losses([sniper, IDLER], rules)).toEqual([0, 2]);
  });

  it('tells a game from the side of the first fighter', () => {
    const { rules, programs } = setUp([diesOnTurn(6), IDLER]);
    const simulator = create(rules);
    const [mortal, idler] = programs.map((program) => simulator.load(program));
    expect(simulator.playGame([mortal, idler], 0)).toMatchObject({ points: 0, endurance: 0.1 });
    expect(simulator.playGame([idler, mortal], 0)).toMatchObject({ points: 3, endurance: 1 });
    expect(simulator.playGame([idler, idler, mortal], 9)).toMatchObject({ points: 4 });
  });

  it('refuses a warrior that is longer than the core', () => {
    expect(() => losses([diesOnTurn(401)])).toThrow(/401 instructions .* core of 400/);
  });

  it('refuses more warriors than the rules or the core allow', () => {
    expect(losses(new Array(36).fill(IDLER))).toHaveLength(36);
    expect(() => losses(new Array(37).fill(IDLER))).toThrow(/1 to 36 warriors, not 37/);
    expect(() => losses([IDLER, IDLER, IDLER], { distance: 150 })).toThrow(/cannot hold 3/);
    expect(() => losses([IDLER, IDLER, IDLER], { separation: 200 })).toThrow(InputError);
  });
});

describe('a stepped round', () => {
  const match = { rounds: 3, seed: 5 };

  it('inherits p-space from the rounds before it', () => {
    const counter = 'LDP.AB #1, #0 | ADD.AB #1, $-1 | STP.B $-2, #1 | JMP.B $0, $0';
    const { rules, programs } = setUp([counter, IDLER]);
    const round = startRound(rules, programs, match, 2);
    round.step();
    expect(round.describe(0).text).toBe('LDP.AB #1, #2');
    expect([round.lastWriter[0], round.lastWriter[5]]).toEqual([0, -1]);
  });

  it('has a random core that follows the seed', () => {
    const { rules, programs } = setUp([IDLER, IDLER], { initialInstruction: 'RANDOM' });
    const cell = (index) => startRound(rules, programs, match, index).describe(5).text;
    expect(cell(0)).toBe(cell(0));
    expect(cell(0)).not.toBe(cell(1));
  });

  it('must be one of the match', () => {
    const { rules, programs } = setUp([IDLER, IDLER]);
    expect(() => startRound(rules, programs, match, 3)).toThrow(/no round 4/);
  });
});

it('counts the different rounds that the rules allow', () => {
  const nano = redcodeRules({ coreSize: 80, maxLength: 5 });
  expect(placementCount(nano, 2)).toBe(142);
  expect(placementCount(nano, 3)).toBe(Infinity);
  expect(placementCount({ ...nano, separation: 20 }, 3)).toBe(3);
  expect(placementCount({ ...nano, initialInstruction: 'RANDOM' }, 2)).toBe(Infinity);
});
