/**
 * Writes populations/HILL/benchmark.json: docs/improving.md gives the method.
 * node scripts/choose-benchmark.ts --hill tiny --train DIRECTORY [--run DATABASE]... [--cache FILE]
 */
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { PCA } from 'ml-pca';
import { type BatchSchedule, evaluateBatch, requireEvaluation } from '../src/battle/batch.ts';
import { Field } from '../src/battle/field.ts';
import { Random } from '../src/battle/random.ts';
import { Breeder } from '../src/evolution/breeder.ts';
import { IdiomCredits } from '../src/lineage/idiom-credits.ts';
import { getHill } from '../src/machines/registry.ts';
import type { Program } from '../src/program/ast.ts';
import { packProgram } from '../src/program/codec.ts';
import { builtInDesigns } from '../src/runs/inputs/designs.ts';
import { packagePath } from '../src/runs/inputs/package.ts';
import { WarriorReader } from '../src/runs/inputs/warriors.ts';
import { withDatabase } from '../src/store/database.ts';
import { RunReader } from '../src/store/run-reader.ts';
import { drawStarters } from '../src/variation/designs/drawn-starters.ts';

interface Recipe {
  readonly size: number;
  readonly instanceCount: number;
  readonly evolvedCount?: number;
  readonly probeCount: number;
  /** Per candidate and probe. */
  readonly rounds: number;
  readonly componentCount: number;
  /** Of the candidates, the strongest that may be selected. By default all may. */
  readonly eligibleFraction?: number;
}

const SMALL_RECIPE = { size: 48, instanceCount: 80, probeCount: 24, rounds: 3, componentCount: 5 };
const RECIPES: Readonly<Record<string, Recipe>> = {
  nano: {
    ...{ size: 48, instanceCount: 60, evolvedCount: 160 },
    ...{ probeCount: 54, rounds: 142, componentCount: 24, eligibleFraction: 0.8 },
  },
  tiny: {
    size: 96,
    instanceCount: 400,
    probeCount: 90,
    rounds: 16,
    componentCount: 14,
    eligibleFraction: 0.8,
  },
  '94nop': { size: 112, instanceCount: 200, probeCount: 200, rounds: 4, componentCount: 14 },
  42: { ...SMALL_RECIPE, instanceCount: 15 },
};
const EVOLUTION = { childCount: 2500, opponentCount: 6, gameCount: 24, population: 12 };

const { values: options } = parseArgs({
  options: {
    hill: { type: 'string' },
    train: { type: 'string' },
    run: { type: 'string', multiple: true, default: [] },
    cache: { type: 'string' },
  },
});
const hill = getHill(options.hill ?? 'nano');
const recipe: Recipe = RECIPES[hill.name] ?? SMALL_RECIPE;
const simulator = hill.createSimulator();
const reader = new WarriorReader(hill, () => {});
const train = options.train ? reader.all(options.train).map(({ program }) => program) : [];

const getMean = (values: readonly number[]): number =>
  values.reduce((sum, value) => sum + value, 0) / values.length;

function center(values: readonly number[]): number[] {
  const mean = getMean(values);
  return values.map((value) => value - mean);
}

/** For each program, its points per round in each entry of the schedule. */
function play(programs: Program[], opponents: Program[], schedule: BatchSchedule): number[][] {
  const field = new Field(hill, simulator, opponents);
  const loaded = programs.map((program) => field.load(program));
  return evaluateBatch(field, loaded, schedule).map((result) =>
    requireEvaluation(result).points.map((points) => points / schedule.rounds),
  );
}

function getScores(programs: Program[], opponents: Program[], gameCount: number): number[] {
  const schedule = { kind: 'games', seed: 1, from: 0, to: gameCount, rounds: 1 } as const;
  return play(programs, opponents, schedule).map(getMean);
}

/** A short search from random code against a few training warriors. It copies none of their code. */
function evolveCandidate(seed: number): Program {
  const { childCount, opponentCount, gameCount, population } = EVOLUTION;
  const random = new Random('benchmark', seed);
  const opponents = Array.from({ length: opponentCount }, () => random.pick(train));
  const field = new Field(hill, simulator, opponents);
  const breeder = new Breeder(hill, { seed, population });
  const schedule = { kind: 'games', seed, from: 0, to: gameCount, rounds: 1 } as const;
  for (let count = 0; count < childCount; count++) {
    const program = breeder.ask();
    const [result] = evaluateBatch(field, [field.load(program)], schedule);
    const { tally, endurance } = requireEvaluation(result);
    breeder.tell(program, tally.points + endurance / 10);
  }
  return (breeder.best as { program: Program }).program;
}

interface Candidate {
  readonly name: string;
  readonly program: Program;
}

