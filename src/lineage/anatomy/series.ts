/** Variants of one program play the same games against the same opponents, so that luck cancels. */
import {
  type BatchEvaluator,
  type BatchSchedule,
  type Evaluation,
  openBatchEvaluator,
} from '../../battle/batch.ts';
import { possibleGames } from '../../battle/schedule.ts';
import type { Estimate } from '../../battle/tally.ts';
import type { Hill } from '../../machines/contract/hill.ts';
import { specOf } from '../../machines/registry.ts';
import type { Program } from '../../program/ast.ts';
import { InputError } from '../../program/diagnostics.ts';
import { pairedLoss } from './paired-loss.ts';

export interface Opposition {
  readonly hill: Hill;
  readonly opponents: readonly Program[];
  /** For reports, such as "12 opponents". */
  readonly description: string;
  readonly workLimit: number;
  readonly threads: number;
}

export interface Series extends BatchSchedule {
  /** It holds every possible game, so its results have no sampling error. */
  readonly isExact: boolean;
}

/** The interval of a loss comes from the differences between matches, so it needs `minCount` of them. */
const MATCHES = { minCount: 24, minRounds: 25, maxRounds: 200 };

/** A hill with at most `maxPlacements` has cheap rounds, and `roundCount` of them may cover all. */
const SMALL_HILL = { maxPlacements: 200, roundCount: 10_000 };

export function getDefaultRoundCount({ placements }: Hill, usualCount: number): number {
  return placements <= SMALL_HILL.maxPlacements ? SMALL_HILL.roundCount : usualCount;
}

export function openOpposition({ hill, opponents, threads }: Opposition): Promise<BatchEvaluator> {
  return openBatchEvaluator({ hill: specOf(hill), opponents }, threads);
}

/** About `roundCount` rounds: single games, or matches if a player keeps memory between rounds. */
export function createSeries(
  { hill, opponents, workLimit }: Opposition,
  program: Program,
  seed: number,
  roundCount: number,
): Series {
  const common = { kind: 'games', seed, from: 0, workLimit } as const;
  if (![program, ...opponents].some((player) => hill.remembers?.(player))) {
    const possibleCount = possibleGames(hill, opponents.length);
    const to = Math.min(roundCount, possibleCount);
    return { ...common, to, rounds: 1, isExact: to === possibleCount };
  }
  const to = opponents.length * Math.ceil(MATCHES.minCount / opponents.length);
  const rounds = Math.max(MATCHES.minRounds, Math.ceil(roundCount / to));
  return {
    ...{ ...common, to, isExact: false },
    rounds: Math.min(rounds, MATCHES.maxRounds, hill.placements),
  };
}

/** Undefined if a game exceeds the work limit or a limit of the machine. */
export async function playVariant(
  evaluator: BatchEvaluator,
  program: Program,
  schedule: BatchSchedule,
): Promise<Evaluation | undefined> {
  const [result] = await evaluator.evaluateBatch([program], schedule);
  return 'error' in result ? undefined : result;
}

/** For the program that its variants are compared with, which must have a result. */
export async function playOriginal(
  evaluator: BatchEvaluator,
  program: Program,
  schedule: BatchSchedule,
): Promise<Evaluation> {
  const evaluation = await playVariant(evaluator, program, schedule);
  if (evaluation) return evaluation;
  throw new InputError("this warrior has no score: one of its games passes the hill's limits");
}

export function getLoss(
  original: Evaluation,
  variant: Evaluation,
  { rounds, isExact }: Pick<Series, 'rounds' | 'isExact'>,
): Estimate {
  const getPointsPerRound = ({ points }: Evaluation): number[] =>
    points.map((each) => each / rounds);
  return pairedLoss(getPointsPerRound(original), getPointsPerRound(variant), { rounds, isExact });
}

/**
 * The loss in the margin of wins, per 100 rounds, on a machine that reports one. Where a warrior
 * wins every duel with or without an instruction, this still shows the instruction's effect.
 */
export function getMarginLoss(original: Evaluation, variant: Evaluation): number {
  return (100 * (original.margin - variant.margin)) / original.tally.rounds;
}
