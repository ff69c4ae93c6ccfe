/** The checkpoints of formats 1 and 2. A run goes on from their champion, elites and league. */
import type { Estimate, Tally } from '../battle/tally.ts';
import type { Evidence } from '../evolution/evidence.ts';
import { bySeat, firstLineup } from '../evolution/lineup.ts';
import { TRIAL_SHARE } from '../evolution/pacing.ts';
import type {
  Champion,
  ChildCounts,
  Individual,
  Lineup,
  OperatorRecords,
} from '../evolution/records.ts';
import { DEFAULT_SEARCH, type RunSetup, type SearchSettings } from '../evolution/setup.ts';
import { type Entry, initialState, type SearchState } from '../evolution/state.ts';
import { type Genome, packGenome, unpackGenome } from '../variation/genome.ts';

export interface Totals {
  readonly children: ChildCounts & { readonly stillborn?: number; readonly twin?: number };
  readonly operators: OperatorRecords;
}

interface Format1Member extends Estimate {
  readonly id: number;
  readonly genome: Genome;
}

export interface Format1State extends Totals {
  readonly tasks: readonly {
    readonly generation: number;
    readonly work: number;
    /** The best first. */
    readonly island: { readonly members: readonly Format1Member[] };
  }[];
  readonly champion?: Format1Member;
  readonly lineup: { id: number; hallOfFame: readonly Pick<Format1Member, 'id' | 'genome'>[] };
  readonly veterans: readonly Format1Member[];
  readonly nextId: number;
}

interface Format2Entry extends Individual {
  readonly design?: string;
  readonly roundWork: number;
  readonly promise: number;
  readonly rating?: number;
  readonly isElite?: boolean;
  readonly wasElite?: boolean;
  readonly evidence?: Evidence & { readonly own?: { tally: Tally; sum: number } };
}

export interface Format2State
  extends Totals,
    Pick<SearchState, 'nextTask' | 'nextId' | 'generation' | 'work' | 'rounds'> {
  readonly nextLine: number;
  readonly archive: { readonly entries: readonly Format2Entry[] };
  readonly title: { readonly announced?: Champion };
  /** The last is the present one. */
  readonly lineups: readonly Lineup[];
  readonly league: { readonly ratings: Record<number, number>; readonly target?: number };
}

/** Format 1 stored its default for `mostGames` like a user's choice. Any other value was one. */
export function withoutOldCeiling(search: SearchSettings, hill: string): SearchSettings {
  const wasDefault = search.mostGames === (hill === 'nano' ? 20_000 : 4096);
  return wasDefault ? { ...search, mostGames: DEFAULT_SEARCH.mostGames } : search;
}

/** Formats 1 and 2 counted two more ways to lose a race. */
export function upgradeTotals({ children, operators }: Totals): Totals {
  const { stillborn = 0, twin = 0, ...counts } = children;
  return { children: { ...counts, outraced: counts.outraced + stillborn + twin }, operators };
}

/** Evidence against a league, cut down to the seats of the run's own opponents. */
function upgradeEvidence(
  setup: RunSetup,
  lineup: Lineup,
  { own, ...evidence }: NonNullable<Format2Entry['evidence']>,
): Evidence {
  const seatOwners = bySeat([...[...setup.opponents, ...lineup.members].keys()], lineup);
  const ownSeats = bySeat([...setup.opponents.keys()], firstLineup(setup));
  const { tally, sum } = own ?? evidence;
  const scale = tally.rounds / ownSeats.length / (evidence.tally.rounds / evidence.points.length);
  const points = ownSeats.map((opponent) => scale * evidence.points[seatOwners.indexOf(opponent)]);
  return { ...evidence, tally, sum, points, variance: 0 };
}

/** Each elite keeps its evidence for display, until its first new trial replaces that. */
export function upgradeFormat2(old: Format2State, setup: RunSetup): SearchState {
  const fresh = initialState(setup);
  const { nextTask, nextId, generation, work, rounds, league, lineups } = old;
  const champion = old.title.announced;
  if (!champion) return fresh;
  const lineup = lineups[lineups.length - 1];
  const { entries: stored } = old.archive;
  const elites = stored.filter((each) => each.isElite || each.wasElite || each.id === champion.id);
  if (!elites.some(({ id }) => id === champion.id)) {
    elites.unshift({ ...champion, roundWork: work / rounds, promise: champion.score / 100 });
  }
  const entries = elites.map(
    ({ id, code, design, roundWork, promise, rating, evidence }): Entry => ({
      ...{ id, code, roundWork, rating, family: design, isElite: true },
      length: unpackGenome(code).program.instructions.length,
      fitness: evidence ? evidence.sum / evidence.tally.rounds : promise,
      error: 0,
      trialCount: 0,
      own: evidence && upgradeEvidence(setup, lineup, evidence),
    }),
  );
  fresh.tracks.elite.foundedCount = setup.founders.length;
  return {
    ...fresh,
    ...upgradeTotals(old),
    ...{ nextTask, nextId, generation, work, rounds, lineup },
    generationStart: work,
    nextIsland: old.nextLine,
    nextLineup: 1 + Math.max(league.target ?? 0, ...lineups.map(({ id }) => id)),
    archive: { ...fresh.archive, entries, champion, work: TRIAL_SHARE * work },
    league: { ratings: lineup.members.map(({ id }) => league.ratings[id] ?? 0), seasonEnd: 0 },
  };
}

/** The champion, each island's best and the veterans become the elites. */
export function upgradeFormat1(old: Format1State, setup: RunSetup, rounds: number): SearchState {
  const { tasks, champion, lineup, veterans } = old;
  if (!champion) return initialState(setup);
  const [{ generation }] = tasks;
  const work = generation * tasks.reduce((sum, task) => sum + task.work, 0);
  const toIndividual = ({ id, genome }: Pick<Format1Member, 'id' | 'genome'>): Individual => ({
    id,
    code: packGenome(genome),
  });
  const leaders = tasks.flatMap(({ island }) => island.members.slice(0, 1));
  const notables = new Map([champion, ...leaders, ...veterans].map((each) => [each.id, each]));
  const entries = [...notables.values()].map((member) => ({
    ...toIndividual(member),
    design: member.genome.design?.name,
    roundWork: Math.max(1, work / rounds),
    promise: member.score / 100,
    isElite: true,
  }));
  const { score, margin } = champion;
  return upgradeFormat2(
    {
      ...{ ...old, generation, work, rounds, nextTask: 0, nextLine: tasks.length },
      archive: { entries },
      title: { announced: { ...toIndividual(champion), score, margin } },
      lineups: [{ id: lineup.id, members: lineup.hallOfFame.map(toIndividual) }],
      league: { ratings: {} },
    },
    setup,
  );
}
