/** Is asked for tasks, and told their results in the same order. It knows nothing of threads or SQL. */
import { getHill } from '../machines/registry.ts';
import { InputError } from '../program/diagnostics.ts';
import { designOf } from '../variation/designs/anatomy.ts';
import { familyOf } from '../variation/designs/design.ts';
import { unpackGenome } from '../variation/genome.ts';
import { type Island, type Track, tellShard } from './island.ts';
import { advanceSeason } from './league.ts';
import { getGenerationWork, getWindowSize } from './pacing.ts';
import { recordWarrior } from './pedigree.ts';
import { addCounts, countOperators, type Generation, type PendingRows } from './records.ts';
import { askTrack, retireIsland, reviewIslands } from './scheduler.ts';
import { getMean } from './selection.ts';
import { type RunSetup, roundsPerGame } from './setup.ts';
import { initialState, type SearchContext, type SearchState } from './state.ts';
import { summarizeIslands } from './summary.ts';
import type { BreedResult, BreedTask, Task, TaskResult, TrialResult } from './tasks.ts';
import { getIslandSize, getTrackShare } from './tracks.ts';
import { askTrial, FIRST_TRIAL, tellTrial } from './trials.ts';

/** Within a level, an island nominates its leader after this many times the work of a first trial. */
const NOMINATION_INTERVAL = 40;
/** Islands differ less at each level, so the trials that compare them grow by this factor. */
const TRIAL_GROWTH = 2;
/** With more founders' files than this, only those that become elites get islands. */
const MAX_FILE_ISLANDS = 8;
/** With no champion after this many islands have failed, none will come. */
const MAX_FAILED_ISLANDS = 16;

export class Search {
  readonly state: SearchState;
  readonly context: SearchContext;
  readonly #rows: PendingRows;

  /** It takes ownership of `state`, which can be stored only as a generation ends. */
  constructor(setup: RunSetup, state: SearchState = initialState(setup)) {
    const hill = getHill(setup.hill.name, setup.hill.settings);
    this.state = state;
    this.context = { setup, hill, state, roundsPerGame: roundsPerGame(setup, hill) };
    this.#rows = { nextId: state.nextId, births: [], results: [], lineups: [] };
  }

  /** The new tasks that fill the window. */
  ask(): Task[] {
    const { tasks } = this.state;
    const knownCount = tasks.length;
    while (tasks.length < getWindowSize(this.context)) {
      const task = this.#planTask();
      if (!task) break;
      tasks.push(task);
    }
    if (tasks.length === 0) throw this.#createFailure();
    return tasks.slice(knownCount);
  }

  /** Takes the result of the oldest task. It may end a generation. */
  tell(result: TaskResult): Generation | undefined {
    const { state } = this;
    const task = state.tasks.shift();
    if (!task) throw new Error('Search.tell was called with no task under way');
    state.work += result.work;
    state.rounds += result.rounds;
    if (task.kind === 'breed') this.#tellIsland(task, result as BreedResult);
    else tellTrial(this.context, task, result as TrialResult, this.#rows);
    reviewIslands(this.context);
    const lineup = advanceSeason(this.context);
    if (lineup) this.#rows.lineups.push(lineup);
    return this.#endGeneration();
  }

  /** A trial if one is due, or else a task of the track that is furthest below its own. */
  #planTask(): Task | undefined {
    const context = this.context;
    const { tracks } = this.state;
    const trial = askTrial(context);
    if (trial) return trial;
    const queue = (Object.keys(tracks) as Track[])
      .map((track) => ({ track, share: getTrackShare(context, track) }))
      .filter(({ share }) => share > 0)
      .sort((a, b) => tracks[a.track].work / a.share - tracks[b.track].work / b.share);
    for (const { track } of queue) {
      const task = askTrack(context, track);
      if (!task) continue;
      tracks[track].work += task.plannedWork;
      return task;
    }
    return undefined;
  }

  #tellIsland(task: BreedTask, result: BreedResult): void {
    const context = this.context;
    const { state } = context;
    const island = state.islands.find(({ id }) => id === task.island) as Island;
    state.tracks[island.track].work += result.work - task.plannedWork;
    addCounts(state.children, result.children);
    for (const [name, count] of Object.entries(result.operatorUses)) {
      countOperators(state.operators, [name], 'tried', count);
    }
    const selection = tellShard(island, result);
    if (!selection) return;
    state.children.kept += selection.kept.length;
    state.children.outraced += selection.finalistCount - selection.kept.length;
    for (const { recipe } of selection.kept)
      countOperators(state.operators, recipe.operators, 'kept');

    if (island.members.length > 0) this.#endIslandGeneration(island, task.origin?.kind === 'file');
    else retireIsland(context, island);
  }

  /** After each of its generations, an island may nominate its leader and complete its level. */
  #endIslandGeneration(island: Island, isFile: boolean): void {
    const { setup, state } = this.context;
    const { generationCount, games, isExhaustive } = getIslandSize(this.context, island);
    const isLevelComplete = island.generation >= generationCount;
    const trialRounds = isExhaustive ? games : FIRST_TRIAL.rounds * TRIAL_GROWTH ** island.level;
    const isNominationDue =
      state.archive.entries.length === 0 ||
      island.work - island.nominationWork >= NOMINATION_INTERVAL * trialRounds * island.roundWork;
    if (isFile || isLevelComplete || isNominationDue) this.#nominateLeader(island, trialRounds);
    if (isFile && setup.founders.length > MAX_FILE_ISLANDS) retireIsland(this.context, island);
    island.isUnderReview = isLevelComplete;
  }

  #nominateLeader(island: Island, trialRounds: number): void {
    const [leader] = island.members;
    // A stored warrior has been nominated, or has been surpassed by a descendant.
    if (typeof island.pedigree[leader.key] !== 'object') return;
    const genome = unpackGenome(leader.code);
    const design = designOf(genome, this.context.setup.designs);
    island.nominationWork = island.work;
    island.nominee = recordWarrior(island.pedigree, island.id, leader.key, this.#rows);
    this.state.archive.entries.push({
      id: island.nominee,
      code: leader.code,
      length: leader.length,
      family: design && familyOf(design, genome.design?.values ?? {}),
      roundWork: island.roundWork,
      fitness: getMean(leader),
      error: 0,
      trialCount: 0,
      trialRounds,
    });
  }

  #endGeneration(): Generation | undefined {
    const { state } = this.context;
    const { champion } = state.archive;
    if (!champion) return this.#assertViable();
    if (state.work - state.generationStart < getGenerationWork(this.context)) return undefined;
    const { nextId, births, results, lineups } = this.#rows;
    state.generationStart = state.work;
    state.nextId = nextId;
    return {
      ...summarizeIslands(this.context, champion),
      number: state.generation++,
      champion,
      rounds: state.rounds,
      warriors: nextId - 1,
      births: births.splice(0),
      results: results.splice(0),
      lineups: lineups.splice(0),
    };
  }

  #assertViable(): undefined {
    const { setup, state } = this.context;
    const { nextIsland, islands, archive } = state;
    const endedCount = nextIsland - islands.length;
    if (archive.entries.length > 0 || endedCount < MAX_FAILED_ISLANDS + setup.founders.length) {
      return undefined;
    }
    throw this.#createFailure();
  }

  #createFailure(): InputError {
    return new InputError(
      this.state.children.overran > 0
        ? 'no warrior could play all its games within the work limit: raise search.workLimit, or remove the opponent whose duels never end'
        : 'no founder could finish its matches on this hill',
    );
  }
}
