/** Many duels among the same programs, on the thread pool. */
import type { Hill } from '../machines/contract/hill.ts';
import type { MatchOptions, Standing } from '../machines/contract/simulator.ts';
import { getHill, type HillSpec, specOf } from '../machines/registry.ts';
import type { Program } from '../program/ast.ts';
import { inBatches } from './batches.ts';
import { type Job, openEvaluator } from './evaluator.ts';

/** Indices of two programs, in the order in which they are loaded. */
export type Pair = readonly [number, number];

export interface Pairing {
  readonly pair: Pair;
  readonly match: MatchOptions;
}

interface Setup {
  readonly hill: HillSpec;
  readonly programs: readonly Program[];
}

export const job: Job<Setup, readonly Pairing[], (readonly Standing[])[]> = {
  module: import.meta.url,
  prepare({ hill, programs }) {
    const simulator = getHill(hill.name, hill.settings).createSimulator();
    const fighters = programs.map((program) => simulator.load(program));
    return (pairings) =>
      pairings.map(
        ({ pair: [a, b], match }) =>
          simulator.playMatch([fighters[a], fighters[b]], match).standings,
      );
  },
};

/** Every two of them, each pair in the order given. */
export function pairsOf(entrants: readonly number[]): Pair[] {
  return entrants.flatMap((a, at) => entrants.slice(at + 1).map((b): Pair => [a, b]));
}

/** However few the threads, results come in as often as for this many, so that progress shows. */
const FEWEST_SHARES = 16;

/** `onPlayed` is told of each match as it ends, by its index, in no fixed order. */
export async function playMatches(
  { hill, programs, threads }: { hill: Hill; programs: readonly Program[]; threads: number },
  pairings: readonly Pairing[],
  onPlayed: (at: number, standings: readonly Standing[]) => void,
): Promise<void> {
  const batches = inBatches([...pairings.keys()], Math.max(threads, FEWEST_SHARES));
  const lanes = Math.min(threads, batches.length);
  const evaluator = await openEvaluator(job, { hill: specOf(hill), programs }, lanes);
  const queue = batches.values();
  const work = async (): Promise<void> => {
    for (const batch of queue) {
      const results = await evaluator.run(batch.map((at) => pairings[at]));
      for (const [place, at] of batch.entries()) onPlayed(at, results[place]);
    }
  };
  try {
    await Promise.all(Array.from({ length: lanes }, work));
  } finally {
    await evaluator.close();
  }
}
