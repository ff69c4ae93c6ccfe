/** What a program sees of a run. docs/library.md describes these fields. */
import type { Estimate } from '../battle/tally.ts';
import type { ChildCounts } from '../evolution/records.ts';
import type { Hill } from '../machines/contract/hill.ts';
import type { Program, Warrior } from '../program/ast.ts';
import type { RunState } from '../store/rows.ts';

/** When one call ends. With neither limit it goes on until it is stopped. */
export interface Limits {
  readonly seconds?: number;
  /** Counted from the start of the run. */
  readonly generations?: number;
}

/** One stored generation. Times and rounds count from the start of the run. */
export interface RunReport {
  readonly generation: number;
  readonly seconds: number;
  readonly rounds: number;
  readonly champion: Estimate & { readonly id: number };
  /** The champion's Elo rating, once the run has a league. Its own opponents stand at 0. */
  readonly rating?: number;
  readonly holdout?: Estimate;
  readonly median: Estimate;
}

export interface RunSummary {
  readonly id: number;
  readonly hill: Hill;
  readonly seed: number;
  readonly state: RunState;
  /** These two are undefined until the run has a generation. */
  readonly latest?: RunReport;
  readonly champion?: Warrior & { readonly isFounder: boolean };
  /** The best of each strategy, the champion first. */
  readonly archive: readonly (Estimate & { readonly id: number; readonly program: Program })[];
  readonly children: ChildCounts;
}

/** The best of the founders that a run was given, and the champion, on the same fresh games. */
export interface FounderComparison extends Estimate {
  readonly id: number;
  readonly file: string;
  readonly champion: Estimate;
}

/** The champion's places, each known once `rank` has ranked those warriors among themselves. */
export interface Places {
  readonly place?: number;
  readonly holdoutPlace?: number;
}

export interface RunResult extends RunSummary, Places {
  /** Whether it had no opponents but the starters and its own league. */
  readonly isSelfPlay: boolean;
  /** Where the run was given founders, unless it was stopped or a note says why not. */
  readonly founder?: FounderComparison;
}

/** A run under way. Iterating gives each generation from then on, as soon as it is stored. */
export interface Run extends AsyncIterable<RunReport> {
  readonly id: number;
  readonly limits: Limits;
  /** Settles once the run has ended and its database is closed. */
  readonly finished: Promise<RunResult>;
  /** Ends it at once. It can be resumed. */
  stop(): void;
}
