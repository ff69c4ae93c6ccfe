/** The plain data that passes between the search, its workers and the store. */
import type { Estimate, Tally } from '../battle/tally.ts';
import type { PackedGenome } from '../variation/genome.ts';

/** A warrior that the run has recorded. */
export interface Individual {
  readonly id: number;
  readonly code: PackedGenome;
}

/** Where a founder came from. `name` is the design's or the file's; for random code, 'idioms' or ''. */
export interface Origin {
  readonly kind: 'random' | 'design' | 'file';
  readonly name: string;
}

export const IDIOMATIC_CODE: Origin = { kind: 'random', name: 'idioms' };

/** With the seed of the run, this names the random stream that made a warrior. */
export interface Birthplace {
  readonly task: number;
  readonly stream: number;
}

/** How a warrior was made: from an origin, or from its parent by operators. */
export interface Recipe extends Birthplace {
  readonly operators: readonly string[];
  /** The id of the other parent, after a crossover with a warrior other than the parent itself. */
  readonly mate?: number;
  /** The place among the run's donors of the one that a graft took code from. */
  readonly donor?: number;
  readonly origin?: Origin;
}

/** Enough to play some battles again, and what came of them. */
export interface Outcome {
  /** The lineup of opponents, by its id. */
  readonly lineup: number;
  readonly seed: number;
  /** The games of a schedule, or the rounds per opponent of a trial. */
  readonly count: number;
  readonly tally: Tally;
  /** What the search made of them, per round. Format 1 did not keep it. */
  readonly fitness?: number;
}

/** A warrior that joined an island, with all that it takes to derive it again. */
export interface Birth extends Individual, Recipe {
  readonly island: number;
  readonly parent?: number;
}

export interface Result extends Outcome {
  readonly warrior: number;
  /** A birth and a rescore are a schedule's games; the other two are a match with each opponent. */
  readonly kind: 'birth' | 'rescore' | 'trial' | 'holdout';
}

/** Whom a warrior plays: the run's own opponents, and after them the members of its league. */
export interface Lineup {
  readonly id: number;
  readonly members: readonly Individual[];
  /** For each of those in turn, how often it is met. Once each, unless this is set. */
  readonly seats?: readonly number[];
}

/** The champion as the run reports it: with the score of its evidence against one lineup. */
export interface Champion extends Individual, Estimate {
  readonly holdout?: Estimate;
  /** Where the run has a league. */
  readonly rating?: number;
}

export interface OperatorRecord {
  tried: number;
  /** The children that joined their island. */
  kept: number;
}

export type OperatorRecords = Record<string, OperatorRecord>;

export function countOperators(
  records: OperatorRecords,
  names: readonly string[],
  counter: keyof OperatorRecord,
  count = 1,
): void {
  for (const name of names) {
    records[name] ??= { tried: 0, kept: 0 };
    records[name][counter] += count;
  }
}

/** What became of the children. */
export interface ChildCounts {
  /** Joined its island. */
  kept: number;
  /** Was eliminated in its race or in the selection after it. */
  outraced: number;
  /** Had the code of a parent or a sibling, and was not played. */
  repeat: number;
  /** Exceeded the work limit in one game. */
  overran: number;
}

export function noChildren(): ChildCounts {
  return { kept: 0, outraced: 0, repeat: 0, overran: 0 };
}

export function addCounts(total: ChildCounts, more: ChildCounts): void {
  for (const fate of Object.keys(total) as (keyof ChildCounts)[]) total[fate] += more[fate];
}

/** The rows that the search has yet to hand to the store. */
export interface PendingRows {
  nextId: number;
  readonly births: Birth[];
  readonly results: Result[];
  readonly lineups: Lineup[];
}

export interface IslandSummary extends Estimate {
  /** The id of its latest nominee, whose score this is. */
  readonly best: number;
  readonly games: number;
  /** The island's id and its share of the work of all active islands. Format 1 has neither. */
  readonly line?: number;
  readonly share?: number;
  /** Only in format 1. */
  readonly restarts?: number;
}

/** A slice of the run's work, after which it can be stored. Generation 0 ends with a champion. */
export interface Generation extends Omit<PendingRows, 'nextId'> {
  readonly number: number;
  readonly champion: Champion;
  /** Of the islands' scores. */
  readonly median: Estimate;
  /** The share of the islands' leaders that differ from all the others in more than their numbers. */
  readonly diversity: number;
  /** The islands with the most work. */
  readonly islands: readonly IslandSummary[];
  /** Since the start of the run. */
  readonly rounds: number;
  readonly warriors: number;
}
