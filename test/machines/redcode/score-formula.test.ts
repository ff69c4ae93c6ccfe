import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { Field } from '../../../src/battle/field.ts';
import { Schedule } from '../../../src/battle/schedule.ts';
import { tournament } from '../../../src/battle/tournament.ts';
import { getHill } from '../../../src/machines/registry.ts';
import { QUICK_SEARCH, sandbox } from '../../support/cli.ts';
import { read } from '../../support/redcode-source.ts';

const SMALL = { coreSize: 400, maxCycles: 1500, maxLength: 10 };
const [imp, dead, bomber] = ['mov 0, 1', 'dat 0', 'add #7, 3 | mov 2, @2 | jmp -2'].map(
  (source) => read(source, getHill('94', SMALL)).program,
);

function fieldOf(scoreFormula, opponents) {
  const hill = getHill('94m', { ...SMALL, scoreFormula });
  return new Field(hill, hill.createSimulator(), opponents);
}

test('S==1 pays a sole survivor alone', () => {
  const match = (opponents) => {
    const field = fieldOf('S==1', opponents);
    return field.playMatch(field.load(imp), 0, 5, 1);
  };
  expect(match([dead])).toEqual({ rounds: 5, wins: 5, ties: 0, points: 5, squares: 5 });
  expect(match([imp])).toEqual({ rounds: 5, wins: 0, ties: 5, points: 0, squares: 0 });
});

test('a single game earns the points for its number of survivors', async () => {
  const counting = fieldOf('S', [imp, bomber, dead]);
  const usual = fieldOf('(W*W-1)/S', [imp, bomber, dead]);
  await fc.assert(
    fc.property(fc.nat(), (seed) => {
      const schedule = new Schedule(usual.hill, usual.size, seed, 3);
      const [game, plain] = [counting, usual].map((field) =>
        field.play(field.load(bomber), schedule, 0),
      );
      expect({ ...game, points: game.points && Math.floor(99 / game.points) }).toEqual(plain);
    }),
  );
});

test('single games are wins and ties by the points of the formula', () => {
  const tally = (formula, points) => fieldOf(formula, [imp]).tallyPoints(points);
  expect(tally('S', [1, 3, 0])).toMatchObject({ wins: 1, ties: 1, points: 4 });
  expect(tally('S>1', [0, 1])).toMatchObject({ wins: 0, ties: 1 });
});

test("a tournament's duels are scored with W = 2", async () => {
  const hill = getHill('94m', { ...SMALL, scoreFormula: '10*W/S' });
  const { ranking } = await tournament(hill, [imp, dead], { rounds: 2, seed: 1 }, 1);
  expect(ranking[0]).toMatchObject({ score: 2000, total: { points: 40, squares: 800 } });
});

test('a number is a formula, and other changes keep it', () => {
  const hill = getHill('94', { scoreFormula: 10 }).withSettings({ maxCycles: 9 });
  expect(hill.settings.scoreFormula).toBe('10');
});

test.each([
  ['', 'it is empty'],
  ['wins', 'it knows W and S, but not "wins"'],
  ['S==', 'with W=10 and S=1'],
  ['1/(S-4)', 'with W=10 and S=4, division by zero'],
  ['40000', 'past the limit of 32767'],
])('refuses the formula "%s"', (scoreFormula, cause) => {
  expect(() => getHill('94m', { scoreFormula })).toThrow(cause);
});

test('any text is a formula or is refused with a cause', async () => {
  await fc.assert(
    fc.property(
      fc.string({ unit: fc.constantFrom(...'WSx019+-*/%()=<>!&| $;é') }),
      (scoreFormula) => {
        try {
          expect(getHill('94', { scoreFormula }).scoreTable(2).every(Number.isInteger)).toBe(true);
        } catch (error) {
          expect(error.message).toMatch(/^the score formula .* cannot be used: ./);
        }
      },
    ),
    { numRuns: 500 },
  );
});

const box = sandbox();

test('a run is scored, stored and replayed by its formula', () => {
  const settings = Object.entries({ ...SMALL, scoreFormula: 'S==1' });
  const hill = ['--hill', '94m', ...settings.flatMap((pair) => ['--set', pair.join('=')])];
  const field = ['--opponents', box.write('dead.red', 'dat 0\n'), '--threads', 1];
  const [scored] = box.json('score', box.write('imp.red', 'mov 0, 1\n'), ...hill, ...field);
  expect(scored.score).toBe(100);
  const evolved = box
    .json(
      'evolve',
      box.write('quick.toml', QUICK_SEARCH),
      ...hill,
      ...field,
      '--seed',
      1,
      '--generations',
      1,
    )
    .at(-1);
  expect(evolved.score).toBe(100);
  box.ok('replay', '--threads', 1);
});
