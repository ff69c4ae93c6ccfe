/** The three kinds of island: where each starts from, how large it is, and its share of the work. */
import { Random } from '../battle/random.ts';
import { possibleGames } from '../battle/schedule.ts';
import { familiesOf } from '../variation/designs/design.ts';
import { fingerprint, unpackGenome } from '../variation/genome.ts';
import { getElites } from './archive.ts';
import { type Island, type Member, startGeneration, type Track } from './island.ts';
import { seatCount } from './lineup.ts';
import { getTaskWork, MIN_SHARD_SCHEDULES, SECOND } from './pacing.ts';
import type { Origin } from './records.ts';
import { getRungEnds, selectByRank } from './selection.ts';
import type { RunSetup } from './setup.ts';
import type { SearchContext } from './state.ts';

interface TrackShape {
  /** The children of a generation, as a multiple of the population times the setting `effort`. */
  readonly childFactor: number;
  /** The founders of an island, as a multiple of the children of a later generation. */
  readonly founderFactor: number;
  /** The generations of level 0, as a multiple of the setting `patience`. */
  readonly generationFactor: number;
  /** The factors from one level to the next. More generations make up the rest of its work. */
  readonly growth: { readonly population: number; readonly games: number };
}

/** A design is nearly right and needs precision. Random code needs breadth and many generations. */
const SHAPES: Readonly<Record<Track, TrackShape>> = {
  design: {
    childFactor: 1,
    founderFactor: 2,
    generationFactor: 1,
    growth: { population: 1.3, games: 1.6 },
  },
  random: {
    childFactor: 3,
    founderFactor: 8,
    generationFactor: 1.5,
    growth: { population: 1.3, games: 1.4 },
  },
  elite: {
    childFactor: 1,
    founderFactor: 1,
    generationFactor: 1,
    growth: { population: 1.3, games: 1.6 },
  },
};

/** Half of the islands reach the next level, so each level gets 1.5 times the work of the one below. */
const LEVEL_WORK_FACTOR = 3;
const MAX_POPULATION = 2048;
/** New islands grow with the run: in population, or in games if they start from an elite. */
const SCALING = {
  population: { fromWork: 120 * SECOND, exponent: 0.4 },
  games: { fromWork: 10 * SECOND, exponent: 0.6 },
};
/** Beside designs, random code reaches half of its share when the run has played this many rounds. */
const RANDOM_RAMP_ROUNDS = 1_000_000;
/** The fitness that an instruction costs in random code: that of a full program, and at most. */
const LENGTH_PENALTY = { perProgram: 0.15, max: 0.003 };

function getDesignOrigins({ designs, tuning }: RunSetup): Origin[] {
  const families = tuning ? [] : designs.flatMap(familiesOf);
  return families.map(({ name }) => ({ kind: 'design', name }));
}

/** Each of these gets an island before any island of the track is promoted. */
export function getFirstOrigins(setup: RunSetup, track: Track): Origin[] {
  if (track === 'random') return [];
  if (track === 'design') return getDesignOrigins(setup);
  return setup.founders.map(({ file }) => ({ kind: 'file', name: file }));
}

/** Relative to the other tracks' shares. */
export function getTrackShare({ setup, state }: SearchContext, track: Track): number {
  const hasDesigns = getDesignOrigins(setup).length > 0;
  const hasFounders = setup.founders.length > 0;
  if (track === 'design') return hasDesigns ? 1 : 0;
  if (track === 'elite') return hasFounders ? 1 : setup.search.eliteShare;
  if (hasFounders && !setup.search.randomBesideFounders) return 0;
  const ramp = state.rounds / (state.rounds + RANDOM_RAMP_ROUNDS);
  return hasDesigns ? setup.search.randomShare * ramp : 1;
}

/** Half of the later design islands go to the families that have done well. */
function chooseOrigin(context: SearchContext, track: Track, random: Random): Origin | undefined {
  const { setup, state } = context;
  if (track === 'random') return { kind: 'random', name: '' };
  const origins = getFirstOrigins(setup, track);
  const first = origins.at(state.tracks[track].foundedCount);
  if (first || track === 'elite') return first;
  const family = random.chance(0.5) && selectByRank(getElites(state.archive), random)?.family;
  return origins.find(({ name }) => name === family) ?? random.pick(origins);
}

