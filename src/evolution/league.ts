/** Where a run's opponents are few, weak or absent, its own elites join them, once a season. */
import { Random } from '../battle/random.ts';
import { performanceRating, shareOf } from '../battle/rating.ts';
import { packGenome, unpackGenome } from '../variation/genome.ts';
import { getElites, isCurrent } from './archive.ts';
import { byMemberSeat } from './lineup.ts';
import { SECOND } from './pacing.ts';
import type { Lineup } from './records.ts';
import type { Entry, SearchContext } from './state.ts';

const MAX_MEMBER_COUNT = 64;
/** The elites that join with the champion. */
const ELITES_PER_SEASON = 3;
/** Every change voids the evidence against the league, so seasons grow ever longer. */
const SEASON = { growth: 1.4, minWork: 0.3 * SECOND };
/** A champion that wins this share of its rounds has little left to learn from those opponents. */
const BEATEN_SHARE = 0.95;

function rateEntry({ hill, state }: SearchContext, { own, league }: Entry): number {
  const parts = [own, league].filter((part) => part !== undefined);
  const ratings = league ? byMemberSeat(state.league.ratings, state.lineup) : [];
  const seats = [...(own?.points ?? []).map(() => 0), ...ratings];
  const sum = parts.reduce(
    (total, part) => total + shareOf(hill, part.tally) * part.points.length,
    0,
  );
  return performanceRating(hill, sum / seats.length, seats);
}

/** Undefined while the run has no league. */
export function getRating(context: SearchContext, entry: Entry): number | undefined {
  const { setup, state } = context;
  return setup.selfPlay || state.lineup.members.length > 0 ? rateEntry(context, entry) : undefined;
}

function needsLeague({ setup, state }: SearchContext, { own }: Entry): boolean {
  if (setup.tuning || setup.search.league === false) return false;
  const hasBeaten = !!own && own.tally.wins >= BEATEN_SHARE * own.tally.rounds;
  return setup.selfPlay || state.lineup.members.length > 0 || hasBeaten;
}

/** Returns the new lineup, if a season has ended and any elite joins. */
export function advanceSeason(context: SearchContext): Lineup | undefined {
  const { setup, state } = context;
  const { archive, lineup, league, work } = state;
  if (work < league.seasonEnd) return undefined;
  const champion = archive.entries.find(({ id }) => id === archive.champion?.id);
  if (!champion || !isCurrent(context, champion) || !needsLeague(context, champion))
    return undefined;

  const random = new Random(setup.seed, 'season', lineup.id);
  const isNew = ({ id }: Entry): boolean => !lineup.members.some((member) => member.id === id);
  const others = getElites(archive).filter(
    (elite) => elite !== champion && elite.trialCount > 0 && isNew(elite),
  );
  while (others.length > ELITES_PER_SEASON) others.splice(random.below(others.length), 1);
  const joining = [champion, ...others].filter(isNew);
  const seasonEnd = SEASON.growth * work + Math.min(SEASON.minWork, setup.search.generationWork);
  state.league = { ...league, seasonEnd };
  if (joining.length === 0) return undefined;

  const roster = [
    ...lineup.members.map((member, index) => ({ member, rating: league.ratings[index] })),
    ...joining.map((entry) => ({
      // Every task carries the lineup, and an opponent has no use for its design's values.
      member: { id: entry.id, code: packGenome({ program: unpackGenome(entry.code).program }) },
      rating: entry.rating ?? rateEntry(context, entry),
    })),
  ].slice(-MAX_MEMBER_COUNT);
  const members = roster.map(({ member }) => member);
  const seats = setup.seats && [...setup.seats, ...members.map(() => 1)];
  state.lineup = { id: state.nextLineup++, members, seats };
  state.league = { ratings: roster.map(({ rating }) => rating), seasonEnd };
  for (const entry of archive.entries) entry.league = undefined;
  return state.lineup;
}
