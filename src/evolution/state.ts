import type { Hill } from '../machines/contract/hill.ts';
import type { Evidence } from './evidence.ts';
import type { Island, Track } from './island.ts';
import { firstLineup } from './lineup.ts';
import {
  type Champion,
  type ChildCounts,
  type Individual,
  type Lineup,
  noChildren,
  type OperatorRecords,
} from './records.ts';
import type { RunSetup } from './setup.ts';
import type { Task, TrialTask } from './tasks.ts';

/** A warrior in the archive. */
export interface Entry extends Individual {
  readonly length: number;
  /** The design family that it descends from. */
  readonly family?: string;
  roundWork: number;
  /** Its mean fitness and the standard error of that. */
  fitness: number;
  error: number;
  trialCount: number;
  /** The least rounds of a trial, against all opponents together. */
  readonly trialRounds?: number;
  isOnTrial?: boolean;
  isElite?: boolean;
  /** Against the run's own opponents, and against the members of the present league. */
  own?: Evidence;
  league?: Evidence;
  rating?: number;
}

export interface ArchiveState {
  /** The best first. */
  entries: Entry[];
  champion?: Champion;
  /** The tasks of a trial that have yet to be handed out. */
  readonly queue: TrialTask[];
  /** The work of all trials but each entry's first. */
  work: number;
  /** The results so far of the oldest trial under way. */
  partial: { own?: Evidence; league?: Evidence; work?: number; hasFailed?: boolean };
}

/** The islands of one track that have completed one level. */
export interface Level {
  completedCount: number;
  promotedCount: number;
  /** The best first. */
  waiting: Island[];
}

export interface TrackState {
  /** The work that it has had, with the planned work of its tasks under way. */
  work: number;
  foundedCount: number;
  readonly levels: Level[];
}

/** All that a search knows, as plain JSON. A search made from it goes on exactly as this one would. */
export interface SearchState {
  /** Planned and not yet told, in order. */
  readonly tasks: Task[];
  nextTask: number;
  nextIsland: number;
  nextLineup: number;
  nextId: number;
  /** The stored generation under way, and the work of the run when it began. */
  generation: number;
  generationStart: number;

  /** The active islands. */
  islands: Island[];
  readonly tracks: Record<Track, TrackState>;
  readonly archive: ArchiveState;

  lineup: Lineup;
  /** The ratings of the lineup's members, and the work of the run at which others may join. */
  league: { readonly ratings: readonly number[]; readonly seasonEnd: number };

  /** Since the start of the run. */
  work: number;
  rounds: number;
  readonly children: ChildCounts;
  readonly operators: OperatorRecords;
}

/** What the parts of a search share. */
export interface SearchContext {
  readonly setup: RunSetup;
  readonly hill: Hill;
  readonly roundsPerGame: number;
  readonly state: SearchState;
}

export function initialState(setup: RunSetup): SearchState {
  const createTrack = (): TrackState => ({ work: 0, foundedCount: 0, levels: [] });
  return {
    tasks: [],
    nextTask: 0,
    nextIsland: 0,
    nextLineup: 1,
    nextId: 1,
    generation: 0,
    generationStart: 0,
    islands: [],
    tracks: { design: createTrack(), random: createTrack(), elite: createTrack() },
    archive: { entries: [], queue: [], work: 0, partial: {} },
    lineup: firstLineup(setup),
    league: { ratings: [], seasonEnd: 0 },
    work: 0,
    rounds: 0,
    children: noChildren(),
    operators: {},
  };
}
