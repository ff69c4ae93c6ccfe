import * as fc from 'fast-check';
import { expect, test } from 'vitest';
import { getScore } from '../../src/evolution/evidence.ts';
import { makeOffspring } from '../../src/evolution/offspring.ts';
import { getTaskWork, getWindowSize } from '../../src/evolution/pacing.ts';
import { DEFAULT_SEARCH } from '../../src/evolution/setup.ts';
import { getTrialRounds } from '../../src/evolution/trials.ts';
import { WorkerContext } from '../../src/evolution/worker/context.ts';
import { assemble, getHill } from '../../src/index.ts';
import { unpackState } from '../../src/store/checkpoint.ts';
import { packGenome, unpackGenome } from '../../src/variation/genome.ts';
import { searchUpTo, setupOn } from '../support/search.ts';

const hill = getHill('nano');
const fixed = setupOn(hill);
const selfPlay = setupOn(hill, { selfPlay: true, holdout: fixed.opponents.slice(0, 1) });
const run = await searchUpTo(8, selfPlay);
const fixedRun = await searchUpTo(12, fixed);
const opened = (all) => all.map((each) => ({ ...each, checkpoint: unpackState(each.checkpoint) }));

test.each([0, 3, 6])(
  'a run goes on from generation %i exactly as if it had not stopped',
  async (at) => {
    const resumed = await searchUpTo(8, selfPlay, run[at]);
    expect(opened(resumed)).toEqual(opened(run.slice(at + 1)));
  },
);

test('every warrior can be derived again from its parents and its stream', () => {
  const context = new WorkerContext(selfPlay).breeding;
  const genomes = new Map();
  for (const birth of run.flatMap(({ births }) => births)) {
    const { id, operators, origin, code, task, stream } = birth;
    const [parent, mate] = [birth.parent, birth.mate].map((each) => genomes.get(each));
    const from = origin ?? { parent, mate, operators };
    expect(packGenome(makeOffspring(context, from, { task, stream }))).toBe(code);
    genomes.set(id, unpackGenome(code));
  }
  expect(genomes.size).toBe(run[8].warriors);
});

test('against fixed opponents the champion improves, and the holdout does not steer it', async () => {
  const all = await searchUpTo(12, { ...fixed, holdout: selfPlay.holdout });
  expect(all[12].champion.score).toBeGreaterThan(all[0].champion.score + 10);
  expect(all.map(({ champion }) => champion.holdout.margin)).toEqual(all.map(() => 0));

  const tried = (some) => {
    const codes = new Map(some.flatMap(({ births }) => births.map(({ id, code }) => [id, code])));
    const trials = some.flatMap(({ results }) => results).filter(({ kind }) => kind === 'trial');
    return trials.map(({ warrior, seed }) => [codes.get(warrior), seed]);
  };
  expect(tried(all).length).toBeGreaterThan(3);
  expect(tried(fixedRun)).toEqual(tried(all));
});

test("each of the user's founders is tried as it is", async () => {
  const all = await searchUpTo(8, { ...fixed, founders: fixed.opponents });
  const founders = all.flatMap(({ births }) => births).filter(({ origin }) => origin);
  expect(new Set(founders.map(({ origin }) => origin.name)).size).toBe(fixed.opponents.length);
  const tried = all.flatMap(({ results }) => results).filter(({ kind }) => kind === 'trial');
  expect(tried.map(({ warrior }) => warrior)).toEqual(
    expect.arrayContaining(founders.map(({ id }) => id)),
  );
});

test('a game is a short match where opponents use p-space, and one round where none does', async () => {
  const small = getHill('tiny').withSettings({ maxCycles: 200 });
  const roundsPerGame = async (source) => {
    const opponents = [{ ...assemble(small, source), file: 'opponent' }];
    const [{ results }] = await searchUpTo(0, setupOn(small, { opponents }));
    const { tally, count } = results.find(({ kind }) => kind === 'birth');
    return tally.rounds / count;
  };
  expect(await roundsPerGame('ldp.ab #0, 1\njmp 0')).toBe(8);
  expect(await roundsPerGame('jmp 0')).toBe(1);
});

test('a run in which no warrior can finish a game says so', async () => {
  const setup = setupOn(getHill('42'), { search: { workLimit: 1 } });
  await expect(searchUpTo(0, setup)).rejects.toThrow('within the work limit');
});

function createContext(work, search) {
  return {
    setup: { search: { ...DEFAULT_SEARCH, ...search } },
    state: { work, rounds: work / 8000 },
  };
}

