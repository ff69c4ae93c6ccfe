/** Plays candidates against a fixed set of opponents in bulk. All candidates get the same games. */
import { getHill, type HillSpec } from '../machines/registry.ts';
import type { Program } from '../program/ast.ts';
import { InputError } from '../program/diagnostics.ts';
import { type Job, openEvaluator } from './evaluator.ts';
import { Field } from './field.ts';
import { Schedule } from './schedule.ts';
import { addTallies, NO_ROUNDS, type Tally } from './tally.ts';

/** Entries `from` up to `to` of a seeded sequence of games or matches. */
export interface BatchSchedule {
  /** 'games' follow a `Schedule`. With 'matches', entry n is a match against opponent n. */
  readonly kind: 'games' | 'matches';
  readonly seed: number;
  readonly from: number;
  readonly to: number;
  /** Per entry. Warriors keep their p-space between the rounds of one entry. */
  readonly rounds: number;
  /** The maximum work of a game of one round. */
  readonly workLimit?: number;
}

export interface Evaluation {
  readonly tally: Tally;
  /** The points of each entry. */
  readonly points: readonly number[];
  /** The tally of each entry, unless the entries are games of one round. */
  readonly matchTallies: readonly Tally[];
  /** The sums of `Game.margin` over the wins, and of `Game.endurance` over the losses. */
  readonly margin: number;
  readonly endurance: number;
  readonly work: number;
}

/** A game exceeded `workLimit` or a limit of the machine, so the candidate has no score. */
export interface BatchFailure {
  readonly error: string;
  readonly work: number;
}

export type BatchResult = Evaluation | BatchFailure;

/** Throws an InputError for a failure. */
export function requireEvaluation(result: BatchResult): Evaluation {
  if ('error' in result) throw new InputError(result.error);
  return result;
}

/** Joins the results of two consecutive ranges of one schedule. */
export function concatEvaluations(first: Evaluation, second: Evaluation): Evaluation {
  return {
    tally: addTallies(first.tally, second.tally),
    points: first.points.concat(second.points),
    matchTallies: first.matchTallies.concat(second.matchTallies),
    margin: first.margin + second.margin,
    endurance: first.endurance + second.endurance,
    work: first.work + second.work,
  };
}

export function concatResults(first: BatchResult, second: BatchResult): BatchResult {
  if ('error' in first) return first;
  return 'error' in second ? second : concatEvaluations(first, second);
}

function playRounds(
  field: Field,
  loaded: unknown,
  games: Schedule,
  { from, to, workLimit }: BatchSchedule,
): BatchResult {
  const points: number[] = [];
  let margin = 0;
  let endurance = 0;
  let work = 0;
  for (let index = from; index < to; index++) {
    const game = field.play(loaded, games, index, workLimit);
    if (!game) {
      return { error: `game ${index + 1} exceeds the work limit`, work: work + (workLimit ?? 0) };
    }
    points.push(game.points);
    work += game.work;
    if (game.points === 0) endurance += game.endurance;
    else margin += game.margin ?? 0;
  }
  return { tally: field.tallyPoints(points), points, matchTallies: [], margin, endurance, work };
}

function playMatches(
  field: Field,
  loaded: unknown,
  games: Schedule | undefined,
  { seed, from, to, rounds }: BatchSchedule,
): BatchResult {
  const matchTallies: Tally[] = [];
  let [tally, margin, work] = [NO_ROUNDS, 0, 0];
  try {
    for (let index = from; index < to; index++) {
      const match = games
        ? field.playShortMatch(loaded, games, index, rounds)
        : field.playMatchWithWork(loaded, index, rounds, seed);
      matchTallies.push(match.tally);
      tally = addTallies(tally, match.tally);
      margin += match.margin ?? 0;
      work += match.work;
    }
  } catch (error) {
    if (error instanceof InputError) return { error: error.message, work };
    throw error;
  }
  const points = matchTallies.map((match) => match.points);
  return { tally, points, matchTallies, margin, endurance: 0, work };
}

/** Plays a batch on this thread. The candidates come from `field.load`. */
export function evaluateBatch(
  field: Field,
  candidates: readonly unknown[],
  schedule: BatchSchedule,
): BatchResult[] {
  const { kind, seed, to, rounds } = schedule;
  const games = kind === 'games' ? new Schedule(field.hill, field.size, seed, to) : undefined;
  return candidates.map((loaded) =>
    games && rounds === 1
      ? playRounds(field, loaded, games, schedule)
      : playMatches(field, loaded, games, schedule),
  );
}

export interface BatchSetup {
  readonly hill: HillSpec;
  readonly opponents: readonly Program[];
}

interface BatchTask {
  readonly candidates: readonly Program[];
  readonly schedule: BatchSchedule;
}

export const job: Job<BatchSetup, BatchTask, BatchResult[]> = {
  module: import.meta.url,
  prepare({ hill: spec, opponents }) {
    const hill = getHill(spec.name, spec.settings);
    const field = new Field(hill, hill.createSimulator(), opponents);
    return ({ candidates, schedule }) =>
      evaluateBatch(
        field,
        candidates.map((program) => field.load(program)),
        schedule,
      );
  },
};

/** `evaluateBatch` on a pool of threads. The results do not depend on the thread count. */
export interface BatchEvaluator extends AsyncDisposable {
  evaluateBatch(candidates: readonly Program[], schedule: BatchSchedule): Promise<BatchResult[]>;
}

/** Enough tasks that the threads finish together, and few enough that messages cost little. */
const TASKS_PER_THREAD = 12;

/** Splits `from..to` into at most `count` consecutive ranges of nearly equal length. */
export function splitRange(from: number, to: number, count: number): [number, number][] {
  const rangeCount = Math.max(1, Math.min(Math.ceil(count), to - from));
  const getBound = (index: number): number => from + Math.floor(((to - from) * index) / rangeCount);
  return Array.from({ length: rangeCount }, (_, index) => [getBound(index), getBound(index + 1)]);
}

export async function openBatchEvaluator(
  setup: BatchSetup,
  threads: number,
): Promise<BatchEvaluator> {
  const evaluator = await openEvaluator(job, setup, threads);
  const taskCount = threads > 1 ? threads * TASKS_PER_THREAD : 1;
  return {
    async evaluateBatch(candidates, schedule) {
      const groups = splitRange(0, candidates.length, taskCount);
      const ranges = splitRange(schedule.from, schedule.to, taskCount / groups.length);
      const evaluateGroup = async (group: readonly Program[]): Promise<BatchResult[]> => {
        const parts = await Promise.all(
          ranges.map(([from, to]) =>
            evaluator.run({ candidates: group, schedule: { ...schedule, from, to } }),
          ),
        );
        return group.map((_, index) => parts.map((part) => part[index]).reduce(concatResults));
      };
      const results = groups.map(([from, to]) => evaluateGroup(candidates.slice(from, to)));
      return (await Promise.all(results)).flat();
    },
    [Symbol.asyncDispose]: () => evaluator.close(),
  };
}
