/** What the search asks of a thread, and what it is told. Both are plain JSON. */
import type { BatchSchedule } from '../battle/batch.ts';
import type { PackedGenome } from '../variation/genome.ts';
import type { Evidence } from './evidence.ts';
import type { ChildCounts, Lineup, Origin, Outcome, Recipe } from './records.ts';

/** A warrior as its island knows it. The key of an elite of the archive is its negated id. */
export interface Parent {
  readonly key: number;
  readonly code: PackedGenome;
}

/** A weighted sum of fitness over `weight` rounds. */
export interface Sample {
  readonly sum: number;
  readonly weight: number;
}

/** The games of one generation of an island. */
export interface Race {
  readonly lineup: Lineup;
  readonly seed: number;
  /** For each rung of successive halving, the games of the schedule that are played by its end. */
  readonly rungEnds: readonly number[];
  /** Whether the schedule holds every possible game. */
  readonly isExhaustive: boolean;
  /** The fitness that each instruction costs. */
  readonly lengthPenalty: number;
}

/** A shard of one generation of an island. */
export interface BreedTask {
  readonly kind: 'breed';
  readonly number: number;
  readonly island: number;
  readonly plannedWork: number;
  readonly race: Race;
  readonly childCount: number;
  /** Where founders come from, if there are no parents yet. */
  readonly origin?: Origin;
  readonly parents: readonly Parent[];
  /** Mates from other islands. */
  readonly migrants: readonly Parent[];
  /** Members that are evaluated again beside the children. */
  readonly incumbents: readonly Parent[];
}

export interface Candidate extends Sample {
  readonly code: PackedGenome;
  /** The `fingerprint` of its program, and its count of instructions. */
  readonly hash: number;
  readonly length: number;
}

/** A child that finished its race. */
export interface Finalist extends Candidate {
  readonly recipe: Recipe;
  /** The keys of its parent and, after a crossover, of its mate. */
  readonly parentKeys: readonly number[];
  readonly outcome: Outcome;
}

interface Effort {
  readonly work: number;
  readonly rounds: number;
}

export interface BreedResult extends Effort {
  readonly finalists: readonly Finalist[];
  /** Null for an incumbent whose games have no result. */
  readonly incumbents: readonly (Sample | null)[];
  readonly children: ChildCounts;
  /** By operator name, how often it was applied. */
  readonly operatorUses: Readonly<Record<string, number>>;
}

/** Matches of one warrior against a range of the seats of a lineup, or of the holdout. */
export interface TrialTask {
  readonly kind: 'trial';
  readonly warrior: number;
  readonly code: PackedGenome;
  readonly opponents: Lineup | 'holdout';
  readonly schedule: BatchSchedule;
}

export interface TrialResult extends Effort {
  /** Undefined if a match exceeded the machine's limits. */
  readonly evidence?: Evidence;
}

export type Task = BreedTask | TrialTask;
export type TaskResult = BreedResult | TrialResult;
