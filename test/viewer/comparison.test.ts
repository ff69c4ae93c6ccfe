import { expect, test } from 'vitest';
import { searchSettings } from '../../src/evolution/setup.ts';
import { getHill } from '../../src/machines/registry.ts';
import { InputError } from '../../src/program/diagnostics.ts';
import {
  curvesOf,
  disambiguateTerms,
  obstaclesOf,
  peersOf,
} from '../../src/viewer/pages/compare/comparison.ts';
import { listRuns } from '../../src/viewer/run-list.ts';

const [IMP, LOOP] = ['mov.i #0, 1', 'jmp 0'].map((text) => ({
  ...getHill('nano').files.read({ name: 'foe.red', bytes: new TextEncoder().encode(`${text}\n`) }),
  file: 'hills/nano/foe.red',
}));
const USUAL = {
  ...{ search: searchSettings({}), opponents: [IMP, LOOP], selfPlay: false },
  ...{ holdout: [IMP], founders: [], designs: [] },
};

function reader(id, { hill = getHill('nano'), ...changes }) {
  const setup = () => ({ ...USUAL, ...changes });
  return {
    // Descriptions are cached by id and start time.
    info: { id, startedAt: crypto.randomUUID() },
    hill,
    setup,
    modules: () => [],
    progress: () => ({}),
    latestGeneration() {},
  };
}
const listed = (...changes) =>
  disambiguateTerms(listRuns([...changes.keys()], (id) => reader(id, changes[id])).runs);
const namesOf = (runs, measure) => obstaclesOf(runs, measure).map(({ name }) => name);

test.each([
  [{ seed: 2, search: searchSettings({ effort: 1 }), founders: [IMP] }, [], []],
  [{ opponents: [LOOP, { ...IMP, name: 'renamed', file: 'other.red' }] }, [], []],
  [{ donors: [IMP] }, [], []],
  [{ seats: [2, 1] }, ['Aim'], []],
  [{ hill: getHill('nano', { coreSize: 80 }), search: searchSettings({ gameRounds: 1 }) }, [], []],
  [{ hill: getHill('nano', { maxCycles: 900 }) }, ['Hill and rules'], ['Hill and rules']],
  [{ opponents: [IMP, IMP] }, ['Opponents'], []],
  [{ holdout: [LOOP] }, [], ['Holdout']],
  [{ selfPlay: true }, ['Self-play'], []],
  [{ modules: [{ name: 'own.mjs', hash: 'ab' }] }, ['Fitness'], []],
  [{ search: searchSettings({ gameRounds: 8 }) }, ['Rounds per game'], []],
])('change %# keeps the right scores from being compared', (change, ofChampion, ofHoldout) => {
  const runs = listed({}, change);
  expect([namesOf(runs, 'champion'), namesOf(runs, 'holdout')]).toEqual([ofChampion, ofHoldout]);
});

test('opponents are named by their directory, and numbered where its content differs', () => {
  const runs = listed(
    { opponents: [IMP, IMP, IMP, IMP] },
    { opponents: [IMP, IMP, IMP, LOOP] },
    {},
  );
  expect(obstaclesOf(runs, 'champion')[0].values.map(({ value }) => value)).toEqual([
    '4 in hills/nano',
    '4 in hills/nano, variant 2',
    'foe.red',
  ]);
});

test('two runs in self-play compare only on their holdout', () => {
  const runs = listed({ selfPlay: true }, { selfPlay: true });
  expect([namesOf(runs, 'champion'), namesOf(runs, 'holdout')]).toEqual([['Self-play'], []]);
  expect(namesOf(runs.slice(1), 'champion')).toEqual([]);
});

test("a run's peers are the latest that it can be compared with", () => {
  const runs = listed({}, {}, {}, { opponents: [IMP] }, {});
  expect(peersOf(runs[0], runs, 3).map(({ info }) => info.id)).toEqual([0, 2, 4]);
});

test('a damaged run is named, and the others are listed', () => {
  const open = (id) => {
    if (id === 1) throw new InputError('run 1 is damaged');
    return reader(id, {});
  };
  expect(listRuns([1, 2], open)).toMatchObject({
    runs: [{ info: { id: 2 } }],
    problems: ['run 1 is damaged'],
  });
});

test('a curve holds its score between generations, and has none outside its run', () => {
  const at = (cpuSeconds, score) => ({ cpuSeconds, seconds: 1, champion: { score } });
  const histories = [[at(1, 10), at(3, 30)], [at(2, 20), at(4, 40)], [at(undefined, 50)]];
  expect(curvesOf(histories, 'champion', 'cpuSeconds')).toEqual({
    seconds: [1, 2, 3, 4],
    scores: [
      [10, 10, 30, null],
      [null, 20, 20, 40],
      [null, null, null, null],
    ],
  });
});
