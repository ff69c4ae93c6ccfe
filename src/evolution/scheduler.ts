/**
 * Races islands by asynchronous successive halving. An island that completes a level waits. For every
 * two that have completed it, the best that waits goes on to the next. Otherwise a new island starts.
 */
import { Random } from '../battle/random.ts';
import { getElites } from './archive.ts';
import { askShard, hasShard, type Island, type Track } from './island.ts';
import type { Entry, Level, SearchContext } from './state.ts';
import type { BreedTask } from './tasks.ts';
import { foundIsland, getFirstOrigins, planGeneration } from './tracks.ts';

/** The islands that wait at a level beyond those that are due for promotion. */
const SPARE_ISLAND_COUNT = 2;

function countDuePromotions({ completedCount, promotedCount }: Level): number {
  return Math.floor(completedCount / 2) - promotedCount;
}

/** Until every family and file has completed a level, nothing says which of them are best. */
function isSurveying({ setup, state }: SearchContext, track: Track): boolean {
  const originCount = getFirstOrigins(setup, track).length;
  return (
    state.tracks[track].foundedCount < originCount ||
    state.islands.some(
      (island) => island.track === track && island.ordinal < originCount && island.level === 0,
    )
  );
}

function promoteIsland(context: SearchContext, track: Track): Island | undefined {
  const level = context.state.tracks[track].levels.findLast(
    (each) => countDuePromotions(each) > 0 && each.waiting.length > 0,
  );
  const island = level && !isSurveying(context, track) ? level.waiting.shift() : undefined;
  if (!level || !island) return undefined;
  level.promotedCount++;
  return { ...island, level: island.level + 1, generation: 0, isUnderReview: false };
}

/** The next task of a track: of its most advanced island that has one, or of a further island. */
export function askTrack(context: SearchContext, track: Track): BreedTask | undefined {
  const { setup, state } = context;
  let island = state.islands.find((each) => each.track === track && hasShard(each));
  if (!island) {
    // An elite of a half-surveyed archive is seldom worth an island.
    const isEarly =
      track === 'elite' && setup.founders.length === 0 && isSurveying(context, 'design');
    island = isEarly ? undefined : (promoteIsland(context, track) ?? foundIsland(context, track));
    if (!island) return undefined;
    state.islands = [...state.islands, island].sort((a, b) => b.level - a.level || a.id - b.id);
  }
  if (!island.step) planGeneration(context, island);
  const number = state.nextTask++;
  const random = new Random(setup.seed, 'shard', number);
  // Random islands stay apart, so that each may find a strategy of its own.
  const elites = track === 'random' ? [] : getElites(state.archive);
  const migrants = elites.length > 0 ? [random.pick(elites)] : [];
  const task = { number, migrants: migrants.map(({ id, code }) => ({ key: -id, code })) };
  return askShard(island, task, random);
}

export function retireIsland({ state }: SearchContext, island: Island): void {
  state.islands = state.islands.filter((other) => other !== island);
}

function completeLevel(context: SearchContext, island: Island): void {
  retireIsland(context, island);
  const { levels } = context.state.tracks[island.track];
  levels[island.level] ??= { completedCount: 0, promotedCount: 0, waiting: [] };
  const level = levels[island.level];
  level.completedCount++;
  if (island.fitness === undefined) return;
  level.waiting = [...level.waiting, island]
    .sort((a, b) => (b.fitness ?? 0) - (a.fitness ?? 0))
    .slice(0, countDuePromotions(level) + SPARE_ISLAND_COUNT);
}

/** Ends the reviews whose trials have been played. */
export function reviewIslands(context: SearchContext): void {
  const { islands, archive } = context.state;
  for (const island of islands) {
    const isPending = (entry: Entry): boolean =>
      entry.id === island.nominee && entry.trialCount === 0;
    if (island.isUnderReview && !archive.entries.some(isPending)) completeLevel(context, island);
  }
}
