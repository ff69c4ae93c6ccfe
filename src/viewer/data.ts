/** The plain JSON that passes from a database to the pages. */
import type { Estimate, Tally } from '../battle/tally.ts';
import type { OperatorRecords } from '../evolution/records.ts';
import type { Ancestor, Lineage } from '../lineage/lineage.ts';
import type { Measurement, MeasurementResult } from '../lineage/measurement/measurement.ts';
import type { HillSpec } from '../machines/registry.ts';
import type { RunInfo, RunState, StoredGeneration } from '../store/rows.ts';

/** What a page is told as it opens. */
export interface Site {
  /** The run to show first, where a server has a database. */
  readonly run?: number;
  /** When the server started, in ISO 8601. The run page follows the runs that start after it. */
  readonly servedAt?: string;
  /** The link of a battle to show first. */
  readonly battle?: string;
  /** In a page that has no server: a `Replay` for each run on the main line, latest first, gzipped, in base64url. */
  readonly replay?: string;
}

export const SITE_ELEMENT_ID = 'site';

export interface RunOverview {
  readonly info: RunInfo;
  readonly state: RunState;
  readonly hill: HillSpec;
  /** All the runs in the database. */
  readonly runs: readonly number[];
  /** In ISO 8601, if there is a later run. */
  readonly nextRunStartedAt?: string;
  /** An even sample, which ends with the latest. */
  readonly generations: readonly StoredGeneration[];
  readonly operators: OperatorRecords;
}

/** An elite of the archive. */
export interface Strategy extends Estimate {
  readonly id: number;
  readonly design?: string;
  readonly length: number;
  /** On the two axes. Missing if the archive holds no trial of it. */
  readonly place?: { readonly x: number; readonly y: number };
  /** The opponents against which it most outdoes the other elites, for its strength. */
  readonly bestAgainst: readonly string[];
}

export interface StrategyAxis {
  /** The opponents that the elites at each end do better against. */
  readonly low: readonly string[];
  readonly high: readonly string[];
  /** Of the variance of the elites' profiles. */
  readonly share: number;
}

export interface Strategies {
  /** The champion, and then the others from the best down. */
  readonly strategies: readonly Strategy[];
  /** Up to two. */
  readonly axes: readonly StrategyAxis[];
}

/** One of a generation's scores. */
export type Measure = 'champion' | 'holdout';

/** Something that scores depend on. */
export interface Term {
  readonly name: string;
  /** Safe to show. */
  readonly value: string;
  /** Equal in runs that agree on the term. It is `value`, unless this is set. */
  readonly key?: string;
  readonly affects: readonly Measure[];
  /** No other run can agree on it, whatever its value. */
  readonly isUnique?: boolean;
}

export interface ListedRun {
  readonly info: RunInfo;
  readonly state: RunState;
  readonly latest?: StoredGeneration;
  /** Every run has the same ones, in the same order. */
  readonly terms: readonly Term[];
  /** The rest of its setup, safe to show. */
  readonly settings: Readonly<Record<string, string>>;
}

export interface RunList {
  readonly runs: readonly ListedRun[];
  /** Why the other runs cannot be read. */
  readonly problems: readonly string[];
}

/** A program as `packProgram` writes it. */
export type PackedProgram = string;

export interface Rival {
  readonly name: string;
  readonly author: string;
  readonly program: PackedProgram;
  readonly isHoldout: boolean;
}

/** A run's hill, and the warriors that stand on it: the opponents, and then the holdout. */
export interface Opposition {
  readonly hill: HillSpec;
  readonly rivals: readonly Rival[];
  /** The run also meets its own league, whose members are not among the rivals. */
  readonly isSelfPlay: boolean;
}

export interface Matchup {
  readonly tally: Tally;
  /** Every placement was played. */
  readonly isExact: boolean;
}

export type Relative = Omit<Ancestor, 'program'>;

/** A lineage without its code, which is fetched a step at a time. */
export interface Family extends Pick<Lineage, 'mainLine'> {
  readonly info: RunInfo;
  readonly ancestors: readonly Relative[];
  /** The main line's founder was bred by an earlier run, which was found. */
  readonly hasEarlierRun: boolean;
}

/** Of a background task. `progress` is a fraction of 1. */
export type TaskStatus<Result> =
  Result | { readonly progress: number } | { readonly error: string };
export type MeasurementStatus = TaskStatus<Measurement>;
export type RankingStatus = TaskStatus<{ readonly isRanked: true }>;

/** A place is missing until those warriors have been ranked. */
export interface ChampionPlaces {
  readonly place?: number;
  readonly holdoutPlace?: number;
  readonly opponentCount: number;
  readonly holdoutCount: number;
  /** A ranking needs duels among several opponents, with neither a league nor weights. */
  readonly canRank: boolean;
}

export interface Replay {
  readonly family: Family;
  readonly opposition: Opposition;
  readonly programs: Readonly<Record<number, PackedProgram>>;
  readonly measurement: MeasurementResult;
}
