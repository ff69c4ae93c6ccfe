/** Selection under noise: successive halving among children, and then truncation with the parents. */
import type { Random } from '../battle/random.ts';
import type { Candidate, Sample } from './tasks.ts';

/** Each rung keeps one in this many children, and plays this many times the games of the last. */
export const REDUCTION = 3;

/** Games that selected a warrior overestimate it, so their weight decays by these factors. */
export const DISCOUNT = { earlierRungs: 0.5, earlierGenerations: 0.7 };

type Ranked = Sample & Pick<Candidate, 'length'>;

export function getMean({ sum, weight }: Sample): number {
  return sum / weight;
}

export function addSample(earlier: Sample, discount: number, next: Sample): Sample {
  return {
    sum: discount * earlier.sum + next.sum,
    weight: discount * earlier.weight + next.weight,
  };
}

/** Sorts in place: the fittest first and, of equals, the shortest. */
export function sortByFitness<Item extends Ranked>(items: Item[], lengthPenalty: number): Item[] {
  return items.sort(
    (a, b) =>
      getMean(b) - getMean(a) + lengthPenalty * (a.length - b.length) || a.length - b.length,
  );
}

/** The cumulative games of enough rungs to leave about one child per member. They end at `gameCount`. */
export function getRungEnds(gameCount: number, childrenPerMember: number): number[] {
  const rungCount = 1 + Math.round(Math.log(childrenPerMember) / Math.log(REDUCTION));
  const ends = Array.from({ length: rungCount }, (_, rung) =>
    Math.ceil((gameCount * (REDUCTION ** (rung + 1) - 1)) / (REDUCTION ** rungCount - 1)),
  );
  return [...new Set(ends)];
}

/** Rank selection from a list that has the best first. */
export function selectByRank<Item>(ranked: readonly Item[], random: Random): Item {
  return ranked[Math.floor(ranked.length * random.fraction() ** 2)];
}

/** The `count` fittest with distinct code. Of duplicates, the one earlier in `pool` counts. */
export function selectSurvivors<Item extends Candidate>(
  pool: readonly Item[],
  count: number,
  lengthPenalty: number,
): Item[] {
  const byHash = new Map<number, Item>();
  for (const candidate of pool) byHash.getOrInsert(candidate.hash, candidate);
  return sortByFitness([...byHash.values()], lengthPenalty).slice(0, count);
}
