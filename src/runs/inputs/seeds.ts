import { UsageError } from '../../program/diagnostics.ts';
import { MAX_SEED } from './limits.ts';

const MOST_SEEDS = 100;

/** `1..5`, `1,2,7` or `1..3,7`, in the order given. */
export function parseSeeds(text: string): number[] {
  const refuse = (cause: string): never => {
    throw new UsageError(`--seeds ${text}: ${cause}`);
  };
  const seeds: number[] = [];
  for (const part of text.split(',')) {
    const [, from, to = from] =
      /^\s*(\d+)(?:\s*\.\.\s*(\d+))?\s*$/.exec(part) ?? refuse('write them as 1..5 or 1,2,7');
    const [first, last] = [Number(from), Number(to)];
    if (last > MAX_SEED) refuse(`a seed is at most ${MAX_SEED}`);
    if (first > last) refuse(`${part.trim()} runs backwards`);
    if (seeds.length + (last - first) >= MOST_SEEDS) refuse(`the limit is ${MOST_SEEDS} seeds`);
    for (let seed = first; seed <= last; seed++) {
      if (seeds.includes(seed)) refuse(`seed ${seed} comes twice, and would give the same run`);
      seeds.push(seed);
    }
  }
  return seeds;
}
