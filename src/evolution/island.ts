/**
 * One population: a (mu + lambda) genetic algorithm. A generation is split into shards, which are
 * asked for one by one. When the last has been told, the fittest of children and members survive.
 */
import type { Random } from '../battle/random.ts';
import { type Pedigree, prunePedigree } from './pedigree.ts';
import type { IslandSummary, Origin } from './records.ts';
import { addSample, DISCOUNT, REDUCTION, selectByRank, selectSurvivors } from './selection.ts';
import type { BreedResult, BreedTask, Candidate, Finalist, Parent, Race } from './tasks.ts';

export type Track = 'design' | 'random' | 'elite';

export interface Member extends Candidate, Parent {
  /** The lineup that its fitness is of, and whether it has played every possible game of it. */
  readonly lineup: number;
  readonly isExact: boolean;
}

/** The generation under way. */
interface Step {
  readonly race: Race;
  readonly survivorCount: number;
  readonly childCount: number;
  readonly shardCount: number;
  readonly shardWork: number;
  askedCount: number;
  toldCount: number;
  work: number;
  rounds: number;
  /** The members that have been evaluated again, and the children that finished their race. */
  readonly members: Member[];
  readonly finalists: Finalist[];
}

export interface Island {
  readonly id: number;
  readonly track: Track;
  /** Its index among the islands of its track. */
  readonly ordinal: number;
  /** Of its founders. An island that branches off from an elite has none. */
  readonly origin?: Origin;
  /** Its population and its games at level 0. */
  readonly baseSize: { readonly population: number; readonly games: number };
  readonly lengthPenalty: number;
  level: number;
  /** The generations that it has completed at this level. */
  generation: number;
  /** The fittest first. */
  members: Member[];
  pedigree: Pedigree;
  nextKey: number;
  step?: Step;
  /** It has completed its level, and waits for the trial of its nominee. */
  isUnderReview?: boolean;
  /** The mean work of one round, and the work of all its generations. */
  roundWork: number;
  work: number;
  /** The id of the leader that it last nominated, and its `work` at that time. */
  nominee?: number;
  nominationWork: number;
  /** From the trials of its latest nominee that has had any. Islands are compared by `fitness`. */
  fitness?: number;
  report?: Pick<IslandSummary, 'best' | 'score' | 'margin'>;
}

/** A task carries no more parents than this. */
const MAX_PARENTS_PER_SHARD = 32;

/** `gameWork` is the expected work of one game, and `taskWork` the size that a shard aims at. */
export function startGeneration(
  island: Island,
  plan: Pick<Step, 'race' | 'survivorCount' | 'childCount'>,
  { gameWork, taskWork }: { gameWork: number; taskWork: number },
): void {
  const { rungEnds } = plan.race;
  const gamesPerChild = rungEnds.reduce(
    (sum, end, rung) => sum + (end - (rungEnds[rung - 1] ?? 0)) / REDUCTION ** rung,
    0,
  );
  const work = plan.childCount * gamesPerChild * gameWork;
  // A shard halves its own children, so it needs enough of them for every rung.
  const maxShardCount = plan.childCount / REDUCTION ** (rungEnds.length - 1);
  const shardCount = Math.max(1, Math.floor(Math.min(work / taskWork, maxShardCount)));
  const progress = { askedCount: 0, toldCount: 0, work: 0, rounds: 0, members: [], finalists: [] };
  island.step = { ...plan, ...progress, shardCount, shardWork: work / shardCount };
}

export function hasShard({ step, isUnderReview }: Island): boolean {
  return step ? step.askedCount < step.shardCount : !isUnderReview;
}

function isEvaluated({ isExact, lineup }: Member, race: Race): boolean {
  return isExact && lineup === race.lineup.id;
}

function getIncumbents({ members }: Island, { shardCount, race }: Step, shard: number): Member[] {
  return members.filter((each, index) => index % shardCount === shard && !isEvaluated(each, race));
}

export function askShard(
  island: Island,
  task: Pick<BreedTask, 'number' | 'migrants'>,
  random: Random,
): BreedTask {
  const { id, members, origin } = island;
  const step = island.step as Step;
  const shard = step.askedCount++;
  const childCount = Math.floor((step.childCount + shard) / step.shardCount);
  const toParent = ({ key, code }: Member): Parent => ({ key, code });
  const parentCount = members.length > 0 ? Math.min(childCount, MAX_PARENTS_PER_SHARD) : 0;
  return {
    ...task,
    kind: 'breed',
    island: id,
    plannedWork: step.shardWork,
    race: step.race,
    childCount,
    origin: members.length > 0 ? undefined : origin,
    parents: Array.from({ length: parentCount }, () => toParent(selectByRank(members, random))),
    incumbents: getIncumbents(island, step, shard).map(toParent),
  };
}

/** Takes the result of the oldest shard. After the last, returns the children that survive. */
export function tellShard(
  island: Island,
  result: BreedResult,
): { kept: Finalist[]; finalistCount: number } | undefined {
  const step = island.step as Step;
  const { race } = step;
  const status = { lineup: race.lineup.id, isExact: race.isExhaustive };
  getIncumbents(island, step, step.toldCount++).forEach((member, index) => {
    const sample = result.incumbents[index];
    const isComparable = member.lineup === race.lineup.id && !race.isExhaustive;
    const discount = isComparable ? DISCOUNT.earlierGenerations : 0;
    if (sample) step.members.push({ ...member, ...status, ...addSample(member, discount, sample) });
  });
  step.finalists.push(...result.finalists);
  step.work += result.work;
  step.rounds += result.rounds;
  if (step.toldCount < step.shardCount) return undefined;

  const evaluated = island.members.filter((member) => isEvaluated(member, race));
  // Children go first, so that they replace their equals and the search drifts across plateaus.
  const known = new Set(island.members.map(({ hash }) => hash));
  const children = step.finalists.filter(({ hash }) => !known.has(hash));
  const pool = [...children, ...step.members, ...evaluated];
  const survivors = selectSurvivors(pool, step.survivorCount, race.lengthPenalty);
  island.members = survivors.map((survivor) => {
    if ('key' in survivor) return survivor;
    const { recipe, parentKeys, outcome, ...candidate } = survivor;
    island.pedigree[island.nextKey] = { code: candidate.code, recipe, parentKeys, outcome };
    return { ...candidate, ...status, key: island.nextKey++ };
  });
  island.pedigree = prunePedigree(
    island.pedigree,
    island.members.map(({ key }) => key),
  );
  island.roundWork = step.rounds > 0 ? step.work / step.rounds : island.roundWork;
  island.work += step.work;
  island.generation++;
  island.step = undefined;
  const kept = survivors.filter((survivor) => 'recipe' in survivor);
  return { kept, finalistCount: step.finalists.length };
}