/** The last nominee of each island that the run reported, unless it would have to credit an opponent. */
function readIslandLeaders(run: RunReader): Candidate[] {
  const islands = [...run.generations()].flatMap((generation) => generation.islands);
  const leaderIds = new Map(islands.map(({ line, best }) => [line, best]));
  const credits = new IdiomCredits(run.setup(), hill.instructionSet);
  return [...leaderIds.values()]
    .map((id) => run.warrior(id).genome)
    .filter(({ program }) => credits.getCredits(program).length === 0)
    .map(({ program, design }) => ({ name: design ? `tuned ${design.name}` : 'evolved', program }));
}

const islandLeaders = await Promise.all(
  options.run.map((path) =>
    withDatabase(path, 'read', (database) => readIslandLeaders(new RunReader(database))),
  ),
);

function listCandidates(): Candidate[] {
  const directory = packagePath('populations', hill.name);
  const champions = readdirSync(directory)
    .filter((name) => name.startsWith('champion'))
    .map((name) => ({ name: 'champion', program: reader.file(`${directory}/${name}`).program }));
  const random = new Random('benchmark', hill.name);
  return [
    ...reader.starters().map(({ name, program }) => ({ name: `starter ${name}`, program })),
    ...champions,
    ...islandLeaders.flat(),
    ...drawStarters(hill, builtInDesigns(hill), recipe.instanceCount, random),
    ...Array.from({ length: recipe.evolvedCount ?? 0 }, (_, seed) => ({
      name: 'evolved',
      program: evolveCandidate(seed),
    })),
  ];
}

interface Measurement {
  readonly candidates: Candidate[];
  /** Each probe's score against the whole training set. */
  readonly targets: number[];
  /** Per candidate, each probe's score against it. */
  readonly results: number[][];
}

/** The probes are spread over the best training warriors, whose order matters most. */
function measureCandidates(): Measurement {
  const { probeCount, rounds } = recipe;
  const candidates = listCandidates();
  const roughScores = getScores(train, train, 20 * rounds);
  const ranked = [...train.keys()].sort((a, b) => roughScores[b] - roughScores[a]);
  const count = Math.min(probeCount, train.length);
  const stride = Math.max(1, (0.6 * train.length) / count);
  const probes = Array.from({ length: count }, (_, at) => train[ranked[Math.floor(at * stride)]]);
  const programs = candidates.map(({ program }) => program);
  const schedule = { kind: 'matches', seed: 1, from: 0, to: programs.length, rounds } as const;
  const byProbe = play(probes, programs, schedule);
  return {
    candidates,
    targets: getScores(probes, train, Math.ceil((rounds * programs.length) / 1.5)),
    results: programs.map((_, index) => byProbe.map((row) => row[index])),
  };
}

/**
 * Greedily adds the candidate that brings the probes' mean results nearest to their targets. Only
 * the leading principal components count, because the others are mostly sampling noise.
 */
function selectCandidates({ targets, results }: Measurement): number[] {
  const rows = results.map(center);
  const pca = new PCA(rows, { center: false });
  const [target, ...points] = pca
    .predict([center(targets), ...rows], { nComponents: recipe.componentCount })
    .to2DArray();
  const byStrength = [...rows.keys()].sort((a, b) => getMean(results[a]) - getMean(results[b]));
  const remaining = new Set(
    byStrength.slice(0, Math.ceil((recipe.eligibleFraction ?? 1) * rows.length)),
  );
  const selected: number[] = [];
  let residual = target.map(() => 0);
  while (selected.length < recipe.size) {
    const getResidual = (index: number): number[] =>
      residual.map((value, axis) => value + points[index][axis] - target[axis]);
    const getError = (index: number): number => Math.hypot(...getResidual(index));
    const best = [...remaining].reduce((a, b) => (getError(b) < getError(a) ? b : a));
    residual = getResidual(best);
    remaining.delete(best);
    selected.push(best);
  }
  return selected.sort((a, b) => a - b);
}

function chooseBenchmark(): Candidate[] {
  if (train.length === 0) return listCandidates();
  const { cache } = options;
  const measurement: Measurement =
    cache && existsSync(cache) ? JSON.parse(readFileSync(cache, 'utf8')) : measureCandidates();
  if (cache) writeFileSync(cache, JSON.stringify(measurement));
  return selectCandidates(measurement).map((index) => measurement.candidates[index]);
}

const rows = chooseBenchmark().map(
  ({ name, program }) => `  ${JSON.stringify([name, packProgram(program)])}`,
);
writeFileSync(
  packagePath('populations', hill.name, 'benchmark.json'),
  `[\n${rows.join(',\n')}\n]\n`,
);
