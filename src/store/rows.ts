/** What the store gives back. */
import type { Estimate } from '../battle/tally.ts';
import type { IslandSummary, Origin, Result } from '../evolution/records.ts';
import type { Genome } from '../variation/genome.ts';

/** What a run was asked for, beyond what decides its results. */
export interface RunPlan {
  readonly seconds?: number;
  readonly generations?: number;
  readonly author?: string;
  /** The default of `export --comment`. */
  readonly comment?: string;
  /** An external search made its warriors, and `evaluate` scored them. */
  readonly isExternal?: boolean;
}

export type RunState = 'running' | 'stopped' | 'finished';

export interface RunInfo {
  readonly id: number;
  /** ISO 8601. */
  readonly startedAt: string;
  readonly release: string;
  readonly operatorsVersion: number;
  readonly hill: string;
  readonly seed: number;
  readonly plan: RunPlan;
}

/** A warrior as an external search submitted it. `name`, `author` and `notes` are its source's. */
export interface StoredCandidate {
  readonly id: string;
  readonly note?: string;
  readonly name: string;
  readonly author: string;
  readonly notes: readonly string[];
}

export interface StoredWarrior {
  readonly id: number;
  readonly genome: Genome;
  readonly generation: number;
  /** The island that bred it. */
  readonly island: number;
  /** These name its random stream. In format 1 the generation and the island stand for the task. */
  readonly task?: number;
  readonly stream: number;
  /** None for a founder, two after a crossover with another warrior. */
  readonly parents: readonly number[];
  /** After a graft: the place of its source among the run's donors. */
  readonly donor?: number;
  readonly operators: readonly string[];
  readonly origin?: Origin;
  /** Set in an external run, whose warriors have neither operators nor an origin. */
  readonly candidate?: StoredCandidate;
}

export interface StoredResult extends Result {
  readonly generation: number;
}

/** The time that a run has taken. The CPU's is unknown for work on Redis, and in format 1. */
export interface Timing {
  readonly seconds: number;
  readonly cpuSeconds?: number;
}

export interface StoredGeneration extends Timing {
  readonly number: number;
  /** These two, like the times, count from the start of the run. */
  readonly rounds: number;
  readonly warriors: number;
  readonly champion: Estimate & { readonly id: number };
  /** The champion's, where the run has a league. */
  readonly rating?: number;
  readonly holdout?: Estimate;
  readonly median: Estimate;
  readonly diversity: number;
  /** The islands with the most work. In format 1, null is an empty island. */
  readonly islands: readonly (IslandSummary | null)[];
}