/** Undefined where the track has nothing to start from yet. */
export function foundIsland(context: SearchContext, track: Track): Island | undefined {
  const { setup, hill, state, roundsPerGame } = context;
  const { search } = setup;
  const random = new Random(setup.seed, 'island', state.nextIsland);
  const origin = chooseOrigin(context, track, random);
  const elite = origin ? undefined : selectByRank(getElites(state.archive), random);
  if (!origin && !elite) return undefined;

  const members: Member[] = [];
  if (elite) {
    const { id, code, length } = elite;
    const hash = fingerprint(unpackGenome(code).program);
    members.push({ key: -id, code, hash, length, sum: 0, weight: 0, lineup: -1, isExact: false });
  }
  const getScale = (name: keyof typeof SCALING): number =>
    Math.max(1, state.work / SCALING[name].fromWork) ** SCALING[name].exponent;
  const population = track === 'random' ? search.randomPopulation : search.population;
  const { perProgram, max } = LENGTH_PENALTY;
  return {
    id: state.nextIsland++,
    track,
    ordinal: state.tracks[track].foundedCount++,
    origin,
    baseSize: {
      population: population * (elite ? 1 : getScale('population')),
      games: (search.firstGames / Math.sqrt(roundsPerGame)) * (elite ? getScale('games') : 1),
    },
    lengthPenalty:
      track === 'random' && !setup.modules?.length
        ? Math.min(max, perProgram / hill.instructionSet.maxInstructions)
        : 0,
    level: 0,
    generation: 0,
    members,
    pedigree: {},
    nextKey: 0,
    roundWork: state.rounds > 0 ? state.work / state.rounds : 10 * hill.instructionSet.memorySize,
    work: 0,
    nominationWork: 0,
  };
}

/** An island's size at its level. */
export function getIslandSize(
  { setup, hill, state, roundsPerGame }: SearchContext,
  { track, level, baseSize, roundWork }: Island,
): { population: number; games: number; generationCount: number; isExhaustive: boolean } {
  const { search } = setup;
  const { growth, generationFactor } = SHAPES[track];
  const possible = possibleGames(hill, seatCount(setup, state.lineup));
  // The smallest shard has to fit in a stored generation.
  const affordable = Math.max(
    search.firstGames,
    search.generationWork / (MIN_SHARD_SCHEDULES * roundWork * roundsPerGame),
  );
  const limitGames = (games: number): number =>
    Math.ceil(Math.min(games, search.mostGames, possible, affordable));
  const games = limitGames(baseSize.games * growth.games ** level);
  const population = Math.round(
    Math.min(MAX_POPULATION, baseSize.population * growth.population ** level),
  );
  const sizeRatio = (population * games) / (baseSize.population * limitGames(baseSize.games));
  const patience = search.patience * generationFactor;
  const generationCount = Math.round((patience * LEVEL_WORK_FACTOR ** level) / sizeRatio);
  const isExhaustive = games === possible && roundsPerGame === 1;
  return { population, games, generationCount, isExhaustive };
}

/** Sizes the island's next generation, and starts it. */
export function planGeneration(context: SearchContext, island: Island): void {
  const { setup, state, roundsPerGame } = context;
  const { id, track, level, generation, members, origin, lengthPenalty } = island;
  const { childFactor, founderFactor } = SHAPES[track];
  const { population, games, isExhaustive } = getIslandSize(context, island);
  const seed = new Random(setup.seed, 'race', id, level, generation).seed();
  const childrenPerMember = setup.search.effort * childFactor;
  const rungEnds = getRungEnds(games, childrenPerMember);
  const race = { lineup: state.lineup, seed, rungEnds, isExhaustive, lengthPenalty };
  const offspringCount = population * childrenPerMember;
  const founderCount = origin?.kind === 'file' ? 1 : founderFactor * offspringCount;
  const childCount = members.length > 0 ? offspringCount : founderCount;
  startGeneration(
    island,
    { race, survivorCount: population, childCount },
    { gameWork: island.roundWork * roundsPerGame, taskWork: getTaskWork(context) },
  );
}
