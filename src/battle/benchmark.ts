import type { Hill } from '../machines/contract/hill.ts';
import { specOf } from '../machines/registry.ts';
import type { Program } from '../program/ast.ts';
import { catchInputError, InputError } from '../program/diagnostics.ts';
import { type BatchResult, openBatchEvaluator, requireEvaluation } from './batch.ts';
import { isExactMatch, type MatchTally, pooledScore } from './match-score.ts';
import type { Estimate, Tally } from './tally.ts';

export interface BenchmarkOptions {
  /** Per opponent. A hill with no more placements than this plays each of them once. */
  readonly rounds: number;
  readonly seed: number;
  readonly threads: number;
}

export interface BenchmarkResult extends Estimate {
  readonly total: Tally;
  readonly byOpponent: readonly MatchTally[];
}

/** Starting a thread takes about as long as playing this many cycles. */
const MIN_CYCLES_PER_THREAD = 20_000_000;

/** At most `threads`, and fewer where the hill's cycle limit shows that the job is short. */
export function getThreadCount(
  hill: Hill,
  matchCount: number,
  opponent: Program,
  { rounds, seed, threads }: BenchmarkOptions,
): number {
  if (threads === 1) return 1;
  const players = new Array<Program>(hill.players).fill(opponent);
  const round = catchInputError(() => hill.startRound(players, { rounds: 1, seed }, 0));
  const maxCycles = (round instanceof InputError ? undefined : round.maxCycles) ?? Infinity;
  const cycleBound = matchCount * Math.min(rounds, hill.placements) * maxCycles;
  return Math.min(threads, matchCount, Math.ceil(cycleBound / MIN_CYCLES_PER_THREAD) || 1);
}

export interface Matchups {
  readonly hill: Hill;
  readonly programs: readonly Program[];
  readonly opponents: readonly Program[];
  /** Per opponent. */
  readonly rounds: number;
}

/** `results` has, for each of the programs, its match against every opponent. */
export function scoreMatches(
  results: readonly BatchResult[],
  { hill, programs, opponents, rounds }: Matchups,
): BenchmarkResult[] {
  return results.map(requireEvaluation).map(({ tally, matchTallies }, index) => {
    const byOpponent = matchTallies.map((match, opponent) => ({
      ...match,
      isExact: isExactMatch(hill, rounds, [programs[index], opponents[opponent]]),
    }));
    return { ...pooledScore(byOpponent), total: tally, byOpponent };
  });
}

/** Scores each program against all the opponents. Every program gets the same placements. */
export async function benchmark(
  hill: Hill,
  programs: readonly Program[],
  opponents: readonly Program[],
  options: BenchmarkOptions,
): Promise<BenchmarkResult[]> {
  const { rounds, seed } = options;
  const matchCount = programs.length * opponents.length;
  const threadCount = getThreadCount(hill, matchCount, opponents[0], options);
  await using evaluator = await openBatchEvaluator({ hill: specOf(hill), opponents }, threadCount);
  const schedule = { kind: 'matches', seed, from: 0, to: opponents.length, rounds } as const;
  const results = await evaluator.evaluateBatch(programs, schedule);
  return scoreMatches(results, { hill, programs, opponents, rounds });
}
