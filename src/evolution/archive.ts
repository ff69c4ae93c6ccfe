/** The best warrior of each strategy that the run has found, and the champion among them. */
import { scoreTableOf } from '../machines/parts/score-table.ts';
import { getDistance, getFitness, getScore, getStandardError } from './evidence.ts';
import type { ArchiveState, Entry, SearchContext } from './state.ts';

const CAPACITY = { elites: 24, others: 8 };
/** Two warriors of one family are of one strategy if their profiles differ by less than this share of a win. */
const STRATEGY_DISTANCE = 0.09;
/** Beside a user's own opponents, the league has this weight, which only breaks near ties. */
const LEAGUE_TIE_BREAK = 0.02;

export function getElites({ entries }: ArchiveState): Entry[] {
  return entries.filter(({ isElite }) => isElite);
}

/** Whether it has had a trial against the present lineup. */
export function isCurrent({ state }: SearchContext, entry: Entry): boolean {
  return entry.trialCount > 0 && (state.lineup.members.length === 0 || !!entry.league);
}

const getLowerBound = ({ fitness, error }: Entry): number => fitness - 2 * error;
export const getUpperBound = ({ fitness, error }: Entry): number => fitness + 2 * error;

/** Sets the entry's fitness from its evidence. */
export function updateFitness({ setup }: SearchContext, entry: Entry): void {
  const { own, league = own } = entry;
  if (!own || !league) return;
  const seatShare = league.points.length / (league.points.length + own.points.length);
  const weight = league === own ? 0 : setup.selfPlay ? seatShare : LEAGUE_TIE_BREAK;
  entry.fitness = (1 - weight) * getFitness(own) + weight * getFitness(league);
  entry.error = Math.hypot((1 - weight) * getStandardError(own), weight * getStandardError(league));
}

/** The champion is the entry with the highest lower bound, so a lucky first trial seldom wins. */
function updateChampion(context: SearchContext): void {
  const { archive } = context.state;
  const incumbent = archive.entries.find(({ id }) => id === archive.champion?.id);
  if (incumbent && !isCurrent(context, incumbent)) return;
  const best = archive.entries.find((entry) => isCurrent(context, entry));
  if (!best?.own) return;
  archive.champion = { id: best.id, code: best.code, rating: best.rating, ...getScore(best.own) };
}

/** Ranks the entries, and keeps the elites and the most promising others. */
export function updateArchive(context: SearchContext): void {
  const { hill, state } = context;
  const { archive } = state;
  archive.entries.sort((a, b) => getLowerBound(b) - getLowerBound(a) || a.length - b.length);
  updateChampion(context);

  const minDistance = STRATEGY_DISTANCE * scoreTableOf(hill, hill.players)[0];
  const isSameStrategy = (a: Entry, b: Entry): boolean =>
    a.family === b.family && !!a.own && !!b.own && getDistance(a.own, b.own) < minDistance;
  const tried = archive.entries.filter(({ own }) => own);
  const elites: Entry[] = [];
  for (const entry of tried) {
    const isDistinct = !elites.some((elite) => isSameStrategy(elite, entry));
    // The best of each family stays in a full archive: one that lags now may climb highest.
    const hasRoom =
      elites.length < CAPACITY.elites || !elites.some(({ family }) => family === entry.family);
    entry.isElite = entry.id === archive.champion?.id || (isDistinct && hasRoom);
    if (entry.isElite) elites.push(entry);
  }
  const dropped = tried
    .filter(({ isElite, isOnTrial }) => !isElite && !isOnTrial)
    .sort((a, b) => getUpperBound(b) - getUpperBound(a))
    .slice(CAPACITY.others);
  archive.entries = archive.entries.filter((entry) => !dropped.includes(entry));
}
