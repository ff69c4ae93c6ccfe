import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { meanScore } from '../../src/battle/match-score.ts';
import { MatchTable } from '../../src/battle/match-table.ts';
import { placeAmong, RoundRobin } from '../../src/battle/ranking.ts';
import { getHill } from '../../src/machines/registry.ts';

const hill = getHill('94');
const read = (text) =>
  hill.files.read({ name: 'w.red', bytes: new TextEncoder().encode(text) }).program;
const [plain, learner] = [read('jmp 0'), read('ldp 0, 1\njmp 0')];

function standing(wins, losses) {
  return { wins, ties: 0, losses, score: 3 * wins, survived: [wins, 0] };
}

/** Answers a round robin's questions from a rule in place of battles. */
function ranked(programs, beats, ask) {
  const robin = new RoundRobin(hill, programs, 200, new MatchTable(programs.length));
  const asked = [];
  for (let step = ask(robin); ; step = ask(robin)) {
    if (step.ranking) return { ...step, asked, order: step.ranking.map(({ entrant }) => entrant) };
    for (const each of step.missing) {
      const { rounds } = each.match;
      const wins = beats(...each.pair) ? rounds : 0;
      robin.record(each, [standing(wins, rounds - wins), standing(rounds - wins, wins)]);
      asked.push(each);
    }
  }
}

test('the top of a pecking order is its strongest, and no match is played twice', async () => {
  const strengths = fc.uniqueArray(fc.nat(), { minLength: 2, maxLength: 60, size: 'max' });
  await fc.assert(
    fc.property(strengths, fc.integer({ min: 2, max: 50 }), (strength, size) => {
      const beats = (a, b) => strength[a] > strength[b];
      const programs = strength.map(() => plain);
      const { order, ranking, asked } = ranked(programs, beats, (robin) => robin.top(size));
      const best = [...strength.keys()].sort((a, b) => strength[b] - strength[a]);
      expect(order).toEqual(best.slice(0, size));
      expect([ranking[0].score, ranking.at(-1).score]).toEqual([300, 0]);
      expect(new Set(asked.map((each) => JSON.stringify(each))).size).toBe(asked.length);
    }),
    { numRuns: 20 },
  );
});

test('a warrior that lives on the weak falls as they are dropped', () => {
  // The lower number wins, except that 0 loses to 1 and 2, and those lose to the weakest two.
  const upsets = ['0 1', '0 2', '1 6', '1 7', '2 6', '2 7', '2 5'];
  const beats = (a, b) => !upsets.includes(`${a} ${b}`);
  const programs = Array(8).fill(plain);
  expect(ranked(programs, beats, (robin) => robin.whole()).order[0]).toBe(0);
  expect(ranked(programs, beats, (robin) => robin.top(3)).order).toEqual([1, 2, 0]);
});

test('a large folder plays short matches, but for its finalists and those that learn', () => {
  const programs = [...Array(100).fill(plain), learner];
  const { asked } = ranked(
    programs,
    () => true,
    (robin) => robin.top(20),
  );
  const count = (rounds) => asked.filter(({ match }) => match.rounds === rounds).length;
  // The finalists are the first 37 or so that the tenths leave.
  const finalists = new Set(asked.slice((101 * 100) / 2).flatMap(({ pair }) => pair)).size;
  expect(finalists).toBeGreaterThan(35);
  expect(finalists).toBeLessThanOrEqual(40);
  expect([count(40), count(200)]).toEqual([4950, 100 + (finalists * (finalists - 1)) / 2]);
});

test('matches count the same whatever their length', () => {
  const won = { rounds: 200, wins: 200, ties: 0, points: 600, squares: 1800 };
  const lost = { rounds: 10, wins: 0, ties: 0, points: 0, squares: 0 };
  expect(meanScore([won, lost]).score).toBe(150);
});

test('a place is 1 plus the number of higher scores', () => {
  const ranking = [200, 0.1 + 0.2, 0].map((score) => ({ score, margin: 0 }));
  expect([201, 200, 0.3, 0.2, -1].map((score) => placeAmong(ranking, score))).toEqual([
    1, 1, 2, 3, 4,
  ]);
});