test('the window only grows, and feedback lags by less than a fiftieth of a grown run', async () => {
  const minute = 60 * 2e8;
  await fc.assert(
    fc.property(fc.double({ min: 0, max: 16, noNaN: true }), (power) => {
      const work = 1.5 * minute * Math.E ** power;
      const context = createContext(work);
      expect(getWindowSize(createContext(1.1 * work))).toBeGreaterThanOrEqual(
        getWindowSize(context),
      );
      expect(getWindowSize(context) * getTaskWork(context)).toBeLessThan(work / 50);
    }),
  );
});

test.each([
  [20, 1, 32],
  [20, 4, 128],
  [20, 0.25, 8],
  [0, 0.25, 4],
  [1e6, 16, 4096],
])('after %d s of work, windowScale %d gives a window of %d', (seconds, windowScale, expected) => {
  expect(getWindowSize(createContext(seconds * 2e8, { windowScale }))).toBe(expected);
});

test('a long run keeps founding islands, while the best are promoted to larger sizes', async () => {
  const all = await searchUpTo(40, fixed);
  const [early, late] = [all[20], all[40]].map(({ checkpoint }) => unpackState(checkpoint));
  expect(late.tracks.random.foundedCount).toBeGreaterThan(early.tracks.random.foundedCount);
  const counts = late.tracks.random.levels.map(({ completedCount }) => completedCount);
  expect(counts.length).toBeGreaterThan(1);
  for (const [level, count] of counts.slice(1).entries()) {
    expect(count).toBeLessThanOrEqual(counts[level] / 2);
  }
});

test('no elite with an exact score is above the champion', () => {
  const { archive } = unpackState(fixedRun.at(-1).checkpoint);
  const scores = archive.entries.filter(({ own }) => own).map(({ own }) => getScore(own).score);
  expect(scores.length).toBeGreaterThan(2);
  // A loser's endurance is worth less than a tenth of a tie, and may reorder near-equal scores.
  expect(archive.champion.score).toBeGreaterThan(Math.max(...scores) - 3);
});

test('an opponent that reads p-space leaves an interval, although every placement is played', async () => {
  const reader = { ...assemble(hill, 'ldp.ab #0, 1\njmp 0'), file: 'reader' };
  const opponents = [...fixed.opponents, ...fixed.opponents, reader];
  const [{ champion }] = await searchUpTo(0, setupOn(hill, { opponents, holdout: [reader] }));
  expect(champion.margin).toBeGreaterThan(0);
  expect(champion.holdout.margin).toBeGreaterThan(0);
  expect(fixedRun[0].champion.margin).toBe(0);
});

test('an operator with weight 0 is never used', async () => {
  const all = await searchUpTo(4, setupOn(hill, { search: { weights: { number: 0 } } }));
  const { operators } = unpackState(all[4].checkpoint);
  expect(operators.mode.tried).toBeGreaterThan(100);
  expect(operators.number).toBeUndefined();
});

test('an island that plays every possible game nominates its leader by the cost of those games', async () => {
  const search = { firstGames: 142, patience: 1000, eliteShare: 0, generationWork: 4e7 };
  const all = await searchUpTo(
    5,
    setupOn(hill, { opponents: fixed.opponents.slice(0, 1), search }),
  );
  const { islands, archive } = unpackState(all.at(-1).checkpoint);
  expect(new Set(archive.entries.map(({ trialRounds }) => trialRounds))).toEqual(new Set([142]));
  const nominators = islands.filter(({ level, nominee }) => level === 0 && nominee !== undefined);
  expect(nominators.length).toBeGreaterThan(1);
});

test("a nominee's first trial doubles with its island's level", async () => {
  const small = getHill('tiny').withSettings({ maxCycles: 100 });
  const all = await searchUpTo(12, setupOn(small, { search: { eliteShare: 0 } }));
  const entries = all.flatMap(({ checkpoint }) => unpackState(checkpoint).archive.entries);
  expect(entries.map(({ trialRounds }) => trialRounds)).toEqual(
    expect.arrayContaining([600, 1200]),
  );

  const context = {
    setup: fixed,
    hill: getHill('94nop'),
    roundsPerGame: 1,
    state: { work: 0, rounds: 0 },
  };
  const getRounds = (trialRounds) =>
    getTrialRounds(context, { roundWork: 80_000, trialCount: 0, trialRounds }, 100);
  expect([600, 1200].map(getRounds)).toEqual([6, 12]);
});
