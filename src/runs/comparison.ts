/** Runs that differ only in their seed, summed up. */
import { pairing } from '../battle/ranking.ts';
import { tournament } from '../battle/tournament.ts';
import type { Warrior } from '../program/ast.ts';
import type { RunReport, RunResult } from './reports.ts';

export interface Spread {
  readonly median: number;
  readonly min: number;
  readonly max: number;
  /** The sample's standard deviation, which one value does not have. */
  readonly deviation?: number;
}

export type BredRun = RunResult & { readonly latest: RunReport; readonly champion: Warrior };

export interface Comparison {
  /** Those that have a champion. */
  readonly runs: readonly BredRun[];
  /** Only these count in the spreads: a run that was stopped had less time. */
  readonly finished: readonly BredRun[];
  readonly score?: Spread;
  readonly holdout?: Spread;
  /** In self-play each run has its own opponents. The holdout is the same for all. */
  readonly isComparable: boolean;
  /** Never chosen by the holdout, whose score would then flatter. */
  readonly best?: BredRun;
}

export function spreadOf(values: readonly number[]): Spread | undefined {
  const { length } = values;
  if (length === 0) return undefined;
  const sorted = values.toSorted((a, b) => a - b);
  const mean = values.reduce((sum, value) => sum + value, 0) / length;
  const squares = values.reduce((sum, value) => sum + (value - mean) ** 2, 0);
  return {
    median: (sorted[(length - 1) >> 1] + sorted[length >> 1]) / 2,
    min: sorted[0],
    max: sorted[length - 1],
    deviation: length > 1 ? Math.sqrt(squares / (length - 1)) : undefined,
  };
}

const PLAY_OFF_ROUNDS = 200;

async function playOff(runs: readonly BredRun[], threads: number): Promise<BredRun | undefined> {
  if (runs.length < 2) return runs.at(0);
  const [{ hill }] = runs;
  const { match } = pairing(hill, [0, 1], PLAY_OFF_ROUNDS, 'play-off');
  const programs = runs.map(({ champion }) => champion.program);
  const { ranking } = await tournament(hill, programs, match, threads);
  return runs[ranking[0].entrant];
}

export async function compareRuns(
  results: readonly RunResult[],
  threads: number,
): Promise<Comparison> {
  const runs = results.filter((run): run is BredRun => Boolean(run.latest && run.champion));
  const finished = runs.filter(({ state }) => state === 'finished');
  const isComparable = !results.some(({ isSelfPlay }) => isSelfPlay);
  const scoreOf = ({ latest }: BredRun): number => latest.champion.score;
  return {
    runs,
    finished,
    score: spreadOf(finished.map(scoreOf)),
    holdout: spreadOf(finished.flatMap(({ latest }) => latest.holdout?.score ?? [])),
    isComparable,
    best: isComparable
      ? runs.toSorted((a, b) => scoreOf(b) - scoreOf(a)).at(0)
      : await playOff(runs, threads),
  };
}
